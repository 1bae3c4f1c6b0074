package generate

import (
	"fmt"
	"strings"
)

var escape = strings.NewReplacer("&", "&amp;", "<", "&lt;", `"`, "&quot;").Replace

// tag writes an element. The attributes come as names and values, in turn; the prefix v is the vendor's.
func tag(name, content string, attributes ...string) string {
	var text strings.Builder
	text.WriteString("<" + name)
	for k := 0; k < len(attributes); k += 2 {
		fmt.Fprintf(&text, ` %s="%s"`, attributes[k], escape(attributes[k+1]))
	}
	if content == "" {
		return text.String() + "/>"
	}
	return text.String() + ">" + content + "</" + name + ">"
}

func extensions(elements ...string) string {
	if content := strings.Join(elements, ""); content != "" {
		return tag("extensionElements", content)
	}
	return ""
}

// node is an activity, event or gateway, with what the policy says of it.
type node struct {
	tag, id                           string
	attributes                        []string
	documentation, extension, content string
	high                              bool
	reads, writes                     []string // nil if the policy is silent
}

func (n *node) set(attributes ...string) *node {
	n.attributes = append(n.attributes, attributes...)
	return n
}

func (n *node) xml(flows string) string {
	content := extensions(n.extension) + flows + n.content
	if n.documentation != "" {
		content = tag("documentation", escape(n.documentation)) + content
	}
	return tag(n.tag, content, append([]string{"id", n.id}, n.attributes...)...)
}

func (n *node) label() string {
	label := "domain: " + domain(n.high)
	if n.reads != nil {
		label += ", reads: [" + strings.Join(n.reads, ", ") + "]"
	}
	if n.writes != nil {
		label += ", writes: [" + strings.Join(n.writes, ", ") + "]"
	}
	return n.id + ": {" + label + "}"
}

type flow struct{ id, from, to, condition, extension string }

// scope is the content of a process or sub-process.
type scope struct {
	nodes []*node
	flows []flow
}

func (s *scope) xml() string {
	lines := []string{""}
	for _, n := range s.nodes {
		var incoming, outgoing string
		for _, f := range s.flows {
			if f.to == n.id {
				incoming += tag("incoming", f.id)
			}
			if f.from == n.id {
				outgoing += tag("outgoing", f.id)
			}
		}
		lines = append(lines, n.xml(incoming+outgoing))
	}
	for _, f := range s.flows {
		content := extensions(f.extension)
		if f.condition != "" {
			content += tag("conditionExpression", escape(f.condition), "xsi:type", "tFormalExpression")
		}
		lines = append(lines, tag("sequenceFlow", content, "id", f.id, "sourceRef", f.from, "targetRef", f.to))
	}
	return strings.Join(lines, "\n") + "\n"
}
