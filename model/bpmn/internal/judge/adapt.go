package judge

import (
	"fmt"
	"maps"
	"regexp"
	"slices"
	"strings"
)

// EnginesFor gives the engines that a diagram is written for, by its namespaces and its expressions.
func EnginesFor(diagram string) []Engine {
	uses := func(text string) bool { return strings.Contains(diagram, text) }
	switch {
	case uses("zeebe:"), feel.MatchString(diagram):
		return nil
	case uses("camunda.org/schema/1.0"), uses("operaton.org/schema"):
		return []Engine{Operaton}
	case uses("flowable.org/bpmn"), uses("activiti.org/bpmn"):
		return []Engine{Flowable}
	case uses("spiffworkflow.org"):
		return []Engine{Spiff}
	case uses("${"), uses(`"groovy"`):
		return []Engine{Operaton, Flowable}
	}
	return []Engine{Operaton, Flowable, Spiff}
}

var (
	feel        = regexp.MustCompile(`="=|Expression[^>]*>=`)
	drawnData   = regexp.MustCompile(`(?s)<dataObject [^>]*/>|<property [^>]*/>|<data(In|Out)putAssociation>.*?</data(In|Out)putAssociation>`)
	bareService = regexp.MustCompile(`<(?:service|send)Task (id="\w+")(?:/>|></(?:service|send)Task>)`)
	ownHandler  = regexp.MustCompile(`(<flowable:collection flowable:class=)"[^"]*"`)
	callee      = regexp.MustCompile(`calledElement="(\w+)"`)
	member      = regexp.MustCompile(`\$\{(\w+)\.(\w+)\}`)
	imported    = regexp.MustCompile(`<import [^>]*/>`)

	worker = map[Engine]string{
		Operaton: `<serviceTask $1 xmlns:w="http://camunda.org/schema/1.0/bpmn" w:type="external" w:topic="work"/>`,
		Flowable: `<serviceTask $1 xmlns:w="http://flowable.org/bpmn" w:type="external-worker" w:topic="work"/>`,
		Spiff: `<serviceTask $1 xmlns:w="http://spiffworkflow.org/bpmn/schema/1.0/core"><extensionElements>` +
			`<w:serviceTaskOperator id="work"/></extensionElements></serviceTask>`,
	}
)

// widePairs cross the larger thresholds of diagrams that people wrote.
var widePairs = [][2]World{{{Secret: 3, Public: 30}, {Secret: 900, Public: 30}}, {{Secret: 3, Public: 2}, {Secret: 900, Public: 2}}}

const standIn = `<process id="%s" isExecutable="true"><startEvent id="%[1]s_start"/></process></definitions>`

// CompareSketch is [Driver.Compare] for a diagram that lacks what an engine needs. Drawn data is left
// to the cast, a service with no implementation becomes a worker, and a missing callee or collection
// handler gets a stand-in. A variable whose member is used holds a record.
// SpiffWorkflow keeps the identifiers Start and End for itself.
func (d *Driver) CompareSketch(engine Engine, c Case) (Comparison, error) {
	who, err := newCast(c)
	if err != nil {
		return Comparison{}, err
	}
	for _, used := range member.FindAllStringSubmatch(c.Files[c.Main], -1) {
		who.makeRecord(used[1], used[2])
	}
	files := maps.Clone(c.Files)
	all := strings.Join(slices.Collect(maps.Values(files)), "")
	for name, text := range files {
		if !strings.HasSuffix(name, ".bpmn") {
			continue
		}
		text = imported.ReplaceAllString(drawnData.ReplaceAllString(text, ""), "")
		text = bareService.ReplaceAllString(text, worker[engine])
		text = ownHandler.ReplaceAllString(text, `$1"Setup$$Count"`)
		if engine == Spiff {
			text = strings.NewReplacer(`"Start"`, `"Begin"`, `"End"`, `"Finish"`).Replace(text)
		}
		for _, call := range callee.FindAllStringSubmatch(text, -1) {
			if !strings.Contains(all+text, `<process id="`+call[1]+`"`) {
				text = strings.Replace(text, "</definitions>", fmt.Sprintf(standIn, call[1]), 1)
			}
		}
		files[name] = text
	}
	return d.compare(who, files, slices.Concat(digitPairs, widePairs))
}

// makeRecord puts a variable's value into one of its members, unless the policy names that member.
func (c *cast) makeRecord(name, member string) {
	path := name + "." + member
	label, whole := c.variables[name]
	if _, named := c.variables[path]; !whole || named {
		return
	}
	delete(c.variables, name)
	c.variables[path] = label
	for _, r := range c.roles {
		if k := slices.Index(r.writes, name); k >= 0 {
			r.writes[k] = path
		}
	}
}
