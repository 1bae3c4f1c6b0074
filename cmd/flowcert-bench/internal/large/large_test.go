package large_test

import (
	"bytes"
	"io"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"flowcert/certify"
	"flowcert/cmd/flowcert-bench/internal/large"
	"flowcert/model/yamlfile"
)

func TestShapesAreSecureAndOfTheirSize(t *testing.T) {
	for _, c := range []struct {
		shape               large.Shape
		activities, readers int // of the first document
	}{
		{large.Blocks, 5, 2}, {large.Blocks, 100, 2}, {large.Wide, 5, 3}, {large.Wide, 100, 98},
		{large.Readers, 50, 50}, {large.Readers, 2505, 1000},
	} {
		var text bytes.Buffer
		require.NoError(t, large.Write(&text, c.shape, c.activities))
		w, err := yamlfile.Read("large.yaml", text.Bytes())
		require.NoError(t, err)
		assert.Len(t, w.Activities, c.activities)
		assert.Len(t, w.Documents[0].Readers, c.readers)
		assert.Len(t, w.Documents[0].Writers, 1)
		assert.Equal(t, certify.Secure, certify.Check(w, certify.Options{}).Verdict, c)
	}
}

func TestBadRequests(t *testing.T) {
	require.ErrorContains(t, large.Write(io.Discard, large.Blocks, 12), "multiple of 5")
	require.ErrorContains(t, large.Write(io.Discard, "round", 10), `not "round"`)
}

// BenchmarkCheck is for profiles; the figures come from flowcert-bench.
func BenchmarkCheck(b *testing.B) {
	for _, shape := range []large.Shape{large.Blocks, large.Wide, large.Readers} {
		b.Run(string(shape), func(b *testing.B) {
			var text bytes.Buffer
			require.NoError(b, large.Write(&text, shape, 100_000))
			for b.Loop() {
				w, err := yamlfile.Read("large.yaml", text.Bytes())
				require.NoError(b, err)
				require.Equal(b, certify.Secure, certify.Check(w, certify.Options{}).Verdict)
			}
		})
	}
}
