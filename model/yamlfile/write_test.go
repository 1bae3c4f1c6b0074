package yamlfile_test

import (
	"strings"
	"testing"
	"unicode/utf8"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"flowcert/model"
	"flowcert/model/yamlfile"
)

func word(text string) model.Word { return model.Word{Text: text} }

func words(texts ...string) []model.Word {
	var list []model.Word
	for _, text := range texts {
		list = append(list, word(text))
	}
	return list
}

// everyKey uses each key of the file, with one text as a name of every kind.
func everyKey(name string) *model.Spec {
	low, document, ask := word(name), word(name), word(name)
	high, flag := word(name+" high"), word(name+" flag")
	gateway, service, custom := name+" gateway", name+" service", name+" custom"
	test := word(model.QuoteName(name) + " == " + model.QuoteText(name))
	return &model.Spec{
		Name:    name,
		Domains: []model.DomainSpec{{Name: low, FlowsTo: []model.Word{high}}, {Name: high}},
		Users:   []model.UserSpec{{Name: word(name), Clearance: low, Trusted: true}},
		Documents: []model.DocumentSpec{
			{Name: document, Domain: low, Type: model.Type{Kind: model.TypeEnum, Values: []string{name, ""}}},
			{Name: flag, Domain: high, Type: model.Type{Kind: model.TypeBool}},
		},
		Start: words(name),
		Activities: []model.ActivitySpec{
			{ID: ask, Name: name + "?", Domain: low, Trusted: true, NoAckTimeout: true, Writes: words(name), Next: words(gateway)},
			{ID: word(gateway), Kind: model.KindGateway, Domain: low, Reads: words(name), Branches: []model.BranchSpec{
				{To: word(service), When: &test}, {To: word(custom), Otherwise: true}, {To: ask},
			}},
			{ID: word(service), Kind: model.KindService, Domain: high, JoinAll: true, Set: []model.AssignmentSpec{{Document: flag, Value: test}}},
			{ID: word(custom), Kind: model.KindCustom, Domain: high, Steps: []model.StepSpec{
				{From: word("begin"), To: word(name), When: &test, Show: &document},
				{From: word("begin"), To: word("end"), Otherwise: true, Ask: &flag},
				{From: word(name), To: word("end"), Set: []model.AssignmentSpec{{Document: flag, Value: word("true")}}},
			}},
		},
		Separations: []model.SeparationSpec{{Left: words(name), Right: words(custom)}},
		Bindings:    []model.BindingSpec{{Activities: words(name, custom)}},
		Assumptions: []model.Assumption{{Element: name, Text: name}},
	}
}

func FuzzWrittenFileMeansTheSame(f *testing.F) {
	for _, name := range []string{
		"Plain", "two words", "yes", "null", "~", "01", "1e3", "true", "<<", "! x", "*a", "&a", "- x", "a: b", "a #b", "a, b", "[a]",
		"it's", `"q"`, "`t`", `back\slash`, " lead", "trail ", "line\nbreak", "\ttab", "\x00\x1b[31m", "\u0085\u2028\ufeff",
		"Prüfung", "Pru\u0308fung", "😀", "if", "end", "unclaimed", "2024-01-01", strings.Repeat("long ", 400),
	} {
		f.Add(name)
	}
	f.Fuzz(func(t *testing.T, name string) {
		if name == "" || !utf8.ValidString(name) {
			return
		}
		want, err := model.Compile(everyKey(name))
		require.NoError(t, err)
		data, err := yamlfile.Write(everyKey(name))
		require.NoError(t, err)
		got, err := yamlfile.Read("written.yaml", data)
		require.NoError(t, err, string(data))
		assert.JSONEq(t, meaning(t, want), meaning(t, got))
	})
}

func TestWriteLeavesOutDefaults(t *testing.T) {
	data, err := yamlfile.Write(&model.Spec{
		Domains:    []model.DomainSpec{{Name: word("HR")}},
		Documents:  []model.DocumentSpec{{Name: word("no"), Domain: word("HR"), Type: model.Type{Kind: model.TypeText}}},
		Start:      words("File"),
		Activities: []model.ActivitySpec{{ID: word("File"), Name: "File", Kind: model.KindUser, Domain: word("HR")}},
	})
	require.NoError(t, err)
	assert.Equal(t, `format: 1
domains:
  HR: []
documents:
  "no": {domain: HR}
start: [File]
activities:
  File: {domain: HR}
`, string(data))
}

func TestWriteRefusesWhatAFileCannotSay(t *testing.T) {
	spec := everyKey("A")
	spec.Activities[2].Set = append(spec.Activities[2].Set, spec.Activities[2].Set...)
	_, err := yamlfile.Write(spec)
	require.ErrorContains(t, err, `"A flag" would be a key twice`)

	spec = everyKey("A")
	spec.Separations[0].Left = nil
	_, err = yamlfile.Write(spec)
	require.ErrorContains(t, err, "empty list")
}
