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
		options exact.Options
		earlier []Finding
		rules   []Rule
		verdict Verdict
	}{
		"a leak that was only unproven": {
			"cases/leak/secret-gateway.yaml", exact.Options{}, []Finding{{Rule: RuleSecretBranch, Severity: SeverityUnproven}},
			[]Rule{RuleSecretBranch, RuleExactLeak}, Leak,
		},
		"a leak on an engine that was only unproven": {
			"cases/engine-leak/stops-on-secret.yaml", exact.Options{Engine: true}, []Finding{{Rule: RuleSecretBranch, Severity: SeverityUnproven}},
			[]Rule{RuleSecretBranch, RuleExactLeak}, Leak,
		},
		"a secret that only a lost message keeps": {
			"cases/engine-leak/stops-on-secret.yaml", exact.Options{Reliable: true}, []Finding{{Rule: RuleSecretBranch, Severity: SeverityUnproven}},
			[]Rule{RuleSecretBranch, RuleLeansOnLoss}, Unproven,
		},
		"a leak that was certified": {"cases/leak/secret-gateway.yaml", exact.Options{}, nil, []Rule{RuleExactLeak, RuleSelfCheck}, Leak},
		"a secure workflow":         {"cases/secure/write-up.yaml", exact.Options{}, nil, nil, Secure},
	} {
		c := newChecker(example(t, test.example))
		c.findings = test.earlier
		c.explore(test.options)
		assert.Equal(t, test.rules, rulesOf(c.findings), name)
		assert.Equal(t, test.verdict, c.verdict(), name)
	}
}
