package certificate

import (
	"cmp"
	"slices"

	"flowcert/certify"
	"flowcert/model"
)

// Rereading is what this release makes of a source that the issuer read or judged otherwise. Only a
// signature shows that the stored model was ever read from that source.
type Rereading struct {
	// Result is the verdict on today's reading. It is nil if the source is refused, and Err says why.
	Result *certify.Result
	Err    error
	// Differences says in sentences how today's reading departs from the certified model, with what
	// bears on secrets first.
	Differences []string
}

// Superseded reports that the certificate is intact, but today's reading of its source is not secure.
// Its theorems still hold of its model.
func (c *Certificate) Superseded() bool {
	r := c.Rereading
	return r != nil && (r.Result == nil || r.Result.Verdict != certify.Secure)
}

// reread fails only for a source that no reader could have made the model from.
func (c *Certificate) reread() error {
	today, _, err := c.Source.Read()
	if err != nil {
		c.Rereading = &Rereading{Err: err}
		return nil //nolint:nilerr // a reader that has become stricter finds no damage
	}
	if !related(c.Workflow, today) {
		return RejectionError{{c.Source.Paths()[0], "does not read as the model in " + RecordFile + ", nor as any part of it"}}
	}
	same := sameJSON(today, c.Workflow)
	if same {
		c.Workflow = today // which knows its places in the source
		if c.Source.Policy == nil {
			return nil // the stored evidence gives the verdict, where no guesses are to be weighed
		}
	}
	r := &Rereading{Result: certify.Check(today, certify.Options{})}
	if !same {
		if r.Differences = describeChanges(c.Workflow, today); r.Differences == nil {
			r.Differences = []string{"The same parts come in another order, or with other inner steps."}
		}
	}
	if len(r.Differences) > 0 || r.Result.Verdict != certify.Secure {
		c.Rereading = r
	}
	return nil
}

// related reports whether two models have the name of some activity or document in common.
func related(a, b *model.Workflow) bool {
	names := func(w *model.Workflow) []string {
		return slices.Concat(
			words(w.Activities, func(a model.Activity) string { return a.ID }),
			words(w.Activities, func(a model.Activity) string { return cmp.Or(a.Name, a.ID) }),
			words(w.Documents, func(d model.Document) string { return d.Name }))
	}
	return len(lacking(names(a), names(b))) < len(lacking(names(a), nil))
}

// Renew makes today's certificate of the stored source, which names this one as its predecessor. It
// fails for a certificate that is superseded.
func (c *Certificate) Renew() (*Certificate, error) {
	w, _, err := c.Source.Read()
	if err != nil {
		return nil, err
	}
	result := certify.Check(w, certify.Options{Exhibits: true})
	return issue(result, &Certificate{Source: c.Source, Options: c.Options, Predecessor: c.Digest()})
}
