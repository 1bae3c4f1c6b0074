package theory

import (
	"fmt"
	"slices"
	"strings"

	"flowcert/certify"
	"flowcert/certify/proof"
	"flowcert/model"
)

// derivedTheory is what the template of one claim about releases is given.
type derivedTheory struct {
	Name, About string
	// Observer names the observer's views of the real workflow.
	Observer string
	// Domain, Parameters, Derived, Ways and Namings are terms.
	Domain, Parameters, Derived, Ways, Namings string
	// Count and Documents say how many activities and documents the real workflow has.
	Count, Documents int
	// First marks the claim in which every release is open.
	First bool
	// Adapted has the real workflow's parts, with what their members become.
	Adapted []activityPart
	Helpers []string

	Model     *modelTheory
	Observers []*observer
	Witnesses *witnessTheory
	Wiring    *wiringTheory
	// Lemmas are the claim's theorems, said of the workflow as it is written out.
	Lemmas []claim
}

// Theory names the theory.
func (t *derivedTheory) Theory() string { return "Derived_" + t.Name }

// releaseClaims adds a theory for each of the observer's claims about releases, and gives the theorems.
func (c *catalogue) releaseClaims(b *sessionBuilder, d *proof.Domain, o *observer) []claim {
	derivations, err := proof.Claims(c.w, d.Observer)
	if err != nil {
		b.err = err
		return nil
	}
	domain := c.w.Domains[d.Observer].Name
	namings := fmt.Sprintf(`set (observer.namings the_workflow the_releases %s) \<subseteq> set %s`,
		o.Domain, list(derivations[1:], func(x proof.Claim) string { return c.docs(x.Seen) }))
	var claims []claim
	for k, derivation := range derivations {
		name, condition := "where_"+o.Name, "if each release may have any outcome, which "+domain+" sees, "
		if k > 0 {
			name = "about" + numeral(k) + "_" + o.Name
			seen := certify.Enumerate(derivation.Seen, func(i model.DocumentID) string { return c.w.Documents[i].Name })
			condition = "if " + domain + " sees the outcomes of the releases, and " + seen + " being entered, "
		}
		t := c.derivedTheory(derivation, &d.Claims[k], o, name)
		t.Namings = strings.Replace(namings, "the_workflow", "Model.the_workflow", 1)
		for _, lemma := range t.Observers[0].security(domain) {
			if lemma.Supporting {
				continue
			}
			claims = append(claims, claim{
				Theorem{Name: lemma.Name, Meaning: condition + lemma.Meaning},
				strings.ReplaceAll(lemma.Proposition, "the_workflow", "("+t.Derived+")"),
				fmt.Sprintf("unfolding derived_%s by (rule derived_%s)", name, lemma.Name),
			})
			lemma.Name = "derived_" + lemma.Name
			t.Lemmas = append(t.Lemmas, lemma)
		}
		b.theory(t.Theory(), "derived.thy.tmpl", t)
	}
	return append(claims, claim{
		Theorem{Name: "real_runs_" + o.Name, Meaning: "every real run is a run of the workflow in which the releases to " + domain + " may have any outcome"},
		fmt.Sprintf("derivation.has_real_runs the_workflow the_releases %s %d []", o.Domain, len(c.w.Documents)),
		"by (rule first_claim.real_runs[OF first_where_" + o.Name + "])",
	}, claim{
		Theorem{Name: "releases_covered_" + o.Name, Meaning: "the secrets of each release to " + domain + ", and all of them together, have their claim"},
		namings, "by (rule named_where_" + o.Name + ")",
	})
}

func (c *catalogue) derivedTheory(derivation proof.Claim, d *proof.Domain, actual *observer, name string) *derivedTheory {
	derived, count := c.derived(derivation.Workflow), len(c.w.Activities)
	o := derived.observer(d)
	o.Name, o.Wiring = name, "wiring_"+name
	t := &derivedTheory{
		Name: name, About: "the claim " + name, Observer: actual.Name, Domain: o.Domain,
		Parameters: fmt.Sprintf("Model.the_workflow the_releases %s %d %s", o.Domain, len(c.w.Documents), c.docs(derivation.Seen)),
		Derived:    bare(apply("derived_for", o.Domain, c.docs(derivation.Seen))),
		Count:      count, Documents: len(c.w.Documents), First: len(derivation.Seen) == 0,
		Model: derived.additions(c.w), Observers: []*observer{o}, Witnesses: derived.witnessTheory(d, o),
	}
	t.Model.ListNames, t.Wiring = o.Regions, derived.wiringTheory(o.Wiring, t.Model.Parts)
	var ways []string
	for id := model.ActivityID(count); int(id) < len(derived.w.Activities); id++ {
		t.Helpers = append(t.Helpers, derived.activity(id))
		if relay := &derived.w.Activities[id]; relay.Kind == model.KindGateway {
			ways = append(ways, tuple(c.act(relay.Predecessors[0]), c.act(relay.Successors[0])))
		}
	}
	t.Ways = "[" + strings.Join(ways, ", ") + "]"
	for _, part := range t.Model.Parts {
		if part.First < count {
			part.Members = slices.Clip(part.Members[:min(len(part.Members), count-part.First)])
			t.Adapted = append(t.Adapted, part)
		}
	}
	return t
}
