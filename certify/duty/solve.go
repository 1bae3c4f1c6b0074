package duty

import (
	"slices"

	"flowcert/model"
)

type outcome int

const (
	met        outcome = iota
	shortage           // there are too few users
	impossible         // for any number of users
	gaveUp
)

// solver colours roles with users, by backtracking that jumps back to the cause of a dead end.
type solver struct {
	workflow *model.Workflow
	work     int
	// cleared has each domain's users, the untrusted first, and untrusted counts those.
	cleared   [][]model.UserID
	untrusted []int
	// users is the assignment. Each successful search writes its part.
	users []model.UserID

	// The state of a search: how many roles each user has, and the first role to put a user on a side.
	load    []int
	holders map[seat]int
}

type seat struct {
	side int
	user model.UserID
}

func newSolver(w *model.Workflow, work int) *solver {
	s := &solver{
		workflow: w, work: work,
		cleared: make([][]model.UserID, len(w.Domains)), untrusted: make([]int, len(w.Domains)),
		users: make([]model.UserID, len(w.Activities)), load: make([]int, len(w.Users)), holders: map[seat]int{},
	}
	for _, trusted := range []bool{false, true} {
		for u, user := range w.Users {
			if user.Trusted == trusted {
				s.cleared[user.Clearance] = append(s.cleared[user.Clearance], model.UserID(u))
				if !trusted {
					s.untrusted[user.Clearance]++
				}
			}
		}
	}
	return s
}

func (s *solver) eligible(d model.DomainID, trusted bool) []model.UserID {
	if trusted {
		return s.cleared[d][s.untrusted[d]:]
	}
	return s.cleared[d]
}

// solveWithin is solve with no more than the given part of the work that is left.
func (s *solver) solveWithin(constraints []constraint, work int) outcome {
	rest := s.work - work
	s.work = work
	defer func() { s.work += rest }()
	return s.solve(constraints)
}

func (s *solver) solve(constraints []constraint) outcome {
	s.work -= 4 * (1 + mentions(constraints))
	roles, ok := rolesOf(s.workflow, constraints)
	if !ok {
		return impossible
	}
	result := s.colour(roles)
	for k, r := range roles {
		if result == met {
			for _, a := range r.activities {
				s.users[a] = r.user
			}
		}
		s.release(r, k)
	}
	return result
}

func (s *solver) colour(roles []*role) outcome {
	for k := 0; k < len(roles); {
		if s.work < 0 {
			return gaveUp
		}
		if s.takeNextUser(roles[k], k) {
			k++
			continue
		}
		blame := roles[k].blame
		if len(blame) == 0 {
			return shortage
		}
		culprit := slices.Max(blame)
		for ; k > culprit; k-- {
			s.release(roles[k], k)
			roles[k].tried, roles[k].blame = 0, nil
		}
		r := roles[culprit]
		s.release(r, culprit)
		r.blame = append(r.blame, blame...)
		s.work -= len(r.blame)
		slices.Sort(r.blame)
		r.blame = slices.Compact(r.blame)
		r.blame = r.blame[:len(r.blame)-1] // the culprit itself
	}
	return met
}

// takeNextUser gives the role at a position the next user that no separation rules out.
func (s *solver) takeNextUser(r *role, position int) bool {
	users := s.eligible(r.domain, r.trusted)
	firstTrusted := len(users) - len(s.eligible(r.domain, true))
	for r.tried < len(users) {
		u := users[r.tried]
		// Idle users of equal trust are interchangeable, so only the first of them is tried.
		switch {
		case s.load[u] > 0:
			r.tried++
		case r.tried < firstTrusted:
			r.tried = firstTrusted
		default:
			r.tried = len(users)
		}
		s.work -= 1 + len(r.sides)
		if opponent, found := s.earliestOpponent(r, u); found {
			r.blame = append(r.blame, opponent)
			continue
		}
		r.user = u
		s.load[u]++
		for _, side := range r.sides {
			if _, held := s.holders[seat{side, u}]; !held {
				s.holders[seat{side, u}] = position
			}
		}
		return true
	}
	return false
}

func (s *solver) earliestOpponent(r *role, u model.UserID) (position int, found bool) {
	for _, side := range r.sides {
		if holder, held := s.holders[seat{side ^ 1, u}]; held && (!found || holder < position) {
			position, found = holder, true
		}
	}
	return position, found
}

func (s *solver) release(r *role, position int) {
	if r.user == model.NoUser {
		return
	}
	for _, side := range r.sides {
		if s.holders[seat{side, r.user}] == position {
			delete(s.holders, seat{side, r.user})
		}
	}
	s.load[r.user]--
	r.user = model.NoUser
}
