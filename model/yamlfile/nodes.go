package yamlfile

import (
	"errors"
	"fmt"
	"slices"
	"strings"
	"unicode"

	"go.yaml.in/yaml/v3"

	"flowcert/model"
)

const (
	block  yaml.Style = 0
	inline            = yaml.FlowStyle
)

// oldBooleans are truth values to tools that follow YAML 1.1.
var oldBooleans = []string{"y", "yes", "n", "no", "on", "off"}

// text is plain only where no YAML reader could take it for anything else.
func text(value string) *yaml.Node {
	n := &yaml.Node{Kind: yaml.ScalarNode, Tag: "!!str", Value: value}
	special := func(r rune) bool { return !unicode.IsPrint(r) || strings.ContainsRune(",:?[]{}#", r) }
	if strings.IndexFunc(value, unicode.IsLetter) != 0 || strings.ContainsFunc(value, special) ||
		slices.Contains(oldBooleans, strings.ToLower(value)) {
		n.Style = yaml.DoubleQuotedStyle
	}
	return n
}

func keyword(value string) *yaml.Node { return &yaml.Node{Kind: yaml.ScalarNode, Value: value} }

func name(word model.Word) *yaml.Node { return text(word.Text) }

// optional, and the lists and tables below, give nil where there is nothing to write.
func optional(value string) *yaml.Node {
	if value == "" {
		return nil
	}
	return text(value)
}

func each[T any](items []T, node func(T) *yaml.Node) []*yaml.Node {
	nodes := make([]*yaml.Node, len(items))
	for k, item := range items {
		nodes[k] = node(item)
	}
	return nodes
}

func list[T any](style yaml.Style, items []T, node func(T) *yaml.Node) *yaml.Node {
	if len(items) == 0 {
		return nil
	}
	return &yaml.Node{Kind: yaml.SequenceNode, Style: style, Content: each(items, node)}
}

func names(words []model.Word) *yaml.Node { return list(inline, words, name) }

func table[T any](items []T, entry func(T) (model.Word, *yaml.Node)) *yaml.Node {
	if len(items) == 0 {
		return nil
	}
	m := mapping(block)
	for _, item := range items {
		key, value := entry(item)
		m.put(key.Text, value)
	}
	return m.Node
}

type fields struct{ *yaml.Node }

func mapping(style yaml.Style) fields {
	return fields{&yaml.Node{Kind: yaml.MappingNode, Style: style}}
}

func (m fields) put(key string, value *yaml.Node) {
	if value != nil {
		m.Content = append(m.Content, text(key), value)
	}
}

func (m fields) flag(key, value string, present bool) {
	if present {
		m.put(key, keyword(value))
	}
}

func (m fields) word(key string, value *model.Word) {
	if value != nil {
		m.put(key, name(*value))
	}
}

// checkWritable finds what a spec can say and a file cannot.
func checkWritable(n *yaml.Node) error {
	keys := map[string]bool{}
	for k, child := range n.Content {
		if child == nil {
			return errors.New("a duty constraint has an empty list of activities")
		}
		if n.Kind == yaml.MappingNode && k%2 == 0 {
			if keys[child.Value] {
				return fmt.Errorf("%.80q would be a key twice", child.Value)
			}
			keys[child.Value] = true
		}
		if err := checkWritable(child); err != nil {
			return err
		}
	}
	return nil
}
