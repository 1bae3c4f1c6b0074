package yamlfile_test

import (
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/charmap"
	"golang.org/x/text/encoding/unicode"

	"flowcert/model"
	"flowcert/model/yamlfile"
)

const clean = `format: 1
name: Prüfung
domains:
  HR: [Médecine]
  Médecine: []
users:
  doctor: {clearance: Médecine, trusted: true}
documents:
  Résumé: {domain: HR, type: ["yes", "no", "01", "à voir"]}
start: ["01"]
activities:
  "01": {domain: HR, writes: [Résumé], next: ["no"]}
  "no":
    kind: gateway
    domain: HR
    branches:
      - {to: "null", when: Résumé == 'yes' or Résumé == '01' or Résumé == 'à voir'}
  "null": {domain: HR, next: ["null"]}
`

const cleanJSON = `{
	"format": 1, "name": "Pr\u00fcfung",
	"domains": {"HR": ["Médecine"], "Médecine": null},
	"users": {"doctor": {"clearance":"Médecine","trusted":true}},
	"documents": {"Résumé": {"domain": "HR", "type": ["yes", "no", "01", "à voir"]}},
	"start": ["01"],
	"activities": {
		"01": {"domain": "HR", "writes": ["Résumé"], "next": ["no"]},
		"no": {"kind": "gateway", "domain": "HR", "branches": [
			{"to": "null", "when": "Résumé == 'yes' or Résumé == '01' or Résumé == 'à voir'"}
		]},
		"null": {"domain": "HR", "next": ["null"]}
	}
}`

func read(t testing.TB, text string) *model.Workflow {
	t.Helper()
	w, err := yamlfile.Read("w.yaml", []byte(text))
	require.NoError(t, err)
	return w
}

// edited is the clean file with pairs of old and new text replaced.
func edited(t testing.TB, pairs ...string) string {
	t.Helper()
	text := clean
	for ; len(pairs) > 0; pairs = pairs[2:] {
		require.Contains(t, text, pairs[0])
		text = strings.ReplaceAll(text, pairs[0], pairs[1])
	}
	return text
}

func TestFilesAsPeopleSaveThem(t *testing.T) {
	encoded := func(e encoding.Encoding) string {
		text, err := e.NewEncoder().String(clean)
		require.NoError(t, err)
		return text
	}
	for name, text := range map[string]string{
		"byte-order mark":     "\ufeff" + clean,
		"UTF-16LE":            encoded(unicode.UTF16(unicode.LittleEndian, unicode.UseBOM)),
		"UTF-16BE":            encoded(unicode.UTF16(unicode.BigEndian, unicode.UseBOM)),
		"UTF-16LE, no mark":   encoded(unicode.UTF16(unicode.LittleEndian, unicode.IgnoreBOM)),
		"UTF-16BE, no mark":   encoded(unicode.UTF16(unicode.BigEndian, unicode.IgnoreBOM)),
		"windows-1252":        encoded(charmap.Windows1252),
		"CRLF":                edited(t, "\n", "\r\n"),
		"CR":                  edited(t, "\n", "\r"),
		"document markers":    "---\n" + clean + "---\n",
		"JSON":                cleanJSON,
		"unquoted names":      edited(t, `"`, ""),
		"unquoted values":     edited(t, "'yes'", "yes", "'01'", "01"),
		"one name for a list": edited(t, `["01"]`, "01", "[Résumé]", "Résumé", `["null"]`, "null", "[Médecine]", "Médecine"),
		"nothing for a list":  edited(t, "Médecine: []", "Médecine:"),
		"yes for true":        edited(t, "trusted: true", "trusted: Yes"),
		"decomposed accents":  edited(t, "[Résumé]", "[Re\u0301sume\u0301]", "'à", "'a\u0300", "ü", "u\u0308", "  Mé", "  Me\u0301"),
		"anchors":             edited(t, "  HR:", "  &hr HR:", "domain: HR", "domain: *hr "),
		"merge keys":          edited(t, `"01": {`, `"01": &first {`, `"null": {domain: HR,`, `"null": {writes: [], <<: [*first],`),
		"a point in format":   edited(t, "format: 1", "format: 1.0"),
		"core tags":           edited(t, `["01"]`, "[!!str 01]"),
		"a bang in a comment": "# mind! \n" + clean,
	} {
		t.Run(name, func(t *testing.T) {
			assert.JSONEq(t, meaning(t, read(t, clean)), meaning(t, read(t, text)))
		})
	}
}

func TestNullLeavesADisplayNameOut(t *testing.T) {
	w := read(t, strings.NewReplacer(`"Pr\u00fcfung"`, "null", `"kind":`, `"name": null, "kind":`).Replace(cleanJSON))
	assert.Equal(t, "workflow", w.Name)
	assert.Equal(t, "no", w.Activities[1].Name)
}

func TestJSONEscapes(t *testing.T) {
	w := read(t, strings.Replace(cleanJSON, `Pr\u00fcfung`, `a\/b \\/ \ud83d\ude00`, 1))
	assert.Equal(t, `a/b \/ 😀`, w.Name)
}
