// Package bpmn translates a BPMN 2.0 diagram or a project, and its policy file, to a workflow.
// docs/bpmn.md gives the meaning of each element.
package bpmn

import (
	"bytes"
	"errors"
	"strings"

	"flowcert/model"
	"flowcert/model/bpmn/internal/policy"
	"flowcert/model/bpmn/internal/project"
	"flowcert/model/bpmn/internal/source"
	"flowcert/model/bpmn/internal/translate"
)

// File is the content of a file. Its name appears in positions only.
type File struct {
	Name string
	Data []byte
}

// Translation is a diagram as a workflow. Positions point at the diagram's elements, and the
// assumptions say what the diagram left open.
type Translation struct {
	Spec     *model.Spec
	Workflow *model.Workflow
	Layout   *Layout
}

// Translate labels a diagram by a policy and compiles it. The error is a [model.Errors].
func Translate(diagram, policyFile File) (*Translation, error) {
	drawn, err := project.ReadDiagram(diagram.Name, diagram.Data)
	return translateDiagram(drawn, err, policyFile)
}

// translateDiagram gives the faults of the policy with those of the diagram, if that has any.
func translateDiagram(drawn *source.Diagram, diagramErr error, policyFile File) (*Translation, error) {
	rules, policyErr := policy.Read(policyFile.Name, policyFile.Data)
	if diagramErr != nil || policyErr != nil {
		first, _ := errors.AsType[model.Errors](diagramErr)
		second, _ := errors.AsType[model.Errors](policyErr)
		return nil, append(first, second...)
	}
	result, err := translate.Translate(drawn, rules)
	if err != nil {
		return nil, err
	}
	workflow, err := model.Compile(result.Spec)
	if err != nil {
		return nil, err
	}
	return &Translation{Spec: result.Spec, Workflow: workflow, Layout: newLayout(drawn, result)}, nil
}

// DraftPolicy writes a policy file that lists the diagram's elements and puts them in one domain,
// except for those that the diagram labels itself. The error is a [model.Errors].
func DraftPolicy(diagram File) ([]byte, error) {
	drawn, err := project.ReadDiagram(diagram.Name, diagram.Data)
	if err != nil {
		return nil, err
	}
	return draftPolicy(drawn)
}

func draftPolicy(drawn *source.Diagram) ([]byte, error) {
	draft, err := translate.Draft(drawn)
	if err != nil {
		return nil, err
	}
	return draft.Bytes(), nil
}

// IsXML reports whether a file begins as XML does, in UTF-8 or UTF-16. No workflow file does.
func IsXML(data []byte) bool {
	const lead = "\x00\t\n\r \xef\xbb\xbf\xfe\xff" // spaces, byte-order marks and the zeros of UTF-16
	for len(data) > 0 && strings.IndexByte(lead, data[0]) >= 0 {
		data = data[1:]
	}
	return bytes.HasPrefix(data, []byte("<")) && !bytes.HasPrefix(data, []byte("<<"))
}
