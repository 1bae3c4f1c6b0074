package policy

import (
	"maps"
	"slices"
	"strings"

	"flowcert/model"
)

// FromProperties reads the label that an element carries in the diagram. Only the keys are allowed.
func FromProperties(properties map[string]model.Word, errs *model.Errors, keys ...string) Label {
	var label Label
	for _, key := range slices.Sorted(maps.Keys(properties)) {
		value := properties[key]
		choice := func(words ...string) string {
			if !slices.Contains(words, value.Text) {
				errs.Addf(value.Position, "flowcert:%s is %.80q; it must be %s", key, value.Text, strings.Join(words, " or "))
			}
			return value.Text
		}
		switch {
		case !slices.Contains(keys, key):
			errs.Addf(value.Position, "the property flowcert:%.80s does not apply here; this element takes flowcert:%s",
				key, strings.Join(keys, ", flowcert:"))
		case value.Text == "":
			errs.Addf(value.Position, "flowcert:%s has no value; for an empty list, write []", key)
		case key == "domain":
			label.Domain = &value
		case key == "trusted":
			label.Trusted = new(choice("true", "false") == "true")
		case key == "kind":
			label.Kind = new(model.Kind(choice(string(model.KindUser), string(model.KindService))))
		case key == "type" && strings.ContainsAny(value.Text, ",["):
			label.Type = &model.Type{Kind: model.TypeEnum}
			for _, word := range split(value) {
				label.Type.Values = append(label.Type.Values, word.Text)
			}
		case key == "type":
			label.Type = &model.Type{Kind: model.TypeKind(choice("text", "bool", "int"))}
		case key == "reads":
			label.Reads = split(value)
		case key == "writes":
			label.Writes = split(value)
		case key == "carries":
			label.Carries = split(value)
		case key == "decision":
			label.DecidesBy = split(value)
		}
	}
	return label
}

// split reads a list with commas, in brackets or not.
func split(list model.Word) []model.Word {
	text := list.Text
	if inside, ok := strings.CutPrefix(text, "["); ok {
		text = strings.TrimSuffix(inside, "]")
	}
	words := []model.Word{}
	for item := range strings.SplitSeq(text, ",") {
		if item = strings.TrimSpace(item); item != "" {
			words = append(words, model.Word{Text: item, Position: list.Position})
		}
	}
	return words
}

// Merge adds what another label says, and gives the key on which the two disagree, if any. Lists
// are joined, so that neither source can take a flow away from the other.
func (l *Label) Merge(other Label) (conflict string) {
	if !merge(&l.Domain, other.Domain, func(a, b model.Word) bool { return a.Text == b.Text }) {
		conflict = "domain"
	}
	if !merge(&l.Trusted, other.Trusted, func(a, b bool) bool { return a == b }) {
		conflict = "trusted"
	}
	if !merge(&l.Kind, other.Kind, func(a, b model.Kind) bool { return a == b }) {
		conflict = "kind"
	}
	if !merge(&l.Type, other.Type, func(a, b model.Type) bool { return a.Kind == b.Kind && slices.Equal(a.Values, b.Values) }) {
		conflict = "type"
	}
	l.Reads, l.Writes, l.Carries = join(l.Reads, other.Reads), join(l.Writes, other.Writes), join(l.Carries, other.Carries)
	l.DecidesBy = join(l.DecidesBy, other.DecidesBy)
	return conflict
}

func merge[T any](own **T, other *T, same func(a, b T) bool) bool {
	if *own == nil {
		*own = other
	}
	return other == nil || same(**own, *other)
}

func join(own, other []model.Word) []model.Word {
	if own == nil {
		return other
	}
	return append(slices.Clip(own), other...)
}
