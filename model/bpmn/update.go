package bpmn

import (
	"flowcert/model/bpmn/internal/project"
	"flowcert/model/bpmn/internal/source"
	"flowcert/model/bpmn/internal/translate"
)

// UpdatePolicy adds to a policy file a comment for each element of the diagram that it does not
// mention, and counts them. Every line of the file is kept. The error is a [model.Errors].
func UpdatePolicy(diagram, policyFile File) (updated []byte, added int, err error) {
	drawn, err := project.ReadDiagram(diagram.Name, diagram.Data)
	if err != nil {
		return nil, 0, err
	}
	return updatePolicy(drawn, policyFile)
}

func updatePolicy(drawn *source.Diagram, policyFile File) (updated []byte, added int, err error) {
	draft, err := translate.Draft(drawn)
	if err != nil {
		return nil, 0, err
	}
	return draft.Update(policyFile.Name, policyFile.Data, source.Fold)
}
