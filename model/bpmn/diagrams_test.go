package bpmn_test

import (
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"flowcert/certify"
	"flowcert/model/bpmn"
)

// eachDiagram runs a test on each diagram that is filed under the verdict, with its policy.
func eachDiagram(t *testing.T, folder string, test func(t *testing.T, diagram, policy bpmn.File)) {
	paths, err := filepath.Glob(filepath.Join("testdata", "diagrams", folder, "*.bpmn"))
	require.NoError(t, err)
	require.NotEmpty(t, paths)
	read := func(t *testing.T, path string) bpmn.File {
		data, err := os.ReadFile(path)
		require.NoError(t, err)
		return bpmn.File{Name: path, Data: data}
	}
	for _, path := range paths {
		stem := strings.TrimSuffix(path, ".bpmn")
		t.Run(filepath.Base(stem), func(t *testing.T) { test(t, read(t, path), read(t, stem+".policy.yaml")) })
	}
}

func TestTheSecureDiagramsAreSecure(t *testing.T) {
	eachDiagram(t, "secure", func(t *testing.T, diagram, policy bpmn.File) {
		assert.Empty(t, findings(translate(t, diagram, policy)))
	})
}

func TestTheOtherDiagramsAreNot(t *testing.T) {
	eachDiagram(t, "not-secure", func(t *testing.T, diagram, policy bpmn.File) {
		if strings.Contains(diagram.Name, "undeclared-prefix") {
			_, err := bpmn.Translate(diagram, policy)
			require.ErrorContains(t, err, "userTask")
			return
		}
		assert.NotEqual(t, certify.Secure, verdict(translate(t, diagram, policy)))
	})
}

// findings says in words why a translation is not secure.
func findings(translation *bpmn.Translation) []string {
	var messages []string
	result := certify.Check(translation.Workflow, certify.Options{})
	for _, f := range result.Findings {
		messages = append(messages, f.Message)
	}
	if result.Verdict == certify.Secure {
		return nil
	}
	return append(messages, string(result.Verdict))
}
