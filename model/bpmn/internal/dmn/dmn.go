// Package dmn reads DMN decisions, and works out what each of their outputs depends on.
package dmn

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"flowcert/model"
	"flowcert/model/bpmn/internal/xmltree"
)

// Limits on a decision.
const (
	MaxRules   = 20_000
	MaxColumns = 500
	// MaxDepth bounds a chain of required decisions.
	MaxDepth = 50
)

type tree = xmltree.Element

// Decision is a decision, a decision service or a business knowledge model.
type Decision struct {
	ID       string
	Position model.Position
	// Requires has the identifiers of the decisions and models whose results it may use.
	Requires []model.Word

	x    *tree
	file *file
}

// file is what the decisions of one file share.
type file struct {
	language string
	// spaced has the names of several words, which only the file can tell from several names.
	spaced []string
	byID   map[string]*Decision
}

// Callable reports whether a task can name the decision, so that its identifier must be unique.
func (d *Decision) Callable() bool { return d.x.Tag != "businessKnowledgeModel" }

// Read parses a file of any version of DMN. The error is a [model.Errors].
func Read(name string, data []byte) ([]*Decision, error) {
	parsed, err := xmltree.Parse(name, data)
	if err != nil {
		return nil, err
	}
	root := parsed.Root
	if root.Tag != "definitions" || !strings.Contains(strings.ToLower(root.Space), "dmn") && root.First("decision") == nil {
		return nil, model.Errors{{Position: root.Position, Message: fmt.Sprintf("this is not a DMN file: its root is %.80q of %.80q", root.Tag, root.Space)}}
	}
	f := &file{language: root.Attribute("expressionLanguage"), byID: map[string]*Decision{}}
	var decisions []*Decision
	var errs model.Errors
	for _, x := range root.Children {
		for _, name := range []string{x.Attribute("name"), x.First("variable").Attribute("name")} {
			if strings.Contains(name, " ") && len(f.spaced) < MaxColumns {
				f.spaced = append(f.spaced, name)
			}
		}
		if x.Tag != "decision" && x.Tag != "decisionService" && x.Tag != "businessKnowledgeModel" {
			continue
		}
		d := &Decision{ID: cmp.Or(x.Attribute("id"), x.Attribute("name")), Position: x.Position, Requires: requirements(x), x: x, file: f}
		if earlier := f.byID[d.ID]; earlier != nil {
			errs.Addf(d.Position, "the decision %.80q is also defined at %s; keep one", d.ID, earlier.Position)
		}
		checkTable(x.First("decisionTable"), &errs)
		f.byID[d.ID], decisions = d, append(decisions, d)
	}
	return decisions, errs.Err()
}

func requirements(x *tree) []model.Word {
	var required []model.Word
	x.Walk(func(part *tree) bool {
		switch part.Tag {
		case "requiredDecision", "requiredKnowledge", "outputDecision", "encapsulatedDecision":
			reference := part.Attribute("href")
			required = append(required, model.Word{Text: reference[strings.LastIndex(reference, "#")+1:], Position: part.Position})
		}
		return part == x || part.Tag == "informationRequirement" || part.Tag == "knowledgeRequirement"
	})
	return required
}

func checkTable(table *tree, errs *model.Errors) {
	if table == nil {
		return
	}
	if _, known := hitPolicies[hitPolicyOf(table)]; !known {
		errs.Addf(table.Position, "DMN has no hit policy %.80q", table.Attribute("hitPolicy"))
	}
	inputs, outputs, rules := children(table, "input"), children(table, "output"), children(table, "rule")
	if len(rules) > MaxRules || len(inputs)+len(outputs) > MaxColumns {
		errs.Addf(table.Position, "the table passes the limit of %d rules or of %d columns", MaxRules, MaxColumns)
	}
	for _, rule := range rules {
		if tests, results := len(children(rule, "inputEntry")), len(children(rule, "outputEntry")); tests != len(inputs) || results != len(outputs) {
			errs.Addf(rule.Position, "the rule has %d input and %d output entries, but its table has %d inputs and %d outputs; give it one for each",
				tests, results, len(inputs), len(outputs))
			return
		}
	}
}

func children(x *tree, tag string) []*tree { return slices.Collect(x.All(tag)) }

// textOf gives an expression's text, which old files hold without an element of its own.
func textOf(x *tree) string { return cmp.Or(x.First("text").Text(), x.Text()) }
