package model_test

import (
	"testing"

	"github.com/stretchr/testify/require"

	"flowcert/model"
	"flowcert/model/yamlfile"
)

// The parts that header declares.
const (
	low, high model.DomainID = 0, 1

	clerk, doctor, nurse model.UserID = 0, 1, 2

	flag, count, note, report, answer model.DocumentID = 0, 1, 2, 3, 4
)

const header = `format: 1
domains: {Low: [High], High: []}
users: {clerk: {clearance: Low}, doctor: {clearance: High, trusted: true}, nurse: {clearance: High}}
documents:
  Flag: {domain: Low, type: bool}
  Count: {domain: Low, type: int}
  Note: {domain: Low}
  Report: {domain: High, type: [fit, unfit]}
  Answer: {domain: Low, type: [yes, no, 01, true]}
  two words: {domain: Low, type: bool}
start: A
activities:
`

// load compiles activities, the first of them called A, under header.
func load(activities string) (*model.Workflow, error) {
	return yamlfile.Read("w.yaml", []byte(header+activities))
}

func mustLoad(t testing.TB, activities string) *model.Workflow {
	t.Helper()
	w, err := load(activities)
	require.NoError(t, err)
	return w
}

func word(text string) model.Word { return model.Word{Text: text} }

// compileCondition compiles the guard of a gateway over the documents of w.
func compileCondition(w *model.Workflow, condition string) (*model.Workflow, *model.Expr, error) {
	spec := &model.Spec{
		Domains: []model.DomainSpec{{Name: word("D")}},
		Start:   []model.Word{word("G")},
		Activities: []model.ActivitySpec{{
			ID: word("G"), Kind: model.KindGateway, Domain: word("D"),
			Branches: []model.BranchSpec{{To: word("G"), When: new(word(condition))}},
		}},
	}
	for _, document := range w.Documents {
		spec.Documents = append(spec.Documents, model.DocumentSpec{Name: word(document.Name), Domain: word("D"), Type: document.Type})
	}
	compiled, err := model.Compile(spec)
	if err != nil {
		return nil, nil, err
	}
	return compiled, compiled.Activities[0].Branches[0].Guard, nil
}

const idle = "  A: {domain: Low}"
