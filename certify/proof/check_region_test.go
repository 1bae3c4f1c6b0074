package proof_test

import (
	"testing"

	"flowcert/certify/internal/fixture"
	"flowcert/certify/proof"
	"flowcert/model"
)

const (
	acrossBorder = "it triggers across the border of a secret region"
	misfit       = "it does not fit its role"
	broken       = "its token may arrive elsewhere than promised"
	disordered   = "the order that the notes claim"
	wrongValues  = "a document may hold a value that the notes rule out"
	unanswered   = "an acknowledgement that the notes count on"
	undrivable   = "it cannot always be completed unseen"
)

func TestWrongRegionsAreRejected(t *testing.T) {
	fresh := func() subject {
		return prove(t, fixture.Clinic(t, `
  A: {domain: Med, writes: [Report], next: [Decide]}
  Decide: {kind: gateway, domain: Med, branches: [{to: Retest, when: Report == 'unfit'}, {to: Sign, otherwise: true}]}
  Retest: {domain: Med, reads: [Report], writes: [Note], next: [Review]}
  Review: {domain: Med, reads: [Note], next: [Sign]}
  Sign: {domain: Med, next: [File]}
  File: {domain: HR}`))
	}
	only := func(s subject, id string) []model.ActivityID { return []model.ActivityID{s.id(id)} }
	assertRejected(t, fresh, map[string]spoiler{
		"an exit that tells the branches apart": {func(s subject) { s.note("Sign").Merges = false }, `activity "Decide"`},
		"a visible exit":                        {func(s subject) { s.note("File").Merges = true }, misfit},
		"another promise":                       {func(s subject) { s.note("Review").Promise = []proof.Goal{{To: s.id("File")}} }, broken},
		"a rank that rises":                     {func(s subject) { s.note("Review").Rank = s.note("Retest").Rank + 1 }, broken},
		"no thread":                             {func(s subject) { s.note("Review").Threads = nil }, misfit},
		"a level that stays":                    {func(s subject) { s.note("Review").Threads[0].Level-- }, disordered},
		"a member called dark":                  {func(s subject) { s.note("Review").Role = proof.Dark }, `activity "Retest"`},
		"no way to complete it":                 {func(s subject) { s.note("Retest").Drive = nil }, misfit},
		"no descent":                            {func(s subject) { s.note("Retest").Drive.Descents = nil }, undrivable},
		"no user":                               {func(s subject) { s.note("Retest").Drive.User = nil }, undrivable},
		"a user without clearance": {
			func(s subject) { s.note("Retest").Drive.User = new(model.UserID(0)) }, undrivable,
		},
		"no case analysis": {func(s subject) { s.witness("Decide", proof.Branch).Splits = nil }, "osc fails"},
		"the same branch":  {func(s subject) { s.witness("Decide", proof.Branch).Moves = []proof.Move{proof.Same} }, "osc fails"},

		"branches that miss the unset case": {func(s subject) {
			s.activity("Decide").Branches[1].Guard = model.Apply(model.OpEqual, model.Read(s.document("Report")), model.Literal(model.Text("fit")))
		}, `activity "Decide": osc fails`},
		"a visible member":                  {func(s subject) { s.activity("Review").Domain = fixture.HR }, misfit},
		"a member that triggers visibly":    {func(s subject) { s.activity("Review").Next = only(s, "File") }, broken},
		"a member that leads nowhere":       {func(s subject) { s.activity("Review").Next = nil }, broken},
		"a member that starts by itself":    {func(s subject) { s.activity("Review").Start = true }, ""},
		"a member that may wait for ever":   {func(s subject) { s.activity("Retest").AckTimeout = false }, undrivable},
		"a member that sends visibly":       {func(s subject) { s.activity("File").Reads = s.activity("Retest").Writes }, `activity "File": ` + misfit},
		"a join that only one branch feeds": {func(s subject) { s.activity("Sign").JoinAll = true }, `activity "Sign": ` + misfit},
		"a separation on a member": {func(s subject) {
			s.Separations = []model.Separation{{Left: only(s, "A"), Right: only(s, "Retest")}}
		}, undrivable},
		"a binding to an activity of another domain": {func(s subject) {
			s.Bindings = []model.Binding{{Activities: []model.ActivityID{s.id("File"), s.id("Retest")}}}
		}, undrivable},
	})
}

func TestADocumentThatCanArriveIsNotUnset(t *testing.T) {
	fresh := func() subject {
		return prove(t, fixture.Clinic(t, `
  A: {domain: Med, writes: [Report], next: [B]}
  B: {kind: gateway, domain: Med, branches: [{to: C, when: not Verdict}, {to: C, when: Report == 'unfit'}]}
  C: {domain: HR, writes: [Verdict]}`))
	}
	assertRejected(t, fresh, map[string]spoiler{
		"not said":          {func(s subject) { s.note("B").Knows, s.note("B").Unset = nil, nil }, `activity "B": osc fails`},
		"the secret itself": {func(s subject) { s.note("B").Knows = []proof.Fact{{Document: s.document("Report")}} }, `activity "B"`},
		"no later writer":   {func(s subject) { s.note("C").Behind = nil }, wrongValues},
		"a loop back":       {func(s subject) { s.activity("C").Next = []model.ActivityID{s.id("B")} }, `activity "B"`},
		"an early writer":   {func(s subject) { s.activity("C").Start = true }, `activity "C"`},
	})
}

func TestDarkBranchesMustLeadToNothingVisible(t *testing.T) {
	assertRejected(t, func() subject { return example(t, "cases/beyond/secret-branch-never-returns") }, map[string]spoiler{
		"a way out":        {func(s subject) { s.activity("Treat").Next = []model.ActivityID{s.id("File")} }, acrossBorder},
		"a visible branch": {func(s subject) { s.activity("Treat").Domain = fixture.HR }, misfit},
		"a visible activity called dark": {
			func(s subject) { s.note("File").Role = proof.Dark }, `activity "File": ` + misfit,
		},
	})
}
