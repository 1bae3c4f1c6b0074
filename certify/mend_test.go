package certify

import (
	"maps"
	"slices"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"flowcert/model"
)

func TestEveryMendMakesItsWorkflowSecure(t *testing.T) {
	sources := examples(t, "cases/*/*.yaml")
	maps.DeleteFunc(sources, func(name, _ string) bool { return strings.Contains(name, "release-") })
	maps.Copy(sources, examples(t, "hiring-leak.yaml"))
	sources["nobody is trusted"] = clinic + "start: [A]\nactivities: {A: {domain: HR, trusted: true}}"
	sources["no common domain"] = strings.Replace(sources["cases/leak/secret-gateway.yaml"], "HR: [Med]", "HR: []", 1)
	sources["reads sideways"] = strings.Replace(sources["cases/violation/read-up.yaml"], "HR: [Med]", "HR: []", 1)
	sources["bound across domains"] = clinic + "start: [A]\nactivities: {A: {domain: HR, next: [B]}, B: {domain: Med}}\nbinding: [[A, B]]"
	sources["branch on a computed verdict"] = clinic + `start: [Examine]
activities:
  Examine: {domain: Med, writes: [Report], next: [Derive]}
  Derive: {kind: service, domain: Med, set: {Verdict: Report == 'fit'}, next: [Decide]}
  Decide: {kind: gateway, domain: Med, branches: [{to: File, when: Verdict}]}
  File: {domain: HR}`

	tried := map[MendKind]bool{}
	for name, source := range sources {
		for _, f := range problems(Check(parse(t, source), Options{})) {
			require.NotEmpty(t, f.Mends, name)
			for _, mend := range f.Mends {
				w := parse(t, source)
				apply(t, w, f, mend)
				assert.Empty(t, problems(Check(w, Options{})), "%s: %s", name, mend.Text)
				tried[mend.Kind] = true
			}
		}
	}
	assert.ElementsMatch(t, slices.Collect(maps.Keys(tried)), []MendKind{
		MendStatement, MendTrust, MendUserTask, MendRaise, MendRelease, MendTimeout, MendAddUser, MendAddTrustedUser, MendDropConstraint,
	})
}

func TestAHigherLabelIsNotOfferedWhereItWouldFail(t *testing.T) {
	// Once in Med, File would have nobody to take it who is not also the examiner.
	source := examples(t, "cases/leak/stuck-on-secret.yaml")["cases/leak/stuck-on-secret.yaml"]
	raises := func(source string) bool {
		mends := Check(parse(t, source), Options{}).Findings[0].Mends
		return slices.ContainsFunc(mends, func(m Mend) bool { return m.Kind == MendRaise })
	}
	assert.True(t, raises(source))
	assert.False(t, raises(source+"separation: [[[Examine], [File]]]\n"))
}

// apply does what a mend's text tells the user to do.
func apply(t *testing.T, w *model.Workflow, f Finding, mend Mend) {
	t.Helper()
	addUser := func(d model.DomainID, trusted bool) {
		w.Users = append(w.Users, model.User{Name: "newcomer", Clearance: d, Trusted: trusted})
	}
	switch mend.Kind {
	case MendStatement:
		if mend.Domain == NewDomain {
			public := model.Domain{Name: "New domain"}
			for d := range model.DomainID(len(w.Domains)) {
				if strings.Contains(mend.Text, w.Domains[d].Name) {
					public.FlowsTo = append(public.FlowsTo, d)
				}
			}
			mend.Domain, w.Domains = model.DomainID(len(w.Domains)), append(w.Domains, public)
		}
		addUser(w.Documents[mend.Documents[0]].Domain, true)
		insertStatement(w, mend.Activities[0], mend.Documents[0], mend.Domain)
	case MendTrust, MendUserTask:
		a := &w.Activities[mend.Activities[0]]
		a.Trusted = a.Trusted || mend.Kind == MendTrust
		if strings.Contains(mend.Text, "kind: user") {
			makeUserTask(a)
		}
		if strings.Contains(mend.Text, "add a trusted user") {
			addUser(a.Domain, true)
		}
	case MendRaise:
		for _, a := range mend.Activities {
			w.Activities[a].Domain = mend.Domain
		}
		for _, i := range mend.Documents {
			w.Documents[i].Domain = mend.Domain
		}
	case MendRelease:
		w.Releases = append(w.Releases, model.Release{At: mend.Activities, To: mend.Domain, Of: mend.Documents})
	case MendTimeout:
		w.Activities[mend.Activities[0]].AckTimeout = true
	case MendAddUser, MendAddTrustedUser:
		addUser(mend.Domain, mend.Kind == MendAddTrustedUser)
	case MendDropConstraint:
		w.Separations = slices.DeleteFunc(w.Separations, func(s model.Separation) bool { return s.Position == f.Position })
		w.Bindings = slices.DeleteFunc(w.Bindings, func(b model.Binding) bool { return b.Position == f.Position })
	}
	require.NoError(t, w.Link(), mend.Text)
}

