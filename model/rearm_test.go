package model_test

import (
	"fmt"
	"math/rand/v2"
	"strconv"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"flowcert/model"
)

// graph compiles activities written as "ID>SUCCESSOR,...". A leading ^ marks a start, ? a gateway
// and & a join of all.
func graph(t *testing.T, text string) *model.Workflow {
	t.Helper()
	spec := &model.Spec{Domains: []model.DomainSpec{{Name: word("D")}}}
	for item := range strings.FieldsSeq(text) {
		id, successors, _ := strings.Cut(strings.TrimLeft(item, "^?&"), ">")
		a := model.ActivitySpec{ID: word(id), Domain: word("D"), JoinAll: strings.Contains(item, "&")}
		for to := range strings.FieldsFuncSeq(successors, func(r rune) bool { return r == ',' }) {
			if strings.Contains(item, "?") {
				a.Kind, a.Branches = model.KindGateway, append(a.Branches, model.BranchSpec{To: word(to)})
			} else {
				a.Next = append(a.Next, word(to))
			}
		}
		if strings.Contains(item, "^") {
			spec.Start = append(spec.Start, a.ID)
		}
		spec.Activities = append(spec.Activities, a)
	}
	w, err := model.Compile(spec)
	require.NoError(t, err)
	return w
}

func rearming(w *model.Workflow) string {
	var ids []string
	for _, a := range w.Activities {
		if a.Rearms {
			ids = append(ids, a.ID)
		}
	}
	return strings.Join(ids, " ")
}

func TestRearms(t *testing.T) {
	for text, want := range map[string]string{
		"^a>b b":                           "",
		"^a>a":                             "a",
		"^a>b b>g ?g>b,c c":                "b g c",
		"^a>m m x>x,m":                     "",
		"^a>b,c b>m c>m m>z z":             "m z",
		"^a>b,m b>m m":                     "m",
		"^a>b,c b>m c>m &m>z z":            "",
		"^?g>b,c b>m c>m m":                "",
		"^a>m ^b>m m":                      "m",
		"^a>b ^&b":                         "b",
		"^a ^?g>b,m b>m m":                 "",
		"^a>g,z ?g>b,c b>m c>m m>z &z":     "",
		"^a>g,c ?g>m,z c>m m z":            "m",
		"^?g>f,m f>b,c b>j c>j &j>m m":     "",
		"^f>b,c b>j c>j &j>g ?g>x,m x>m m": "",
		"^f>g,z ?g>h,m ?h>x,y x>m y>m m z": "",
		"^?g>f,x f>b,c b>m c>m x>m m":      "m",
		"^f>g,h ?g>m,x ?h>m,y m x y":       "m",
		"^f>b,c b>l ?l>b,j c>j &j":         "b l j",
	} {
		assert.Equal(t, want, rearming(graph(t, text)), text)
	}
}

func TestRearmsOnLongChains(t *testing.T) {
	var diamonds, chain strings.Builder
	const length = 20_000
	for k := range length {
		fmt.Fprintf(&diamonds, "?%d>x%[1]d,%d x%[1]d>%[2]d ", k, k+1)
		fmt.Fprintf(&chain, "%d>%d ", k, k+1)
	}
	last := strconv.Itoa(length)
	assert.Empty(t, rearming(graph(t, "^f>0,z z "+diamonds.String()+last)))
	assert.Equal(t, last, rearming(graph(t, "^f>g,z z ?g>0,"+last+" "+chain.String()+last)), "past its budget the walk re-arms")
}

// The oracle counts runs under random choices of the gateways. Flows go to later activities only.
func TestWhatCanRunTwiceRearms(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 2))
	twice := 0
	for range 2000 {
		const size = 8
		text := "^"
		for k := range size {
			text += []string{"", "", "?", "?", "?", "&", "?&", "^"}[random.IntN(8)] + strconv.Itoa(k) + ">"
			for range min(random.IntN(3)+1, size-1-k) {
				text += strconv.Itoa(k+1+random.IntN(size-1-k)) + ","
			}
			text += " "
		}
		w := graph(t, text)
		for range 20 {
			for id, runs := range countRuns(w, random) {
				if runs > 1 {
					twice++
					require.True(t, w.Activities[id].Rearms, "%d in %s", id, text)
				}
			}
		}
	}
	assert.Greater(t, twice, 1000)
}

func countRuns(w *model.Workflow, random *rand.Rand) []int {
	runs, triggers := make([]int, len(w.Activities)), map[[2]model.ActivityID]int{}
	for id := range model.ActivityID(len(runs)) {
		a := &w.Activities[id]
		for k, p := range a.Predecessors {
			if n := triggers[[2]model.ActivityID{p, id}]; a.JoinAll && k > 0 {
				runs[id] = min(runs[id], n)
			} else {
				runs[id] += n
			}
		}
		if a.Start {
			runs[id]++
		}
		for range runs[id] {
			next := a.Next
			if a.Kind == model.KindGateway {
				next = a.Successors[random.IntN(len(a.Successors)):][:1]
			}
			for _, to := range next {
				triggers[[2]model.ActivityID{id, to}]++
			}
		}
	}
	return runs
}
