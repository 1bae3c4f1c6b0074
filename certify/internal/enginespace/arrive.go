package enginespace

import (
	"slices"

	"flowcert/certify/internal/enginefacts"
	"flowcert/model"
)

// move is an event of one activity, and the state after it.
type move struct {
	label
	to       snapshot
	confides bool
	// forward says that it cannot be part of a cycle of such moves.
	forward bool
}

func (s *Space) movesOf(at snapshot, a model.ActivityID) []move {
	if _, running := at.task(a); running {
		return s.steps(at, label{activity: a}, nil)
	}
	var moves []move
	for _, way := range s.WaysIn(at.tokens, a) {
		// It makes no difference to a hidden activity which token it takes first.
		if moves = append(moves, s.arrivals(at, a, way, nil)...); s.Hidden(a) {
			break
		}
	}
	return moves
}

// arrivals opens the activity, and takes an instant one through its step.
func (s *Space) arrivals(at snapshot, a model.ActivityID, way []model.ActivityID, given *model.Event) []move {
	taken := (&model.Arrival{CameBy: way}).Tokens(a)
	l := label{activity: a, arrives: true, from: taken[0].From, seen: s.seen(&at, a)}
	k, _ := at.task(a)
	at.tasks = slices.Concat(at.tasks[:k], []task{{a, 0, model.NoUser}}, at.tasks[k:])
	var moves []move
	for _, tokens := range s.remainders(at.tokens, taken) {
		at.tokens = tokens
		for _, opened := range s.cases(at, a) {
			if s.load(&opened, a); s.Activities[a].Instant() {
				moves = append(moves, s.steps(opened, l, given)...)
			} else {
				moves = append(moves, move{label: l, to: opened, forward: true})
			}
		}
	}
	if slices.ContainsFunc(taken, func(t model.Token) bool { return at.tokens.Copies(t) >= enginefacts.MaxCopies }) {
		for k := range moves {
			moves[k].forward = false
		}
	}
	return moves
}

// remainders gives the tokens that are left. A crowded flow may stay so.
func (s *Space) remainders(tokens enginefacts.Tokens, taken []model.Token) []enginefacts.Tokens {
	left := []enginefacts.Tokens{tokens.Take(taken)}
	for _, token := range taken {
		if tokens.Copies(token) > enginefacts.MaxCopies {
			for k := 0; k < len(left) && left[k].Copies(token) == enginefacts.MaxCopies && !s.Spent(); k++ {
				s.work += len(tokens)
				left = append(left, left[k].Put(token.From, token.To))
			}
		}
	}
	return left
}

func (s *Space) seen(at *snapshot, a model.ActivityID) string {
	var key []byte
	for _, i := range s.Activities[a].Reads {
		if !s.Hidden(a) && s.Exposed(i) {
			key = enginefacts.AppendNumbers(key, int(s.get(at, store, i).value))
		}
	}
	return string(key)
}

// load fills the memory of an activity that opens.
func (s *Space) load(at *snapshot, a model.ActivityID) {
	for _, i := range s.Activities[a].Documents {
		switch {
		case s.private(a, i):
			c := s.get(at, a, i)
			c.unsaved = false
			s.set(at, a, i, c)
		case holds(s.Inspects(a), i):
			s.set(at, a, i, s.get(at, store, i))
		case s.Relevant(i):
			s.set(at, a, i, content{})
		}
	}
}

// private reports whether the activity uses a document that it does not read, and so has as it left it.
func (s *Space) private(a model.ActivityID, i model.DocumentID) bool {
	return holds(s.Inspects(a), i) && !holds(s.Activities[a].Reads, i)
}

// close ends a running activity: it stores what it has changed, and passes tokens to the targets.
func (s *Space) close(at *snapshot, a model.ActivityID, last *model.Step, targets []model.ActivityID) {
	for _, i := range s.Activities[a].Documents {
		if !s.Relevant(i) {
			continue
		}
		own, stored := s.get(at, a, i), s.get(at, store, i)
		if own.unsaved {
			stored, own.unsaved, stored.unsaved = own, false, false
		}
		if s.loose(a, i) && !slices.ContainsFunc(last.Set, func(set model.Assignment) bool { return set.Document == i }) {
			stored.open = true
		}
		if !s.private(a, i) {
			own = s.inBase(a, i)
		}
		s.set(at, store, i, stored)
		s.set(at, a, i, own)
	}
	k, _ := at.task(a)
	at.tasks, at.tokens = slices.Concat(at.tasks[:k], at.tasks[k+1:]), at.tokens.Put(a, targets...)
}

func holds[T ~int](ascending []T, x T) bool {
	_, found := slices.BinarySearch(ascending, x)
	return found
}
