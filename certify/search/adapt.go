package search

import (
	"slices"

	"flowcert/certify/internal/casesplit"
	"flowcert/certify/proof"
	"flowcert/model"
)

// adapter searches for views where the paper's do not work. It starts with no channel hidden, and
// hides what secrets really reach; an activity that then fails is put into a secret region.
type adapter struct {
	*proof.View
	*precedence
	// distances says how far each activity is from one that the observer would notice.
	distances []int
	queue     []model.ActivityID
	queued    []bool

	unwindings map[model.ActivityID]proof.Unwinding
	failures   map[model.ActivityID][]failure
	// refusals says why an activity that failed is in no region.
	refusals map[model.ActivityID]string
	// causes says, for an activity in a region, which loose document decides whether it runs.
	causes map[model.ActivityID]Hop
	// ranks counts those given out.
	ranks int
}

// newAdapter gives nil if it cannot show the order on which the outlook rests.
func newAdapter(w *model.Workflow, observer model.DomainID, o *outlook) *adapter {
	s := &adapter{
		View: proof.NewView(w, &proof.Domain{Observer: observer, Notes: slices.Clone(o.notes)}), precedence: newPrecedence(o, new(budgetFor(w))),
		queued:     make([]bool, len(w.Activities)),
		unwindings: map[model.ActivityID]proof.Unwinding{}, failures: map[model.ActivityID][]failure{},
		refusals: map[model.ActivityID]string{}, causes: map[model.ActivityID]Hop{},
	}
	for id := range model.ActivityID(len(w.Activities)) {
		if !s.runs(id) {
			s.putToSleep(id)
			continue
		}
		for _, out := range w.Activities[id].Outputs {
			if s.Hidden(id, out.Peer, out.Document) {
				note := s.edit(id)
				note.Flipped = append(note.Flipped, out)
			}
		}
	}
	for _, id := range o.order.order {
		s.revisit(id)
	}
	for _, pair := range o.late {
		if reader, writer := pair[0], pair[1]; s.over(reader, writer) && *s.budget > 0 {
			s.establishOrder(reader, writer)
		} else if !s.earlier(reader, writer) {
			return nil
		}
	}
	s.distances = s.distancesToExposed()
	return s
}

func (s *adapter) putToSleep(id model.ActivityID) {
	note, a := s.edit(id), &s.Workflow.Activities[id]
	note.Joins = slices.ContainsFunc(a.Awaits(), s.runs)
	if note.Asleep = true; s.High(id) {
		note.Role = proof.Dark
	}
}

func (s *adapter) edit(id model.ActivityID) *proof.Note {
	if s.Notes[id] == nil {
		s.Notes[id] = &proof.Note{Activity: id}
	}
	return s.Notes[id]
}

func (s *adapter) revisit(id model.ActivityID) {
	if s.High(id) && !s.queued[id] {
		s.queued[id], s.queue = true, append(s.queue, id)
	}
}

func (s *adapter) prove() (proof.Domain, []Obstacle) {
	for ; len(s.queue) > 0; s.queue = s.queue[1:] {
		id := s.queue[0]
		s.queued[id] = false
		delete(s.unwindings, id)
		delete(s.failures, id)
		if s.Note(id).Role == proof.Tracked {
			s.examine(id)
		}
	}
	return s.result()
}

func (s *adapter) examine(id model.ActivityID) {
	if s.dispense(id); s.Note(id).Role != proof.Tracked {
		return
	}
	unwinding, failures := unwind(s.View, id)
	mended := false
	for _, f := range failures {
		mended = s.mendView(id, f) || mended
	}
	if !mended && len(failures) > 0 {
		mended, s.refusals[id] = s.enclose(id, failures[0])
	}
	if mended {
		s.revisit(id)
		return
	}
	s.unwindings[id] = unwinding
	if len(failures) > 0 {
		s.failures[id] = failures
	}
}

// mendView takes a failing event out of the visible ones, where the global view allows that.
func (s *adapter) mendView(id model.ActivityID, f failure) bool {
	if f.reason == SecretSent {
		return s.hide(id, f.Channel)
	}
	if f.reason != SecretStep {
		return false
	}
	step := &s.Workflow.Activities[id].Steps[f.Index]
	if !step.Action.HasDocument() || s.Conceals(id, step.Document) {
		return false
	}
	s.edit(id).Masked = casesplit.With(s.Note(id).Masked, step.Document)
	return true
}

// hide makes an output hidden, and reports false if its reader is visible and may receive it.
func (s *adapter) hide(writer model.ActivityID, out model.Channel) bool {
	switch {
	case s.Hidden(writer, out.Peer, out.Document):
		return true
	case *s.budget > 0 && s.over(out.Peer, writer):
		s.establishOrder(out.Peer, writer)
	case !s.High(out.Peer):
		return false
	default:
		note := s.edit(writer)
		if k, flipped := slices.BinarySearchFunc(note.Flipped, out, model.Channel.Compare); flipped {
			note.Flipped = slices.Delete(note.Flipped, k, k+1)
		} else {
			note.Flipped = slices.Insert(note.Flipped, k, out)
		}
	}
	s.revisit(writer)
	s.revisit(out.Peer)
	return true
}

// establishOrder notes on the way from one activity to a later one that the first is over.
func (s *adapter) establishOrder(earlier, later model.ActivityID) {
	for stack := []model.ActivityID{later}; len(stack) > 0; *s.budget-- {
		id := stack[len(stack)-1]
		stack = stack[:len(stack)-1]
		if id == earlier || s.Note(id).Asleep || slices.Contains(s.Note(id).Behind, earlier) {
			continue
		}
		note, ways := s.edit(id), s.predecessors(id)
		if len(s.Workflow.Activities[id].Awaits()) > 0 && !s.order.before(earlier, id) {
			k := slices.IndexFunc(ways, func(p model.ActivityID) bool { return p == earlier || s.over(earlier, p) })
			note.Joins, ways = true, ways[k:k+1]
		}
		note.Behind, stack = append(note.Behind, earlier), append(stack, ways...)
		// Whatever this activity sends back is now dead, which both ends must take into account.
		s.revisit(id)
	}
	s.revisit(earlier)
}
