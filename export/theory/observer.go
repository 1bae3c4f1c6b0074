package theory

import (
	"maps"
	"slices"

	"flowcert/certify/proof"
	"flowcert/model"
)

// observer is what the templates are given about one observing domain.
type observer struct {
	Name, About string
	// Domain, Lows, Adaptations and Places are terms.
	Domain, Lows, Adaptations, Places string
	// Pieces defines the functions that Adaptations and Places use.
	Pieces []string
	// Regions reports that the whole system is unwound, not each activity on its own.
	Regions bool
	// Placed lists all activities if there are regions, so that each one's place is looked up once.
	Placed []string
	// Wiring names the lemma that the channels are complete. Format 1 has none, and no claim about the engine.
	Wiring string
	// Run names the example run, if there is one.
	Run string
}

// Plan names the constant that holds the observer's views.
func (o *observer) Plan() string { return "plan_" + o.Name }

// Theory names the theory with the observer's relations and witnesses.
func (o *observer) Theory() string { return "Witnesses_" + o.Name }

// Locale names the library's locale that turns the checks into the claims.
func (o *observer) Locale() string {
	if o.Regions {
		return "placed_workflow"
	}
	return "certified_workflow"
}

func (c *catalogue) observer(d *proof.Domain) *observer {
	regions := d.Global()
	notes := proof.NewView(c.w, d).Notes
	var adapted, places []lookupEntry
	for _, id := range slices.Sorted(maps.Keys(notes)) {
		if note := notes[id]; len(note.Flipped)+len(note.Masked) > 0 {
			adapted = append(adapted, lookupEntry{int(id), c.adaptation(note)})
		}
		if notes[id].Placed() {
			places = append(places, lookupEntry{int(id), c.placement(notes[id])})
		}
	}
	adaptation := lookup{name: "adaptation" + numeral(d.Observer), key: "number a", otherwise: "as_in_paper"}
	place := lookup{name: "place" + numeral(d.Observer), key: "number a", otherwise: "ordinary"}
	o := &observer{
		Name: domainName(c.w, d.Observer), About: inert(c.w.Domains[d.Observer].Name),
		Domain: c.domain(d.Observer), Lows: list(lowDomains(c.w, d.Observer), c.domain),
		Adaptations: adaptation.body(adapted), Places: place.body(places),
		Regions: regions,
	}
	o.Pieces = slices.Concat(adaptation.definitions, place.definitions)
	if o.Regions {
		o.Placed = each(indices(c.w.Activities), func(k int) string { return bare(c.act(model.ActivityID(k))) })
	}
	return o
}

// lowDomains lists the domains that flow to the observer, each before one that it flows to directly.
func lowDomains(w *model.Workflow, observer model.DomainID) []model.DomainID {
	sources := make([][]model.DomainID, len(w.Domains))
	for k := range w.Domains {
		for _, to := range w.Domains[k].FlowsTo {
			sources[to] = append(sources[to], model.DomainID(k))
		}
	}
	lows, seen := []model.DomainID{observer}, map[model.DomainID]bool{observer: true}
	for k := 0; k < len(lows); k++ {
		for _, source := range sources[lows[k]] {
			if !seen[source] {
				lows, seen[source] = append(lows, source), true
			}
		}
	}
	slices.Reverse(lows)
	return lows
}
