package certify

import (
	"fmt"

	"flowcert/certify/duty"
	"flowcert/model"
)

// checkDuties reports why the workflow cannot be staffed, or else gives an assignment.
func (c *checker) checkDuties() []Assignment {
	staffing := duty.Assign(c.Workflow)
	for _, a := range staffing.Unstaffed {
		c.noUser(a)
	}
	for _, conflict := range staffing.Conflicts {
		c.dutyConflict(conflict)
	}
	for _, group := range staffing.Undecided {
		f := c.aboutDuties(RuleDutyUndecided, group, fmt.Sprintf(
			"The search gave up before it found users for %s, or showed that there are none.",
			Enumerate(group.Activities, c.activity)))
		f.Notes = []string{"More users, or fewer constraints among these activities, make the search easier."}
		c.add(f)
	}
	var assignment []Assignment
	for a, u := range staffing.Users {
		if u != model.NoUser {
			assignment = append(assignment, Assignment{model.ActivityID(a), u})
		}
	}
	return assignment
}

func (c *checker) noUser(id model.ActivityID) {
	a, who := &c.Activities[id], "user"
	if a.Trusted {
		who = "trusted user"
	}
	f := c.about(RuleNoUser, id, NoDocument, fmt.Sprintf("Nobody may take %s: it needs a %s whose clearance is exactly %s.",
		c.activity(id), who, c.domain(a.Domain)))
	f.Mends = []Mend{c.addUserMend([]model.ActivityID{id})}
	c.add(f)
}

func (c *checker) dutyConflict(conflict duty.Conflict) {
	activities := Enumerate(conflict.Activities, c.activity)
	message := "No number of users could take " + activities + " within the duty constraints."
	if conflict.Shortage {
		message = fmt.Sprintf("Too few users with clearance %s may take %s to keep their duties apart.",
			c.domain(c.Activities[conflict.Activities[0]].Domain), activities)
	}
	f := c.aboutDuties(RuleDutyConflict, conflict.Constraints, message)
	if len(conflict.Separations) == 0 {
		f.Message = "One user must perform " + activities + ", but they need different clearances."
	}
	f.Notes = c.describeConstraints(conflict.Constraints)
	if !conflict.Smallest {
		f.Notes = append(f.Notes, "The search met its bound, so fewer constraints than these may conflict too.")
	}
	if conflict.Shortage {
		f.Mends = []Mend{c.addUserMend(conflict.Activities)}
	}
	f.Mends = append(f.Mends, Mend{Kind: MendDropConstraint, Text: "Drop the constraint."})
	if len(conflict.Separations)+len(conflict.Bindings) > 1 {
		f.Mends[len(f.Mends)-1].Text = "Drop one of these constraints."
	}
	c.add(f)
}

// aboutDuties starts a finding at the first of the constraints.
func (c *checker) aboutDuties(rule Rule, set duty.Constraints, message string) Finding {
	f := c.about(rule, set.Activities[0], NoDocument, message)
	f.Related = set.Activities[1:]
	if len(set.Separations) > 0 {
		f.Position = c.Separations[set.Separations[0]].Position
	} else {
		f.Position = c.Bindings[set.Bindings[0]].Position
	}
	return f
}

func (c *checker) describeConstraints(set duty.Constraints) []string {
	var notes []string
	at := func(p model.Position) string {
		if p.Line == 0 {
			return ""
		}
		return fmt.Sprintf(" (line %d)", p.Line)
	}
	for _, k := range set.Separations {
		s := &c.Separations[k]
		notes = append(notes, fmt.Sprintf("Separation%s: %s, apart from %s.", at(s.Position),
			Enumerate(s.Left, c.activity), Enumerate(s.Right, c.activity)))
	}
	for _, k := range set.Bindings {
		b := &c.Bindings[k]
		notes = append(notes, fmt.Sprintf("Binding%s: one user for %s.", at(b.Position), Enumerate(b.Activities, c.activity)))
	}
	return notes
}
