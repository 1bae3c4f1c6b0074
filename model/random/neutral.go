package random

import (
	"slices"

	"flowcert/model"
)

// Neutral generates an acyclic workflow of four to six activities over the domains Low and High.
//
// The first activity is a High user's, who writes a secret. The last is Low. Each of the others is
// High three times in four; half of them are gateways, and the rest are users' tasks and services
// in equal parts. Each leads to the next, or one time in four to any later one; a gateway's second
// branch leads to any later one.
func Neutral(seed uint64) *model.Spec {
	b := newBuilder("neutral", seed, 1)
	b.domain("Low", 1, "High")
	b.domain("High", 1)
	b.document("Report", "High", model.Type{Kind: model.TypeEnum, Values: []string{"fit", "unfit"}})
	b.document("Note", "High", model.Type{Kind: model.TypeBool})
	b.document("Verdict", "Low", model.Type{Kind: model.TypeBool})
	n := 4 + b.IntN(3)
	b.spec.Start = words(activityName(0))
	for k := range n {
		a := model.ActivitySpec{ID: word(activityName(k)), Domain: word("High")}
		inner := 0 < k && k < n-1
		if k == n-1 || inner && b.chance(25) {
			a.Domain = word("Low")
		}
		later := func() string { return activityName(k + 1 + b.IntN(n-k-1)) }
		next := activityName(k + 1)
		if inner && b.chance(25) {
			next = later()
		}
		gateway := inner && b.chance(50)
		switch {
		case gateway:
			a.Kind, a.Branches = model.KindGateway, b.branches(a.Domain.Text, next, later())
			if b.chance(50) {
				a.Branches[0].To, a.Branches[1].To = a.Branches[1].To, a.Branches[0].To
			}
		case inner && b.chance(50):
			b.service(&a)
		default:
			b.task(&a)
		}
		if k == 0 && !slices.Contains(a.Writes, word("Report")) {
			a.Writes = append(a.Writes, word("Report"))
		}
		if a.Kind != model.KindGateway && k < n-1 {
			a.Next = words(next)
		}
		b.spec.Activities = append(b.spec.Activities, a)
	}
	return b.spec
}
