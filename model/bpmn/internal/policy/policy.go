// Package policy reads the policy file, which labels the elements of a BPMN diagram.
package policy

import (
	"go.yaml.in/yaml/v3"

	"flowcert/model"
	"flowcert/model/internal/yamlread"
)

// Policy is a policy file. Its entries are not yet matched with a diagram.
type Policy struct {
	// Spec has the name, domains, users, duty constraints and releases.
	model.Spec
	// Strict makes a guess that matters unproven.
	Strict bool

	Pools, Lanes, Groups, Activities, Documents, Variables, Decisions, Messages []Entry
}

// Entry is what the policy says of the elements with one name or identifier.
type Entry struct {
	Key model.Word
	Label
}

// Label is what is said of an element. A field is nil where nothing is.
type Label struct {
	Domain  *model.Word
	Trusted *bool
	Kind    *model.Kind
	Type    *model.Type
	// A list that is empty, rather than nil, says "nothing".
	Reads, Writes, Carries []model.Word
	// DecidesBy is what the element's decision reads.
	DecidesBy []model.Word
}

// Read parses a policy file. The error is a [model.Errors].
func Read(name string, data []byte) (*Policy, error) {
	r, root, err := yamlread.Parse(name, data)
	if err != nil {
		return nil, err
	}
	p := &Policy{Spec: model.Spec{Position: r.Position(root)}}
	var format *yaml.Node
	for key, value := range r.Fields(root, "the policy file", "format", "name", "strict", "domains", "users", "pools", "lanes", "groups",
		"activities", "documents", "variables", "decisions", "messages", "separation", "binding", "releases") {
		switch key {
		case "format":
			format = value
		case "name":
			p.Name = r.Text(value, key)
		case "strict":
			p.Strict = r.Bool(value, key)
		case "domains":
			p.Domains = r.Domains(value)
		case "users":
			p.Users = r.Users(value)
		case "separation":
			p.Separations = r.Separations(value)
		case "binding":
			p.Bindings = r.Bindings(value)
		case "releases":
			p.Releases = r.Releases(value)
		default:
			p.readSection(r, key, value)
		}
	}
	r.Format(root, format)
	if len(p.Domains) == 0 && len(r.Errors) == 0 {
		r.Errorf(root, `the policy has no "domains"`)
	}
	if err := r.Errors.Err(); err != nil {
		return nil, err
	}
	return p, nil
}

func (p *Policy) readSection(r *yamlread.Reader, name string, n *yaml.Node) {
	read := func(keys ...string) []Entry {
		var entries []Entry
		for key, value := range r.Entries(n, name) {
			entries = append(entries, Entry{key, readLabel(r, value, "an entry of "+name, keys)})
		}
		return entries
	}
	switch name {
	case "pools":
		p.Pools = read("domain", "trusted", "kind", "reads", "writes")
	case "activities":
		p.Activities = read("domain", "trusted", "kind", "reads", "writes")
	case "lanes":
		p.Lanes = read("domain")
	case "groups":
		p.Groups = read("domain")
	case "documents":
		p.Documents = read("domain", "type")
	case "variables":
		p.Variables = read("domain", "type")
	case "decisions":
		for _, entry := range read("reads") {
			p.Decisions = append(p.Decisions, Entry{entry.Key, Label{DecidesBy: entry.Reads}})
		}
	case "messages":
		p.Messages = read("carries")
	}
}

func readLabel(r *yamlread.Reader, n *yaml.Node, what string, keys []string) Label {
	var label Label
	if keys[0] == "domain" && yamlread.Resolve(n).Kind == yaml.ScalarNode && !r.IsEmpty(n) {
		return Label{Domain: new(r.Word(n, what))}
	}
	for key, value := range r.Fields(n, what, keys...) {
		switch key {
		case "domain":
			label.Domain = new(r.Word(value, key))
		case "trusted":
			label.Trusted = new(r.Bool(value, key))
		case "kind":
			label.Kind = new(model.Kind(r.Choice(value, key, string(model.KindUser), string(model.KindService))))
		case "type":
			label.Type = new(r.Type(value))
		case "reads":
			label.Reads = readList(r, value, key)
		case "writes":
			label.Writes = readList(r, value, key)
		case "carries":
			label.Carries = readList(r, value, key)
		}
	}
	return label
}

// readList does not take a blank for the empty list: that would lift an assumption by oversight.
func readList(r *yamlread.Reader, n *yaml.Node, key string) []model.Word {
	if r.IsEmpty(n) {
		r.Errorf(n, "%s: list the documents, or write [] for none", key)
	}
	return append([]model.Word{}, r.Words(n, key)...)
}
