// Package language reads the code in a diagram for the variables that it reads and writes. It runs
// nothing, accepts any text, and reads cautiously what it cannot parse.
package language

import (
	"strings"

	"flowcert/model/bpmn/internal/effect"
)

// grammar tells apart the languages that share the lexer and the parser.
type grammar int

const (
	juel grammar = iota
	groovy
	javaScript
	python
	jinja
	freemarker
	feel
)

func (g grammar) pythonic() bool { return g == python || g == jinja }
func (g grammar) braced() bool   { return g == groovy || g == javaScript }

// Limits on one text. What passes them is read cautiously.
const (
	maxDepth = 150
	maxWork  = 400_000
)

// unreadable is the panic by which a reader gives up. It never leaves [attempt].
type unreadable struct{}

func giveUp() { panic(unreadable{}) }

func attempt(text string, read func() effect.Code) (code effect.Code) {
	defer func() {
		if cause := recover(); cause == (unreadable{}) {
			code = Cautious(text)
		} else if cause != nil {
			panic(cause)
		}
	}()
	return read()
}

func program(g grammar, text string, stores bool) effect.Code {
	return attempt(text, func() effect.Code {
		in := newInterpreter(g)
		in.stores = stores
		return in.finish(in.block(newParser(g, text, 0).program()))
	})
}

// Groovy reads a script.
func Groovy(text string) effect.Code { return program(groovy, text, false) }

// JavaScript reads a script.
func JavaScript(text string) effect.Code { return program(javaScript, text, false) }

// Python reads a script or an expression whose global names are the process's variables.
func Python(text string) effect.Code { return program(python, text, true) }

// JUELExpression reads what stands between ${ and }.
func JUELExpression(text string) effect.Code { return program(juel, text, false) }

// Fixed is a text that is no code.
func Fixed(text string) effect.Code { return effect.Code{Texts: effect.Pattern{text}} }

// reader finds a language by a word of its name, media type or address.
func reader(format string) func(string) effect.Code {
	for word := range strings.FieldsFuncSeq(strings.ToLower(format), func(r rune) bool { return r < 'a' || r > 'z' }) {
		switch word {
		case "juel":
			return JUEL
		case "feel":
			return func(text string) effect.Code { return FEEL(strings.TrimPrefix(strings.TrimSpace(text), "=")) }
		case "groovy", "java":
			return Groovy
		case "javascript", "ecmascript", "js", "nashorn":
			return JavaScript
		case "python", "jython":
			return func(text string) effect.Code { return program(python, text, false) }
		case "freemarker":
			return Freemarker
		case "jinja":
			return Jinja
		}
	}
	return nil
}

// Knows reports whether a scriptFormat or a similar attribute names a language that has a reader.
func Knows(format string) bool { return reader(format) != nil }

// Script reads a text in the language that a scriptFormat or a similar attribute names.
func Script(format, text string) effect.Code {
	switch read := reader(format); {
	case strings.TrimSpace(text) == "":
		return Fixed("")
	case read != nil:
		return read(text)
	}
	return Cautious(text)
}

func set(words string) map[string]bool {
	members := map[string]bool{}
	for word := range strings.FieldsSeq(words) {
		members[word] = true
	}
	return members
}
