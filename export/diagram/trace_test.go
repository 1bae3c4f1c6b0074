package diagram_test

import (
	"fmt"
	"math"
	"os"
	"path/filepath"
	"slices"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"flowcert/certify"
	"flowcert/export/diagram"
	"flowcert/model/bpmn"
)

func readFile(t *testing.T, path string) bpmn.File {
	t.Helper()
	data, err := os.ReadFile(path)
	require.NoError(t, err)
	return bpmn.File{Name: path, Data: data}
}

func loan(t *testing.T) *bpmn.Translation {
	t.Helper()
	translation, err := bpmn.Translate(readFile(t, "../../examples/bpmn/loan-leak.bpmn"), readFile(t, "../../examples/bpmn/loan.policy.yaml"))
	require.NoError(t, err)
	return translation
}

func shapeOf(layout *bpmn.Layout, id string) *bpmn.Shape {
	shapes := layout.Planes[0].Shapes
	return &shapes[slices.IndexFunc(shapes, func(s bpmn.Shape) bool { return s.ID == id })]
}

func TestShapesStandWhereTheAuthorPutThem(t *testing.T) {
	loan := loan(t)
	picture, groups := draw(t, loan.Workflow, diagram.Options{Layout: loan.Layout})
	assert.Zero(t, picture.Omitted, "a document's shape stands for its outside source")
	shift := func(id, text string) (dx, dy float64) {
		k := slices.IndexFunc(groups, func(g group) bool { return words(g) == text })
		require.GreaterOrEqual(t, k, 0, text)
		_, err := fmt.Sscanf(groups[k].Paths[0].D, "M%f %f", &dx, &dy)
		require.NoError(t, err)
		drawn := shapeOf(loan.Layout, id).Bounds
		return dx - drawn.X, dy - drawn.Y
	}
	wantX, wantY := shift("Check", "Check the application Branch")
	for id, text := range map[string]string{"Assess": "Assess the risk Risk", "Refuse": "Send the refusal Branch"} {
		dx, dy := shift(id, text)
		assert.InDeltaSlice(t, []float64{wantX, wantY}, []float64{dx, dy}, 0.5, id)
	}
	assert.Contains(t, having(groups, "key", words), "message flow")
}

// litLines names the lit lines of the loan's leak by their ends.
func litLines(t *testing.T, loan *bpmn.Translation) (lines, implied []string) {
	t.Helper()
	for k := range loan.Layout.Planes[0].Edges {
		e := &loan.Layout.Planes[0].Edges[k]
		e.Name = e.Source + ">" + e.Target
	}
	leak := certify.Check(loan.Workflow, certify.Options{}).Findings[0]
	_, groups := draw(t, loan.Workflow, diagram.Options{Layout: loan.Layout, Lit: diagram.PathOf(leak)})
	return having(groups, "edge lit", func(g group) string { return g.Tip }), having(groups, "implied lit", keys)
}

func TestALitPathFollowsTheDrawnFlows(t *testing.T) {
	lines, implied := litLines(t, loan(t))
	assert.Empty(t, implied)
	assert.ElementsMatch(t, []string{"Assess>FraudAlert_1", "Assess>Suspected", "Suspected>Verify"}, lines)
}

func TestAPathIsLitEvenWhereTheAuthorDrewNoLine(t *testing.T) {
	loan := loan(t)
	plane := &loan.Layout.Planes[0]
	plane.Edges = slices.DeleteFunc(plane.Edges, func(e bpmn.Edge) bool { return e.Element == "sequenceFlow" })
	_, implied := litLines(t, loan)
	assert.Len(t, implied, 1, "what the gateway reads")
}

func TestShapesCarryTheirSigns(t *testing.T) {
	loan := loan(t)
	strokes := func(shape bpmn.Shape) (classes, paths []string) {
		shape.Bounds, shape.Activities = bpmn.Bounds{Width: 100, Height: 80}, []string{"Check"}
		_, groups := draw(t, loan.Workflow, diagram.Options{Layout: &bpmn.Layout{Planes: []bpmn.Plane{{Shapes: []bpmn.Shape{shape}}}}})
		for _, path := range groups[0].Paths {
			classes, paths = append(classes, path.Class), append(paths, path.D)
		}
		return classes, paths
	}
	message := []string{"message"}
	shapes := []bpmn.Shape{
		{Element: "task"}, {Element: "userTask"}, {Element: "serviceTask"}, {Element: "scriptTask"}, {Element: "manualTask"},
		{Element: "businessRuleTask"}, {Element: "sendTask"}, {Element: "receiveTask"}, {Element: "subProcess"},
		{Element: "adHocSubProcess"}, {Element: "transaction"},
		{Element: "task", Markers: []string{"loop"}}, {Element: "task", Markers: []string{"parallel"}},
		{Element: "task", Markers: []string{"sequential"}}, {Element: "task", Markers: []string{"compensation"}},
		{Element: "intermediateCatchEvent", Triggers: message}, {Element: "intermediateThrowEvent", Triggers: message},
	}
	looks := map[string]bool{}
	for _, shape := range shapes {
		classes, paths := strokes(shape)
		looks[fmt.Sprint(classes, paths)] = true
		throws := shape.Element == "sendTask" || shape.Element == "intermediateThrowEvent"
		assert.Equal(t, throws, slices.Contains(classes, "filled"), shape.Element)
	}
	assert.Len(t, looks, len(shapes), "no two look alike")
}

