package certificate

import (
	"fmt"
	"slices"
	"strconv"
	"strings"

	"flowcert/model"
)

// outline is a workflow without its numbering: by part and by name, the aspects of each thing. All
// things of one part have the same keys in the same order. Names inside values are quoted, so that
// different things never read alike.
type outline map[string]map[string][]aspect

type aspect struct{ key, value string }

func (o outline) add(part, name string, aspects ...aspect) {
	if o[part] == nil {
		o[part] = map[string][]aspect{}
	}
	o[part][name] = aspects
}

func outlineOf(w *model.Workflow) outline {
	n, o := newNamer(w), outline{}
	o.add("workflow", strconv.Quote(w.Name))
	for _, d := range w.Domains {
		o.add("domain", d.Name, aspect{"flows", set(d.FlowsTo, n.domain)})
	}
	for _, u := range w.Users {
		o.add("user", u.Name, aspect{"clearance", n.domain(u.Clearance)}, aspect{"trusted", strconv.FormatBool(u.Trusted)})
	}
	for _, d := range w.Documents {
		o.add("document", d.Name, aspect{"domain", n.domain(d.Domain)}, aspect{"type", typeName(d.Type)})
	}
	for k := range w.Activities {
		o.add("activity", w.Activities[k].ID, n.aspects(&w.Activities[k])...)
	}
	for _, s := range w.Separations {
		left, right := set(s.Left, n.activity), set(s.Right, n.activity)
		o.add("separation", min(left, right)+" from "+max(left, right))
	}
	for _, b := range w.Bindings {
		o.add("binding", set(b.Activities, n.activity))
	}
	for _, r := range w.Releases {
		name := fmt.Sprintf("at %s to %s of %s", set(r.At, n.activity), n.domain(r.To), set(r.Of, n.document))
		if r.Key != nil {
			name += " under " + n.document(*r.Key)
		}
		o.add("release", name, aspect{"why", r.Why})
	}
	for _, a := range w.Assumptions {
		o.add("assumption", fmt.Sprintf("%q on %q", a.Text, a.Element))
	}
	return o
}

func set[T any](members []T, name func(T) string) string {
	names := make([]string, len(members))
	for k, member := range members {
		names[k] = name(member)
	}
	slices.Sort(names)
	return "[" + strings.Join(names, ", ") + "]"
}

func typeName(t model.Type) string { return string(t.Kind) + set(t.Values, strconv.Quote) }

// namer writes the parts of a workflow by name.
type namer struct {
	w *model.Workflow
	// ordered marks the unknown functions that are applied to different lists of documents. For the
	// others the order of the arguments is immaterial, since a certificate holds for every meaning.
	ordered map[model.FunctionID]bool
}

func newNamer(w *model.Workflow) namer {
	n := namer{w, map[model.FunctionID]bool{}}
	first := map[model.FunctionID][]model.DocumentID{}
	note := func(e *model.Expr) {
		if e.Op != model.OpUnknown {
			return
		}
		if arguments, seen := first[e.Function]; !seen {
			first[e.Function] = e.Arguments
		} else if !slices.Equal(arguments, e.Arguments) {
			n.ordered[e.Function] = true
		}
	}
	for k := range w.Activities {
		w.Activities[k].WalkExpressions(note)
	}
	return n
}

func (n namer) domain(d model.DomainID) string     { return strconv.Quote(n.w.Domains[d].Name) }
func (n namer) document(i model.DocumentID) string { return strconv.Quote(n.w.Documents[i].Name) }
func (n namer) activity(a model.ActivityID) string { return strconv.Quote(n.w.Activities[a].ID) }

func (n namer) aspects(a *model.Activity) []aspect {
	return []aspect{
		{"name", a.Name},
		{"kind", string(a.Kind)},
		{"domain", n.domain(a.Domain)},
		{"trusted", strconv.FormatBool(a.Trusted)},
		{"start", strconv.FormatBool(a.Start)},
		{"reads", set(a.Reads, n.document)},
		{"writes", set(a.Writes, n.document)},
		{"next", set(a.Next, n.activity)},
		{"join", strconv.FormatBool(a.JoinAll)},
		{"ack_timeout", strconv.FormatBool(a.AckTimeout)},
		{"branches", set(a.Branches, func(b model.Branch) string { return n.activity(b.To) + n.expression(b.Guard) })},
		{"steps", n.steps(a)},
	}
}

func (n namer) steps(a *model.Activity) string {
	if a.Kind == model.KindUser {
		return "" // they follow from what it reads and writes
	}
	location := func(l model.Location) string {
		if l == model.Done {
			return "done"
		}
		return strconv.Quote(a.Locations[l])
	}
	return set(a.Steps, func(s model.Step) string {
		words := []string{location(s.From), location(s.To), n.expression(s.Guard), string(s.Action)}
		if s.Action.HasDocument() {
			words = append(words, n.document(s.Document))
		}
		for _, assignment := range s.Set {
			words = append(words, n.document(assignment.Document)+"="+n.expression(assignment.Value))
		}
		return strings.Join(words, " ")
	})
}

func (n namer) expression(e *model.Expr) string {
	// Each operator takes a fixed number of operands, so the prefix order needs no brackets.
	var words []string
	e.Walk(func(part *model.Expr) {
		words = append(words, string(part.Op))
		switch part.Op {
		case model.OpLiteral:
			words = append(words, string(part.Value.Kind()), strconv.Quote(part.Value.String()))
		case model.OpRead:
			words = append(words, n.document(part.Document))
		case model.OpUnknown:
			words = append(words, n.call(part))
		default:
		}
	})
	return "(" + strings.Join(words, " ") + ")"
}

func (n namer) call(e *model.Expr) string {
	f := n.w.Functions[e.Function]
	arguments := make([]string, len(e.Arguments))
	for k, i := range e.Arguments {
		arguments[k] = n.document(i)
	}
	if !n.ordered[e.Function] {
		slices.Sort(arguments)
	}
	return fmt.Sprintf("%q%s%v", f.Name, typeName(f.Result), arguments)
}
