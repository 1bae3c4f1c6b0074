package derive

import (
	"fmt"
	"slices"

	"flowcert/model"
)

// builder makes one derived workflow. That keeps every index of the real one, and appends the
// relays, then the ear, and the copy of document i at index len(real.Documents) + i.
type builder struct {
	real, w  *model.Workflow
	observer model.DomainID
	allowed  Allowance
	seen     []model.DocumentID

	ids, documentNames names
}

// Workflow derives the linked workflow in which the observer sees the outcomes of its releases, and
// the ascending secrets being entered. It fails only where that passes the limits on a workflow.
func Workflow(w *model.Workflow, observer model.DomainID, seen []model.DocumentID) (*model.Workflow, error) {
	derived := *w
	derived.Activities, derived.Documents, derived.Releases = slices.Clone(w.Activities), slices.Clone(w.Documents), nil
	b := builder{real: w, w: &derived, observer: observer, allowed: Allowed(w, observer), seen: seen, ids: names{}, documentNames: names{}}
	for k := range w.Activities {
		b.ids[w.Activities[k].ID] = true
	}
	for k := range w.Documents {
		b.documentNames[w.Documents[k].Name] = true
	}
	for id := range model.ActivityID(len(w.Activities)) {
		if b.allowed[id] != nil {
			b.relay(id)
		}
	}
	b.listen()
	if err := derived.Link(); err != nil {
		return nil, fmt.Errorf("the workflow derived for the releases to %s: %w", w.Domains[observer].Name, err)
	}
	for k := range derived.Activities {
		derived.Activities[k].Rearms = k >= len(w.Activities) || w.Activities[k].Rearms
	}
	return &derived, nil
}

// relay leads each way out of a released gateway through a low one.
func (b *builder) relay(id model.ActivityID) {
	gateway := &b.real.Activities[id]
	// Relays are numbered by the last branch to their target, as Isabelle's remdups has it.
	last := map[model.ActivityID]int{}
	for k, branch := range gateway.Branches {
		last[branch.To] = k
	}
	relays := map[model.ActivityID]model.ActivityID{}
	for k, branch := range gateway.Branches {
		if last[branch.To] == k {
			relays[branch.To] = b.add(model.Activity{
				ID: gateway.ID + " to " + b.real.Activities[branch.To].ID, Kind: model.KindGateway,
				Branches: []model.Branch{{To: branch.To, Position: branch.Position}}, Position: branch.Position,
			})
		}
	}
	branches := slices.Clone(gateway.Branches)
	for k := range branches {
		if branches[k].To = relays[branches[k].To]; b.allowed.Open(id, b.seen) {
			branches[k].Guard = nil
		}
	}
	b.w.Activities[id].Branches = branches
}

// listen adds the ear, if any activity has something to tell it.
func (b *builder) listen() {
	ear, heard, speakers := model.ActivityID(len(b.w.Activities)), []model.DocumentID(nil), 0
	for id := range model.ActivityID(len(b.real.Activities)) {
		a := &b.w.Activities[id]
		told := b.told(id)
		if len(a.Steps) == 0 || len(told) == 0 && b.allowed[id] == nil {
			continue
		}
		b.adaptBody(id)
		a.Writes, a.Next = slices.Concat(a.Writes, told), slices.Concat(a.Next, []model.ActivityID{ear})
		heard, speakers = append(heard, told...), speakers+1
	}
	if speakers > 0 {
		b.add(model.Activity{
			ID: "ear", Kind: model.KindService, Reads: ascending(heard), Position: b.real.Position,
			Locations: []string{"begin"}, Steps: []model.Step{{To: model.Done, Action: model.Silent}},
		})
	}
}

func (b *builder) add(a model.Activity) model.ActivityID {
	a.ID, a.Domain, a.AckTimeout = b.ids.fresh(a.ID), b.observer, true
	a.Name = a.ID
	b.w.Activities = append(b.w.Activities, a)
	return model.ActivityID(len(b.w.Activities) - 1)
}

// copyOf declares the copies up to that of the document.
func (b *builder) copyOf(i model.DocumentID) model.DocumentID {
	count := len(b.real.Documents)
	for len(b.w.Documents) <= count+int(i) {
		original := &b.real.Documents[len(b.w.Documents)-count]
		b.w.Documents = append(b.w.Documents, model.Document{
			Name: b.documentNames.fresh("copy of " + original.Name), Domain: b.observer, Type: original.Type, Position: original.Position,
		})
	}
	return model.DocumentID(count) + i
}

// names is a set of names that are taken.
type names map[string]bool

func (taken names) fresh(base string) string {
	name := base
	for n := 2; taken[name]; n++ {
		name = fmt.Sprintf("%s (%d)", base, n)
	}
	taken[name] = true
	return name
}
