package bpmn_test

import (
	"fmt"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"

	"flowcert/model/bpmn"
)

func TestHugeCodeIsRefusedAtItsLimit(t *testing.T) {
	repeated := func(format string, count int) string {
		var text strings.Builder
		for k := range count {
			fmt.Fprintf(&text, format, k)
		}
		return text.String()
	}
	const (
		opening = `<definitions xmlns="http://www.omg.org/spec/BPMN/20100524/MODEL" xmlns:c="http://camunda.org/schema/1.0/bpmn">`
		policy  = "format: 1\ndomains: {L: [H], H: []}\nusers: {u: {clearance: L}}\npools: {P: L}\n"
	)
	for want, content := range map[string]string{
		"too many or too tangled": `<process id="P"><scriptTask id="T" scriptFormat="groovy" c:async="true"><script>` +
			repeated("execution.setVariable('a%[1]d', b%[1]d)\n", 10_000) + `</script></scriptTask></process>`,
		"passes the limit": `<signal id="S" name="` + repeated("${v%d}", 20_000) + `"/><process id="P">` +
			repeated(`<intermediateCatchEvent id="T%d" c:async="true"><signalEventDefinition signalRef="S"/></intermediateCatchEvent>`, 1000) + `</process>`,
	} {
		_, err := bpmn.Translate(bpmn.File{Name: "d.bpmn", Data: []byte(opening + content + "</definitions>")}, bpmn.File{Name: "p.yaml", Data: []byte(policy)})
		assert.ErrorContains(t, err, want)
	}
}
