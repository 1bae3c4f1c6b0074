package dialect

import (
	"strings"
)

// flags is what a row can say of its node.
var flags = map[string]string{
	"held":             "its code is all of its work",
	"closed":           "its work gets only what it is shown",
	"collects":         "its loop has a collection",
	"outputs":          "it has output mappings",
	"stores-globals":   "the global names of its script become variables",
	"sends-only":       "its signal carries only what rows say",
	"mapped":           "its callee gets and gives only what rows say",
	"passes":           "it hands on all variables",
	"passes-locals":    "it hands on its local variables",
	"returns":          "it takes back all variables",
	"returns-unmapped": "it takes back all variables, unless it has output mappings",
	"read-only":        "the form's field cannot be changed",
}

// flag says something of the node, or with read-only of the form's field. Of another vendor's item,
// only what hands on more counts.
func (r *reading) flag(it *item, row row) {
	if !it.alike && flags[row.syntax] != "" || row.syntax == "passes" || row.syntax == "returns" {
		r.flags[row.syntax] = true
	}
	if row.syntax == "read-only" && !it.alike {
		for _, x := range r.around {
			if strings.HasPrefix(x.Tag, "form") && x.Tag != "formData" {
				r.readOnly = append(r.readOnly, x)
			}
		}
	}
}
