package translate

import (
	"slices"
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

// scope is what code in a process could read.
type scope struct {
	documents []string
	// secrets has, for each confidential domain whose information may be among them, one such document.
	secrets []secret
}

type secret struct {
	document string
	domain   model.Word
	// labelled is false where the document is labelled lower, and computed in the domain.
	labelled bool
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

// processOf gives the process that holds a node or that a pool shows; a closed pool is its own.
func processOf(n *source.Node) *source.Node {
	for n.Parent != nil {
		n = n.Parent
	}
	if n.Class == source.Pool && n.Content != nil {
		return n.Content
	}
	return n
}

// findScopes gives each process the documents that it uses or is handed. A document that nothing is
// known to use may be in any process.
func (t *translator) findScopes() map[string]*scope {
	owners, used := map[string]*source.Node{}, map[*source.Node]documents{}
	for _, i := range t.instances {
		if owners[i.ID] = processOf(i.Node); i.Class == source.Call && i.Content != nil {
			used[i.Content] = append(used[i.Content], i.reads.list...)
		}
	}
	var placed documents
	computedIn := map[*condition.Document][]model.Word{}
	for _, n := range t.graph.Nodes {
		if process := owners[n.Origin]; process != nil {
			own := n.Documents()
			used[process], placed = append(used[process], own...), append(placed, own...)
		}
		for d := range n.Outputs() {
			if !n.Manual && !t.flows(n.Domain.Text, t.of[d].domain.Text) {
				computedIn[d] = append(computedIn[d], n.Domain)
			}
		}
	}
	var all documents
	for _, d := range t.documents {
		all = append(all, &d.Document)
	}
	unplaced, scopes := without(all, placed), map[string]*scope{}
	for _, g := range t.guesses {
		for _, part := range g.readers {
			if process := processOf(part.Node); scopes[process.ID] == nil {
				scopes[process.ID] = t.newScope(condition.Union(used[process], unplaced), computedIn)
			}
		}
	}
	return scopes
}

func (t *translator) newScope(list documents, computedIn map[*condition.Document][]model.Word) *scope {
	s := &scope{}
	note := func(d *condition.Document, domain model.Word, labelled bool) {
		if !t.public(domain) && !slices.ContainsFunc(s.secrets, func(known secret) bool { return known.domain.Text == domain.Text }) {
			s.secrets = append(s.secrets, secret{d.Name, domain, labelled})
		}
	}
	for _, d := range list {
		s.documents = append(s.documents, d.Name)
		note(d, t.of[d].domain, true)
	}
	for _, d := range list {
		for _, domain := range computedIn[d] {
			note(d, domain, false)
		}
	}
	return s
}
