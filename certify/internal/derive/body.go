package derive

import (
	"slices"

	"flowcert/model"
)

// Outcome lists, ascending, what the activity's steps write that the observer may read.
func Outcome(w *model.Workflow, a model.ActivityID, observer model.DomainID) []model.DocumentID {
	var written []model.DocumentID
	for _, step := range w.Activities[a].Steps {
		if step.Action.Enters() {
			written = append(written, step.Document)
		}
		for _, set := range step.Set {
			written = append(written, set.Document)
		}
	}
	return ascending(slices.DeleteFunc(written, func(i model.DocumentID) bool { return w.Secret(i, observer) }))
}

func (b *builder) outcome(id model.ActivityID) []model.DocumentID {
	if b.allowed[id] == nil {
		return nil
	}
	return Outcome(b.real, id, b.observer)
}

func (b *builder) overhears(step *model.Step) bool {
	return step.Action.Enters() && holds(b.seen, step.Document)
}

// told lists, ascending, the copies that the activity sends to the ear.
func (b *builder) told(id model.ActivityID) []model.DocumentID {
	told := b.outcome(id)
	for _, step := range b.real.Activities[id].Steps {
		if b.overhears(&step) {
			told = append(told, step.Document)
		}
	}
	for k, i := range told {
		told[k] = b.copyOf(i)
	}
	return ascending(told)
}

func (b *builder) adaptBody(id model.ActivityID) {
	a, outcome, open := &b.w.Activities[id], b.outcome(id), b.allowed.Open(id, b.seen)
	var further model.Location
	for _, step := range a.Steps {
		further = max(further, step.From+1, step.To+1)
	}
	var closing []model.Assignment
	for _, i := range outcome {
		if unset := model.Literal(model.Value{}); open {
			closing = append(closing, model.Assignment{Document: i, Value: unset}, model.Assignment{Document: b.copyOf(i), Value: unset})
		} else {
			closing = append(closing, assign(b.copyOf(i), i))
		}
	}
	a.Steps = slices.Clone(a.Steps)
	for k := range a.Steps {
		step := &a.Steps[k]
		if b.overhears(step) {
			copied := b.copyOf(step.Document)
			step.Document, step.Set = copied, slices.Concat([]model.Assignment{assign(step.Document, copied)}, step.Set)
		}
		if step.To != model.Done {
			continue
		}
		if step.Set = slices.Concat(step.Set, closing); open {
			step.To = further
		}
	}
	if open {
		b.allowAnyOutcome(a, further, outcome)
	}
}

func (b *builder) allowAnyOutcome(a *model.Activity, at model.Location, outcome []model.DocumentID) {
	if int(at) == len(a.Locations) {
		taken := names{}
		for _, name := range a.Locations {
			taken[name] = true
		}
		a.Locations = slices.Concat(a.Locations, []string{taken.fresh("any outcome")})
	}
	a.Steps = append(a.Steps, model.Step{From: at, To: model.Done, Action: model.Silent, Position: a.Position})
	for _, i := range outcome {
		a.Steps = append(a.Steps, model.Step{
			From: at, To: at, Action: model.Fetch, Document: b.copyOf(i),
			Set: []model.Assignment{assign(i, b.copyOf(i))}, Position: a.Position,
		})
	}
}

func assign(to, from model.DocumentID) model.Assignment {
	return model.Assignment{Document: to, Value: model.Read(from)}
}
