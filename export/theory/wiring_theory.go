package theory

// wiringTheory is what the template is given that shows a workflow's channels to be complete.
type wiringTheory struct {
	// Name names the final lemma, and Table the writers and readers of each document.
	Name, Table string
	Pieces      []string
	Parts       []activityPart
}

func (c *catalogue) wiringTheory(name string, parts []activityPart) *wiringTheory {
	var entries []lookupEntry
	for k := range c.w.Documents {
		if document := &c.w.Documents[k]; len(document.Writers) > 0 {
			entries = append(entries, lookupEntry{k, tuple(c.acts(document.Writers), c.acts(document.Readers))})
		}
	}
	table := lookup{name: name + "_table", key: "serial a", otherwise: "([] :: act list, [] :: act list)"}
	body := table.body(entries)
	return &wiringTheory{Name: name, Table: body, Pieces: table.definitions, Parts: parts}
}
