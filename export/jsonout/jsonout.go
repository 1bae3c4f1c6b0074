// Package jsonout writes a result as one JSON object, for other programs. Activities appear by their
// identifier, and everything else by its name.
package jsonout

import (
	_ "embed" // for the schema
	"io"

	"flowcert/certify"
	"flowcert/export/internal/narrate"
	"flowcert/export/internal/safejson"
	"flowcert/model"
)

// Schema is the JSON Schema of what [Write] writes.
//
//go:embed result.schema.json
var Schema string

type result struct {
	Format       int             `json:"format"`
	Workflow     string          `json:"workflow"`
	Verdict      certify.Verdict `json:"verdict"`
	Summary      string          `json:"summary"`
	Findings     []finding       `json:"findings"`
	NotCovered   []string        `json:"not_covered"`
	Downgrades   []downgrade     `json:"downgrades"`
	Outlets      []outlet        `json:"releases"`
	Assumptions  []assumption    `json:"assumptions"`
	Assignment   []assignment    `json:"assignment"`
	Explorations []exploration   `json:"exact,omitempty"`
	*reading
}

type downgrade struct {
	Activity string `json:"activity"`
	Document string `json:"document"`
	From     string `json:"from"`
	To       string `json:"to"`
	// Bits is nil where the capacity is unbounded.
	Bits *float64 `json:"bits"`
}

type assumption struct {
	Element  string         `json:"element,omitempty"`
	Text     string         `json:"text"`
	Position model.Position `json:"position"`
}

type assignment struct {
	Activity string `json:"activity"`
	User     string `json:"user"`
}

type exploration struct {
	Engine   bool            `json:"engine"`
	Reliable bool            `json:"reliable"`
	Outcome  certify.Outcome `json:"outcome"`
	States   int             `json:"states"`
	Bounds   []string        `json:"bounds,omitempty"`
}

// Write writes the result, indented and with a final line break.
func Write(out io.Writer, r *certify.Result) error {
	w := names{r.Workflow}
	return safejson.Write(out, result{
		Format: 1, Workflow: w.Name, Verdict: r.Verdict, Summary: narrate.Headline(r),
		Findings:   each(r.Findings, w.finding),
		NotCovered: narrate.Caveats,
		Downgrades: each(r.Downgrades, w.downgrade),
		Outlets:    each(r.Outlets, w.outlet),
		Assumptions: each(w.Assumptions, func(a model.Assumption) assumption {
			return assumption{a.Element, a.Text, a.Position}
		}),
		Assignment: each(r.Assignment, func(a certify.Assignment) assignment {
			return assignment{w.activity(a.Activity), w.Users[a.User].Name}
		}),
		Explorations: each(r.Explorations, func(e certify.Exploration) exploration { return exploration(e) }),
		reading:      readingOf(r),
	})
}

// names turns a workflow's indices into what the user wrote.
type names struct{ *model.Workflow }

func (w names) domain(d model.DomainID) string { return w.Domains[d].Name }

func (w names) activity(a model.ActivityID) string {
	if a == certify.NoActivity {
		return ""
	}
	return w.Activities[a].ID
}

func (w names) document(i model.DocumentID) string {
	if i == certify.NoDocument {
		return ""
	}
	return w.Documents[i].Name
}

func (w names) downgrade(d certify.Downgrade) downgrade {
	out := downgrade{
		Activity: w.activity(d.Activity), Document: w.document(d.Document),
		From: w.domain(w.Activities[d.Activity].Domain), To: w.domain(w.Documents[d.Document].Domain),
	}
	if d.Capacity.Values > 0 {
		out.Bits = new(d.Capacity.Bits())
	}
	return out
}

// each never gives nil, so that an empty list is written as [].
func each[T, U any](list []T, convert func(T) U) []U {
	converted := make([]U, len(list))
	for k, item := range list {
		converted[k] = convert(item)
	}
	return converted
}
