package translate

import (
	"fmt"
	"slices"

	"flowcert/model"
	"flowcert/model/bpmn/internal/control"
)

// demand is a domain that must flow to an inferred label, with the reason.
type demand struct {
	domain model.Word
	reason string
}

// inference works out the labels that the user left open. A label that is too low hides nothing, since
// the checker follows a secret through documents of any label; only what a person enters is a secret by
// its label alone. So a person's entry is never inferred to lie below the person's domain.
type inference struct {
	*translator
	demands map[*document][]demand
	readers map[*document][]*control.Node
	written map[*document]bool
	// late marks the documents that get a secret only once their lower readers are over.
	late map[*document]bool
	// feeds has, for each document, the unlabelled ones that machines compute from it.
	feeds map[*document][]feed
	// orders counts the questions about order, each of which walks the graph.
	orders int
}

type feed struct {
	by *control.Node
	to *document
}

const mostOrders = 200

// inferLabels gives each document without a domain the lowest one that works.
func (t *translator) inferLabels() {
	if !slices.ContainsFunc(t.documents, func(d *document) bool { return d.domain.Text == "" }) {
		return
	}
	s := &inference{
		translator: t, demands: map[*document][]demand{}, readers: map[*document][]*control.Node{},
		written: map[*document]bool{}, late: map[*document]bool{}, feeds: map[*document][]feed{},
	}
	for _, n := range t.graph.Nodes {
		s.survey(n)
	}
	s.propagate()
	for _, d := range t.documents {
		switch {
		case d.domain.Text != "":
		case t.draft == nil && len(t.policy.Domains) == 1, t.draft != nil && d.inferred:
			d.domain, d.inferred = t.policy.Domains[0].Name, true
		case t.draft != nil || d.section == "documents" && (d.preset || !s.written[d]):
			d.domain = t.unlabelled(d.element, d.section) // nothing in the diagram says what it holds
		default:
			s.choose(d)
		}
	}
}

func (s *inference) survey(n *control.Node) {
	for _, d := range n.Inputs() {
		s.readers[s.of[d]] = append(s.readers[s.of[d]], n)
	}
	for target, sources := range n.Outputs() {
		d := s.of[target]
		if s.written[d] = true; d.domain.Text != "" {
			continue
		}
		if n.Manual {
			s.require(d, demand{n.Domain, fmt.Sprintf("a person in %s enters it, in %.80q", n.Domain.Text, n.Name)})
			continue
		}
		s.flow.work += len(sources)
		for _, from := range sources {
			s.feeds[s.of[from]] = append(s.feeds[s.of[from]], feed{n, d})
		}
	}
}

// require reports whether the demand is news.
func (s *inference) require(d *document, more demand) bool {
	if s.public(more.domain) || slices.ContainsFunc(s.demands[d], func(known demand) bool { return s.flows(more.domain.Text, known.domain.Text) }) {
		return false
	}
	s.demands[d] = append(slices.DeleteFunc(s.demands[d], func(known demand) bool { return s.flows(known.domain.Text, more.domain.Text) }), more)
	return true
}

func (s *inference) propagate() {
	for queue := slices.Clone(s.documents); len(queue) > 0; queue = queue[1:] {
		from := queue[0]
		demands := slices.Clone(s.demands[from])
		if from.domain.Text != "" {
			demands = []demand{{domain: from.domain}}
		}
		for _, f := range s.feeds[from] {
			for _, held := range demands {
				if s.public(held.domain) || s.comesTooLate(f, held.domain) {
					continue
				}
				if s.require(f.to, demand{held.domain, fmt.Sprintf("%.80q computes it from %s, which holds information of %s", f.by.Name, from.Name, held.domain.Text)}) {
					queue = append(queue, f.to)
				}
			}
		}
	}
}

// comesTooLate reports whether some readers are not cleared for the domain, and all of those are over
// before the write. The lower label then works, and the higher one would not.
func (s *inference) comesTooLate(f feed, domain model.Word) bool {
	some := false
	for _, reader := range s.readers[f.to] {
		if s.flow.work++; s.flows(domain.Text, reader.Domain.Text) {
			continue
		}
		if s.orders++; s.orders > mostOrders || !s.graph.Precedes(reader, f.by) || !s.graph.Once(reader) {
			return false
		}
		some = true
	}
	s.late[f.to] = s.late[f.to] || some
	return some
}

// choose takes a least domain that meets the demands. Where the domains are no lattice there may be
// several, and then one that all readers are cleared for is best.
func (s *inference) choose(d *document) {
	demands := s.demands[d]
	var best *model.Word
	bestFits := false
	for k := range s.policy.Domains {
		candidate := &s.policy.Domains[k].Name
		if slices.ContainsFunc(demands, func(need demand) bool { return !s.flows(need.domain.Text, candidate.Text) }) {
			continue
		}
		fits := !slices.ContainsFunc(s.readers[d], func(n *control.Node) bool { return !s.flows(candidate.Text, n.Domain.Text) })
		if best == nil || fits && !bestFits || s.flows(candidate.Text, best.Text) && !s.flows(best.Text, candidate.Text) {
			best, bestFits = candidate, fits
		}
	}
	reason := "no person in a confidential domain enters it, and no secret is copied into it"
	if s.late[d] {
		reason = "a secret is copied into it only after those who are not cleared have read it"
	}
	for k, need := range demands {
		if k == 0 {
			reason = need.reason
		} else {
			reason += "; and " + need.reason
		}
	}
	if best == nil {
		best, reason = &demands[0].domain, reason+"; but no domain is cleared for all of that"
	}
	d.domain, d.inferred = *best, true
	s.inferred = append(s.inferred, model.InferredLabel{Document: d.Name, Domain: best.Text, Reason: reason + ".", Position: d.position})
}
