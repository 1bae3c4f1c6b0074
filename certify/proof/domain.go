package proof

import "flowcert/model"

// Domain is the evidence for one observer.
type Domain struct {
	Observer model.DomainID `json:"observer"`
	// Unwindings has one entry for each high activity that is not in a secret region, ascending.
	Unwindings []Unwinding `json:"unwindings,omitempty"`
	// Notes says where the views depart from the paper's, ascending by activity.
	Notes []Note `json:"notes,omitempty"`
	// Claims has the evidence for each of the observer's [Claims], and then stands in place of the rest.
	Claims []Domain `json:"claims,omitempty"`
}

// Unwinding is a high activity's unwinding relation with its osc witnesses.
type Unwinding struct {
	Activity model.ActivityID `json:"activity"`
	Relation Relation         `json:"relation"`
	// Witnesses follows the order of [View.Cases]. It leaves out the confidential cases, which
	// need none, and the cases whose witness is just the same event.
	Witnesses []Witness `json:"witnesses,omitempty"`
}

// Relation lists the parts of the state that confidential events can disturb: the loose parts.
// Two states are related if they agree on all the rest. Its lists are ascending.
type Relation struct {
	// Waiting, Running and Leaving are the loose documents before, in and after the body.
	Waiting []model.DocumentID `json:"waiting,omitempty"`
	Running []Loose            `json:"running,omitempty"`
	Leaving []model.DocumentID `json:"leaving,omitempty"`
	// Inputs and Outputs are the channels whose queue entries are loose.
	Inputs  []model.Channel `json:"inputs,omitempty"`
	Outputs []model.Channel `json:"outputs,omitempty"`
	Detours []Detour        `json:"detours,omitempty"`
}

// Loose lists the loose documents at a location and its detours.
type Loose struct {
	Location  model.Location     `json:"location"`
	Documents []model.DocumentID `json:"documents"`
}

// Detour is a location that counts as the same as Anchor, which silent steps always lead to.
type Detour struct {
	Descent
	Anchor model.Location `json:"anchor"`
}

// Descent shows that some step to a location of lower rank is enabled, whatever the memory holds.
type Descent struct {
	Location model.Location `json:"location"`
	Rank     int            `json:"rank"`
	Splits   []*model.Expr  `json:"splits,omitempty"`
}

// Witness is how a related state answers one case.
type Witness struct {
	Case  Case   `json:"case"`
	Moves []Move `json:"moves,omitempty"`
	// Splits is the case analysis which shows that the case's expressions ignore loose documents.
	Splits []*model.Expr `json:"splits,omitempty"`
}

// Move is a part of a witness.
type Move string

// The moves. All but the first two are invisible.
const (
	Same       Move = "same"        // the event itself
	Reroute    Move = "reroute"     // a branch of the same lane
	SendAcks   Move = "send_acks"   // every pending acknowledgement
	SendQueued Move = "send_queued" // all data left in the queue
	TimeOut    Move = "time_out"    // τ AckTimeout
	Converge   Move = "converge"    // silent steps from a detour to its anchor
)

// Anchor gives the location that stands for l.
func (r *Relation) Anchor(l model.Location) model.Location {
	for _, detour := range r.Detours {
		if detour.Location == l {
			return detour.Anchor
		}
	}
	return l
}

// LooseAt lists the loose documents at a location, or after the body for [model.Done].
func (r *Relation) LooseAt(l model.Location) []model.DocumentID {
	if l == model.Done {
		return r.Leaving
	}
	anchor := r.Anchor(l)
	for _, loose := range r.Running {
		if loose.Location == anchor {
			return loose.Documents
		}
	}
	return nil
}

// Witness gives the witness of a case that is not confidential.
func (u *Unwinding) Witness(c Case) Witness {
	low, high := 0, len(u.Witnesses)
	for low < high {
		switch middle := (low + high) / 2; u.Witnesses[middle].Case.Compare(c) {
		case 0:
			return u.Witnesses[middle]
		case -1:
			low = middle + 1
		default:
			high = middle
		}
	}
	return Witness{Case: c, Moves: sameEvent}
}

var sameEvent = []Move{Same}
