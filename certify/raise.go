package certify

import (
	"slices"

	"flowcert/certify/internal/release"
	"flowcert/certify/search"
	"flowcert/model"
)

// trials tries mends on a copy of the workflow. Whether a higher label helps depends on everything
// around it, so that mend is offered only once it has been seen to work.
type trials struct {
	*checker
	obstacles int // of the workflow as it is
	left      int
	releases  *release.Trials // nil where none are tried
}

// newTrials allows fewer trials the larger the workflow is, and none beside a violation.
func (c *checker) newTrials(obstacles int) *trials {
	t := &trials{checker: c, obstacles: obstacles}
	if c.verdict() == Secure && !c.weighing {
		t.left = min(20, 200_000/size(c.Workflow)/len(c.Domains))
	}
	return t
}

// size is the cost of one pass over a workflow.
func size(w *model.Workflow) int {
	n := 1 + len(w.Documents)
	for k := range w.Activities {
		n += 1 + len(w.Activities[k].Steps) + len(w.Activities[k].Outputs)
	}
	return n
}

// raiseMend hides from the observers all that comes after the obstacle, if that is little.
func (t *trials) raiseMend(o *search.Obstacle, observers []model.DomainID) []Mend {
	if t.left == 0 {
		return nil
	}
	const most = 5
	mend := Mend{Kind: MendRaise, Domain: t.Activities[o.Activity].Domain}
	queue, seen := []model.ActivityID{o.Activity}, map[model.ActivityID]bool{o.Activity: true}
	for ; len(queue) > 0 && len(mend.Activities)+len(mend.Documents) <= most; queue = queue[1:] {
		a := queue[0]
		raised := slices.ContainsFunc(observers, func(d model.DomainID) bool { return !t.High(a, d) })
		if raised {
			mend.Activities = append(mend.Activities, a)
		}
		for _, i := range t.Activities[a].Writes {
			if (raised || o.Reason == search.SecretSent && i == carrier(o)) &&
				!t.Flows(mend.Domain, t.Documents[i].Domain) && !slices.Contains(mend.Documents, i) {
				mend.Documents = append(mend.Documents, i)
			}
		}
		for b := range t.influenced(a) {
			if !seen[b] {
				seen[b], queue = true, append(queue, b)
			}
		}
	}
	if t.left--; len(mend.Activities) == 0 || len(mend.Activities)+len(mend.Documents) > most || !t.raisingWorks(mend, o.Activity) {
		return nil
	}
	mend.Text = "Move " + Enumerate(mend.Activities, t.activity)
	if len(mend.Documents) > 0 {
		mend.Text += ", with " + Enumerate(mend.Documents, t.document) + ","
	}
	mend.Text += " to " + t.domain(mend.Domain) + ", out of sight of " + Enumerate(observers, t.domain) + "."
	return []Mend{mend}
}

func (t *trials) raisingWorks(mend Mend, obstructed model.ActivityID) bool {
	w := *t.Workflow
	w.Activities, w.Documents = slices.Clone(w.Activities), slices.Clone(w.Documents)
	for _, a := range mend.Activities {
		w.Activities[a].Domain = mend.Domain
	}
	for _, i := range mend.Documents {
		w.Documents[i].Domain = mend.Domain
	}
	if w.Link() != nil || len(Violations(&w)) > 0 {
		return false
	}
	_, obstacles := search.Prove(&w)
	return len(obstacles) < t.obstacles &&
		!slices.ContainsFunc(obstacles, func(o search.Obstacle) bool { return o.Activity == obstructed })
}
