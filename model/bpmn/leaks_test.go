package bpmn_test

import (
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"

	"flowcert/certify"
	"flowcert/certify/exact"
)

const carriesNothing = "messages: {message_Ha_Hwait: {carries: []}}\n"

// splitOnSecret has a gateway of the kind, whose branch to L is taken under the condition.
func splitOnSecret(gateway, condition string) sketch {
	return sketch{process: examine + node(gateway+` Hsplit default="to_Hsplit_Hother"`) + tasks("Hbetween", "Hother", "L") +
		flows("Hexamine>Hbetween>Hsplit>Hother") + when("Hsplit", "L", condition)}
}

// boundaryOnSecret has an event on a task that reads the secret.
func boundaryOnSecret(attributes, definition string) sketch {
	return sketch{process: examine + node("task Hwork", reads("Secret")) + tasks("L") +
		node(`boundaryEvent Hevent attachedToRef="Hwork" `+attributes, definition) + flows("Hexamine>Hwork Hevent>L")}
}

// thrownOnSecret has a sub-process that throws on one branch, and L after the event that catches it.
func thrownOnSecret(container, kind string) sketch {
	return sketch{process: node(container+" Hsub", decide, node("endEvent Hthrow", trigger(kind)), flows("Ha>Hthrow")) +
		node(`boundaryEvent Hcatch attachedToRef="Hsub"`, trigger(kind)) + tasks("L") + flows("Hcatch>L")}
}

// repeatedOnSecret has L inside a sub-process that loops.
func repeatedOnSecret(loop string) sketch {
	return sketch{process: examine + node("subProcess Hloop", loop, tasks("L")) + flows("Hexamine>Hloop")}
}

// computedFromSecret has a machine write what L reads.
func computedFromSecret(machine string) sketch {
	return sketch{process: examine + machine + node("task L", reads("Open")) + flows("Hexamine>Hmachine>L")}
}

// stuckOnSecret goes from Hin to Hout only for some secrets.
var stuckOnSecret = node("task Hin", writes("Secret")) + node("exclusiveGateway Hstuck") + tasks("Hout") +
	flows("Hin>Hstuck") + when("Hstuck", "Hout", `${secret == "fit"}`)

