// Package schema holds JSON Schemas of the files that people write, for editors. They cover a file's
// form; only the readers check its names and expressions.
package schema

import (
	_ "embed" // for the schemas
	"strings"
)

var (
	//go:embed workflow.json
	workflow string
	//go:embed policy.json
	policy string
	//go:embed definitions.json
	shared string
)

// Workflow gives the schema of a workflow file.
func Workflow() string { return withSharedDefinitions(workflow) }

// Policy gives the schema of the policy file of a BPMN diagram.
func Policy() string { return withSharedDefinitions(policy) }

// withSharedDefinitions makes a schema stand alone. It joins text, which keeps the order and layout.
func withSharedDefinitions(schema string) string {
	const opening = `"definitions": {`
	members := strings.TrimSuffix(strings.TrimPrefix(shared, "{"), "\n}\n")
	return strings.Replace(schema, opening, opening+strings.ReplaceAll(members, "\n", "\n  ")+",", 1)
}
