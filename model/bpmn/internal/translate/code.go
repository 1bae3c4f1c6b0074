package translate

import (
	"slices"
	"strings"

	"flowcert/model/bpmn/internal/condition"
	"flowcert/model/bpmn/internal/source"
)

// affords counts the code as work, since each copy of a called process reads its own again.
func (t *translator) affords(code source.Code) bool {
	for _, text := range slices.Concat(code.Expressions, code.Scripts, code.Sets) {
		t.flow.work += 1 + len(text)/8
	}
	return !t.flow.exhausted()
}

// traceCode finds the documents that expressions and variable mappings use.
func (t *translator) traceCode(i *instance) {
	own := t.label(&i.Element)
	for _, name := range i.Code.Sets {
		found := t.names.Find(name)
		if len(found) == 0 {
			root, _, _ := strings.Cut(name, ".")
			found = condition.Union(t.names.Find(root), condition.Read(name, &t.names).Documents)
			t.flow.include(t.variable(root), &i.all)
		}
		i.writes = condition.Union(i.writes, found)
	}
	for _, text := range i.Code.Expressions {
		c := condition.Read(text, &t.names)
		if t.flow.add(&i.reads, c.Documents...); own.Reads == nil {
			t.flow.include(&i.reads, t.report(i, c)...)
		}
	}
}

// assignedVariables gives the keys of the variables that some node is known to set.
func (t *translator) assignedVariables() map[string]bool {
	assigned := map[string]bool{}
	for _, n := range t.diagram.Nodes {
		for _, name := range n.Code.Sets {
			root, _, _ := strings.Cut(name, ".")
			assigned[condition.Key(root)] = true
		}
		words := condition.Words(strings.Join(n.Code.Scripts, " ; "))
		for k := 1; k < len(words); k++ {
			if strings.HasPrefix(words[k-1], "setVariable") {
				assigned[condition.Key(words[k])] = true
			}
		}
	}
	return assigned
}

// traceScripts goes by the names in a script, since its language may be any.
func (t *translator) traceScripts(i *instance, assigned map[string]bool) {
	own, script := t.label(&i.Element), strings.Join(i.Code.Scripts, " ; ")
	for _, word := range condition.Words(script) {
		if t.flow.include(t.variable(word), &i.all); own.Reads == nil && assigned[condition.Key(word)] {
			t.flow.include(&i.reads, t.variable(word))
		}
	}
	mentioned := t.names.Mentioned(script)
	if len(mentioned) == 0 {
		return
	}
	var read, written documents
	if own.Reads == nil {
		read = mentioned
	}
	if own.Writes == nil {
		written = without(mentioned, i.reads.list)
	}
	t.flow.add(&i.reads, read...)
	if i.writes = condition.Union(i.writes, written); own.Reads == nil || own.Writes == nil {
		t.assume(&i.Element, "By the names in it, the script of the %s is taken to read %s, and to write %s.", i, inWords(read), inWords(written))
	}
}

func (t *translator) variable(name string) *documentSet {
	key := condition.Key(name)
	if t.variables[key] == nil {
		t.variables[key] = &documentSet{}
	}
	return t.variables[key]
}

// report tells of the variables that are no documents, and gives what each may hold: all that the
// nodes which are known to set it have.
func (t *translator) report(i *instance, c *condition.Condition) []*documentSet {
	var sets []*documentSet
	for _, name := range c.Variables {
		t.assume(&i.Element, `The %s uses the variable %.80q, which is no known document; to label it, declare it under "variables".`, i, name)
		if sets = append(sets, t.variable(name)); t.draft != nil && !slices.Contains(t.draft.Variables, name) {
			t.draft.Variables = append(t.draft.Variables, name)
		}
	}
	return sets
}
