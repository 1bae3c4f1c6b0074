package bpmn

import (
	"flowcert/model"
	"flowcert/model/bpmn/internal/bundle"
	"flowcert/model/bpmn/internal/project"
	"flowcert/model/bpmn/internal/source"
)

// Project is diagrams with the forms, decision tables and scripts that they use.
type Project struct {
	// Root is put before the names of the files in positions.
	Root string
	// Files has just what is read. The names are relative paths with slashes.
	Files []File

	// found says what became of each file of the folder or archive, if there was one.
	found []model.SourceFile
}

// OpenProject reads a folder, or a zip archive such as a .bar file. It leaves out the files and
// folders whose name or relative path one of the patterns matches, by [path.Match]. The error is a
// [model.Errors].
func OpenProject(path string, exclude ...string) (*Project, error) {
	files, err := bundle.Open(path, exclude)
	if err != nil {
		return nil, err
	}
	defer files.Close()
	read, err := project.Read(files)
	if err != nil {
		return nil, err
	}
	p := &Project{Root: path, found: read.Files}
	for _, file := range read.Used {
		data, err := files.Read(file)
		if err != nil {
			return nil, err
		}
		p.Files = append(p.Files, File{Name: file.Name, Data: data})
	}
	return p, nil
}

// Translate is as the function [Translate], for all processes of the project together.
func (p *Project) Translate(policyFile File) (*Translation, error) {
	drawn, files, err := p.read()
	translation, err := translateDiagram(drawn, err, policyFile)
	if err == nil {
		translation.Workflow.Reading.Files = files
	}
	return translation, err
}

// DraftPolicy is as the function [DraftPolicy], for all processes of the project together.
func (p *Project) DraftPolicy() ([]byte, error) {
	drawn, _, err := p.read()
	if err != nil {
		return nil, err
	}
	return draftPolicy(drawn)
}

// UpdatePolicy is as the function [UpdatePolicy], for all processes of the project together.
func (p *Project) UpdatePolicy(policyFile File) (updated []byte, added int, err error) {
	drawn, _, err := p.read()
	if err != nil {
		return nil, 0, err
	}
	return updatePolicy(drawn, policyFile)
}

// read goes by Files alone, so that a certificate which holds them is sure to read the same.
func (p *Project) read() (*source.Diagram, []model.SourceFile, error) {
	contents := map[string][]byte{}
	for _, file := range p.Files {
		contents[file.Name] = file.Data
	}
	read, err := project.Read(bundle.Of(p.Root, contents))
	switch {
	case err != nil:
		return nil, nil, err
	case p.found != nil:
		return read.Diagram, p.found, nil
	}
	return read.Diagram, read.Files, nil
}
