package theory

import (
	"slices"

	"flowcert/model"
)

// partSize bounds the lists that Isabelle parses and simplifies in one piece.
const partSize = 50

func partName(index int) string { return "part" + numeral(index) }

// modelTheory is what the template of the theory Model is given.
type modelTheory struct {
	Name, Library string
	// Enumerations holds the list of values of each.
	Enumerations []string
	Legend       []legendSection
	Shapes       []*shape
	Parts        []activityPart
	// ListNames asks for the list of all names, which only the check of secret regions needs.
	ListNames bool

	Flows, Users, Separations, Bindings string
	// Releases is empty if there are none. Documents counts the documents.
	Releases  string
	Documents int
}

type legendSection struct {
	Title   string
	Entries []legendEntry
}

// legendEntry ties a term to the user's name for it. With a Name it is an abbreviation.
type legendEntry struct{ Name, Term, Comment string }

type activityPart struct {
	Name    string
	First   int
	Members []string
}

func (c *catalogue) modelTheory() *modelTheory {
	w := c.w
	t := &modelTheory{Name: inert(w.Name), Library: Library().Name, Shapes: c.shapes, Legend: c.legend()}
	t.Enumerations = c.enumerations.inOrder
	for members := range slices.Chunk(indices(w.Activities), partSize) {
		t.Parts = append(t.Parts, activityPart{
			Name: partName(len(t.Parts)), First: members[0],
			Members: each(members, func(k int) string { return bare(c.activity(model.ActivityID(k))) }),
		})
	}
	var flows []string
	for k := range w.Domains {
		for _, to := range w.Domains[k].FlowsTo {
			flows = append(flows, tuple(c.domain(model.DomainID(k)), c.domain(to)))
		}
	}
	t.Flows = column(flows, func(flow string) string { return flow })
	t.Users = column(indices(w.Users), func(k int) string { return bare(c.user(model.UserID(k))) })
	t.Separations = column(w.Separations, func(s model.Separation) string { return tuple(c.acts(s.Left), c.acts(s.Right)) })
	t.Bindings = column(w.Bindings, func(b model.Binding) string { return c.acts(b.Activities) })
	if t.Documents = len(w.Documents); len(w.Releases) > 0 {
		t.Releases = column(w.Releases, c.release)
	}
	return t
}

// entry makes an entry fit to be printed.
func (c *catalogue) entry(e legendEntry) legendEntry {
	if !c.named {
		e.Name = ""
	}
	return legendEntry{e.Name, bare(e.Term), inert(e.Comment)}
}

func (c *catalogue) legend() []legendSection {
	w := c.w
	var sections []legendSection
	add := func(title string, count int, entry func(k int) legendEntry) {
		entries := make([]legendEntry, count)
		for k := range entries {
			entries[k] = c.entry(entry(k))
		}
		if count > 0 {
			sections = append(sections, legendSection{title, entries})
		}
	}
	add("Domains", len(w.Domains), func(k int) legendEntry {
		return legendEntry{c.domain(model.DomainID(k)), numeral(k) + " :: domain", w.Domains[k].Name}
	})
	add("Users", len(w.Users), func(k int) legendEntry {
		return legendEntry{c.user(model.UserID(k)), c.userInFull(model.UserID(k)), w.Users[k].Name}
	})
	add("Documents", len(w.Documents), func(k int) legendEntry {
		return legendEntry{c.doc(model.DocumentID(k)), c.docInFull(model.DocumentID(k)), w.Documents[k].Name}
	})
	add("Activities", len(w.Activities), func(k int) legendEntry {
		return legendEntry{c.act(model.ActivityID(k)), c.actInFull(model.ActivityID(k)), w.Activities[k].ID}
	})
	add("Unknown functions", len(w.Functions), func(k int) legendEntry {
		return legendEntry{"", "Unknown " + numeral(k), w.Functions[k].Name}
	})
	add("Texts", len(c.texts.inOrder), func(k int) legendEntry {
		return legendEntry{"", "Text " + numeral(k), c.texts.inOrder[k]}
	})
	return sections
}
