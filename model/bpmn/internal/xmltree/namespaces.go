package xmltree

import (
	"encoding/xml"
	"fmt"
	"strings"
)

// namespaces counts the declarations in force, by address. The decoder leaves a prefix that is not
// declared in place of an address.
type namespaces map[string]int

// count adds the element's own declarations as it opens, and takes them away as it closes.
func (n namespaces) count(e *Element, step int) {
	for _, a := range e.Attributes {
		if a.Name.Space == "xmlns" || a.Name == (xml.Name{Local: "xmlns"}) {
			n[a.Value] += step
		}
	}
}

// check refuses the names of which nobody can tell whose they are.
func (n namespaces) check(e *Element) error {
	if err := n.checkName(xml.Name{Space: e.Space, Local: e.Tag}); err != nil {
		return err
	}
	seen := make(map[xml.Name]string, len(e.Attributes))
	for _, a := range e.Attributes {
		if err := n.checkName(a.Name); err != nil {
			return err
		}
		if _, repeated := seen[a.Name]; repeated {
			return fmt.Errorf("not well-formed XML: the attribute %.80q is given twice", a.Name.Local)
		}
		seen[a.Name] = a.Value
	}
	for _, a := range e.Attributes {
		if plain, both := seen[xml.Name{Local: a.Name.Local}]; both && a.Name.Space == e.Space && plain != a.Value {
			return fmt.Errorf("the attribute %.80q is given twice, with and without a prefix; keep one", a.Name.Local)
		}
	}
	return nil
}

func (n namespaces) checkName(name xml.Name) error {
	switch name.Space {
	case "", "xmlns", "http://www.w3.org/XML/1998/namespace":
	case "xsi", "bpmndi", "dc", "di", "omgdc", "omgdi": // types and drawings, on which nothing runs
	default:
		if n[name.Space] == 0 {
			return fmt.Errorf("the prefix of %.80q is not declared; add xmlns:%.40s to the root element, or remove the prefix",
				name.Space+":"+name.Local, name.Space)
		}
	}
	if strings.Contains(name.Local, ":") {
		return fmt.Errorf("not well-formed XML: the name %.80q has a stray colon", name.Local)
	}
	return nil
}
