package format1

import (
	"slices"
	"strconv"
	"strings"

	"flowcert/model"
)

// printer writes parts of a workflow as Isabelle terms. Every term that it returns can stand as an
// argument, so compound ones come in brackets.
type printer struct {
	w *model.Workflow
	// texts and enumerations are numbered in the order in which they are met.
	texts, enumerations *numbering
	// named selects abbreviations for domains, users, documents and activities.
	named bool
	// variables, if set, are the identifiers that become a shape's parameters. A printer that is
	// named has none, since a small workflow shares no shapes.
	variables *mentions
}

// numbering gives equal strings equal numbers.
type numbering struct {
	numbers map[string]int
	inOrder []string
}

func newNumbering() *numbering { return &numbering{numbers: map[string]int{}} }

func (t *numbering) number(text string) string {
	n, known := t.numbers[text]
	if !known {
		n = len(t.inOrder)
		t.numbers[text], t.inOrder = n, append(t.inOrder, text)
	}
	return strconv.Itoa(n)
}

func apply(head string, arguments ...string) string {
	if len(arguments) == 0 {
		return head
	}
	return "(" + head + " " + strings.Join(arguments, " ") + ")"
}

func tuple(parts ...string) string { return "(" + strings.Join(parts, ", ") + ")" }

// bare drops the brackets that apply has put around a term.
func bare(term string) string {
	if strings.HasPrefix(term, "(") {
		return term[1 : len(term)-1]
	}
	return term
}

func each[T any](items []T, term func(T) string) []string {
	terms := make([]string, len(items))
	for k, item := range items {
		terms[k] = term(item)
	}
	return terms
}

func list[T any](items []T, term func(T) string) string {
	return "[" + strings.Join(each(items, term), ", ") + "]"
}

// column is a list with one item on each line.
func column[T any](items []T, term func(T) string) string {
	if len(items) < 2 {
		return list(items, term)
	}
	return "[\n      " + strings.Join(each(items, term), ",\n      ") + "]"
}

func option[T any](item *T, term func(T) string) string {
	if item == nil {
		return "None"
	}
	return apply("Some", term(*item))
}

func truthValue(b bool) string {
	if b {
		return "True"
	}
	return "False"
}

func numeral[N ~int](n N) string { return strconv.Itoa(int(n)) }

// variable gives an identifier's parameter if it has one, and otherwise its number.
func variable[N ~int](prefix string, variables []N, id N) string {
	if k, found := slices.BinarySearch(variables, id); found {
		return prefix + strconv.Itoa(k)
	}
	return numeral(id)
}

func (p printer) mentioned() mentions {
	if p.variables == nil {
		return mentions{}
	}
	return *p.variables
}

func (p printer) domain(d model.DomainID) string {
	if p.named {
		return domainName(p.w, d)
	}
	return numeral(d)
}

func (p printer) user(u model.UserID) string {
	if p.named {
		return identifier("user", int(u), p.w.Users[u].Name)
	}
	return p.userInFull(u)
}

func (p printer) userInFull(u model.UserID) string {
	user := &p.w.Users[u]
	return apply("User", numeral(u), p.domain(user.Clearance), truthValue(user.Trusted))
}

func (p printer) act(a model.ActivityID) string {
	if p.named {
		return activityName(p.w, a)
	}
	return p.actInFull(a)
}

func (p printer) actInFull(a model.ActivityID) string {
	activity := &p.w.Activities[a]
	return apply("Act", variable("a", p.mentioned().activities, a), p.domain(activity.Domain), truthValue(activity.Trusted))
}

func (p printer) acts(activities []model.ActivityID) string { return list(activities, p.act) }

func (p printer) doc(i model.DocumentID) string {
	if p.named {
		return identifier("doc", int(i), p.w.Documents[i].Name)
	}
	return p.docInFull(i)
}

var plainTypes = map[model.TypeKind]string{model.TypeText: "Any_Text", model.TypeBool: "Boolean", model.TypeInt: "Any_Integer"}

func (p printer) docInFull(i model.DocumentID) string {
	document := &p.w.Documents[i]
	kind, plain := plainTypes[document.Type.Kind]
	if !plain {
		kind = "enum" + p.enumerations.number(list(document.Type.Values, p.texts.number))
	}
	return apply("Doc", variable("i", p.mentioned().documents, i), p.domain(document.Domain), kind)
}

func (p printer) docs(documents []model.DocumentID) string { return list(documents, p.doc) }

func (p printer) channel(c model.Channel) string { return tuple(p.act(c.Peer), p.doc(c.Document)) }

func (p printer) channels(channels []model.Channel) string { return list(channels, p.channel) }
