package model_test

import (
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"flowcert/model"
)

// printed pairs conditions with how they print.
var printed = map[string]string{
	"Flag":                                    "Flag",
	"(((Flag)))":                              "Flag",
	"!Flag && `two words` || `Flag`":          "not Flag and `two words` or Flag",
	"Flag and (Flag or not (Flag and Flag))":  "Flag and (Flag or not (Flag and Flag))",
	"not Count == 1":                          "Count != 1",
	"(not Flag) == Flag":                      "(not Flag) == Flag",
	"(Count < 1) != Flag":                     "(Count < 1) != Flag",
	"Count>007":                               "Count > 7",
	"1 >= Count":                              "Count <= 1",
	"Count-1-(2-Count) < -Count + -3":         "Count - 1 - (2 - Count) < 0 - Count + -3",
	`Note == "it's" or Note == 'a''b\'`:       `Note == 'it''s' or Note == 'a''b\'`,
	"Note == Report and Report != Answer":     "Note == Report and Report != Answer",
	"Answer == yes or 01 == Answer":           "Answer == 'yes' or '01' == Answer",
	"Answer == (if Flag then true else no)":   "Answer == (if Flag then 'true' else 'no')",
	"(if Flag then Flag else true) and Flag":  "(if Flag then Flag else true) and Flag",
	"if Flag then Flag else true and Flag":    "if Flag then Flag else true and Flag",
	"defined(Count + 1)":                      "defined(Count + 1)",
	"unknown('ok?', Note, `two words`)":       "unknown('ok?', Note, `two words`) == true",
	"if Flag then unknown('a') else false":    "if Flag then unknown('a') == true else false",
	"unknown('score', Report) > Count":        "Count < unknown('score', Report)",
	"Count < 123456789012345678901234567890":  "Count < 123456789012345678901234567890",
	"defined(unknown('x')) or unknown('x')  ": "defined(unknown('x')) or unknown('x') == true",
}

func TestFormat(t *testing.T) {
	documents := mustLoad(t, idle)
	for source, want := range printed {
		w, guard, err := compileCondition(documents, source)
		require.NoError(t, err, source)
		assert.Equal(t, want, w.Format(guard))
	}
	assert.Equal(t, "true", documents.Format(nil))
}

func FuzzPrintedConditionMeansTheSame(f *testing.F) {
	documents := mustLoad(f, idle)
	for source := range printed {
		f.Add(source)
	}
	f.Fuzz(func(t *testing.T, source string) {
		w, guard, err := compileCondition(documents, source)
		if err != nil {
			require.ErrorAs(t, err, new(model.Errors))
			return
		}
		require.NoError(t, model.CheckSyntax(source))
		if len(source) > model.MaxExpressionDepth/2 {
			return // the printer's brackets may pass the limit
		}
		again, same, err := compileCondition(documents, w.Format(guard))
		require.NoError(t, err)
		assert.Equal(t, w.Format(guard), again.Format(same))
		meaning := func(model.FunctionID, []model.Value) model.Value { return model.Bool(true) }
		assert.Equal(t, guard.Eval(filled, meaning), same.Eval(filled, meaning))
	})
}

func TestFaultyConditions(t *testing.T) {
	documents := mustLoad(t, idle)
	for source, want := range map[string]string{
		"":                                  "at character 1, expected a document or a value, but the expression ends",
		"Flag = true":                       "at character 6, write == to compare",
		"Flag Flag":                         `at character 6, expected an operator, found "Flag"`,
		"(Flag":                             `expected ")", but the expression ends`,
		"if Flag then Flag":                 `expected "else"`,
		"1 < Count < 3":                     "comparisons cannot be chained",
		"Count < 1.5":                       "numbers must be whole",
		"2nd":                               "must be in backticks",
		"Count * 2 < 1":                     "'*' is not an operator",
		"Note == 'open":                     "at character 9, the opening ' is never closed",
		"Note == “fit”":                     "typographic quotation mark",
		"size(Note) > 1":                    `"size" is not a function`,
		"unknown(Flag)":                     "expected the unknown function's label in quotes",
		"unknown('f', 1)":                   "expected a document",
		"Flga":                              `unknown document "Flga"; did you mean "Flag"?`,
		"Note":                              `"Note" is a text where a bool is needed`,
		"Count + 1":                         `the result of "+" is an int where a bool is needed`,
		"Note < 1":                          `"Note" is a text where an int is needed`,
		"'1' == Count":                      `"1" is a text where an int is needed`,
		"Flag == Report":                    `"Report" is one of ["fit" "unfit"] where a bool is needed`,
		"Report == 'unfti'":                 `"unfti" is not one of ["fit" "unfit"]; did you mean "unfit"?`,
		"Answer == 1":                       `"1" is not one of`,
		"Report == fit":                     `put quotes inside the expression: "'fit'"`,
		"Flag == yes":                       "a bool is true or false",
		"unknown('f') and 1 < unknown('f')": `unknown("f") is an int here and a bool elsewhere`,
	} {
		_, _, err := compileCondition(documents, source)
		require.ErrorContains(t, err, want, source)
		assert.NotContains(t, err.Error(), "\n", "one fault gives one error")
	}
}

