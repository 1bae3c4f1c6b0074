package cmd

import (
	"errors"
	"fmt"
	"io"
	"io/fs"
	"os"
	"path/filepath"
	"strings"

	"github.com/spf13/cobra"

	"flowcert/model"
	"flowcert/model/bpmn"
	"flowcert/model/yamlfile"
)

// sourceFile is a file exactly as it was read.
type sourceFile struct {
	Path    string
	Content []byte
}

// input is a workflow with the files that it came from.
type input struct {
	Workflow *model.Workflow
	// Source has no content if it is a Project.
	Source  sourceFile
	Project *bpmn.Project
	// The rest is set only for a BPMN diagram or a project.
	Policy     sourceFile
	Translated *model.Spec
	Layout     *bpmn.Layout
}

// loader reads a command's FILE and --policy.
type loader struct {
	policyPath string
	exclude    []string
}

// newLoader gives the command its --policy and --exclude flags.
func newLoader(command *cobra.Command) *loader {
	l := &loader{}
	command.Flags().StringVar(&l.policyPath, "policy", "", "the `POLICY` file that labels a .bpmn diagram or a project")
	l.acceptExclude(command)
	return l
}

func (l *loader) acceptExclude(command *cobra.Command) {
	command.Flags().StringArrayVar(&l.exclude, "exclude", nil, "leave out the project's files and folders that match `PATTERN`")
}

// open reads FILE, and does not parse it unless it is a project.
func (l *loader) open(path string) (in *input, err error) {
	in = &input{Source: sourceFile{Path: path}}
	switch {
	case isContainer(path) && holdsCertificate(path):
		err = usageError{fmt.Errorf(`%q is a certificate, not a workflow or a project; "flowcert verify" checks it`, path)}
	case isContainer(path):
		in.Project, err = bpmn.OpenProject(path, l.exclude...)
	case len(l.exclude) > 0:
		err = usageError{fmt.Errorf("--exclude goes with a project's folder or archive, and %q is a file", path)}
	default:
		in.Source, err = readSource(path)
	}
	return in, err
}

func (l *loader) load(command *cobra.Command, path string) (*input, error) {
	return await(command, "Reading "+path, func() (*input, error) {
		in, err := l.open(path)
		if err != nil {
			return nil, err
		}
		if l.policyPath != "" {
			if in.Policy, err = readSource(l.policyPath); err != nil {
				return nil, err
			}
		}
		if err = parseWorkflow(in); err != nil {
			return nil, err
		}
		return in, nil
	})
}

// parseWorkflow fills in what the input's files say.
func parseWorkflow(in *input) (err error) {
	isDiagram := in.Project != nil || strings.EqualFold(filepath.Ext(in.Source.Path), ".bpmn") || bpmn.IsXML(in.Source.Content)
	switch {
	case !isDiagram && in.Policy.Path != "":
		return usageError{fmt.Errorf("--policy labels a .bpmn diagram, and %q is a workflow file with labels of its own", in.Source.Path)}
	case !isDiagram:
		in.Workflow, err = yamlfile.Read(in.Source.Path, in.Source.Content)
		return err
	case in.Policy.Path == "" && in.Project != nil:
		return usageError{fmt.Errorf(`the project %q needs --policy; "flowcert init" writes a policy file to fill in`, in.Source.Path)}
	case in.Policy.Path == "":
		return usageError{fmt.Errorf(`the diagram %q needs --policy; "flowcert init" writes a policy file to fill in`, in.Source.Path)}
	}
	translation, err := in.drawing().Translate(in.Policy.bpmnFile())
	if err != nil {
		return err
	}
	in.Workflow, in.Translated, in.Layout = translation.Workflow, translation.Spec, translation.Layout
	return nil
}

func (f sourceFile) bpmnFile() bpmn.File { return bpmn.File{Name: f.Path, Data: f.Content} }

// readSource reads a file, or a pipe, up to the size that the readers accept.
func readSource(path string) (sourceFile, error) {
	content, err := readAtMost(path, yamlfile.MaxFileSize+1)
	if pathError, ok := errors.AsType[*fs.PathError](err); ok {
		err = pathError.Err
	}
	if err == nil && len(content) > yamlfile.MaxFileSize {
		err = fmt.Errorf("it is larger than the limit of %d MiB", yamlfile.MaxFileSize>>20)
	}
	if err != nil {
		return sourceFile{}, fmt.Errorf("cannot read %q: %w", path, err)
	}
	return sourceFile{path, content}, nil
}

func readAtMost(path string, limit int64) ([]byte, error) {
	file, err := os.Open(path)
	if err != nil {
		return nil, err
	}
	defer func() { _ = file.Close() }()
	return io.ReadAll(io.LimitReader(file, limit))
}