// leaking has, for each element that can carry a secret, a diagram in which it does.
var leaking = map[string]sketch{
	"exclusive gateway with labels": {process: decide + tasks("L") + flows("Ha>L")},
	"condition in ${}":              splitOnSecret("exclusiveGateway", `${secret == 'unfit'}`),
	"condition in FEEL":             splitOnSecret("exclusiveGateway", `= some s in Secret satisfies s > 3`),
	"condition in XPath":            splitOnSecret("exclusiveGateway", `bpmn:getDataObject('Secret') = 'unfit'`),
	"condition on a field":          splitOnSecret("exclusiveGateway", `${secret.score gt 3.5}`),
	"condition in prose":            splitOnSecret("exclusiveGateway", `if the secret is alarming`),
	"inclusive gateway":             splitOnSecret("inclusiveGateway", `${secret}`),
	"complex gateway":               splitOnSecret("complexGateway", `${secret}`),
	"conditional flow":              splitOnSecret("task", `${secret}`),
	"inclusive gateway with labels": {process: examine + node("inclusiveGateway Hsplit") + tasks("Ha", "L") + flows("Hexamine>Hsplit>Ha Hsplit>L")},
	"decision behind events and gateways": {process: examine + node("intermediateCatchEvent Hpause", trigger("timer")) +
		node("exclusiveGateway Hmerge") + node("exclusiveGateway Hsplit") + tasks("Ha", "L") + flows("Hexamine>Hpause>Hmerge>Hsplit>Ha Hsplit>L")},
	"decision after a sub-process": {process: node("subProcess Hsub", examine, tasks("Hlast"), flows("Hexamine>Hlast")) +
		node("exclusiveGateway Hsplit") + tasks("Ha", "L") + flows("Hsub>Hsplit>Ha Hsplit>L")},
	"variable set from the secret": {process: examine + node(`serviceTask Hscore x:resultVariable="score"`, reads("Secret")) +
		node(`exclusiveGateway Hsplit default="to_Hsplit_Ha"`) + tasks("Hbetween", "Ha", "L") +
		flows("Hexamine>Hscore>Hbetween>Hsplit>Ha") + when("Hsplit", "L", "${score > 3}")},
	"variable set by a script": {process: examine + node("scriptTask Hscore", "<script>score = rate(secret)</script>") +
		node(`exclusiveGateway Hsplit default="to_Hsplit_Ha"`) + tasks("Hbetween", "Ha", "L") +
		flows("Hexamine>Hscore>Hbetween>Hsplit>Ha") + when("Hsplit", "L", "${score > 3}")},
	"flow drawn twice": {process: decide + tasks("Hmerge", "L") + flows("Ha>Hmerge Ha>Hmerge Hb>Hmerge>L")},
	"loose branch":     {process: examine + node("exclusiveGateway Hsplit") + tasks("L") + flows("Hexamine>Hsplit>L Hsplit>nowhere")},

	"error boundary event":       boundaryOnSecret("", trigger("error")),
	"escalation boundary event":  boundaryOnSecret(`cancelActivity="false"`, trigger("escalation")),
	"conditional boundary event": boundaryOnSecret("", conditional("= Secret")),
	"bare conditional boundary":  boundaryOnSecret(`cancelActivity="false"`, trigger("conditional")),
	"timer set by the secret":    boundaryOnSecret("", "<timerEventDefinition><timeDate>${secret}</timeDate></timerEventDefinition>"),
	"conditional event":          {process: examine + node("intermediateCatchEvent Hwait", conditional("${secret}")) + tasks("L") + flows("Hexamine>Hwait>L")},
	"conditional start":          {process: examine + node("startEvent Hwait", conditional("${secret}")) + tasks("L") + flows("Hwait>L")},
	"error end event":            thrownOnSecret("subProcess", "error"),
	"escalation end event":       thrownOnSecret("subProcess", "escalation"),
	"cancel end event":           thrownOnSecret("transaction", "cancel"),
	"escalation that stops the ordinary end": {process: node("subProcess Hsub", decide, node("endEvent Hthrow", trigger("escalation")), flows("Ha>Hthrow")) +
		node(`boundaryEvent Hcatch attachedToRef="Hsub"`, trigger("escalation")) + tasks("L") + flows("Hsub>L")},
	"event sub-process": {process: examine +
		node(`subProcess Hhandler triggeredByEvent="true"`, node(`startEvent Hon isInterrupting="false"`, conditional("${secret}")), tasks("L"), flows("Hon>L"))},
	"event sub-process that catches an error": {process: decide + node("endEvent Hthrow", trigger("error")) + flows("Ha>Hthrow") +
		node(`subProcess Hhandler triggeredByEvent="true"`, node("startEvent Hon", trigger("error")), tasks("L"), flows("Hon>L"))},
	"event sub-process that interrupts": {process: examine + tasks("L") +
		node(`subProcess Hhandler triggeredByEvent="true"`, node("startEvent Hon", conditional("${secret}")))},
	"terminate": {process: decide + node("parallelGateway Lfork") + node("endEvent Hstop", trigger("terminate")) + tasks("L") +
		flows("Lfork>Hexamine Lfork>L Ha>Hstop")},
	"uncaught error": {process: decide + node("endEvent Hstop", trigger("error")) + tasks("L") + flows("Ha>Hstop")},
	"link": {process: decide + node(`intermediateThrowEvent Hgo name="A"`, trigger("link")) +
		node(`intermediateCatchEvent Hcome name="a"`, trigger("link")) + tasks("L") + flows("Ha>Hgo Hcome>L")},
	"signal": {process: decide + node("endEvent Hsend", trigger("signal")) + node("startEvent Hhear", trigger("signal")) + tasks("L") + flows("Ha>Hsend Hhear>L")},
	"compensation": {process: decide + tasks("Lbook", "Lundo") + node(`boundaryEvent Lon attachedToRef="Lbook"`, trigger("compensate")) +
		`<association sourceRef="Lon" targetRef="Lundo"/>` + node("endEvent Hthrow", trigger("compensate")) + flows("Lbook>Hexamine Ha>Hthrow")},

	"standard loop":      repeatedOnSecret("<standardLoopCharacteristics/>"),
	"loop condition":     repeatedOnSecret(`<standardLoopCharacteristics testBefore="true"><loopCondition>${secret}</loopCondition></standardLoopCharacteristics>`),
	"multi-instance":     repeatedOnSecret("<multiInstanceLoopCharacteristics/>"),
	"cardinality":        repeatedOnSecret("<multiInstanceLoopCharacteristics><loopCardinality>${secret}</loopCardinality></multiInstanceLoopCharacteristics>"),
	"collection":         repeatedOnSecret(`<multiInstanceLoopCharacteristics x:collection="secret"/>`),
	"endless loop":       {process: node("task Hloop", writes("Secret"), "<standardLoopCharacteristics/>") + tasks("L") + flows("Hloop>L")},
	"ad-hoc sub-process": {process: examine + node("adHocSubProcess Hsub", tasks("L")) + flows("Hexamine>Hsub")},

	"service task":       computedFromSecret(node("serviceTask Hmachine", reads("Secret"), writes("Open"))),
	"bare service task":  computedFromSecret(node("serviceTask Hmachine", writes("Open"))),
	"business rule task": computedFromSecret(node("businessRuleTask Hmachine", extensions(`<x:calledDecision resultVariable="open"/>`))),
	"script task":        computedFromSecret(node("scriptTask Hmachine", `<script>execution.setVariable("open", secret)</script>`)),
	"variable mapping":   computedFromSecret(node("serviceTask Hmachine", reads("Open"), extensions(`<x:ioMapping><x:output source="=secret" target="open"/></x:ioMapping>`))),
	"variable between scripts": {process: examine + node("scriptTask Hfirst", `<script>execution.setVariable("tmp", secret)</script>`) + tasks("Hbetween") +
		node("scriptTask Hsecond", `<script>open = tmp</script>`) + node("task L", reads("Open")) + flows("Hexamine>Hfirst>Hbetween>Hsecond>L")},
	"listener on a flow": {process: examine + node("exclusiveGateway Hmerge") + node("task L", reads("Open")) + flows("Hmerge>L") +
		node(`sequenceFlow on sourceRef="Hexamine" targetRef="Hmerge"`, extensions(`<x:executionListener><x:script>open = secret</x:script></x:executionListener>`))},
	"result of a connector": computedFromSecret(node("serviceTask Hmachine", reads("Secret"), extensions(`<x:header key="resultExpression" value="={open: response.body}"/>`))),
	"absent callee":         computedFromSecret(node(`callActivity Hmachine calledElement="elsewhere"`, writes("Open"))),
	"sub-process output":    computedFromSecret(node("subProcess Hmachine", writes("Open"), node("task Hinner", reads("Secret")))),
	"called process":        {process: examine + node(`callActivity Hcall calledElement="callee"`) + flows("Hexamine>Hcall"), beside: node("process callee", node("exclusiveGateway split"), tasks("inner", "L"), flows("split>inner split>L"))},
	"store that is only read": {process: `<dataStoreReference id="store" name="secret"/>` + node("serviceTask Hmachine", reads("store"), writes("Open")) +
		node("task L", reads("Open")) + flows("Hmachine>L")},
	"result of a service": {process: node("serviceTask Hfetch", writes("Secret")) + node("exclusiveGateway Hsplit") + tasks("Ha", "L") + flows("Hfetch>Hsplit>Ha Hsplit>L")},

	"message that is sent or not": {process: decide + node("receiveTask Hwait") + tasks("Hfirst", "L") + flows("Hfirst>Hwait>L"), beside: collaboration(message("Ha", "Hwait")), policy: carriesNothing},
	"message by name": {process: decide + node(`sendTask Hsend messageRef="m"`) + node(`receiveTask Hwait messageRef="m"`) + tasks("L") + flows("Ha>Hsend Hwait>L"),
		beside: `<message id="m" name="Notice"/>`},
	"message that wins a race": {process: decide + node("eventBasedGateway Hrace") + node("intermediateCatchEvent Hwait", trigger("message")) +
		node("intermediateCatchEvent Htimer", trigger("timer")) + tasks("L") + flows("Hrace>Hwait Hrace>Htimer>L"), beside: collaboration(message("Ha", "Hwait"))},
	"message that interrupts": {process: decide + tasks("Hwork", "L") + node(`boundaryEvent Hwait attachedToRef="Hwork"`, trigger("message")) + flows("Hwork>L"),
		beside: collaboration(message("Ha", "Hwait"))},
	"closed pool that relays": {process: decide + node("startEvent Lwait", trigger("message")), policy: "messages: {message_Hpool_Lwait: {carries: []}}",
		beside: collaboration(node("participant Hpool"), message("Ha", "Hpool"), message("Hpool", "Lwait"))},
	"closed pool that decides": {process: examine + node("startEvent Lwait", trigger("message")), policy: "messages: {message_Hpool_Lwait: {carries: []}}",
		beside: collaboration(node("participant Hpool"), message("Hexamine", "Hpool"), message("Hpool", "Lwait"))},
	"request and answer": {process: decide + tasks("Lask"), beside: collaboration(message("Lask", "Hexamine"), message("Ha", "Lask")),
		policy: "messages: {message_Ha_Lask: {carries: []}}"},

	"parallel join":      {process: stuckOnSecret + node("parallelGateway Hfork") + node("parallelGateway Hjoin") + tasks("Hother", "L") + flows("Hfork>Hin Hfork>Hother>Hjoin Hout>Hjoin>L")},
	"inclusive join":     {process: stuckOnSecret + node("parallelGateway Hfork") + node("inclusiveGateway Hjoin") + tasks("Hother", "L") + flows("Hfork>Hin Hfork>Hother>Hjoin Hout>Hjoin>L")},
	"end of sub-process": {process: node("subProcess Hsub", stuckOnSecret, tasks("Hother")) + tasks("L") + flows("Hsub>L")},
	"tangled inclusive join": {process: stuckOnSecret + node("parallelGateway Hfork") + node("inclusiveGateway Hjoin") + tasks("Hother", "L") +
		flows("Hfork>Hin Hfork>Hother>Hjoin Hother>Hout>Hjoin>L")},
	"join that can never fire": {process: decide + node("parallelGateway Hjoin") + tasks("Hfirst", "L") + flows("Hfirst>Hjoin>Hexamine Hb>Hjoin Ha>L")},
	"cycle without a start":    {process: decide + tasks("L") + flows("Hb>Hexamine Ha>L")},
}

