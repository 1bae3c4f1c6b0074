package random

import (
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"flowcert/model"
)

func TestNestedHasEveryShape(t *testing.T) {
	shapes := map[string]int{}
	for seed := range uint64(300) {
		w, err := model.Compile(Nested(seed))
		require.NoError(t, err, seed)
		assert.InDelta(t, 9, len(w.Activities), 3, seed)
		has := map[string]bool{"separation": len(w.Separations) > 0, "binding": len(w.Bindings) > 0}
		for _, a := range w.Activities {
			assert.True(t, a.Reachable, seed)
			has["join"], has["loop"] = has["join"] || a.JoinAll, has["loop"] || a.Rearms
			has["ranges"] = has["ranges"] || len(a.Branches) == 3
		}
		for shape, present := range has {
			if present {
				shapes[shape]++
			}
		}
	}
	for _, shape := range []string{"separation", "binding", "join", "loop", "ranges"} {
		assert.Greater(t, shapes[shape], 10, shape)
	}
}
