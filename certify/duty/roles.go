package duty

import (
	"slices"

	"flowcert/model"
)

// role is a set of activities that bindings give to one user.
type role struct {
	activities []model.ActivityID
	domain     model.DomainID
	trusted    bool
	// sides are the sides of separations that it is on. Side k faces side k^1.
	sides []int

	user model.UserID
	// tried counts the eligible users already tried, and blame has the earlier roles that ruled them out.
	tried int
	blame []int
}

// rolesOf merges bound activities, and orders the roles so that each follows one that it is
// separated from. It reports false if no number of users could meet the constraints.
func rolesOf(w *model.Workflow, constraints []constraint) ([]*role, bool) {
	roles, roleOf, ok := mergeBound(w, constraints)
	if !ok {
		return nil, false
	}
	var members [][]*role
	for _, c := range constraints {
		if c.binds() {
			continue
		}
		for _, activities := range [][]model.ActivityID{c.left, c.right} {
			side := len(members)
			members = append(members, nil)
			for _, a := range activities {
				r := roleOf(a)
				if n := len(r.sides); n > 0 && r.sides[n-1] == side^1 {
					return nil, false
				} else if n == 0 || r.sides[n-1] != side {
					r.sides, members[side] = append(r.sides, side), append(members[side], r)
				}
			}
		}
	}
	return breadthFirst(roles, members), true
}

func mergeBound(w *model.Workflow, constraints []constraint) (roles []*role, roleOf func(model.ActivityID) *role, ok bool) {
	var activities []model.ActivityID
	index := map[model.ActivityID]int{}
	for _, c := range constraints {
		for a := range c.activities {
			if _, known := index[a]; !known {
				index[a], activities = len(activities), append(activities, a)
			}
		}
	}
	bound := newPartition(len(activities))
	for _, c := range constraints {
		if c.binds() {
			for _, a := range c.left {
				bound.unite(index[c.left[0]], index[a])
			}
		}
	}
	all := make([]role, len(activities))
	roleOf = func(a model.ActivityID) *role { return &all[bound.find(index[a])] }
	for _, a := range activities {
		r, activity := roleOf(a), &w.Activities[a]
		if r.activities == nil {
			r.domain, r.user, roles = activity.Domain, model.NoUser, append(roles, r)
		}
		if r.domain != activity.Domain {
			return nil, nil, false
		}
		r.activities, r.trusted = append(r.activities, a), r.trusted || activity.Trusted
	}
	return roles, roleOf, true
}

// breadthFirst starts from the roles with the most separations. It uses up members.
func breadthFirst(roles []*role, members [][]*role) []*role {
	slices.SortStableFunc(roles, func(a, b *role) int { return len(b.sides) - len(a.sides) })
	order := make([]*role, 0, len(roles))
	placed := make(map[*role]bool, len(roles))
	place := func(r *role) {
		if !placed[r] {
			placed[r], order = true, append(order, r)
		}
	}
	next := 0
	for _, r := range roles {
		for place(r); next < len(order); next++ {
			for _, side := range order[next].sides {
				for _, opponent := range members[side^1] {
					place(opponent)
				}
				members[side^1] = nil
			}
		}
	}
	return order
}
