package proof

import (
	"errors"
	"fmt"
	"slices"

	"flowcert/certify/internal/casesplit"
	"flowcert/model"
)

// unwindingChecker mirrors the theory Unwinding_Check.
type unwindingChecker struct {
	view     *View
	id       model.ActivityID
	activity *model.Activity
	*Unwinding
}

func (c unwindingChecker) check() error {
	inputs, outputs := c.view.HiddenChannels(c.id)
	if !slices.Equal(inputs, c.Relation.Inputs) || !slices.Equal(outputs, c.Relation.Outputs) {
		return errors.New("the relation's loose queue entries are not those of the hidden channels")
	}
	if !all(c.Relation.Detours, c.converges) {
		return errors.New("a detour does not always lead to its anchor")
	}
	for oscCase := range c.view.Cases(c.id) {
		if c.view.Classify(c.id, oscCase) == model.Confidential {
			if !c.respectsLocally(oscCase) {
				return fmt.Errorf("lrf fails at %q", oscCase.Label(c.view.Workflow, c.id))
			}
		} else if !c.answers(c.Witness(oscCase)) {
			return fmt.Errorf("osc fails at %q", oscCase.Label(c.view.Workflow, c.id))
		}
	}
	return nil
}

// respectsLocally checks that a confidential event changes only loose parts, which is lrf and lrb.
func (c unwindingChecker) respectsLocally(oscCase Case) bool {
	switch oscCase.Kind {
	case RecvData:
		return slices.Contains(c.Relation.Waiting, oscCase.Channel.Document)
	case BodyStep:
		return c.unnoticed(&c.activity.Steps[oscCase.Index])
	default:
		return true
	}
}

// unnoticed reports whether the step leads to a related state.
func (c unwindingChecker) unnoticed(step *model.Step) bool {
	r := &c.Relation
	loose := r.LooseAt(step.From)
	return step.To != model.Done && r.Anchor(step.To) == r.Anchor(step.From) &&
		(!step.Action.Enters() || slices.Contains(loose, step.Document)) &&
		all(step.Set, func(set model.Assignment) bool { return slices.Contains(loose, set.Document) })
}

func (c unwindingChecker) converges(detour Detour) bool {
	rank := func(l model.Location) int {
		if k := slices.IndexFunc(c.Relation.Detours, func(d Detour) bool { return d.Location == l }); k >= 0 {
			return c.Relation.Detours[k].Rank + 1
		}
		return 0
	}
	var guards []*model.Expr
	for k := range c.activity.Steps {
		step := &c.activity.Steps[k]
		if step.From == detour.Location && step.Action == model.Silent && c.unnoticed(step) && rank(step.To) <= detour.Rank {
			guards = append(guards, step.Guard)
		}
	}
	return len(c.activity.Branches) == 0 && rank(detour.Anchor) == 0 && casesplit.Covers(c.view.Workflow, detour.Splits, guards)
}

func (c unwindingChecker) answers(w Witness) bool {
	r := &c.Relation
	same := slices.Equal(w.Moves, sameEvent)
	switch w.Case.Kind {
	case SendAck, SendData:
		if c.view.Classify(c.id, w.Case) == model.Neutral {
			return len(w.Moves) == 0
		}
		return same && (w.Case.Kind == SendAck || !slices.Contains(r.Leaving, w.Case.Channel.Document))
	case Activate:
		return acksCleared(w.Moves, len(r.Inputs) > 0) && subset(r.Waiting, r.LooseAt(0))
	case BodyStep:
		return c.answersStep(&c.activity.Steps[w.Case.Index], w)
	case Branch:
		to := c.activity.Branches[w.Case.Index].To
		return (same && c.view.Note(to).Role == Tracked || slices.Equal(w.Moves, []Move{Reroute})) && len(c.activity.Steps) == 0 &&
			subset(r.LooseAt(0), r.Leaving) &&
			casesplit.Steady(c.view.Workflow, w.Splits, r.LooseAt(0), casesplit.Any(c.view.AlikeGuards(c.id, to)))
	case QueueData:
		return same && all(c.activity.Outputs, func(out model.Channel) bool {
			return !slices.Contains(r.Leaving, out.Document) || c.view.Hidden(c.id, out.Peer, out.Document)
		})
	case QueueTriggers:
		return c.queuesCleared(w.Moves)
	case Rearm:
		return same && subset(r.Leaving, r.Waiting)
	default:
		return same
	}
}

func (c unwindingChecker) answersStep(step *model.Step, w Witness) bool {
	if len(w.Moves) == 0 {
		return step.Action == model.Silent && c.unnoticed(step)
	}
	r := &c.Relation
	alone := !slices.ContainsFunc(r.Detours, func(d Detour) bool { return d.Anchor == step.From })
	loose := r.LooseAt(step.From)
	entered := loose
	if step.Action.Enters() {
		entered = casesplit.Without(loose, step.Document)
	}
	return (slices.Equal(w.Moves, []Move{Converge, Same}) || alone && slices.Equal(w.Moves, sameEvent)) &&
		r.Anchor(step.From) == step.From &&
		casesplit.Steady(c.view.Workflow, w.Splits, loose, step.Guard) &&
		(step.Action != model.Show || !slices.Contains(loose, step.Document)) &&
		subset(casesplit.Spread(c.view.Workflow, w.Splits, entered, step.Set), r.LooseAt(step.To))
}

// acksCleared checks a witness of τ Active, where hidden acknowledgements may be pending.
func acksCleared(moves []Move, pending bool) bool {
	for len(moves) > 0 && moves[0] == SendAcks {
		moves, pending = moves[1:], false
	}
	return !pending && slices.Equal(moves, sameEvent)
}

// queuesCleared checks a witness of τ SendTriggers, where hidden data may be unsent or unanswered.
func (c unwindingChecker) queuesCleared(moves []Move) bool {
	unsent := len(c.Relation.Outputs) > 0
	unanswered := unsent
	for k, move := range moves {
		switch {
		case move == SendQueued:
			unsent, unanswered = false, unanswered || unsent
		case move == TimeOut && (c.activity.AckTimeout || c.view.Note(c.id).Acked):
			unanswered = false
		default:
			return move == Same && k == len(moves)-1 && !unsent && !unanswered
		}
	}
	return false
}

func subset[T comparable](part, whole []T) bool {
	return all(part, func(x T) bool { return slices.Contains(whole, x) })
}
