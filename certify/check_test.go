package certify

import (
	"math/rand/v2"
	"os"
	"path"
	"slices"
	"strconv"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"flowcert/certify/internal/engineleak"
	"flowcert/certify/internal/fixture"
	"flowcert/certify/proof"
	"flowcert/certify/search"
	"flowcert/model"
	"flowcert/model/random"
)

func TestEveryCaseGetsTheVerdictOfItsFolder(t *testing.T) {
	verdicts := map[string]Verdict{
		"secure": Secure, "custom-secure": Secure, "beyond": Secure, "release-secure": Secure, "release-leak": Leak,
		"leak": Leak, "engine-leak": Leak, "custom-leak": Leak, "outside-secret": Leak, "unproven": Unproven, "violation": Violation,
	}
	for name, source := range examples(t, "cases/*/*.yaml") {
		result := Check(parse(t, source), Options{Exhibits: true})
		assert.Equal(t, verdicts[path.Base(path.Dir(name))], result.Verdict, name)
		assert.Equal(t, result.Verdict == Secure, result.Proofs != nil, name)
		assert.Equal(t, result, Check(result.Workflow, Options{Exhibits: true}), "%s is not repeatable", name)
		requireExplained(t, result, name)
	}
}

func TestEveryFindingOfAGeneratedWorkflowIsExplained(t *testing.T) {
	seen := map[Verdict]int{}
	for seed := range uint64(100) {
		_, source := fixture.Compile(t, random.Wild(seed))
		result := Check(parse(t, source), Options{})
		seen[result.Verdict]++
		requireExplained(t, result, source)
	}
	assert.Positive(t, seen[Leak])
	assert.Positive(t, seen[Unproven])
}

// requireExplained checks that each finding says where, and each one about a flow to whom, what, how
// and what to change.
func requireExplained(t *testing.T, result *Result, about string) {
	t.Helper()
	w := result.Workflow
	for _, f := range result.Findings {
		require.Equal(t, f.Rule, f.Rule.Info().Rule, about)
		require.NotEqual(t, RuleSelfCheck, f.Rule, about)
		require.Positive(t, f.Position.Line, "%s in %s", f.Rule, about)
		require.Equal(t, f.Severity == SeverityLeak, f.Counterexample != nil, about)
		if f.Rule.Info().Severity != SeverityLeak {
			continue
		}
		require.NotEmpty(t, f.Mends, about)
		require.NotEmpty(t, f.Case, about)
		require.NotEmpty(t, f.Path, about)
		require.True(t, w.Secret(f.Document, f.Observers[0]), about)
		require.Contains(t, w.Activities[f.Path[0].Activity].Documents, f.Document, about)
		if c := f.Counterexample; c != nil && len(w.Releases) == 0 {
			semantics := model.Semantics{Workflow: w, Meaning: proof.MeaningOf(c.Assumed)}
			for _, run := range [][]model.Event{slices.Concat(c.Common, c.Allowing), slices.Concat(c.Common, c.Refusing)} {
				if c.OnEngine {
					fixture.ReplayTold(t, w, c.Assumed, run)
				} else {
					require.NoError(t, semantics.Replay(run), about)
				}
			}
			require.Equal(t, model.Confidential, w.GlobalView(c.Secret, f.Observers[0]), about)
			require.Equal(t, model.Visible, w.GlobalView(c.Observation(), f.Observers[0]), about)
			require.NotEqual(t, c.Allowing[0] == c.Secret, len(c.Refusing) > 0 && c.Refusing[0] == c.Secret, about)
		}
	}
}

func rulesOf(findings []Finding) (list []Rule) {
	for _, f := range findings {
		list = append(list, f.Rule)
	}
	return list
}

func TestTheGravestFindingDecidesAndAllAreListed(t *testing.T) {
	result := Check(parse(t, clinic+`start: [Examine]
activities:
  Examine: {domain: Med, writes: [Report], next: [Decide]}
  Decide: {kind: gateway, domain: Med, branches: [{to: File, when: Report == 'fit'}]}
  File: {domain: HR, reads: [Letter], next: [Approve]}
  Approve: {domain: HR, trusted: true}`), Options{})
	assert.Equal(t, Violation, result.Verdict)
	assert.Equal(t, []Rule{RuleNoUser, RuleSecretBranch, RuleNeverWritten}, rulesOf(result.Findings))
}

func TestALeakAmongAThousandActivitiesIsConfirmed(t *testing.T) {
	result := Check(fixture.Blocks(t, 200, 0, 150), Options{})
	require.Equal(t, Leak, result.Verdict)
	requireExplained(t, result, "blocks")
	assert.Equal(t, []string{"HR can learn about Report150 from which way Decide150 goes."}, messages(result, RuleSecretBranch))
}

func TestASearchThatMeetsItsBoundLeavesTheFindingUnproven(t *testing.T) {
	c := newChecker(example(t, "hiring-leak.yaml"))
	_, obstacles := search.Prove(c.Workflow)
	fl := &c.gatherFlows(obstacles)[0]
	q := fl.inquire(c.Workflow, engineleak.New(c.Workflow), obstacles[0])
	q.onEngine(10)
	q.onPlatform(10)
	fl.conclude()
	f := c.flowFinding(fl, c.newTrials(1))
	assert.Equal(t, SeverityUnproven, f.Severity)
	assert.Contains(t, f.Notes, "The search for a leak met its bound.")
	assert.Nil(t, f.Counterexample)
}

func TestASearchForUsersThatGivesUpLeavesTheVerdictUnproven(t *testing.T) {
	// Staffing is graph colouring, and a dense random graph is hard near the least number of colours.
	const activities, users = 90, 13
	w := &model.Workflow{Domains: []model.Domain{{Name: "D"}}}
	for u := range users {
		w.Users = append(w.Users, model.User{Name: strconv.Itoa(u)})
	}
	r := rand.New(rand.NewPCG(1, 1))
	for a := range model.ActivityID(activities) {
		w.Activities = append(w.Activities, model.Activity{ID: strconv.Itoa(int(a)), Start: true, AckTimeout: true})
		makeUserTask(&w.Activities[a])
		for b := range a {
			if r.IntN(2) == 0 {
				w.Separations = append(w.Separations, model.Separation{Left: []model.ActivityID{a}, Right: []model.ActivityID{b}})
			}
		}
	}
	require.NoError(t, w.Link())
	result := Check(w, Options{})
	assert.Equal(t, Unproven, result.Verdict)
	assert.Equal(t, []Rule{RuleDutyUndecided}, rulesOf(result.Findings))
}

func TestTheExactCheckerShowsThatOnlyALostMessageKeepsTheSecret(t *testing.T) {
	result := Check(example(t, "cases/engine-leak/stops-on-secret.yaml"), Options{Exact: true, Reliable: true})
	assert.Equal(t, Leak, result.Verdict)
	platform, reliable, engine := result.Explorations[0], result.Explorations[1], result.Explorations[2]
	assert.Equal(t, []Outcome{Holds, Fails, Fails}, []Outcome{platform.Outcome, reliable.Outcome, engine.Outcome})
	assert.True(t, reliable.Reliable && engine.Engine)
	assert.Equal(t, []Rule{RuleSecretBranch}, rulesOf(problems(result)))
}

func TestTheDocsHaveEveryRule(t *testing.T) {
	page, err := os.ReadFile("../docs/findings.md")
	require.NoError(t, err)
	for _, info := range Rules() {
		assert.Contains(t, string(page), "\n| `"+string(info.Rule)+"` |")
	}
}
