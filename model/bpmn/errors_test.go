package bpmn_test

import (
	"fmt"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"flowcert/model"
	"flowcert/model/bpmn"
)

func TestUnreadableFilesAreRefused(t *testing.T) {
	for want, text := range map[string]string{
		"holds no XML":                              "",
		"2: not well-formed XML":                    header + "\n<process></definitions>",
		"not a BPMN 2.0 file":                       "<html/>",
		"zip archive":                               "PK\x03\x04",
		"remove the DOCTYPE":                        `<!DOCTYPE d [<!ENTITY name "text">]>` + header + "&name;</definitions>",
		"invalid character entity":                  header + "&name;</definitions>",
		"nested deeper than the limit":              header + strings.Repeat("<a>", 300),
		"larger than the limit":                     strings.Repeat(" ", 32<<20+1),
		"a second XML document":                     header + "</definitions><definitions/>",
		`"id" is given twice`:                       header + `<process id="a" id="b"/></definitions>`,
		"2: the file mixes UTF-8":                   header + "<a>ü\n\xfc</a></definitions>",
		`"EUC-TW" is not supported`:                 `<?xml version="1.0" encoding="EUC-TW"?><a>` + "\xc4\xe3</a>",
		`2: this line is not in the encoding "GBK"`: `<?xml version="1.0" encoding="GBK"?><a>` + "\n\xc4</a>",
		"has no activities":                         header + "<process/></definitions>",
	} {
		_, err := bpmn.DraftPolicy(bpmn.File{Name: "bad.bpmn", Data: []byte(text)})
		require.ErrorAs(t, err, new(model.Errors), want)
		assert.ErrorContains(t, err, want)
	}
}

func TestUntranslatableElementsAreRefusedByNameAndLine(t *testing.T) {
	doubling := ""
	for k := range 20 {
		call := fmt.Sprintf(`calledElement="p%d"`, k+1)
		doubling += node(fmt.Sprint("process p", k), node(fmt.Sprintf("callActivity a%d %s", k, call)), node(fmt.Sprintf("callActivity b%d %s", k, call)))
	}
	for want, s := range map[string]sketch{
		`sketch.bpmn:5:1: choreography task "Haggle" cannot be translated`:       {process: node(`choreographyTask c name="Haggle"`)},
		`sketch.bpmn:2:1: choreography "c" cannot be translated`:                 {beside: node("choreography c")},
		`sketch.bpmn:5:1: the call activity "Again" cannot be translated`:        {process: node(`callActivity c name="Again" calledElement="Process"`)},
		`sketch.bpmn:6:1: end event "e" cannot be translated: BPMN 2.0 has no o`: {process: node("endEvent e", trigger("odd"))},
		`refers to the event definition "absent"`:                                {process: node("endEvent e", "<eventDefinitionRef>absent</eventDefinitionRef>")},
		`the called processes pass the limit`:                                    {beside: doubling},
		`the identifier "a" is used too often`:                                   {process: strings.Repeat(tasks("a"), 40)},
	} {
		_, err := bpmn.DraftPolicy(s.diagram())
		assert.ErrorContains(t, err, want)
	}
}

func TestMistakesInThePolicy(t *testing.T) {
	process := node(`task L name="File the report"`) + node("serviceTask Lmachine")
	lanes := "<laneSet>" + node(`lane a name="Office"`, "<flowNodeRef>bare</flowNodeRef>") + "</laneSet>" + tasks("bare")
	for want, s := range map[string]sketch{
		`no activity, event or gateway "File the reprot"; did you mean "File the report"?`: {process: process, activities: "  File the reprot: Low\n"},
		`the task "File the report" belongs under "activities"`:                            {process: process, policy: "lanes: {File the report: Low}"},
		`unknown domain "Lwo"; did you mean "Low"?`:                                        {process: process, activities: "  L: Lwo\n"},
		`unknown document "Secrte"; did you mean "Secret"?`:                                {process: process, activities: "  L: {domain: Low, reads: [Secrte]}\n"},
		`unknown key "decision" in the policy file; did you mean "decisions"?`:             {process: process, policy: "decision: {}"},
		`reads: list the documents, or write [] for none`:                                  {process: process, policy: "decisions: {L: {reads: }}"},
		`"L" decides nothing`:                                     {process: process, policy: "decisions: {L: {reads: [Secret]}}"},
		`is also listed on line`:                                  {process: process, activities: "  File the report: High\n"},
		`is automatic, and only a person can be trusted`:          {process: process, activities: "  Lmachine: {domain: Low, trusted: true}\n"},
		`no person performs the service task "Lmachine"`:          {process: process, policy: "binding: [[L, Lmachine]]"},
		`the variable "secret" is the document "Secret" already`:  {process: process, policy: "variables: {secret: Low}"},
		`the lane "Office" has no domain; add "Office: DOMAIN"`:   {process: lanes},
		`the process "Process" has no domain`:                     {process: tasks("bare")},
		`the data object "Notes" has no domain`:                   {process: process + `<dataObject id="n" name="Notes"/>`},
		`already has another "domain", from the diagram`:          {process: node("task L", property("domain", "High"))},
		`the property flowcert:domian does not apply here`:        {process: node("task L", property("domian", "High"))},
		`is one document with the data object "Secret", but is g`: {process: process + node(`dataObject n name="Secret"`, property("domain", "Low"))},
		`lies in both the lane "Office" and the lane "b"`: {
			process: lanes + "<laneSet>" + node("lane b", "<flowNodeRef>bare</flowNodeRef>") + "</laneSet>", policy: "lanes: {a: Low, b: High}",
		},
	} {
		_, err := bpmn.Translate(s.diagram(), s.labels("High"))
		assert.ErrorContains(t, err, want)
	}
}
