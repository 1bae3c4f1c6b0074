package report

import (
	"slices"

	"flowcert/certify"
	"flowcert/export/explain"
)

// evidence is the proof for one observer.
type evidence struct {
	Name, Size string
	Views      list[string]
	Activities list[unwinding]
	Regions    list[explain.Region]
}

type unwinding struct {
	explain.Activity
	Rows list[explain.Row]
}

// describeProofs gives nothing unless the verdict is secure, since only then do the lemmas exist.
func describeProofs(r *certify.Result) []evidence {
	if r.Verdict != certify.Secure {
		return nil
	}
	share := max(mostUnwindings/len(r.Workflow.Domains), 1)
	proofs := slices.Clone(r.Proofs)
	for k := range proofs {
		proofs[k].Unwindings = first(share, proofs[k].Unwindings).Items
	}
	var described []evidence
	for k, d := range explain.Describe(r.Workflow, proofs) {
		e := evidence{
			Name: d.Name, Size: count(len(d.High), "hidden activity", "hidden activities"),
			Views: first(share, d.Views), Regions: first(share, d.Regions),
			Activities: describeFirst(share, d.Activities, func(a explain.Activity) unwinding {
				return unwinding{a, first(mostEvents, a.Rows)}
			}),
		}
		e.Activities.More += len(r.Proofs[k].Unwindings) - len(proofs[k].Unwindings)
		described = append(described, e)
	}
	return described
}
