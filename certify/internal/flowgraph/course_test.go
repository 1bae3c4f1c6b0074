package flowgraph

import (
	"fmt"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"flowcert/model"
)

// build reads "a>b,c" as a split, "a?b,c" as a gateway and "&a" as a join. The first activity starts.
func build(t testing.TB, flows string) (*Graph, func(string) model.ActivityID) {
	t.Helper()
	domain := model.Word{Text: "D"}
	spec := &model.Spec{Domains: []model.DomainSpec{{Name: domain}}}
	index := map[string]model.ActivityID{}
	find := func(name string) model.ActivityID {
		if _, known := index[name]; !known {
			index[name] = model.ActivityID(len(spec.Activities))
			spec.Activities = append(spec.Activities, model.ActivitySpec{ID: model.Word{Text: name}, Kind: model.KindService, Domain: domain})
		}
		return index[name]
	}
	for flow := range strings.FieldsSeq(flows) {
		names := strings.FieldsFunc(flow, func(r rune) bool { return strings.ContainsRune("&>?,", r) })
		for _, name := range names {
			find(name)
		}
		a := &spec.Activities[find(names[0])]
		a.JoinAll = flow[0] == '&'
		for _, name := range names[1:] {
			if strings.Contains(flow, "?") {
				a.Kind, a.Branches = model.KindGateway, append(a.Branches, model.BranchSpec{To: model.Word{Text: name}})
			} else {
				a.Next = append(a.Next, model.Word{Text: name})
			}
		}
	}
	spec.Start = []model.Word{spec.Activities[0].ID}
	w, err := model.Compile(spec)
	require.NoError(t, err, flows)
	return New(w), find
}

func TestTogether(t *testing.T) {
	for flows, want := range map[string]bool{
		"g?a,b":                          false,
		"g?a,h h?a,b":                    false,
		"g?a,b a>m b>m":                  false,
		"s>g g?a,b,s":                    false,
		"f>x,y x>j y>j &j>g g?a,b":       false,
		"f>x,y x>j y>j &j>h h?f,g g?a,b": false,
		"f>a,b":                          true,
		"g?a,b a>b":                      true,
		"g?a,b a>g":                      true,
		"f>x,y x>g y>g g?a,b":            true,
		"s>h,g h?s,z g?a,b":              true,
	} {
		g, id := build(t, flows)
		together, known := g.Together(id("a"), id("b"))
		assert.True(t, known, flows)
		assert.Equal(t, want, together, flows)
	}
}

func TestMissing(t *testing.T) {
	for flows, want := range map[string][]string{
		"g?a,b a>j b>j &j":   {"a", "b"},
		"g?a,j a>j &j":       {"g", "a"},
		"s>j &j>g g?j,z":     {"g"},
		"s>j lost>j &j":      {"lost"},
		"f>a,b a>j b>j &j":   nil,
		"f>j,b b>j &j>g g?f": nil,
	} {
		g, id := build(t, flows)
		missing, _ := g.Missing(id("j"))
		var names []string
		for _, a := range missing {
			names = append(names, g.workflow.Activities[a].ID)
		}
		assert.Equal(t, want, names, flows)
	}
}

// Exclusion must never be claimed wrongly, and without joins it must never be missed.
func TestTogetherAgreesWithPlayingTheTriggers(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 2))
	exclusive := 0
	for range 1500 {
		flows, joins := randomFlows(random)
		g, _ := build(t, flows)
		both := play(g.workflow)
		for a := range model.ActivityID(len(both)) {
			for b := range a {
				together, known := g.Together(a, b)
				require.True(t, known)
				if both[a][b] || !joins {
					require.Equal(t, both[a][b], together, "%s: %s, %s", flows, g.workflow.Activities[a].ID, g.workflow.Activities[b].ID)
				}
				if !together && g.CanRun(a) && g.CanRun(b) {
					exclusive++
				}
			}
		}
	}
	assert.Greater(t, exclusive, 200)
}

func randomFlows(random *rand.Rand) (flows string, joins bool) {
	const size = 6
	for a := range size {
		if a > 0 && random.IntN(12) == 0 {
			flows, joins = flows+"&", true
		}
		flows += fmt.Sprint(a) + []string{">", "?", "?"}[random.IntN(3)]
		for b := range size {
			if b > a && random.IntN(2) == 0 || b < a && random.IntN(15) == 0 {
				flows += fmt.Sprint(b) + ","
			}
		}
		flows += " "
	}
	return flows, joins
}

// play tries every order of firing, with at most two triggers waiting in one place, and marks the
// pairs of activities that one run holds.
func play(w *model.Workflow) (both [6][6]bool) {
	type state struct {
		waiting [6][6]uint8 // by receiver and, for a join, by sender
		ran     [6]bool
	}
	send := func(s state, from model.ActivityID, to ...model.ActivityID) state {
		for _, b := range to {
			place := &s.waiting[b][0]
			if len(w.Activities[b].Awaits()) > 0 {
				place = &s.waiting[b][from]
			}
			*place = min(*place+1, 2)
		}
		return s
	}
	seen := map[state]bool{}
	var visit func(state)
	visit = func(s state) {
		if seen[s] {
			return
		}
		seen[s] = true
		for a := range model.ActivityID(len(w.Activities)) {
			activity, next := &w.Activities[a], s
			needs := activity.Awaits()
			if len(needs) == 0 {
				needs = []model.ActivityID{0}
			}
			if slices.ContainsFunc(needs, func(p model.ActivityID) bool { return s.waiting[a][p] == 0 }) {
				continue
			}
			for _, p := range needs {
				next.waiting[a][p]--
			}
			for b, ran := range s.ran {
				both[a][b], both[b][a] = both[a][b] || ran, both[b][a] || ran
			}
			next.ran[a] = true
			for _, branch := range activity.Branches {
				visit(send(next, a, branch.To))
			}
			if len(activity.Branches) == 0 {
				visit(send(next, a, activity.Next...))
			}
		}
	}
	visit(send(state{}, 0, 0))
	return both
}

func TestALongChainOfChoicesStaysWithinTheBound(t *testing.T) {
	const blocks = 5000
	var flows strings.Builder
	for k := range blocks {
		fmt.Fprintf(&flows, "g%d?a%[1]d,b%[1]d a%[1]d>g%d b%[1]d>g%[2]d ", k, k+1)
	}
	g, id := build(t, flows.String())
	for k := blocks - 1; k >= 0; k-- {
		together, known := g.Together(id(fmt.Sprint("a", k)), id(fmt.Sprint("b", k)))
		require.True(t, known && !together, k)
	}

	g.search.work = 0
	_, known := g.Together(id("a1"), id("b1"))
	assert.False(t, known, "past the bound, exclusion must not be claimed")
}
