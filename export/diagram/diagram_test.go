package diagram_test

import (
	"encoding/xml"
	"os"
	"slices"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"flowcert/certify"
	"flowcert/export/diagram"
	"flowcert/model"
	"flowcert/model/yamlfile"
)

func parse(t *testing.T, source string) *model.Workflow {
	t.Helper()
	w, err := yamlfile.Read("workflow.yaml", []byte(source))
	require.NoError(t, err)
	return w
}

func example(t *testing.T, name string) *model.Workflow {
	t.Helper()
	data, err := os.ReadFile("../../examples/" + name)
	require.NoError(t, err)
	return parse(t, string(data))
}

type group struct {
	Class string   `xml:"class,attr"`
	Keys  string   `xml:"data-keys,attr"`
	Tip   string   `xml:"title"`
	Lines []string `xml:"text"`
	Paths []struct {
		Class string `xml:"class,attr"`
		D     string `xml:"d,attr"`
	} `xml:"path"`
}

// draw also checks that the picture is well-formed XML.
func draw(t *testing.T, w *model.Workflow, options diagram.Options) (diagram.Picture, []group) {
	t.Helper()
	picture, err := diagram.SVG(w, options)
	require.NoError(t, err)
	var svg struct {
		Groups []group `xml:"g"`
	}
	require.NoError(t, xml.Unmarshal(picture.SVG, &svg))
	return picture, svg.Groups
}

// having gives one value for each group with all of the classes.
func having(groups []group, classes string, value func(group) string) []string {
	var values []string
	for _, g := range groups {
		if !slices.ContainsFunc(strings.Fields(classes), func(c string) bool { return !slices.Contains(strings.Fields(g.Class), c) }) {
			values = append(values, value(g))
		}
	}
	return values
}

func keys(g group) string  { return g.Keys }
func words(g group) string { return strings.Join(g.Lines, " ") }

func TestTheDiagramInTheDocsIsCurrent(t *testing.T) {
	picture, _ := draw(t, example(t, "hiring.yaml"), diagram.Options{})
	stored, err := os.ReadFile("../../docs/hiring.svg")
	require.NoError(t, err)
	assert.True(t, slices.Equal(stored, picture.SVG), "run: flowcert graph examples/hiring.yaml -o docs/hiring.svg")
}

func TestHiringShowsLanesConditionsAndDowngrades(t *testing.T) {
	picture, groups := draw(t, example(t, "hiring.yaml"), diagram.Options{})
	assert.Zero(t, picture.Omitted)
	assert.Equal(t, []string{"HR", "Med"}, having(groups, "lane", words))
	assert.Len(t, having(groups, "node", keys), 13+10)
	assert.Contains(t, having(groups, "node", words), "Med First statement T8 · trusted")
	assert.ElementsMatch(t, []string{"otherwise", "Statement1 and Statement2"}, having(groups, "condition", words))
	assert.Equal(t, []string{"w7-7", "w10-8"}, having(groups, "edge down", keys))
	assert.Empty(t, having(groups, "hidden", keys))
}

func TestAnObserverIsShownWhatIsHidden(t *testing.T) {
	w := example(t, "hiring.yaml")
	hr, med := model.DomainID(0), model.DomainID(1)
	_, groups := draw(t, w, diagram.Options{Observer: &hr})
	assert.Equal(t, []string{"a5", "a6", "a7", "a8", "a9", "a10", "d5", "d6"}, having(groups, "node hidden", keys))
	assert.NotContains(t, having(groups, "edge hidden", keys), "t10-11", "HR sees the trigger arrive")
	_, groups = draw(t, w, diagram.Options{Observer: &med})
	assert.Empty(t, having(groups, "node hidden", keys))
}

func TestAPathLightsUp(t *testing.T) {
	finding := &certify.Finding{Activity: 1, Document: 0, Path: []certify.Hop{
		{Activity: 0, Document: 0}, {Activity: 1, Document: certify.NoDocument}, {Activity: 2, Document: certify.NoDocument},
	}}
	_, groups := draw(t, example(t, "cases/leak/secret-gateway.yaml"), diagram.Options{Lit: diagram.PathOf(*finding)})
	assert.Equal(t, []string{"a0", "a1", "a2", "d0"}, having(groups, "node lit", keys))
	assert.ElementsMatch(t, []string{"w0-0", "r1-0", "t1-2", "t1-2"}, having(groups, "edge lit", keys))
}

func TestAnExcerptSaysWhereTheFlowGoesOn(t *testing.T) {
	w := example(t, "hiring.yaml")
	only := diagram.Around(w, &certify.Finding{Activity: 6, Document: certify.NoDocument}, 5)
	assert.Equal(t, []model.ActivityID{6, 7, 5}, only)
	picture, groups := draw(t, w, diagram.Options{Only: only})
	assert.Equal(t, 10, picture.Omitted)
	assert.Equal(t, []string{"from 1 not shown", "to 1 not shown"}, having(groups, "condition", words))
	assert.Equal(t, []model.ActivityID{0, 1, 2}, diagram.Opening(w, 3))
}

func TestAnExcerptKeepsThePathBeforeAnythingElse(t *testing.T) {
	w := example(t, "hiring.yaml")
	finding := &certify.Finding{Activity: 6, Related: []model.ActivityID{0, 1}}
	for a := range model.ActivityID(4) {
		finding.Path = append(finding.Path, certify.Hop{Activity: 5 + a})
	}
	assert.Equal(t, []model.ActivityID{5, 6, 7, 8, 0}, diagram.Around(w, finding, 5))
	assert.Equal(t, []model.ActivityID{5, 6, 7, 8}, diagram.Around(w, finding, 4))
	assert.Equal(t, []model.ActivityID{5, 7, 8}, diagram.Around(w, finding, 3), "both ends of a longer path")
}

const hostile = `
format: 1
name: "</svg><script>"
domains: {"Confidential A": ["Confidential B"], "Confidential B": []}
documents: {"a&lt;\uffff": {domain: Confidential A}}
start: [x]
activities:
  x: {name: "<b>\"\\N\e\u202e", domain: Confidential A, writes: ["a&lt;\uffff"]}
`

func TestNamesStayTextInSVG(t *testing.T) {
	picture, groups := draw(t, parse(t, hostile), diagram.Options{})
	assert.Equal(t, []string{`1 <b>"\N\x1b\u202e x`, "1 a&lt;\ufffd"}, having(groups, "node", words))
	assert.NotContains(t, string(picture.SVG), "<script")
}

func TestNamesStayTextInDOT(t *testing.T) {
	dot := string(diagram.DOT(parse(t, hostile), nil))
	assert.Contains(t, dot, `label="<b>\"\\N\\x1b\\u202e\nx"`)
	assert.Contains(t, dot, "label=\"a&amp;lt;\ufffd\"")
}
