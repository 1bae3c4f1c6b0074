package yamlfile

import (
	"slices"
	"strings"

	"go.yaml.in/yaml/v3"

	"flowcert/model"
	"flowcert/model/internal/yamlread"
)

// kind reads an activity's kind, and explains BPMN's gateways to whoever names one.
func (r reader) kind(value *yaml.Node) model.Kind {
	switch word := yamlread.Resolve(value).Value; strings.ToLower(word) {
	case "parallel", "and", "fork", "split", "join":
		r.Errorf(value, `there is no kind %q: any activity starts all of its "next" at once, and one with "join: all" waits for all before it; `+
			`write "kind: service" for a step that does nothing else`, word)
	case "exclusive", "xor", "decision", "choice":
		r.Errorf(value, `there is no kind %q: write "kind: gateway", which takes one of its "branches"`, word)
	default:
		return model.Kind(r.Choice(value, "kind", "user", "gateway", "service", "custom"))
	}
	return ""
}

// isPolicy reports whether the file has a key that only a diagram's policy has, and does not say what starts.
func isPolicy(root *yaml.Node) bool {
	found := false
	for k := 0; k < len(root.Content) && root.Kind == yaml.MappingNode; k += 2 {
		key := root.Content[k].Value
		if key == "start" {
			return false
		}
		found = found || slices.Contains([]string{"pools", "lanes", "variables", "decisions", "messages", "strict"}, key)
	}
	return found
}
