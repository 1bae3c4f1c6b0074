package proof

import (
	"cmp"
	"errors"
	"fmt"
	"math"
	"slices"

	"flowcert/model"
)

// maxSplitDepth is far above the depth of any expression that a workflow may hold.
const maxSplitDepth = 10_000

// CheckForm reports evidence that cannot even be written down as a theory: parts that the
// workflow does not have, lists out of order, or entries missing. It does not judge the proof.
func CheckForm(w *model.Workflow, domains []Domain) error {
	if len(domains) != len(w.Domains) {
		return fmt.Errorf("the evidence covers %d domains, and the workflow has %d", len(domains), len(w.Domains))
	}
	for k := range domains {
		if int(domains[k].Observer) != k {
			return errors.New("the evidence does not follow the order of the domains")
		}
		if err := forClaims(w, &domains[k], checkDomainForm); err != nil {
			return fmt.Errorf("domain %q: %w", w.Domains[k].Name, err)
		}
	}
	return nil
}

// CheckForm reports a run that names parts which the workflow does not have.
func (x Exhibit) CheckForm(w *model.Workflow) error {
	f := form{w}
	if !within(x.Observer, w.Domains) || !all(x.Run, f.event) || !f.results(x.Results) || !f.engineRun(x.Engine) {
		return errors.New("the example run is malformed")
	}
	return nil
}

func checkDomainForm(w *model.Workflow, d *Domain) error { return form{w}.domain(d) }

type form struct{ w *model.Workflow }

func within[Index ~int, T any](index Index, list []T) bool {
	return 0 <= index && int(index) < len(list)
}

func all[T any](list []T, holds func(T) bool) bool {
	return !slices.ContainsFunc(list, func(x T) bool { return !holds(x) })
}

func ascending[T any](list []T, compare func(T, T) int) bool {
	for k := 1; k < len(list); k++ {
		if compare(list[k-1], list[k]) >= 0 {
			return false
		}
	}
	return true
}

func (f form) domain(d *Domain) error {
	if !all(d.Notes, f.note) || !ascending(d.Notes, func(x, y Note) int { return cmp.Compare(x.Activity, y.Activity) }) {
		return errors.New("a note on the views is malformed")
	}
	view, unwindings := NewView(f.w, d), d.Unwindings
	for k := range f.w.Activities {
		id := model.ActivityID(k)
		if !view.High(id) || view.Note(id).Role != Tracked {
			continue
		}
		if len(unwindings) == 0 || unwindings[0].Activity != id || !f.unwinding(view, &unwindings[0]) {
			return fmt.Errorf("the unwinding of activity %q is missing or malformed", f.w.Activities[id].ID)
		}
		unwindings = unwindings[1:]
	}
	if len(unwindings) > 0 {
		return errors.New("there is an unwinding for an activity that needs none")
	}
	return nil
}

func (f form) unwinding(view *View, u *Unwinding) bool {
	a, r := &f.w.Activities[u.Activity], &u.Relation
	witnesses := u.Witnesses
	for c := range view.Cases(u.Activity) {
		if len(witnesses) > 0 && witnesses[0].Case == c && view.Classify(u.Activity, c) != model.Confidential {
			witnesses = witnesses[1:]
		}
	}
	return len(witnesses) == 0 && f.documents(r.Waiting) && f.documents(r.Leaving) &&
		f.channels(r.Inputs) && f.channels(r.Outputs) &&
		all(r.Running, func(l Loose) bool { return f.location(a, l.Location) && f.documents(l.Documents) }) &&
		all(r.Detours, func(d Detour) bool { return f.descent(a, d.Descent) && f.location(a, d.Anchor) }) &&
		ascending(r.Detours, func(x, y Detour) int { return cmp.Compare(x.Location, y.Location) }) &&
		all(u.Witnesses, func(w Witness) bool { return f.splits(w.Splits) && all(w.Moves, knownMove) })
}

// isRank leaves room to count on from a rank without overflow.
func isRank(rank int) bool { return 0 <= rank && rank < math.MaxInt32 }

func knownMove(m Move) bool {
	return m == Same || m == Reroute || m == SendAcks || m == SendQueued || m == TimeOut || m == Converge
}

func (f form) event(e model.Event) bool {
	bare := model.Event{Kind: e.Kind, Activity: e.Activity}
	ok := f.activity(e.Activity)
	switch e.Kind {
	case model.SendData, model.RecvData:
		bare.Value, ok = e.Value, ok && e.Value.IsSet()
		fallthrough
	case model.SendAck, model.RecvAck:
		bare.Document, ok = e.Document, ok && f.document(e.Document)
		fallthrough
	case model.SendTrigger, model.RecvTrigger:
		bare.Peer, ok = e.Peer, ok && f.activity(e.Peer)
	case model.Setval, model.Outval:
		bare.Document, bare.Value, ok = e.Document, e.Value, ok && f.document(e.Document) && e.Value.IsSet()
		fallthrough
	case model.Start, model.End:
		bare.User, ok = e.User, ok && within(e.User, f.w.Users)
	case model.Fetched:
		bare.Document, bare.Value, ok = e.Document, e.Value, ok && f.document(e.Document) && e.Value.IsSet()
	case model.Compute:
		bare.Choice, ok = e.Choice, ok && e.Choice >= 0
	case model.Activate, model.QueueData, model.AckTimeout, model.QueueTriggers, model.Rearm:
	default:
		return false
	}
	return ok && bare == e
}

func (f form) activity(a model.ActivityID) bool { return within(a, f.w.Activities) }
func (f form) document(i model.DocumentID) bool { return within(i, f.w.Documents) }

func (f form) location(a *model.Activity, l model.Location) bool {
	return l == 0 || within(l, a.Locations)
}

func (f form) descent(a *model.Activity, d Descent) bool {
	return f.location(a, d.Location) && isRank(d.Rank) && f.splits(d.Splits)
}

func (f form) documents(list []model.DocumentID) bool {
	return all(list, f.document) && ascending(list, cmp.Compare)
}

func (f form) channels(list []model.Channel) bool {
	return all(list, func(c model.Channel) bool { return f.activity(c.Peer) && f.document(c.Document) }) &&
		ascending(list, model.Channel.Compare)
}

func (f form) splits(list []*model.Expr) bool {
	return all(list, func(e *model.Expr) bool { return f.expression(e, 0) })
}

func (f form) expression(e *model.Expr, depth int) bool {
	if e == nil || depth > maxSplitDepth {
		return false
	}
	operands, ok := 0, true
	switch e.Op {
	case model.OpLiteral:
	case model.OpRead:
		ok = f.document(e.Document)
	case model.OpUnknown:
		ok = within(e.Function, f.w.Functions) && all(e.Arguments, f.document)
	case model.OpDefined, model.OpNot:
		operands = 1
	case model.OpAnd, model.OpOr, model.OpEqual, model.OpLess, model.OpAtMost, model.OpPlus, model.OpMinus:
		operands = 2
	case model.OpIf:
		operands = 3
	default:
		return false
	}
	return ok && len(e.Operands) == operands &&
		all(e.Operands, func(operand *model.Expr) bool { return f.expression(operand, depth+1) })
}
