// Package duty staffs a workflow: it finds one user for each activity, within the clearances, the
// trust and the separations and bindings of duty, or names the constraints that cannot all be met.
package duty

import (
	"slices"

	"flowcert/certify/internal/flowgraph"
	"flowcert/model"
)

// Staffing is the outcome of [Assign].
type Staffing struct {
	// Users has the user of each activity, and model.NoUser for one that needs none or cannot run. It
	// is nil unless the other fields are empty.
	Users []model.UserID
	// Unstaffed lists the activities that no user may take.
	Unstaffed []model.ActivityID
	// Conflicts has one entry for each independent group of constraints that cannot be met.
	Conflicts []Conflict
	// Undecided has the groups for which the search met its bound.
	Undecided []Constraints
}

// Constraints is a set of duty constraints, by their index in the workflow, and of their activities.
type Constraints struct {
	Separations, Bindings []int
	Activities            []model.ActivityID
}

// Conflict is a set of constraints that no assignment meets, even on the listed activities alone.
type Conflict struct {
	Constraints
	// Smallest says that no fewer constraints of the group conflict. It is false if the bound was met.
	Smallest bool
	// Shortage says that more users would resolve it; otherwise the constraints contradict each other.
	Shortage bool
}

// constraint is a separation or a binding, or a part of one.
type constraint struct {
	// origin numbers the separations first, and then the bindings.
	origin int
	// A binding has no right side.
	left, right []model.ActivityID
}

func (c constraint) binds() bool { return c.right == nil }

// The bound on the search: a reserve for the whole workflow, and an allowance for each mention of an
// activity, so that a hard group of constraints cannot starve the easy ones.
const (
	reserve   = 5_000_000
	allowance = 200
)

// Assign staffs a linked workflow. Two activities that can never both run do not constrain each other.
func Assign(w *model.Workflow) Staffing { return assign(w, reserve) }

func assign(w *model.Workflow, work int) Staffing {
	s := newSolver(w, work)
	graph := flowgraph.New(w)
	var staffing Staffing
	for k := range w.Activities {
		a := model.ActivityID(k)
		s.users[a] = model.NoUser
		if !w.Activities[a].Attended() {
			continue
		}
		if eligible := s.eligible(w.Activities[a].Domain, w.Activities[a].Trusted); len(eligible) == 0 {
			staffing.Unstaffed = append(staffing.Unstaffed, a)
		} else if graph.CanRun(a) {
			s.users[a] = eligible[0]
		}
	}
	for _, group := range independent(len(w.Activities), constraintsOf(w, s.users)) {
		s.settle(group, graph, &staffing)
	}
	if len(staffing.Unstaffed)+len(staffing.Conflicts)+len(staffing.Undecided) == 0 {
		staffing.Users = s.users
	}
	return staffing
}

// settle first supposes that all the group's activities can run together, which is nearly always
// enough. Only if that fails does it ask which pairs really can.
func (s *solver) settle(group []constraint, graph *flowgraph.Graph, staffing *Staffing) {
	own := allowance * mentions(group)
	s.work = max(s.work, 0) + own
	if s.solveWithin(group, own) == met {
		return
	}
	s.work = max(s.work, 0) + own
	pairs, complete := s.pairsThatMeet(group, graph)
	switch outcome := s.solve(pairs); {
	case outcome == impossible || outcome == shortage:
		staffing.Conflicts = append(staffing.Conflicts, s.explain(pairs))
	case outcome == gaveUp || !complete:
		staffing.Undecided = append(staffing.Undecided, s.describe(group))
	}
}

// pairsThatMeet breaks constraints into pairs of activities, and keeps those that can both run. It
// leaves most of the work for solving, so a conflict among the first pairs is still found.
func (s *solver) pairsThatMeet(group []constraint, graph *flowgraph.Graph) (pairs []constraint, complete bool) {
	room := s.work / 16
	complete = true
	for _, c := range group {
		for i := range c.left {
			partners := c.right
			if c.binds() {
				partners = c.left[i+1:]
			}
			for j, b := range partners {
				if room--; room < 0 {
					return pairs, false
				}
				s.work--
				together, known := graph.Together(c.left[i], b)
				complete = complete && known
				if together && c.binds() {
					pairs = append(pairs, constraint{c.origin, []model.ActivityID{c.left[i], b}, nil})
				} else if together {
					pairs = append(pairs, constraint{c.origin, c.left[i : i+1], partners[j : j+1]})
				}
			}
		}
	}
	return pairs, complete
}

// constraintsOf cuts the workflow's constraints down to the activities that have a user.
func constraintsOf(w *model.Workflow, users []model.UserID) []constraint {
	staffed := func(activities []model.ActivityID) []model.ActivityID {
		return slices.DeleteFunc(slices.Clone(activities), func(a model.ActivityID) bool { return users[a] == model.NoUser })
	}
	var constraints []constraint
	for k, separation := range w.Separations {
		if left, right := staffed(separation.Left), staffed(separation.Right); len(left) > 0 && len(right) > 0 {
			constraints = append(constraints, constraint{k, left, right})
		}
	}
	for k, binding := range w.Bindings {
		if bound := staffed(binding.Activities); len(bound) > 1 {
			constraints = append(constraints, constraint{len(w.Separations) + k, bound, nil})
		}
	}
	return constraints
}

// independent splits constraints into groups that share no activity.
func independent(activities int, constraints []constraint) [][]constraint {
	sets := newPartition(activities)
	for _, c := range constraints {
		for a := range c.activities {
			sets.unite(int(c.left[0]), int(a))
		}
	}
	var groups [][]constraint
	groupOf := map[int]int{}
	for _, c := range constraints {
		root := sets.find(int(c.left[0]))
		if _, known := groupOf[root]; !known {
			groupOf[root], groups = len(groups), append(groups, nil)
		}
		groups[groupOf[root]] = append(groups[groupOf[root]], c)
	}
	return groups
}

func (c constraint) activities(yield func(model.ActivityID) bool) {
	for _, side := range [][]model.ActivityID{c.left, c.right} {
		for _, a := range side {
			if !yield(a) {
				return
			}
		}
	}
}

func mentions(constraints []constraint) (n int) {
	for _, c := range constraints {
		n += len(c.left) + len(c.right)
	}
	return n
}
