package model

import (
	"cmp"
	"fmt"
	"slices"
	"strconv"
	"strings"
	"unicode"

	"github.com/agnivade/levenshtein"
)

// Error is one fault in the input.
type Error struct {
	Position Position
	Message  string
	// Suggestion is the known name that a misspelt one most resembles, if any.
	Suggestion string
}

func (e Error) Error() string {
	text := e.Message
	if e.Suggestion != "" {
		text += fmt.Sprintf("; did you mean %q?", e.Suggestion)
	}
	if place := e.Position.String(); place != "" {
		text = place + ": " + text
	}
	return printable(text)
}

// Errors is every fault found in one input.
type Errors []Error

// maxPrintedErrors keeps one mistake repeated through a generated file from filling the terminal.
const maxPrintedErrors = 200

// Error gives one line for each fault.
func (errs Errors) Error() string {
	var lines []string
	for _, e := range errs[:min(len(errs), maxPrintedErrors)] {
		lines = append(lines, e.Error())
	}
	if rest := len(errs) - len(lines); rest > 0 {
		lines = append(lines, fmt.Sprintf("and %d more errors", rest))
	}
	return strings.Join(lines, "\n")
}

// Addf records a fault.
func (errs *Errors) Addf(at Position, format string, args ...any) {
	*errs = append(*errs, Error{Position: at, Message: fmt.Sprintf(format, args...)})
}

// Err gives the faults in the order of the source, each once, and nil if there are none.
func (errs Errors) Err() error {
	if len(errs) == 0 {
		return nil
	}
	seen := make(map[Error]bool, len(errs))
	var sorted Errors
	for _, e := range errs {
		key := Error{Position: e.Position, Message: e.Message}
		if !seen[key] {
			seen[key], sorted = true, append(sorted, e)
		}
	}
	slices.SortStableFunc(sorted, func(a, b Error) int {
		p, q := a.Position, b.Position
		return cmp.Or(cmp.Compare(p.File, q.File), cmp.Compare(p.Line, q.Line), cmp.Compare(p.Column, q.Column))
	})
	return sorted
}

// String gives file:line:column, without the parts that are unknown.
func (p Position) String() string {
	text := p.File
	if p.Line > 0 {
		text += ":" + strconv.Itoa(p.Line)
		if p.Column > 0 {
			text += ":" + strconv.Itoa(p.Column)
		}
	}
	return strings.TrimPrefix(text, ":")
}

// Suggest gives the known name that name is most likely a misspelling of, or "" if none is close.
func Suggest(name string, known []string) string {
	const longestName = 200 // the distance is quadratic in the length
	if name == "" || len(name) > longestName {
		return ""
	}
	folded := strings.ToLower(name)
	best, limit := "", max(len(name)/3, min(len(name)-2, 2), 1)+1
	for _, candidate := range known {
		if gap := len(candidate) - len(name); gap > limit || -gap > limit {
			continue
		}
		if distance := slips(folded, strings.ToLower(candidate)); distance < limit {
			best, limit = candidate, distance
		}
	}
	return best
}

// slips is the edit distance, except that a lone swap of two letters is one slip.
func slips(a, b string) int {
	distance := levenshtein.ComputeDistance(a, b)
	letters := func(text string) []rune { return slices.Sorted(slices.Values([]rune(text))) }
	if distance == 2 && slices.Equal(letters(a), letters(b)) {
		return 1
	}
	return distance
}

// printable escapes what a terminal would act on.
func printable(text string) string {
	var out strings.Builder
	for _, r := range text {
		if unicode.IsGraphic(r) {
			out.WriteRune(r)
		} else {
			out.WriteString(strings.Trim(strconv.QuoteRune(r), "'"))
		}
	}
	return out.String()
}
