package bpmn_test

import (
	"testing"

	"github.com/stretchr/testify/assert"

	"flowcert/certify"
	"flowcert/model/bpmn"
)

func TestAnySenderCanBeNamedUnderMessages(t *testing.T) {
	for name, c := range map[string]struct{ from, key string }{
		"sub-process":              {"Hwork", "Hwork"},
		"sub-process by its name":  {"Hwork", "Do the work"},
		"task":                     {"Hexamine", "Hexamine"},
		"sub-process around it":    {"Hexamine", "Hwork"},
		"the flow itself, as ever": {"Hwork", "message_Hwork_Lcustomer"},
	} {
		s := sketch{
			process: node(`subProcess Hwork name="Do the work"`, examine),
			beside:  collaboration(node("participant Lcustomer"), message(c.from, "Lcustomer")),
		}
		assert.Equal(t, certify.Violation, verdict(s.translate(t)), name)
		s.policy = "messages: {" + c.key + ": {carries: []}}"
		assert.Equal(t, certify.Secure, verdict(s.translate(t)), name)
	}
	silent := sketch{process: node("subProcess Hwork", examine), policy: "messages: {Hwork: {carries: []}}"}
	_, err := bpmn.Translate(silent.diagram(), silent.labels("High"))
	assert.ErrorContains(t, err, `no message flow or sender "Hwork"`)
}

// The pool Hrecords sends to Hask, which tells the vendor; Ha tells Hrecords on a secret branch.
func TestWhatAClosedPoolHearsLaterDoesNotFlowBackwards(t *testing.T) {
	for name, c := range map[string]struct {
		more, paths string
		secure      bool
	}{
		"asked before":      {"", "Hstart>Hask>Hexamine", true},
		"asked afterwards":  {"", "Hstart>Hexamine Ha>Hmerge Hb>Hmerge>Hask", false},
		"asked beside":      {"", "Hstart>Hask Hstart>Hexamine", false},
		"asked in a loop":   {"", "Hstart>Hask>Hexamine Ha>Hmerge Hb>Hmerge>Hask", false},
		"asked twice":       {tasks("Hone", "Htwo"), "Hstart>Hone>Hask Hstart>Htwo>Hask>Hexamine", false},
		"asked on one path": {node("exclusiveGateway Hmaybe"), "Hstart>Hmaybe>Hask>Hexamine Hmaybe>Hexamine", false},
	} {
		s := sketch{
			process: node("startEvent Hstart") + tasks("Hask") + node("exclusiveGateway Hmerge") + decide + c.more + flows(c.paths),
			beside: collaboration(node("participant Hrecords"), node("participant Lvendor"),
				message("Hrecords", "Hask"), message("Hask", "Lvendor"), message("Ha", "Hrecords")),
			policy: "messages: {Hrecords: {carries: []}, Hask: {carries: []}, Ha: {carries: [Secret]}}\ndecisions: {Hrecords: {reads: []}}",
		}
		assert.Equal(t, c.secure, verdict(s.translate(t)) == certify.Secure, name)
	}
}
