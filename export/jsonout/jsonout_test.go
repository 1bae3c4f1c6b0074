package jsonout

import (
	"bytes"
	"encoding/json"
	"strings"
	"testing"

	"github.com/santhosh-tekuri/jsonschema/v6"
	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"flowcert/certify"
	"flowcert/export/internal/samples"
	"flowcert/model"
)

func written(t *testing.T, r *certify.Result) []byte {
	t.Helper()
	var out bytes.Buffer
	require.NoError(t, Write(&out, r))
	return out.Bytes()
}

func validator(t *testing.T) func([]byte) error {
	t.Helper()
	document, err := jsonschema.UnmarshalJSON(strings.NewReader(Schema))
	require.NoError(t, err)
	compiler := jsonschema.NewCompiler()
	require.NoError(t, compiler.AddResource("result.json", document))
	schema, err := compiler.Compile("result.json")
	require.NoError(t, err)
	return func(data []byte) error {
		instance, err := jsonschema.UnmarshalJSON(bytes.NewReader(data))
		require.NoError(t, err)
		return schema.Validate(instance)
	}
}

func TestEveryResultMeetsTheSchema(t *testing.T) {
	validate := validator(t)
	for _, r := range samples.All(t) {
		r.Workflow.Assumptions = []model.Assumption{{Element: "Task", Text: "It reads everything."}}
		assert.NoError(t, validate(written(t, r)), r.Workflow.Name)
	}
}

func TestTheSchemaRefusesWhatIsNoResult(t *testing.T) {
	validate, leak := validator(t), string(written(t, samples.Example(t, "hiring-leak.yaml", certify.Options{})))
	for old, wrong := range map[string]string{
		`"verdict": "leak"`: `"verdict": "fine"`,
		`"counterexample"`:  `"example"`,
		`"kind": "setval"`:  `"kind": "guess"`,
	} {
		assert.Error(t, validate([]byte(strings.Replace(leak, old, wrong, 1))), wrong)
	}
}

func TestALeakIsToldInTheUsersNames(t *testing.T) {
	var got result
	require.NoError(t, json.Unmarshal(written(t, samples.Example(t, "cases/leak/secret-gateway.yaml", certify.Options{})), &got))
	require.Len(t, got.Findings, 1)
	f := got.Findings[0]
	assert.Equal(t, certify.RuleSecretBranch, f.Rule)
	assert.Equal(t, model.Position{File: "examples/cases/leak/secret-gateway.yaml", Line: 19, Column: 14}, f.Position)
	assert.Equal(t, []string{"HR"}, f.Confirmed)
	assert.Equal(t, "Report", f.Secret)
	assert.Equal(t, "Send(Hire, Trigger)", f.Case)
	assert.Equal(t, []hop{{"Examine", "Report"}, {"Decide", ""}, {"Hire", ""}}, f.Path)
	assert.Equal(t, event{Kind: model.Setval, Activity: "Examine", User: "doctor", Document: "Report", Value: model.Text("fit")},
		f.Counterexample.Secret)
	assert.Equal(t, event{Kind: model.RecvTrigger, Activity: "Hire", Peer: "Decide"}, f.Counterexample.Observation)
}

func TestAnUnboundedDowngradeHasNoBits(t *testing.T) {
	var got result
	require.NoError(t, json.Unmarshal(written(t, samples.Check(t, "w.yaml", `format: 1
domains: {HR: [Med], Med: []}
users: {doctor: {clearance: Med, trusted: true}}
documents: {Fit: {domain: HR, type: bool}, Letter: {domain: HR}}
start: [A]
activities: {A: {domain: Med, writes: [Fit, Letter]}}`, certify.Options{})), &got))
	assert.Equal(t, []downgrade{{"A", "Fit", "Med", "HR", new(1.0)}, {"A", "Letter", "Med", "HR", nil}}, got.Downgrades)
}
