package translate

import (
	"fmt"
	"slices"

	"flowcert/model"
	"flowcert/model/bpmn/internal/source"
)

func (t *translator) checkDomain(domain *model.Word) {
	if domain == nil {
		return
	}
	var known []string
	for _, d := range t.policy.Domains {
		if known = append(known, d.Name.Text); source.Tidy(d.Name.Text) == source.Tidy(domain.Text) {
			domain.Text = d.Name.Text
			return
		}
	}
	t.misspelt(*domain, known, fmt.Sprintf("unknown domain %.80q", domain.Text), `declare it under "domains" in the policy`)
}

// flows reports whether information may flow from one domain to another.
func (t *translator) flows(from, to string) bool { return t.above(from)[to] }

func (t *translator) above(domain string) map[string]bool {
	if t.flowsTo[domain] == nil {
		direct := map[string][]model.Word{}
		for _, d := range t.policy.Domains {
			direct[d.Name.Text] = d.FlowsTo
		}
		reached := map[string]bool{domain: true}
		for queue := []string{domain}; len(queue) > 0; queue = queue[1:] {
			for _, next := range direct[queue[0]] {
				if _, declared := direct[next.Text]; declared && !reached[next.Text] {
					reached[next.Text], queue = true, append(queue, next.Text)
				}
			}
		}
		t.flowsTo[domain] = reached
	}
	return t.flowsTo[domain]
}

// public reports whether every domain may see what is in this one.
func (t *translator) public(domain model.Word) bool {
	return len(t.above(domain.Text)) == len(t.policy.Domains)
}

// unlabelled gives the only domain there is, and else asks for a label on the element.
func (t *translator) unlabelled(e *source.Element, where string) model.Word {
	switch {
	case t.draft != nil:
		t.draft.Needed[e.ID] = true
	case len(t.policy.Domains) > 1:
		t.errs.Addf(e.Position, "the %s has no domain; add %q under %q in the policy", e, t.keyIn(where, e)+": DOMAIN", where)
	}
	return t.policy.Domains[0].Name
}

// keyIn gives the key by which a section of the policy names just this element.
func (t *translator) keyIn(where string, e *source.Element) string {
	s := t.sections
	for _, section := range []*section{s.pools, s.lanes, s.activities, s.decisions, s.messages} {
		if found := section.find(e.Name); section.name == where && (len(found) != 1 || found[0].ID != e.ID) {
			return e.ID
		}
	}
	return e.Name
}

func (t *translator) assignDomains() {
	for _, i := range t.instances {
		if i.Class != source.Process {
			i.domain = t.domainOf(i)
		}
	}
}

// domainOf gives the nearest label: the element's own, then those of its candidate groups, and of the
// lanes, sub-processes, pools and call activities around it.
func (t *translator) domainOf(i *instance) model.Word {
	var lanes []*source.Lane
	for at := i; at != nil; {
		if domain := t.labelAt(i, at, lanes); domain != nil {
			return *domain
		}
		if at == i {
			if domain := t.groupDomain(i); domain != nil {
				return *domain
			}
		}
		// Of each process or sub-process, the lanes that list the innermost element count.
		for _, lane := range at.Lanes {
			if !slices.ContainsFunc(lanes, func(l *source.Lane) bool { return l.Owner == lane.Owner && !slices.Contains(at.Lanes, l) }) {
				lanes = append(lanes, lane)
			}
		}
		if at.host != nil && len(at.Lanes) == 0 {
			at = at.host
		} else {
			at = at.parent
		}
	}
	return t.unlabelledAround(i, lanes)
}

// labelAt gives the label that i gets from at, which is i itself or an element around it.
func (t *translator) labelAt(i, at *instance, lanes []*source.Lane) *model.Word {
	if scope := at.scope(); scope != nil && at != i && at != i.host {
		inside := slices.DeleteFunc(slices.Clone(lanes), func(l *source.Lane) bool { return l.Owner != scope })
		if domain := t.laneDomain(i, inside); domain != nil {
			return domain
		}
		if domain := t.agreed(i, elementsOf([]*source.Node{scope}, scope.Pools)); domain != nil {
			return domain
		}
	}
	if at.Class == source.Pool && at.Content != nil {
		return t.agreed(i, elementsOf([]*source.Node{at.Node, at.Content}))
	}
	return t.label(&at.Element).Domain
}

func (t *translator) laneDomain(i *instance, lanes []*source.Lane) *model.Word {
	var found []*source.Element
	for _, lane := range lanes {
		for lane != nil && t.label(&lane.Element).Domain == nil {
			lane = lane.Parent
		}
		if lane != nil {
			found = append(found, &lane.Element)
		}
	}
	return t.agreed(i, found)
}

// agreed gives the domain of the labelled elements, which must be one.
func (t *translator) agreed(i *instance, elements []*source.Element) *model.Word {
	var first *source.Element
	for _, e := range elements {
		switch domain := t.label(e).Domain; {
		case domain == nil:
		case first == nil:
			first = e
		case domain.Text != t.label(first).Domain.Text:
			t.errs.Addf(i.Position, `the %s lies in both the %s and the %s, whose domains differ; give it its own under "activities"`, i, first, e)
		}
	}
	if first == nil {
		return nil
	}
	return t.label(first).Domain
}

// unlabelledAround asks for one label where it does most: on the lane, else on the candidate groups,
// else on the pool.
func (t *translator) unlabelledAround(i *instance, lanes []*source.Lane) model.Word {
	if len(lanes) > 0 {
		return t.unlabelled(&lanes[0].Element, "lanes")
	}
	if groups := t.groupsOf(i.Node); len(groups) > 0 {
		for _, group := range groups[1:] {
			t.unlabelled(group, "groups")
		}
		return t.unlabelled(groups[0], "groups")
	}
	root := i
	for root.parent != nil {
		root = root.parent
	}
	if len(root.Pools) > 0 {
		return t.unlabelled(&root.Pools[0].Element, "pools")
	}
	return t.unlabelled(&root.Element, "pools")
}
