package duty

import (
	"fmt"
	"math/bits"
	"math/rand/v2"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"flowcert/model"
	"flowcert/model/yamlfile"
)

func read(t testing.TB, source string) *model.Workflow {
	t.Helper()
	w, err := yamlfile.Read("test.yaml", []byte("format: 1\ndomains: {D: [], E: []}\n"+source))
	require.NoError(t, err, source)
	return w
}

// sequence is the activities 0 to n-1 in a row, with untrusted users of one clearance.
func sequence(t testing.TB, n, users int, constraints string) *model.Workflow {
	t.Helper()
	var source strings.Builder
	source.WriteString("start: [0]\nusers:\n")
	for u := range users {
		fmt.Fprintf(&source, "  u%d: {clearance: D}\n", u)
	}
	source.WriteString("activities:\n")
	for a := range n {
		fmt.Fprintf(&source, "  %d: {domain: D, next: [%d]}\n", a, min(a+1, n-1))
	}
	return read(t, source.String()+constraints)
}

func obeys(w *model.Workflow, users []model.UserID) bool {
	var starts []model.Event
	for a, u := range users {
		if !w.MayTake(u, model.ActivityID(a)) {
			return false
		}
		starts = append(starts, model.Event{Kind: model.Start, Activity: model.ActivityID(a), User: u})
	}
	return w.ObeysDuties(starts)
}

func TestExclusiveBranchesDoNotConflict(t *testing.T) {
	const source = `
users: {d: {clearance: D}, e: {clearance: E}}
start: [g]
activities:
  g: {kind: gateway, domain: D, branches: [{to: a}, {to: b}, {to: c}]}
  a: {domain: D, next: [%s]}
  b: {domain: D}
  c: {domain: E}
separation: [[[a], [b]]]
binding: [[b, c]]`
	assert.Equal(t, Staffing{Users: []model.UserID{model.NoUser, 0, 0, 1}}, Assign(read(t, fmt.Sprintf(source, ""))))

	assert.Equal(t, Staffing{Conflicts: []Conflict{{
		Constraints: Constraints{Separations: []int{0}, Activities: []model.ActivityID{1, 2}}, Smallest: true, Shortage: true,
	}}}, Assign(read(t, fmt.Sprintf(source, "g"))), "a way back lets both branches run")
}

func TestContradictionsAreNoShortage(t *testing.T) {
	for constraints, want := range map[string]Constraints{
		"separation: [[[0, 1], [1, 2]]]":                      {Separations: []int{0}, Activities: []model.ActivityID{1}},
		"separation: [[[0], [2]]]\nbinding: [[0, 1], [1, 2]]": {[]int{0}, []int{0, 1}, []model.ActivityID{0, 1, 2}},
	} {
		assert.Equal(t, []Conflict{{Constraints: want, Smallest: true}}, Assign(sequence(t, 3, 5, constraints)).Conflicts)
	}
}

func TestAnActivityThatNobodyMayTake(t *testing.T) {
	w := read(t, `
users: {d: {clearance: D}}
start: [a]
activities:
  a: {domain: D, trusted: true, next: [b]}
  b: {domain: E, next: [c]}
  c: {domain: E, kind: service}
separation: [[[a], [b]]]`)
	assert.Equal(t, Staffing{Unstaffed: []model.ActivityID{0, 1}}, Assign(w))
}

func TestAssignAgreesWithTryingEverything(t *testing.T) {
	const activities, users = 5, 3
	random := rand.New(rand.NewPCG(3, 4))
	some := func(n int) (list []model.ActivityID) {
		for _, a := range random.Perm(activities)[:n] {
			list = append(list, model.ActivityID(a))
		}
		return list
	}
	w := sequence(t, activities, users, "")
	sizes := map[int]int{}
	for range 600 {
		w.Users[0].Trusted, w.Users[1].Trusted = true, random.IntN(2) == 0
		for a := range w.Activities {
			w.Activities[a].Trusted = random.IntN(3) == 0
		}
		w.Separations, w.Bindings = nil, nil
		for range 2 + random.IntN(5) {
			list := some(2 + random.IntN(2))
			w.Separations = append(w.Separations, model.Separation{Left: list[:1], Right: list[1:]})
		}
		if random.IntN(3) == 0 {
			w.Bindings = []model.Binding{{Activities: some(2)}}
		}

		staffing, smallest := Assign(w), smallestConflict(w)
		sizes[smallest]++
		if smallest == 0 {
			require.NotNil(t, staffing.Users)
			require.True(t, obeys(w, staffing.Users))
			continue
		}
		require.NotEmpty(t, staffing.Conflicts)
		least := len(w.Separations) + 1
		for _, conflict := range staffing.Conflicts {
			require.True(t, conflict.Smallest)
			least = min(least, len(conflict.Separations)+len(conflict.Bindings))
		}
		require.Equal(t, smallest, least)
	}
	for size := range 4 {
		assert.NotZero(t, sizes[size], "no case had a smallest conflict of %d", size)
	}
}

