package translate

import (
	"slices"
	"strings"

	"flowcert/model"
	"flowcert/model/bpmn/internal/policy"
)

// reading gathers what the workflow rests on. Activities gives the identifiers that each element became.
func (t *translator) reading(activities map[string][]string) *model.Reading {
	r := &model.Reading{Strict: t.policy.Strict, Faults: distinctAssumptions(t.faults), Statements: t.statements(), Inferred: t.inferred}
	w := &widener{diagram: t.diagram, policy: t.policy, scopes: t.findScopes()}
	for _, g := range t.guesses {
		out := model.Guess{
			Assumption: g.about.Assume("%s", strings.Join(g.said, " ")), Kind: g.kind, Documents: namesOf(g.reads),
			Activities: slices.Clone(activities[g.element]), Open: g.open, Forbidden: t.forbidden(g, w.scopes), Settle: t.settle(g),
		}
		for _, writer := range g.writers {
			out.Open = out.Open || len(t.unset[processOf(writer.Node)]) > 0
		}
		for _, reader := range g.readers {
			if reader.ID != g.element {
				out.Activities = append(out.Activities, reader.main.ID)
			}
		}
		r.Guesses, w.guesses = append(r.Guesses, out), append(w.guesses, g.guessKey)
	}
	for _, s := range w.scopes {
		if len(s.secrets) > 0 {
			r.Widener = w
		}
	}
	return r
}

// forbidden gives a document in a guess's scope that one of its readers is not cleared for.
func (t *translator) forbidden(g *guess, scopes map[string]*scope) string {
	for _, part := range g.parts {
		for _, s := range scopes[processOf(part.Node).ID].secrets {
			if s.labelled && slices.ContainsFunc(g.readers, func(reader *instance) bool {
				return (reader == part || g.kind == model.GuessMessage) && !t.flows(s.domain.Text, reader.domain.Text)
			}) {
				return s.document
			}
		}
	}
	return ""
}

// settle gives the whole entry that states what was guessed, with all that the policy says there already.
func (t *translator) settle(g *guess) model.PolicyLine {
	if g.section == "" {
		return model.PolicyLine{}
	}
	line, entry := model.PolicyLine{Section: g.section}, policy.Entry{Key: model.Word{Text: t.keyIn(g.section, g.about)}}
	if len(entry.Key.Text) > policy.LongestKey {
		entry.Key.Text = g.element
	}
	// An entry by identifier takes nothing from one that names several elements.
	if old, ok := t.label(g.about).entries[g.section]; ok {
		if entry.Label = old.Label; len(t.sections.named(g.section).find(old.Key.Text)) == 1 {
			entry.Key, line.Replaces = old.Key, old.Key.Position
		}
	}
	switch own := t.label(g.about); g.section {
	case "decisions":
		entry.DecidesBy = t.wordsOf(g.reads)
	case "messages":
		entry.Carries = t.wordsOf(g.reads)
	default:
		if own.Reads == nil {
			entry.Reads = t.wordsOf(g.reads)
		}
		if own.Writes == nil {
			entry.Writes = t.wordsOf(g.writes)
		}
	}
	line.Text = entry.String()
	return line
}

func namesOf(list documents) []string {
	var names []string
	for _, d := range list {
		names = append(names, d.Name)
	}
	return names
}

// wordsOf never gives nil, which in a label would say nothing.
func (t *translator) wordsOf(list documents) []model.Word {
	words := make([]model.Word, len(list))
	for k, name := range t.policyNames(list) {
		words[k].Text = name
	}
	return words
}
