package dmn_test

import (
	"fmt"
	"html"
	"slices"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"flowcert/model"
	"flowcert/model/bpmn/internal/dmn"
	"flowcert/model/bpmn/internal/effect"
)

// table writes rows of the form "in | in => out | out", of which the first names the columns. An
// output's name may be followed by ":" and its listed values.
func table(attributes string, rows ...string) string {
	var x strings.Builder
	cells := func(row, format string) {
		for cell := range strings.SplitSeq(row, " | ") {
			fmt.Fprintf(&x, format, html.EscapeString(cell))
		}
	}
	inputs, outputs, _ := strings.Cut(rows[0], " => ")
	cells(inputs, "<input><inputExpression><text>%s</text></inputExpression></input>\n")
	for output := range strings.SplitSeq(outputs, " | ") {
		name, values, _ := strings.Cut(output, ":")
		fmt.Fprintf(&x, `<output name=%q><outputValues><text>%s</text></outputValues></output>`, name, values)
	}
	for _, row := range rows[1:] {
		tests, results, _ := strings.Cut(row, " => ")
		x.WriteString("<rule>")
		cells(tests, "<inputEntry><text>%s</text></inputEntry>")
		cells(results, "<outputEntry><text>%s</text></outputEntry>")
		x.WriteString("</rule>\n")
	}
	return "<decisionTable " + attributes + ">" + x.String() + "</decisionTable>"
}

func decision(id, logic string, requires ...string) string {
	for _, required := range requires {
		logic = `<informationRequirement><requiredDecision href="#` + required + `"/></informationRequirement>` + logic
	}
	return `<decision id="` + id + `">` + logic + "</decision>\n"
}

func literal(text string) string {
	return "<literalExpression><text>" + text + "</text></literalExpression>"
}

// evaluate gives the result of the first decision.
func evaluate(engine string, call dmn.Call, decisions ...string) (*dmn.Result, error) {
	read, err := dmn.Read("t.dmn", []byte(`<definitions xmlns="https://www.omg.org/spec/DMN/20191111/MODEL/">`+strings.Join(decisions, "")+"</definitions>"))
	if err != nil {
		return nil, err
	}
	return (&dmn.Evaluator{Engine: engine, Find: func(string) *dmn.Decision { return nil }}).Evaluate(read[0], call)
}

func names(v effect.Value) string {
	var found []string
	for _, ref := range v.Refs {
		found = append(found, ref.String())
	}
	slices.Sort(found)
	return strings.Join(slices.Compact(found), " ")
}

func dependence(r *dmn.Result) string {
	var parts []string
	for _, o := range r.Outputs {
		parts = append(parts, o.Name+"("+names(o.On)+")")
	}
	if !r.Stops.Constant() {
		parts = append(parts, "stops("+names(r.Stops)+")")
	}
	return strings.Join(parts, " ")
}

func TestWhatEachOutputDependsOn(t *testing.T) {
	overlapping := []string{"s | p => a | b", `> 5 | "x" => 1 | 1`, `- | "x" => 2 | 1`, `- | not("x") => 2 | 2`}
	ranked := []string{`s | p => a:"hi","lo" | b`, `> 5 | - => "lo" | 1`, `- | - => "hi" | 2`}
	for _, c := range []struct {
		engine, attributes string
		rows               []string
		want               string
	}{
		{"camunda8", `hitPolicy="FIRST"`, overlapping, "a(p s) b(p)"},
		{"camunda8", ``, overlapping, "a(p s) b(p) stops(p s)"},
		{"camunda8", `hitPolicy="ANY"`, overlapping, "a(p s) b(p) stops(p s)"},
		{"camunda8", `hitPolicy="ANY"`, []string{"s => a", "> 5 => 1", "- => 1"}, "a()"},
		{"camunda8", `hitPolicy="COLLECT"`, overlapping, "a(p s) b(p s)"},
		{"camunda8", `hitPolicy="COLLECT" aggregation="COUNT"`, overlapping, "a(p s) b(p s)"},
		{"camunda8", `hitPolicy="RULE ORDER"`, overlapping, "a(p s) b(p s)"},
		{"camunda8", `hitPolicy="PRIORITY"`, ranked, "a() b()"},
		{"camunda8", `hitPolicy="OUTPUT ORDER"`, ranked, "a(s) b(s)"},
		{"camunda8", `hitPolicy="PRIORITY"`, []string{`s => a:"hi","lo"`, `- => "lo"`, `> 5 => q`}, "a(q s)"},
		{"spiff", `hitPolicy="PRIORITY"`, ranked, "a(s) b(s)"},
		// No rule matches where the input is null.
		{"camunda8", ``, []string{"s => a", "> 5 => 1", "<= 5 => 1"}, "a(s)"},
		{"camunda8", ``, []string{"s | p => a", "- | [1..2) => q.r", "- | [2..3], 7 => 1"}, "a(p q.r)"},
		{"camunda8", ``, []string{"p => a", "< s => 1", ">= s => 2"}, "a(p s)"},
		{"camunda8", ``, []string{"p | p => a", ">= 1 | < 2 => 1", ">= 2 | - => 2"}, "a(p)"},
		{"camunda8", `hitPolicy="FIRST"`, []string{"p => a | b", "contains(?, s) => 1 | 1", "- => 2 | 1"}, "a(p s) b()"},
		{"camunda7", `hitPolicy="FIRST"`, []string{"p => a", `"a, b" => ${s.x}`}, "a(p s.x)"},
		{"flowable", `hitPolicy="FIRST"`, []string{"p | q => a", `== s | .startsWith(t) => u`}, "a(p q s t u)"},
		{"spiff", ``, []string{"p => a", `s < ? < 5 => len(t)`}, "a(p s t)"},
	} {
		r, err := evaluate(c.engine, dmn.Call{}, decision("d", table(c.attributes, c.rows...)))
		require.NoError(t, err)
		assert.Equal(t, c.want, dependence(r), "%s %s %q", c.engine, c.attributes, c.rows)
	}
}