func TestExpressionLimits(t *testing.T) {
	documents := mustLoad(t, idle)
	for _, nested := range []func(int) string{
		func(n int) string { return strings.Repeat("(", n) + "Flag" + strings.Repeat(")", n) },
		func(n int) string { return strings.Repeat("not ", n) + "unknown('f')" },
		func(n int) string { return "Flag" + strings.Repeat(" or Flag", n) },
		func(n int) string { return strings.Repeat("(", n) + "Flag" + strings.Repeat(" != Flag)", n) },
	} {
		_, _, err := compileCondition(documents, nested(model.MaxExpressionDepth-1))
		require.NoError(t, err)
		require.ErrorContains(t, model.CheckSyntax(nested(model.MaxExpressionDepth+1)), "nested more than 500 deep")
		require.ErrorContains(t, model.CheckSyntax(nested(1_000_000)), "nested more than 500 deep")
	}
	require.ErrorContains(t, model.CheckSyntax(strings.Repeat("9", 1001)), "more than 1000 digits")
}

func filled(i model.DocumentID) model.Value {
	return map[model.DocumentID]model.Value{flag: model.Bool(true), count: model.Int(2), report: model.Text("fit")}[i]
}

func TestEval(t *testing.T) {
	documents := mustLoad(t, idle)
	unset := func(model.DocumentID) model.Value { return model.Value{} }
	first := func(_ model.FunctionID, arguments []model.Value) model.Value { return arguments[0] }
	for source, want := range map[string]struct{ filled, unset bool }{
		"Flag":                             {true, false},
		"not Flag":                         {false, true},
		"Flag == false":                    {false, false},
		"Flag and Count == 3":              {false, false},
		"Flag or Count == 3":               {true, false},
		"Count == Count":                   {true, false},
		"Count != Count":                   {false, true},
		"Report != 'fit'":                  {false, true},
		"Count < 2":                        {false, false},
		"Count <= 2":                       {true, false},
		"Count > 1":                        {true, false},
		"Count >= 3":                       {false, false},
		"Count - 5 == -3":                  {true, false},
		"defined(Count + 1)":               {true, false},
		"if Flag then false else true":     {false, true},
		"unknown('f', Flag)":               {true, false},
		"Count + 9223372036854775807 > 0":  {true, false},
		"unknown('f', Count, Report) == 2": {true, false},
	} {
		_, guard, err := compileCondition(documents, source)
		require.NoError(t, err)
		assert.Equal(t, want.filled, guard.Holds(filled, first), source)
		assert.Equal(t, want.unset, guard.Holds(unset, first), "unset: "+source)
	}
}

func TestExprPartsAndSameness(t *testing.T) {
	documents := mustLoad(t, idle)
	parse := func(source string) *model.Expr {
		_, guard, err := compileCondition(documents, source)
		require.NoError(t, err)
		return guard
	}
	assert.Equal(t, []model.DocumentID{flag, note, report}, parse("unknown('f', Report, Flag) and defined(Note) and Flag").Documents())
	assert.True(t, parse("Count > 1").Same(parse("1 < Count")))
	assert.False(t, parse("Count > 1").Same(parse("Count > 2")))
	assert.False(t, parse("unknown('f', Flag)").Same(parse("unknown('f', Note)")))
	assert.False(t, parse("Flag").Same(nil))
}
