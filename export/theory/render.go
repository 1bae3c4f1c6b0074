package theory

import (
	"errors"
	"slices"

	"flowcert/certify/proof"
	"flowcert/model"
)

// Render writes the theories of a certificate. It does not judge the evidence, which is Isabelle's
// job; it refuses only what cannot be written down. The same input gives the same bytes.
func Render(w *model.Workflow, domains []proof.Domain, exhibits []proof.Exhibit, options Options) (*Session, error) {
	if err := checkForm(w, domains, exhibits); err != nil {
		return nil, err
	}
	return newCatalogue(w).render(domains, exhibits, options)
}

func (c *catalogue) render(domains []proof.Domain, exhibits []proof.Exhibit, options Options) (*Session, error) {
	// The model comes first, so that no evidence bears on the numbers of its texts.
	workflow := c.modelTheory()
	observers := make([]*observer, len(domains))
	for k := range domains {
		observers[k] = c.observer(&domains[k])
		workflow.ListNames = workflow.ListNames || observers[k].Regions
	}
	runs := c.exampleRuns(exhibits, observers)

	var b sessionBuilder
	var claims []claim
	b.theory("Model_Facts", "facts.thy.tmpl", workflow)
	b.theory("Observers", "views.thy.tmpl", observers)
	if len(runs) > 0 {
		b.theory("Runs", "runs.thy.tmpl", runs)
	}
	if options.Format != 1 {
		wiring := c.wiringTheory("wiring", workflow.Parts)
		b.theory("Channels", "wiring.thy.tmpl", wiring)
		for _, o := range observers {
			o.Wiring = wiring.Name
		}
	}
	for k, o := range observers {
		if len(domains[k].Claims) > 0 {
			claims = append(claims, c.releaseClaims(&b, &domains[k], o)...)
		} else {
			b.theory(o.Theory(), "witnesses.thy.tmpl", c.witnessTheory(&domains[k], o))
			claims = append(claims, o.security(c.w.Domains[k].Name)...)
		}
		claims = append(claims, o.examples(c.w.Domains[k].Name)...)
	}
	if onEngine := c.engineRuns(exhibits, observers); len(onEngine.Runs) > 0 {
		b.theory("Engine_Runs", "engine_runs.thy.tmpl", onEngine)
		claims = append(claims, onEngine.claims(c.w)...)
	}
	return b.conclude(workflow, claims, options.AFP)
}

// conclude adds the statement to the proofs so far, and the theory Claims, which imports them all.
func (b *sessionBuilder) conclude(workflow *modelTheory, claims []claim, afp bool) (*Session, error) {
	imports := each(b.files, func(f File) string { return theoryName(f.Path) })
	b.theory("Claims", "claims.thy.tmpl", map[string]any{"Imports": imports, "Claims": claims})
	b.theory("Model", "model.thy.tmpl", workflow)
	b.theory("Statement", "statement.thy.tmpl", claims)
	theorems := theoremsOf(claims)
	if afp {
		theorems = append(theorems, b.restate(claims)...)
	}
	if b.err != nil {
		return nil, b.err
	}
	return frame(slices.Concat(b.files, only(library().Files, theoryPath.MatchString)), theorems, afp)
}

func checkForm(w *model.Workflow, domains []proof.Domain, exhibits []proof.Exhibit) error {
	for k, x := range exhibits {
		if err := x.CheckForm(w); err != nil {
			return err
		}
		if k > 0 && exhibits[k-1].Observer >= x.Observer {
			return errors.New("the example runs do not follow the order of the domains")
		}
	}
	return proof.CheckForm(w, domains)
}
