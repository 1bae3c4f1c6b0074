package runplan

import (
	"slices"

	"flowcert/model"
)

// maxBacktracks bounds the search for users.
const maxBacktracks = 10_000

// duties indexes the duty constraints by activity. Its groups are the sides of the separations,
// with the other side at index^1, and then the bindings.
type duties struct {
	groups   map[model.ActivityID][]int
	sides    int
	eligible map[clearance][]model.UserID
}

type clearance struct {
	domain  model.DomainID
	trusted bool
}

func (p *Planner) dutyIndex() *duties {
	if p.duties != nil {
		return p.duties
	}
	d := &duties{groups: map[model.ActivityID][]int{}, sides: 2 * len(p.w.Separations), eligible: map[clearance][]model.UserID{}}
	group := 0
	add := func(activities []model.ActivityID) {
		for _, a := range activities {
			d.groups[a] = append(d.groups[a], group)
		}
		group++
		p.Steps += len(activities) / 4
	}
	for _, separation := range p.w.Separations {
		add(separation.Left)
		add(separation.Right)
	}
	for _, binding := range p.w.Bindings {
		add(binding.Activities)
	}
	p.duties = d
	return d
}

// Eligible lists the users who may take the activity.
func (p *Planner) Eligible(a model.ActivityID) []model.UserID {
	index, needed := p.dutyIndex(), clearance{p.w.Activities[a].Domain, p.w.Activities[a].Trusted}
	users, ok := index.eligible[needed]
	if !ok {
		for u := range model.UserID(len(p.w.Users)) {
			if p.w.MayTake(u, a) {
				users = append(users, u)
			}
		}
		index.eligible[needed] = users
	}
	return users
}

func (p *Planner) anyUser(a model.ActivityID) model.UserID {
	if users := p.Eligible(a); len(users) > 0 {
		return users[0]
	}
	return model.NoUser
}

// roster counts who has taken the activities of each group.
type roster struct {
	*duties
	members map[membership]int
	sizes   map[int]int
}

type membership struct {
	group int
	user  model.UserID
}

func (p *Planner) newRoster() roster {
	return roster{p.dutyIndex(), map[membership]int{}, map[int]int{}}
}

func (r roster) record(a model.ActivityID, u model.UserID, change int) {
	for _, group := range r.groups[a] {
		r.members[membership{group, u}] += change
		r.sizes[group] += change
	}
}

// admit records that the user takes the activity, unless that breaks a constraint.
func (r roster) admit(a model.ActivityID, u model.UserID) bool {
	r.record(a, u, 1)
	broken := slices.ContainsFunc(r.groups[a], func(group int) bool {
		if group < r.sides {
			return r.members[membership{group ^ 1, u}] > 0
		}
		return r.members[membership{group, u}] < r.sizes[group]
	})
	if broken {
		r.record(a, u, -1)
	}
	return !broken
}

// Staff gives users to those of the attended activities that a duty constraint names, by
// backtracking. If it fails, it gives the activity at which it did, and otherwise None.
func (p *Planner) Staff(attended []model.ActivityID) (map[model.ActivityID]model.UserID, model.ActivityID) {
	roster, users := p.newRoster(), map[model.ActivityID]model.UserID{}
	constrained := slices.DeleteFunc(slices.Clone(attended), func(a model.ActivityID) bool { return len(roster.groups[a]) == 0 })
	tried := make([]int, len(constrained))
	k, furthest := 0, 0
	for backtracks := 0; 0 <= k && k < len(constrained) && backtracks < maxBacktracks; p.Steps++ {
		a := constrained[k]
		if eligible := p.Eligible(a); tried[k] < len(eligible) {
			if tried[k]++; roster.admit(a, eligible[tried[k]-1]) {
				users[a] = eligible[tried[k]-1]
				k, furthest = k+1, max(furthest, k+1)
			}
			continue
		}
		if tried[k], k, backtracks = 0, k-1, backtracks+1; k >= 0 {
			roster.record(constrained[k], users[constrained[k]], -1)
		}
	}
	if k < len(constrained) {
		return users, constrained[furthest]
	}
	return users, None
}

func (r *Route) staff() bool {
	var attended []model.ActivityID
	for k, v := range r.visits {
		if v.watches || r.latest[v.id] != k || !r.w.Activities[v.id].Attended() {
			continue
		}
		if attended = append(attended, v.id); r.anyUser(v.id) == model.NoUser {
			r.detours.close(edge{v.id, None})
			return false
		}
	}
	var unstaffed model.ActivityID
	if r.users, unstaffed = r.Staff(attended); unstaffed != None && r.MustObey {
		r.detours.close(edge{unstaffed, None})
		return false
	}
	return true
}
