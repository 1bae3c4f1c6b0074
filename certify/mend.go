package certify

import (
	"fmt"
	"slices"

	"flowcert/model"
)

// Mend is a change that removes a finding. Its kind says which of the other fields it uses.
type Mend struct {
	Kind MendKind
	// Text is the advice, in the user's names.
	Text       string
	Activities []model.ActivityID
	Documents  []model.DocumentID
	Domain     model.DomainID
	// Paste has the lines to put into the workflow file or the policy, if the mend has any.
	Paste []string
}

// NewDomain is the Domain of a statement that needs a domain lower than any there is.
const NewDomain model.DomainID = -1

// MendKind tells the kinds of change apart.
type MendKind string

// The kinds of mend.
const (
	// MendStatement has a trusted user state, in a new document of Domain, what Activities may know of
	// Documents. They use the statement instead.
	MendStatement MendKind = "statement"
	// MendTrust makes Activities user activities that only trusted users may take.
	MendTrust MendKind = "trust"
	// MendUserTask makes Activities ordinary user activities, in which no entry is needed to go on.
	MendUserTask MendKind = "user-task"
	// MendRaise moves Activities and Documents to Domain.
	MendRaise MendKind = "raise"
	// MendRelease releases the outcome of Activities to Domain, naming Documents. Paste may release it
	// to further domains.
	MendRelease MendKind = "release"
	// MendTimeout gives Activities their timeout back.
	MendTimeout MendKind = "timeout"
	// MendAddUser and MendAddTrustedUser add a user whose clearance is Domain.
	MendAddUser        MendKind = "add-user"
	MendAddTrustedUser MendKind = "add-trusted-user"
	// MendDropConstraint removes the duty constraint at the finding's position.
	MendDropConstraint MendKind = "drop-constraint"
	// MendState has the policy say what a part of the diagram reads.
	MendState MendKind = "state"
)

// statementMend labels the statement so that the activity, the observers and all who know the
// secret may read it. It can then be the secret of no other finding.
func (c *checker) statementMend(a model.ActivityID, secret model.DocumentID, observers []model.DomainID) Mend {
	readers := slices.Concat(observers, []model.DomainID{c.Activities[a].Domain, c.Documents[secret].Domain})
	slices.Sort(readers)
	readers = slices.Compact(readers)
	mend := Mend{Kind: MendStatement, Activities: []model.ActivityID{a}, Documents: []model.DocumentID{secret}, Domain: c.greatestBelow(readers)}
	label := "in a new domain that flows to " + Enumerate(readers, c.domain)
	if mend.Domain != NewDomain {
		label = "labelled " + c.domain(mend.Domain)
	}
	mend.Text = fmt.Sprintf("Have a trusted user read %s and enter a yes or no in a new document, %s. Use that in %s instead.",
		c.document(secret), label, c.activity(a))
	return mend
}

func (c *checker) trustMend(id model.ActivityID, purpose string) Mend {
	a := &c.Activities[id]
	text := "Let only trusted users take " + c.activity(id) + " (trusted: true)"
	if a.Kind != model.KindUser && purpose != "" {
		text = "Make " + c.activity(id) + " a task for a trusted user (kind: user, trusted: true), " + purpose
	}
	if !c.staff[a.Domain].trusted {
		text += ", and add a trusted user with clearance " + c.domain(a.Domain)
	}
	return Mend{Kind: MendTrust, Activities: []model.ActivityID{id}, Text: text + "."}
}

func (c *checker) userTaskMend(id model.ActivityID) Mend {
	const purpose = "which can finish whatever is entered or shown"
	a := &c.Activities[id]
	lower := func(i model.DocumentID) bool { return !c.Flows(a.Domain, c.Documents[i].Domain) }
	if staff := c.staff[a.Domain]; slices.ContainsFunc(a.Writes, lower) || !staff.trusted && !staff.untrusted {
		return c.trustMend(id, purpose)
	}
	return Mend{
		Kind: MendUserTask, Activities: []model.ActivityID{id},
		Text: "Make " + c.activity(id) + " an ordinary user activity (kind: user), " + purpose + ".",
	}
}

// addUserMend asks for a trusted user unless an untrusted one will do and can cause no new violation.
func (c *checker) addUserMend(activities []model.ActivityID) Mend {
	domain := c.Activities[activities[0]].Domain
	mend := Mend{Kind: MendAddUser, Domain: domain, Text: "Add a user with clearance " + c.domain(domain) + "."}
	if c.staff[domain].writesDown || slices.ContainsFunc(activities, func(a model.ActivityID) bool { return c.Activities[a].Trusted }) {
		mend.Kind, mend.Text = MendAddTrustedUser, "Add a trusted user with clearance "+c.domain(domain)+"."
	}
	return mend
}

// greatestBelow finds a domain that flows to all the given ones and to no higher such domain.
func (c *checker) greatestBelow(domains []model.DomainID) model.DomainID {
	best := NewDomain
	for d := range model.DomainID(len(c.Domains)) {
		below := !slices.ContainsFunc(domains, func(above model.DomainID) bool { return !c.Flows(d, above) })
		if below && (best == NewDomain || c.Flows(best, d)) {
			best = d
		}
	}
	return best
}