// readingUp has the diagrams in which the secret itself reaches Low.
var readingUp = map[string]sketch{
	"data association":          {process: examine + node("task L", reads("Secret")) + flows("Hexamine>L")},
	"association on an event":   {process: examine + node("endEvent L", reads("Secret")) + flows("Hexamine>L")},
	"plain association":         {process: examine + tasks("L") + `<association sourceRef="Secret" targetRef="L" associationDirection="One"/>`},
	"object with the same name": {process: examine + `<dataObject id="copy"/><dataObjectReference id="drawn" name=" secret" dataObjectRef="copy"/>` + node("task L", reads("copy"))},
	"document on a flow":        {process: examine + tasks("L") + flows("Hexamine>L") + `<association sourceRef="Secret" targetRef="to_Hexamine_L"/>`},
	"message payload":           {process: examine + tasks("L"), beside: collaboration(message("Hexamine", "L"))},
	"payload of an event":       {process: examine + node("endEvent Hsend", trigger("message")) + flows("Hexamine>Hsend"), beside: collaboration(node("participant Lpool"), message("Hsend", "Lpool"))},
	"signal payload":            {process: examine + node("endEvent Hsend", trigger("signal")) + node("startEvent L", trigger("signal")) + flows("Hexamine>Hsend")},
	"process input":             {process: `<ioSpecification><dataInput id="input" name="Secret"/></ioSpecification>` + node("task L", reads("input"))},
	"sub-process input":         {process: examine + node("subProcess Lsub", reads("Secret"), tasks("L"))},
	"assignee":                  {process: examine + node(`userTask L x:assignee="${secret.owner}"`)},
	"assignee in FEEL":          {process: examine + node("userTask L", extensions(`<x:assignmentDefinition assignee="=secret.owner"/>`))},
	"owner":                     {process: examine + node("userTask L", "<potentialOwner><resourceAssignmentExpression><formalExpression>user(${secret})</formalExpression></resourceAssignmentExpression></potentialOwner>")},
	"text of a user task":       {process: examine + node("userTask L", "<documentation>Tell them: ${{1: secret}[1]}</documentation>")},
	"listener of the process":   {process: tasks("L") + examine + extensions(`<x:executionListener expression="${log.add(secret)}"/>`)},
	"correlation key": {process: examine + node("intermediateCatchEvent L", `<messageEventDefinition messageRef="m"/>`),
		beside: node("message m", extensions(`<x:subscription correlationKey="=secret"/>`))},
	"low decision": {process: examine + node("exclusiveGateway Lsplit") + tasks("La", "Lb") + flows("Hexamine>Lsplit>La Lsplit>Lb")},
}

