package diagram

import (
	"bytes"
	"fmt"
	"strings"

	"flowcert/model"
)

// DOT writes the workflow for Graphviz, with a cluster per domain. If an observer is given, the
// clusters that it cannot see say so.
func DOT(w *model.Workflow, observer *model.DomainID) []byte {
	var out bytes.Buffer
	fmt.Fprintf(&out, "digraph workflow {\n  label=%s; labelloc=t; newrank=true;\n", quote(w.Name))
	out.WriteString("  graph [fontname=Helvetica]; node [fontname=Helvetica]; edge [fontname=Helvetica];\n")

	clusters := make([][]string, len(w.Domains))
	for k := range w.Activities {
		a := &w.Activities[k]
		clusters[a.Domain] = append(clusters[a.Domain], activityKey(model.ActivityID(k))+" ["+dotActivity(a))
	}
	for k, document := range w.Documents {
		clusters[document.Domain] = append(clusters[document.Domain],
			documentKey(model.DocumentID(k))+" [shape=note, label="+quote(document.Name))
	}
	for d, nodes := range clusters {
		title, look := []string{w.Domains[d].Name}, ""
		if observer != nil && !w.Flows(model.DomainID(d), *observer) {
			title, look = append(title, "hidden from "+w.Domains[*observer].Name), ` style="dashed,filled"; fillcolor=gray90;`
		}
		fmt.Fprintf(&out, "  subgraph cluster_%d {\n    label=%s;%s\n", d, quote(title...), look)
		for _, node := range nodes {
			fmt.Fprintf(&out, "    %s];\n", node)
		}
		out.WriteString("  }\n")
	}
	for k := range w.Activities {
		dotEdges(&out, w, model.ActivityID(k))
	}
	out.WriteString("}\n")
	return out.Bytes()
}

func dotActivity(a *model.Activity) string {
	name, caption := label(a)
	lines := []string{name}
	if caption != "" {
		lines = append(lines, caption)
	}
	shape := "shape=box, style=rounded"
	if a.Kind == model.KindGateway {
		shape = "shape=diamond"
	}
	if a.Trusted {
		shape += ", peripheries=2"
	}
	return shape + ", label=" + quote(lines...)
}

func dotEdges(out *bytes.Buffer, w *model.Workflow, id model.ActivityID) {
	a, self := &w.Activities[id], activityKey(id)
	if a.Start {
		fmt.Fprintf(out, "  start_%s [shape=circle, width=0.2, label=\"\"];\n  start_%[1]s -> %[1]s;\n", self)
	}
	texts := conditions(w, a)
	for _, next := range a.Successors {
		attributes := ""
		if texts[next] != "" {
			attributes = " [label=" + quote(texts[next]) + "]"
		}
		fmt.Fprintf(out, "  %s -> %s%s;\n", self, activityKey(next), attributes)
	}
	const data = "style=dashed, arrowhead=empty"
	for _, i := range a.Writes {
		weight := ""
		if !w.Flows(a.Domain, w.Documents[i].Domain) {
			weight = ", penwidth=2.5"
		}
		fmt.Fprintf(out, "  %s -> %s [%s%s];\n", self, documentKey(i), data, weight)
	}
	for _, i := range a.Reads {
		fmt.Fprintf(out, "  %s -> %s [%s];\n", documentKey(i), self, data)
	}
}

// Graphviz reads backslash escapes and HTML entities in a label.
var dotEscapes = strings.NewReplacer(`\`, `\\`, `"`, `\"`, "&", "&amp;")

func quote(lines ...string) string {
	escaped := make([]string, len(lines))
	for k, line := range lines {
		escaped[k] = dotEscapes.Replace(oneLine(line))
	}
	return `"` + strings.Join(escaped, `\n`) + `"`
}
