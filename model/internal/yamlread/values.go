package yamlread

import (
	"fmt"
	"slices"
	"strings"

	"go.yaml.in/yaml/v3"

	"flowcert/model"
)

const nullTag = "!!null"

// Resolve follows an alias.
func Resolve(n *yaml.Node) *yaml.Node {
	if n.Kind == yaml.AliasNode {
		return n.Alias
	}
	return n
}

// IsEmpty reports whether a value was left out. In a file that declares something called null, the
// word is that name.
func (r *Reader) IsEmpty(n *yaml.Node) bool {
	n = Resolve(n)
	return n.Kind == yaml.ScalarNode && n.Tag == nullTag && !r.nullNames[n.Value]
}

func (r *Reader) mismatch(n *yaml.Node, what, wanted string) {
	found := fmt.Sprintf("%.80q", Resolve(n).Value)
	switch kind := Resolve(n).Kind; {
	case kind == yaml.MappingNode:
		found = "a mapping"
	case kind == yaml.SequenceNode:
		found = "a list"
	case r.IsEmpty(n):
		found = "nothing"
	}
	r.Errorf(n, "%s: expected %s, found %s", what, wanted, found)
}

// Word reads a scalar as it is written. Here and below, what names the value in messages.
func (r *Reader) Word(n *yaml.Node, what string) model.Word {
	if Resolve(n).Kind != yaml.ScalarNode {
		r.mismatch(n, what, "a single value")
		return model.Word{Position: r.Position(n)}
	}
	return model.Word{Text: Resolve(n).Value, Position: r.Position(n)}
}

// Text reads a text that may be left out.
func (r *Reader) Text(n *yaml.Node, what string) string {
	if r.IsEmpty(n) {
		return ""
	}
	return r.Word(n, what).Text
}

// Items reads a list. One item may stand for a list of one, and nothing for an empty list.
func (r *Reader) Items(n *yaml.Node) []*yaml.Node {
	switch {
	case Resolve(n).Kind == yaml.SequenceNode:
		return Resolve(n).Content
	case r.IsEmpty(n):
		return nil
	}
	return []*yaml.Node{n}
}

// Words reads a list of names.
func (r *Reader) Words(n *yaml.Node, what string) []model.Word {
	items := r.Items(n)
	words := slices.Grow([]model.Word(nil), len(items))
	for _, item := range items {
		if word := r.Word(item, what); Resolve(item).Kind == yaml.ScalarNode {
			words = append(words, word)
		}
	}
	return words
}

// Bool reads true or false, and YAML's older spellings of them.
func (r *Reader) Bool(n *yaml.Node, what string) bool {
	switch strings.ToLower(Resolve(n).Value) {
	case "true", "yes", "on":
		return true
	case "false", "no", "off":
	default:
		r.mismatch(n, what, "true or false")
	}
	return false
}

// Choice reads one of a few words. After an error it gives the word that was likely meant, or "".
func (r *Reader) Choice(n *yaml.Node, what string, words ...string) string {
	text := Resolve(n).Value
	if slices.Contains(words, text) {
		return text
	}
	r.mismatch(n, what, "one of "+strings.Join(words, ", "))
	return r.suggest(text, words)
}

// suggest adds a suggestion to the last error.
func (r *Reader) suggest(text string, known []string) string {
	suggestion := model.Suggest(text, known)
	r.Errors[len(r.Errors)-1].Suggestion = suggestion
	return suggestion
}
