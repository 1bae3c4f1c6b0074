package project

import (
	"slices"

	"flowcert/model/bpmn/internal/dmn"
	"flowcert/model/bpmn/internal/effect"
)

// tableCall is a task with the result of its decision.
type tableCall struct {
	site
	result               *dmn.Result
	id, variable, mapper string
	// certain is set unless the task may call another decision instead.
	certain bool
}

func (t tableCall) apply() {
	var isLocal bool
	t.Steps = slices.Clone(t.Steps)
	for k, step := range t.Steps {
		t.Steps[k].Writes = nil
		for _, w := range step.Writes {
			writes := []effect.Write{w}
			if t.certain && w.From.Result && step.When == effect.Work && w.To.String() == t.variable {
				writes, isLocal = t.resultWrites(w), w.Scope == effect.Local
			}
			t.Steps[k].Writes = append(t.Steps[k].Writes, writes...)
		}
	}
	// Camunda offers the result to the task's output mappings and listeners.
	if t.Engine == "camunda7" {
		t.followResult("decisionResult", true)
	}
	if isLocal && !t.overwritesInput() {
		t.followResult(t.variable, false)
	}
	whole := t.result.On()
	t.substitute(func(v effect.Value) effect.Value {
		if !v.Result {
			return v
		}
		v.Result = !t.certain
		return effect.Join(v, whole)
	})
	work := effect.Code{Reads: effect.Join(whole, t.result.Stops), Fails: t.result.Stops}
	// SpiffWorkflow also runs Camunda's reference, and then needs no result variable.
	if t.Engine == "flowable" || t.Engine == "spiff" || t.variable == "" && len(t.Steps) == 0 {
		work.Writes = t.outputWrites()
	}
	t.Run(effect.Work, work, t.Position)
	t.Parts = append(t.Parts, t.result.Parts...)
	t.Held = t.certain && !slices.ContainsFunc(t.result.Parts, func(part effect.Part) bool { return part.Kind == effect.Decision })
}

// followResult lets code that uses one output, by a name for the result, depend on just that output.
func (t tableCall) followResult(name string, always bool) {
	if t.overwritesInput() {
		// The inputs may be gone by the time that the code runs, so the result needs a variable.
		held := effect.Write{To: effect.Ref{Name: name}, From: effect.Value{Result: true}, Scope: effect.Local}
		t.Steps = append([]effect.Step{{When: effect.Work, Writes: []effect.Write{held}}}, t.Steps...)
		return
	}
	t.substitute(func(v effect.Value) effect.Value {
		var outputs []effect.Value
		v.Refs = slices.DeleteFunc(slices.Clone(v.Refs), func(ref effect.Ref) bool {
			if ref.Name != name {
				return false
			}
			k := slices.IndexFunc(t.result.Outputs, func(o dmn.Output) bool { return len(ref.Path) > 0 && o.Name == ref.Path[len(ref.Path)-1] })
			if k >= 0 && t.certain {
				outputs = append(outputs, t.result.Outputs[k].On)
			} else if always {
				v.Result = true
			}
			return k >= 0 || always
		})
		return effect.Join(append(outputs, v)...)
	})
}

// overwritesInput reports whether the task's code may set a variable that the decision reads.
func (t tableCall) overwritesInput() bool {
	inputs := t.result.On()
	return slices.ContainsFunc(t.Steps, func(step effect.Step) bool {
		return step.When >= effect.Work && slices.ContainsFunc(step.Writes, func(w effect.Write) bool {
			return w.Any || inputs.All || slices.ContainsFunc(inputs.Refs, func(ref effect.Ref) bool { return ref.Name == w.To.Name })
		})
	})
}
