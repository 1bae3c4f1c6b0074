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

// system is every state of a workflow, with none of the exact checker's reductions. State 0 is the first.
type system [][]transition

type transition struct {
	label
	to int
}

// label is an event. On an engine, it also has all of the arrival.
type label struct {
	model.Event
	arrival string
}

// configuration numbers each activity's state, and each message in flight in ascending order.
type configuration struct{ activities, pool []int }

// numbering gives values small numbers, by how they print.
type numbering[T any] struct {
	values  []T
	numbers map[string]int
}

func (n *numbering[T]) of(value T) int {
	key := fmt.Sprint(value)
	number, known := n.numbers[key]
	if !known {
		if number, n.values = len(n.values), append(n.values, value); n.numbers == nil {
			n.numbers = map[string]int{}
		}
		n.numbers[key] = number
	}
	return number
}

// unfold gives nil if there are more states than the limit.
func unfold(w *model.Workflow, reliable bool, limit int) system {
	var (
		states         numbering[model.State]
		messages       numbering[model.Event]
		configurations numbering[configuration]
		initial        configuration
		unfolded       system
	)
	for k := range w.Activities {
		initial.activities = append(initial.activities, states.of(w.Activities[k].Initial()))
	}
	typed := func(i model.DocumentID) []model.Value {
		values, _ := w.Documents[i].Type.Finite()
		return values
	}
	for configurations.of(initial); len(unfolded) < len(configurations.values); {
		if len(configurations.values) > limit {
			return nil
		}
		from := configurations.values[len(unfolded)]
		var transitions []transition
		try := func(e model.Event, pool []int) {
			if next, ok := (model.Semantics{Workflow: w}).Step(states.values[from.activities[e.Activity]], e); ok {
				to := configuration{slices.Clone(from.activities), slices.Clone(pool)}
				to.activities[e.Activity] = states.of(next)
				if delivery, sends := e.Delivery(); sends {
					to.pool = append(to.pool, messages.of(delivery))
					slices.Sort(to.pool)
				}
				transitions = append(transitions, transition{label{Event: e}, configurations.of(to)})
			}
		}
		due := map[model.ActivityID]bool{}
		for k, message := range from.pool {
			e := messages.values[message]
			due[e.Activity] = due[e.Activity] || reliable && e.Kind == model.RecvData
			try(e, slices.Concat(from.pool[:k], from.pool[k+1:]))
		}
		for k, state := range from.activities {
			for _, e := range w.Candidates(model.ActivityID(k), states.values[state], typed) {
				if e.Kind != model.Activate || !due[e.Activity] {
					try(e, from.pool)
				}
			}
		}
		unfolded = append(unfolded, transitions)
	}
	return unfolded
}

// secure reports whether the same visible sequences can follow before and after each confidential event.
func (s system) secure(w *model.Workflow, observer model.DomainID) bool {
	var sets numbering[[]int]
	closure := func(states ...int) int {
		seen := map[int]bool{}
		var closed []int
		for ; len(states) > 0; states = states[1:] {
			if !seen[states[0]] {
				seen[states[0]], closed = true, append(closed, states[0])
				for _, t := range s[states[0]] {
					if w.GlobalView(t.Event, observer) == model.Neutral {
						states = append(states, t.to)
					}
				}
			}
		}
		slices.Sort(closed)
		return sets.of(closed)
	}
	offers := func(set int) map[label][]int {
		offered := map[label][]int{}
		for _, state := range sets.values[set] {
			for _, t := range s[state] {
				if w.GlobalView(t.Event, observer) == model.Visible {
					offered[t.label] = append(offered[t.label], t.to)
				}
			}
		}
		return offered
	}
	assumed := map[[2]int]bool{}
	var alike func(x, y int) bool
	alike = func(x, y int) bool {
		if x == y || assumed[[2]int{x, y}] {
			return true
		}
		assumed[[2]int{x, y}] = true
		left, right := offers(x), offers(y)
		for e := range left {
			if right[e] == nil || !alike(closure(left[e]...), closure(right[e]...)) {
				return false
			}
		}
		return len(left) == len(right)
	}
	for from, transitions := range s {
		for _, t := range transitions {
			if t.to != from && w.GlobalView(t.Event, observer) == model.Confidential && !alike(closure(from), closure(t.to)) {
				return false
			}
		}
	}
	return true
}

func (s system) outcome(w *model.Workflow) exact.Outcome {
	for observer := range model.DomainID(len(w.Domains)) {
		if !s.secure(w, observer) {
			return exact.Fails
		}
	}
	return exact.Holds
}

func TestReductionsChangeNoAnswer(t *testing.T) {
	answers := map[exact.Outcome]int{}
	compare := func(w *model.Workflow, source string) {
		if len(w.Functions) > 0 || slices.ContainsFunc(w.Documents, func(d model.Document) bool {
			_, finite := d.Type.Finite()
			return !finite
		}) {
			return
		}
		for _, reliable := range []bool{false, true} {
			unfolded := unfold(w, reliable, *unreduced)
			if unfolded == nil {
				return
			}
			want := unfolded.outcome(w)
			answers[want]++
			assert.Equal(t, want, exact.Decide(w, exact.Options{Reliable: reliable}).Outcome, "reliable: %v\n%s", reliable, source)
		}
	}
	generated(t, random.Neutral, 60, compare)
	generated(t, random.Wild, 60, compare)
	t.Log(answers)
	assert.Positive(t, answers[exact.Holds])
	assert.Positive(t, answers[exact.Fails])
}
