package yamlread

import (
	"iter"
	"slices"
	"strings"

	"go.yaml.in/yaml/v3"
	"golang.org/x/text/unicode/norm"

	"flowcert/model"
)

const mergeTag = "!!merge"

// Entries reads a mapping whose keys are the user's names, in order and with merge keys applied. A
// duplicate key is an error.
func (r *Reader) Entries(n *yaml.Node, what string) iter.Seq2[model.Word, *yaml.Node] {
	return func(yield func(model.Word, *yaml.Node) bool) {
		for pairs := r.pairs(n, what); len(pairs) > 0; pairs = pairs[2:] {
			if !yield(r.Word(pairs[0], what), pairs[1]) {
				return
			}
		}
	}
}

// Fields reads a mapping with fixed keys. Any other key is an error; a misspelt one is then read as
// the key that was meant, so that one slip gives one error.
func (r *Reader) Fields(n *yaml.Node, what string, keys ...string) iter.Seq2[string, *yaml.Node] {
	return func(yield func(string, *yaml.Node) bool) {
		pairs := r.pairs(n, what)
		for k := 0; k < len(pairs); k += 2 {
			key := Resolve(pairs[k]).Value
			if !slices.Contains(keys, key) {
				if key = r.unknownKey(pairs[k], what, keys); key == "" || find(pairs, key) != nil {
					continue
				}
			}
			if !yield(key, pairs[k+1]) {
				return
			}
		}
	}
}

func (r *Reader) unknownKey(key *yaml.Node, what string, keys []string) string {
	text := Resolve(key).Value
	r.Errorf(key, "unknown key %.80q in %s", text, what)
	meant := r.suggest(text, keys)
	if meant == "" {
		r.Errors[len(r.Errors)-1].Message += "; the keys are " + strings.Join(keys, ", ")
	}
	return meant
}

func keyText(key *yaml.Node) string { return norm.NFC.String(Resolve(key).Value) }

func find(pairs []*yaml.Node, text string) *yaml.Node {
	for k := 0; k < len(pairs); k += 2 {
		if Resolve(pairs[k]).Value == text {
			return pairs[k]
		}
	}
	return nil
}

// pairs gives a mapping's keys and values in turn. The keys are distinct scalars.
func (r *Reader) pairs(n *yaml.Node, what string) []*yaml.Node {
	mapping := Resolve(n)
	if mapping.Kind != yaml.MappingNode {
		if !r.IsEmpty(n) {
			r.mismatch(n, what, "a mapping (key: value)")
		}
		return nil
	}
	if isPlain(mapping.Content) {
		return mapping.Content
	}
	own := r.ownKeys(mapping.Content, what)
	var pairs []*yaml.Node
	for k := 0; k < len(mapping.Content); k += 2 {
		key, value := mapping.Content[k], mapping.Content[k+1]
		switch {
		case own[keyText(key)] != key:
		case key.Tag != mergeTag:
			pairs = append(pairs, key, value)
		default:
			for _, source := range r.Items(value) {
				for merged := r.pairs(source, "a merge key (<<)"); len(merged) > 0; merged = merged[2:] {
					if text := keyText(merged[0]); own[text] == nil {
						own[text], pairs = merged[0], append(pairs, merged[:2]...)
					}
				}
			}
		}
	}
	return pairs
}

// isPlain reports whether a mapping has only distinct scalar keys and no merge, as nearly all do.
func isPlain(pairs []*yaml.Node) bool {
	const scanned = 32 // up to here, a scan is faster than a map
	var seen map[string]struct{}
	if len(pairs) > scanned {
		seen = make(map[string]struct{}, len(pairs)/2)
	}
	for k := 0; k < len(pairs); k += 2 {
		key := pairs[k]
		if key.Kind != yaml.ScalarNode || key.Tag == mergeTag || norm.NFC.QuickSpanString(key.Value) < len(key.Value) {
			return false
		}
		if seen != nil {
			seen[key.Value] = struct{}{}
		} else if find(pairs[:k], key.Value) != nil {
			return false
		}
	}
	return seen == nil || len(seen) == len(pairs)/2
}

// ownKeys gives the first key of each text, and reports the others.
func (r *Reader) ownKeys(pairs []*yaml.Node, what string) map[string]*yaml.Node {
	own := map[string]*yaml.Node{}
	for k := 0; k < len(pairs); k += 2 {
		key := pairs[k]
		switch text := keyText(key); {
		case Resolve(key).Kind != yaml.ScalarNode:
			r.mismatch(key, what, "a name as the key")
		case own[text] != nil:
			r.Errorf(key, "duplicate key %.80q in %s; it is first used on line %d", text, what, own[text].Line)
		default:
			own[text] = key
		}
	}
	return own
}
