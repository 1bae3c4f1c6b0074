package bpmn_test

import (
	"bytes"
	"fmt"
	"math/rand/v2"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"flowcert/certify"
	"flowcert/model"
	"flowcert/model/bpmn"
)

const notes = `<dataObject id="Notes" name="Notes"/>`

func inferredLabel(t testing.TB, w *model.Workflow, document string) model.InferredLabel {
	t.Helper()
	for _, label := range w.Reading.Inferred {
		if label.Document == document {
			return label
		}
	}
	require.Failf(t, "no inferred label", "for %q among %v", document, w.Reading.Inferred)
	return model.InferredLabel{}
}

func TestTheLowestWorkableLabelIsInferred(t *testing.T) {
	copies := examine + node("serviceTask Hcopy", reads("Secret"), writes("Notes")) + flows("Hexamine>Hcopy")
	shown := node("task Lshow", reads("Notes"))
	for name, c := range map[string]struct {
		process, activities, domain, reason string
		verdict                             certify.Verdict
	}{
		"entered low":  {node("task La", writes("Notes")) + shown, "", "Low", "no person in a confidential domain", certify.Secure},
		"entered high": {node("task Ha", writes("Notes")), "", "High", `a person in High enters it, in "task Ha"`, certify.Secure},
		"trust is no reason to go lower": {node("task Ha", writes("Notes")) + shown, "  Ha: {domain: High, trusted: true}\n",
			"High", "a person in High", certify.Violation},
		"copied":           {copies, "", "High", "computes it from Secret", certify.Secure},
		"copied and shown": {copies + shown + flows("Hcopy>Lshow"), "", "High", "computes it from Secret", certify.Violation},
		"copied twice": {examine + `<dataObject id="Draft" name="Draft"/>` + node("serviceTask Hb", reads("Draft"), writes("Notes")) +
			node("serviceTask Ha", reads("Secret"), writes("Draft")), "", "High", "computes it from Draft", certify.Secure},
		"computed high from what is low": {node("serviceTask Ha", reads("Open"), writes("Notes")) + shown + flows("Ha>Lshow"), "",
			"Low", "no secret is copied", certify.Secure},
		"shown before the copy": {shown + copies + flows("Lshow>Hexamine"), "", "Low", "only after those who are not cleared", certify.Secure},
		"set on a secret branch": {decide + node("serviceTask Hset", reads("Open"), writes("Notes")) + node("exclusiveGateway Hmerge") + shown +
			flows("Ha>Hset>Hmerge Hb>Hmerge>Lshow"), "", "Low", "no secret is copied", certify.Leak},
	} {
		translation := sketch{process: notes + c.process, activities: c.activities}.translate(t)
		label := inferredLabel(t, translation.Workflow, "Notes")
		assert.Equal(t, c.domain, label.Domain, name)
		assert.Contains(t, label.Reason, c.reason, name)
		assert.Equal(t, c.verdict, verdict(translation), name)
		for _, other := range translation.Workflow.Reading.Inferred {
			assert.NotContains(t, []string{"Secret", "Open"}, other.Document, "%s: the user labelled it", name)
		}
	}
}

func TestInferenceWhereDomainsAreNoLattice(t *testing.T) {
	diagram := sketch{process: notes + node("task a", writes("Notes")) + node("task b", writes("Notes")) + node("task c", reads("Notes"))}.diagram()
	for domains, want := range map[string]string{
		"{A: [X, Y], B: [X, Y], X: [], Y: []}": "Y", // the one that c is cleared for
		"{A: [Y], B: [Y], Y: [X], X: []}":      "Y",
		"{A: [], B: [], X: [], Y: []}":         "A",
	} {
		policy := bpmn.File{Name: "policy.yaml", Data: fmt.Appendf(nil, `format: 1
domains: %s
users: {a: {clearance: A}, b: {clearance: B}, c: {clearance: Y}}
documents: {Secret: A, Open: A}
activities: {a: A, b: B, c: Y}`, domains)}
		translation := translate(t, diagram, policy)
		assert.Equal(t, want, inferredLabel(t, translation.Workflow, "Notes").Domain, domains)
		assert.Equal(t, want == "Y", verdict(translation) == certify.Secure, domains)
	}
}

// TestInferenceHidesNoLeak holds a secure verdict by inferred labels to the labels that a user could write.
func TestInferenceHidesNoLeak(t *testing.T) {
	random, counts := rand.New(rand.NewPCG(14, 12)), map[bool]int{}
	pick := func(options ...string) string { return options[random.IntN(len(options))] }
	for range 150 {
		process, last := notes+examine+node("serviceTask Lfirst", reads("Open"), writes("Notes"))+flows("Lfirst>Hexamine"), "Hexamine"
		for k := range 3 {
			id := fmt.Sprint(pick("H", "H", "L"), k)
			source := pick("Open", "Notes", map[byte]string{'H': "Secret", 'L': "Notes"}[id[0]])
			process += node(pick("task ", "serviceTask ")+id, reads(source), pick(writes("Notes"), "")) + flows(last+">"+id)
			last = id
		}
		s := sketch{process: process}
		inferred := verdict(s.translate(t)) == certify.Secure
		workable := false
		for _, domain := range []string{"Low", "High"} {
			policy := s.labels("High")
			// Without trust, no label lets a person write a secret down.
			policy.Data = bytes.Replace(policy.Data, []byte(", trusted: true"), nil, 1)
			policy.Data = bytes.Replace(policy.Data, []byte("Open: Low"), []byte("Open: Low, Notes: "+domain), 1)
			workable = workable || verdict(translate(t, s.diagram(), policy)) == certify.Secure
		}
		assert.Equal(t, workable, inferred, process)
		counts[inferred]++
	}
	assert.Greater(t, min(counts[true], counts[false]), 10)
}
