package project

import (
	"maps"
	"slices"

	"flowcert/model/bpmn/internal/dmn"
	"flowcert/model/bpmn/internal/effect"
)

// resolveDecision reads each decision that a task may call, and reports whether it is sure to call
// no other.
func (r *reader) resolveDecision(s site, part effect.Part) bool {
	ids := []string{part.Name}
	pattern, isComputed := computed(part.Name)
	if isComputed {
		ids = slices.DeleteFunc(slices.Sorted(maps.Keys(r.decisions)), func(id string) bool { return !pattern.Allows(id) })
	}
	x, found := s.diagram.xmlOf(s.Element), false
	mapper, mustHit := setting(x, "mapDecisionResult"), property(x, "decisionTaskThrowErrorOnNoHits")
	call := dmn.Call{Single: mapper == "singleEntry" || mapper == "singleResult", MustHit: mustHit != "" && mustHit != "false"}
	for _, id := range ids {
		decision := r.decision(id)
		if decision == nil {
			continue
		}
		if r.evaluators[s.Engine] == nil {
			r.evaluators[s.Engine] = &dmn.Evaluator{Engine: s.Engine, Find: r.decision}
		}
		result, err := r.evaluators[s.Engine].Evaluate(decision, call)
		if r.failed(err) || !r.affords(s, len(result.Outputs)*(1+len(result.Reads.Refs))) {
			return false
		}
		t := tableCall{s, result, id, setting(x, "resultVariable"), mapper, !isComputed}
		t.apply()
		found = true
	}
	return found && !isComputed
}

func (r *reader) decision(id string) *dmn.Decision {
	found, known := r.decisions[id]
	if known {
		r.use(found.file, kindTable)
	}
	return found.it
}

// resultWrites fills Camunda's result variable: with the one output, or with a field for each.
func (t tableCall) resultWrites(w effect.Write) []effect.Write {
	outputs, whole := t.result.Outputs, t.result.On()
	w.From.Result = false
	readsItself := slices.ContainsFunc(whole.Refs, func(ref effect.Ref) bool { return ref.Name == w.To.Name })
	isRecord := t.mapper == "singleResult" || t.Engine == "camunda8" && len(outputs) > 1 && !t.result.Many
	switch {
	case len(outputs) == 1 && !t.result.Many && (t.mapper == "singleEntry" || t.Engine == "camunda8"):
		return []effect.Write{write(w, outputs[0])}
	case readsItself || len(outputs) < 2 && !isRecord || slices.ContainsFunc(outputs, func(o dmn.Output) bool { return o.Name == "" }):
		w.From = effect.Join(w.From, whole)
		return []effect.Write{w}
	}
	writes := []effect.Write{w}
	for _, o := range outputs {
		field := w
		if field.To.Path = append(slices.Clip(w.To.Path), o.Name); !isRecord || t.result.Many {
			o.Logic, o.Type = nil, w.Type
		}
		writes = append(writes, write(field, o))
	}
	return writes
}

func write(w effect.Write, o dmn.Output) effect.Write {
	w.To.Position, w.From, w.Logic, w.Type = o.Position, effect.Join(w.From, o.On), o.Logic, o.Type
	return w
}

// outputWrites sets a variable for each output, as Flowable and SpiffWorkflow do. One for which no
// rule matches keeps its value.
func (t tableCall) outputWrites() []effect.Write {
	whole := t.result.On()
	var first, last []effect.Write
	if t.result.Many && t.Engine == "flowable" {
		first = append(first, effect.Write{To: effect.Ref{Name: t.id}, From: whole, Maybe: true})
	}
	reads := func(o dmn.Output, name string) bool {
		return slices.ContainsFunc(o.On.Refs, func(ref effect.Ref) bool { return ref.Name == effect.Named(name).Name })
	}
	for k, o := range t.result.Outputs {
		others := slices.Delete(slices.Clone(t.result.Outputs), k, k+1)
		// Such an output may see the old value of the other or the new one.
		if slices.ContainsFunc(others, func(other dmn.Output) bool { return reads(o, other.Name) }) {
			o.On, o.Logic = whole, nil
		}
		if !t.certain {
			o.Logic, o.Type.Kind, o.On.Result = nil, "", true
		}
		w := write(effect.Write{To: effect.Named(o.Name), Maybe: o.CanLack || t.result.Many || !t.certain}, o)
		switch {
		case o.Name == "":
		case slices.ContainsFunc(others, func(other dmn.Output) bool { return reads(other, o.Name) }):
			last = append(last, w)
		default:
			first = append(first, w)
		}
	}
	return append(first, last...)
}
