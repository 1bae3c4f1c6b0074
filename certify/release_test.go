package certify

import (
	"strconv"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"flowcert/certify/exact"
	"flowcert/model"
)

// variant reads a case after replacing texts in it.
func variant(t *testing.T, name string, replacements ...string) string {
	t.Helper()
	path := "cases/" + name + ".yaml"
	source := examples(t, path)[path]
	for k := 0; k < len(replacements); k += 2 {
		require.Contains(t, source, replacements[k])
		source = strings.Replace(source, replacements[k], replacements[k+1], 1)
	}
	return source
}

func TestEachLeakBesideAReleaseIsTold(t *testing.T) {
	for name, want := range map[string][2]string{
		"laundered":            {"Branch can learn about Alert from the release at Decide, which names only Rating."},
		"masked-by-the-named":  {"Branch can learn about Alert from the release at Decide, which names only Sound."},
		"by-the-other-release": {"Branch can learn about Rating from the release at Flag, which names only Alert."},
		"second-use":           {"Branch can learn about Rating from which way Sort goes.", "may have any outcome"},
		"secret-result":        {"Branch can learn about Rating from which way Sort goes.", "may have any outcome"},
		"wrong-audience":       {"Broker can learn about Rating from which way Decide goes."},
		"reached-on-secret":    {"Branch can learn about Alert from which way Screen goes.", "see the release at Decide happen"},
		"repeated-on-secret":   {"Branch can learn about Alert from which way Again goes.", "see the release at Decide happen"},
		"entered-on-secret":    {"Branch can learn about Alert from which way Screen goes."},
		"decrypted-in-sight":   {"Transit can learn about Key from Copy, which Decrypt sends to Carry."},
	} {
		found := problems(Check(parse(t, variant(t, "release-leak/"+name)), Options{}))
		if assert.Len(t, found, 1, name) {
			assert.Equal(t, want[0], found[0].Message, name)
			assert.Contains(t, strings.Join(found[0].Notes, " "), want[1], name)
		}
	}
}

func TestTheExactCheckerDecidesBothClaims(t *testing.T) {
	for name, source := range examples(t, "cases/release-*/*.yaml") {
		w, want := parse(t, source), exact.Holds
		if strings.Contains(name, "release-leak") {
			want = exact.Fails
		}
		assert.Equal(t, want, exact.Decide(w, exact.Options{Engine: true, Meanings: 4}).Outcome, name)
	}
	for name, seen := range map[string]int{"second-use": 0, "laundered": 1} {
		c := newChecker(parse(t, variant(t, "release-leak/"+name)))
		breach := exact.Decide(c.Workflow, exact.Options{Reliable: true}).Counterexample
		assert.Len(t, breach.Claim.Seen, seen, name)
		c.exactFinding(breach, false)
		assert.Regexp(t, "^Branch can learn about (Rating|Alert) from what happens at (Decide|Invite|Refuse).$", c.findings[0].Message, name)
	}
}

func TestOutletsSayHowMuch(t *testing.T) {
	const accepted = "{Accepted: Rating == 'good'}"
	for source, want := range map[string]string{
		variant(t, "release-secure/gateway-outcome"): "2 outcomes, 1 bit",
		variant(t, "release-secure/gets-stuck"):      "3 outcomes, 1.6 bits",
		variant(t, "release-secure/asked-again"):     "2 outcomes, 1 bit, each time that it repeats",
		variant(t, "release-secure/two-releases"):    "2 outcomes, 1 bit; 2 outcomes, 1 bit",
		variant(t, "release-secure/two-audiences"):   "2 outcomes, 1 bit; 4 outcomes, 2 bits",
		variant(t, "release-secure/encrypted"):       "ciphertext",
		variant(t, "release-secure/service-result"):  "2 outcomes, 1 bit",

		variant(t, "release-secure/service-result", "set: "+accepted, "reads: [Rating], writes: [Accepted]"): "3 outcomes, 1.6 bits",
		variant(t, "release-secure/service-result", accepted, "{Alert: Rating == 'good'}"):                   "only that it happens",
		variant(t, "release-secure/encrypted", " key: Key,", ""):                                             "unbounded",
	} {
		var amounts []string
		for _, o := range Outlets(parse(t, source)) {
			amounts = append(amounts, o.Amount())
		}
		assert.Equal(t, want, strings.Join(amounts, "; "), source)
	}
}

