package random

import (
	"fmt"
	"slices"

	"flowcert/model"
)

// Nested generates a workflow of six to twelve activities as people draw them: blocks within
// blocks, over the domains Low and High. Its duty constraints may be impossible to meet.
//
// The first activity is a High user's, who writes a secret, and the last is Low. Between them lie
// tasks, services, choices that merge again, parallel paths that join, and loops. A block has the
// domain of the block around it, High at first, five times in six.
func Nested(seed uint64) *model.Spec {
	b := nest{newBuilder("nested", seed, 3)}
	b.domain("Low", 2, "High")
	b.domain("High", 2)
	b.document("Report", "High", model.Type{Kind: model.TypeEnum, Values: []string{"fit", "unfit"}})
	b.document("Score", "High", model.Type{Kind: model.TypeInt})
	b.document("Verdict", "Low", model.Type{Kind: model.TypeBool})
	b.spec.Start = words(activityName(0))

	first := model.ActivitySpec{Kind: model.KindUser, Writes: words(pick(b.builder, []string{"Report", "Report", "Score"}))}
	end := b.sequence(b.add("High", first), 4+b.IntN(7), "High")
	b.connect(end, b.add("Low", model.ActivitySpec{Kind: model.KindUser, Reads: b.some(b.readable["Low"], 50)}).activity)
	b.nestedDuties()
	return b.spec
}

type nest struct{ *builder }

// outlet is a flow that leads nowhere yet: a gateway's branch, or else an activity's next successor.
type outlet struct{ activity, branch int }

func (b nest) add(domain string, a model.ActivitySpec) outlet {
	k := len(b.spec.Activities)
	a.ID, a.Domain = word(activityName(k)), word(domain)
	b.spec.Activities = append(b.spec.Activities, a)
	return outlet{activity: k}
}

func (b nest) connect(from outlet, to int) {
	if a := &b.spec.Activities[from.activity]; a.Kind == model.KindGateway {
		a.Branches[from.branch].To = word(activityName(to))
	} else {
		a.Next = append(a.Next, word(activityName(to)))
	}
}

// after adds an activity that all the outlets lead to.
func (b nest) after(domain string, a model.ActivitySpec, from ...outlet) outlet {
	added := b.add(domain, a)
	for _, o := range from {
		b.connect(o, added.activity)
	}
	return added
}

// sequence adds blocks with so many activities in all.
func (b nest) sequence(from outlet, size int, around string) outlet {
	for size > 0 {
		part, domain := max(1+b.IntN(size), 1+b.IntN(size)), around
		if b.IntN(6) == 0 {
			domain = map[string]string{"High": "Low", "Low": "High"}[around]
		}
		switch shape := b.IntN(4); {
		case part == 1:
			from = b.after(domain, b.work(domain), from)
		case shape == 0:
			from = b.loop(from, part, domain)
		case shape == 1 && part >= 4:
			from = b.parallel(from, part, domain)
		default:
			from = b.choice(from, part, domain)
		}
		size -= part
	}
	return from
}

// work is a user's task two times in three, and else a service.
func (b nest) work(domain string) model.ActivitySpec {
	a := model.ActivitySpec{Kind: model.KindUser, Domain: word(domain), NoAckTimeout: b.chance(4)}
	if b.IntN(3) == 0 {
		a.Kind, a.Set = model.KindService, []model.AssignmentSpec{b.assignment(domain)}
	} else {
		a.Reads, a.Writes = b.some(b.readable[domain], 25), b.some(b.spec.Documents, 25)
	}
	return a
}

// decision is a gateway with two ways out. One High gateway in four divides the scores into ranges,
// and then has a third branch, for no score, two times in three.
func (b nest) decision(domain string) model.ActivitySpec {
	gateway := model.ActivitySpec{Kind: model.KindGateway, Branches: b.branches(domain, "", "")}
	if domain == "High" && b.chance(25) {
		bound := pick(b.builder, []int{0, 5})
		gateway.Branches = nil
		for _, condition := range []string{fmt.Sprint("Score > ", bound), fmt.Sprint("Score <= ", bound), "not defined(Score)"}[:2+min(b.IntN(3), 1)] {
			gateway.Branches = append(gateway.Branches, model.BranchSpec{When: new(word(condition))})
		}
	}
	return gateway
}

// ways gives a gateway's two ways out in either order. The second may have two branches.
func (b nest) ways(gateway outlet) (one outlet, others []outlet) {
	for k := range b.spec.Activities[gateway.activity].Branches {
		others = append(others, outlet{gateway.activity, k})
	}
	k := b.IntN(2)
	one = others[k]
	return one, slices.Delete(others, k, k+1)
}

func (b nest) choice(from outlet, size int, domain string) outlet {
	one, others := b.ways(b.after(domain, b.decision(domain), from))
	left := (size - 1 + b.IntN(size-1)) / 2
	one, others[0] = b.sequence(one, left, domain), b.sequence(others[0], max(size-2-left, 0), domain)
	return b.after(domain, b.junction(domain), append(others, one)...)
}

func (b nest) parallel(from outlet, size int, domain string) outlet {
	fork, left := b.after(domain, model.ActivitySpec{Kind: model.KindService}, from), 1+b.IntN(size-3)
	one, other := b.sequence(fork, left, domain), b.sequence(fork, size-2-left, domain)
	return b.after(domain, model.ActivitySpec{Kind: model.KindService, JoinAll: true}, one, other)
}

// loop repeats a body until a gateway at its end lets it go.
func (b nest) loop(from outlet, size int, domain string) outlet {
	head := b.after(domain, b.junction(domain), from)
	exit, back := b.ways(b.after(domain, b.decision(domain), b.sequence(head, size-2, domain)))
	for _, o := range back {
		b.connect(o, head.activity)
	}
	return exit
}

// junction is where flows merge: half of them do some work there.
func (b nest) junction(domain string) model.ActivitySpec {
	if b.chance(50) {
		return b.work(domain)
	}
	return model.ActivitySpec{Kind: model.KindService}
}

// nestedDuties separates two tasks of one domain in 30% of the workflows, and binds two in 10%.
func (b nest) nestedDuties() {
	tasks := slices.DeleteFunc(slices.Clone(b.spec.Activities), func(a model.ActivitySpec) bool { return a.Kind != model.KindUser })
	one := pick(b.builder, tasks)
	others := slices.DeleteFunc(tasks, func(a model.ActivitySpec) bool { return a.ID == one.ID || a.Domain != one.Domain })
	if len(others) == 0 {
		return
	}
	pair := []model.Word{one.ID, pick(b.builder, others).ID}
	switch n := b.IntN(10); {
	case n < 3:
		b.spec.Separations = []model.SeparationSpec{{Left: pair[:1], Right: pair[1:]}}
	case n == 3:
		b.spec.Bindings = []model.BindingSpec{{Activities: pair}}
	}
}
