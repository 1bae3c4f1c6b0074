package certify

import (
	"strconv"
	"testing"

	"github.com/stretchr/testify/assert"

	"flowcert/model"
)

func TestLabelLeavesOutOnlyAGeneratedIdentifier(t *testing.T) {
	w := &model.Workflow{Activities: []model.Activity{
		{ID: "T1", Name: "Sign"}, {ID: "Activity_0x1abcd", Name: "Sign"}, {ID: "Activity_0x1abcd", Name: "Activity_0x1abcd"},
	}}
	assert.Equal(t, []string{`"Sign" (T1)`, `"Sign"`, "Activity_0x1abcd"}, []string{Label(w, 0), Label(w, 1), Label(w, 2)})
}

func TestEnumerateCountsWhatItLeavesOut(t *testing.T) {
	numbers := []int{1, 2, 3, 4, 5, 6, 7}
	for n, want := range map[int]string{0: "", 1: "1", 2: "1 and 2", 6: "1, 2, 3, 4, 5 and 6", 7: "1, 2, 3, 4, 5 and 2 more"} {
		assert.Equal(t, want, Enumerate(numbers[:n], strconv.Itoa))
	}
}
