package certify

import (
	"iter"
	"slices"

	"flowcert/certify/search"
	"flowcert/model"
)

// path follows an obstacle's trail from activity to activity, and on to one that the observer sees.
func (c *checker) path(o *search.Obstacle, counterexample *Counterexample) []Hop {
	var path []Hop
	for k, hop := range o.Trail[:len(o.Trail)-1] {
		switch next := o.Trail[k+1]; {
		case next.Activity == hop.Activity:
		case next.Document == hop.Document:
			path = append(path, Hop(hop))
		default:
			path = append(path, Hop{hop.Activity, NoDocument})
		}
	}
	if o.Reason == search.SecretSent {
		return append(path, Hop{o.Activity, carrier(o)}, Hop{o.Peer, NoDocument})
	}
	if counterexample != nil {
		seen := counterexample.Observation().Activity
		if way := c.wayTo(o.Activity, func(a model.ActivityID) bool { return a == seen }); way != nil {
			return append(path, way...)
		}
	}
	if way := c.wayTo(o.Activity, func(a model.ActivityID) bool { return !c.High(a, o.Observer) }); way != nil {
		return append(path, way...)
	}
	return append(path, Hop{o.Activity, NoDocument})
}

// wayTo gives a shortest chain of triggers and messages to a goal nearby, or nil.
func (c *checker) wayTo(from model.ActivityID, goal func(model.ActivityID) bool) []Hop {
	type visit struct {
		activity model.ActivityID
		before   int
		by       model.DocumentID
	}
	visits := []visit{{activity: from}}
	seen := map[model.ActivityID]bool{from: true}
	work := 500 // there may be thousands of findings
	for k := 0; k < len(visits); k++ {
		for b, by := range c.influenced(visits[k].activity) {
			if goal(b) {
				way := []Hop{{b, NoDocument}, {visits[k].activity, by}}
				for ; k > 0; k = visits[k].before {
					way = append(way, Hop{visits[visits[k].before].activity, visits[k].by})
				}
				slices.Reverse(way)
				return way
			}
			if work--; work < 0 {
				return nil
			}
			if !seen[b] {
				seen[b], visits = true, append(visits, visit{b, k, by})
			}
		}
	}
	return nil
}

// influenced yields the activities that an activity triggers, and then those that it sends a document.
func (c *checker) influenced(id model.ActivityID) iter.Seq2[model.ActivityID, model.DocumentID] {
	return func(yield func(model.ActivityID, model.DocumentID) bool) {
		for _, b := range c.Activities[id].Successors {
			if !yield(b, NoDocument) {
				return
			}
		}
		for _, out := range c.Activities[id].Outputs {
			if !yield(out.Peer, out.Document) {
				return
			}
		}
	}
}
