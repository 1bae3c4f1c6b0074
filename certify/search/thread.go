package search

import (
	"slices"

	"flowcert/certify/proof"
	"flowcert/model"
)

// thread is a set of activities that pass a single token, which comes from its head.
type thread struct {
	*precedence
	head   model.ActivityID
	number int
	// members gives for a join the predecessor from which it takes the token.
	members map[model.ActivityID]model.ActivityID
	// early, if set, holds the activities whose levels lie below all others.
	early map[model.ActivityID]bool
}

func (p *precedence) threadFrom(head model.ActivityID) *thread {
	return &thread{precedence: p, head: head, members: map[model.ActivityID]model.ActivityID{}}
}

// newThread begins at the last activity that lies on all ways to both, and starts or runs once.
func (p *precedence) newThread(a, b model.ActivityID) *thread {
	for head := a; head != noActivity; head = p.order.immediate[head] {
		if *p.budget--; (head == b || p.order.before(head, b)) && (p.once(head) || p.flow.Activities[head].Start) {
			return p.threadFrom(head)
		}
	}
	return nil
}

func (t *thread) level(id model.ActivityID) int {
	if t.early != nil && !t.early[id] {
		return len(t.levels) + t.levels[id]
	}
	return t.levels[id]
}

func (t *thread) strand(id model.ActivityID) proof.Strand {
	via := slices.Index(t.flow.Activities[id].Awaits(), t.members[id])
	return proof.Strand{Head: t.head, Number: t.number, Level: t.level(id), Via: max(via, 0)}
}

func (t *thread) has(id model.ActivityID) bool {
	_, member := t.members[id]
	return member
}

// feeders lists the members from which a member takes the token.
func (t *thread) feeders(id model.ActivityID) []model.ActivityID {
	switch a := &t.flow.Activities[id]; {
	case id == t.head && !a.Start:
		return nil
	case len(a.Awaits()) > 0:
		return slices.DeleteFunc([]model.ActivityID{t.members[id]}, func(p model.ActivityID) bool { return !t.runs(p) })
	}
	return t.predecessors(id)
}

// grow adds the activities with the ways to them. If a second token would come in, it changes nothing.
func (t *thread) grow(targets ...model.ActivityID) bool {
	var added []model.ActivityID
	ok := true
	for _, target := range targets {
		for stack := []model.ActivityID{target}; ok && len(stack) > 0; {
			id := stack[len(stack)-1]
			if stack = stack[:len(stack)-1]; t.has(id) {
				continue
			}
			*t.budget--
			ok = *t.budget > 0 && t.levels[id] >= t.levels[t.head] && (id == t.head || !t.flow.Activities[id].Start)
			t.members[id], added = t.nearestWay(id), append(added, id)
			stack = append(stack, t.feeders(id)...)
		}
	}
	if !ok || slices.ContainsFunc(added, t.afterFork) {
		for _, id := range added {
			delete(t.members, id)
		}
		return false
	}
	if len(added) == len(t.members) {
		t.number = t.count
		t.count++
	}
	for _, id := range added {
		t.threads[id] = append(t.threads[id], t)
	}
	return true
}

// nearestWay picks the predecessor of a join that lies after the latest member.
func (t *thread) nearestWay(join model.ActivityID) model.ActivityID {
	best, latest := noActivity, -1
	for _, p := range t.flow.Activities[join].Awaits() {
		above := p
		for ; above != noActivity && above != t.head && !t.has(above); *t.budget-- {
			above = t.order.immediate[above]
		}
		level := 0
		if above != noActivity {
			level = t.levels[above]
		}
		if level > latest {
			best, latest = p, level
		}
	}
	return best
}

// afterFork reports whether a member takes the token from one that gives it to another member too.
func (t *thread) afterFork(id model.ActivityID) bool {
	return slices.ContainsFunc(t.feeders(id), func(p model.ActivityID) bool {
		return slices.ContainsFunc(t.flow.Activities[p].Next, func(b model.ActivityID) bool {
			return b != id && t.has(b) && slices.Contains(t.feeders(b), p)
		})
	})
}
