package source

import (
	"cmp"
	"slices"
	"strings"
)

// link is the two ends of a drawn connection, by identifier.
type link struct {
	from, to  string
	isDefault bool
}

// ends is what one end of a connection may mean.
type ends struct {
	nodes     []*Node
	documents []*Document
}

func (r *reader) readFlows() {
	listed := map[string]map[string][]*Node{"incoming": {}, "outgoing": {}}
	defaults := map[*tree]*Node{}
	for _, x := range r.nodeTrees {
		for _, child := range x.Children {
			if nodes := listed[child.Tag]; nodes != nil && child.Text() != "" {
				nodes[child.Text()] = append(nodes[child.Text()], r.nodes[x])
			}
		}
		for _, flow := range r.resolve(x, x.Attribute("default")) {
			defaults[flow] = r.nodes[x]
		}
	}
	messages := map[*tree][]*Flow{}
	for _, x := range slices.Concat(r.byTag["sequenceFlow"], r.byTag["messageFlow"]) {
		from := r.ends(x, "sourceRef", listed["outgoing"][x.Attribute("id")])
		to := r.ends(x, "targetRef", listed["incoming"][x.Attribute("id")])
		r.links[x] = link{r.endID(x, "sourceRef"), r.endID(x, "targetRef"), defaults[x] != nil}
		if !r.associate(from, to, false) {
			messages[x] = r.connect(x, from.nodes, to.nodes, defaults[x])
		}
	}
	for _, x := range r.byTag["association"] {
		r.links[x] = link{from: r.endID(x, "sourceRef"), to: r.endID(x, "targetRef")}
		r.readAssociation(x, messages)
	}
}

func (r *reader) endID(x *tree, attribute string) string {
	for _, end := range r.resolve(x, x.Attribute(attribute)) {
		return r.element(end).ID
	}
	return ""
}

// ends falls back on the nodes that list the flow among their own.
func (r *reader) ends(x *tree, attribute string, listing []*Node) ends {
	reference := cmp.Or(x.Attribute(attribute), x.First(attribute).Text())
	found := ends{lookUp(r, r.nodes, x, reference), lookUp(r, r.documents, x, reference)}
	agreed := slices.DeleteFunc(slices.Clone(found.nodes), func(n *Node) bool { return !slices.Contains(listing, n) })
	switch {
	case len(found.nodes)+len(found.documents) == 0 && len(listing) <= maxNamesakes:
		found.nodes = listing
	case len(agreed) > 0:
		found.nodes = agreed
	}
	if len(found.nodes) > 1 {
		r.assume(r.element(x), "An end of the %s fits several elements; it is taken to join all of them.", r.element(x))
	}
	return found
}

// associate reads a connection between a node and a document, and reports whether it is one.
func (r *reader) associate(from, to ends, bothWays bool) bool {
	for _, n := range to.nodes {
		n.Reads = addNew(n.Reads, from.documents...)
	}
	for _, n := range from.nodes {
		n.Writes = addNew(n.Writes, to.documents...)
	}
	if bothWays {
		r.associate(to, from, false)
	}
	return len(from.documents) > 0 && len(to.nodes) > 0 && len(from.nodes) == 0 ||
		len(to.documents) > 0 && len(from.nodes) > 0 && len(to.nodes) == 0
}

func (r *reader) connect(x *tree, sources, targets []*Node, defaultOf *Node) []*Flow {
	flow := Flow{Element: *r.element(x), Conditional: x.First("conditionExpression") != nil, Condition: expression(x.First("conditionExpression"))}
	for _, message := range r.resolve(x, x.Attribute("messageRef")) {
		flow.Name = cmp.Or(flow.Name, Tidy(message.Attribute("name")))
		flow.Payload = r.ofItem(message.Attribute("itemRef"))
	}
	if len(sources) == 0 || len(targets) == 0 {
		r.assume(&flow.Element, "The %s has a loose end; it is taken to come from outside the diagram, or to lead out of it.", &flow)
	}
	r.readFlowEffects(x, &flow)
	var made []*Flow
	for _, from := range orLoose(sources) {
		for _, to := range orLoose(targets) {
			f := flow
			f.From, f.To, f.Default = from, to, from != nil && from == defaultOf
			if made = append(made, &f); x.Tag == "messageFlow" || isBoundary(from) || isBoundary(to) {
				r.Messages = append(r.Messages, &f)
				continue
			}
			if from != nil {
				from.Out = append(from.Out, &f)
			}
			if from != nil && to != nil {
				to.In = append(to.In, &f)
			}
		}
	}
	return made
}