func makeUserTask(a *model.Activity) {
	a.Kind, a.Locations = model.KindUser, []string{"begin", "working"}
	a.Steps = []model.Step{{From: 0, To: 1, Action: model.Begin}, {From: 1, To: model.Done, Action: model.Finish}}
	for _, i := range a.Writes {
		a.Steps = append(a.Steps, model.Step{From: 1, To: 1, Action: model.Ask, Document: i})
	}
	for _, i := range slices.Concat(a.Reads, a.Writes) {
		a.Steps = append(a.Steps, model.Step{From: 1, To: 1, Action: model.Show, Document: i})
	}
}

// insertStatement puts a trusted activity before another, which then reads its statement for the secret.
func insertStatement(w *model.Workflow, id model.ActivityID, secret model.DocumentID, domain model.DomainID) {
	statement, stating := model.DocumentID(len(w.Documents)), model.ActivityID(len(w.Activities))
	w.Documents = append(w.Documents, model.Document{Name: "New statement", Domain: domain, Type: w.Documents[secret].Type})
	for k := range w.Activities {
		before := &w.Activities[k]
		before.Next = replaced(before.Next, id, stating)
		for j := range before.Branches {
			if before.Branches[j].To == id {
				before.Branches[j].To = stating
			}
		}
	}
	a := &w.Activities[id]
	a.Reads = slices.Sorted(slices.Values(replaced(a.Reads, secret, statement)))
	for k := range a.Branches {
		a.Branches[k].Guard = substituted(a.Branches[k].Guard, secret, statement)
	}
	for k := range a.Steps {
		step := &a.Steps[k]
		if step.Guard = substituted(step.Guard, secret, statement); step.Action == model.Show && step.Document == secret {
			step.Document = statement
		}
		for j := range step.Set {
			step.Set[j].Value = substituted(step.Set[j].Value, secret, statement)
		}
	}
	state := model.Activity{
		ID: "State", Name: "State", Domain: w.Documents[secret].Domain, Trusted: true, Start: a.Start, JoinAll: a.JoinAll, AckTimeout: true,
		Reads: []model.DocumentID{secret}, Writes: []model.DocumentID{statement}, Next: []model.ActivityID{id},
	}
	makeUserTask(&state)
	a.Start, a.JoinAll = false, false
	w.Activities = append(w.Activities, state)
}

func replaced[T comparable](list []T, old, fresh T) []T {
	list = slices.Clone(list)
	for k := range list {
		if list[k] == old {
			list[k] = fresh
		}
	}
	return list
}

func substituted(e *model.Expr, old, fresh model.DocumentID) *model.Expr {
	if e == nil {
		return nil
	}
	if e.Op == model.OpRead && e.Document == old {
		return model.Read(fresh)
	}
	copied := *e
	copied.Arguments, copied.Operands = replaced(e.Arguments, old, fresh), nil
	for _, operand := range e.Operands {
		copied.Operands = append(copied.Operands, substituted(operand, old, fresh))
	}
	return &copied
}
