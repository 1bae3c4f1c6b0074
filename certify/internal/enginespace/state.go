package enginespace

import (
	"cmp"
	"slices"

	"flowcert/certify/internal/enginefacts"
	"flowcert/model"
)

// snapshot is a state of the engine. Its cells and takers are only those that differ from the space's
// base and still matter, so that it stays small in a large workflow. Its lists are ordered, and never
// changed in place.
type snapshot struct {
	tokens enginefacts.Tokens
	tasks  []task
	cells  []cell
	takers []taker
}

// task is a running activity.
type task struct {
	activity model.ActivityID
	location model.Location
	user     model.UserID
}

type taker struct {
	activity model.ActivityID
	user     model.UserID
}

// store owns the cells that are in no activity's memory.
const store model.ActivityID = -1

type cell struct {
	owner, document int32
	content
}

type content struct {
	value int32 // indexes Space.values
	// open says that it may as well hold any value of the document's type.
	open    bool
	unsaved bool
}

// anything is any value, or none.
var anything = content{open: true}

func (s *Space) exactly(v model.Value) content {
	number, known := s.numberOf[v]
	if !known {
		number = int32(len(s.values))
		s.numberOf[v], s.values = number, append(s.values, v)
	}
	return content{value: number}
}

func (at *snapshot) find(owner model.ActivityID, i model.DocumentID) (int, bool) {
	return slices.BinarySearchFunc(at.cells, cell{owner: int32(owner), document: int32(i)}, func(c, d cell) int {
		return int(cmp.Or(c.owner-d.owner, c.document-d.document))
	})
}

func (s *Space) get(at *snapshot, owner model.ActivityID, i model.DocumentID) content {
	if k, found := at.find(owner, i); found {
		return at.cells[k].content
	}
	return s.inBase(owner, i)
}

func (s *Space) inBase(owner model.ActivityID, i model.DocumentID) content {
	key := cell{owner: int32(owner), document: int32(i)}
	c, known := s.based[key]
	switch {
	case known:
		return c
	case owner == store:
		c = s.exactly(s.Base.Value(i))
	default:
		task := s.Base.Task(owner)
		c = s.exactly(s.Activities[owner].Recall(task.State)(i))
		c.unsaved = slices.Contains(task.Unsaved, i)
	}
	s.based[key] = c
	return c
}

func (s *Space) set(at *snapshot, owner model.ActivityID, i model.DocumentID, c content) {
	k, found := at.find(owner, i)
	if !found && c == s.inBase(owner, i) {
		return
	}
	s.work += 1 + len(at.cells)/32
	before, after := at.cells[:k], at.cells[k:]
	if found {
		after = after[1:]
	}
	if c == s.inBase(owner, i) {
		at.cells = slices.Concat(before, after)
	} else {
		at.cells = slices.Concat(before, []cell{{int32(owner), int32(i), c}}, after)
	}
}

func (at *snapshot) task(a model.ActivityID) (int, bool) {
	return slices.BinarySearchFunc(at.tasks, a, func(t task, a model.ActivityID) int { return int(t.activity - a) })
}

// active lists the activities that run or have a token.
func (at *snapshot) active() []model.ActivityID {
	activities := slices.Collect(at.tokens.Targets())
	for _, t := range at.tasks {
		activities = append(activities, t.activity)
	}
	slices.Sort(activities)
	return slices.Compact(activities)
}

// floor is the lowest rank at which anything can still happen.
func (s *Space) floor(at *snapshot) int {
	floor := s.Floor(at.tokens)
	for _, t := range at.tasks {
		floor = min(floor, s.Rank[t.activity])
	}
	return floor
}

// intern forgets what no longer matters, and numbers the state.
func (s *Space) intern(at snapshot) State {
	at.tokens = without(at.tokens, func(t model.Token) bool { return !s.Bears(t.To) })
	at.tasks = without(at.tasks, func(t task) bool { return !s.Bears(t.activity) })
	floor := s.floor(&at)
	at.cells = without(at.cells, func(c cell) bool {
		return s.LastUse[c.document] < floor || c.owner != int32(store) && s.Rank[c.owner] < floor
	})
	at.takers = without(at.takers, func(t taker) bool { return s.LastRival(t.activity) < floor })
	key := enginefacts.AppendNumbers(at.tokens.Key(s.key[:0]), len(at.tasks), len(at.takers))
	for _, t := range at.tasks {
		key = enginefacts.AppendNumbers(key, int(t.activity), int(t.location), int(t.user))
	}
	for _, t := range at.takers {
		key = enginefacts.AppendNumbers(key, int(t.activity), int(t.user))
	}
	for _, c := range at.cells {
		key = enginefacts.AppendNumbers(key, int(c.owner), int(c.document), int(c.value)<<2|bit(c.open)<<1|bit(c.unsaved))
	}
	s.key, s.work = key, s.work+8+len(key)/8
	id, known := s.stateOf[string(key)]
	if !known {
		id = State(len(s.states))
		s.stateOf[string(key)], s.states = id, append(s.states, &state{snapshot: at})
	}
	return id
}

func without[T any](list []T, gone func(T) bool) []T {
	if !slices.ContainsFunc(list, gone) {
		return list
	}
	return slices.DeleteFunc(slices.Clone(list), gone)
}

func bit(b bool) int {
	if b {
		return 1
	}
	return 0
}
