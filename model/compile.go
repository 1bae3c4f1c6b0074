package model

import (
	"cmp"
	"fmt"
	"slices"
)

// compiler turns names into indexes and bodies into steps. It goes on after an error, to find all.
type compiler struct {
	w          *Workflow
	errs       Errors
	domains    *scope[DomainID]
	documents  *scope[DocumentID]
	activities *scope[ActivityID]
	labelled   map[string]FunctionID // the functions written as unknown('label', ...)

	unexplained []unexplainedWrites
}

// Compile resolves the names of a spec, checks its expressions, and gives the linked workflow. Names
// and texts are brought to Unicode's composed form. The error is an [Errors] with every fault.
func Compile(spec *Spec) (*Workflow, error) {
	c := &compiler{labelled: map[string]FunctionID{}}
	c.w = &Workflow{Name: cmp.Or(normal(spec.Name), "workflow"), Assumptions: slices.Clone(spec.Assumptions), Position: spec.Position}
	c.w.Reading = spec.Reading
	c.declareDomains(spec)
	c.declareUsers(spec.Users)
	c.declareDocuments(spec.Documents)
	c.declareActivities(spec)
	for id := range spec.Activities {
		c.activity(&c.w.Activities[id], &spec.Activities[id])
	}
	c.duties(spec)
	c.releases(spec.Releases)
	c.finishFunctions()
	if err := c.errs.Err(); err != nil {
		return nil, err
	}
	c.admitFreshSecrets()
	c.fetchStoredKeys()
	if err := c.w.Link(); err != nil {
		return nil, err
	}
	return c.w, nil
}

func (c *compiler) declareDomains(spec *Spec) {
	if len(spec.Domains) == 0 {
		c.errs.Addf(spec.Position, `the workflow has no "domains"`)
	}
	c.domains = newScope[DomainID]("domain", len(spec.Domains), &c.errs)
	for _, domain := range spec.Domains {
		c.w.Domains = append(c.w.Domains, Domain{Name: c.domains.declare(domain.Name), Position: domain.Name.Position})
	}
	for d, domain := range spec.Domains {
		c.w.Domains[d].FlowsTo = c.domains.resolveAll(domain.FlowsTo)
	}
}

// label resolves the domain that a user, a document or an activity must have.
func (c *compiler) label(noun string, owner Word, key string, domain Word) DomainID {
	if domain.Text == "" {
		c.errs.Addf(cmp.Or(domain.Position, owner.Position), "%s %s has no %q", noun, excerpt(owner.Text), key)
		return 0
	}
	d, _ := c.domains.resolve(domain)
	return d
}

func (c *compiler) declareUsers(specs []UserSpec) {
	users := newScope[UserID]("user", len(specs), &c.errs)
	for _, spec := range specs {
		c.w.Users = append(c.w.Users, User{
			Name:      users.declare(spec.Name),
			Clearance: c.label("user", spec.Name, "clearance", spec.Clearance),
			Trusted:   spec.Trusted,
			Position:  spec.Name.Position,
		})
	}
}

func (c *compiler) declareDocuments(specs []DocumentSpec) {
	c.documents = newScope[DocumentID]("document", len(specs), &c.errs)
	c.w.Documents = slices.Grow(c.w.Documents, len(specs))
	for _, spec := range specs {
		document := Document{
			Name:     c.documents.declare(spec.Name),
			Domain:   c.label("document", spec.Name, "domain", spec.Domain),
			Type:     Type{Kind: cmp.Or(spec.Type.Kind, TypeText)},
			Position: spec.Name.Position,
		}
		for _, value := range spec.Type.Values {
			document.Type.Values = append(document.Type.Values, normal(value))
		}
		v := validator{noun: "document", name: document.Name, at: document.Position}
		v.valueType(document.Type)
		c.errs, c.w.Documents = append(c.errs, v.errs...), append(c.w.Documents, document)
	}
}

func (c *compiler) declareActivities(spec *Spec) {
	c.activities = newScope[ActivityID]("activity", len(spec.Activities), &c.errs)
	c.w.Activities = make([]Activity, len(spec.Activities))
	for id := range spec.Activities {
		c.w.Activities[id].ID = c.activities.declare(spec.Activities[id].ID)
	}
	for _, id := range c.activities.resolveAll(spec.Start) {
		c.w.Activities[id].Start = true
	}
	if len(spec.Activities) == 0 {
		c.errs.Addf(spec.Position, `the workflow has no "activities"`)
	} else if len(spec.Start) == 0 {
		c.errs.Addf(spec.Position, `the workflow has no "start": list the activities that are triggered first`)
	}
}

func (c *compiler) duties(spec *Spec) {
	side := func(words []Word, at Position) []ActivityID {
		if len(words) == 0 {
			c.errs.Addf(at, "a duty constraint has an empty list of activities")
		}
		return c.activities.resolveAll(words)
	}
	for _, s := range spec.Separations {
		c.w.Separations = append(c.w.Separations, Separation{side(s.Left, s.Position), side(s.Right, s.Position), s.Position})
	}
	for _, b := range spec.Bindings {
		c.w.Bindings = append(c.w.Bindings, Binding{side(b.Activities, b.Position), b.Position})
	}
}

// newFunction declares an unknown function.
func (c *compiler) newFunction(name string, result Type) FunctionID {
	c.w.Functions = append(c.w.Functions, Function{Name: name, Result: result})
	return FunctionID(len(c.w.Functions) - 1)
}

// finishFunctions types as text a function that no place has typed, and numbers a made-up name that
// is taken. A label that the user wrote stays.
func (c *compiler) finishFunctions() {
	uses := make(map[string]int, len(c.w.Functions))
	for label := range c.labelled {
		uses[label] = 1
	}
	for f := range c.w.Functions {
		function := &c.w.Functions[f]
		function.Result.Kind = cmp.Or(function.Result.Kind, TypeText)
		if owner, ok := c.labelled[function.Name]; ok && owner == FunctionID(f) {
			continue
		}
		for base := function.Name; uses[function.Name] > 0; {
			uses[base]++
			function.Name = fmt.Sprintf("%s (%d)", base, uses[base])
		}
		uses[function.Name] = 1
	}
}
