package translate

import (
	"slices"

	"flowcert/model"
	"flowcert/model/bpmn/internal/condition"
	"flowcert/model/bpmn/internal/source"
)

// traceHandover settles what a call hands to its callee. A process that the project holds may have what
// any of its activities is cleared for; one that it does not hold is in the call's own domain.
func (t *translator) traceHandover(i *instance) {
	if i.Class != source.Call {
		return
	}
	handed, e := &documentSet{}, &i.Effects
	site{t, i, i.local}.read(handed, e.Shows)
	switch {
	case i.Content != nil && e.Engine == "spiff" && len(i.Content.Inputs) > 0:
		t.flow.add(handed, t.documentsOf(i.Content.Inputs)...)
	case e.PassesAll:
		t.takeAll(handed, i.local)
	}
	starts := i.callees
	if i.Content == nil {
		t.flow.include(&i.reads, handed)
	} else {
		starts = filter(i.children, func(child *instance) bool { return len(child.In) == 0 && child.host == nil && !child.ByEvent })
	}
	for _, start := range starts {
		if top := t.clearedForMost(start.parent); top != nil && start.arrival.domain.Text == "" {
			start.arrival.domain = top.domain
		}
		if start.arrival.domain.Text != "" {
			t.flow.include(&start.arrival.reads, handed)
		}
	}
}

// clearedForMost gives a node inside a process to whose domain those of all the others flow, or nil.
func (t *translator) clearedForMost(process *instance) *instance {
	inside := process.descendants()[1:]
	t.flow.work += len(inside)
	top := inside[0]
	for _, i := range inside {
		if t.flows(top.domain.Text, i.domain.Text) {
			top = i
		}
	}
	if slices.ContainsFunc(inside, func(i *instance) bool { return !t.flows(i.domain.Text, top.domain.Text) }) {
		return nil
	}
	return top
}

// unsetAt reports whether a document cannot have a value yet while an instance runs.
func (t *translator) unsetAt(i *instance, d *condition.Document) bool {
	writers := t.writers[d]
	return len(writers) > 0 && !t.of[d].preset && !slices.ContainsFunc(writers, func(w *instance) bool { return !t.comesAfter(w, i) })
}

// comesAfter reports whether one instance can begin only once another is over for good.
func (t *translator) comesAfter(later, earlier *instance) bool {
	for at := earlier; at.parent != nil; at = at.parent {
		if t.flow.work++; later.within(at) {
			return false
		}
		if later.within(at.parent) {
			for later.parent != at.parent && later.parent != nil {
				later = later.parent
			}
			return t.following(at)[later]
		}
	}
	return false
}

// following gives the nodes beside an instance to which every way leads through it. It gives none if
// the instance may run twice.
func (t *translator) following(i *instance) map[*instance]bool {
	if i.follows != nil {
		return i.follows
	}
	i.follows = map[*instance]bool{}
	for at := i; at.parent != nil; at = at.parent {
		if !t.runsOnce(at) {
			return i.follows
		}
	}
	var queue []*instance
	for _, n := range i.parent.children {
		i.follows[n] = true
		if len(n.In) == 0 && (n.host == nil || n.host == i) || slices.ContainsFunc(n.In, func(f *source.Flow) bool { return f.From == nil || f.From.Parent != n.Parent }) {
			queue = append(queue, n)
		}
	}
	for ; len(queue) > 0; queue = queue[1:] {
		if n := queue[0]; i.follows[n] && n != i {
			i.follows[n], queue = false, append(queue, n.boundaries()...)
			for _, flow := range n.Out {
				queue = append(queue, t.targets(n, flow.To)...)
			}
		}
		t.flow.work++
	}
	i.follows[i] = false
	return i.follows
}

// runsOnce reports whether at most one token comes to an instance each time that its scope runs.
func (t *translator) runsOnce(i *instance) bool {
	forks, merges, seen := false, false, map[*instance]bool{i: true}
	for queue := []*instance{i}; len(queue) > 0; queue = queue[1:] {
		n := queue[0]
		if t.flow.work++; n.host != nil || n.ByEvent || n.thrown || n == i && n.Loop != nil {
			return false
		}
		forks = forks || n != i && len(n.Out) > 1 && n.Tag != "exclusiveGateway"
		merges = merges || len(n.In) > 1 && n.Tag != "parallelGateway"
		for _, flow := range n.In {
			from := n.frame.instances[flow.From]
			if from == nil || from == i || len(from.In) == 0 && from.Tag != "startEvent" && len(i.parent.children) > 1 && merges {
				return false
			}
			if !seen[from] {
				seen[from], queue = true, append(queue, from)
			}
		}
	}
	return !forks || !merges
}

// wireArrival lets a called process read what it is handed, unless it may see everything.
func (t *translator) wireArrival(i *instance) {
	own := i.arrival.domain.Text
	if own != "" && slices.ContainsFunc(t.policy.Domains, func(d model.DomainSpec) bool { return !t.flows(d.Name.Text, own) }) {
		t.runBefore(i, &i.arrival, "is handed")
	}
}
