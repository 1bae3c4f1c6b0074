package control

import "flowcert/model"

// Fill writes the activities of a settled graph into a spec.
func (g *Graph) Fill(spec *model.Spec) {
	for _, n := range g.Nodes {
		activity := n.activity()
		if spec.Activities = append(spec.Activities, activity); n.Start {
			spec.Start = append(spec.Start, activity.ID)
		}
	}
}

func (n *Node) activity() model.ActivitySpec {
	a := model.ActivitySpec{
		ID: n.word(n.ID), Name: n.Name, Kind: model.KindService, Domain: n.Domain, Trusted: n.Trusted,
		Reads: n.names(n.Reads), Writes: n.names(n.Writes), Set: n.assignments(), JoinAll: n.Join == All && len(n.In) > 1,
	}
	switch {
	case n.Manual:
		a.Kind = model.KindUser
	case n.Chooses && len(n.Out) > 0:
		a.Kind = model.KindGateway
	}
	for _, e := range n.Out {
		if a.Kind == model.KindGateway {
			a.Branches = append(a.Branches, e.branch())
		} else {
			a.Next = append(a.Next, n.word(e.To.ID))
		}
	}
	return a
}

func (e *Edge) branch() model.BranchSpec {
	branch := model.BranchSpec{To: e.From.word(e.To.ID), Otherwise: e.Otherwise}
	if e.Position.Line > 0 {
		branch.To.Position = e.Position
	}
	if e.When != "" {
		branch.When = &model.Word{Text: e.When, Position: branch.To.Position}
	}
	return branch
}

func (n *Node) word(text string) model.Word { return model.Word{Text: text, Position: n.Position} }

func (n *Node) names(documents Documents) []model.Word {
	var words []model.Word
	for _, document := range documents {
		words = append(words, n.word(document.Name))
	}
	return words
}
