package source

import (
	"maps"
	"slices"
	"strings"

	"flowcert/model/bpmn/internal/dialect"
	"flowcert/model/bpmn/internal/effect"
)

// effects reads what an engine does with variables at a node or flow.
func (r *reader) effects(x *tree, roles ...string) effect.Effects {
	if r.dialect == nil {
		r.dialect = dialect.Open(r.root, r.resolve, func(x *tree) bool {
			return x.Space == r.root.Space && (classOf(x.Tag) != 0 || x.Tag == "sequenceFlow" || x.Tag == "messageFlow")
		})
	}
	effects := r.dialect.Effects(x, roles...)
	if r.dialect.Exhausted() && len(r.errs) == 0 {
		r.errs.Addf(x.Position, "with the %s, the diagram passes the limit of %d settings and variables in them", r.element(x), dialect.MaxWork)
	}
	return effects
}

func (r *reader) readEffects(x *tree, n *Node) {
	var role string
	switch {
	case n.Class == Pool:
		return
	case n.Throws():
		role = "throw"
	case n.Class == Event || n.Tag == "receiveTask":
		role = "catch"
	}
	n.Effects = r.effects(x, role)
	if topic := n.Effects.Topic; topic != "" {
		if n.Trigger("message") == nil {
			n.Triggers = append(n.Triggers, Trigger{Kind: "message"})
		}
		n.Trigger("message").Key = Fold(topic)
	}
	for k, trigger := range n.Triggers {
		if n.Effects.Computed && (trigger.Kind == "error" || trigger.Kind == "escalation") {
			n.Triggers[k].Key = "" // it may be any
		}
	}
}

// readFlowEffects makes one condition of all that decides whether a flow is taken.
func (r *reader) readFlowEffects(x *tree, flow *Flow) {
	if x.Tag != "sequenceFlow" {
		return
	}
	flow.Effects = r.effects(x)
	tests := flow.Effects.Tests
	texts := slices.Sorted(maps.Keys(tests))
	if len(texts) == 0 || len(texts) == 1 && texts[0] == flow.Condition {
		return
	}
	var all effect.Value
	for _, text := range texts {
		all = effect.Join(all, tests[text])
	}
	if _, isCode := tests[flow.Condition]; !isCode && flow.Condition != "" {
		texts, all.Outside = append(texts, flow.Condition), true
	}
	flow.Conditional, flow.Condition = true, strings.Join(texts, ", or else ")
	tests[flow.Condition] = all
}
