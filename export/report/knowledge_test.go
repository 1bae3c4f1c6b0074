package report_test

import (
	"testing"

	"github.com/stretchr/testify/assert"

	"flowcert/certify"
)

const releasing = `
format: 1
domains: {Public: [HR], HR: [Med], Med: []}
users: {visitor: {clearance: Public}, clerk: {clearance: HR}, doctor: {clearance: Med, trusted: true}}
documents:
  Diary: {domain: Med}
  Form: {domain: Med}
  Scan: {domain: Med}
  Summary: {domain: Med}
  Grade: {domain: HR, type: [a, b, c, d]}
start: [Fill]
activities:
  Fill: {domain: Public, writes: [Form], next: [Muse]}
  Muse: {domain: Med, writes: [Diary], next: [Examine]}
  Examine: {domain: Med, writes: [Scan], next: [Condense]}
  Condense: {domain: Med, reads: [Scan], writes: [Summary], next: [State]}
  State: {domain: Med, reads: [Summary], writes: [Grade], next: [File]}
  File: {domain: HR, reads: [Grade], next: [Close]}
  Close: {domain: Public}
`

func TestWhoCanLearnWhatInASecureWorkflow(t *testing.T) {
	in := checkSource(t, releasing)
	assert.Equal(t, certify.Secure, in.Result.Verdict)
	assert.Equal(t, []string{
		"Form | Med | In plain sight in Fill | In plain sight in Fill | Readable",
		"Scan | Med | Protected | Partly released by a trusted user, in Grade (2 bits) | Readable",
		"Summary | Med | Protected | Partly released by a trusted user, in Grade (2 bits) | Readable",
		"Diary | Med | Protected | Protected | Readable",
		"Grade | HR | Protected | Readable | Readable",
	}, texts(t, render(t, in), "knowledge", "tr")[1:])
}

func TestALeakIsShownForEachDomainThatItIsEstablishedFor(t *testing.T) {
	in := checkDiagram(t, examples+"bpmn/loan-leak.bpmn", examples+"bpmn/loan.policy.yaml")
	assert.Equal(t, "Fraud alert | Risk | At risk finding 1 | Leaked finding 1 | Readable", texts(t, render(t, in), "knowledge", "tr")[1])
	in.Result.Findings[0].Confirmed = 2
	assert.Equal(t, "Fraud alert | Risk | Leaked finding 1 | Leaked finding 1 | Readable", texts(t, render(t, in), "knowledge", "tr")[1])
}

func TestAReleaseWithoutACertificatePromisesNothingMore(t *testing.T) {
	assert.Contains(t, texts(t, render(t, check(t, examples+"hiring-leak.yaml")), "knowledge", "td"),
		"Partly released by a trusted user, in Statement2 (1 bit); the rest is not certified")
}

func TestWhoCanLearnWhatWithoutACertificate(t *testing.T) {
	for path, want := range map[string]string{
		"leak/secret-gateway.yaml":     "Report | Med | Leaked finding 1 | Readable",
		"unproven/explained-away.yaml": "Report | Med | At risk finding 1 | Readable",
		"leak/sideways.yaml":           "Report | Med | Not certified | Leaked finding 1 | Readable | Readable",
	} {
		assert.Equal(t, want, texts(t, render(t, check(t, examples+"cases/"+path)), "knowledge", "tr")[1], path)
	}
}
