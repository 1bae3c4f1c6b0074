package bpmn_test

import (
	"fmt"
	"regexp"
	"strings"
	"testing"

	"github.com/stretchr/testify/require"

	"flowcert/certify"
	"flowcert/model"
	"flowcert/model/bpmn"
)

// sketch is a small diagram. Nodes and pools whose identifiers begin with H are in the domain High,
// and those with L in Low. It has the documents Secret (High) and Open (Low).
type sketch struct {
	process string // the content of the process
	beside  string // what stands beside the process
	// activities has further entries of that section of the policy, and policy further sections.
	activities, policy string
}

const header = `<definitions xmlns="http://www.omg.org/spec/BPMN/20100524/MODEL" xmlns:x="urn:vendor" xmlns:di="urn:di">`

func (s sketch) diagram() bpmn.File {
	text := header + s.beside + `<process id="Process"><dataObject id="Secret" name="Secret"/><dataObject id="Open" name="Open"/>` +
		s.process + `</process></definitions>`
	return bpmn.File{Name: "sketch.bpmn", Data: []byte(strings.ReplaceAll(text, "><", ">\n<"))}
}

var labelledByID = regexp.MustCompile(`<(\w+) id="([HL]\w*)"`)

func (s sketch) labels(secretDomain string) bpmn.File {
	sections := map[bool]string{false: s.activities}
	for _, match := range labelledByID.FindAllStringSubmatch(s.beside+s.process, -1) {
		if entry := "  " + match[2] + ": "; !strings.Contains(sections[false], entry) {
			sections[match[1] == "participant"] += entry + map[byte]string{'H': "High", 'L': "Low"}[match[2][0]] + "\n"
		}
	}
	return bpmn.File{Name: "policy.yaml", Data: fmt.Appendf(nil, `format: 1
domains: {Low: [High], High: []}
users: {clerk: {clearance: Low}, officer: {clearance: High, trusted: true}}
documents: {Secret: %s, Open: Low}
pools:
%sactivities:
%s%s`, secretDomain, sections[true], sections[false], s.policy)}
}

func (s sketch) translate(t testing.TB) *bpmn.Translation {
	t.Helper()
	return translate(t, s.diagram(), s.labels("High"))
}

func translate(t testing.TB, diagram, policy bpmn.File) *bpmn.Translation {
	t.Helper()
	translation, err := bpmn.Translate(diagram, policy)
	require.NoError(t, err)
	assertWhole(t, diagram.Name, translation)
	return translation
}

func verdict(translation *bpmn.Translation) certify.Verdict {
	return certify.Check(translation.Workflow, certify.Options{}).Verdict
}

// node writes an element. Its head is the tag, the identifier and any further attributes.
func node(head string, content ...string) string {
	tag, rest, _ := strings.Cut(head, " ")
	id, attributes, _ := strings.Cut(rest, " ")
	return fmt.Sprintf(`<%s id="%s" %s>%s</%s>`, tag, id, attributes, strings.Join(content, ""), tag)
}

func tasks(ids ...string) string {
	var text strings.Builder
	for _, id := range ids {
		text.WriteString(node("task " + id))
	}
	return text.String()
}

func reads(document string) string {
	return "<dataInputAssociation><sourceRef>" + document + "</sourceRef></dataInputAssociation>"
}

func writes(document string) string {
	return "<dataOutputAssociation><targetRef>" + document + "</targetRef></dataOutputAssociation>"
}

// flows writes the sequence flows of paths such as "A>B>C A>D".
func flows(paths string) string {
	var text strings.Builder
	for path := range strings.FieldsSeq(paths) {
		ids := strings.Split(path, ">")
		for k, to := range ids[1:] {
			text.WriteString(when(ids[k], to, ""))
		}
	}
	return text.String()
}

func when(from, to, condition string) string {
	if condition != "" {
		condition = "<conditionExpression><![CDATA[" + condition + "]]></conditionExpression>"
	}
	return fmt.Sprintf(`<sequenceFlow id="to_%s_%s" sourceRef="%[1]s" targetRef="%[2]s">%s</sequenceFlow>`, from, to, condition)
}

func message(from, to string) string {
	return fmt.Sprintf(`<messageFlow id="message_%s_%s" sourceRef="%[1]s" targetRef="%[2]s"/>`, from, to)
}

func collaboration(content ...string) string { return node("collaboration collaboration", content...) }

func trigger(kind string) string { return "<" + kind + "EventDefinition/>" }

func conditional(text string) string {
	return "<conditionalEventDefinition><condition>" + text + "</condition></conditionalEventDefinition>"
}

func extensions(content string) string {
	return "<extensionElements>" + content + "</extensionElements>"
}

func property(key, value string) string {
	return extensions(`<x:properties><x:property name="flowcert:` + key + `" value="` + value + `"/></x:properties>`)
}

func activity(t testing.TB, w *model.Workflow, id string) *model.Activity {
	t.Helper()
	for k := range w.Activities {
		if w.Activities[k].ID == id {
			return &w.Activities[k]
		}
	}
	require.Failf(t, "missing activity", "there is no %q", id)
	return nil
}

func documentNames(w *model.Workflow, ids []model.DocumentID) []string {
	names := []string{}
	for _, id := range ids {
		names = append(names, w.Documents[id].Name)
	}
	return names
}

func assumptions(w *model.Workflow) string {
	var texts []string
	for _, assumption := range w.Assumptions {
		texts = append(texts, assumption.Text)
	}
	return strings.Join(texts, "\n")
}

// examine writes the secret, and decide then goes to Ha or Hb by it.
var (
	examine = node("task Hexamine", writes("Secret"))
	decide  = examine + node("exclusiveGateway Hdecide") + tasks("Ha", "Hb") + flows("Hexamine>Hdecide>Ha Hdecide>Hb")
)
