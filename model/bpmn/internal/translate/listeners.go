package translate

import (
	"slices"

	"flowcert/model"
	"flowcert/model/bpmn/internal/effect"
	"flowcert/model/bpmn/internal/source"
)

// traceFlows reads the listeners of the flows out of a node, and what their conditions write.
func (t *translator) traceFlows(i *instance) {
	var tests effect.Value
	s := site{t, i, i.local.outer}
	for _, flow := range i.Out {
		tests = effect.Join(tests, flow.Effects.Tests[flow.Condition])
		if len(flow.Effects.Steps)+len(flow.Effects.Parts) == 0 {
			continue
		}
		r := &routine{}
		for _, to := range t.targets(i, flow.To) {
			// A flow has no label of its own, so it goes with the higher of its ends.
			if t.flows(i.domain.Text, to.domain.Text) {
				r.domain = to.domain
			}
		}
		for _, step := range flow.Effects.Steps {
			if step.When != effect.Item {
				s.run(r, step)
				continue
			}
			// A condition is evaluated only if those before it fail.
			step.Writes = slices.Clone(step.Writes)
			for k, w := range step.Writes {
				step.Writes[k].From = effect.Join(w.From, tests)
			}
			s.run(&i.late, step)
		}
		s.traceParts(&flow.Effects, &i.late, r)
		if i.onFlow == nil {
			i.onFlow = map[*source.Flow]*routine{}
		}
		i.onFlow[flow] = r
	}
}

// traceProcess gives a process's listeners to the nodes with which it begins and ends.
func (t *translator) traceProcess(process *instance, e *effect.Effects) {
	if len(e.Steps)+len(e.Parts) == 0 {
		return
	}
	nodes := filter(process.children, func(i *instance) bool { return i.host == nil && !i.ByEvent })
	first := filter(nodes, func(i *instance) bool { return i.Tag == "startEvent" })
	if len(first) == 0 {
		first = filter(nodes, func(i *instance) bool { return len(i.In) == 0 })
	}
	last := filter(process.children, func(i *instance) bool { return len(i.Out) == 0 })
	if len(first) == 0 || len(last) == 0 {
		first, last = process.children, process.children
	}
	var domain model.Word
	if label := t.agreed(process, elementsOf([]*source.Node{process.scope()}, process.scope().Pools)); label != nil {
		domain = *label
	}
	for k, i := range slices.Concat(first, last) {
		s, opens, r := site{t, i, process.inner}, k < len(first), &i.closing
		if opens {
			r = &i.opening
		}
		r.domain = domain
		part := effect.Effects{Engine: e.Engine, Parts: slices.DeleteFunc(slices.Clone(e.Parts), func(p effect.Part) bool {
			return p.Kind != effect.Unknown && p.When < effect.Work != opens || p.Kind == effect.Unknown && !opens
		})}
		for _, step := range e.Steps {
			if step.When < effect.Work == opens {
				s.run(r, step)
			}
		}
		s.traceParts(&part, r, r)
	}
}