// smallestConflict tries every set of constraints on every assignment, and gives 0 if all can be met.
func smallestConflict(w *model.Workflow) (smallest int) {
	var single []model.Workflow
	for k := range w.Separations {
		single = append(single, model.Workflow{Activities: w.Activities, Users: w.Users, Separations: w.Separations[k : k+1]})
	}
	single = append(single, model.Workflow{Activities: w.Activities, Users: w.Users, Bindings: w.Bindings})
	met := map[uint]bool{}
	var try func(users []model.UserID)
	try = func(users []model.UserID) {
		if len(users) == len(w.Activities) {
			var set uint
			for k := range single {
				if obeys(&single[k], users) {
					set |= 1 << k
				}
			}
			met[set] = true
			return
		}
		for u := range model.UserID(len(w.Users)) {
			if w.MayTake(u, model.ActivityID(len(users))) {
				try(append(users, u))
			}
		}
	}
	try(nil)
	for set := range uint(1) << len(single) {
		possible := false
		for superset := range met {
			possible = possible || set&^superset == 0
		}
		if size := bits.OnesCount(set); !possible && (smallest == 0 || size < smallest) {
			smallest = size
		}
	}
	return smallest
}

// mycielski gives a graph with no triangle that needs the given number of colours, which is hard to see.
func mycielski(colours int) (nodes int, separations string) {
	nodes, edges := 2, [][2]int{{0, 1}}
	for range colours - 2 {
		for _, e := range edges {
			edges = append(edges, [2]int{e[0], nodes + e[1]}, [2]int{nodes + e[0], e[1]})
		}
		for k := range nodes {
			edges = append(edges, [2]int{nodes + k, 2 * nodes})
		}
		nodes = 2*nodes + 1
	}
	separations = "separation:\n"
	for _, e := range edges {
		separations += fmt.Sprintf("  - [[%d], [%d]]\n", e[0], e[1])
	}
	return nodes, separations
}

func TestTheSearchSaysWhenItGivesUp(t *testing.T) {
	nodes, separations := mycielski(7)
	easy := fmt.Sprintf("  - [[%d], [%[1]d]]\n", nodes)
	staffing := Assign(sequence(t, nodes+1, 6, separations+easy))
	assert.Nil(t, staffing.Users)
	require.Len(t, staffing.Undecided, 1)
	assert.Len(t, staffing.Undecided[0].Activities, nodes)
	assert.Len(t, staffing.Conflicts, 1, "the hard group must not starve the easy one")
}

func TestLargeInputsNeedNoReserve(t *testing.T) {
	const n = 3000
	var independent, chain, left, right strings.Builder
	for a := range n - 1 {
		fmt.Fprintf(&chain, "  - [[%d], [%d]]\n", a, a+1)
		if a%2 == 0 {
			fmt.Fprintf(&independent, "  - [[%d], [%d]]\n", a, a+1)
			fmt.Fprintf(&left, "%d,", a)
			fmt.Fprintf(&right, "%d,", a+1)
		}
	}
	wide := fmt.Sprintf("  - [[%s], [%s]]\n", &left, &right)
	for constraints, conflicts := range map[string]int{independent.String(): n / 2, chain.String(): 1, wide: 1} {
		w := sequence(t, n, 2, "separation:\n"+constraints)
		staffing := assign(w, 0)
		require.NotNil(t, staffing.Users)
		assert.True(t, obeys(w, staffing.Users))

		w.Users = w.Users[:1]
		staffing = assign(w, 0)
		require.Len(t, staffing.Conflicts, conflicts)
		assert.Len(t, staffing.Conflicts[0].Activities, 2)
	}
}
