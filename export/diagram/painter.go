package diagram

import (
	"fmt"
	"slices"
	"strconv"
	"strings"

	"flowcert/certify"
	"flowcert/export/diagram/internal/lanes"
	"flowcert/export/diagram/internal/scene"
	"flowcert/export/diagram/internal/typeset"
	"flowcert/model"
)

// Font sizes.
const (
	titleSize   = 13
	nameSize    = 12
	labelSize   = 11
	captionSize = 10
	tagSize     = 9
)

const (
	tagHeight = 13
	// colours is the number of domain classes in the style sheet.
	colours = 6
)

// painter knows how the parts of one workflow look, wherever they are placed.
type painter struct {
	*model.Workflow
	tags  []string
	shown map[model.ActivityID]bool
}

func newPainter(w *model.Workflow) *painter {
	return &painter{Workflow: w, tags: domainTags(w), shown: map[model.ActivityID]bool{}}
}

// domainTags gives each domain a short mark, so that colour is never the only sign of it: its name
// or the start of it, or a number if that would not tell them apart.
func domainTags(w *model.Workflow) []string {
	const whole, start = 6, 4
	tags, taken := make([]string, len(w.Domains)), map[string]bool{}
	for d, domain := range w.Domains {
		name := []rune(oneLine(domain.Name))
		if tags[d] = string(name); len(name) > whole {
			tags[d] = strings.TrimSpace(string(name[:start])) + "."
		}
		taken[tags[d]] = true
	}
	if len(taken) < len(tags) || taken[""] {
		for d := range tags {
			tags[d] = strconv.Itoa(d + 1)
		}
	}
	return tags
}

func colour(d model.DomainID) string { return fmt.Sprintf("c%d", d%colours) }

func (p *painter) domain(d model.DomainID) string { return oneLine(p.Domains[d].Name) }

func (p *painter) tagWidth(d model.DomainID) int { return typeset.BoldWidth(p.tags[d], tagSize) + 7 }

// tag marks a part with its domain, at the given top left corner.
func (p *painter) tag(part *scene.Part, d model.DomainID, x, y int) {
	box := lanes.Box{X: x, Y: y, Width: p.tagWidth(d), Height: tagHeight}
	part.Draw("tag", scene.Rectangle(box, 3))
	part.Write("tag-text", lanes.Point{X: box.Centre().X, Y: y + 2}, tagSize, p.tags[d])
}

func (p *painter) activityPart(id model.ActivityID) scene.Part {
	a := &p.Activities[id]
	p.shown[id] = true
	tip := fmt.Sprintf("%s: %s", certify.Label(p.Workflow, id), strings.Join(append([]string{p.Domains[a.Domain].Name}, traits(a)...), ", "))
	return scene.Part{
		Class: "node " + colour(a.Domain), Keys: []string{activityKey(id)},
		Domains: []model.DomainID{a.Domain}, Tip: oneLine(tip),
	}
}

func traits(a *model.Activity) []string {
	var words []string
	if a.Kind == model.KindService || a.Kind == model.KindCustom {
		words = append(words, string(a.Kind))
	}
	if a.Trusted {
		words = append(words, "trusted")
	}
	if a.JoinAll {
		words = append(words, "waits for all")
	}
	if !a.AckTimeout && len(a.Outputs) > 0 {
		words = append(words, "no timeout")
	}
	return words
}

func (p *painter) documentPart(i model.DocumentID) scene.Part {
	document := &p.Documents[i]
	return scene.Part{
		Class: "node " + colour(document.Domain), Keys: []string{documentKey(i)},
		Domains: []model.DomainID{document.Domain},
		Tip:     oneLine(document.Name + ": " + p.Domains[document.Domain].Name),
	}
}

func (p *painter) writesDown(a model.ActivityID, i model.DocumentID) bool {
	activity := &p.Activities[a]
	return slices.Contains(activity.Writes, i) && !p.Flows(activity.Domain, p.Documents[i].Domain)
}

// task draws the box of an activity; a trusted one has two outlines.
func task(part *scene.Part, box lanes.Box, trusted bool) {
	radius := min(8, box.Height/4)
	part.Body(scene.Rectangle(box, radius))
	if trusted {
		part.Draw("line", scene.Rectangle(scene.Inset(box, 3), radius-3))
	}
}

// conditions gives, for each successor of a gateway, when it is chosen. A free choice has no entry.
func conditions(w *model.Workflow, a *model.Activity) map[model.ActivityID]string {
	texts, free := map[model.ActivityID]string{}, map[model.ActivityID]bool{}
	for k, branch := range a.Branches {
		switch {
		case branch.Guard == nil:
			free[branch.To] = true
		case texts[branch.To] != "":
			texts[branch.To] += "; or " + condition(w, a, k)
		default:
			texts[branch.To] = condition(w, a, k)
		}
	}
	for to := range free {
		delete(texts, to)
	}
	return texts
}

func condition(w *model.Workflow, a *model.Activity, k int) string {
	guard := a.Branches[k].Guard
	if guard.Op == model.OpNot && negatesSiblings(a, k) {
		return "otherwise"
	}
	if guard.Op == model.OpEqual && guard.Operands[0].Op == model.OpUnknown && guard.Operands[1].Value.IsTrue() {
		if documents := guard.Documents(); len(documents) > 0 {
			return oneLine("depends on " + certify.Enumerate(documents, func(i model.DocumentID) string { return w.Documents[i].Name }))
		}
	}
	return oneLine(w.Format(guard))
}

// negatesSiblings reports whether branch k's negation is of all the other guards and no more.
func negatesSiblings(a *model.Activity, k int) bool {
	negated := alternatives(nil, a.Branches[k].Guard.Operands[0])
	var others []*model.Expr
	for j, branch := range a.Branches {
		if j != k && branch.Guard != nil {
			others = alternatives(others, branch.Guard)
		}
	}
	return slices.EqualFunc(negated, others, (*model.Expr).Same)
}

func alternatives(list []*model.Expr, e *model.Expr) []*model.Expr {
	if e.Op != model.OpOr {
		return append(list, e)
	}
	return alternatives(alternatives(list, e.Operands[0]), e.Operands[1])
}
