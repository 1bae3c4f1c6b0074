package bpmn_test

import (
	"flag"
	"fmt"
	"maps"
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
	"go.yaml.in/yaml/v3"

	"flowcert/certify"
	"flowcert/export/prover/provertest"
	"flowcert/model/bpmn"
)

// dialectFile has small diagrams for one engine. Each that Leaks does so by the variable S, and is secure
// with a public one in its place. Those that are Secure are so with the secret.
type dialectFile struct {
	Namespaces    []string
	Leaks, Secure map[string]dialectCase
}

// dialectCase is steps that run in a row, after salary and file (High) and notice (Low) are entered and before
// a Low task reads memo. Identifiers that begin with H are High, and with HT trusted. [A>B] is a flow.
type dialectCase struct {
	Steps                 []string
	Beside, Roots, Policy string
}

var (
	shortFlow = regexp.MustCompile(`\[(\w+)>(\w+)(?: if ([^\]]+))?\]`)
	shortTag  = regexp.MustCompile(`<(/?)ext>`)
	someID    = regexp.MustCompile(`<(\w+) id="(\w+)"`)
	variableS = regexp.MustCompile(`\bS\b`)
)

func (c dialectCase) files(namespace, variable string) (diagram, policy bpmn.File) {
	body, path := node("startEvent Begin")+node("userTask HEnter", writes("salary"), writes("file"))+node("userTask File", writes("notice")), "Begin>HEnter>File"
	for _, step := range c.Steps {
		body, path = body+step, path+">"+someID.FindStringSubmatch(step)[2]
	}
	body += node("userTask Show", reads("memo")) + flows(path+">Show") + c.Beside
	for _, name := range []string{"salary", "notice", "memo", "file"} {
		body += node("dataObject " + name + ` name="` + name + `"`)
	}
	text := shortFlow.ReplaceAllStringFunc(node(`process P isExecutable="true"`, body)+c.Roots, func(flow string) string {
		parts := shortFlow.FindStringSubmatch(flow)
		return when(parts[1], parts[2], parts[3])
	})
	text = variableS.ReplaceAllString(shortTag.ReplaceAllString(text, "<${1}extensionElements>"), variable)
	labels := map[bool]string{}
	for _, match := range someID.FindAllStringSubmatch(text, -1) {
		switch tag, id := match[1], match[2]; {
		case strings.HasPrefix(id, "HT"):
			labels[false] += "  " + id + ": {domain: High, trusted: true}\n"
		case strings.Contains(c.Policy, " "+id+":"):
		case id[0] == 'H':
			labels[tag == "process"] += "  " + id + ": High\n"
		case tag == "process":
			labels[true] += "  " + id + ": Low\n"
		}
	}
	return bpmn.File{Name: "case.bpmn", Data: fmt.Appendf(nil, `<definitions xmlns="http://www.omg.org/spec/BPMN/20100524/MODEL" xmlns:v=%q>%s</definitions>`, namespace, text)},
		bpmn.File{Name: "case.yaml", Data: fmt.Appendf(nil, `format: 1
domains: {Low: [High], High: []}
users: {clerk: {clearance: Low}, officer: {clearance: High}, chief: {clearance: High, trusted: true}}
documents: {salary: High, file: High, notice: Low, memo: Low}
pools:
%sactivities:
%s%s`, labels[true], labels[false], c.Policy)}
}

func dialectFiles(t *testing.T) map[string]dialectFile {
	t.Helper()
	paths, err := filepath.Glob(filepath.Join("testdata", "dialects", "*.yaml"))
	require.NoError(t, err)
	require.Len(t, paths, 5)
	files := map[string]dialectFile{}
	for _, path := range paths {
		data, err := os.ReadFile(path)
		require.NoError(t, err)
		var file dialectFile
		require.NoError(t, yaml.Unmarshal(data, &file), path)
		files[strings.TrimSuffix(filepath.Base(path), ".yaml")] = file
	}
	return files
}

func TestEachDialectIsReadAsItsEngineRunsIt(t *testing.T) {
	for engine, file := range dialectFiles(t) {
		for _, namespace := range file.Namespaces {
			read := func(t *testing.T, c dialectCase, variable string) *bpmn.Translation {
				diagram, policy := c.files(namespace, variable)
				return translate(t, diagram, policy)
			}
			for name, c := range file.Leaks {
				t.Run(engine+"/"+name, func(t *testing.T) {
					assert.NotEqual(t, certify.Secure, verdict(read(t, c, "salary")))
					if variableS.MatchString(fmt.Sprint(c)) {
						assert.Empty(t, findings(read(t, c, "notice")), "with a public variable")
					}
				})
			}
			for name, c := range file.Secure {
				t.Run(engine+"/"+name, func(t *testing.T) { assert.Empty(t, findings(read(t, c, "salary"))) })
			}
		}
	}
}

func TestIsabelleAcceptsTheSecureDiagrams(t *testing.T) {
	provertest.Require(t)
	var all []certified
	eachDiagram(t, "secure", func(t *testing.T, diagram, policy bpmn.File) { all = append(all, judged(t, diagram, policy)) })
	files := dialectFiles(t)
	for _, engine := range slices.Sorted(maps.Keys(files)) {
		for k, name := range slices.Sorted(maps.Keys(files[engine].Secure)) {
			if k%*everySecure == 0 {
				diagram, policy := files[engine].Secure[name].files(files[engine].Namespaces[0], "salary")
				diagram.Name = engine + "/" + name
				all = append(all, judged(t, diagram, policy))
			}
		}
	}
	assertAccepted(t, all)
}

var everySecure = flag.Int("every-secure", 20, "Isabelle checks one in so many of the dialects' secure diagrams")
