package judge_test

import (
	"cmp"
	"fmt"
	"maps"
	"os"
	"regexp"
	"slices"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
	"go.yaml.in/yaml/v3"

	"flowcert/model/bpmn/internal/judge"
)

// channel is a way in which an engine lets the secret salary out. Its steps come after a high task has
// entered that, and before a low task that reads memo. An element is high if its identifier begins with H.
type channel struct {
	// Steps are chained by flows. One that begins with "H:" or "L:" is a script, and "see:" is a low task's text.
	Steps []string
	// Beside goes in the process, Roots beside the process, and Attributes and Extensions on it.
	Beside, Roots, Attributes, Extensions string
	Namespace                             string
}

var (
	namespaces = map[judge.Engine]string{
		judge.Operaton: "http://camunda.org/schema/1.0/bpmn",
		judge.Flowable: "http://flowable.org/bpmn",
		judge.Spiff:    "http://spiffworkflow.org/bpmn/schema/1.0/core",
	}
	identifier  = regexp.MustCompile(`\bid="(\w+)"`)
	highElement = regexp.MustCompile(`<(\w+) id="(H\w*)"`)
	chain       = regexp.MustCompile(`\[(\w+) > (\w+)(?: if ([^\]]+))?\]`)
	escape      = strings.NewReplacer("&", "&amp;", "<", "&lt;", `"`, "&quot;").Replace
)

func step(engine judge.Engine, k int, text string) string {
	kind, rest, _ := strings.Cut(text, ": ")
	switch {
	case kind == "H" || kind == "L":
		format := map[bool]string{true: "python", false: "groovy"}[engine == judge.Spiff]
		return fmt.Sprintf(`<scriptTask id="%s%d" scriptFormat="%s"><script>%s</script></scriptTask>`, kind, k, format, escape(rest))
	case kind == "see" && engine == judge.Spiff:
		return fmt.Sprintf(`<manualTask id="See%d"><extensionElements><v:instructionsForEndUser>%s</v:instructionsForEndUser></extensionElements></manualTask>`, k, escape(rest))
	case kind == "see":
		return fmt.Sprintf(`<userTask id="See%d" name="See %s"/>`, k, escape(rest))
	}
	return text
}

// on draws the channel. "[A > B if CONDITION]" stands for a sequence flow.
func (c channel) on(engine judge.Engine) judge.Case {
	body, last := `<startEvent id="Begin"/>`, "Begin"
	for k, text := range slices.Concat([]string{`<userTask id="HEnter"/>`}, c.Steps, []string{`<userTask id="Show"/>`, `<endEvent id="Finish"/>`}) {
		text = step(engine, k, text)
		id := identifier.FindStringSubmatch(text)[1]
		body, last = body+fmt.Sprintf("\n%s[%s > %s]", text, last, id), id
	}
	if c.Extensions != "" {
		body = "<extensionElements>" + c.Extensions + "</extensionElements>" + body
	}
	diagram := fmt.Sprintf(`<definitions xmlns="http://www.omg.org/spec/BPMN/20100524/MODEL" xmlns:v="%s" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance" id="D" targetNamespace="urn:example">
<process id="Main" isExecutable="true" %s>%s
%s</process>
%s</definitions>`, cmp.Or(c.Namespace, namespaces[engine]), c.Attributes, body, c.Beside, c.Roots)
	diagram = chain.ReplaceAllStringFunc(diagram, func(text string) string {
		part := chain.FindStringSubmatch(text)
		if part[3] != "" {
			part[3] = `<conditionExpression xsi:type="tFormalExpression">` + escape(part[3]) + "</conditionExpression>"
		}
		return fmt.Sprintf(`<sequenceFlow id="%s_%s" sourceRef="%[1]s" targetRef="%[2]s">%s</sequenceFlow>`, part[1], part[2], part[3])
	})
	pools, activities := "Main: Low", "HEnter: {domain: High, writes: [salary]}, Show: {reads: [memo]}"
	for _, process := range regexp.MustCompile(`<process id="(\w+)"`).FindAllStringSubmatch(c.Roots, -1) {
		pools += ", " + process[1] + map[bool]string{true: ": High", false: ": Low"}[process[1][0] == 'H']
	}
	for _, high := range highElement.FindAllStringSubmatch(diagram, -1)[1:] {
		if high[1] != "process" && high[1] != "sequenceFlow" {
			activities += ", " + high[2] + ": High"
		}
	}
	policy := "format: 1\ndomains: {Low: [High], High: []}\nusers: {clerk: {clearance: Low}, officer: {clearance: High}}\n" +
		"variables: {salary: High, memo: Low}\npools: {" + pools + "}\nactivities: {" + activities + "}\n"
	return judge.Case{Main: "main.bpmn", Files: map[string]string{"main.bpmn": diagram}, Policy: policy}
}

func eachChannel(t *testing.T, check func(t *testing.T, engine judge.Engine, c judge.Case)) {
	t.Helper()
	files := map[judge.Engine][]string{judge.Operaton: {"java", "operaton"}, judge.Flowable: {"java", "flowable"}, judge.Spiff: {"spiff"}}
	for _, engine := range engines {
		var channels map[string]channel
		for _, file := range files[engine] {
			text, err := os.ReadFile("testdata/channels/" + file + ".yaml")
			require.NoError(t, err)
			require.NoError(t, yaml.Unmarshal(text, &channels))
		}
		for _, name := range slices.Sorted(maps.Keys(channels)) {
			t.Run(string(engine)+"/"+name, func(t *testing.T) { check(t, engine, channels[name].on(engine)) })
		}
	}
}

func TestChannelsDifferOnTheirEngines(t *testing.T) {
	eachChannel(t, func(t *testing.T, engine judge.Engine, c judge.Case) {
		result := run(t, engine, strings.ReplaceAll(strings.TrimPrefix(t.Name(), "TestChannelsDifferOnTheirEngines/"), "/", "-"), c)
		assert.NotEmpty(t, result.Difference, result.Failure)
	})
}

func TestNoChannelIsSecure(t *testing.T) {
	eachChannel(t, func(t *testing.T, _ judge.Engine, c judge.Case) {
		secure, why := verdict(c)
		assert.False(t, secure)
		assert.NotContains(t, why, "refused")
	})
}