func TestACallThatDemandsOneMatchMayStop(t *testing.T) {
	d := decision("d", table(`hitPolicy="COLLECT"`, "s | t => a", "true | - => 1", "true | true => 2"))
	for call, want := range map[dmn.Call]string{{}: "", {Single: true}: "s t", {MustHit: true}: "s"} {
		r, err := evaluate("camunda7", call, d)
		require.NoError(t, err)
		assert.Equal(t, want, names(r.Stops))
	}
}

func TestRequiredDecisions(t *testing.T) {
	inner := decision("inner", table(`hitPolicy="FIRST"`, "s | p => a | b", "true | - => 1 | p", "- | - => 2 | p"))
	const model = `<businessKnowledgeModel id="model" name="raise"><encapsulatedLogic><formalParameter name="x"/>` +
		`<literalExpression><text>x + t</text></literalExpression></encapsulatedLogic></businessKnowledgeModel>`
	for _, c := range []struct{ engine, logic, want string }{
		{"camunda8", literal("inner.b"), "d(p)"},
		{"camunda8", literal("inner"), "d(p s)"},
		{"camunda7", literal("a + q"), "d(q s)"},
		{"camunda8", `<context><contextEntry>` + literal("q") + `</contextEntry></context>`, "d(p q s)"},
		{"camunda8", `<knowledgeRequirement><requiredKnowledge href="#model"/></knowledgeRequirement>` + literal("raise(q)"), "d(q t)"},
	} {
		r, err := evaluate(c.engine, dmn.Call{}, decision("d", c.logic, "inner"), inner, model)
		require.NoError(t, err)
		assert.Equal(t, c.want, dependence(r), c.logic)
		assert.Empty(t, r.Parts)
	}
	r, err := evaluate("camunda8", dmn.Call{}, decision("d", literal("absent"), "absent"))
	require.NoError(t, err)
	assert.Equal(t, "absent", r.Parts[0].Name)
	assert.True(t, r.On().Result)
}

func TestOutputsHaveTheTypeOfTheirLiterals(t *testing.T) {
	r, err := evaluate("camunda8", dmn.Call{}, decision("d", table("", "s => a | b | c | d", `1 => "x" | true | 1 | 1`, `2 => "y" | false | 2 | 1.5`)))
	require.NoError(t, err)
	for k, want := range []model.Type{{Kind: model.TypeEnum, Values: []string{"x", "y"}}, {Kind: model.TypeBool}, {Kind: model.TypeInt}, {}} {
		assert.Equal(t, want, r.Outputs[k].Type)
	}
}

func TestALargeTableDependsOnAllThatItTests(t *testing.T) {
	rows := []string{"s | p | unused => a"}
	for k := range 3000 {
		rows = append(rows, fmt.Sprintf("%d | %d | - => 1", k, k))
	}
	r, err := evaluate("camunda8", dmn.Call{}, decision("d", table(`hitPolicy="FIRST"`, rows...)))
	require.NoError(t, err)
	assert.Equal(t, "a(p s)", dependence(r))
	assert.Nil(t, r.Outputs[0].Logic)
}

func TestRefusals(t *testing.T) {
	var chain []string
	for k := range 60 {
		chain = append(chain, decision(fmt.Sprint("d", k), literal("1"), fmt.Sprint("d", k+1)))
	}
	for want, decisions := range map[string][]string{
		"in a cycle (a, b, a)":                      {decision("a", literal("b"), "b"), decision("b", literal("a"), "a")},
		`t.dmn:2:1: the decision "a" is also defin`: {decision("a", literal("1")), decision("a", literal("2"))},
		`no hit policy "LAST"`:                      {decision("a", table(`hitPolicy="LAST"`, "s => a"))},
		"the rule has 1 input and 1 output entries": {decision("a", table("", "s | t => a", "1 => 1"))},
		"limit of 50 others":                        chain,
	} {
		_, err := evaluate("camunda8", dmn.Call{}, decisions...)
		assert.ErrorContains(t, err, want)
	}
}
