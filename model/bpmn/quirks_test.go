package bpmn_test

import (
	"bytes"
	"fmt"
	"regexp"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/charmap"
	"golang.org/x/text/encoding/simplifiedchinese"
	"golang.org/x/text/encoding/unicode"

	"flowcert/certify"
	"flowcert/model"
	"flowcert/model/bpmn"
)

func TestWaysOfSavingGiveOneWorkflow(t *testing.T) {
	s := sketch{process: node(`task H name="Prüfen für 5 €"`, writes("Secret")) + tasks("L") + flows("H>L")}
	plain, want := string(s.diagram().Data), asJSON(t, s.translate(t).Workflow)
	declare := func(name string) string { return `<?xml version="1.0" encoding="` + name + `"?>` + plain }
	encode := func(e encoding.Encoding, text string) string {
		encoded, err := e.NewEncoder().String(text)
		require.NoError(t, err)
		return encoded
	}
	prefixed := regexp.MustCompile(`<(/?)(\w)`).ReplaceAllString(plain, "<${1}b:$2")
	for name, text := range map[string]string{
		"byte-order mark":       "\ufeff" + declare("UTF-8"),
		"windows-1252":          encode(charmap.Windows1252, declare("windows-1252")),
		"ISO-8859-1":            encode(charmap.Windows1252, declare("ISO-8859-1")),
		"ISO-8859-15":           encode(charmap.ISO8859_15, declare("iso-8859-15")),
		"GB18030":               encode(simplifiedchinese.GB18030, declare("GB18030")),
		"tags with capitals":    strings.NewReplacer("task", "Task", "dataOutputA", "DataOutputA").Replace(plain),
		"UTF-8 declared Latin":  declare("ISO-8859-1"),
		"UTF-16":                encode(unicode.UTF16(unicode.LittleEndian, unicode.UseBOM), declare("UTF-16")),
		"UTF-16 without a mark": encode(unicode.UTF16(unicode.BigEndian, unicode.IgnoreBOM), declare("UTF-16")),
		"XML 1.1":               "\n" + `<?xml version="1.1"?>` + plain,
		"carriage returns":      strings.ReplaceAll(plain, "\n", "\r"),
		"decomposed accents":    strings.ReplaceAll(plain, "ü", "u\u0308"),
		"broken name":           strings.Replace(plain, "n f", "n &#10; f", 1),
		"prefix":                strings.Replace(prefixed, "xmlns=", "xmlns:b=", 1),
		"prefix and default":    strings.Replace(strings.ReplaceAll(plain, "sequenceFlow", "b:sequenceFlow"), "xmlns=", `xmlns:b="http://www.omg.org/spec/BPMN/20100524/MODEL" xmlns=`, 1),
		"prefixed references":   strings.NewReplacer(`Ref="`, `Ref="tns:`, "Ref>S", "Ref> tns:S").Replace(plain),
		"external DTD":          `<!DOCTYPE definitions SYSTEM "absent.dtd">` + plain,
	} {
		diagram := bpmn.File{Name: "saved.bpmn", Data: []byte(text)}
		assert.True(t, bpmn.IsXML(diagram.Data), name)
		assert.JSONEq(t, want, asJSON(t, translate(t, diagram, s.labels("High")).Workflow), name)
	}
	w := translate(t, bpmn.File{Data: []byte(encode(charmap.Windows1252, declare("UTF-8")))}, s.labels("High")).Workflow
	assert.Equal(t, "Prüfen für 5 €", activity(t, w, "H").Name)
	assert.Contains(t, assumptions(w), "read as windows-1252")
}

func TestFormsOfDataAssociation(t *testing.T) {
	input := func(source, target string) string {
		return node("task H", `<property id="placeholder"/><ioSpecification><dataInput id="input" name="Other"/></ioSpecification>`,
			"<dataInputAssociation><sourceRef>"+source+"</sourceRef>"+target+"</dataInputAssociation>")
	}
	for name, process := range map[string]string{
		"to a placeholder":         input("Secret", "<targetRef>placeholder</targetRef>"),
		"to an input":              input("Secret", "<targetRef>input</targetRef>"),
		"to undefined":             input("Secret", "<targetRef>undefined</targetRef>"),
		"from a bare reference":    input("drawn", "") + `<dataObjectReference id="drawn" dataObjectRef="Secret"/>`,
		"from a state":             input("drawn", "") + `<dataObjectReference id="drawn" name="Secret [signed]" dataObjectRef="Secret"/>`,
		"from a storeless store":   input("drawn", "") + `<dataStoreReference id="drawn" name="Secret" dataStoreRef="absent"/>`,
		"drawn as a sequence flow": tasks("H") + flows("Secret>H"),
	} {
		w := sketch{process: process}.translate(t).Workflow
		assert.Equal(t, []string{"Secret"}, documentNames(w, activity(t, w, "H").Reads), name)
		assert.Len(t, w.Documents, 2, name)
	}
}

