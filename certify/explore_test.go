package certify

import (
	"testing"

	"github.com/stretchr/testify/assert"

	"flowcert/certify/exact"
)

// The earlier findings are set here, since the searches give no wrong ones to catch.
func TestTheExactCheckerCorrectsTheEarlierFindings(t *testing.T) {
	for name, test := range map[string]struct {
		example string
		earlier []Finding
		rules   []Rule
		verdict Verdict
	}{
		"a leak that was only unproven": {
			"cases/leak/secret-gateway.yaml", []Finding{{Rule: RuleSecretBranch, Severity: SeverityUnproven}},
			[]Rule{RuleSecretBranch, RuleExactLeak}, Leak,
		},
		"a leak that was certified": {"cases/leak/secret-gateway.yaml", nil, []Rule{RuleExactLeak, RuleSelfCheck}, Leak},
		"a secure workflow":         {"cases/secure/write-up.yaml", nil, nil, Secure},
	} {
		c := newChecker(example(t, test.example))
		c.findings = test.earlier
		c.explore(exact.Options{})
		assert.Equal(t, test.rules, rulesOf(c.findings), name)
		assert.Equal(t, test.verdict, c.verdict(), name)
	}
}
