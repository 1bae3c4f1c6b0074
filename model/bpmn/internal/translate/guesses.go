package translate

import (
	"fmt"
	"slices"
	"strings"

	"flowcert/model"
	"flowcert/model/bpmn/internal/condition"
	"flowcert/model/bpmn/internal/source"
)

// guessKey is the entry of the policy that would settle a guess. The section is empty if none would.
type guessKey struct{ section, element string }

// guess is all that is assumed of one element under one section, over all its copies.
type guess struct {
	guessKey
	kind    model.GuessKind
	about   *source.Element
	said    []string
	reads   documents
	writes  documents
	open    bool        // it might read more
	parts   []*instance // whose scope it could read from
	readers []*instance // who would then read that
	writers []*instance // who might write more
}

// guess records a sentence about an element.
func (t *translator) guess(section string, kind model.GuessKind, e *source.Element, reads documents, text string) *guess {
	key := guessKey{section, e.ID}
	g := t.guessed[key]
	if g == nil {
		g = &guess{guessKey: key, kind: kind, about: e}
		t.guessed[key], t.guesses = g, append(t.guesses, g)
	}
	if g.reads = condition.Union(g.reads, reads); !slices.Contains(g.said, text) {
		g.said, t.assumptions = append(g.said, text), append(t.assumptions, e.Assume("%s", text))
	}
	if section != "" {
		t.ask(section, e, reads)
	}
	return g
}

// mayReadMore marks a guess as one that has to be weighed.
func (g *guess) mayReadMore(part *instance, readers ...*instance) {
	g.open, g.parts, g.readers = true, append(g.parts, part), append(append(g.readers, part), readers...)
}

// remark records an assumption that leaves nothing open about what is read, so it is only counted.
func (t *translator) remark(e *source.Element, format string, args ...any) {
	t.guess("", model.GuessOther, e, nil, fmt.Sprintf(format, args...))
}

// guessCode settles what a node reads if it runs code that cannot be seen, or does not say what it does.
func (t *translator) guessCode(i *instance) {
	own, hidden := t.label(&i.Element), t.hidesInputs(i)
	if !hidden && (len(i.guesses) == 0 || own.Reads != nil && own.Writes != nil) {
		return
	}
	if hidden {
		t.flow.include(&i.reads, &i.before)
	}
	if own.Reads == nil {
		t.flow.include(&i.reads, t.widened("activities", &i.Element, i)...)
	}
	t.flow.then(func() {
		kind, subject := model.GuessActivity, fmt.Sprintf("The %s does not say what it reads", i)
		if len(i.guesses) > 0 {
			kind, subject = i.guesses[0].Kind, fmt.Sprintf("The %s runs %s, which cannot be seen into", i, hiddenCode(i.guesses))
		}
		writes := i.writes
		if !i.manual {
			writes = condition.Union(writes, i.hiddenWrites)
		}
		effect := fmt.Sprintf("read %s, and to write %s", inWords(i.reads.list), inWords(writes))
		if own.Reads != nil {
			effect = "write " + inWords(writes)
		}
		g := t.guess("activities", kind, &i.Element, i.reads.list, subject+"; it is taken to "+effect+".")
		if g.writes = condition.Union(g.writes, writes); own.Reads == nil {
			g.mayReadMore(i)
		}
		if t.hidesWrites(i) {
			g.writers = append(g.writers, i)
		}
	})
}

// hidesWrites reports whether a machine does the work unseen, and nothing says what it writes.
func (t *translator) hidesWrites(i *instance) bool {
	return !i.manual && !i.Effects.Held && !i.Effects.Mapped && len(i.children) == 0 && (i.Class == source.Task || i.Class == source.Call) &&
		t.label(&i.Element).Writes == nil
}

// noteUnset records a variable that is read, has no label, and is not known to be set.
func (t *translator) noteUnset(i *instance, name string) {
	if process := processOf(i.Node); !slices.Contains(t.unset[process], name) {
		t.unset[process] = append(t.unset[process], name)
	}
}

var guessNouns = map[model.GuessKind]string{
	model.GuessWorker: "job worker", model.GuessTable: "decision table", model.GuessCallee: "process", model.GuessExtension: "unknown extension",
}

func hiddenCode(guesses []source.Guess) string {
	const mostShown = 3
	var parts []string
	for _, g := range guesses {
		noun, renamed := guessNouns[g.Kind]
		if !renamed {
			noun = string(g.Kind)
		}
		part := fmt.Sprintf("the %s %.80q", noun, g.Name)
		if g.Name == "" {
			part = "a nameless " + noun
		}
		if len(parts) <= mostShown && !slices.Contains(parts, part) {
			parts = append(parts, part)
		}
	}
	if len(parts) > mostShown {
		parts[mostShown] = "more"
	}
	return strings.Join(parts, " and ")
}

// decidesBy gives what the policy says a decision reads, and else the assumed documents. The subject
// begins the sentence that records this, with a place for the element.
func (t *translator) decidesBy(i *instance, subject string, assumed documents) documents {
	list := t.boundedBy(i, subject, assumed)
	if _, stated := t.stated(i); !stated {
		t.guessed[guessKey{"decisions", i.ID}].mayReadMore(i)
		list = t.widen("decisions", i, list)
	}
	return list
}

// boundedBy is decidesBy where the documents are already all that the decision could depend on.
func (t *translator) boundedBy(i *instance, subject string, bound documents) documents {
	if list, ok := t.stated(i); ok {
		return list
	}
	t.guess("decisions", model.GuessDecision, &i.Element, bound, fmt.Sprintf(subject+" is taken to depend on %s.", i, inWords(bound)))
	return bound
}
