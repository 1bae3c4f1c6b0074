package yamlread

import (
	"go.yaml.in/yaml/v3"

	"flowcert/model"
)

// Format checks the value of the key "format". It is nil where the root has none.
func (r *Reader) Format(root, value *yaml.Node) {
	switch {
	case value == nil && root.Kind == yaml.MappingNode:
		r.Errorf(root, `the file has no "format"; begin it with "format: 1"`)
	case value != nil && Resolve(value).Value != "1" && Resolve(value).Value != "1.0":
		r.mismatch(value, "format", "1, the only format that this version of flowcert reads")
	}
}

// Domains reads the section "domains".
func (r *Reader) Domains(n *yaml.Node) []model.DomainSpec {
	if Resolve(n).Kind == yaml.SequenceNode {
		return r.listedDomains(n)
	}
	var domains []model.DomainSpec
	for name, value := range r.Entries(n, "domains") {
		domains = append(domains, model.DomainSpec{Name: name, FlowsTo: r.Words(value, "a domain's flows")})
	}
	return domains
}

// listedDomains refuses a list, whose order could be meant either way. It still declares the names,
// so that one slip gives one error.
func (r *Reader) listedDomains(list *yaml.Node) []model.DomainSpec {
	var domains []model.DomainSpec
	for _, item := range r.Items(list) {
		if Resolve(item).Kind == yaml.MappingNode {
			domains = append(domains, r.Domains(item)...)
		} else {
			domains = append(domains, model.DomainSpec{Name: r.Word(item, "domains")})
		}
	}
	low, high := "Public", "Secret"
	if len(domains) == 2 {
		low, high = domains[0].Name.Text, domains[1].Name.Text
	}
	r.Errorf(list, `"domains" must say where information may flow, and a list does not; if %.40q may know all that %.40q does, write %.200q`,
		high, low, "domains: {"+low+": ["+high+"], "+high+": []}")
	return domains
}

// Users reads the section "users".
func (r *Reader) Users(n *yaml.Node) []model.UserSpec {
	var users []model.UserSpec
	for name, fields := range r.Entries(n, "users") {
		user := model.UserSpec{Name: name}
		for key, value := range r.Fields(fields, "a user", "clearance", "trusted") {
			if key == "clearance" {
				user.Clearance = r.Word(value, key)
			} else {
				user.Trusted = r.Bool(value, key)
			}
		}
		users = append(users, user)
	}
	return users
}

// Documents reads the section "documents".
func (r *Reader) Documents(n *yaml.Node) []model.DocumentSpec {
	documents := make([]model.DocumentSpec, 0, len(Resolve(n).Content)/2)
	for name, fields := range r.Entries(n, "documents") {
		document := model.DocumentSpec{Name: name, Type: model.Type{Kind: model.TypeText}}
		if Resolve(fields).Kind == yaml.ScalarNode && !r.IsEmpty(fields) {
			document.Domain = r.Word(fields, "domain")
			documents = append(documents, document)
			continue
		}
		for key, value := range r.Fields(fields, "a document", "domain", "type") {
			if key == "domain" {
				document.Domain = r.Word(value, key)
			} else {
				document.Type = r.Type(value)
			}
		}
		documents = append(documents, document)
	}
	return documents
}

// Type reads a document's type.
func (r *Reader) Type(n *yaml.Node) model.Type {
	if Resolve(n).Kind == yaml.SequenceNode {
		enumeration := model.Type{Kind: model.TypeEnum}
		for _, value := range r.Words(n, "type") {
			enumeration.Values = append(enumeration.Values, value.Text)
		}
		return enumeration
	}
	kind := model.TypeKind(Resolve(n).Value)
	if kind != model.TypeText && kind != model.TypeBool && kind != model.TypeInt {
		r.mismatch(n, "type", "text, bool, int or a list of values")
		meant := map[model.TypeKind]string{"boolean": "bool", "integer": "int", "number": "int", "string": "text"}[kind]
		if meant == "" {
			meant = string(kind)
		}
		kind = model.TypeKind(r.suggest(meant, []string{"text", "bool", "int"}))
	}
	return model.Type{Kind: kind}
}

// Separations reads the section "separation".
func (r *Reader) Separations(n *yaml.Node) []model.SeparationSpec {
	var separations []model.SeparationSpec
	for _, pair := range r.Items(n) {
		sides := r.Items(pair)
		if len(sides) != 2 {
			r.Errorf(pair, `a separation is a pair of activity lists, such as "- [[A, B], [C]]"`)
			continue
		}
		separations = append(separations, model.SeparationSpec{
			Left: r.Words(sides[0], "separation"), Right: r.Words(sides[1], "separation"), Position: r.Position(pair),
		})
	}
	return separations
}

// Bindings reads the section "binding".
func (r *Reader) Bindings(n *yaml.Node) []model.BindingSpec {
	var bindings []model.BindingSpec
	items := r.Items(n)
	for _, item := range items {
		// Read as lists of one, "binding: [A, B]" would bind nothing together.
		if len(items) > 1 && Resolve(item).Kind == yaml.ScalarNode {
			r.Errorf(n, `"binding" is a list of activity lists, such as "binding: [[A, B]]"`)
			continue
		}
		bindings = append(bindings, model.BindingSpec{Activities: r.Words(item, "binding"), Position: r.Position(item)})
	}
	return bindings
}

// Assignments reads the value of a key "set".
func (r *Reader) Assignments(n *yaml.Node) []model.AssignmentSpec {
	var set []model.AssignmentSpec
	for document, value := range r.Entries(n, "set") {
		set = append(set, model.AssignmentSpec{Document: document, Value: r.Word(value, "set")})
	}
	return set
}