func TestReleasesAtOnePlacePoolTheirSecrets(t *testing.T) {
	const rating, alert, accepted, flagged = 0, 1, 3, 4
	outlets := Outlets(parse(t, variant(t, "release-secure/two-audiences")))
	assert.Equal(t, []model.DocumentID{rating}, outlets[0].Secrets)
	assert.Equal(t, []model.DocumentID{accepted}, outlets[0].Documents)
	assert.Equal(t, []model.DocumentID{alert, rating}, outlets[1].Secrets)

	// Alone, the release to the branch also covers what only the auditors may read.
	alone := variant(t, "release-secure/two-audiences", "  - {at: Decide, to: Audit", "#")
	assert.Equal(t, []model.DocumentID{accepted, flagged}, Outlets(parse(t, alone))[0].Documents)
}

func TestWarningsAboutReleases(t *testing.T) {
	const again = "  - {at: Decide, to: Branch, of: [Rating], why: The branch must know whether to pay.}\n"
	for source, want := range map[string][]Rule{
		variant(t, "release-secure/gateway-outcome"):                                                                           nil,
		variant(t, "release-secure/service-result"):                                                                            nil,
		variant(t, "release-secure/encrypted"):                                                                                 nil,
		variant(t, "release-secure/gateway-outcome", "[good, fair, poor]", "[good, poor]"):                                     {RuleReleaseWhole},
		variant(t, "release-secure/encrypted", "[Record], key: Key", "[Record, Key]", "[Record], next", "[Record, Key], next"): {RuleReleaseWhole},
		variant(t, "release-secure/asked-again"):                                                                               {RuleReleaseProbed},
		variant(t, "release-secure/asked-again", "Amount <= Limit", "500 <= Limit"):                                            nil,
		variant(t, "release-secure/gateway-outcome", again, again+again):                                                       {RuleReleaseUnneeded},
		variant(t, "release-secure/gateway-outcome", "when: Rating == 'good'", "when: 'true'"):                                 {RuleReleaseUnneeded},
	} {
		result := Check(parse(t, source), Options{})
		assert.Equal(t, Secure, result.Verdict, source)
		assert.Equal(t, want, rulesOf(result.Findings), source)
	}
}

func TestAKeyMustStayFromTheAudience(t *testing.T) {
	const read = "Read: {domain: Hospital, reads: [Copy]}"
	const test = "Read: {kind: gateway, domain: Hospital, branches: [{to: Tell, when: Key == 'a'}]}\n  Tell: {domain: Transit}"
	for want, replacements := range map[string][]string{
		"Transit may read Key":                   {"Key: {domain: Hospital}", "Key: {domain: Transit}"},
		"Carry writes Key in plain sight":        {"Carry: {domain: Transit,", "Carry: {domain: Transit, writes: [Key],"},
		"Encrypt does not get Key from any":      {"writes: [Parcel]", `writes: [Parcel], set: {Key: "'1234'"}`},
		"the release at Read lets Transit learn": {read, test, "releases:", "releases:\n  - {at: Read, to: Transit, of: [Key]}"},
	} {
		w := parse(t, variant(t, "release-secure/encrypted", replacements...))
		result := Check(w, Options{})
		assert.Equal(t, Violation, result.Verdict, want)
		assert.Contains(t, strings.Join(messages(result, RuleKeyExposed), " "), want)
		assert.Equal(t, []Rule{RuleKeyExposed}, rulesOf(Violations(w)), want)
	}

	// The key gets out by a branch, and no release may settle that.
	found := problems(Check(parse(t, variant(t, "release-secure/encrypted", read, test)), Options{}))
	require.Equal(t, []Rule{RuleSecretBranch}, rulesOf(found))
	for _, mend := range found[0].Mends {
		assert.NotEqual(t, MendRelease, mend.Kind)
	}
}

