package translate

import (
	"slices"

	"flowcert/model/bpmn/internal/control"
	"flowcert/model/bpmn/internal/source"
)

// findCatchers pairs the events that throw a link, fault or compensation with those that catch it.
func (t *translator) findCatchers() {
	catching := map[string][]*instance{}
	for _, i := range t.instances {
		for _, trigger := range i.Triggers {
			if !i.Throws() {
				catching[trigger.Kind] = append(catching[trigger.Kind], i)
			}
		}
	}
	for _, i := range t.instances {
		for _, trigger := range i.Triggers {
			if !i.Throws() || t.flow.exhausted() {
				break
			}
			t.flow.work += len(catching[trigger.Kind])
			switch trigger.Kind {
			case "link":
				i.catchers = append(i.catchers, t.linked(i, trigger, catching["link"])...)
			case "error", "escalation", "cancel":
				i.catchers = append(i.catchers, nearestCatchers(i, trigger, catching[trigger.Kind])...)
			}
			if trigger.Kind == "compensate" || trigger.Kind == "cancel" {
				i.undoes = append(i.undoes, compensated(i, trigger, catching["compensate"])...)
			}
		}
		for _, catcher := range slices.Concat(i.catchers, i.undoes) {
			catcher.thrown = true
		}
	}
}

func filter(list []*instance, keep func(*instance) bool) []*instance {
	var kept []*instance
	for _, i := range list {
		if keep(i) {
			kept = append(kept, i)
		}
	}
	return kept
}

// linked looks in the thrower's own scope, then in its process, then anywhere.
func (t *translator) linked(thrower *instance, link source.Trigger, candidates []*instance) []*instance {
	named := filter(candidates, func(i *instance) bool { return i.Trigger("link").Key == link.Key })
	for _, near := range []func(*instance) bool{
		func(i *instance) bool { return i.parent == thrower.parent },
		func(i *instance) bool { return i.frame == thrower.frame },
	} {
		if found := filter(named, near); len(found) > 0 {
			return found
		}
	}
	if len(named) > 0 {
		return named
	}
	// Some tools keep no names on links, and people word the two ends differently.
	found := filter(candidates, func(i *instance) bool { return i.frame == thrower.frame })
	t.assume(&thrower.Element, "No link has the name of the %s; it is taken to lead to any of the %d catching links of its process.", thrower, len(found))
	return found
}

// nearestCatchers goes outwards until an event is sure to catch the fault. One without a code catches
// all; a fault without a code may be any.
func nearestCatchers(thrower *instance, fault source.Trigger, candidates []*instance) []*instance {
	var found []*instance
	for scope := thrower.parent; scope != nil; scope = scope.parent {
		for _, handlers := range []bool{true, false} {
			here := filter(candidates, func(i *instance) bool {
				key := i.Trigger(fault.Kind).Key
				return watched(i) == scope && startsHandler(i) == handlers && !thrower.within(handlerOf(i)) &&
					(key == fault.Key || key == "" || fault.Key == "")
			})
			found = append(found, here...)
			if slices.ContainsFunc(here, func(i *instance) bool { return fault.Key != "" || i.Trigger(fault.Kind).Key == "" }) {
				return found
			}
		}
	}
	return found
}

func compensated(thrower *instance, trigger source.Trigger, candidates []*instance) []*instance {
	scope := thrower.parent
	for scope.ByEvent {
		scope = scope.parent
	}
	return filter(candidates, func(i *instance) bool {
		activity := watched(i)
		if activity == nil || thrower.within(handlerOf(i)) {
			return false
		}
		named := func(n *source.Node) bool { return activity.within(thrower.frame.instances[n]) }
		return slices.ContainsFunc(trigger.Activities, named) ||
			len(trigger.Activities) == 0 && activity.within(scope) && (activity != scope || startsHandler(i))
	})
}

// wireThrows leads what an event throws to one of the events that catch it.
func (t *translator) wireThrows(i *instance) {
	for _, handler := range i.undoes {
		t.graph.Link(i.main, handlerOf(handler).main, control.Message)
	}
	if len(i.undoes) > 0 {
		i.resumes = t.spare(i.main, "compensated")
		t.graph.Link(i.tail, i.resumes, control.Sequence)
		i.tail = i.resumes
	}
	from, catchers := i.tail, i.catchers
	if len(catchers) > 0 && len(i.decides.list) > 0 {
		t.chooseCatcher(i)
		catchers = nil
	} else if len(catchers) > 1 {
		from = t.graph.Helper(i.main, "caught")
		from.Chooses = true
		t.graph.Link(i.tail, from, control.Sequence)
	}
	for _, catcher := range catchers {
		t.graph.Link(from, arrival(catcher), control.Sequence)
	}
	if len(i.Out) > 0 && slices.ContainsFunc(i.catchers, interrupts) {
		// What follows never runs. It is kept as a possibility, so that its leaks are found too.
		choice := t.extend(i, "goes on")
		t.branch(choice, i.tail, t.opaque(i, "goes on", nil))
	}
}

// awaitCompensation lets what follows a compensation depend on whether its handlers come to an end.
func (t *translator) awaitCompensation(i *instance) {
	if i.resumes == nil {
		return
	}
	var handlers []*control.Node
	for _, handler := range i.undoes {
		handlers = append(handlers, handlerOf(handler).main)
	}
	if on := control.DecidedBy(t.graph.After(handlers...)); len(on) > 0 {
		t.graph.Hold(i.resumes, t.boundedBy(i, "Whether the compensation at the %s ends", on))
	}
}

// stopsToken reports whether a token that ends at the instance does not count towards the ordinary
// end of its scope.
func stopsToken(i *instance) bool {
	compensates := func(event *instance) bool {
		return event != nil && watched(event) != nil && event.Trigger("compensate") != nil
	}
	switch {
	case i.ByEvent:
		return slices.ContainsFunc(i.children, func(start *instance) bool { return startsHandler(start) && compensates(start) })
	case i.Throws():
		return endedScope(i) != nil || i.Trigger("link") != nil && len(i.catchers) > 0
	}
	return compensates(i) || slices.ContainsFunc(i.In, func(f *source.Flow) bool { return compensates(i.frame.instances[f.From]) })
}

// endedScope gives the outermost scope whose other work a throwing event cuts short, or nil.
func endedScope(i *instance) *instance {
	if !i.Throws() {
		return nil
	}
	var scope *instance
	for _, catcher := range filter(i.catchers, interrupts) {
		scope = watched(catcher) // they are listed from the inside out
	}
	switch {
	case scope != nil:
	case i.Trigger("error") != nil && len(i.catchers) == 0:
		for scope = i; scope.parent != nil; {
			scope = scope.parent
		}
	case i.Trigger("terminate") != nil, i.Trigger("cancel") != nil:
		scope = i.parent
		for scope.ByEvent {
			scope = scope.parent
		}
	}
	return scope
}
