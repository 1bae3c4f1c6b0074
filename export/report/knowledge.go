package report

import (
	"cmp"
	"iter"
	"slices"

	"flowcert/certify"
	"flowcert/export/internal/narrate"
	"flowcert/model"
)

// status is what one domain can learn of one document. A greater one is graver.
type status int

const (
	readable status = iota
	protected
	uncertified
	encrypted
	declared
	released
	atRisk
	exposed
	leaked
)

type wording struct{ Class, Label, Meaning string }

var wordings = [...]wording{
	readable:    {"readable", "Readable", "The flow policy lets this domain read the document."},
	protected:   {"protected", "Protected", "Nothing that this domain sees depends on what is entered in the document, unless a trusted user gives away what they know."},
	uncertified: {"uncertified", "Not certified", "No finding names the document, but the workflow has no certificate, so nothing is promised."},
	encrypted:   {"released", "Encrypted", "This domain sees the document as ciphertext. That the cipher hides it is assumed."},
	declared:    {"released", "Released", "A release names the document. This domain learns the outcomes that are listed, and nothing else of it."},
	released:    {"released", "Partly released", "A trusted user works with the document, or something made from it, and writes a document that this domain may read."},
	atRisk:      {"unproven", "At risk", "The document reaches something that this domain sees. No leak was established, and none was ruled out."},
	exposed:     {"exposed", "In plain sight", "An activity that this domain sees reads or writes the document."},
	leaked:      {"leaked", "Leaked", "This domain can learn something of the document; the finding shows how."},
}

// knowledge is the table of who can learn what.
type knowledge struct {
	Observers []string
	Rows      list[knowledgeRow]
	// Statuses explains those that occur.
	Statuses []wording
}

type knowledgeRow struct {
	Document, Domain string
	Cells            []cell
	gravest          status
}

type cell struct {
	status status
	Detail string
	// Finding is the number of a finding on the page, or 0.
	Finding int
}

// Class is the cell's style.
func (c cell) Class() string { return wordings[c.status].Class }

// Label is the cell's text.
func (c cell) Label() string { return wordings[c.status].Label }

func tabulateKnowledge(r *certify.Result) knowledge {
	w := r.Workflow
	var k knowledge
	rows := make([]knowledgeRow, len(w.Documents))
	for i, document := range w.Documents {
		rows[i] = knowledgeRow{Document: document.Name, Domain: w.Domains[document.Domain].Name}
	}
	var occurs [len(wordings)]bool
	for d, observer := range w.Domains {
		k.Observers = append(k.Observers, observer.Name)
		for i, c := range learnable(r, model.DomainID(d)) {
			rows[i].Cells, rows[i].gravest = append(rows[i].Cells, c), max(rows[i].gravest, c.status)
			occurs[c.status] = true
		}
	}
	slices.SortStableFunc(rows, func(a, b knowledgeRow) int { return cmp.Compare(b.gravest, a.gravest) })
	k.Rows = first(min(mostRows, mostCells/len(w.Domains)), rows)
	for s, meaning := range wordings {
		if occurs[s] {
			k.Statuses = append(k.Statuses, meaning)
		}
	}
	return k
}

// learnable gives one observer's cell for each document.
func learnable(r *certify.Result, observer model.DomainID) []cell {
	w := r.Workflow
	cells := make([]cell, len(w.Documents))
	raise := func(i model.DocumentID, c cell) {
		if w.Secret(i, observer) && c.status > cells[i].status {
			cells[i] = c
		}
	}
	unnamed := cell{status: uncertified}
	if r.Verdict == certify.Secure {
		unnamed.status = protected
	}
	for i := range cells {
		raise(model.DocumentID(i), unnamed)
	}
	leaving := releasedCells(r, observer)
	for i, downgrades := range downgradesOf(r, observer) {
		detail := describeDowngrades(w, downgrades)
		if other, listed := leaving[i]; listed {
			detail += "; " + other.Detail
		}
		leaving[i] = cell{status: released, Detail: detail}
	}
	for i, c := range leaving {
		if r.Verdict != certify.Secure {
			c.Detail += "; the rest is not certified"
		}
		raise(i, c)
	}
	for k := range w.Activities {
		if id := model.ActivityID(k); !w.High(id, observer) {
			for _, i := range w.Activities[k].Documents {
				if w.Secret(i, observer) {
					raise(i, cell{status: exposed, Detail: "in " + activityName(w, id)})
				}
			}
		}
	}
	for k, cause := range narrate.Causes(r) {
		for _, f := range append([]*certify.Finding{cause.Finding}, cause.Consequences...) {
			for i, s := range reached(f, observer) {
				c := cell{status: s}
				if k < mostFindings {
					c.Finding = k + 1
				}
				raise(i, c)
			}
		}
	}
	return cells
}

// reached yields the documents that a flow finding brings near the observer: the secret, and those
// that carry it. Only the secret can be known to leak.
func reached(f *certify.Finding, observer model.DomainID) iter.Seq2[model.DocumentID, status] {
	return func(yield func(model.DocumentID, status) bool) {
		position := slices.Index(f.Observers, observer)
		if position < 0 || f.Document == certify.NoDocument || f.Severity == certify.SeverityWarning {
			return
		}
		secret := atRisk
		if position < f.Confirmed {
			secret = leaked
		}
		if !yield(f.Document, secret) {
			return
		}
		for _, hop := range f.Path {
			if hop.Document != certify.NoDocument && !yield(hop.Document, atRisk) {
				return
			}
		}
	}
}
