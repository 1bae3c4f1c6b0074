package yamlfile_test

import (
	"fmt"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"flowcert/model"
	"flowcert/model/yamlfile"
)

func TestAllErrorsAtOnce(t *testing.T) {
	_, err := yamlfile.Read("w.yaml", []byte(`format: 1
domains: {HR: [Mde], Med: []}
users:
  clerk: {clearence: HR, trusted: maybe}
documents:
  Report: {domain: Med, type: boolean}
start: Examin
activities:
  Examine: {writes: report, kind: usr}
`))
	require.EqualError(t, err, `w.yaml:2:16: unknown domain "Mde"; did you mean "Med"?
w.yaml:4:11: unknown key "clearence" in a user; did you mean "clearance"?
w.yaml:4:35: trusted: expected true or false, found "maybe"
w.yaml:6:31: type: expected text, bool, int or a list of values, found "boolean"; did you mean "bool"?
w.yaml:7:8: unknown activity "Examin"; did you mean "Examine"?
w.yaml:9:3: activity "Examine" has no "domain"
w.yaml:9:21: unknown document "report"; did you mean "Report"?
w.yaml:9:35: kind: expected one of user, gateway, service, custom, found "usr"; did you mean "user"?`)
}

func aliasBomb() string {
	text := "a0: &a0 [x, x, x, x, x, x, x, x]\n"
	for k := range 30 {
		text += fmt.Sprintf("a%d: &a%[1]d [%s]\n", k+1, strings.Repeat(fmt.Sprintf("*a%d, ", k), 8))
	}
	return text
}

func TestEachFaultGivesOneErrorWithItsCause(t *testing.T) {
	const branch = `- {to: "null", when: Résumé == 'yes' or Résumé == '01' or Résumé == 'à voir'}`
	when := func(condition string) string { return edited(t, branch, "- to: \"no\"\n        when: "+condition) }
	for _, c := range []struct{ text, want string }{
		{"# nothing\n", "1:1: the file is empty"},
		{"[a, b]", "1:1: the workflow file: expected a mapping (key: value), found a list"},
		{edited(t, "format: 1\n", ""), `1:1: the file has no "format"`},
		{edited(t, "format: 1", "format: 2"), "1:9: format: expected 1"},
		{clean + "---\nname: second\n", "19:1: a second YAML document"},
		{clean + "name: again\n", `19:1: duplicate key "name" in the workflow file; it is first used on line 2`},
		{edited(t, "users:", "  Me\u0301decine: []\nusers:"), `6:3: duplicate key "Médecine"`},
		{clean + "colour: red\n", `19:1: unknown key "colour" in the workflow file; the keys are format,`},
		{clean + "[a]: b\n", "19:1: the workflow file: expected a name as the key"},
		{clean + "binding: [no, 01]\n", `19:10: "binding" is a list of activity lists`},
		{clean + "separation: [[no, 01, null]]\n", "19:14: a separation is a pair"},
		{clean + "separation: [[no, []]]\n", "19:14: a duty constraint has an empty list"},
		{clean + "assumptions: [{element: x}]\n", `19:15: an assumption needs "text"`},
		{edited(t, `"no", "01"`, `"no", "no", "01"`), `9:3: document "Résumé": the value "no" is listed twice`},
		{edited(t, "domain: HR, writes", "domain: [HR], writes"), "12:18: domain: expected a single value, found a list"},
		{edited(t, `to: "null", `, ""), `17:9: a branch needs "to"`},
		{edited(t, `next: ["no"]`, `next: ["\e[2J"]`), `12:47: unknown activity "\x1b[2J"`},

		{when("!Urgent"), `18:15: YAML takes a leading "!" for a tag`},
		{when("!!Urgent"), `18:15: YAML takes a leading "!"`},
		{when("! defined(Résumé)"), `18:15: YAML takes a leading "!"`},
		{when("&a # why\n          ! defined(Résumé)"), `18:15: YAML takes a leading "!"`},
		{strings.ReplaceAll(when("! defined(Résumé)"), "\n", "\r\n"), `18:15: YAML takes a leading "!"`},
		{when("`Résumé` == 01"), "18:9: not valid YAML: found character that cannot start any token; put a value that begins with a backtick"},
		{when("'yes' == Résumé"), "18:9: not valid YAML: did not find expected key; check the indentation, and that quotes"},
		{edited(t, "    domain: HR", "\tdomain: HR"), "15:1: not valid YAML: found a tab character that violates indentation; indent with spaces"},
		{edited(t, `  "null":`, ` "null":`), "18:2: not valid YAML: did not find expected key"},
		{edited(t, "trusted: true}", "trusted: true"), "7:3: not valid YAML: did not find expected ',' or '}'; close the bracket"},
		{edited(t, "[Résumé]", "*gone"), "12:3: not valid YAML: unknown anchor 'gone'"},
		{edited(t, "gateway", "gate\x01way"), "14:5: not valid YAML: control characters"},
		{strings.Replace(cleanJSON, `["01"],`, `["01"]`, 1), "7:2: not valid JSON"},
		{strings.Replace(cleanJSON, "{", "{ // mine", 1), "1:3: not valid JSON: invalid character '/' looking for beginning of object key string; JSON has no comments"},
		{"```yaml\n" + clean + "```\n", "1:1: not valid YAML: found character that cannot start any token; remove the Markdown fence"},
		{edited(t, "format: 1", "format:\u00a01"), "1:1: not valid YAML: mapping values are not allowed in this context; the line holds a no-break space"},
		{edited(t, "gateway", "robot"), "14:11: kind: expected one of"},

		{"\xff\xfe\x00\x00f\x00\x00\x00", "1:1: the file is in UTF-32"},
		{"\xff\xfea\x00\n\x00\x00\xd8", "2:1: the file begins as UTF-16 but is damaged"},
		{edited(t, "doctor", "m\xe9decin"), "7:4: the file mixes UTF-8 with another encoding"},
		{"name: \x81", "1:7: the file is not in UTF-8, UTF-16 or windows-1252"},

		{"a: &a [*a]", "1:8: the alias *a is used inside its own anchor"},
		{aliasBomb(), "8:10: aliases expand the file by more than the limit"},
		{strings.Repeat("[", 20_000), "1:1: not valid YAML: exceeded max depth"},
		{when(strings.Repeat("not ", 100_000) + "true"), "18:15: cannot read the expression"},
		{strings.Repeat(" ", yamlfile.MaxFileSize+1), " the file is larger than the limit of 64 MiB"},
	} {
		t.Run(c.want, func(t *testing.T) {
			_, err := yamlfile.Read("w.yaml", []byte(c.text))
			var errs model.Errors
			require.ErrorAs(t, err, &errs)
			assert.Len(t, errs, 1, err.Error())
			assert.Contains(t, err.Error(), "w.yaml:"+c.want)
		})
	}
}

func FuzzRead(f *testing.F) {
	for _, data := range cases(f) {
		f.Add(data)
	}
	f.Add([]byte(clean))
	f.Add([]byte(cleanJSON))
	f.Add([]byte("format: 1\ndomains: &d {A: , <<: {B: A}}\nstart: S\nactivities: {S: {domain: ! A, <<: *d}}"))
	f.Fuzz(func(t *testing.T, data []byte) {
		w, err := yamlfile.Read("w.yaml", data)
		if err == nil {
			assertSurvivesJSON(t, w)
			return
		}
		var errs model.Errors
		require.ErrorAs(t, err, &errs)
		for _, e := range errs {
			assert.Equal(t, "w.yaml", e.Position.File)
			assert.NotContains(t, e.Error(), "\n")
		}
	})
}
