package search

import (
	"slices"

	"flowcert/certify/proof"
	"flowcert/model"
)

// failure is a case without a witness, and the loose document that is to blame.
type failure struct {
	proof.Case
	reason   Reason
	document model.DocumentID
	peer     model.ActivityID
}

// unwind computes a high activity's relation, and searches for a witness of each case.
func unwind(view *proof.View, id model.ActivityID) (proof.Unwinding, []failure) {
	s := witnessSearch{view: view, id: id, activity: view.Live(id), relation: findRelation(view, id)}
	unwinding := proof.Unwinding{Activity: id, Relation: s.relation}
	var failures []failure
	for c := range view.Cases(id) {
		place := view.Classify(id, c)
		if place == model.Confidential {
			if c.Kind == proof.BodyStep && !s.staysInPlace(&s.activity.Steps[c.Index]) {
				failures = append(failures, s.blame(c))
			}
			continue
		}
		goal := s.goalOf(c, place)
		switch moves, ok := goal.shortestWitness(); {
		case !ok:
			failures = append(failures, s.blame(c))
		case len(moves) != 1 || moves[0] != proof.Same || len(goal.splits) > 0:
			unwinding.Witnesses = append(unwinding.Witnesses, proof.Witness{Case: c, Moves: moves, Splits: goal.splits})
		}
	}
	return unwinding, failures
}

// lag is the set of ways in which a related state may be unready for an event.
type lag uint8

const (
	unsentAcks lag = 1 << iota
	unsentData
	unansweredData
	onDetour
)

// goal describes a case to the search.
type goal struct {
	// ignorable means that the event is invisible and leads to a related state.
	ignorable bool
	// answer is the move that matches the event once nothing lags; empty if none does.
	answer   proof.Move
	lag      lag
	timesOut bool
	splits   []*model.Expr
}

var (
	invisibleMoves = []proof.Move{proof.SendAcks, proof.SendQueued, proof.TimeOut, proof.Converge}
	sameEvent      = []proof.Move{proof.Same}
)

// after gives what may still lag after an invisible move.
func (g goal) after(before lag, move proof.Move) lag {
	switch {
	case move == proof.SendAcks:
		return before &^ unsentAcks
	case move == proof.SendQueued && before&unsentData != 0:
		return before&^unsentData | unansweredData
	case move == proof.TimeOut && g.timesOut:
		return before &^ unansweredData
	case move == proof.Converge:
		return before &^ onDetour
	}
	return before
}

// shortestWitness searches breadth first for invisible moves that get the related state ready.
func (g goal) shortestWitness() ([]proof.Move, bool) {
	switch {
	case g.ignorable || g.answer == "":
		return nil, g.ignorable
	case g.lag == 0 && g.answer == proof.Same:
		return sameEvent, true
	}
	var paths [onDetour << 1][]proof.Move
	for queue := append(make([]lag, 0, len(paths)), g.lag); len(queue) > 0; queue = queue[1:] {
		here := queue[0]
		if here == 0 {
			return append(paths[here], g.answer), true
		}
		for _, move := range invisibleMoves {
			if next := g.after(here, move); next != g.lag && paths[next] == nil {
				paths[next] = append(slices.Clip(paths[here]), move)
				queue = append(queue, next)
			}
		}
	}
	return nil, false
}

type witnessSearch struct {
	view     *proof.View
	id       model.ActivityID
	activity *model.Activity
	relation proof.Relation
}

func (s *witnessSearch) goalOf(c proof.Case, place model.Visibility) goal {
	r, g := &s.relation, goal{answer: proof.Same}
	switch {
	case (c.Kind == proof.SendAck || c.Kind == proof.SendData) && place == model.Neutral:
		g.ignorable = true
	case c.Kind == proof.SendData && slices.Contains(r.Leaving, c.Channel.Document):
		g.answer = ""
	case c.Kind == proof.Activate && len(r.Inputs) > 0:
		g.lag = unsentAcks
	case c.Kind == proof.QueueTriggers && len(r.Outputs) > 0:
		g.lag, g.timesOut = unsentData|unansweredData, s.activity.AckTimeout || s.view.Note(s.id).Acked
	case c.Kind == proof.BodyStep:
		return s.stepGoal(&s.activity.Steps[c.Index])
	case c.Kind == proof.Branch:
		if place == model.Neutral {
			g.answer = proof.Reroute
		}
		var steady bool
		if g.splits, steady = steadySplits(s.view.Workflow, r.LooseAt(0), s.view.AlikeGuards(s.id, s.activity.Branches[c.Index].To)); !steady {
			g.answer = ""
		}
	}
	return g
}

func (s *witnessSearch) stepGoal(step *model.Step) goal {
	r := &s.relation
	loose := r.LooseAt(step.From)
	if step.Action == model.Silent && s.staysInPlace(step) &&
		!slices.ContainsFunc(step.Set, func(set model.Assignment) bool { return !slices.Contains(loose, set.Document) }) {
		return goal{ignorable: true}
	}
	effect := effectOf(s.view.Workflow, step, loose)
	if !effect.steady || r.Anchor(step.From) != step.From || step.Action == model.Show && slices.Contains(loose, step.Document) {
		return goal{}
	}
	g := goal{answer: proof.Same, splits: effect.splits}
	if slices.ContainsFunc(r.Detours, func(d proof.Detour) bool { return d.Anchor == step.From }) {
		g.lag = onDetour
	}
	return g
}

func (s *witnessSearch) staysInPlace(step *model.Step) bool {
	return step.To != model.Done && s.relation.Anchor(step.From) == s.relation.Anchor(step.To)
}

func (s *witnessSearch) blame(c proof.Case) failure {
	r := &s.relation
	switch c.Kind {
	case proof.SendData:
		return failure{c, SecretSent, c.Channel.Document, c.Channel.Peer}
	case proof.QueueTriggers:
		return failure{c, NoTimeout, r.Outputs[0].Document, r.Outputs[0].Peer}
	case proof.Branch:
		target := s.activity.Branches[c.Index].To
		document, _ := firstLoose(r.LooseAt(0), s.view.AlikeGuards(s.id, target)...)
		return failure{c, SecretBranch, document, target}
	default:
		step := &s.activity.Steps[c.Index]
		document, guarded := firstLoose(r.LooseAt(step.From), step.Guard)
		if !guarded {
			document = step.Document
		}
		return failure{c, SecretStep, document, s.id}
	}
}
