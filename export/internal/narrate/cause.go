package narrate

import (
	"slices"

	"flowcert/certify"
	"flowcert/model"
)

// Cause is a finding, with those that repeat it or follow from it.
type Cause struct {
	*certify.Finding
	Consequences []*certify.Finding
}

// Causes groups a result's findings, and keeps their order. Each finding is in exactly one group.
func Causes(r *certify.Result) []Cause {
	parents := parentsOf(r)
	var causes []Cause
	index := make([]int, len(r.Findings))
	for k := range r.Findings {
		if parents[k] == k {
			index[k], causes = len(causes), append(causes, Cause{Finding: &r.Findings[k]})
		}
	}
	for k := range r.Findings {
		if parents[k] != k {
			cause := &causes[index[parents.root(k)]]
			cause.Consequences = append(cause.Consequences, &r.Findings[k])
		}
	}
	return causes
}

// forest gives for each finding the one that it follows from, or itself.
type forest []int

func (f forest) root(k int) int {
	for f[k] != k {
		f[k] = f[f[k]]
		k = f[k]
	}
	return k
}

// subject is what findings of one cause have in common.
type subject struct {
	severity certify.Severity
	rule     certify.Rule
	document model.DocumentID
	domain   model.DomainID
	// place is zero where the document's label is at fault, wherever it is read.
	place model.Position
}

// subjectOf reports false for a finding that always stands alone.
func subjectOf(w *model.Workflow, f *certify.Finding) (subject, bool) {
	s := subject{severity: f.Severity, rule: f.Rule, document: f.Document}
	switch {
	case f.Activity == certify.NoActivity || f.Severity == certify.SeverityWarning:
		return s, false
	case f.Rule == certify.RuleReadUp:
		s.domain = w.Activities[f.Activity].Domain
		return s, true
	case len(f.Observers) == 0:
		return s, false
	}
	s.domain, s.place = f.Observers[0], f.Position
	return s, f.Position.Line > 0
}

func parentsOf(r *certify.Result) forest {
	parents := make(forest, len(r.Findings))
	first, outlets := map[subject]int{}, map[model.ActivityID][]int{}
	for k := range r.Findings {
		f := &r.Findings[k]
		parents[k] = k
		if s, groups := subjectOf(r.Workflow, f); groups {
			if _, met := first[s]; !met {
				first[s] = k
			}
			if parents[k] = first[s]; f.Rule != certify.RuleReadUp {
				outlets[f.Activity] = append(outlets[f.Activity], k)
			}
		}
	}
	for k := range r.Findings {
		if f := &r.Findings[k]; parents[k] == k && slices.Contains(outlets[f.Activity], k) {
			parents[k] = parents.root(upstream(r.Findings, k, outlets))
		}
	}
	return parents
}

// upstream gives an earlier place on the finding's path at which its secret already gets out to the
// same observer, or the finding itself.
func upstream(findings []certify.Finding, k int, outlets map[model.ActivityID][]int) int {
	f := &findings[k]
	for _, hop := range f.Path {
		if hop.Activity == f.Activity {
			break
		}
		for _, j := range outlets[hop.Activity] {
			if g := &findings[j]; g.Severity == f.Severity && g.Document == f.Document && g.Observers[0] == f.Observers[0] {
				return j
			}
		}
	}
	return k
}

// Also gives what the consequences say, without repeating the cause or each other.
func (c Cause) Also() []*certify.Finding {
	said := map[string]bool{c.Message: true}
	return slices.DeleteFunc(slices.Clone(c.Consequences), func(f *certify.Finding) bool {
		repeats := said[f.Message]
		said[f.Message] = true
		return repeats
	})
}
