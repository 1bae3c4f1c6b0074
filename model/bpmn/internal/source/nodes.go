package source

import (
	"cmp"
	"slices"
	"strings"
)

func classOf(tag string) Class {
	switch tag {
	case "task", "userTask", "manualTask", "serviceTask", "scriptTask", "businessRuleTask", "sendTask", "receiveTask":
		return Task
	case "subProcess", "transaction", "adHocSubProcess":
		return SubProcess
	case "callActivity":
		return Call
	case "startEvent", "endEvent", "intermediateCatchEvent", "intermediateThrowEvent", "boundaryEvent":
		return Event
	case "exclusiveGateway", "inclusiveGateway", "parallelGateway", "eventBasedGateway", "complexGateway":
		return Gateway
	case "process":
		return Process
	case "participant":
		return Pool
	}
	return 0
}

// otherContent is what the schema allows in a process or sub-process beside its nodes.
var otherContent = []string{
	"sequenceFlow", "messageFlow", "laneSet", "dataObject", "dataObjectReference", "dataStore", "dataStoreReference",
	"association", "textAnnotation", "group", "documentation", "extensionElements", "auditing", "monitoring",
	"property", "ioSpecification", "ioBinding", "supports", "supportedInterfaceRef", "correlationSubscription",
	"resourceRole", "performer", "humanPerformer", "potentialOwner", "categoryValueRef", "incoming", "outgoing",
	"dataInputAssociation", "dataOutputAssociation", "standardLoopCharacteristics",
	"multiInstanceLoopCharacteristics", "completionCondition",
}

func (r *reader) readNodes() {
	for _, x := range r.byTag["choreography"] {
		r.errs.Addf(x.Position, "%s cannot be translated, since it does not say who holds which data; draw it as a collaboration", r.element(x))
	}
	for _, x := range r.byTag["process"] {
		r.Processes = append(r.Processes, r.node(x, nil))
	}
	for _, x := range r.byTag["participant"] {
		r.Pools = append(r.Pools, r.node(x, nil))
	}
	for _, tag := range []string{"conversation", "subConversation", "callConversation"} {
		for _, x := range r.byTag[tag] {
			if x.First("messageFlowRef") == nil && len(r.byTag["conversationLink"]) > 0 {
				r.errs.Addf(x.Position, "%s cannot be translated, since it hides its messages; draw them as message flows", r.element(x))
			}
		}
	}
	if len(r.Nodes) > MaxNodes {
		r.errs.Addf(r.Nodes[MaxNodes].Position, "the diagram has more than the limit of %d activities, events and gateways", MaxNodes)
	}
}

func (r *reader) node(x *tree, parent *Node) *Node {
	n := &Node{
		Element: *r.element(x), Class: classOf(x.Tag), Parent: parent,
		Manual:          x.Tag == "task" || x.Tag == "userTask" || x.Tag == "manualTask",
		NonInterrupting: isFalse(x.Attribute("cancelActivity")) || isFalse(x.Attribute("isInterrupting")),
		AwaitsAll:       isTrue(x.Attribute("parallelMultiple")),
		ByEvent:         isTrue(x.Attribute("triggeredByEvent")),
		Completion:      cmp.Or(expression(x.First("completionCondition")), expression(x.First("activationCondition"))),
	}
	r.nodes[x], r.nodeTrees = n, append(r.nodeTrees, x)
	if parent != nil {
		parent.Children, r.Nodes = append(parent.Children, n), append(r.Nodes, n)
	}
	if n.Class != Process && n.Class != SubProcess {
		return n
	}
	for _, child := range x.Children {
		switch class := classOf(child.Tag); {
		case child.Space != x.Space || slices.Contains(otherContent, child.Tag):
		case class == 0 || class == Process || class == Pool:
			r.errs.Addf(child.Position, "%s cannot be translated: it is no activity, event or gateway of a BPMN 2.0 process", r.element(child))
		default:
			r.node(child, n)
		}
	}
	return n
}

