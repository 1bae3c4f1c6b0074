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

func TestAPathIsLitEvenWhereTheAuthorDrewNoArrow(t *testing.T) {
	loan := loan(t)
	_, groups := draw(t, loan.Workflow, diagram.Options{Layout: loan.Layout})
	assert.Empty(t, having(groups, "implied", keys))

	leak := certify.Check(loan.Workflow, certify.Options{}).Findings[0]
	_, groups = draw(t, loan.Workflow, diagram.Options{Layout: loan.Layout, Lit: diagram.PathOf(leak)})
	assert.Equal(t, []string{fmt.Sprintf("r%d-%d", leak.Path[1].Activity, leak.Document)}, having(groups, "implied lit", keys))
	assert.Len(t, having(groups, "edge lit", keys), 3, "written, read, triggered")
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