func TestEachElementThatCanLeakIsCaught(t *testing.T) {
	for want, sketches := range map[certify.Verdict]map[string]sketch{certify.Leak: leaking, certify.Violation: readingUp} {
		for name, s := range sketches {
			t.Run(name, func(t *testing.T) {
				assert.Equal(t, want, verdict(s.translate(t)))
				assert.Equal(t, certify.Secure, verdict(translate(t, s.diagram(), s.labels("Low"))), "with the document relabelled")
			})
		}
	}
}

// TestWhatOnlyLostDataHidesIsALeak has L run while the secret is unset. On the paper's platform Low
// cannot rule out that the secret was entered and never arrived. On an engine it can.
func TestWhatOnlyLostDataHidesIsALeak(t *testing.T) {
	for name, s := range map[string]sketch{
		"negated condition": splitOnSecret("exclusiveGateway", `not(bpmn:getDataObject('Secret'))`),
		"order of conditions": {process: examine + node("exclusiveGateway Hsplit") + tasks("Ha", "L") + flows("Hexamine>Hsplit") +
			when("Hsplit", "Ha", `${secret}`) + when("Hsplit", "L", "${true}")},
	} {
		w := s.translate(t).Workflow
		assert.Equal(t, certify.Leak, certify.Check(w, certify.Options{}).Verdict, name)
		assert.Equal(t, exact.Holds, exact.Decide(w, exact.Options{}).Outcome, name)
		assert.Equal(t, exact.Fails, exact.Decide(w, exact.Options{Reliable: true}).Outcome, name)
	}
}

func TestCuttingAnAssociationEndsTheLeak(t *testing.T) {
	for _, c := range []struct {
		sketch
		association string
	}{
		{leaking["exclusive gateway with labels"], writes("Secret")},
		{leaking["service task"], writes("Open")},
		{leaking["sub-process output"], reads("Secret")},
		{leaking["terminate"], writes("Secret")},
		{leaking["multi-instance"], writes("Secret")},
		{readingUp["data association"], reads("Secret")},
		{readingUp["message payload"], writes("Secret")},
	} {
		assert.Contains(t, c.process, c.association)
		c.process = strings.Replace(c.process, c.association, "", 1)
		assert.Equal(t, certify.Secure, verdict(c.translate(t)), c.process)
	}
}
