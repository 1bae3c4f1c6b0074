package schema_test

import (
	"io/fs"
	"os"
	"path"
	"strings"
	"testing"

	"github.com/santhosh-tekuri/jsonschema/v6"
	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
	"go.yaml.in/yaml/v3"

	"flowcert/model/schema"
	"flowcert/model/yamlfile"
)

// validator gives a function that checks YAML against a schema.
func validator(t *testing.T, text string) func(data []byte) error {
	t.Helper()
	document, err := jsonschema.UnmarshalJSON(strings.NewReader(text))
	require.NoError(t, err)
	compiler := jsonschema.NewCompiler()
	require.NoError(t, compiler.AddResource("schema.json", document))
	compiled, err := compiler.Compile("schema.json")
	require.NoError(t, err)
	return func(data []byte) error {
		var value any
		require.NoError(t, yaml.Unmarshal(data, &value))
		return compiled.Validate(value)
	}
}

func TestEachExampleFitsItsSchemaOnly(t *testing.T) {
	workflow, policy := validator(t, schema.Workflow()), validator(t, schema.Policy())
	examples, workflows, policies := os.DirFS("../../examples"), 0, 0
	require.NoError(t, fs.WalkDir(examples, ".", func(name string, _ fs.DirEntry, err error) error {
		if err != nil || path.Ext(name) != ".yaml" {
			return err
		}
		data, err := fs.ReadFile(examples, name)
		own, other, counter := workflow, policy, &workflows
		if strings.Contains(name, "policy") {
			own, other, counter = policy, workflow, &policies
		}
		*counter++
		assert.NoError(t, own(data), name)
		assert.Error(t, other(data), name)
		return err
	}))
	assert.Positive(t, workflows)
	assert.Positive(t, policies)
}

func TestWorkflowSchemaAgreesWithTheReader(t *testing.T) {
	workflow := validator(t, schema.Workflow())
	const header = "format: 1\ndomains: {D: }\ndocuments: {X: {domain: D, type: int}}\nstart: A\nactivities:\n  A: {domain: D, "
	for rest, valid := range map[string]bool{
		"name: 01, next: A, reads: , trusted: yes, join: all, ack_timeout: false}":    true,
		"kind: gateway, branches: {to: A, when: true}}":                               true,
		"kind: service, set: {X: 1}}":                                                 true,
		"kind: custom, steps: [{from: begin, to: end, otherwise: true, show: X}]}":    true,
		"}\nseparation: [[A, [A]]]\nbinding: [[A]]\nassumptions: [{text: It is so.}]": true,

		"colour: red}":         false,
		"kind: robot}":         false,
		"kind: gateway}":       false,
		"kind: custom}":        false,
		"trusted: perhaps}":    false,
		"next: {A: A}}":        false,
		"branches: {to: A}}":   false,
		"set: {X: 1}}":         false,
		"}\nbinding: [A, A]":   false,
		"}\nseparation: [[A]]": false,
		"}\nusers: {u: {}}":    false,

		"kind: gateway, branches: [{when: true}]}":                        false,
		"kind: custom, steps: [{from: begin, to: end, ask: X, show: X}]}": false,
	} {
		data := []byte(header + rest)
		_, err := yamlfile.Read("w.yaml", data)
		assert.Equal(t, valid, err == nil, "reader: %s: %v", rest, err)
		assert.Equal(t, valid, workflow(data) == nil, "schema: %s", rest)
	}
}
