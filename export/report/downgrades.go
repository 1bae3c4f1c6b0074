package report

import (
	"slices"
	"strings"

	"flowcert/certify"
	"flowcert/model"
)

// namedOutlets is how many downgrades a cell names. One more is tracked, to know of others.
const namedOutlets = 3

// downgradesOf follows data backwards from each downgrade that the observer may read, and gives the
// downgrades that each secret can feed. Following a few per document keeps the work linear.
func downgradesOf(r *certify.Result, observer model.DomainID) map[model.DocumentID][]certify.Downgrade {
	w := r.Workflow
	outlets := map[model.DocumentID][]certify.Downgrade{}
	visits := map[model.ActivityID][]certify.Downgrade{}
	for _, d := range r.Downgrades {
		if w.Secret(d.Document, observer) {
			continue
		}
		for pending := []model.ActivityID{d.Activity}; len(pending) > 0; {
			a := pending[0]
			if pending = pending[1:]; !note(visits, a, d) {
				continue
			}
			for _, i := range w.Activities[a].Documents {
				if w.Secret(i, observer) && note(outlets, i, d) {
					pending = append(pending, w.Documents[i].Writers...)
				}
			}
		}
	}
	return outlets
}

// note adds a downgrade under a key, and reports false if it is there already or there are enough.
func note[K comparable](seen map[K][]certify.Downgrade, key K, d certify.Downgrade) bool {
	if len(seen[key]) > namedOutlets || slices.Contains(seen[key], d) {
		return false
	}
	seen[key] = append(seen[key], d)
	return true
}

func describeDowngrades(w *model.Workflow, outlets []certify.Downgrade) string {
	names := describeFirst(namedOutlets, outlets, func(d certify.Downgrade) string {
		return w.Documents[d.Document].Name + " (" + d.Capacity.String() + ")"
	})
	if names.More > 0 {
		names.Items = append(names.Items, "and more")
	}
	return "by a trusted user, in " + strings.Join(names.Items, ", ")
}
