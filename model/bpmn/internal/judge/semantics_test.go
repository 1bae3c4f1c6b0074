package judge_test

import (
	"errors"
	"fmt"
	"math/rand/v2"
	"slices"
	"strconv"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"flowcert/model"
	"flowcert/model/bpmn/internal/judge"
	"flowcert/model/random"
)

func variable(i model.DocumentID) string { return fmt.Sprint("d", i) }

func valueOf(variables any, i model.DocumentID) model.Value {
	all, _ := variables.(map[string]any)
	switch v := all[variable(i)].(type) {
	case bool:
		return model.Bool(v)
	case float64:
		return model.Int(int64(v))
	case string:
		return model.Text(v)
	}
	return model.Value{}
}

// wander makes a workflow that Operaton can run, and one of its runs there.
func wander(t *testing.T, spec *model.Spec, seed uint64) (*model.Workflow, []judge.Event) {
	t.Helper()
	spec.Separations, spec.Bindings = nil, nil // an engine does not know of duties
	w, err := model.Compile(spec)
	require.NoError(t, err)
	if slices.ContainsFunc(w.Activities, func(a model.Activity) bool { return a.Kind != model.KindUser && !a.Instant() }) {
		return nil, nil
	}
	chance := rand.New(rand.NewPCG(seed, 0))
	settle(w, chance)
	trail, err := driver(t, judge.Operaton).Wander(draw(w), 40, chance, func(task string) map[string]any {
		entries := map[string]any{"coin": chance.IntN(2) == 0}
		for _, i := range w.Activities[activityOf(task)].Writes {
			v := someValue(w, i, chance)
			if entries[variable(i)] = v.String(); v.Kind() == model.TypeBool {
				entries[variable(i)] = v.IsTrue()
			} else if n, ok := v.Integer(); ok {
				entries[variable(i)] = float64(n.Int64())
			}
			if chance.IntN(5) == 0 {
				delete(entries, variable(i))
			}
		}
		return entries
	})
	require.NoError(t, err)
	return w, trail
}

// activityOf gives the activity of an element, or the target of a flow; -1 if there is none.
func activityOf(element string) model.ActivityID {
	n, err := strconv.Atoi(element[strings.LastIndexAny(element, "an")+1:])
	if err != nil {
		return -1
	}
	return model.ActivityID(n)
}

// errCrowded marks where the two engines part. Operaton opens a task that is still open, and lets two
// tokens of one flow pass a join. Ours makes the second token wait.
var errCrowded = errors.New("a second token has caught up with the first")

func crowded(engine *model.Engine, join model.ActivityID) bool {
	waiting := slices.DeleteFunc(engine.Tokens(), func(t model.Token) bool { return t.To != join })
	return len(slices.Compact(slices.Clone(waiting))) < len(waiting)
}

// replay follows Operaton's trail on our engine, which must allow each step and hold the same values.
func replay(w *model.Workflow, trail []judge.Event) error {
	engine := model.Semantics{Workflow: w}.NewEngine()
	for k, e := range trail {
		id := activityOf(e.Element)
		// do takes the first event that fits, since Operaton does not tell which of equal tokens it took.
		do := func(fits func(model.EngineEvent) bool) bool {
			return slices.ContainsFunc(engine.Candidates(id, func(i model.DocumentID) []model.Value { return []model.Value{valueOf(e.Data, i)} }),
				func(c model.EngineEvent) bool { return fits(c) && engine.Do(c) })
		}
		works := func(kind model.EventKind, i model.DocumentID) bool {
			return do(func(c model.EngineEvent) bool { return c.Work != nil && c.Work.Kind == kind && c.Work.Document == i })
		}
		ok := true
		switch {
		case e.Kind == "finish":
			for id = range model.ActivityID(len(w.Activities)) {
				ok = ok && !do(func(model.EngineEvent) bool { return true })
			}
		case e.Kind == "open" && slices.Contains(engine.Running(), id), strings.HasPrefix(e.Element, "join") && crowded(engine, id):
			return errCrowded
		case e.Kind == "open":
			ok = do(func(c model.EngineEvent) bool {
				return c.Work == nil && slices.EqualFunc(c.Arrival.Seen, w.Activities[id].Inputs, func(v model.Value, in model.Channel) bool { return v == valueOf(e.Data, in.Document) })
			})
		case e.Kind == "enter":
			ok = works(model.Start, 0)
			for _, i := range w.Activities[id].Writes {
				ok = ok && (!valueOf(e.Data, i).IsSet() || works(model.Setval, i))
			}
			ok = ok && works(model.End, 0)
		case e.Kind == "end" && strings.HasPrefix(e.Element, "a"):
			if a := &w.Activities[id]; a.Instant() {
				ok = do(func(c model.EngineEvent) bool {
					return a.Kind != model.KindGateway || c.Work.Peer == activityOf(trail[k+1].Element)
				})
			}
			for i := range model.DocumentID(len(w.Documents)) {
				ok = ok && engine.Value(i) == valueOf(e.Data, i)
			}
		}
		if !ok {
			return fmt.Errorf("our engine does not follow event %d, %v", k, e)
		}
	}
	return nil
}

func TestOperatonsRunsAreRunsOfOurEngine(t *testing.T) {
	driver(t, judge.Operaton)
	var runs, cut, events, forged int
	for seed := *first; seed < *first+*count; seed++ {
		w, trail := wander(t, []func(uint64) *model.Spec{random.Nested, random.Neutral, random.Wild}[seed%3](seed), seed)
		if w == nil {
			continue
		}
		runs++
		err := replay(w, trail)
		if errors.Is(err, errCrowded) {
			assert.NotZero(t, seed%3, "seed %d: nested blocks never crowd their tokens", seed)
			cut++
			continue
		}
		assert.NoError(t, err, "seed %d\n%s\n%v", seed, draw(w), trail)
		if last := trail[len(trail)-1]; last.Kind == "refuse" {
			assert.Contains(t, last.Data, "ENGINE-02004", "only a gateway with no way out may stop a run")
		}
		events += len(trail)
		if k := slices.IndexFunc(trail, func(e judge.Event) bool { return e.Kind == "enter" }); k >= 0 && trail[len(trail)-1].Kind == "finish" {
			forged++
			assert.Error(t, replay(w, slices.Delete(trail, k, k+1)), "seed %d goes on without its first task", seed)
		}
	}
	t.Logf("%d runs, of which %d were followed only until tokens crowded; %d events in the rest; %d forged runs were refused", runs, cut, events, forged)
	assert.Positive(t, forged)
}
