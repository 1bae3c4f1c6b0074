package certify

import "slices"

// Rule identifies a kind of finding. The identifiers are stable, and docs/findings.md has each.
type Rule string

// The rules.
const (
	RuleReadUp        Rule = "read-up"
	RuleWriteDown     Rule = "write-down"
	RuleNoUser        Rule = "no-user"
	RuleDutyConflict  Rule = "duty-conflict"
	RuleDutyUndecided Rule = "duty-undecided"
	RuleKeyExposed    Rule = "key-exposed"

	RuleSecretBranch  Rule = "secret-branch"
	RuleSecretSent    Rule = "secret-sent"
	RuleNoTimeout     Rule = "no-timeout"
	RuleSecretStep    Rule = "secret-step"
	RuleUnnamedSecret Rule = "unnamed-secret"
	RuleExactLeak     Rule = "exact-leak"
	RuleLeansOnLoss   Rule = "leans-on-loss"
	RuleSelfCheck     Rule = "self-check"
	RuleGuess         Rule = "guess"

	RuleTrustedDowngrade    Rule = "trusted-downgrade"
	RuleVisibleWrite        Rule = "visible-write"
	RuleUnreachable         Rule = "unreachable"
	RuleDeadJoin            Rule = "dead-join"
	RuleNeverWritten        Rule = "never-written"
	RuleNothingConfidential Rule = "nothing-confidential"
	RuleNoExhibit           Rule = "no-exhibit"
	RuleReleaseWhole        Rule = "release-whole"
	RuleReleaseProbed       Rule = "release-probed"
	RuleReleaseUnneeded     Rule = "release-unneeded"
)

// RuleInfo describes a rule.
type RuleInfo struct {
	Rule Rule
	// Severity is the gravest that the rule's findings can have.
	Severity Severity
	Summary  string
}

var rules = []RuleInfo{
	{RuleReadUp, SeverityViolation, "An activity reads a document that may not flow to its domain."},
	{RuleWriteDown, SeverityViolation, "An untrusted user may write a document that the activity's domain may not flow to."},
	{RuleNoUser, SeverityViolation, "No user has the clearance and trust that an activity needs."},
	{RuleDutyConflict, SeverityViolation, "No assignment of users meets the separation and binding of duty."},
	{RuleDutyUndecided, SeverityUnproven, "The search for an assignment of users met its bound."},
	{RuleSecretBranch, SeverityLeak, "A gateway chooses its branch by a secret, and the choice can be seen."},
	{RuleSecretSent, SeverityLeak, "A document that depends on a secret is sent to a visible activity."},
	{RuleNoTimeout, SeverityLeak, "An activity waits without a timeout for a secret to be acknowledged."},
	{RuleSecretStep, SeverityLeak, "The steps of a custom activity depend on a secret, or need one to go on."},
	{RuleExactLeak, SeverityLeak, "Exploring the whole workflow found that a secret gets out."},
	{RuleLeansOnLoss, SeverityUnproven, "The workflow leaks if the data that is sent always arrives."},
	{RuleSelfCheck, SeverityUnproven, "Two of flowcert's own checks disagree, which is a fault in flowcert."},
	{RuleTrustedDowngrade, SeverityWarning, "A trusted user writes a lower document, and what they type is not controlled."},
	{RuleVisibleWrite, SeverityWarning, "A confidential document is written in an activity that a lower domain sees."},
	{RuleUnreachable, SeverityWarning, "No path leads from a start to an activity."},
	{RuleDeadJoin, SeverityWarning, "A join waits for predecessors that never all run."},
	{RuleNeverWritten, SeverityWarning, "A document is read but never written."},
	{RuleNothingConfidential, SeverityWarning, "No secret is entered or shown anywhere, so the verdict says nothing."},
	{RuleNoExhibit, SeverityWarning, "No run was found in which a domain sees anything after a confidential event."},
	{RuleGuess, SeverityUnproven, "The verdict hangs on a guess about what a part of the diagram reads."},
	{RuleUnnamedSecret, SeverityLeak, "The outcome of a release depends on a secret that it does not name."},
	{RuleKeyExposed, SeverityViolation, "The key of an encrypted release is no secret from its audience."},
	{RuleReleaseWhole, SeverityWarning, "A release has as many outcomes as one of its secrets has values."},
	{RuleReleaseProbed, SeverityWarning, "The audience of a release can choose its input and ask again."},
	{RuleReleaseUnneeded, SeverityWarning, "The workflow is secure without a release."},
}

// Rules describes every rule, in a fixed order.
func Rules() []RuleInfo { return slices.Clone(rules) }

// Info describes the rule. It is the zero value for an unknown one.
func (r Rule) Info() RuleInfo {
	for _, info := range rules {
		if info.Rule == r {
			return info
		}
	}
	return RuleInfo{}
}