func isBoundary(n *Node) bool { return n != nil && (n.Class == Pool || n.Class == Process) }

func orLoose(nodes []*Node) []*Node {
	if len(nodes) == 0 {
		return []*Node{nil}
	}
	return nodes
}

// ofItem gives the documents of a message's item definition, if that is a structure of the
// modeller's own rather than a plain type.
func (r *reader) ofItem(item string) []*Document {
	definitions := r.resolve(r.root, item)
	if len(definitions) != 1 {
		return nil
	}
	if prefix, _, _ := strings.Cut(definitions[0].Attribute("structureRef"), ":"); prefix == "xs" || prefix == "xsd" || prefix == "feel" {
		return nil
	}
	if r.byItem == nil {
		r.byItem = map[*tree][]*Document{}
		for _, x := range slices.Concat(r.byTag["dataObject"], r.byTag["dataStore"]) {
			for _, definition := range r.resolve(x, x.Attribute("itemSubjectRef")) {
				r.byItem[definition] = append(r.byItem[definition], r.documents[x])
			}
		}
	}
	return slices.Clip(r.byItem[definitions[0]])
}

func (r *reader) readAssociation(x *tree, flows map[*tree][]*Flow) {
	e, from, to := r.element(x), r.ends(x, "sourceRef", nil), r.ends(x, "targetRef", nil)
	direction := x.Attribute("associationDirection")
	documents := slices.Concat(from.documents, to.documents)
	var tied []*Flow
	for _, end := range slices.Concat(r.resolve(x, x.Attribute("sourceRef")), r.resolve(x, x.Attribute("targetRef"))) {
		tied = append(tied, flows[end]...)
	}
	switch {
	case r.associate(from, to, direction != "One"):
		if direction != "One" && direction != "Both" {
			r.assume(e, "The %s to %.80q has no direction; the document is taken to be read and written.", e, documents[0].Name)
		}
	case len(from.documents) > 0 && len(to.documents) > 0 && !slices.Equal(from.documents, to.documents):
		r.assume(e, "The %s joins the documents %.80q and %.80q with no activity between them; it is taken as a comment.",
			e, from.documents[0].Name, to.documents[0].Name)
	case len(documents) > 0:
		for _, flow := range tied {
			r.carry(flow, documents)
		}
	default:
		r.compensateBy(e, from.nodes, to.nodes)
		r.compensateBy(e, to.nodes, from.nodes)
	}
}

// carry reads the shorthand in which a document hangs on a flow.
func (r *reader) carry(flow *Flow, documents []*Document) {
	if flow.Tag == "messageFlow" {
		flow.Payload = addNew(flow.Payload, documents...)
		return
	}
	if flow.From != nil && flow.From.Class != Gateway {
		flow.From.Writes = addNew(flow.From.Writes, documents...)
	}
	if flow.To != nil {
		flow.To.Reads = addNew(flow.To.Reads, documents...)
	}
}

// compensateBy turns the association from a compensation event to its handler into a flow.
func (r *reader) compensateBy(association *Element, events, handlers []*Node) {
	for _, event := range events {
		for _, handler := range handlers {
			if event.Tag == "boundaryEvent" && event.Trigger("compensate") != nil && handler.Parent != nil {
				flow := &Flow{Element: *association, From: event, To: handler}
				event.Out, handler.In = append(event.Out, flow), append(handler.In, flow)
			}
		}
	}
}
