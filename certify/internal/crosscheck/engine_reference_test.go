package crosscheck

import (
	"fmt"
	"slices"
	"testing"

	"github.com/stretchr/testify/assert"

	"flowcert/certify/exact"
	"flowcert/model"
	"flowcert/model/random"
)

// unfoldEngine gives every state of the engine, or nil if there are more than the limit.
func unfoldEngine(w *model.Workflow, limit int) system {
	// The generators compare with 0, 5 and 'yes' only.
	typed := func(i model.DocumentID) []model.Value {
		values, _ := w.Documents[i].Type.Finite()
		return append(values, map[model.TypeKind][]model.Value{
			model.TypeInt:  {model.Int(0), model.Int(1), model.Int(5), model.Int(6)},
			model.TypeText: {model.Text("yes"), model.Text("no")},
		}[w.Documents[i].Type.Kind]...)
	}
	engine := model.Semantics{Workflow: w}.NewEngine()
	var states numbering[string]
	var unfolded system
	var visit func() int
	visit = func() int {
		here := states.of(describe(w, engine))
		if here < len(unfolded) {
			return here
		}
		unfolded = append(unfolded, nil)
		for id := range model.ActivityID(len(w.Activities)) {
			for _, e := range engine.Candidates(id, typed) {
				if length := len(engine.Events()); len(unfolded) <= limit && engine.Do(e) {
					t := transition{label{model.Event{Activity: id}, fmt.Sprint(e.Arrival)}, visit()}
					if e.Work != nil {
						t.Event = *e.Work
					}
					unfolded[here] = append(unfolded[here], t)
					engine.Rewind(length)
				}
			}
		}
		return here
	}
	if visit(); len(unfolded) > limit {
		return nil
	}
	return unfolded
}

// describe leaves out only the memory of an activity that never runs again, and users that no duty names.
func describe(w *model.Workflow, engine *model.Engine) string {
	text := fmt.Append(nil, engine.Tokens())
	for i := range model.DocumentID(len(w.Documents)) {
		text = append(append(text, engine.Value(i).String()...), ' ')
	}
	for id := range model.ActivityID(len(w.Activities)) {
		task := engine.Task(id)
		if text = append(text, byte(task.Phase)); task.Phase == model.Running {
			text = fmt.Append(text, task.Location, task.User, task.Unsaved, task.Memory)
		} else if task.Phase == model.Waiting && w.Activities[id].Rearms {
			text = fmt.Append(text, task.Memory)
		}
		if len(w.Separations)+len(w.Bindings) > 0 && len(task.Takers) > 0 && w.Rivals()[id] != nil {
			text = fmt.Append(text, slices.Sorted(slices.Values(task.Takers)))
		}
	}
	return string(text)
}

func TestReductionsChangeNoAnswerOnAnEngine(t *testing.T) {
	answers := map[exact.Outcome]int{}
	compare := func(w *model.Workflow, source string) {
		if len(w.Functions) > 0 {
			return
		}
		if unfolded := unfoldEngine(w, *unreduced); unfolded != nil {
			want := unfolded.outcome(w)
			answers[want]++
			assert.Equal(t, want, exact.Decide(w, exact.Options{Engine: true}).Outcome, source)
		}
	}
	for _, generate := range []func(uint64) *model.Spec{random.Neutral, random.Wild, random.Nested} {
		generated(t, generate, 30, compare)
	}
	t.Log(answers)
	assert.Positive(t, answers[exact.Holds])
	assert.Positive(t, answers[exact.Fails])
}
