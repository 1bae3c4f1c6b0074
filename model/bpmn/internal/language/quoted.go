package language

import (
	"strconv"
	"strings"
	"unicode"
	"unicode/utf8"

	"flowcert/model/bpmn/internal/effect"
)

// quoted reads a text in quotes. The prefix is Python's.
func (l *lexer) quoted(prefix string) token {
	mark := l.rest[:1]
	if triple := strings.Repeat(mark, 3); (l.grammar == python || l.grammar == groovy) && strings.HasPrefix(l.rest, triple) {
		mark = triple
	}
	l.rest = l.rest[len(mark):]
	opener := ""
	switch {
	case mark == "`" && l.grammar == feel:
		return token{kind: escapedName, text: l.until(mark, "", true)[0]}
	case mark[0] == '`' && l.grammar != javaScript:
		giveUp()
	case mark == "`", l.grammar == groovy && mark[0] == '"', l.grammar == freemarker:
		opener = "${"
	case strings.ContainsAny(prefix, "ft"):
		opener = "{"
	}
	return token{kind: quoted, pieces: l.until(mark, opener, strings.Contains(prefix, "r"))}
}

// pattern reads a regular expression between slashes.
func (l *lexer) pattern() token {
	l.rest = l.rest[1:]
	if l.grammar == groovy {
		return token{kind: quoted, pieces: l.until("/", "${", true)}
	}
	if inside := l.until("/", "", true)[0]; strings.Count(inside, "[")-strings.Count(inside, `\[`) > strings.Count(inside, "]")-strings.Count(inside, `\]`) {
		giveUp() // the slash lies in a class
	}
	l.take(unicode.IsLetter)
	return token{kind: quoted, pieces: []string{effect.Wildcard}}
}

// until reads up to the closing mark, and cuts out the code that the opener begins.
func (l *lexer) until(mark, opener string, raw bool) []string {
	var pieces []string
	var fixed strings.Builder
	cut := func(code string) {
		pieces = append(pieces, fixed.String(), code)
		fixed.Reset()
	}
	for !strings.HasPrefix(l.rest, mark) {
		after, _ := utf8.DecodeRuneInString(l.rest[min(1, len(l.rest)):])
		switch {
		case l.rest == "":
			giveUp()
		case l.rest[0] == '\\' && (opener == "{" && after == '{' || mark == "/" && opener != "" && after != '/'):
			l.rest = l.rest[1:] // it does not escape what follows
			fixed.WriteString(effect.Wildcard)
		case l.rest[0] == '\\' && len(l.rest) > 1:
			fixed.WriteString(l.escape(raw))
		case opener == "{" && strings.HasPrefix(l.rest, "{{"):
			l.rest = l.rest[2:]
			fixed.WriteByte('{')
		case opener != "" && strings.HasPrefix(l.rest, opener):
			var code string
			code, l.rest = enclosed(l.rest[len(opener):], "}")
			cut(code)
		case opener != "" && l.grammar == groovy && l.rest[0] == '$' && (unicode.IsLetter(after) || after == '_'):
			l.rest = l.rest[1:]
			cut(l.dottedName())
		default:
			fixed.WriteByte(l.rest[0])
			l.rest = l.rest[1:]
		}
	}
	l.rest = l.rest[len(mark):]
	return append(pieces, fixed.String())
}

func (l *lexer) dottedName() string {
	plain := func(r rune) bool { return r != '$' && isNamePart(r) }
	names := []string{l.take(plain)}
	for strings.HasPrefix(l.rest, ".") {
		if r, _ := utf8.DecodeRuneInString(l.rest[1:]); !unicode.IsLetter(r) && r != '_' {
			break
		}
		l.rest = l.rest[1:]
		names = append(names, l.take(plain))
	}
	return strings.Join(names, ".")
}

// escape reads a backslash and what it escapes. A character given by its number may be any.
func (l *lexer) escape(raw bool) string {
	pair := l.rest[:2]
	l.rest = l.rest[2:]
	switch {
	case l.grammar == groovy && pair == `\u`:
		// Groovy replaces these before it reads the quotes.
		if code, err := strconv.ParseUint(l.rest[:min(4, len(l.rest))], 16, 32); err != nil || code < utf8.RuneSelf {
			giveUp()
		}
	case raw:
		return pair
	case strings.ContainsAny(pair[1:], `"'\$`+"`"):
		return pair[1:]
	case pair == `\n`:
		return "\n"
	}
	l.take(func(r rune) bool { return unicode.Is(unicode.ASCII_Hex_Digit, r) })
	return effect.Wildcard + effect.Wildcard
}

// enclosed cuts a text at the first closer that is outside quotes and brackets.
func enclosed(text, closer string) (inside, rest string) {
	var quote byte
	for k, depth := 0, 0; k < len(text); k++ {
		switch c := text[k]; {
		case quote != 0 && c == '\\':
			k++
		case quote != 0:
			if c == quote {
				quote = 0
			}
		case depth <= 0 && strings.HasPrefix(text[k:], closer):
			return text[:k], text[k+len(closer):]
		case c == '"' || c == '\'':
			quote = c
		case c == '{' || c == '(' && closer == ">":
			depth++
		case c == '}' || c == ')' && closer == ">":
			depth--
		}
	}
	giveUp()
	return "", ""
}
