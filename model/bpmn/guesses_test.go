package bpmn_test

import (
	"fmt"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"flowcert/certify"
	"flowcert/model"
	"flowcert/model/bpmn"
)

func check(translation *bpmn.Translation) *certify.Result {
	return certify.Check(translation.Workflow, certify.Options{})
}

func mattering(result *certify.Result) []string {
	var elements []string
	for _, g := range result.Guesses {
		if g.Matters {
			elements = append(elements, g.Element)
		}
	}
	return elements
}

// settled pastes the line of each guess that matters into a policy whose sections are blocks.
func settled(policy bpmn.File, result *certify.Result) bpmn.File {
	lines := strings.Split(string(policy.Data), "\n")
	var added []model.PolicyLine
	for _, g := range result.Guesses {
		if at := g.Settle.Replaces.Line; g.Matters && at > 0 {
			lines[at-1] = "  " + g.Settle.Text
		} else if g.Matters {
			added = append(added, g.Settle)
		}
	}
	for _, line := range added {
		if !slices.Contains(lines, line.Section+":") {
			lines = append(lines, line.Section+":")
		}
		lines = slices.Insert(lines, slices.Index(lines, line.Section+":")+1, "  "+line.Text)
	}
	return bpmn.File{Name: policy.Name, Data: []byte(strings.Join(lines, "\n"))}
}

func strictly(policy bpmn.File) bpmn.File {
	return bpmn.File{Name: policy.Name, Data: append([]byte("strict: true\n"), policy.Data...)}
}

// afterSecret puts a task that uses nothing between the secret and the node "next".
func afterSecret(next string) string { return examine + tasks("Hidle") + flows("Hexamine>Hidle>"+next) }

var (
	showOpen = node("task Lshow", reads("Open"))
	// relay is a second process, which has no secret of its own.
	relay = node("process Other", node("receiveTask Hreceive"), tasks("Hpause"), node("serviceTask Hrelay", writes("Open")), showOpen,
		flows("Hreceive>Hpause>Hrelay>Lshow"))
)

var guessing = map[string]struct {
	sketch
	matter []string
}{
	"low service":             {sketch{process: afterSecret("Lmachine") + node("serviceTask Lmachine")}, []string{"Lmachine"}},
	"high service":            {sketch{process: afterSecret("Hmachine") + node("serviceTask Hmachine") + tasks("L") + flows("Hmachine>L")}, nil},
	"high service writes low": {sketch{process: afterSecret("Hm") + node("serviceTask Hm", writes("Open")) + showOpen + flows("Hm>Lshow")}, []string{"Hm"}},
	"nobody low reads it":     {sketch{process: afterSecret("Hm") + node("serviceTask Hm", writes("Open"))}, nil},
	"branch in sight": {sketch{process: afterSecret("Hsplit") + node("exclusiveGateway Hsplit") + tasks("La", "Lb") +
		flows("Hsplit>La Hsplit>Lb")}, []string{"Hsplit"}},
	"branch out of sight": {sketch{process: afterSecret("Hsplit") + node("exclusiveGateway Hsplit") + tasks("Ha", "Hb") + rejoin +
		flows("Hsplit>Ha Hsplit>Hb")}, nil},
	"message": {sketch{process: afterSecret("Hsend") + node("sendTask Hsend"),
		beside: collaboration(node("participant Lcustomer"), message("Hsend", "Lcustomer"))}, []string{"message_Hsend_Lcustomer"}},
	"secret of another process": {sketch{process: examine, beside: node("process Other", node("serviceTask Lmachine"))}, nil},
	"two that matter together": {sketch{process: afterSecret("Hsend") + node("sendTask Hsend"),
		beside: collaboration(message("Hsend", "Hreceive")) + relay}, []string{"Hrelay", "message_Hsend_Hreceive"}},
	"either of two with a third": {sketch{process: afterSecret("Hsend>Hagain") + node("sendTask Hsend") + node("sendTask Hagain"),
		beside: collaboration(message("Hsend", "Hreceive"), message("Hagain", "Hreceive")) + relay},
		[]string{"Hrelay", "message_Hsend_Hreceive", "message_Hagain_Hreceive"}},
	"name that several bear": {sketch{process: afterSecret("one>two") + node(`serviceTask one name="Mail"`) + node(`serviceTask two name="Mail"`),
		activities: "  Mail: Low\n"}, []string{"one", "two"}},
	"awkward name": {sketch{process: afterSecret("one") + node(`serviceTask one name="a: [b], #c"`), activities: "  'a: [b], #c': Low\n"}, []string{"one"}},
}

func TestWhichGuessesMatter(t *testing.T) {
	for name, c := range guessing {
		t.Run(name, func(t *testing.T) {
			lenient := check(c.translate(t))
			require.Equal(t, certify.Secure, lenient.Verdict)
			require.NotEmpty(t, lenient.Guesses)
			assert.ElementsMatch(t, c.matter, mattering(lenient))

			policy := strictly(c.labels("High"))
			translation := translate(t, c.diagram(), policy)
			recompiled, err := model.Compile(translation.Spec)
			require.NoError(t, err)
			strict := certify.Check(recompiled, certify.Options{})
			if len(c.matter) > 0 {
				assert.Equal(t, certify.Unproven, strict.Verdict)
				assert.Equal(t, certify.RuleGuess, strict.Findings[0].Rule)
				assert.Empty(t, strict.Proofs)
			}
			after := check(translate(t, c.diagram(), settled(policy, strict)))
			assert.Equal(t, certify.Secure, after.Verdict)
			assert.Len(t, after.Workflow.Reading.Statements, len(c.matter))
			assert.Len(t, after.Guesses, len(strict.Guesses)-len(c.matter))
		})
	}
}

