package proof

import (
	"slices"

	"flowcert/certify/internal/casesplit"
	"flowcert/model"
)

// Live gives an activity as far as its note lets it act: its expressions are simplified by what it
// knows, and its Successors lack those that are shut. It is for reading only.
func (v *View) Live(id model.ActivityID) *model.Activity {
	a, note := &v.Workflow.Activities[id], v.Note(id)
	if len(note.Knows)+len(note.Shut) == 0 {
		return a
	}
	if known := v.live[id]; known != nil {
		return known
	}
	facts, live := plain(note.Knows), *a
	live.Steps, live.Branches = slices.Clone(a.Steps), slices.Clone(a.Branches)
	for k := range live.Steps {
		live.Steps[k] = casesplit.GivenStep(facts, live.Steps[k])
	}
	for k := range live.Branches {
		live.Branches[k].Guard = casesplit.Given(facts, live.Branches[k].Guard)
	}
	live.Successors = slices.DeleteFunc(slices.Clone(a.Successors), func(b model.ActivityID) bool { return v.shut(id, b) != nil })
	if v.live == nil {
		v.live = map[model.ActivityID]*model.Activity{}
	}
	v.live[id] = &live
	return &live
}

func plain(facts []Fact) []casesplit.Fact {
	list := make([]casesplit.Fact, len(facts))
	for k, f := range facts {
		list[k] = casesplit.Fact(f)
	}
	return list
}

func (v *View) shut(gateway, to model.ActivityID) *Shut {
	list := v.Note(gateway).Shut
	if k, found := slices.BinarySearchFunc(list, to, func(s Shut, to model.ActivityID) int { return int(s.To - to) }); found {
		return &list[k]
	}
	return nil
}

// Guards lists the live guards of a gateway's branches to some targets.
func (v *View) Guards(gateway model.ActivityID, chosen func(model.ActivityID) bool) []*model.Expr {
	var guards []*model.Expr
	for _, branch := range v.Live(gateway).Branches {
		if v.shut(gateway, branch.To) == nil && chosen(branch.To) {
			guards = append(guards, branch.Guard)
		}
	}
	return guards
}

// joined lists the predecessors of a join that its note marks as one.
func (v *View) joined(id model.ActivityID) []model.ActivityID {
	if !v.Note(id).Joins {
		return nil
	}
	return v.Workflow.Activities[id].Awaits()
}

// Aims says where a token on a sequence flow arrives, as far as the observer can ever tell.
func (v *View) Aims(from, to model.ActivityID) []Goal {
	switch target := v.Note(to); {
	case target.Role == Dark:
		return nil
	case target.Role == Inner && len(v.joined(to)) == 0:
		return target.Promise
	case target.Role == Tracked && target.Merges:
		return []Goal{{anyFlow, to}}
	}
	return []Goal{{from, to}}
}

// AlikeGuards lists the guards of the gateway's branches that aim where those to one target do.
func (v *View) AlikeGuards(gateway, target model.ActivityID) []*model.Expr {
	aims := v.Aims(gateway, target)
	return v.Guards(gateway, func(to model.ActivityID) bool { return to == target || slices.Equal(v.Aims(gateway, to), aims) })
}

func (v *View) lower(member, other model.ActivityID) bool {
	return v.Note(other).Role != Inner || v.Note(other).Rank < v.Note(member).Rank
}

// Nearer reports whether a witness that completes a region's member may take its branch to the successor.
func (v *View) Nearer(member, successor model.ActivityID) bool {
	here := v.Note(member)
	return here.Role == Dark || slices.Equal(v.Aims(member, successor), here.Promise) && v.lower(member, successor)
}
