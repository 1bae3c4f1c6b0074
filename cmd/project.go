package cmd

import (
	"archive/zip"
	"io/fs"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"flowcert/export/certificate"
	"flowcert/model/bpmn"
)

// drawing is what a policy labels: a project, or a lone diagram.
type drawing interface {
	Translate(policy bpmn.File) (*bpmn.Translation, error)
	DraftPolicy() ([]byte, error)
	UpdatePolicy(policy bpmn.File) (updated []byte, added int, err error)
}

type loneDiagram struct{ file bpmn.File }

func (d loneDiagram) Translate(policy bpmn.File) (*bpmn.Translation, error) {
	return bpmn.Translate(d.file, policy)
}

func (d loneDiagram) DraftPolicy() ([]byte, error) { return bpmn.DraftPolicy(d.file) }

func (d loneDiagram) UpdatePolicy(policy bpmn.File) ([]byte, int, error) {
	return bpmn.UpdatePolicy(d.file, policy)
}

func (in *input) drawing() drawing {
	if in.Project != nil {
		return in.Project
	}
	return loneDiagram{in.Source.bpmnFile()}
}

// files lists all that was read.
func (in *input) files() []sourceFile {
	files := []sourceFile{in.Source}
	if in.Project != nil {
		files = nil
		for _, file := range in.Project.Files {
			files = append(files, sourceFile{filepath.Join(in.Project.Root, file.Name), file.Data})
		}
	}
	if in.Policy.Path != "" {
		files = append(files, in.Policy)
	}
	return files
}

// paths lists what no output may replace.
func (in *input) paths() []string {
	paths := []string{in.Source.Path}
	for _, file := range in.files() {
		paths = append(paths, file.Path)
	}
	return paths
}

// isContainer tells a folder or a zip file from a workflow or a diagram. A pipe is left unread.
func isContainer(path string) bool {
	info, err := os.Stat(path)
	if err == nil && info.IsDir() || slices.Contains([]string{".zip", ".bar"}, strings.ToLower(filepath.Ext(path))) {
		return true
	}
	if err != nil || !info.Mode().IsRegular() {
		return false
	}
	const zipMagic = "PK\x03\x04"
	start, _ := readAtMost(path, int64(len(zipMagic))) // whoever reads it next gives the error
	return string(start) == zipMagic
}

// holdsCertificate reports whether a folder or zip file has the marks of a certificate or its archive.
func holdsCertificate(path string) bool {
	files := os.DirFS(path)
	if archive, _ := zip.OpenReader(path); archive != nil {
		defer func() { _ = archive.Close() }()
		files = archive
		if bags, _ := fs.Glob(files, "*/bagit.txt"); len(bags) > 0 {
			return true
		}
	}
	return slices.ContainsFunc([]string{certificate.RecordFile, "bagit.txt", "source/policy.yaml", "source/workflow.yaml"}, func(mark string) bool {
		_, err := fs.Stat(files, mark)
		return err == nil
	})
}
