package translate

import (
	"strings"

	"flowcert/model"
	"flowcert/model/bpmn/internal/condition"
	"flowcert/model/bpmn/internal/effect"
	"flowcert/model/bpmn/internal/source"
)

var guessKinds = map[effect.Kind]model.GuessKind{
	effect.Delegate: model.GuessDelegate, effect.Bean: model.GuessDelegate, effect.Worker: model.GuessWorker,
	effect.Resource: model.GuessScript, effect.Unread: model.GuessScript, effect.Form: model.GuessForm,
	effect.Decision: model.GuessTable, effect.Callee: model.GuessCallee, effect.Unknown: model.GuessExtension,
}

var workerClients = map[string]source.Client{"camunda7": source.ExternalTask, "camunda8": source.ZeebeWorker, "flowable": source.FlowableWorker}

// traceParts lists the code that cannot be seen, and lets it do all that it may.
func (s site) traceParts(e *effect.Effects, early, late *routine) {
	i := s.i
	for _, part := range e.Parts {
		receiver, _, isMethod := strings.Cut(part.Name, ".")
		if s.flow.exhausted() || part.Kind == effect.Callee && i.Content != nil ||
			part.Kind == effect.Bean && isMethod && !part.Gets.All && s.isVariable(receiver) {
			continue
		}
		guess := source.Guess{Kind: guessKinds[part.Kind], Name: part.Name, Position: part.Position}
		if part.Kind == effect.Worker {
			guess.Client = workerClients[e.Engine]
		}
		i.guesses = append(i.guesses, guess)
		r := late
		if part.When < effect.Work || part.Kind == effect.Unknown && len(i.children) > 0 {
			r = early
		}
		switch {
		case part.Kind == effect.Form:
			s.flow.add(&i.reads, s.names.Mentioned(part.Text)...)
		case !isUnread(part):
			s.read(&r.reads, part.Gets)
			s.flow.include(&i.all, &r.reads)
		case !s.statesAll(i):
			s.traceUnread(part, r)
		}
	}
}

func (s site) isVariable(name string) bool {
	return !s.lookUp(s.in, effect.Ref{Name: name, Loose: true}).unknown() || s.mentioned[name]
}

// isUnread reports whether a part may write variables that nothing lists.
func isUnread(part effect.Part) bool {
	return part.Kind == effect.Unknown || part.Kind == effect.Unread || part.Gets.All
}

// statesAll reports whether the policy says both what an instance reads and what it writes.
func (t *translator) statesAll(i *instance) bool {
	own := t.label(&i.Element)
	return own.Reads != nil && own.Writes != nil
}

func (t *translator) unreadWrites(i *instance, part effect.Part) []effect.Write {
	var writes []effect.Write
	switch {
	case !isUnread(part) || t.statesAll(i):
	case part.Gets.All:
		writes = []effect.Write{{Any: true, To: effect.Ref{Anywhere: true}}}
	default:
		for _, ref := range part.Gets.Refs {
			writes = append(writes, effect.Write{To: effect.Ref{Name: ref.Name, Loose: true, Anywhere: true}})
		}
	}
	return writes
}

// traceUnread lets a part read and write all that it names or is handed.
func (s site) traceUnread(part effect.Part, r *routine) {
	i, from := s.i, &documentSet{}
	s.flow.work += len(part.Text) / 8
	named := s.names.Mentioned(part.Text)
	s.flow.add(from, named...)
	s.read(from, effect.Value{Refs: part.Gets.Refs, All: part.Gets.All})
	if s.flow.include(&i.hidden, from); s.in == i.local {
		s.flow.include(&i.reads, from)
		s.flow.include(from, &i.reads)
		s.flow.add(from, i.writes...)
	}
	s.flow.include(&i.all, from)
	for _, w := range s.unreadWrites(i, part) {
		for _, to := range s.targetsOf(i, s.in, w) {
			if to.variable == nil {
				named = append(named, to.declared)
			} else if to.document != nil {
				named = append(named, to.document)
			}
		}
	}
	for _, d := range condition.Union(named) {
		r.sets = append(r.sets, &assignment{to: d, from: from, maybe: true})
		s.flow.add(&i.all, d)
		i.hiddenWrites = append(i.hiddenWrites, d)
	}
}
