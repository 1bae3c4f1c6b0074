package condition

import (
	"strings"
	"unicode"
	"unicode/utf8"
)

type tokenKind int

const (
	end tokenKind = iota
	word
	number
	quoted
	sign
)

type token struct {
	kind tokenKind
	text string
}

// spellings maps the operators of the three languages to ours.
var spellings = map[string]string{
	"&&": "and", "||": "or", "!": "not", "=": "==", "===": "==", "!==": "!=", "<>": "!=",
	"and": "and", "or": "or", "not": "not", "AND": "and", "OR": "or", "NOT": "not", "empty": "empty",
	"eq": "==", "ne": "!=", "lt": "<", "le": "<=", "gt": ">", "ge": ">=", "div": "/", "mod": "%",
}

// reserved holds the other words that are no variables.
var reserved = map[string]bool{
	"true": true, "false": true, "null": true, "some": true, "every": true, "in": true, "satisfies": true,
	"if": true, "then": true, "else": true, "between": true, "for": true, "return": true, "instance": true, "of": true,
}

// unwrap takes off the marks of an expression language, and reports whether there were any.
func unwrap(text string) (string, bool) {
	text = strings.TrimSpace(text)
	if strings.HasPrefix(text, "${") || strings.HasPrefix(text, "#{") {
		return strings.TrimSuffix(text[2:], "}"), true
	}
	if rest, ok := strings.CutPrefix(text, "="); ok {
		return rest, true
	}
	return text, strings.Contains(text, "${") || strings.Contains(text, "#{")
}

func scan(text string, names *Names) []token {
	var tokens []token
	for text = strings.TrimSpace(text); text != ""; text = strings.TrimSpace(text) {
		var next token
		next, text = scanOne(text, len(tokens) == 0 || tokens[len(tokens)-1].kind == sign && tokens[len(tokens)-1].text != ")")
		tokens = append(tokens, next)
	}
	return joinNames(tokens, names)
}

func scanOne(text string, operandNext bool) (token, string) {
	first, size := utf8.DecodeRuneInString(text)
	switch {
	case first == '"' || first == '\'' || first == '`':
		// A text with escapes is left unread, and so is the expression around it.
		if inside, rest, closed := strings.Cut(text[1:], text[:1]); closed && !strings.Contains(inside, `\`) {
			if first == '`' {
				return token{word, inside}, rest
			}
			return token{quoted, inside}, rest
		}
	case first == '[' && operandNext:
		inside, rest := span(text[1:], func(r rune) bool { return isWordPart(r) || r == ' ' })
		if lead, _ := utf8.DecodeRuneInString(inside); unicode.IsLetter(lead) && strings.HasPrefix(rest, "]") {
			return token{word, inside}, rest[1:]
		}
	case '0' <= first && first <= '9':
		digits, rest := span(text, func(r rune) bool { return r == '.' || isWordPart(r) })
		return token{number, digits}, rest
	case isWordPart(first):
		name, rest := span(text, isWordPart)
		return token{word, name}, rest
	}
	for _, long := range []string{"===", "!==", "==", "!=", "<=", ">=", "<>", "&&", "||"} {
		if strings.HasPrefix(text, long) {
			size = len(long)
			break
		}
	}
	return operator(token{sign, text[:size]}), text[size:]
}

func operator(t token) token {
	if ours, ok := spellings[t.text]; ok {
		return token{sign, ours}
	}
	return t
}

func isWordPart(r rune) bool { return isNamePart(r) || r == '_' || r == '$' }

func span(text string, within func(rune) bool) (head, rest string) {
	rest = strings.TrimLeftFunc(text, within)
	return text[:len(text)-len(rest)], rest
}

// joinNames makes one token of a name of several words, as FEEL allows.
func joinNames(tokens []token, names *Names) []token {
	var joined []token
	for len(tokens) > 0 {
		next, taken := tokens[0], 1
		if next.kind == word {
			next = operator(next)
			name, plain := tokens[0].text, isVariable(next)
			for k := 1; k < min(len(tokens), longestName) && (tokens[k].kind == word || tokens[k].kind == number); k++ {
				name, plain = name+" "+tokens[k].text, plain && isVariable(operator(tokens[k]))
				if plain || len(names.Find(name)) > 0 {
					next, taken = token{word, name}, k+1
				}
			}
		}
		joined, tokens = append(joined, next), tokens[taken:]
	}
	return joined
}

func isVariable(t token) bool { return t.kind == word && !reserved[t.text] }
