package translate

import (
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
	for _, g := range t.copies[n][0].guesses {
		if g.Client == 0 {
			continue
		}
		variables, caveat := t.fetched(t.narrowed(n.Reads, stated))
		list := model.WorkerList{Job: g.Name, Variables: variables, Caveat: caveat}
		clients[g.Client](&list)
		lists = append(lists, list)
	}
	return lists
}

// fetched gives the variables that hold the documents. Engines filter by whole variables, so a record
// of which only some fields may be read is left out.
func (t *translator) fetched(reads documents) (variables []string, caveat string) {
	variables = []string{}
	var parts documents
	for _, d := range reads {
		switch record := t.of[d].record; {
		case record == nil && len(without(t.withFields(t.of[d]), reads)) == 0:
			variables = append(variables, t.spelling(d))
		case record == nil || len(without(t.withFields(record), reads)) > 0:
			parts = append(parts, d)
		}
	}
	if len(parts) > 0 {
		caveat = "The list leaves out " + inWords(parts) + ", since fetching a record gives all of its fields. " +
			"Copy each to a variable of its own in an input mapping."
	}
	return variables, caveat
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
