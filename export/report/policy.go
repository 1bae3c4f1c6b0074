package report

import (
	"fmt"
	"slices"

	"flowcert/certify"
	"flowcert/model"
)

// domain is a row of the flow policy, and an observer that the reader can choose.
type domain struct {
	ID   model.DomainID
	Name string
	// Sees lists the domains that may flow to this one, and Sight says what that hides.
	Sees                      []model.DomainID
	Sight                     string
	Allowed, Forbidden, Users list[string]
}

func describeDomains(w *model.Workflow) []domain {
	activities, documents := make([]int, len(w.Domains)), make([]int, len(w.Domains))
	users := make([][]string, len(w.Domains))
	for k := range w.Activities {
		activities[w.Activities[k].Domain]++
	}
	for k := range w.Documents {
		documents[w.Documents[k].Domain]++
	}
	for _, user := range w.Users {
		users[user.Clearance] = append(users[user.Clearance], userName(user))
	}

	domains := make([]domain, len(w.Domains))
	for k := range domains {
		d := domain{ID: model.DomainID(k), Name: w.Domains[k].Name, Users: first(mostNames, users[k])}
		var allowed, forbidden []string
		high, secret := 0, 0
		for j, other := range w.Domains {
			if w.Flows(model.DomainID(j), d.ID) {
				d.Sees = append(d.Sees, model.DomainID(j))
			} else {
				high, secret = high+activities[j], secret+documents[j]
			}
			if !w.Flows(d.ID, model.DomainID(j)) {
				forbidden = append(forbidden, other.Name)
			} else if j != k {
				allowed = append(allowed, other.Name)
			}
		}
		d.Allowed, d.Forbidden = first(mostNames, allowed), first(mostNames, forbidden)
		d.Sight = fmt.Sprintf("Hatched, and hidden from %s: %s and %s.", d.Name,
			count(high, "activity", "activities"), count(secret, "document", "documents"))
		if high+secret == 0 {
			d.Sight = "Nothing is hidden from " + d.Name + "."
		}
		domains[k] = d
	}
	return domains
}

func userName(user model.User) string {
	if user.Trusted {
		return user.Name + " (trusted)"
	}
	return user.Name
}

type duties struct {
	Constraints list[constraint]
	Staff       list[role]
	// Unstaffed reports that a finding says why there is no assignment.
	Unstaffed bool
}

// constraint is a separation of Left from Right, or a binding of Left.
type constraint struct {
	Binding     bool
	Left, Right list[string]
}

type role struct {
	User, Clearance string
	Activities      list[string]
}

var staffingRules = []certify.Rule{certify.RuleNoUser, certify.RuleDutyConflict, certify.RuleDutyUndecided}

func describeDuties(r *certify.Result) duties {
	w := r.Workflow
	names := func(limit int, activities []model.ActivityID) list[string] {
		return describeFirst(limit, activities, func(a model.ActivityID) string { return activityName(w, a) })
	}
	var constraints []constraint
	for _, s := range w.Separations {
		constraints = append(constraints, constraint{Left: names(mostNames, s.Left), Right: names(mostNames, s.Right)})
	}
	for _, b := range w.Bindings {
		constraints = append(constraints, constraint{Binding: true, Left: names(mostNames, b.Activities)})
	}

	taken := make([][]model.ActivityID, len(w.Users))
	for _, assignment := range r.Assignment {
		taken[assignment.User] = append(taken[assignment.User], assignment.Activity)
	}
	var staff []role
	for u, user := range w.Users {
		if len(taken[u]) > 0 {
			staff = append(staff, role{userName(user), w.Domains[user.Clearance].Name, names(mostRows, taken[u])})
		}
	}
	return duties{
		Constraints: first(mostRows, constraints), Staff: first(mostRows, staff),
		Unstaffed: slices.ContainsFunc(r.Findings, func(f certify.Finding) bool { return slices.Contains(staffingRules, f.Rule) }),
	}
}