func TestACallLinksToThePlaneOfItsProcess(t *testing.T) {
	plane := func(of, shape string) string {
		return `<BPMNDiagram xmlns="http://www.omg.org/spec/BPMN/20100524/DI"><BPMNPlane bpmnElement="` + of + `"><BPMNShape bpmnElement="` + shape +
			`"><Bounds xmlns="http://www.omg.org/spec/DD/20100524/DC" x="0" y="0" width="100" height="80"/></BPMNShape></BPMNPlane></BPMNDiagram>`
	}
	file := bpmn.File{Name: "calls.bpmn", Data: []byte(`<definitions xmlns="http://www.omg.org/spec/BPMN/20100524/MODEL">
		<process id="Main"><callActivity id="Call" calledElement="Sub"/></process>
		<process id="Sub" name="Vetting"><task id="Vet"/></process>` + plane("Main", "Call") + plane("Sub", "Vet") + `</definitions>`)}
	calls, err := bpmn.Translate(file, bpmn.File{Name: "policy.yaml", Data: []byte("format: 1\ndomains: {All: []}\n")})
	require.NoError(t, err)
	picture, err := diagram.SVG(calls.Workflow, diagram.Options{Layout: calls.Layout, Embed: "page"})
	require.NoError(t, err)
	assert.Regexp(t, `<a href="#page-plane2"><g [^>]*><title>[^<]*Call`, string(picture.SVG))
	assert.Regexp(t, `<g class="heading" id="page-plane2"><text [^>]*>Vetting<`, string(picture.SVG))
}

func TestAnExcerptIsCutFromTheDrawing(t *testing.T) {
	loan := loan(t)
	options := diagram.Options{Layout: loan.Layout, Embed: "page", Lit: diagram.PathOf(certify.Check(loan.Workflow, certify.Options{}).Findings[0])}
	whole, all := draw(t, loan.Workflow, options)
	options.Excerpt = true
	cut, kept := draw(t, loan.Workflow, options)
	assert.Less(t, cut.Width, whole.Width)
	assert.Less(t, len(kept), len(all))
	assert.Equal(t, having(all, "lit", keys), having(kept, "lit", keys))
}

func TestAFileWithoutADrawingIsLaidOut(t *testing.T) {
	picture, groups := draw(t, loan(t).Workflow, diagram.Options{Layout: &bpmn.Layout{}})
	assert.Zero(t, picture.Omitted)
	assert.Equal(t, []string{"Customer", "Branch", "Risk"}, having(groups, "lane", words))
}

func TestAnyCoordinatesGiveAPicture(t *testing.T) {
	for _, v := range []float64{0, -5, 1e300, math.Inf(-1), math.NaN()} {
		loan := loan(t)
		plane := &loan.Layout.Planes[0]
		for k := range plane.Shapes {
			plane.Shapes[k].Bounds = bpmn.Bounds{X: v, Y: -v, Width: v, Height: v}
			plane.Shapes[k].Label = &plane.Shapes[k].Bounds
		}
		for k := range plane.Edges {
			plane.Edges[k].Waypoints = []bpmn.Point{{X: v, Y: v}, {X: -v, Y: v}}[:k%3]
		}
		lit := diagram.PathOf(certify.Check(loan.Workflow, certify.Options{}).Findings...)
		picture, _ := draw(t, loan.Workflow, diagram.Options{Layout: loan.Layout, Lit: lit})
		assert.Positive(t, min(picture.Width, picture.Height), v)
	}
}

func TestEveryPublicDiagramThatIsReadCanBeDrawn(t *testing.T) {
	paths, err := filepath.Glob("../../../shared/bpmn/*/*.bpmn")
	require.NoError(t, err)
	exports, err := filepath.Glob("../../../shared/bpmn/*/*/*.bpmn")
	require.NoError(t, err)
	if paths = append(paths, exports...); len(paths) == 0 || testing.Short() {
		t.Skip("needs the public diagrams beside the repository, and no -short")
	}
	drawn := 0
	for _, path := range paths {
		file := readFile(t, path)
		draft, err := bpmn.DraftPolicy(file)
		if err != nil {
			continue
		}
		translation, err := bpmn.Translate(file, bpmn.File{Name: "policy.yaml", Data: draft})
		require.NoError(t, err, path)
		for _, layout := range []*bpmn.Layout{translation.Layout, nil} {
			_, groups := draw(t, translation.Workflow, diagram.Options{Layout: layout})
			assert.NotEmpty(t, having(groups, "node", keys), path)
		}
		drawn++
	}
	t.Logf("drew %d of %d", drawn, len(paths))
	assert.Greater(t, drawn, len(paths)/2)
}
