package certify

import (
	"fmt"
	"iter"

	"flowcert/model"
)

// staff says what kinds of user a domain has, and what they may do.
type staff struct {
	trusted, untrusted bool
	// writesDown says that an activity open to untrusted users, were there any, writes a lower document.
	writesDown bool
}

func staffByDomain(w *model.Workflow) []staff {
	domains := make([]staff, len(w.Domains))
	for _, user := range w.Users {
		s := &domains[user.Clearance]
		s.trusted, s.untrusted = s.trusted || user.Trusted, s.untrusted || !user.Trusted
	}
	for d := range writtenDown(w) {
		if a := &w.Activities[d.Activity]; !a.Trusted {
			domains[a.Domain].writesDown = true
		}
	}
	return domains
}

// writtenDown yields each document that a user writes in an activity whose domain may not flow to it.
func writtenDown(w *model.Workflow) iter.Seq[Downgrade] {
	return func(yield func(Downgrade) bool) {
		for id := range w.Activities {
			a := &w.Activities[id]
			for _, i := range a.Writes {
				document := &w.Documents[i]
				if !w.Flows(a.Domain, document.Domain) && a.Attended() &&
					!yield(Downgrade{model.ActivityID(id), i, capacityOf(document.Type)}) {
					return
				}
			}
		}
	}
}

func capacityOf(t model.Type) Capacity {
	if t.Kind == model.TypeBool {
		return Capacity{Values: 2}
	}
	return Capacity{Values: len(t.Values)}
}

// Downgrades lists the places where only trusted users write a lower document.
func Downgrades(w *model.Workflow) []Downgrade { return newChecker(w).downgrades() }

func (c *checker) downgrades() []Downgrade {
	var downgrades []Downgrade
	for d := range writtenDown(c.Workflow) {
		if !c.openToUntrusted(d.Activity) {
			downgrades = append(downgrades, d)
		}
	}
	return downgrades
}

func (c *checker) openToUntrusted(a model.ActivityID) bool {
	return !c.Activities[a].Trusted && c.staff[c.Activities[a].Domain].untrusted
}

// checkAccess checks both conditions of the paper's Definition 2.
func (c *checker) checkAccess() {
	for id := range c.Activities {
		for _, i := range c.Activities[id].Reads {
			if c.Secret(i, c.Activities[id].Domain) {
				c.readUp(model.ActivityID(id), i)
			}
		}
	}
	for d := range writtenDown(c.Workflow) {
		if c.openToUntrusted(d.Activity) {
			c.writeDown(d.Activity, d.Document)
		}
	}
}

func (c *checker) readUp(a model.ActivityID, i model.DocumentID) {
	own, document := c.Activities[a].Domain, &c.Documents[i]
	f := c.about(RuleReadUp, a, i, fmt.Sprintf("%s reads %s, but it is in %s, and the document's domain %s may not flow there.",
		c.activity(a), document.Name, c.domain(own), c.domain(document.Domain)))
	f.Observers = []model.DomainID{own}
	for _, writer := range document.Writers {
		if writer != a {
			f.Path = []Hop{{writer, i}, {a, NoDocument}}
			break
		}
	}
	f.Mends = []Mend{c.statementMend(a, i, f.Observers)}
	c.add(f)
}

func (c *checker) writeDown(a model.ActivityID, i model.DocumentID) {
	own, document := c.Activities[a].Domain, &c.Documents[i]
	f := c.about(RuleWriteDown, a, i, fmt.Sprintf("%s is in %s and writes the %s document %s, but a user who is not trusted may take it.",
		c.activity(a), c.domain(own), c.domain(document.Domain), document.Name))
	f.Mends = []Mend{c.trustMend(a, "")}
	c.add(f)
}
