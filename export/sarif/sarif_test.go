package sarif

import (
	"bytes"
	"os"
	"os/exec"
	"path/filepath"
	"reflect"
	"strings"
	"testing"

	reader "github.com/owenrumney/go-sarif/v3/pkg/report/v210/sarif"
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
	require.NoError(t, Write(&out, r, "v1.2.3"))
	return out.Bytes()
}

// results reads the log with another project's reader.
func results(t *testing.T, r *certify.Result) []*reader.Result {
	t.Helper()
	report, err := reader.FromBytes(written(t, r))
	require.NoError(t, err)
	require.Len(t, report.Runs, 1)
	for _, result := range report.Runs[0].Results {
		assert.Equal(t, *result.RuleID, *report.Runs[0].Tool.Driver.Rules[result.RuleIndex].ID)
	}
	return report.Runs[0].Results
}

// validator checks bytes against the OASIS schema. The reader's module holds it as an unexported
// constant, and would itself validate only what it has kept of a log.
func validator(t *testing.T) func([]byte) error {
	t.Helper()
	folder, err := exec.CommandContext(t.Context(), "go", "list", "-f", "{{.Dir}}", reflect.TypeFor[reader.Report]().PkgPath()).Output()
	require.NoError(t, err)
	source, err := os.ReadFile(filepath.Join(string(bytes.TrimSpace(folder)), "schema.go"))
	require.NoError(t, err)
	document, err := jsonschema.UnmarshalJSON(bytes.NewReader(source[bytes.IndexByte(source, '`')+1 : bytes.LastIndexByte(source, '`')]))
	require.NoError(t, err)
	require.Equal(t, schemaURI, document.(map[string]any)["id"])
	compiler := jsonschema.NewCompiler()
	compiler.AssertFormat()
	require.NoError(t, compiler.AddResource(schemaURI, document))
	schema, err := compiler.Compile(schemaURI)
	require.NoError(t, err)
	return func(data []byte) error {
		instance, err := jsonschema.UnmarshalJSON(bytes.NewReader(data))
		require.NoError(t, err)
		return schema.Validate(instance)
	}
}

func TestEveryLogMeetsTheStandardsSchema(t *testing.T) {
	validate := validator(t)
	for _, r := range samples.All(t) {
		assert.NoError(t, validate(written(t, r)), r.Workflow.Name)
		assert.Len(t, results(t, r), len(r.Findings))
	}
	leak := string(written(t, samples.Example(t, "hiring-leak.yaml", certify.Options{})))
	for old, wrong := range map[string]string{`"level": "error"`: `"level": "grave"`, `"startLine"`: `"line"`} {
		assert.Error(t, validate([]byte(strings.Replace(leak, old, wrong, 1))), wrong)
	}
}

func TestALeakHasItsPlaceItsPathAndBothRuns(t *testing.T) {
	result := results(t, samples.Example(t, "cases/leak/secret-gateway.yaml", certify.Options{}))[0]
	assert.Equal(t, "secret-branch", *result.RuleID)
	assert.Equal(t, "error", result.Level)
	assert.Contains(t, *result.Message.Text, "\nMend: Have a trusted user read Report")
	place := result.Locations[0].PhysicalLocation
	assert.Equal(t, "examples/cases/leak/secret-gateway.yaml", *place.ArtifactLocation.URI)
	assert.Equal(t, 19, *place.Region.StartLine)

	require.Len(t, result.CodeFlows, 3)
	var essential []string
	for _, step := range result.CodeFlows[1].ThreadFlows[0].Locations {
		if step.Importance == "essential" {
			essential = append(essential, *step.Location.Message.Text)
		}
	}
	assert.Equal(t, []string{"doctor enters Report = 'fit' in Examine", "Hire is triggered by Decide"}, essential)
}

func TestALongFlowKeepsItsEssentialStepsAndItsEnd(t *testing.T) {
	steps := make([]threadFlowLocation, 10_000)
	steps[7].Importance, steps[9_999].Importance = essential, "important"
	short := flow("Run A", steps)
	kept := short.ThreadFlows[0].Locations
	assert.Equal(t, "Run A (9699 earlier steps left out)", short.Message.Text)
	require.Len(t, kept, 301)
	assert.Equal(t, []threadFlowLocation{steps[7], steps[9_999]}, []threadFlowLocation{kept[0], kept[300]})
}

func TestFingerprintsStayWhenLinesMove(t *testing.T) {
	before := results(t, samples.Check(t, "w.yaml", samples.Hostile, certify.Options{}))[0]
	after := results(t, samples.Check(t, "w.yaml", "# moved\n"+samples.Hostile, certify.Options{}))[0]
	assert.NotEqual(t, before.Locations, after.Locations)
	assert.Equal(t, before.PartialFingerprints, after.PartialFingerprints)
	assert.NotEmpty(t, before.PartialFingerprints["primaryLocationLineHash"])
}

func TestNamesAreNeitherLinksNorPlaceholders(t *testing.T) {
	log := string(written(t, samples.Check(t, "w.yaml", samples.Hostile, certify.Options{})))
	assert.Contains(t, log, "[click] (here) {{0}}")
	assert.NotContains(t, log, "](")
}

func TestPathsBecomeURIs(t *testing.T) {
	uri := func(file string) string { return physical(model.Position{File: file}).ArtifactLocation.URI }
	assert.Equal(t, "a%20b/c%231.yaml", uri("./a b/c#1.yaml"))
	absolute, err := filepath.Abs("w.yaml")
	require.NoError(t, err)
	assert.Regexp(t, `^file:///[^/].*/w\.yaml$`, uri(absolute))
}
