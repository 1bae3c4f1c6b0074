package certificate

import (
	"bytes"
	"maps"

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

// Source is what a workflow was read from: a workflow file, or a BPMN file or project and its policy.
type Source struct {
	Workflow []byte
	// Policy is nil for a workflow file.
	Policy []byte
	// Project, in place of Workflow, has the files of a project in the order of their names.
	Project []bpmn.File
}

// Read reads the source. The layout is nil for a workflow file.
func (s Source) Read() (*model.Workflow, *bpmn.Layout, error) {
	if s.Policy == nil {
		w, err := yamlfile.Read(workflowFile, s.Workflow)
		return w, nil, err
	}
	translate := func(policy bpmn.File) (*bpmn.Translation, error) {
		return bpmn.Translate(bpmn.File{Name: diagramFile, Data: s.Workflow}, policy)
	}
	if s.Project != nil {
		translate = (&bpmn.Project{Root: projectFolder, Files: s.Project}).Translate
	}
	translation, err := translate(bpmn.File{Name: policyFile, Data: s.Policy})
	if err != nil {
		return nil, nil, err
	}
	return translation.Workflow, translation.Layout, nil
}

func (s Source) files() Files {
	if s.Policy == nil {
		return Files{workflowFile: s.Workflow}
	}
	if s.Project != nil {
		files := projectFiles(s.Project)
		files[policyFile] = s.Policy
		return files
	}
	return Files{diagramFile: s.Workflow, policyFile: s.Policy}
}

// Paths says where a certificate stores the source: first the workflow, then its policy if it has one.
func (s Source) Paths() []string {
	if s.Policy == nil {
		return []string{workflowFile}
	}
	if s.Project != nil {
		return append(projectPaths(s.Project), policyFile)
	}
	return []string{diagramFile, policyFile}
}

// Equal reports whether two sources have the same files, byte for byte.
func (s Source) Equal(other Source) bool {
	return maps.EqualFunc(s.files(), other.files(), bytes.Equal)
}

func sourceIn(files Files) (Source, error) {
	policy := append([]byte{}, files[policyFile]...)
	if diagram, ok := files[diagramFile]; ok {
		return Source{Workflow: diagram, Policy: policy}, nil
	}
	if project, err := projectIn(files); project != nil || err != nil {
		return Source{Project: project, Policy: policy}, err
	}
	return Source{Workflow: files[workflowFile]}, nil
}
