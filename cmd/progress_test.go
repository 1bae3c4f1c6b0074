package cmd

import (
	"strings"
	"testing"

	"github.com/spf13/cobra"
	"github.com/stretchr/testify/assert"

	"flowcert/certify/proof"
	"flowcert/export/certificate"
	"flowcert/model"
)

func TestALogGetsEachStageAndEachTenth(t *testing.T) {
	var log strings.Builder
	command := &cobra.Command{}
	command.SetErr(&log)
	report := logProgress(command)
	for _, rest := range []string{"", ": Model", ", 3% done", ", 9% done", ", 9% done: Runs", ", 12% done", ", 19% done", ", 40% done"} {
		report("checking 1 of 1" + rest)
	}
	assert.Equal(t, "\n, 3% done\n, 12% done\n, 40% done\n", strings.ReplaceAll(log.String(), "flowcert: checking 1 of 1", ""))
}

func TestALongRecheckIsAnnounced(t *testing.T) {
	lines := func(count int) []byte { return []byte(strings.Repeat("\n", count)) }
	assert.Empty(t, recheckNotice(&certificate.Certificate{Files: certificate.Files{"Model.thy": lines(10_000), "library/a/B.thy": lines(100_000)}}))
	assert.Equal(t, []string{"A recheck will take minutes: roughly 6 on two cores."},
		recheckNotice(&certificate.Certificate{Files: certificate.Files{"Model.thy": lines(100_000)}}))
	wide := proof.Unwinding{Witnesses: []proof.Witness{{Splits: make([]*model.Expr, 500)}}}
	assert.Contains(t, recheckNotice(&certificate.Certificate{Proofs: []proof.Domain{{Unwindings: []proof.Unwinding{wide}}}})[0], "--timeout")
}