func TestFaultsOfTheDrawingAreListed(t *testing.T) {
	for want, s := range map[string]sketch{
		`The sequence flow "to_L_absent" has a loose end`:          {process: tasks("L") + flows("L>absent")},
		`A data association of the task "L" ends at no document`:   {process: node("task L", reads("absent"))},
		`has no direction; the document is taken to be read and`:   {process: tasks("L") + `<association sourceRef="L" targetRef="Open"/>`},
		`The task "La" is not reached from any start`:              {process: tasks("La", "Lb") + flows("La>Lb>La")},
		`The boundary event "L" is attached to no activity`:        {process: node("boundaryEvent L")},
		`The parallel gateway "Hjoin" waits for something`:         leaking["join that can never fire"],
		`The task "Lask" is taken to send its message first`:       leaking["request and answer"],
		`uses the variable "score", which is no known document`:    splitOnSecret("exclusiveGateway", "${score > 3}"),
		`"Hdecide" is taken to depend on "Secret".`:                leaking["exclusive gateway with labels"],
		`to the task "L", is taken to carry "Secret".`:             readingUp["message payload"],
		`it is taken to read "Secret", and to write "Open".`:       leaking["absent callee"],
		`can keep "task L" from running, so "Low" is taken to not`: leaking["terminate"],
	} {
		assert.Contains(t, assumptions(s.translate(t).Workflow), want)
	}
}

func TestDefaultFlowIgnoresItsCondition(t *testing.T) {
	w := sketch{process: node(`exclusiveGateway L default="to_L_Lb"`) + tasks("La", "Lb") + when("L", "La", "${open}") + when("L", "Lb", "${secret}")}.translate(t).Workflow
	gateway := activity(t, w, "L")
	assert.Equal(t, []string{"Open"}, documentNames(w, gateway.Reads))
	assert.Equal(t, "not Open", w.Format(gateway.Branches[1].Guard))
}

func TestRepeatedIdentifiersKeepEveryFlow(t *testing.T) {
	diagram := sketch{process: tasks("a", "b", "b", "1odd/id") + flows("a>b")}.diagram()
	w := translate(t, diagram, drafted(t, diagram)).Workflow
	assert.Len(t, activity(t, w, "a").Next, 2)
	assert.False(t, activity(t, w, "b~2").Start)
	assert.Contains(t, assumptions(w), "fits several elements")
}

func TestCallPrefersTheProcessToAGlobalTask(t *testing.T) {
	s := sketch{process: node(`callActivity Lcall calledElement="callee"`), beside: node("globalTask callee")}
	assert.Equal(t, model.KindUser, activity(t, s.translate(t).Workflow, "Lcall").Kind)
	s.beside += node("process callee", tasks("inner"))
	assert.Equal(t, model.KindUser, activity(t, s.translate(t).Workflow, "Lcall/inner").Kind)
}

func TestFlowAcrossProcesses(t *testing.T) {
	s := sketch{process: decide + flows("Ha>L"), beside: node("process other", tasks("L"))}
	assert.Equal(t, certify.Leak, verdict(s.translate(t)))
}

func TestNearestLabelWins(t *testing.T) {
	shape := func(id string, y, height int) string {
		return fmt.Sprintf(`<di:BPMNShape bpmnElement="%s"><di:Bounds x="0" y="%d" width="100" height="%d"/></di:BPMNShape>`, id, y, height)
	}
	listing := func(ids ...string) string {
		return "<flowNodeRef>" + strings.Join(ids, "</flowNodeRef><flowNodeRef>") + "</flowNodeRef>"
	}
	s := sketch{
		process: "<laneSet>" + node(`lane outer name="Outer"`, listing("nested", "plain", "unmarked", "own", "sub", "inner", "marked", "call"), "<childLaneSet>",
			node(`lane child name="Child"`, listing("nested")), node("lane blank", listing("unmarked")), "</childLaneSet>") + "</laneSet>" +
			tasks("nested", "plain", "unmarked", "drawn", "outside") + node("task own", property("domain", "High")) +
			node(`boundaryEvent event attachedToRef="own"`, trigger("timer")) + node("subProcess sub", tasks("inner")) +
			node("subProcess marked", property("domain", "High"), tasks("deep")) + node(`callActivity call calledElement="callee"`),
		beside: collaboration(node(`participant Hpool processRef="Process"`)) + node("process callee", tasks("called")) +
			"<di:BPMNDiagram><di:BPMNPlane>" + shape("outer", 0, 200) + shape("child", 0, 100) + shape("blank", 100, 100) + shape("drawn", 120, 20) + "</di:BPMNPlane></di:BPMNDiagram>",
		policy: "lanes: {outer: Low, CHILD: High}",
	}
	w := s.translate(t).Workflow
	for id, want := range map[string]string{
		"nested": "High", "plain": "Low", "unmarked": "Low", "drawn": "Low", "outside": "High", "own": "High", "event": "High",
		"inner": "Low", "deep": "High", "call/called": "Low",
	} {
		assert.Equal(t, want, w.Domains[activity(t, w, id).Domain].Name, id)
	}
}

func TestPositionsPointAtElements(t *testing.T) {
	s := leaking["error boundary event"]
	diagram, w := s.diagram(), s.translate(t).Workflow
	before, _, _ := bytes.Cut(diagram.Data, []byte(`<task id="Hwork"`))
	line := 1 + bytes.Count(before, []byte("\n"))
	want := model.Position{File: "sketch.bpmn", Line: line, Column: 1}
	assert.Equal(t, want, activity(t, w, "Hwork").Position)
	assert.Equal(t, want, activity(t, w, "Hwork/outcome").Position)
}

func TestOutsideSourceGetsAUserOnlyWhereNoneIsNeeded(t *testing.T) {
	policy := bpmn.File{Data: []byte("format: 1\ndomains: {D: []}\n")}
	machine := translate(t, sketch{process: node("serviceTask a", reads("Secret"))}.diagram(), policy)
	assert.Len(t, machine.Workflow.Users, 1)
	assert.Equal(t, certify.Secure, verdict(machine))
	assert.Empty(t, translate(t, sketch{process: node("task a", reads("Secret"))}.diagram(), policy).Workflow.Users)
}
