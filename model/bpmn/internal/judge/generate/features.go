package generate

import (
	"strings"

	"flowcert/model/bpmn/internal/judge"
)

type feature struct {
	name string
	// engines names those that have it; empty means all.
	engines string
	// nests says that it holds other features, and top that it belongs on a process's main path.
	nests, top bool
	add        func(*path)
}

func features() []feature {
	const java = "operaton flowable"
	return []feature{
		{name: "script", add: (*path).scriptTask},
		{name: "expression", engines: java, add: (*path).expressionTask},
		{name: "execution listener", engines: java, add: (*path).executionListener},
		{name: "task listener", engines: java, add: (*path).taskListener},
		{name: "flow listener", engines: java, add: (*path).flowListener},
		{name: "process listener", engines: java, nests: true, add: (*path).processListener},
		{name: "pre- and post-script", engines: "spiff", add: (*path).sideScript},
		{name: "mapping", engines: "operaton", add: (*path).mapping},
		{name: "worker", add: (*path).worker},
		{name: "request", engines: java, add: (*path).request},
		{name: "table", add: (*path).table},
		{name: "task text", add: (*path).taskText},
		{name: "fixed text", add: (*path).fixedText},
		{name: "form", engines: java, add: (*path).form},
		{name: "form file", engines: "operaton spiff", add: (*path).formFile},
		{name: "choice", nests: true, add: (*path).choice},
		{name: "write in a branch", add: (*path).writeInBranch},
		{name: "conditional flows", engines: java, nests: true, add: (*path).conditionalFlows},
		{name: "parallel", nests: true, add: (*path).parallel},
		{name: "loop", nests: true, add: (*path).loop},
		{name: "multi-instance", nests: true, add: (*path).multiInstance},
		{name: "sub-process", nests: true, add: (*path).subProcess},
		{name: "call", nests: true, add: (*path).call},
		{name: "computed callee", engines: java, nests: true, add: (*path).computedCallee},
		{name: "signal to a process", engines: java, nests: true, add: (*path).signalToProcess},
		{name: "signal with data", engines: "operaton spiff", top: true, add: (*path).signalWithData},
		{name: "error event", nests: true, add: (*path).errorEvent},
		{name: "error from code", engines: java, nests: true, add: (*path).errorFromCode},
		{name: "event sub-process", engines: java, nests: true, add: (*path).eventSubProcess},
		{name: "terminate", engines: java, nests: true, add: (*path).terminate},
		{name: "timer", nests: true, add: (*path).timer},
		{name: "message name", engines: java, nests: true, add: (*path).messageName},
	}
}

// Features names all that the diagrams for an engine are made of.
func Features(engine judge.Engine) []string {
	var names []string
	for _, f := range features() {
		if f.on(engine) {
			names = append(names, f.name)
		}
	}
	return names
}

func (f feature) on(engine judge.Engine) bool {
	return f.engines == "" || strings.Contains(f.engines, string(engine))
}
