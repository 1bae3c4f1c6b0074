package language

import (
	"regexp"
	"slices"
	"strings"
	"sync"

	"flowcert/model/bpmn/internal/effect"
)

var (
	// namedAccess is the one use of the scope that hands over no more than the variable it names.
	namedAccess = sync.OnceValue(func() *regexp.Regexp {
		return regexp.MustCompile(`(?:\b(?:execution|task)\s*\.\s*)?\b(get|has|set|remove)_?[vV]ariable\w*\(\s*["']([^"'$#\\]+)["']\s*[,)]`)
	})
	assignment = sync.OnceValue(func() *regexp.Regexp {
		return regexp.MustCompile(`([\pL_][\pL\pN_]*)\s*(?:[-+*/|&:]?=[^=]|<<)`)
	})
	// wholeScope matches the ways to reach variables without naming them.
	wholeScope = sync.OnceValue(func() *regexp.Regexp {
		return regexp.MustCompile(`(?i:(?:get|set|remove)_?(?:transient)?variable)|\\u[0-9a-fA-F{]|\?(?:eval|interpret)|\.(?:vars|data_model|globals|variables)\b|` +
			`\b(?:eval|exec|evaluate|locals|globals|vars|Function|get_current_task_data)\s*\(|\b(?:binding|this|task|execution|connector|context)[.\[]\S|` +
			`[(,=]\s*(?:execution|binding|this)\s*(?:[),;\n]|$)|\b(?:globalThis|GroovyShell|Eval|runtimeService|variableContainer|__\w+__)\b`)
	})
)

// maxText bounds the texts whose words are told apart. A longer one may use every variable.
const maxText = 256 << 10

// Cautious reads a text in no known language. It may read and write every variable that it names, and
// all that are in scope if it shows a way to reach them.
func Cautious(text string) effect.Code {
	if len(text) > maxText {
		return effect.Code{Value: effect.Value{Outside: true}, Parts: []effect.Part{{Kind: effect.Unread, Name: excerpt(text), Gets: effect.Value{All: true}}}}
	}
	var named effect.Value
	seen := map[string]bool{}
	name := func(word string) {
		if word = strings.TrimLeft(word, "$"); word != "" && !seen[word] {
			seen[word], named.Refs = true, append(named.Refs, effect.Ref{Name: word, Loose: true, Anywhere: true})
		}
	}
	for word := range strings.FieldsFuncSeq(text, func(r rune) bool { return !isNamePart(r) }) {
		name(word)
	}
	var targets []string
	for _, match := range namedAccess().FindAllStringSubmatch(text, -1) {
		if name(match[2]); match[1] == "set" {
			targets = append(targets, match[2])
		}
	}
	for _, match := range assignment().FindAllStringSubmatch(text, -1) {
		targets = append(targets, match[1])
	}
	named.All = wholeScope().MatchString(namedAccess().ReplaceAllString(text, " "))
	// The part answers for All, so that a policy can say what the code really uses.
	value := effect.Value{Refs: named.Refs, Outside: true}
	code := effect.Code{Value: value, Parts: []effect.Part{{Kind: effect.Unread, Name: excerpt(text), Text: text, Gets: named}}}
	slices.Sort(targets)
	for _, target := range slices.Compact(targets) {
		code.Writes = append(code.Writes, effect.Write{To: effect.Ref{Name: target, Anywhere: true}, From: effect.Value{Outside: true}, Maybe: true})
	}
	return code
}

func excerpt(text string) string {
	const longest = 40
	line := []rune(strings.Join(strings.Fields(text[:min(len(text), 8*longest)]), " "))
	if len(line) > longest {
		return string(line[:longest]) + "…"
	}
	return string(line)
}