func TestNoGuessMattersWithoutASecretOrBesideAViolation(t *testing.T) {
	s := guessing["low service"].sketch
	assert.Empty(t, mattering(check(translate(t, s.diagram(), strictly(s.labels("Low"))))))
	s.process += node("task Lpeek", reads("Secret"))
	assert.Empty(t, mattering(check(s.translate(t))))
}

// chain has high services in a row, each with a secret of its own. Those that tell also write a low
// document, which a low task reads.
func chain(length int, tells func(k int) bool) (s sketch, tellers []string) {
	var process, variables strings.Builder
	for k := range length {
		id, written := fmt.Sprint("Hm", k), fmt.Sprint("s", k)
		fmt.Fprintf(&variables, "  s%d: High\n", k)
		if tells(k) {
			tellers, written = append(tellers, id), fmt.Sprintf("s%d, o%[1]d", k)
			fmt.Fprintf(&variables, "  o%d: Low\n", k)
			process.WriteString(node(fmt.Sprint("task Lp", k), property("reads", fmt.Sprint("o", k))))
		} else {
			process.WriteString(tasks(fmt.Sprint("Lp", k)))
		}
		process.WriteString(node("serviceTask "+id, property("writes", written)) + tasks(fmt.Sprint("Li", k)) + flows(fmt.Sprintf("Li%d>%s>Lp%[1]d", k, id)))
		if k > 0 {
			process.WriteString(flows(fmt.Sprintf("Lp%d>Li%d", k-1, k)))
		}
	}
	return sketch{process: process.String() + examine + flows("Hexamine>Li0"), policy: "variables:\n" + variables.String()}, tellers
}

type countingWidener struct {
	model.Widener
	trials int
}

func (c *countingWidener) Widen(guesses []int) (*model.Workflow, error) {
	c.trials++
	return c.Widener.Widen(guesses)
}

func TestManyGuessesTakeFewTrials(t *testing.T) {
	for _, every := range []int{2, 299} {
		s, tellers := chain(300, func(k int) bool { return k%every == 1 })
		translation, err := bpmn.Translate(s.diagram(), s.labels("High"))
		require.NoError(t, err)
		counter := &countingWidener{Widener: translation.Workflow.Reading.Widener}
		translation.Workflow.Reading.Widener = counter
		assert.Equal(t, tellers, mattering(check(translation)))
		assert.LessOrEqual(t, counter.trials, 3)
	}
}

// TestWeighingAgreesWithTryingEachGuess holds group testing to the definition, on random rows of parts.
func TestWeighingAgreesWithTryingEachGuess(t *testing.T) {
	random, some := rand.New(rand.NewPCG(12, 14)), 0
	for range 60 {
		process, last := examine, "Hexamine"
		for k := range 6 {
			id, idle := fmt.Sprint([]string{"H", "H", "H", "L"}[random.IntN(4)], k), fmt.Sprint("Hidle", k)
			process += tasks(idle) + flows(last+">"+idle+">"+id)
			switch last = id; random.IntN(4) {
			case 0:
				process += node("serviceTask " + id)
			case 1:
				process += node("serviceTask "+id, writes("Open"))
			case 2:
				process += node("task "+id, reads("Open"))
			default:
				side := fmt.Sprint([]string{"H", "L"}[random.IntN(2)], "side", k)
				last = id + "merge"
				process += node("exclusiveGateway "+id) + tasks(side) + node("exclusiveGateway "+last) + flows(id+">"+side+">"+last+" "+id+">"+last)
			}
		}
		translation := sketch{process: process}.translate(t)
		result := check(translation)
		require.Equal(t, certify.Secure, result.Verdict)
		var harmless []int
		secure := func(guesses ...int) bool {
			w, err := translation.Workflow.Reading.Widener.Widen(guesses)
			require.NoError(t, err)
			return certify.Check(w, certify.Options{}).Verdict == certify.Secure
		}
		for k, g := range result.Guesses {
			assert.Equal(t, !secure(k), g.Matters, "%s in %s", g.Element, process)
			if g.Matters {
				some++
			} else {
				harmless = append(harmless, k)
			}
		}
		assert.True(t, secure(harmless...), process)
	}
	assert.Greater(t, some, 30)
}

func BenchmarkWeighing(b *testing.B) {
	for _, length := range []int{100, 1000, 6000} {
		s, _ := chain(length, func(k int) bool { return k%10 == 1 })
		diagram, policy := s.diagram(), s.labels("High")
		for _, weighed := range []bool{false, true} {
			b.Run(fmt.Sprintf("guesses=%d/weighed=%t", length, weighed), func(b *testing.B) {
				for b.Loop() {
					translation, err := bpmn.Translate(diagram, policy)
					require.NoError(b, err)
					if !weighed {
						translation.Workflow.Reading = nil
					}
					check(translation)
				}
			})
		}
	}
}
