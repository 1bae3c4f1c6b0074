package bpmn_test

import (
	"testing"

	"github.com/stretchr/testify/assert"

	"flowcert/certify"
)

var rejoin = node("exclusiveGateway Hmerge") + tasks("L") + flows("Ha>Hmerge Hb>Hmerge>L")

func withPolicy(s sketch, activities, policy string) sketch {
	s.activities, s.policy = activities, policy
	return s
}

// outOfSight has diagrams that use the secret and keep it.
var outOfSight = map[string]sketch{
	"labels that rejoin": {process: decide + rejoin},
	"a condition and its negation": {process: examine + node("exclusiveGateway Hsplit") + tasks("Ha", "Hb") + rejoin + flows("Hexamine>Hsplit") +
		when("Hsplit", "Ha", "${secret.ok}") + when("Hsplit", "Hb", "${!secret.ok}")},
	"two ends of a sub-process": {process: node("subProcess Hsub", decide) + tasks("L") + flows("Hsub>L")},
	"inclusive block": {process: examine + node("inclusiveGateway Hsplit") + node("inclusiveGateway Hjoin") + tasks("Ha", "Hb", "L") +
		flows("Hexamine>Hsplit>Ha>Hjoin Hsplit>Hb>Hjoin>L")},
	"error that is handled": {process: examine + tasks("Ha", "Hb") + node(`boundaryEvent Hevent attachedToRef="Hexamine"`, trigger("error")) +
		rejoin + flows("Hexamine>Ha Hevent>Hb")},
	"multi-instance task": {process: node("task Hloop", writes("Secret"), "<multiInstanceLoopCharacteristics/>") + tasks("L") + flows("Hloop>L")},
	"plain timer":         boundaryOnSecret("", "<timerEventDefinition><timeDuration>P7D</timeDuration></timerEventDefinition>"),
	"terminate after the join": {process: decide + node("parallelGateway Lfork") + node("parallelGateway Hjoin") + node("endEvent Hstop", trigger("terminate")) +
		tasks("La", "Lb") + flows("Lfork>La>Hjoin Lfork>Lb>Hjoin>Hexamine Ha>Hstop")},
	"decision that the policy clears": withPolicy(leaking["exclusive gateway with labels"], "", "decisions: {Hdecide: {reads: [Open]}}"),
	"error that the policy clears":    withPolicy(leaking["error boundary event"], "", "decisions: {Hevent: {reads: []}}"),
	"message that the policy clears":  withPolicy(readingUp["message payload"], "", "messages: {message_Hexamine_L: {carries: [Open]}}"),
	"service that the policy clears":  withPolicy(leaking["bare service task"], "  Hmachine: {domain: High, reads: []}\n", ""),
	"service that a person performs":  withPolicy(leaking["service task"], "  Hmachine: {domain: High, kind: user, trusted: true}\n", ""),
}

// TestWhatStaysOutOfSightIsSecure guards against caution that would flag every secret decision.
func TestWhatStaysOutOfSightIsSecure(t *testing.T) {
	for name, s := range outOfSight {
		t.Run(name, func(t *testing.T) { assert.Equal(t, certify.Secure, verdict(s.translate(t))) })
	}
}
