// Package yamlfile reads and writes the workflow file.
package yamlfile

import (
	"errors"
	"slices"

	"go.yaml.in/yaml/v3"

	"flowcert/model"
	"flowcert/model/internal/yamlread"
)

// MaxFileSize is the size in bytes of the largest file that [Read] accepts.
const MaxFileSize = yamlread.MaxFileSize

// Read compiles a workflow file. The name appears in positions. The error is a [model.Errors] with
// every fault in the file.
func Read(name string, data []byte) (*model.Workflow, error) {
	source, root, err := yamlread.Parse(name, data)
	if err != nil {
		return nil, err
	}
	r := reader{source}
	if isPolicy(root) {
		r.Errorf(root, "this is a policy file, which labels a diagram; name the diagram first, and this file after --policy")
		return nil, r.Errors.Err()
	}
	spec := r.workflow(root)
	if root.Kind != yaml.MappingNode {
		return nil, r.Errors.Err()
	}
	faults := r.Errors
	w, err := model.Compile(spec)
	if len(faults) == 0 {
		return w, err
	}
	// What could not be read does not compile either; say so once.
	unread := map[model.Position]bool{}
	for _, fault := range faults {
		unread[fault.Position] = true
	}
	more, _ := errors.AsType[model.Errors](err)
	more = slices.DeleteFunc(more, func(e model.Error) bool { return unread[e.Position] && e.Position != spec.Position })
	return nil, append(faults, more...).Err()
}

type reader struct{ *yamlread.Reader }

var (
	workflowKeys   = []string{"format", "name", "domains", "users", "documents", "start", "activities", "separation", "binding", "releases", "assumptions"}
	activityKeys   = []string{"name", "kind", "domain", "trusted", "reads", "writes", "next", "join", "ack_timeout", "branches", "set", "steps"}
	branchKeys     = []string{"to", "when", "otherwise"}
	assumptionKeys = []string{"element", "text"}
	stepKeys       = []string{"from", "to", "when", "otherwise", "ask", "show", "set"}
)

func (r reader) workflow(root *yaml.Node) *model.Spec {
	spec := &model.Spec{Position: r.Position(root)}
	var format *yaml.Node
	for key, value := range r.Fields(root, "the workflow file", workflowKeys...) {
		switch key {
		case "format":
			format = value
		case "name":
			spec.Name = r.Text(value, key)
		case "domains":
			spec.Domains = r.Domains(value)
		case "users":
			spec.Users = r.Users(value)
		case "documents":
			spec.Documents = r.Documents(value)
		case "start":
			spec.Start = r.Words(value, key)
		case "activities":
			spec.Activities = make([]model.ActivitySpec, 0, len(value.Content)/2)
			for id, fields := range r.Entries(value, key) {
				spec.Activities = append(spec.Activities, r.activity(id, fields))
			}
		case "separation":
			spec.Separations = r.Separations(value)
		case "binding":
			spec.Bindings = r.Bindings(value)
		case "releases":
			spec.Releases = r.Releases(value)
		case "assumptions":
			for _, item := range r.Items(value) {
				spec.Assumptions = append(spec.Assumptions, r.assumption(item))
			}
		}
	}
	r.Format(root, format)
	return spec
}

func (r reader) activity(id model.Word, fields *yaml.Node) model.ActivitySpec {
	a := model.ActivitySpec{ID: id, Kind: model.KindUser}
	for key, value := range r.Fields(fields, "an activity", activityKeys...) {
		switch key {
		case "name":
			a.Name = r.Text(value, key)
		case "kind":
			a.Kind = r.kind(value)
		case "domain":
			a.Domain = r.Word(value, key)
		case "trusted":
			a.Trusted = r.Bool(value, key)
		case "reads":
			a.Reads = r.Words(value, key)
		case "writes":
			a.Writes = r.Words(value, key)
		case "next":
			a.Next = r.Words(value, key)
		case "join":
			a.JoinAll = r.Choice(value, key, "any", "all") == "all"
		case "ack_timeout":
			a.NoAckTimeout = !r.Bool(value, key)
		case "branches":
			for _, item := range r.Items(value) {
				a.Branches = append(a.Branches, r.branch(item))
			}
		case "set":
			a.Set = r.Assignments(value)
		case "steps":
			for _, item := range r.Items(value) {
				a.Steps = append(a.Steps, r.step(item))
			}
		}
	}
	if a.Kind == "" {
		a.Kind = kindByBody(&a)
	}
	return a
}

// kindByBody stands in for a kind that could not be read, so that one slip gives one error.
func kindByBody(a *model.ActivitySpec) model.Kind {
	switch {
	case len(a.Branches) > 0:
		return model.KindGateway
	case len(a.Steps) > 0:
		return model.KindCustom
	case len(a.Set) > 0:
		return model.KindService
	}
	return model.KindUser
}

func (r reader) branch(fields *yaml.Node) model.BranchSpec {
	branch := model.BranchSpec{To: model.Word{Position: r.Position(fields)}}
	for key, value := range r.Fields(fields, "a branch", branchKeys...) {
		switch key {
		case "to":
			branch.To = r.Word(value, key)
		case "when":
			branch.When = new(r.Word(value, key))
		case "otherwise":
			branch.Otherwise = r.Bool(value, key)
		}
	}
	return branch
}

func (r reader) step(fields *yaml.Node) model.StepSpec {
	step := model.StepSpec{From: model.Word{Position: r.Position(fields)}}
	for key, value := range r.Fields(fields, "a step", stepKeys...) {
		switch key {
		case "from":
			step.From = r.Word(value, key)
		case "to":
			step.To = r.Word(value, key)
		case "when":
			step.When = new(r.Word(value, key))
		case "otherwise":
			step.Otherwise = r.Bool(value, key)
		case "ask":
			step.Ask = new(r.Word(value, key))
		case "show":
			step.Show = new(r.Word(value, key))
		case "set":
			step.Set = r.Assignments(value)
		}
	}
	return step
}

func (r reader) assumption(fields *yaml.Node) model.Assumption {
	assumption := model.Assumption{Position: r.Position(fields)}
	for key, value := range r.Fields(fields, "an assumption", assumptionKeys...) {
		if key == "element" {
			assumption.Element = r.Text(value, key)
		} else {
			assumption.Text = r.Text(value, key)
		}
	}
	if assumption.Text == "" {
		r.Errorf(fields, `an assumption needs "text"`)
	}
	return assumption
}
