package translate

import (
	"sync"

	"flowcert/model"
	"flowcert/model/bpmn/internal/condition"
	"flowcert/model/bpmn/internal/policy"
	"flowcert/model/bpmn/internal/source"
)

// mostWideReads bounds the reads that widening adds. Past it, one document for each confidential
// domain stands in for a scope, so that a trial costs about as much as the translation itself.
const mostWideReads = 5_000

// widener translates a diagram again, with some guesses at their worst.
type widener struct {
	busy    sync.Mutex // a translation respells the policy's domains in place
	diagram *source.Diagram
	policy  *policy.Policy
	guesses []guessKey
	scopes  map[string]*scope // by process
}

// widening is one such translation.
type widening struct {
	*widener
	chosen   map[guessKey]bool
	standIn  bool
	standIns map[string]*condition.Document // by domain
	sets     map[*source.Node]*documentSet  // by process
}

// Widen implements [model.Widener].
func (w *widener) Widen(guesses []int) (*model.Workflow, error) {
	w.busy.Lock()
	defer w.busy.Unlock()
	t := newTranslator(w.diagram, w.policy)
	t.widening = &widening{widener: w, chosen: map[guessKey]bool{}, standIns: map[string]*condition.Document{}, sets: map[*source.Node]*documentSet{}}
	for _, k := range guesses {
		t.widening.chosen[w.guesses[k]] = true
	}
	for _, s := range w.scopes {
		t.widening.standIn = t.widening.standIn || len(s.documents)*len(guesses) > mostWideReads
	}
	result, err := t.run()
	if err != nil {
		return nil, err
	}
	return model.Compile(result.Spec)
}

// widened gives the scope of a part if the guess about the element is at its worst, and else nothing.
func (t *translator) widened(section string, e *source.Element, part *instance) []*documentSet {
	if t.widening == nil || !t.widening.chosen[guessKey{section, e.ID}] {
		return nil
	}
	return []*documentSet{t.scopeSet(processOf(part.Node))}
}

// widen is for the guesses that are made once the sets are complete.
func (t *translator) widen(section string, i *instance, list documents) documents {
	for _, set := range t.widened(section, &i.Element, i) {
		list = condition.Union(list, set.list)
	}
	return list
}

func (t *translator) scopeSet(process *source.Node) *documentSet {
	w := t.widening
	if w.sets[process] != nil {
		return w.sets[process]
	}
	set := &documentSet{}
	w.sets[process] = set
	switch s := w.scopes[process.ID]; {
	case s == nil:
	case w.standIn:
		for _, secret := range s.secrets {
			t.flow.add(set, t.standIn(secret.domain))
		}
	default:
		for _, name := range s.documents {
			if found := t.resolve(name); found != nil {
				t.flow.add(set, found[0])
			}
		}
	}
	return set
}

// standIn gives a secret of the domain that is there from the start.
func (t *translator) standIn(domain model.Word) *condition.Document {
	if t.widening.standIns[domain.Text] == nil {
		name := "a secret of " + domain.Text
		for t.known(name) != nil {
			name += "'"
		}
		d := t.declare(name, &source.Element{ID: name, Name: name, Position: t.diagram.Position}, "variables")
		d.Type.Kind, d.domain, d.preset, t.widening.standIns[domain.Text] = model.TypeText, domain, true, &d.Document
	}
	return t.widening.standIns[domain.Text]
}

// widenWrites lets hidden code whose writes are not stated set the variables that nothing else explains.
func (t *translator) widenWrites() {
	if t.widening == nil {
		return
	}
	for _, i := range t.instances {
		s := t.widening.scopes[processOf(i.Node).ID]
		if s == nil || !t.widening.chosen[guessKey{"activities", i.ID}] || !t.hidesWrites(i) {
			continue
		}
		var written documents
		for _, name := range s.unset {
			written = append(written, t.hiddenWrite(name))
		}
		t.flow.work += len(written)
		t.works(i, written)
		t.use(i, written...)
		i.writes = condition.Union(i.writes, written)
	}
}

// widenScopes adds what a widened message or call brings into a process.
func (t *translator) widenScopes() {
	if t.widening == nil {
		return
	}
	for _, m := range t.messages {
		for _, receiver := range m.to {
			t.flow.include(t.scopeSet(processOf(receiver.Node)), &m.payload)
		}
	}
	for _, i := range t.instances {
		if i.Class == source.Call && i.Content != nil {
			t.flow.include(t.scopeSet(i.Content), &i.reads)
		}
	}
}
