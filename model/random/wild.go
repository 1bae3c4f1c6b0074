package random

import (
	"fmt"
	"slices"
	"strings"

	"flowcert/model"
)

// Wild generates a workflow of three to six activities that may use all of the model: two to four
// domains, loops, parallel splits, joins, custom activities, missing timeouts, duty constraints,
// unknown functions, and documents of every type. Its duty constraints may be impossible to meet.
func Wild(seed uint64) *model.Spec {
	b := newBuilder("wild", seed, 2)
	hidden := b.wildDomains()
	b.document("Report", hidden[0], b.wildType())
	b.document("Verdict", "Low", b.wildType())
	if b.chance(60) {
		b.document("Note", pick(b, hidden), b.wildType())
	}
	n := 3 + b.IntN(4)
	b.spec.Start = words(activityName(0))
	if b.chance(10) {
		b.spec.Start = append(b.spec.Start, word(activityName(1+b.IntN(n-1))))
	}
	for k := range n {
		domain := hidden[0]
		if k == n-1 && b.chance(80) || b.chance(20) {
			domain = "Low"
		} else if k > 0 && b.chance(30) {
			domain = pick(b, hidden)
		}
		b.spec.Activities = append(b.spec.Activities, b.wildActivity(k, n, domain))
	}
	b.wildDuties(n)
	return b.spec
}

// wildDomains declares Low and the domains above it, which it returns.
func (b *builder) wildDomains() []string {
	switch b.IntN(4) {
	case 0:
		b.domain("Low", 1, "Mid", "High")
		b.domain("Mid", 2, "High")
		b.domain("High", 2)
		return []string{"High", "Mid"}
	case 1:
		b.domain("Low", 1, "Left", "Right", "Top")
		b.domain("Left", 2, "Top")
		b.domain("Right", 1, "Top")
		b.domain("Top", 2)
		return []string{"Left", "Right", "Top"}
	}
	b.domain("Low", 2, "High")
	b.domain("High", 2)
	return []string{"High"}
}

func (b *builder) wildType() model.Type {
	if b.chance(35) {
		return model.Type{Kind: model.TypeEnum, Values: []string{"fit", "unfit"}}
	}
	return model.Type{Kind: pick(b, []model.TypeKind{model.TypeBool, model.TypeBool, model.TypeInt, model.TypeText})}
}

func (b *builder) wildActivity(k, n int, domain string) model.ActivitySpec {
	a := model.ActivitySpec{ID: word(activityName(k)), Domain: word(domain), JoinAll: k > 1 && b.chance(15)}
	other := func() string {
		if k == n-1 || b.chance(25) {
			return activityName(b.IntN(k + 1))
		}
		return activityName(k + 1 + b.IntN(n-k-1))
	}
	switch kind := b.IntN(100); {
	case 0 < k && k < n-1 && kind < 40:
		a.Kind, a.Branches = model.KindGateway, b.branches(domain, activityName(k+1), other())
		if a.Branches[0].When == nil && b.chance(70) {
			a.Reads = []model.Word{pick(b, b.readable[domain]).Name}
		} else if a.Branches[0].When != nil && b.chance(12) {
			a.Branches[0].When.Text = b.unknownCondition(domain)
		}
		return a
	case kind >= 82:
		b.custom(&a)
	case k > 0 && kind >= 60:
		b.wildService(&a)
	default:
		b.task(&a)
		if k == 0 && !slices.Contains(a.Writes, word("Report")) {
			a.Writes = append(a.Writes, word("Report"))
		}
	}
	a.NoAckTimeout = b.chance(10)
	if k < n-1 && b.chance(92) {
		a.Next = words(activityName(k + 1))
	}
	if b.chance(15) {
		a.Next = append(a.Next, word(other()))
	}
	return a
}

func (b *builder) unknownCondition(domain string) string {
	name := pick(b, b.readable[domain]).Name.Text
	return fmt.Sprintf("unknown('rule on %s', %s)", name, name)
}

// wildService may also copy a document, do arithmetic, or be an unknown function.
func (b *builder) wildService(a *model.ActivitySpec) {
	source, target := pick(b, b.readable[a.Domain.Text]), pick(b, b.spec.Documents)
	a.Kind = model.KindService
	switch {
	case b.chance(15):
		a.Reads, a.Writes = []model.Word{source.Name}, []model.Word{target.Name}
	case source.Type.Kind == target.Type.Kind && b.chance(40):
		value := source.Name.Text
		if source.Type.Kind == model.TypeInt && source.Name != target.Name {
			value += " + 1"
		}
		a.Set = []model.AssignmentSpec{{Document: target.Name, Value: word(value)}}
	default:
		b.service(a)
	}
}

// custom makes a state machine: a path from begin to end, and some steps beside it.
func (b *builder) custom(a *model.ActivitySpec) {
	a.Kind = model.KindCustom
	places := slices.Concat([]string{"begin", "one", "two"}[:1+b.IntN(3)], []string{"end"})
	for k, from := range places[:len(places)-1] {
		step := b.step(a.Domain.Text, from, places[k+1])
		if b.chance(60) {
			beside := b.step(a.Domain.Text, from, pick(b, places))
			if b.chance(70) {
				step.When, beside.Otherwise = new(word(b.condition(a.Domain.Text))), b.chance(85)
				// Two steps cannot ask for a document that decides between them.
				if step.Ask != nil && beside.Ask != nil && *step.Ask == *beside.Ask && strings.Contains(step.When.Text, step.Ask.Text) {
					beside.Ask = nil
				}
			}
			a.Steps = append(a.Steps, beside)
		}
		a.Steps = append(a.Steps, step)
	}
}

func (b *builder) step(domain, from, to string) model.StepSpec {
	step := model.StepSpec{From: word(from), To: word(to)}
	switch n := b.IntN(10); {
	case n < 3:
		step.Ask = new(pick(b, b.spec.Documents).Name)
	case n < 4:
		step.Show = new(pick(b, b.readable[domain]).Name)
	}
	if b.chance(30) {
		step.Set = []model.AssignmentSpec{b.assignment(domain)}
	}
	return step
}

func (b *builder) wildDuties(n int) {
	for range b.IntN(3) {
		order := b.Perm(n)
		first, second := words(activityName(order[0])), words(activityName(order[1]))
		if b.chance(70) {
			b.spec.Separations = append(b.spec.Separations, model.SeparationSpec{Left: first, Right: second})
		} else {
			b.spec.Bindings = append(b.spec.Bindings, model.BindingSpec{Activities: append(first, second...)})
		}
	}
}
