package theory

import (
	"errors"
	"slices"

	"flowcert/certify/proof"
	"flowcert/model"
)

// claimsTheory is what the template of the theory Claims is given.
type claimsTheory struct {
	Imports   []string
	Observers []*observer
	Theorems  []Theorem
}

// Render writes the theories of a certificate. It does not judge the evidence, which is Isabelle's
// job; it refuses only what cannot be written down. The same input gives the same bytes.
func Render(w *model.Workflow, domains []proof.Domain, exhibits []proof.Exhibit, options Options) (*Session, error) {
	if err := checkForm(w, domains, exhibits); err != nil {
		return nil, err
	}
	return newCatalogue(w).render(domains, exhibits, options)
}

func (c *catalogue) render(domains []proof.Domain, exhibits []proof.Exhibit, options Options) (*Session, error) {
	workflow := c.modelTheory()
	claims := claimsTheory{Observers: make([]*observer, len(domains))}
	for k := range domains {
		claims.Observers[k] = c.observer(&domains[k])
		workflow.ListNames = workflow.ListNames || claims.Observers[k].Regions
	}
	runs := c.exampleRuns(exhibits, claims.Observers)

	var b sessionBuilder
	b.theory("Model", "model.thy.tmpl", workflow)
	b.theory("Observers", "views.thy.tmpl", claims.Observers)
	if len(runs) > 0 {
		b.theory("Runs", "runs.thy.tmpl", runs)
		claims.Imports = append(claims.Imports, "Runs")
	}
	for k, o := range claims.Observers {
		b.theory(o.Theory(), "witnesses.thy.tmpl", c.witnessTheory(&domains[k], o))
		claims.Imports = append(claims.Imports, o.Theory())
		claims.Theorems = append(claims.Theorems, o.theorems(c.w.Domains[k].Name)...)
	}
	b.theory("Claims", "claims.thy.tmpl", claims)
	if options.AFP {
		claims.Theorems = append(claims.Theorems, b.restate(claims)...)
	}

	session, err := b.finish("Flowcert_", Library().Name)
	if err != nil {
		return nil, err
	}
	session.Files = slices.Concat(session.Files, []File{{"ROOTS", []byte(libraryFolder + "\n")}}, Library().Files)
	session.Theorems = claims.Theorems
	return session, nil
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
