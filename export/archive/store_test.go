package archive

import (
	"encoding/pem"
	"flag"
	"fmt"
	"os"
	"path/filepath"
	"testing"
	"time"

	"github.com/stretchr/testify/require"

	"flowcert/export/certificate"
	"flowcert/export/internal/testcert"
	"flowcert/export/prover"
	"flowcert/export/prover/provertest"
	"flowcert/export/theory"
	"flowcert/model/bpmn"
)

var store = flag.Bool("store", false, "write the stored archives of the current format; never use it for a released format")

// TestStore writes the archives that all later releases must verify and recheck. It signs them with a
// key that it discards.
func TestStore(t *testing.T) {
	if !*store {
		t.Skip("runs only with -store")
	}
	diagram := certificate.Source{Workflow: testcert.Example(t, "bpmn/loan.bpmn"), Policy: testcert.Example(t, "bpmn/loan.policy.yaml")}
	project := certificate.Source{Project: []bpmn.File{{Name: "prêts/loan.bpmn", Data: diagram.Workflow}}, Policy: diagram.Policy}
	names := []string{"hiring", "region", "diagram", "constructs", "long", "release", "project"}
	certificates := []*certificate.Certificate{
		testcert.Of(t, "hiring.yaml"),
		testcert.Of(t, "hiring-further-test.yaml"),
		testcert.From(t, diagram, theory.Options{}),
		testcert.From(t, constructs(t, 1), theory.Options{}),
		testcert.From(t, constructs(t, 60), theory.Options{}),
		testcert.Of(t, "../cmd/internal/probe/release.yaml"),
		testcert.From(t, project, theory.Options{}),
	}
	renewal, err := certificates[0].Renew()
	require.NoError(t, err)
	certificates[0] = renewal
	receipt := receiptFor(t, certificates)
	region := certificate.Source{Workflow: testcert.Example(t, "cases/beyond/secret-branch-rejoins.yaml")}
	archives := map[string]*Archive{"afp": {Certificate: testcert.From(t, region, theory.Options{AFP: true})}}
	for k, c := range certificates {
		archives[names[k]] = &Archive{Certificate: c, Receipt: receipt}
	}
	archives["hiring"].Report = []byte("<!doctype html><title>Hiring</title><p>Verifying does not read a report.\n")

	folder, key := storedFolder(certificate.Format), newKey(t, Ed25519)
	for name, a := range archives {
		require.NoError(t, a.Write(t.Context(), filepath.Join(folder, name+".zip"), key))
	}
	public := pem.EncodeToMemory(&pem.Block{Type: "PUBLIC KEY", Bytes: key.public.der})
	require.NoError(t, os.WriteFile(filepath.Join(folder, issuerFile), public, 0o600))
	require.NoError(t, os.WriteFile(filepath.Join(folder, pinFile), manifest(pinned(t).Digests()), 0o600))
}

// receiptFor gives nil under -short, where Isabelle is not run.
func receiptFor(t *testing.T, certificates []*certificate.Certificate) *Receipt {
	if testing.Short() {
		return nil
	}
	report, err := provertest.Require(t).Check(t.Context(), sessionsOf(t, certificates), prover.Options{BuildArguments: []string{"-j2"}})
	require.NoError(t, err)
	requireAccepted(t, report.Results)
	receipt := NewReceipt(report.Version, "(devel)", time.Now())
	for _, c := range certificates {
		require.NoError(t, receipt.Add(c))
	}
	return receipt
}

// constructs ends in a chain of the given length. In a long one, the theories share a definition and
// a lemma among like activities, and cut their lists into parts.
func constructs(t *testing.T, length int) certificate.Source {
	text, err := os.ReadFile(filepath.Join("testdata", "constructs.yaml"))
	require.NoError(t, err)
	for k := range length {
		text = fmt.Appendf(text, "  Chain%d: {domain: Mid, next: [Chain%d]}\n", k, k+1)
	}
	return certificate.Source{Workflow: fmt.Appendf(text, "  Chain%d: {domain: Low}\n", length)}
}
