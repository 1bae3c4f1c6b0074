package yamlfile

import (
	"bytes"
	"fmt"

	"go.yaml.in/yaml/v3"

	"flowcert/model"
)

// Write gives the workflow file of a spec, without the keys that have their default. If the spec
// compiles, [Read] gives the same workflow from the file.
func Write(spec *model.Spec) ([]byte, error) {
	root := mapping(block)
	root.put("format", keyword("1"))
	root.put("name", optional(spec.Name))
	root.put("domains", table(spec.Domains, func(d model.DomainSpec) (model.Word, *yaml.Node) {
		return d.Name, &yaml.Node{Kind: yaml.SequenceNode, Style: inline, Content: each(d.FlowsTo, name)}
	}))
	root.put("users", table(spec.Users, user))
	root.put("documents", table(spec.Documents, document))
	root.put("start", names(spec.Start))
	root.put("activities", table(spec.Activities, activity))
	root.put("separation", list(block, spec.Separations, func(s model.SeparationSpec) *yaml.Node {
		return list(inline, [][]model.Word{s.Left, s.Right}, names)
	}))
	root.put("binding", list(block, spec.Bindings, func(b model.BindingSpec) *yaml.Node { return names(b.Activities) }))
	root.put("releases", list(block, spec.Releases, release))
	root.put("assumptions", list(block, spec.Assumptions, assumption))
	if err := checkWritable(root.Node); err != nil {
		return nil, fmt.Errorf("cannot write the workflow file: %w", err)
	}

	var out bytes.Buffer
	encoder := yaml.NewEncoder(&out)
	encoder.SetIndent(2)
	if err := encoder.Encode(root.Node); err != nil {
		return nil, fmt.Errorf("cannot write the workflow file: %w", err)
	}
	err := encoder.Close()
	return out.Bytes(), err
}

func user(u model.UserSpec) (model.Word, *yaml.Node) {
	m := mapping(inline)
	m.put("clearance", name(u.Clearance))
	m.flag("trusted", "true", u.Trusted)
	return u.Name, m.Node
}

func document(d model.DocumentSpec) (model.Word, *yaml.Node) {
	m := mapping(inline)
	m.put("domain", name(d.Domain))
	m.flag("type", string(d.Type.Kind), d.Type.Kind == model.TypeBool || d.Type.Kind == model.TypeInt)
	m.put("type", list(inline, d.Type.Values, text))
	return d.Name, m.Node
}

func activity(a model.ActivitySpec) (model.Word, *yaml.Node) {
	m := mapping(inline)
	if len(a.Branches)+len(a.Set)+len(a.Steps) > 0 {
		m.Style = block
	}
	if a.Name != a.ID.Text {
		m.put("name", optional(a.Name))
	}
	m.flag("kind", string(a.Kind), a.Kind != "" && a.Kind != model.KindUser)
	m.put("domain", name(a.Domain))
	m.flag("trusted", "true", a.Trusted)
	m.flag("join", "all", a.JoinAll)
	m.flag("ack_timeout", "false", a.NoAckTimeout)
	m.put("reads", names(a.Reads))
	m.put("writes", names(a.Writes))
	m.put("branches", list(block, a.Branches, branch))
	m.put("set", table(a.Set, assignment))
	m.put("steps", list(block, a.Steps, step))
	m.put("next", names(a.Next))
	return a.ID, m.Node
}

func branch(b model.BranchSpec) *yaml.Node {
	m := mapping(inline)
	m.put("to", name(b.To))
	m.word("when", b.When)
	m.flag("otherwise", "true", b.Otherwise)
	return m.Node
}

func step(s model.StepSpec) *yaml.Node {
	m := mapping(inline)
	m.put("from", name(s.From))
	m.put("to", name(s.To))
	m.word("when", s.When)
	m.flag("otherwise", "true", s.Otherwise)
	m.word("ask", s.Ask)
	m.word("show", s.Show)
	m.put("set", table(s.Set, assignment))
	return m.Node
}

func assignment(a model.AssignmentSpec) (model.Word, *yaml.Node) { return a.Document, name(a.Value) }

func release(r model.ReleaseSpec) *yaml.Node {
	m := mapping(inline)
	if len(r.At) == 1 {
		m.put("at", name(r.At[0]))
	} else {
		m.put("at", names(r.At))
	}
	m.put("to", name(r.To))
	m.put("of", names(r.Of))
	m.word("key", r.Key)
	m.put("why", optional(r.Why))
	return m.Node
}

func assumption(a model.Assumption) *yaml.Node {
	m := mapping(block)
	m.put("element", optional(a.Element))
	m.put("text", text(a.Text))
	return m.Node
}
