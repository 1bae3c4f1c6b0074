package crowd_test

import (
	"testing"

	"github.com/stretchr/testify/assert"

	"flowcert/export/diagram/internal/crowd"
	"flowcert/export/diagram/internal/lanes"
)

func TestHarmIsTheWeightedAreaAcrossCells(t *testing.T) {
	drawn := crowd.Map{}
	drawn.Add(lanes.Box{X: -200, Y: -200, Width: 400, Height: 400}, crowd.Shape, "task")
	label := lanes.Box{X: -10, Y: 190, Width: 300, Height: 50}
	assert.Equal(t, 210*10*int(crowd.Shape), drawn.Harm(label, nil))
	assert.Equal(t, drawn.Harm(label, nil), drawn.Harm(label, "another"))
	assert.Zero(t, drawn.Harm(label, "task"))
}

func TestASlantedLineLeavesItsCornersFree(t *testing.T) {
	drawn := crowd.Map{}
	drawn.AddRoute([]lanes.Point{{X: 100, Y: 0}, {X: 0, Y: 100}})
	assert.Positive(t, drawn.Harm(lanes.Box{X: 45, Y: 45, Width: 10, Height: 10}, nil))
	assert.Zero(t, drawn.Harm(lanes.Box{Width: 40, Height: 40}, nil))
}

func TestAHugeShapeTakesBoundedRoom(t *testing.T) {
	drawn := crowd.Map{}
	drawn.Add(lanes.Box{Width: 1e6, Height: 1e6}, crowd.Shape, nil)
	assert.Less(t, len(drawn), 2000)
}
