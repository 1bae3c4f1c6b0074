package judge

import (
	"cmp"
	"encoding/xml"
	"fmt"
	"maps"
	"slices"
	"strings"

	"go.yaml.in/yaml/v3"
)

// Case is a deployment with its policy. The policy has the domains Low and High, and names elements by
// their identifiers.
type Case struct {
	// Main names the file whose first process is started.
	Main   string
	Files  map[string]string
	Policy string
}

// cast is who does what: all that the judge takes from the policy and from the drawn data.
type cast struct {
	process   string
	roles     map[string]role
	variables map[string]label
	// messages has the names that the outside world sends: those that are fixed text.
	messages map[string]bool
}

type role struct {
	high          bool
	reads, writes []string
	// mayFail says that an error event is on its boundary.
	mayFail bool
}

type label struct {
	Domain        string
	Reads, Writes []string
}

func (l *label) UnmarshalYAML(n *yaml.Node) error {
	if n.Kind == yaml.ScalarNode {
		return n.Decode(&l.Domain)
	}
	type fields label
	return n.Decode((*fields)(l))
}

type element struct {
	XMLName  xml.Name
	ID       string    `xml:"id,attr"`
	Name     string    `xml:"name,attr"`
	Process  string    `xml:"processRef,attr"`
	Host     string    `xml:"attachedToRef,attr"`
	Error    *struct{} `xml:"errorEventDefinition"`
	Inputs   []string  `xml:"dataInputAssociation>sourceRef"`
	Outputs  []string  `xml:"dataOutputAssociation>targetRef"`
	Children []element `xml:",any"`
}

func newCast(c Case) (*cast, error) {
	var policy struct{ Pools, Activities, Documents, Variables map[string]label }
	if err := yaml.Unmarshal([]byte(c.Policy), &policy); err != nil {
		return nil, err
	}
	result := &cast{roles: map[string]role{}, variables: map[string]label{}, messages: map[string]bool{}}
	maps.Copy(result.variables, policy.Documents)
	maps.Copy(result.variables, policy.Variables)
	objects, pools, failing := map[string]string{}, map[string]string{}, map[string]bool{}
	var visit func(e element, domain string)
	visit = func(e element, domain string) {
		said := policy.Activities[e.ID]
		domain = cmp.Or(said.Domain, policy.Pools[e.ID].Domain, pools[e.ID], domain)
		result.roles[e.ID] = role{high: domain == "High", reads: slices.Concat(e.Inputs, said.Reads), writes: slices.Concat(e.Outputs, said.Writes)}
		switch e.XMLName.Local {
		case "participant":
			pools[e.Process] = domain
		case "process":
			result.process = cmp.Or(result.process, e.ID)
		case "dataObject":
			objects[e.ID] = e.Name
		case "message":
			result.messages[e.Name] = !strings.Contains(e.Name, "{")
		case "boundaryEvent":
			failing[e.Host] = failing[e.Host] || e.Error != nil
		}
		for _, child := range e.Children {
			visit(child, domain)
		}
	}
	for _, name := range append([]string{c.Main}, slices.Sorted(maps.Keys(c.Files))...) {
		var root element
		if !strings.HasSuffix(name, ".bpmn") {
			continue
		} else if err := xml.Unmarshal([]byte(c.Files[name]), &root); err != nil {
			return nil, fmt.Errorf("%s: %w", name, err)
		}
		visit(root, "")
	}
	for id, r := range result.roles {
		for _, names := range [][]string{r.reads, r.writes} {
			for k, name := range names {
				names[k] = cmp.Or(objects[name], name)
			}
		}
		r.mayFail = failing[id]
		result.roles[id] = r
	}
	return result, nil
}