// linkNodes reads what refers to other nodes.
func (r *reader) linkNodes() {
	for _, x := range r.nodeTrees {
		n := r.nodes[x]
		r.readTriggers(x, n)
		r.readEffects(x, n)
		switch {
		case n.Class == Pool:
			if n.Content = r.process(x, x.Attribute("processRef")); n.Content != nil {
				n.Content.Pools = append(n.Content.Pools, n)
			}
		case n.Class == Call:
			target := cmp.Or(x.Attribute("calledElement"), extension(x, "calledElement").Attribute("processId"))
			n.Content = r.process(x, target)
			// Some tools give a process and a global task one identifier.
			n.Manual = n.Content == nil && slices.ContainsFunc(r.resolve(x, target), func(global *tree) bool {
				return global.Tag == "globalTask" || global.Tag == "globalUserTask" || global.Tag == "globalManualTask"
			})
		case x.Tag == "boundaryEvent":
			r.attach(x, n)
		}
	}
	if len(r.Nodes) == 0 && len(r.byTag["messageFlow"]) == 0 {
		r.errs.Addf(r.Position, "the diagram has no activities, events, gateways or message flows")
	}
}

func (r *reader) process(from *tree, reference string) *Node {
	found := slices.DeleteFunc(lookUp(r, r.nodes, from, reference), func(n *Node) bool { return n.Class != Process })
	if len(found) > 1 {
		r.errs.Addf(from.Position, "%s refers to %.80q, which is the identifier of several processes; make it unique", r.element(from), reference)
	}
	if len(found) == 0 {
		return nil
	}
	return found[0]
}

func (r *reader) attach(x *tree, event *Node) {
	hosts := slices.DeleteFunc(lookUp(r, r.nodes, x, x.Attribute("attachedToRef")), func(n *Node) bool {
		return n.Class != Task && n.Class != SubProcess && n.Class != Call
	})
	switch {
	case len(hosts) == 0:
		r.assume(&event.Element, "The %s is attached to no activity; it is taken as an event of its own.", event)
	case len(hosts) > 1:
		r.errs.Addf(x.Position, "%s is attached to an identifier that several activities have; make it unique", event)
	default:
		host := hosts[0]
		event.Host, host.Boundaries = host, append(host.Boundaries, event)
		if event.Parent != host.Parent {
			// Some tools file the event inside the sub-process that it sits on.
			event.Parent.Children = slices.DeleteFunc(slices.Clone(event.Parent.Children), func(n *Node) bool { return n == event })
			event.Parent, host.Parent.Children = host.Parent, append(host.Parent.Children, event)
		}
	}
}

func (r *reader) readTriggers(x *tree, n *Node) {
	if x.Tag == "sendTask" || x.Tag == "receiveTask" {
		n.Triggers = []Trigger{{Kind: "message", Key: r.key(x, x.Attribute("messageRef"))}}
	}
	definitions := slices.Clone(x.Children)
	for reference := range x.All("eventDefinitionRef") {
		found := r.resolve(x, reference.Text())
		if definitions = append(definitions, found...); len(found) == 0 {
			r.errs.Addf(reference.Position, "%s refers to the event definition %.80q, which the file does not have", n, reference.Text())
		}
	}
	for _, definition := range definitions {
		kind, ok := strings.CutSuffix(definition.Tag, "EventDefinition")
		if !ok || definition.Space != x.Space {
			continue
		}
		trigger := Trigger{Kind: kind, Key: r.key(x, definition.Attribute(kind+"Ref"))}
		switch kind {
		case "link":
			trigger.Key = Fold(cmp.Or(definition.Attribute("name"), n.Name))
			for _, target := range r.resolve(x, definition.First("target").Text()) {
				trigger.Key = Fold(cmp.Or(target.Attribute("name"), target.Parent.Attribute("name")))
			}
		case "conditional":
			trigger.Expression = expression(definition.First("condition"))
		case "timer":
			trigger.Expression = cmp.Or(expression(definition.First("timeDate")),
				expression(definition.First("timeDuration")), expression(definition.First("timeCycle")))
		case "compensate":
			trigger.Activities = lookUp(r, r.nodes, x, definition.Attribute("activityRef"))
		case "message", "signal", "error", "escalation", "cancel", "terminate":
		default:
			r.errs.Addf(definition.Position, "%s cannot be translated: BPMN 2.0 has no %.80s", n, definition.Tag)
		}
		n.Triggers = append(n.Triggers, trigger)
	}
}

// key goes by code or name, as engines do: tools often make a new definition for each event.
func (r *reader) key(from *tree, reference string) string {
	found := r.resolve(from, reference)
	if len(found) == 0 {
		return Fold(reference)
	}
	x := found[0]
	if _, known := r.keys[x]; !known {
		r.keys[x] = Fold(cmp.Or(x.Attribute("errorCode"), x.Attribute("escalationCode"), x.Attribute("name")))
	}
	return r.keys[x]
}
