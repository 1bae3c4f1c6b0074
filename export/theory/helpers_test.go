package theory_test

import (
	"bytes"
	"os"
	"path/filepath"
	"slices"
	"testing"

	"github.com/stretchr/testify/require"

	"flowcert/certify"
	"flowcert/certify/proof"
	"flowcert/export/theory"
	"flowcert/model"
	"flowcert/model/yamlfile"
)

const examples = "../../examples"

func read(t *testing.T, path ...string) *model.Workflow {
	t.Helper()
	name := filepath.Join(path...)
	data, err := os.ReadFile(name)
	require.NoError(t, err)
	w, err := yamlfile.Read(name, data)
	require.NoError(t, err)
	return w
}

func certified(t *testing.T, w *model.Workflow) *certify.Result {
	t.Helper()
	result := certify.Check(w, certify.Options{Exhibits: true})
	require.Equal(t, certify.Secure, result.Verdict, w.Name)
	return result
}

func render(t *testing.T, w *model.Workflow, domains []proof.Domain, exhibits []proof.Exhibit) *theory.Session {
	t.Helper()
	session, err := theory.Render(w, domains, exhibits, theory.Options{})
	require.NoError(t, err)
	return session
}

func certificateOf(t *testing.T, w *model.Workflow) *theory.Session {
	t.Helper()
	result := certified(t, w)
	return render(t, w, result.Proofs, result.Exhibits)
}

func file(t *testing.T, s *theory.Session, path string) *theory.File {
	t.Helper()
	k := slices.IndexFunc(s.Files, func(f theory.File) bool { return f.Path == path })
	require.GreaterOrEqual(t, k, 0, path)
	return &s.Files[k]
}

// edit replaces the first occurrence of a text in one of the session's files.
func edit(t *testing.T, s *theory.Session, path, before, after string) {
	t.Helper()
	f := file(t, s, path)
	require.Contains(t, string(f.Content), before)
	f.Content = bytes.Replace(f.Content, []byte(before), []byte(after), 1)
}

func activityID(t *testing.T, w *model.Workflow, id string) model.ActivityID {
	t.Helper()
	k := slices.IndexFunc(w.Activities, func(a model.Activity) bool { return a.ID == id })
	require.GreaterOrEqual(t, k, 0, id)
	return model.ActivityID(k)
}

// doubled gives two copies of the workflow side by side, so that every shape occurs twice.
func doubled(t *testing.T, w *model.Workflow) *model.Workflow {
	t.Helper()
	activities, documents := model.ActivityID(len(w.Activities)), model.DocumentID(len(w.Documents))
	var moved func(e *model.Expr) *model.Expr
	moved = func(e *model.Expr) *model.Expr {
		if e == nil {
			return nil
		}
		twin := *e
		twin.Arguments, twin.Operands = shifted(e.Arguments, documents), nil
		if e.Op == model.OpRead {
			twin.Document += documents
		}
		for _, operand := range e.Operands {
			twin.Operands = append(twin.Operands, moved(operand))
		}
		return &twin
	}
	both := &model.Workflow{Name: w.Name, Domains: w.Domains, Users: w.Users, Functions: w.Functions,
		Documents: slices.Clone(w.Documents), Activities: slices.Clone(w.Activities)}
	for _, document := range w.Documents {
		document.Name += " again"
		both.Documents = append(both.Documents, document)
	}
	for _, a := range w.Activities {
		a.ID += " again"
		a.Reads, a.Writes, a.Next = shifted(a.Reads, documents), shifted(a.Writes, documents), shifted(a.Next, activities)
		a.Steps, a.Branches = slices.Clone(a.Steps), slices.Clone(a.Branches)
		for k, branch := range a.Branches {
			a.Branches[k] = model.Branch{To: branch.To + activities, Guard: moved(branch.Guard)}
		}
		for k := range a.Steps {
			step := &a.Steps[k]
			step.Guard, step.Set = moved(step.Guard), slices.Clone(step.Set)
			if step.Action.HasDocument() {
				step.Document += documents
			}
			for j, set := range step.Set {
				step.Set[j] = model.Assignment{Document: set.Document + documents, Value: moved(set.Value)}
			}
		}
		both.Activities = append(both.Activities, a)
	}
	require.NoError(t, both.Link())
	return both
}

func shifted[N ~int](ids []N, by N) []N {
	moved := slices.Clone(ids)
	for k := range moved {
		moved[k] += by
	}
	return moved
}
