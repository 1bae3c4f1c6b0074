package translate

import (
	"slices"
	"strings"

	"flowcert/model"
	"flowcert/model/bpmn/internal/condition"
	"flowcert/model/bpmn/internal/source"
)

// resolve finds what a name in a list of the policy means. The user need not label what it names.
func (t *translator) resolve(name string) documents {
	if found := t.known(name); found != nil {
		return found
	}
	if pool := t.closedPoolOf(name); pool != nil {
		return documents{t.poolDocument(pool)}
	}
	name = source.Tidy(name)
	root, _, dotted := strings.Cut(name, ".")
	if !dotted {
		return t.listedVariable(name)
	}
	// Beside labelled fields, one that the diagram does not name may be a slip for a secret one.
	if record := t.resolve(root); len(record) == 1 {
		return record
	}
	if slices.Contains(t.names.Heard(), name) {
		return t.names.Find(name)
	}
	return nil
}

// listedVariable declares a variable that some activity is stated to write. Something else must name
// it too, so that a slip of the pen stays an error.
func (t *translator) listedVariable(name string) documents {
	if t.statedUses == nil {
		t.statedUses = map[string]statedUse{}
		for _, own := range t.labels {
			for _, word := range own.Writes {
				t.statedUses[rootOfWord(word)] |= statedWrite
			}
			for _, word := range slices.Concat(own.Reads, own.DecidesBy, own.Carries) {
				t.statedUses[rootOfWord(word)] |= statedRead
			}
		}
	}
	if use := t.statedUses[name]; t.global == nil || use&statedWrite == 0 || use&statedRead == 0 && !t.mentioned[name] {
		return nil
	}
	if found := t.names.Find(name); len(found) > 0 {
		return found // code would take it for this one too
	}
	return documents{t.hiddenWrite(name)}
}

// statedUse says in which kinds of list a name stands.
type statedUse uint8

const (
	statedRead statedUse = 1 << iota
	statedWrite
)

func rootOfWord(word model.Word) string {
	root, _, _ := strings.Cut(source.Tidy(word.Text), ".")
	return root
}

// isUnset reports whether a name is a variable that the diagram reads, and nothing is known to set.
func (t *translator) isUnset(word model.Word) bool {
	return t.mentioned[rootOfWord(word)] && t.resolve(word.Text) == nil && t.resolve(rootOfWord(word)) == nil
}

// hiddenWrite gives the document of a process variable that only hidden code sets.
func (t *translator) hiddenWrite(name string) *condition.Document {
	v := t.global.add(name)
	v.varies = true
	return t.store(v)
}
