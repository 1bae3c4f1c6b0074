package theory_test

import (
	"slices"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"flowcert/certify/proof"
	"flowcert/certify/search"
	"flowcert/export/prover/provertest"
	"flowcert/export/theory"
	"flowcert/model"
)

func TestAnObserverWithReleasesHasItsClaimsInPlaceOfTheUsualOnes(t *testing.T) {
	var names []string
	for _, theorem := range certificateOf(t, read(t, examples, "cases/release-secure/two-releases.yaml")).Theorems {
		names = append(names, theorem.Name)
	}
	assert.Subset(t, names, []string{
		"workflow_secure_where_dom0_Branch", "duties_secure_where_dom0_Branch", "real_runs_dom0_Branch", "releases_covered_dom0_Branch",
		"workflow_secure_about1_dom0_Branch", "workflow_secure_about2_dom0_Branch", "workflow_secure_about3_dom0_Branch",
		"workflow_secure_dom1_Risk",
	})
	assert.NotContains(t, names, "workflow_secure_dom0_Branch")
	assert.NotContains(t, names, "workflow_secure_where_dom1_Risk")
}

func TestEvidenceMustCoverEveryClaim(t *testing.T) {
	w := read(t, examples, "cases/release-secure/gateway-outcome.yaml")
	for _, spoil := range []func(*proof.Domain){
		func(d *proof.Domain) { d.Claims = d.Claims[:1] },
		func(d *proof.Domain) { *d = d.Claims[0] },
		func(d *proof.Domain) { d.Unwindings = d.Claims[0].Unwindings },
		func(d *proof.Domain) { d.Claims[1].Observer = 1 },
		func(d *proof.Domain) { d.Claims[1].Claims = d.Claims[:1] },
	} {
		domains := certified(t, w).Proofs
		spoil(&domains[0])
		_, err := theory.Render(w, domains, nil, theory.Options{})
		assert.ErrorContains(t, err, "releases")
	}
}

func TestIsabelleAcceptsReleases(t *testing.T) {
	provertest.Require(t)
	names := []string{"gateway-outcome", "other-secret-kept", "service-result", "gets-stuck", "encrypted"}
	var sessions []*theory.Session
	for _, name := range names {
		sessions = append(sessions, certificateOf(t, read(t, examples, "cases/release-secure", name+".yaml")))
	}
	w := doubled(t, read(t, examples, "cases/release-secure/gateway-outcome.yaml"))
	w.Releases = []model.Release{{At: []model.ActivityID{activityID(t, w, "Decide"), activityID(t, w, "Decide again")}, Of: []model.DocumentID{0, 3}}}
	result := certified(t, w)
	large, err := theory.RenderAsLarge(w, result.Proofs, result.Exhibits)
	require.NoError(t, err)
	requireAccepted(t, append(names, "shared shapes"), append(sessions, large))
}

// withBorrowedEvidence gives a leaking case the evidence of its twin, in which the gateway chooses freely.
func withBorrowedEvidence(t *testing.T, name, gateway string) *theory.Session {
	t.Helper()
	w, twin := read(t, examples, "cases/release-leak", name+".yaml"), read(t, examples, "cases/release-leak", name+".yaml")
	branches := twin.Activities[activityID(t, twin, gateway)].Branches
	for k := range branches {
		branches[k].Guard = nil
	}
	domains, obstacles := search.Prove(twin)
	require.Empty(t, obstacles)
	require.Error(t, proof.Check(w, domains), "the checker in Go must agree with Isabelle")
	return render(t, w, domains, nil)
}

func TestIsabelleRejectsForgedEvidenceForReleases(t *testing.T) {
	provertest.Require(t)
	// The evidence and the derived workflow are those of a release that names the alert too.
	w := read(t, examples, "cases/release-leak/laundered.yaml")
	w.Releases[0].Of = slices.Concat(w.Releases[0].Of, []model.DocumentID{1})
	narrowed := certificateOf(t, w)
	edit(t, narrowed, "Model.thy", "[doc0_Rating, doc1_Alert] []", "[doc0_Rating] []")

	// Here they are those of a release that covers the second gateway too.
	w = read(t, examples, "cases/release-leak/second-use.yaml")
	w.Releases[0].At = append(w.Releases[0].At, activityID(t, w, "Sort"))
	underived := certificateOf(t, w)
	edit(t, underived, "Model.thy", "Release [act1_Decide, act2_Sort]", "Release [act1_Decide]")

	requireRejected(t, []forgery{
		{"laundered", "activity Decide for domain Branch", withBorrowedEvidence(t, "laundered", "Decide")},
		{"reached-on-secret", "activity Screen for domain Branch", withBorrowedEvidence(t, "reached-on-secret", "Screen")},
		{"second-use", "activity Sort for domain Branch", withBorrowedEvidence(t, "second-use", "Sort")},
		{"wrong-audience", "activity Decide for domain Broker", withBorrowedEvidence(t, "wrong-audience", "Decide")},
		{"the claim of another release", "the secrets that the releases name", narrowed},
		{"a workflow that is not the derived one", "the ways out of the released gateways", underived},
	})
}
