package bpmn_test

import (
	"slices"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"flowcert/certify"
	"flowcert/model"
	"flowcert/model/bpmn"
	"flowcert/model/yamlfile"
)

func releasing(s sketch, release string) sketch {
	s.policy += "\nreleases: [" + release + "]\n"
	return s
}

func releaseMends(f certify.Finding) []certify.Mend {
	return slices.DeleteFunc(f.Mends, func(m certify.Mend) bool { return m.Kind != certify.MendRelease })
}

func TestAPastedReleaseSettlesItsFinding(t *testing.T) {
	pasted := 0
	for name, s := range leaking {
		before := check(s.translate(t))
		for _, f := range before.Findings {
			for _, mend := range releaseMends(f) {
				mended := s
				mended.policy += "\n" + strings.Join(mend.Paste, "\n")
				after := check(mended.translate(t))
				assert.Equal(t, mend.Activities, after.Workflow.Releases[0].At, name)
				assert.False(t, slices.ContainsFunc(after.Findings, func(g certify.Finding) bool {
					return g.Activity == f.Activity && g.Rule.Info().Severity == certify.SeverityLeak
				}), "%s: %s", name, mend.Paste)
				pasted++
			}
		}
	}
	assert.Greater(t, pasted, len(leaking)/2)
}

func TestAReleaseCoversAllThatItsElementCompilesTo(t *testing.T) {
	split := splitOnSecret("inclusiveGateway", "${secret}")
	split.process = strings.Replace(split.process, `id="Hsplit"`, `id="Hsplit" name="Which&#10;ways?"`, 1) +
		tasks("Lalso") + when("Hsplit", "Lalso", "${secret == 'more'}")
	for _, at := range []string{"Hsplit", `"which ways?"`} {
		translation := releasing(split, "{at: "+at+", to: Low, of: [secret], why: Both must know.}").translate(t)
		assert.Equal(t, certify.Secure, verdict(translation))
		assert.Greater(t, len(translation.Workflow.Releases[0].At), 1)

		text, err := yamlfile.Write(translation.Spec)
		require.NoError(t, err)
		converted, err := yamlfile.Read("converted.yaml", text)
		require.NoError(t, err)
		converted.Releases[0].Position = translation.Workflow.Releases[0].Position
		assert.Equal(t, translation.Workflow.Releases, converted.Releases)
	}
}

func TestARecordInAReleaseStandsForItsSecretFields(t *testing.T) {
	s := sketch{
		process: node("userTask Hrate", property("writes", "applicant")) + node(`exclusiveGateway Hsplit default="to_Hsplit_Ha"`) +
			tasks("Ha", "L") + flows("Hrate>Hsplit>Ha") + when("Hsplit", "L", "${applicant.age > 3}"),
		policy: "variables: {applicant: High, applicant.income: High, applicant.name: Low}",
	}
	w := releasing(s, "{at: Hsplit, to: Low, of: applicant}").translate(t).Workflow
	assert.Len(t, w.Releases[0].Of, 2)

	mends := releaseMends(check(s.translate(t)).Findings[0])
	require.Len(t, mends, 1)
	assert.Equal(t, `  - {at: Hsplit, to: Low, of: ["applicant (other fields)"], why: TODO}`, mends[0].Paste[1])
}

func TestAFaultyReleaseInAPolicyIsRefusedWithItsLine(t *testing.T) {
	for release, message := range map[string]string{
		"{at: Hexamine, to: Low, of: Secret}":             "a release must be at a gateway or a service",
		"{at: Hdecide, to: Low, of: Secret, key: Secret}": "one with a key at a service",
		"{at: Hdecode, to: Low, of: Secret}":              `did you mean "Hdecide"?`,
		"{at: Hdecide, to: Nobody, of: Secret}":           `unknown domain "Nobody"`,
		"{at: Hdecide, to: Low, of: Open}":                `"Open" is no secret from "Low"`,
		"{at: Hdecide, to: Low, of: Rumour}":              `unknown document "Rumour"`,
	} {
		s := releasing(sketch{process: decide}, release)
		policy := s.labels("High")
		_, err := bpmn.Translate(s.diagram(), policy)
		var errs model.Errors
		if assert.ErrorAs(t, err, &errs, release) && assert.Len(t, errs, 1, release) {
			assert.ErrorContains(t, errs, message)
			assert.Equal(t, model.Position{File: policy.Name, Line: strings.Count(string(policy.Data), "\n"), Column: errs[0].Position.Column}, errs[0].Position)
		}
	}
}
