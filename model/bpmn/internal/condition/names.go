// Package condition reads conditions in FEEL, ${…} and XPath. What it understands becomes one of our
// expressions; each other part becomes an unknown function of the documents that it names.
package condition

import (
	"slices"
	"strings"
	"unicode"

	"flowcert/model"
)

// Document is something that a condition can name.
type Document struct {
	Name string
	// Type is zero until it is declared or inferred.
	Type model.Type
}

// Names finds documents by the ways in which variables are spelt: "Credit score" is also
// creditScore and credit_score.
type Names struct {
	documents map[string][]*Document
	fields    map[string][]field // by the key of the record
	// seen, if it is set, answers in the place of the above.
	seen     func(path string) (found []*Document, exact bool)
	heard    []string
	wasHeard map[string]bool
}

// longestName bounds the words that are tried as one name.
const longestName = 12

// Add makes a document known by a name.
func (n *Names) Add(name string, document *Document) {
	if n.documents == nil {
		n.documents = map[string][]*Document{}
	}
	if key := Key(name); key != "" && !slices.Contains(n.documents[key], document) {
		n.documents[key] = append(n.documents[key], document)
	}
}

// Mentioned gives the documents whose names occur anywhere in a text.
func (n *Names) Mentioned(text string) []*Document {
	words := strings.FieldsFunc(strings.ToLower(text), func(r rune) bool { return !isNamePart(r) })
	var found []*Document
	var key []byte
	for first := range words {
		key = key[:0]
		for _, word := range words[first:min(first+longestName, len(words))] {
			key = append(key, word...)
			for _, document := range n.documents[string(key)] {
				found = append(found, n.Whole(document)...)
			}
		}
	}
	return distinct(found)
}

// Words splits a text into what may be the names of variables.
func Words(text string) []string {
	return strings.FieldsFunc(text, func(r rune) bool { return !isWordPart(r) })
}

// Key is what two spellings of a variable have in common.
func Key(name string) string {
	return strings.Map(func(r rune) rune {
		if isNamePart(r) {
			return unicode.ToLower(r)
		}
		return -1
	}, name)
}

func isNamePart(r rune) bool { return unicode.IsLetter(r) || unicode.IsDigit(r) || unicode.IsMark(r) }

func distinct[T comparable](list []T) []T {
	seen := map[T]bool{}
	return slices.DeleteFunc(list, func(item T) bool {
		repeated := seen[item]
		seen[item] = true
		return repeated
	})
}

// Union gives the documents of the lists, each once, in a list of its own.
func Union(lists ...[]*Document) []*Document { return distinct(slices.Concat(lists...)) }

// KeyPattern is Key for each part of a text between the wildcards.
func KeyPattern(text, wildcard string) string {
	parts := strings.Split(text, wildcard)
	for k, part := range parts {
		parts[k] = Key(part)
	}
	return strings.Join(parts, wildcard)
}

// Seen gives the names as they are in one scope, where a function says what each path means.
func (n *Names) Seen(meaning func(path string) (found []*Document, exact bool)) *Names {
	return &Names{documents: n.documents, fields: n.fields, seen: meaning}
}
