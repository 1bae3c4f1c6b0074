package explain

import (
	"bytes"
	"slices"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"flowcert/certify"
	"flowcert/export/internal/samples"
	"flowcert/export/theory"
	"flowcert/model"
)

// about describes one activity of a result for the first domain, which is the low one.
func about(t *testing.T, result *certify.Result, id string) Domain {
	t.Helper()
	k := slices.IndexFunc(result.Workflow.Activities, func(a model.Activity) bool { return a.ID == id })
	require.GreaterOrEqual(t, k, 0, id)
	return Result(result, Focus(k))[0]
}

func example(t *testing.T, path, id string) Domain {
	t.Helper()
	return about(t, samples.Example(t, path, certify.Options{}), id)
}

func witnesses(a Activity) map[string]string {
	table := map[string]string{}
	for _, row := range a.Rows {
		table[row.Case] = string(row.View) + " " + row.Witness
	}
	return table
}

// The right-hand sides are those of the proof of Theorem 1 in the paper's appendix. Only τ Rearm is ours.
func TestHiddenChannelsInAndOutGiveThePapersTable(t *testing.T) {
	a := example(t, "hiring.yaml", "T7").Activities[0]
	assert.Equal(t, map[string]string{
		"Recv(b, Trigger)":              "V ⟨e⟩",
		"Start(u)":                      "V ⟨e⟩",
		"End(u)":                        "V ⟨e⟩",
		"Send(b, Trigger)":              "V ⟨e⟩",
		"τ SendData":                    "N ⟨e⟩",
		"τ AckTimeout":                  "N ⟨e⟩",
		"τ Rearm":                       "N ⟨e⟩",
		"Send(T6, AckData(MedReport1))": "N ⟨⟩",
		"Send(T8, Data(MedReport1, v))": "N ⟨⟩",
		"τ Active":                      "N δ(hidden acknowledgements) . ⟨e⟩",
		"τ SendTriggers":                "N δ(hidden data) . ⟨τ AckTimeout⟩ . ⟨e⟩",
		"Recv(T6, Data(MedReport1, v))": "C s' ≈ s",
		"Recv(T8, AckData(MedReport1))": "C s' ≈ s",
		"Setval(u, MedReport1, v)":      "C s' ≈ s",
		"Outval(u, MedReport1, v)":      "C s' ≈ s",
	}, witnesses(a))
	assert.Equal(t, []string{
		"s ≈ s' if they agree on everything, except:",
		"Mem of MedReport1",
		"at pc = 0, the AQueue entries (T6, MedReport1)",
		"at pc = 3, the MQueue and AQueue entries (T8, MedReport1)",
	}, a.Relation)
}

func TestWitnessesShrinkWithTheHiddenChannels(t *testing.T) {
	onlyIn := witnesses(example(t, "hiring.yaml", "T8").Activities[0])
	assert.Equal(t, "N δ(hidden acknowledgements) . ⟨e⟩", onlyIn["τ Active"])
	assert.Equal(t, "N ⟨e⟩", onlyIn["τ SendTriggers"])
	assert.Equal(t, "V ⟨e⟩", onlyIn["Send(T11a, Data(Statement1, v))"])

	none := about(t, samples.Check(t, "none.yaml", `format: 1
domains: {HR: [Med], Med: []}
users: {clerk: {clearance: HR}, doctor: {clearance: Med, trusted: true}}
documents: {Form: {domain: HR}, Answer: {domain: HR}, Report: {domain: Med}}
start: [Ask]
activities:
  Ask: {domain: HR, writes: [Form], next: [Examine]}
  Examine: {domain: Med, reads: [Form], writes: [Report, Answer], next: [File]}
  File: {domain: HR, reads: [Answer]}`, certify.Options{}), "Examine").Activities[0]
	table := witnesses(none)
	for _, channel := range []string{"Recv(Ask, Data(Form, v))", "Send(Ask, AckData(Form))", "Send(File, Data(Answer, v))"} {
		assert.Equal(t, "V ⟨e⟩", table[channel])
	}
	for _, row := range none.Rows {
		if row.Condition == "osc" {
			assert.Equal(t, "⟨e⟩", row.Witness, row.Case)
		}
	}
	assert.Equal(t, []string{"Mem of Report, at pc = 1 after Start; from pc = 2 on"}, none.Relation[1:])
}

