package bpmn_test

import (
	"fmt"
	"math/rand/v2"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"flowcert/model"
	"flowcert/model/bpmn"
)

// scribbler draws diagrams with no regard for sense: any element may be joined to any other.
type scribbler struct {
	*rand.Rand
	ids []string
}

func (s *scribbler) pick(choices ...string) string { return choices[s.IntN(len(choices))] }

func (s *scribbler) sometimes(choices ...string) string {
	if s.IntN(3) > 0 {
		return ""
	}
	return s.pick(choices...)
}

func (s *scribbler) scope(depth int, callee string) string {
	var text strings.Builder
	var own []string
	for range 1 + s.IntN(6) {
		id := fmt.Sprint(s.pick("H", "H", "L"), len(s.ids))
		s.ids, own = append(s.ids, id), append(own, id)
		text.WriteString(s.node(id, s.pick(own...), depth, callee))
	}
	for range s.IntN(2 * len(own)) {
		to := s.pick(s.pick(own...), s.pick(own...), s.pick(own...), s.pick(s.ids...), s.pick("absent", own[0]))
		text.WriteString(when(s.pick(own...), to, s.sometimes("${secret}", "${!open}", "= other > 1", "maybe")))
	}
	return text.String()
}

func (s *scribbler) node(id, host string, depth int, callee string) string {
	data := s.sometimes(reads("Secret"), reads("Open"), writes("Secret"), writes("Open"))
	loop := s.sometimes("", "<standardLoopCharacteristics/>", "<multiInstanceLoopCharacteristics/>")
	event := func() string {
		return trigger(s.pick("message", "signal", "timer", "error", "escalation", "cancel", "compensate", "link", "terminate", "conditional"))
	}
	switch kind := s.IntN(10); {
	case kind < 3:
		return node(s.pick("task", "serviceTask", "sendTask", "receiveTask", "callActivity")+" "+id+` calledElement="`+callee+`"`, data, loop)
	case kind < 5:
		return node(s.pick("exclusive", "inclusive", "parallel", "eventBased", "complex")+"Gateway "+id, s.sometimes(data))
	case kind < 9 || depth == 0:
		tag := s.pick("startEvent", "endEvent", "intermediateCatchEvent", "intermediateThrowEvent", "boundaryEvent")
		return node(tag+" "+id+` attachedToRef="`+host+`" `+s.sometimes(`cancelActivity="false"`, `parallelMultiple="true"`), data, event(), s.sometimes(event()))
	}
	return node(s.pick("subProcess", "subProcess", "transaction", "adHocSubProcess")+" "+id+" "+s.sometimes(`triggeredByEvent="true"`),
		data, loop, s.scope(depth-1, callee))
}

func scribble(seed uint64) sketch {
	s := &scribbler{Rand: rand.New(rand.NewPCG(seed, 0))}
	beside, process := node("process callee", s.scope(1, "")), s.scope(2, "callee")
	pools := node("participant Hpool") + node(`participant Lpool processRef="Process"`)
	for range s.IntN(4) {
		ends := append([]string{"Hpool", "Lpool", "absent"}, s.ids...)
		pools += message(s.pick(ends...), s.pick(ends...))
	}
	return sketch{process: process, beside: beside + collaboration(pools)}
}

func TestAnyScribbleTranslatesWhole(t *testing.T) {
	for seed := range uint64(300) {
		s := scribble(seed)
		diagram := s.diagram()
		diagram.Name = fmt.Sprint("seed ", seed)
		first, second := translate(t, diagram, s.labels("High")), translate(t, diagram, drafted(t, diagram))
		assert.NotEmpty(t, second.Workflow.Activities)
		again, err := bpmn.Translate(diagram, s.labels("High"))
		require.NoError(t, err)
		require.Equal(t, first.Spec, again.Spec, "seed %d", seed)
	}
}

// FuzzDiagram checks that a file is refused with a cause, or else gets a draft that fits it.
func FuzzDiagram(f *testing.F) {
	for seed := range uint64(20) {
		f.Add(scribble(seed).diagram().Data)
	}
	for _, s := range leaking {
		f.Add(s.diagram().Data)
	}
	f.Fuzz(func(t *testing.T, data []byte) {
		diagram := bpmn.File{Name: "fuzz.bpmn", Data: data}
		if draft, err := bpmn.DraftPolicy(diagram); err != nil {
			require.ErrorAs(t, err, new(model.Errors))
		} else {
			translate(t, diagram, bpmn.File{Data: draft})
		}
	})
}

func FuzzPolicy(f *testing.F) {
	diagram, policy := example(f, "loan")
	f.Add(policy.Data)
	f.Add(drafted(f, diagram).Data)
	f.Fuzz(func(t *testing.T, data []byte) {
		if translation, err := bpmn.Translate(diagram, bpmn.File{Data: data}); err != nil {
			require.ErrorAs(t, err, new(model.Errors))
		} else {
			assertWhole(t, "fuzz", translation)
		}
	})
}
