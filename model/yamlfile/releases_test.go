package yamlfile_test

import (
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"flowcert/model"
	"flowcert/model/yamlfile"
)

// releasing ends with the key "releases", on line 10.
const releasing = `format: 1
domains: {Low: [High], High: []}
documents: {Secret: {domain: High}, Key: {domain: High}, Public: {domain: Low}}
start: [Person]
activities:
  Person: {domain: High, writes: [Secret], next: [Gate]}
  Gate: {kind: gateway, domain: High, branches: [{to: Machine}]}
  Machine: {kind: service, domain: High, reads: [Secret], writes: [Public], next: [Steps]}
  Steps: {kind: custom, domain: High, steps: [{from: begin, to: end}]}
releases:
`

func TestAFaultyReleaseIsRefusedWithItsLine(t *testing.T) {
	for release, message := range map[string]string{
		"{at: Person, to: Low, of: [Secret]}":             `11:10: a release must be at a gateway or a service, and "Person" is of kind user`,
		"{at: Steps, to: Low, of: [Secret]}":              `11:10: a release must be at a gateway or a service, and "Steps" is of kind custom`,
		"{at: Gait, to: Low, of: [Secret]}":               `11:10: unknown activity "Gait"`,
		"{at: Gate, to: Law, of: [Secret]}":               `11:20: unknown domain "Law"; did you mean "Low"?`,
		"{at: Gate, to: Low, of: [Secrets]}":              `11:30: unknown document "Secrets"`,
		"{at: Gate, to: Low, of: [Secret, Public]}":       `11:38: "Public" is no secret from "Low"`,
		"{at: Gate, to: High, of: [Secret]}":              `11:31: "Secret" is no secret from "High"`,
		"{at: Gate, to: Low, of: []}":                     `11:5: a release needs "of"`,
		"{at: Gate, of: Secret}":                          `11:5: a release needs "to"`,
		"{to: Low, of: Secret}":                           `11:5: a release needs "at"`,
		"{at: Gate, to: Low, of: Secret, key: Key}":       `11:42: "Gate" is a gateway, and a branch cannot be encrypted`,
		"{at: Machine, to: Low, of: Secret, key: Lock}":   `11:45: unknown document "Lock"`,
		"{at: Gate, to: Low, of: Secret, because: I say}": `11:37: unknown key "because" in a release`,
		"Gate": `11:5: a release: expected a mapping`,
	} {
		_, err := yamlfile.Read("w.yaml", []byte(releasing+"  - "+release))
		var errs model.Errors
		if assert.ErrorAs(t, err, &errs, release) && assert.Len(t, errs, 1, release) {
			assert.ErrorContains(t, errs, "w.yaml:"+message)
		}
	}
}

func TestAKeyThatNothingWritesIsFetched(t *testing.T) {
	const secret, key, machine = 0, 1, 2
	w, err := yamlfile.Read("w.yaml", []byte(releasing+"  {at: Machine, to: Low, of: Secret, key: Key, why: It is sealed.}"))
	require.NoError(t, err)
	assert.Equal(t, []model.Release{{
		At: []model.ActivityID{machine}, Of: []model.DocumentID{secret}, Key: new(model.DocumentID(key)), Why: "It is sealed.",
		Position: model.Position{File: "w.yaml", Line: 11, Column: 3},
	}}, w.Releases)
	steps := w.Activities[machine].Steps
	assert.Equal(t, model.Step{Action: model.Fetch, Document: key, Position: w.Activities[machine].Position}, steps[len(steps)-1])
	require.Len(t, w.Assumptions, 1)
	assert.Contains(t, w.Assumptions[0].Text, "ciphertext")
}

func TestLinkRefusesAMalformedRelease(t *testing.T) {
	for _, spoil := range []func(*model.Release){
		func(r *model.Release) { r.At = nil },
		func(r *model.Release) { r.At = []model.ActivityID{0} },
		func(r *model.Release) { r.At = []model.ActivityID{9} },
		func(r *model.Release) { r.To = -1 },
		func(r *model.Release) { r.Of = nil },
		func(r *model.Release) { r.Of = []model.DocumentID{9} },
		func(r *model.Release) { r.Key = new(model.DocumentID(9)) },
		func(r *model.Release) { r.Key = new(model.DocumentID(1)) },
	} {
		w, err := yamlfile.Read("w.yaml", []byte(releasing+"  {at: Gate, to: Low, of: Secret}"))
		require.NoError(t, err)
		spoil(&w.Releases[0])
		assert.ErrorContains(t, w.Link(), "release")
	}
}
