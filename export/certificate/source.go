package certificate

import (
	"flowcert/model"
	"flowcert/model/bpmn"
	"flowcert/model/yamlfile"
)

// The names are fixed, so that a certificate does not depend on what its source was called.
const (
	workflowFile = "source/workflow.yaml"
	diagramFile  = "source/workflow.bpmn"
	policyFile   = "source/policy.yaml"
)

// Source is what a workflow was read from: a workflow file, or a BPMN file and its policy.
type Source struct {
	Workflow []byte
	// Policy is nil unless Workflow is a BPMN file.
	Policy []byte
}

// Read reads the source. The layout is nil for a workflow file.
func (s Source) Read() (*model.Workflow, *bpmn.Layout, error) {
	if s.Policy == nil {
		w, err := yamlfile.Read(workflowFile, s.Workflow)
		return w, nil, err
	}
	translation, err := bpmn.Translate(
		bpmn.File{Name: diagramFile, Data: s.Workflow}, bpmn.File{Name: policyFile, Data: s.Policy})
	if err != nil {
		return nil, nil, err
	}
	return translation.Workflow, translation.Layout, nil
}

func (s Source) files() Files {
	if s.Policy == nil {
		return Files{workflowFile: s.Workflow}
	}
	return Files{diagramFile: s.Workflow, policyFile: s.Policy}
}

// Paths says where a certificate stores the source: first the workflow, then its policy if it has one.
func (s Source) Paths() []string {
	if s.Policy == nil {
		return []string{workflowFile}
	}
	return []string{diagramFile, policyFile}
}

func sourceIn(files Files) Source {
	if diagram, ok := files[diagramFile]; ok {
		return Source{Workflow: diagram, Policy: append([]byte{}, files[policyFile]...)}
	}
	return Source{Workflow: files[workflowFile]}
}
