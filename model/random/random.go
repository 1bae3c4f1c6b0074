// Package random generates small workflows from a seed, for tests and measurements. Each compiles,
// and its labels meet Definition 2 of the paper.
package random

import (
	"fmt"
	"math/rand/v2"
	"slices"

	"flowcert/model"
)

// builder holds what both generators share.
type builder struct {
	*rand.Rand
	spec *model.Spec
	// readable lists, for each domain, the documents that its activities may read.
	readable map[string][]model.DocumentSpec
}

func newBuilder(name string, seed, stream uint64) *builder {
	return &builder{
		Rand: rand.New(rand.NewPCG(seed, stream)), spec: &model.Spec{Name: fmt.Sprintf("%s-%d", name, seed)},
		readable: map[string][]model.DocumentSpec{},
	}
}

func word(text string) model.Word { return model.Word{Text: text} }

func words(texts ...string) []model.Word {
	var list []model.Word
	for _, text := range texts {
		list = append(list, word(text))
	}
	return list
}

func activityName(k int) string { return string(rune('A' + k)) }

func (b *builder) chance(percent int) bool { return b.IntN(100) < percent }

func pick[T any](b *builder, list []T) T { return list[b.IntN(len(list))] }

// domain declares a domain with the given number of trusted users. Above lists all that it flows to.
func (b *builder) domain(name string, users int, above ...string) {
	b.spec.Domains = append(b.spec.Domains, model.DomainSpec{Name: word(name), FlowsTo: words(above...)})
	for k := range users {
		b.spec.Users = append(b.spec.Users, model.UserSpec{Name: word(fmt.Sprintf("%s%d", name, k+1)), Clearance: word(name), Trusted: true})
	}
}

func (b *builder) document(name, domain string, t model.Type) {
	document := model.DocumentSpec{Name: word(name), Domain: word(domain), Type: t}
	b.spec.Documents = append(b.spec.Documents, document)
	k := slices.IndexFunc(b.spec.Domains, func(d model.DomainSpec) bool { return d.Name.Text == domain })
	for _, reader := range append(words(domain), b.spec.Domains[k].FlowsTo...) {
		b.readable[reader.Text] = append(b.readable[reader.Text], document)
	}
}

// some picks the name of each document with the given chance.
func (b *builder) some(documents []model.DocumentSpec, percent int) []model.Word {
	var names []model.Word
	for _, document := range documents {
		if b.chance(percent) {
			names = append(names, document.Name)
		}
	}
	return names
}

func (b *builder) literal(t model.Type) string {
	switch t.Kind {
	case model.TypeBool:
		return pick(b, []string{"true", "false"})
	case model.TypeInt:
		return pick(b, []string{"0", "5"})
	case model.TypeEnum:
		return model.QuoteText(pick(b, t.Values))
	}
	return "'yes'"
}

// test is a condition on one document.
func (b *builder) test(document model.DocumentSpec) string {
	name := document.Name.Text
	switch n := b.IntN(6); {
	case n == 0:
		return "defined(" + name + ")"
	case document.Type.Kind == model.TypeBool:
		return pick(b, []string{name, "not " + name})
	case n == 1:
		return name + " != " + b.literal(document.Type)
	case n == 2 && document.Type.Kind == model.TypeInt:
		return name + " > " + b.literal(document.Type)
	}
	return name + " == " + b.literal(document.Type)
}

// condition tests one or two of the documents that the domain may read.
func (b *builder) condition(domain string) string {
	condition := b.test(pick(b, b.readable[domain]))
	if b.chance(20) {
		condition = "(" + condition + ")" + pick(b, []string{" and ", " or "}) + "(" + b.test(pick(b, b.readable[domain])) + ")"
	}
	return condition
}

// assignment gives any document a constant, or a value that depends on what the domain may read.
func (b *builder) assignment(domain string) model.AssignmentSpec {
	target := pick(b, b.spec.Documents)
	value := b.literal(target.Type)
	switch {
	case b.chance(25):
	case target.Type.Kind == model.TypeBool:
		value = b.condition(domain)
	default:
		value = fmt.Sprintf("if %s then %s else %s", b.condition(domain), value, b.literal(target.Type))
	}
	return model.AssignmentSpec{Document: target.Name, Value: word(value)}
}

// branches makes a two-way choice: by a condition and otherwise, by two conditions, or freely.
func (b *builder) branches(domain, first, second string) []model.BranchSpec {
	branches := []model.BranchSpec{{To: word(first)}, {To: word(second)}}
	switch n := b.IntN(10); {
	case n < 7:
		branches[0].When, branches[1].Otherwise = new(word(b.condition(domain))), true
	case n < 9:
		branches[0].When, branches[1].When = new(word(b.condition(domain))), new(word(b.condition(domain)))
	}
	return branches
}

// task makes the activity a user's, who reads some documents and writes some.
func (b *builder) task(a *model.ActivitySpec) {
	a.Kind, a.Reads = model.KindUser, b.some(b.readable[a.Domain.Text], 30)
	a.Writes = b.some(b.spec.Documents, 40)
}

func (b *builder) service(a *model.ActivitySpec) {
	a.Kind = model.KindService
	for range 1 + b.IntN(2) {
		set := b.assignment(a.Domain.Text)
		if !slices.ContainsFunc(a.Set, func(other model.AssignmentSpec) bool { return other.Document == set.Document }) {
			a.Set = append(a.Set, set)
		}
	}
}