func TestAFailureNamesTheActivityTheCaseAndTheSecret(t *testing.T) {
	for _, test := range []struct{ path, id, oscCase string }{
		{"leak/no-ack-timeout", "Examine", "τ SendTriggers"},
		{"leak/secret-gateway", "Decide", "Send(Hire, Trigger)"},
		{"leak/service-copies", "Derive", "Send(File, Data(Verdict, v))"},
		{"custom-leak/custom-must-enter", "Examine", "Setval(u, Report, v) from begin to "},
	} {
		d := example(t, "cases/"+test.path+".yaml", test.id)
		require.Len(t, d.Failures, 1, test.path)
		assert.Equal(t, test.id, d.Failures[0].Title)
		assert.Contains(t, d.Failures[0].Case, test.oscCase)
		assert.Contains(t, d.Failures[0].Reason, "the secret Report")
		assert.Empty(t, d.Activities, test.path)
	}
}

func TestARegionIsShownWithItsWitnesses(t *testing.T) {
	for _, id := range []string{"Decide", "Retest", "Sign"} {
		d := example(t, "cases/beyond/secret-branch-rejoins.yaml", id)
		require.Len(t, d.Regions, 1, id)
		assert.Equal(t, "Secret region from Decide to Sign", d.Regions[0].Title)
		assert.Equal(t, []string{
			"Retest: δ(acknowledgements) . τ Active . Start(doctor) . End(doctor) . τ SendData . τ SendTriggers . Send(Sign, Trigger)",
		}, d.Regions[0].Witnesses)
	}
	assert.Empty(t, example(t, "cases/beyond/secret-branch-rejoins.yaml", "Examine").Regions)
}

func TestACustomActivityGroupsItsLocations(t *testing.T) {
	a := example(t, "cases/custom-secure/custom-rejoins.yaml", "Triage").Activities[0]
	assert.Contains(t, a.Relation, "which of the locations begin, urgent, routine, filed they are at")
	assert.Equal(t, "N ⟨⟩", witnesses(a)["τ Compute from begin to urgent"])
	assert.Equal(t, "N δ(silent steps to where e starts) . ⟨e⟩", witnesses(a)["τ Compute from filed to end"])
}

func TestWhatAWitnessLeansOnIsSaid(t *testing.T) {
	result := samples.Check(t, "late.yaml", `format: 1
domains: {HR: [Med], Med: []}
users: {clerk: {clearance: HR}, doctor: {clearance: Med}}
documents: {Report: {domain: Med, type: bool}, Verdict: {domain: HR, type: bool}}
start: [A]
activities:
  A: {domain: Med, writes: [Report], next: [B]}
  B: {kind: gateway, domain: Med, branches: [{to: C, when: not Verdict}, {to: C, when: Report}]}
  C: {domain: HR, writes: [Verdict]}
  Lost: {domain: Med}`, certify.Options{})
	const unset = "In B, Mem of Verdict is always unset: no value can arrive in time."
	assert.Contains(t, about(t, result, "B").Views, unset)
	assert.NotContains(t, about(t, result, "A").Views, unset)
	assert.Contains(t, about(t, result, "Lost").Views, "Lost never runs.")
}

func TestTheLemmasThatAreNamedAreInTheCertificate(t *testing.T) {
	named := 0
	for _, result := range samples.All(t) {
		if result.Exhibits == nil {
			continue
		}
		session, err := theory.Render(result.Workflow, result.Proofs, result.Exhibits, theory.Options{})
		require.NoError(t, err)
		for _, d := range Result(result, Everything) {
			for _, a := range d.Activities {
				named++
				assert.True(t, slices.ContainsFunc(session.Files, func(f theory.File) bool {
					return bytes.Contains(f.Content, []byte("lemma "+a.Lemma+":"))
				}), "%s: %s", result.Workflow.Name, a.Lemma)
			}
		}
	}
	assert.Greater(t, named, 20)
}

func TestEveryHighActivityIsAccountedFor(t *testing.T) {
	for _, result := range samples.All(t) {
		w := result.Workflow
		for _, d := range Result(result, Everything) {
			told := map[model.ActivityID]bool{}
			for _, a := range d.Activities {
				told[a.ID] = true
				assert.Equal(t, result.Verdict == certify.Secure, a.Lemma != "", "only a certificate has lemmas")
			}
			for _, f := range d.Failures {
				told[f.ID] = true
			}
			for _, region := range d.Regions {
				for _, a := range region.Activities {
					told[a] = true
				}
			}
			for a := range model.ActivityID(len(w.Activities)) {
				if !slices.Contains(d.Views, w.Activities[a].ID+" never runs.") && w.Activities[a].Reachable {
					assert.Equal(t, w.High(a, d.Observer), told[a], "%s: %s for %s", w.Name, w.Activities[a].ID, d.Name)
				}
			}
		}
	}
}
