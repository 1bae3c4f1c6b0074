package translate

import (
	"cmp"
	"encoding/json"
	"fmt"
	"html"
	"slices"
	"strings"

	"flowcert/model"
	"flowcert/model/bpmn/internal/condition"
	"flowcert/model/bpmn/internal/source"
)

// workerLists says, for each job worker of a node whose reads are stated, which variables to fetch.
func (t *translator) workerLists(n *source.Node, stated []model.Word) []model.WorkerList {
	var lists []model.WorkerList
	if len(t.copies[n]) == 0 {
		return nil
	}
	i := t.copies[n][0]
	for _, g := range i.guesses {
		if g.Client == 0 {
			continue
		}
		list := model.WorkerList{Job: g.Name}
		list.Variables, list.Caveat = t.fetched(i, stated)
		// In Flowable, the parameters that the task has are beside those of the list.
		for _, v := range i.local.list {
			if g.Client != source.FlowableWorker && handedAlways(v) && !slices.Contains(list.Variables, v.name) {
				list.Variables = append(list.Variables, v.name)
			}
		}
		clients[g.Client](&list)
		lists = append(lists, list)
	}
	return lists
}

// fetched gives the variables that hold what is read. Engines filter by whole variables, so a record
// of which only some fields may be read is left out.
func (t *translator) fetched(i *instance, stated []model.Word) (variables []string, caveat string) {
	variables = []string{}
	add := func(name string) {
		if name != "" && !slices.Contains(variables, name) {
			variables = append(variables, name)
		}
	}
	var parts documents
	reads := t.narrowed(i.Reads, stated)
	for _, d := range reads {
		switch record := cmp.Or(t.of[d].record, t.of[d]); {
		case len(without(t.withFields(record), reads)) > 0:
			parts = append(parts, d)
		case record.conjured:
			add(i.variableOf(d))
		case record.section != "pools":
			add(t.spelling(&record.Document))
		}
	}
	for _, word := range stated {
		if t.isUnset(word) {
			add(rootOfWord(word))
		}
	}
	if len(parts) > 0 {
		caveat = "The list leaves out " + inWords(parts) + ", since fetching a record gives all of its fields. " +
			"Hand over each in an input mapping."
	}
	return variables, caveat
}

// variableOf gives the name of the unlabelled variable in reach that a document stands for, or "".
func (i *instance) variableOf(d *condition.Document) string {
	for s := i.local; s != nil; s = s.outer {
		if k := slices.IndexFunc(s.list, func(v *variable) bool { return v.document == d }); k >= 0 {
			return s.list[k].name
		}
	}
	return ""
}

// spelling gives a document's name as the diagram's code writes it.
func (t *translator) spelling(d *condition.Document) string {
	if t.spellings == nil {
		t.spellings = map[*condition.Document]string{}
		for _, name := range slices.Backward(t.names.Heard()) {
			root, _, _ := strings.Cut(name, ".")
			if found := t.names.Find(root); len(found) > 0 && t.names.Labelled(root) {
				t.spellings[found[0]] = root
			}
		}
	}
	if name, ok := t.spellings[d]; ok {
		return name
	}
	return d.Name
}

// noVariable is fetched where an empty list would fetch all.
const noVariable = "flowcertNoVariable"

var clients = map[source.Client]func(*model.WorkerList){
	source.ZeebeWorker: func(w *model.WorkerList) {
		names := w.Variables
		if len(names) == 0 {
			names = []string{noVariable}
			w.Caveat = strings.TrimSpace("An empty list fetches every variable, so this one names a variable that does not exist. " + w.Caveat)
		}
		w.Engine, w.Settings = "Camunda 8", []model.ClientSetting{
			{Client: "REST and gRPC", Text: `"fetchVariable": [` + quotedList(names) + "]"},
			{Client: "Java", Text: ".fetchVariables(" + quotedList(names) + ")"},
			{Client: "Spring, in a method that takes no ActivatedJob", Text: "@JobWorker(fetchVariables = {" + quotedList(names) + "})"},
		}
	},
	source.ExternalTask: func(w *model.WorkerList) {
		w.Engine, w.Settings = "Camunda 7 or Operaton", []model.ClientSetting{
			{Client: "REST, in the topic of fetchAndLock", Text: `"variables": [` + quotedList(w.Variables) + "]"},
			{Client: "Java", Text: ".variables(" + quotedList(w.Variables) + ")"},
		}
	},
	// Flowable's client takes no list: the task says what its jobs hold.
	source.FlowableWorker: func(w *model.WorkerList) {
		setting := model.ClientSetting{Client: "On the task", Text: `flowable:doNotIncludeVariables="true"`}
		if len(w.Variables) > 0 {
			setting = model.ClientSetting{Client: "In the task's extension elements"}
		}
		for _, name := range w.Variables {
			setting.Text += fmt.Sprintf(`<flowable:externalWorkerInParameter source="%s" target="%[1]s"/>`, html.EscapeString(name))
		}
		w.Engine, w.Settings = "Flowable", []model.ClientSetting{setting}
	},
}

// quotedList writes strings as JSON and Java both read them.
func quotedList(names []string) string {
	quoted := make([]string, len(names))
	for k, name := range names {
		text, _ := json.Marshal(name) // a string cannot fail
		quoted[k] = string(text)
	}
	return strings.Join(quoted, ", ")
}