func TestCiphertextHidesNothingFromOneWhoHoldsTheKey(t *testing.T) {
	result := Check(parse(t, variant(t, "release-secure/encrypted",
		"{Transit: [Hospital], Hospital: []}", "{Transit: [Vault], Vault: [Hospital], Hospital: []}",
		"Key: {domain: Hospital}", "Key: {domain: Vault}")), Options{})
	found := problems(result)
	require.Len(t, found, 1)
	assert.Equal(t, []model.DomainID{1}, found[0].Observers)
	assert.Equal(t, "Record", result.Workflow.Documents[found[0].Document].Name)
}

// paste does what the text of a release mend says.
func paste(t *testing.T, source string, mend Mend) string {
	t.Helper()
	lines := strings.Split(strings.TrimSuffix(source, "\n"), "\n")
	for _, r := range parse(t, source).Releases {
		if strings.Contains(mend.Text, "in place of the release on line "+strconv.Itoa(r.Position.Line)+".") {
			lines[r.Position.Line-1] = ""
		}
	}
	return strings.Join(append(lines, mend.Paste...), "\n")
}

func TestMendsOfferTheSmallestRelease(t *testing.T) {
	const why = ", why: The branch must know whether to pay.}"
	const release = "releases:\n  - {at: Decide, to: Branch, of: [Rating]" + why + "\n"
	for source, want := range map[string]string{
		variant(t, "leak/secret-gateway"):                                                                     "releases:\n  - {at: Decide, to: HR, of: [Report], why: TODO}",
		variant(t, "outside-secret/fetched-score"):                                                            "releases:\n  - {at: Decide, to: Branch, of: [Score], why: TODO}",
		variant(t, "release-secure/other-secret-kept", release, ""):                                           "releases:\n  - {at: Decide, to: Branch, of: [Rating], why: TODO}",
		variant(t, "release-secure/service-result", release, ""):                                              "releases:\n  - {at: Decide, to: Branch, of: [Rating], why: TODO}",
		variant(t, "release-leak/laundered", release, ""):                                                     "releases:\n  - {at: Decide, to: Branch, of: [Rating, Alert], why: TODO}",
		variant(t, "release-leak/laundered"):                                                                  "  - {at: Decide, to: Branch, of: [Rating, Alert]" + why,
		variant(t, "release-leak/masked-by-the-named", "Sound and not Alert or Alert and not Sound", "Alert"): "  - {at: Decide, to: Branch, of: [Alert]" + why,
		variant(t, "release-leak/wrong-audience"):                                                             "  - {at: Decide, to: Broker, of: [Rating], why: TODO}",
		variant(t, "release-leak/reached-on-secret"):                                                          "  - {at: Screen, to: Branch, of: [Alert], why: TODO}",

		variant(t, "release-leak/wrong-audience", release, "", "Broker: [Branch]", "Broker: [Risk]"): "releases:\n" +
			"  - {at: Decide, to: Broker, of: [Rating], why: TODO}\n  - {at: Decide, to: Branch, of: [Rating], why: TODO}",
		variant(t, "release-secure/gateway-outcome", release, "", "[Decide]", `["a: \"b\"\t#"]`, "  Decide:", `  "a: \"b\"\t#":`): "releases:\n" +
			`  - {at: "a: \"b\"\t#", to: Branch, of: [Rating], why: TODO}`,
	} {
		found := problems(Check(parse(t, source), Options{}))
		require.Len(t, found, 1, source)
		mend := found[0].Mends[len(found[0].Mends)-1]
		assert.Equal(t, want, strings.Join(mend.Paste, "\n"), source)
		assert.Equal(t, Secure, Check(parse(t, paste(t, source, mend)), Options{}).Verdict, source)
	}
}
