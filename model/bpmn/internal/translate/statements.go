package translate

import (
	"fmt"
	"slices"
	"strings"

	"flowcert/model"
	"flowcert/model/bpmn/internal/condition"
	"flowcert/model/bpmn/internal/source"
)

// statements puts into words what the user says that each element reads, writes, decides by or carries.
func (t *translator) statements() []model.Statement {
	var statements []model.Statement
	seen := map[string]bool{}
	add := func(e *source.Element, n *source.Node) {
		own := t.labels[e.ID]
		if own == nil || seen[e.ID] {
			return
		}
		seen[e.ID] = true
		var claims []string
		for k, list := range [][]model.Word{own.Reads, own.Writes, own.DecidesBy, own.Carries} {
			if list != nil {
				claims = append(claims, []string{"reads ", "writes ", "decides by ", "passes on "}[k]+inWords(asWritten(list)))
			}
		}
		if len(claims) == 0 {
			return
		}
		s, speaker := model.Statement{Element: e.ID, Position: e.Position}, "A property in the diagram"
		for _, section := range []string{"messages", "decisions", "pools", "activities"} {
			if entry, ok := own.entries[section]; ok && entry.States() {
				s.Position, speaker = entry.Key.Position, "The policy"
			}
		}
		s.Text = fmt.Sprintf("%s states that the %s %s.", speaker, e, strings.Join(claims, ", and "))
		if n != nil && own.Reads != nil {
			s.Workers = t.workerLists(n, own.Reads)
		}
		statements = append(statements, s)
	}
	for _, n := range slices.Concat(t.diagram.Pools, t.diagram.Processes, t.diagram.Nodes) {
		add(&n.Element, n)
	}
	for _, flow := range t.diagram.Messages {
		add(&flow.Element, nil)
	}
	return statements
}

// asWritten keeps the user's own names, which need not be those of documents.
func asWritten(words []model.Word) documents {
	list := make(documents, len(words))
	for k, word := range words {
		list[k] = &condition.Document{Name: word.Text}
	}
	return list
}
