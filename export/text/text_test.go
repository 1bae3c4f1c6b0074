package text

import (
	"errors"
	"regexp"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"flowcert/certify"
	"flowcert/export/explain"
	"flowcert/export/internal/samples"
)

func written(t *testing.T, r *certify.Result, options Options) string {
	t.Helper()
	var out strings.Builder
	require.NoError(t, Write(&out, r, options))
	return out.String()
}

func evidence(t *testing.T, r *certify.Result, options Options) string {
	t.Helper()
	var out strings.Builder
	require.NoError(t, WriteEvidence(&out, r, explain.Result(r, explain.Everything), options))
	return out.String()
}

func TestTheHiringLeakFitsOnOneScreenButForTheReleaseToPaste(t *testing.T) {
	lines := strings.Split(strings.TrimSpace(written(t, samples.Example(t, "hiring-leak.yaml", certify.Options{}), Options{Columns: 80})), "\n")
	const screen, offeredRelease = 24, 4
	assert.LessOrEqual(t, len(lines), screen+offeredRelease, strings.Join(lines, "\n"))
	for _, line := range lines {
		assert.LessOrEqual(t, columnsOf(line), 80, line)
	}
}

func TestChatterIsShownOnlyWhenAskedFor(t *testing.T) {
	r := samples.Example(t, "cases/leak/no-ack-timeout.yaml", certify.Options{})
	for _, chatter := range []string{"becomes active", "gets its documents ready", "doctor starts Examine"} {
		assert.NotContains(t, written(t, r, Options{}), chatter)
		assert.Contains(t, written(t, r, Options{Verbose: true}), chatter)
	}
}

func TestColourAddsNothingButColourAndNamesStayText(t *testing.T) {
	colours := regexp.MustCompile("\x1b\\[[0-9;]+m")
	for _, r := range samples.All(t) {
		for _, write := range []func(*testing.T, *certify.Result, Options) string{written, evidence} {
			plain, coloured := write(t, r, Options{Verbose: true}), write(t, r, Options{Verbose: true, Colour: true})
			assert.True(t, strings.HasPrefix(plain, string(r.Verdict)+": "), r.Workflow.Name)
			assert.Equal(t, SafeLines(plain), plain)
			assert.NotContains(t, plain, "%!")
			assert.NotEqual(t, plain, coloured)
			assert.Equal(t, plain, colours.ReplaceAllString(coloured, ""))
		}
	}
	hostile := samples.Check(t, "w.yaml", samples.Hostile, certify.Options{})
	assert.Contains(t, written(t, hostile, Options{}), `eve\a enters Secret\u202e = 'x\ry'`)
	assert.Contains(t, evidence(t, hostile, Options{}), `Observer Low\x1b[31m`)
}

func TestEveryCounterexampleIsShort(t *testing.T) {
	row := regexp.MustCompile(`(?m)^  (secret|  seen)  `)
	for _, r := range samples.All(t) {
		for _, f := range r.Findings {
			if f.Counterexample != nil {
				alone := written(t, &certify.Result{Workflow: r.Workflow, Verdict: r.Verdict, Findings: []certify.Finding{f}}, Options{})
				assert.Len(t, row.FindAllString(alone, -1), 2, alone)
				assert.LessOrEqual(t, strings.Count(alone, "\n"), 32, alone)
			}
		}
	}
}

func TestWrapCountsColumnsAndKeepsWords(t *testing.T) {
	assert.Equal(t, []string{"one two", "three"}, wrap("one two three", 7))
	assert.Equal(t, []string{"a", "unbreakable", "b"}, wrap("a unbreakable b", 4))
	assert.Equal(t, []string{"健康", "診断"}, wrap("健康 診断", 8))
	assert.Equal(t, []string{"e\u0301e\u0301 e\u0301"}, wrap("e\u0301e\u0301 e\u0301", 4))
}

type fullDisk struct{}

func (fullDisk) Write([]byte) (int, error) { return 0, errors.New("no space left") }

func TestAFailedWriteIsReported(t *testing.T) {
	r := samples.Example(t, "hiring.yaml", certify.Options{})
	require.Error(t, Write(fullDisk{}, r, Options{}))
	require.Error(t, WriteEvidence(fullDisk{}, r, nil, Options{}))
}
