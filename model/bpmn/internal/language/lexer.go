package language

import (
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"

	"golang.org/x/text/unicode/norm"
)

type tokenKind int

const (
	end tokenKind = iota
	word
	escapedName // FEEL's, in backticks
	number
	quoted
	sign
)

type token struct {
	kind tokenKind
	text string
	// pieces has a quoted text's fixed parts at the even places, and its code at the odd ones.
	pieces []string
	// first is set on the first token of a line, and tight where no space comes before it.
	first, tight bool
	column       int
}

// signs has the longer before the shorter.
var signs = strings.Fields(`>>>= === !== **= //= <<= >>= >>> ... ..< <=> ==~ ||= &&= ??= == != <= >= && || ++ -- += -= *= /= %= |= &= ^=
	<< >> ** // -> => ?. ?: ?? ?= *. .. =~ :=`)

// only lists the signs that most grammars lack.
var only = map[string][]grammar{
	"//": {python, jinja}, "//=": {python}, ":=": {python}, "++": {groovy, javaScript}, "--": {groovy, javaScript},
	"?.": {groovy, javaScript}, "?:": {groovy}, "?=": {groovy}, "*.": {groovy}, "=~": {groovy}, "==~": {groovy},
	"=>": {javaScript}, "..<": {groovy, freemarker},
}

type lexer struct {
	grammar
	rest   string
	tokens []token
	// brackets counts those that are open, inside which Python has no lines.
	brackets int
}

func scan(g grammar, text string) []token {
	l := &lexer{grammar: g, rest: strings.ReplaceAll(strings.ReplaceAll(text, "\r\n", "\n"), "\r", "\n")}
	for {
		before := len(l.rest)
		first, column := l.skip()
		tight := before == len(l.rest)
		if l.rest == "" {
			return append(l.tokens, token{first: true, column: -1})
		}
		t := l.next()
		t.first, t.tight, t.column = first, tight, column
		if l.tokens = append(l.tokens, t); len(l.tokens) > maxWork {
			giveUp()
		}
	}
}

// skip passes over spaces and comments.
func (l *lexer) skip() (first bool, column int) {
	first = len(l.tokens) == 0
	slashes := l.braced() || l.grammar == feel
	for l.rest != "" {
		r, size := utf8.DecodeRuneInString(l.rest)
		switch {
		case r == '\n' || l.grammar == javaScript && (r == '\u2028' || r == '\u2029'):
			first, column = first || l.braced() || l.grammar == python && l.brackets == 0, 0
		case strings.HasPrefix(l.rest, "\\\n"):
			size = 2
		case r == '\t':
			column += 8 - column%8
		case unicode.IsSpace(r):
			column++
		case l.grammar == python && r == '#', slashes && strings.HasPrefix(l.rest, "//"):
			line, _, _ := strings.Cut(l.rest, "\n")
			size = l.comment(line)
		case slashes && strings.HasPrefix(l.rest, "/*"):
			inside, _, closed := strings.Cut(l.rest[2:], "*/")
			if size = l.comment(inside) + len("/**/"); !closed {
				giveUp()
			}
			first = first || l.braced() && strings.Contains(inside, "\n")
		default:
			return first, column
		}
		l.rest = l.rest[size:]
	}
	return first, column
}

// comment gives a comment's length, unless it may end earlier than it seems to.
func (l *lexer) comment(text string) int {
	if l.grammar == groovy && strings.Contains(text, `\u00`) || strings.ContainsAny(text, "\u2028\u2029") {
		giveUp()
	}
	return len(text)
}

func isNamePart(r rune) bool {
	return r == '_' || r == '$' || unicode.IsLetter(r) || unicode.IsDigit(r) || unicode.IsMark(r)
}

func isDigit(text string) bool { return text != "" && '0' <= text[0] && text[0] <= '9' }

func (l *lexer) take(within func(rune) bool) string {
	rest := strings.TrimLeftFunc(l.rest, within)
	head := l.rest[:len(l.rest)-len(rest)]
	l.rest = rest
	return head
}

func (l *lexer) next() token {
	r, size := utf8.DecodeRuneInString(l.rest)
	switch {
	case isDigit(l.rest) || r == '.' && isDigit(l.rest[1:]) && !l.afterOperand():
		return l.number()
	case r == '"' || r == '\'' || r == '`':
		return l.quoted("")
	case r == '/' && l.braced() && !l.afterOperand():
		return l.pattern()
	case isNamePart(r):
		name := l.take(isNamePart)
		if l.grammar == python && len(name) <= 2 && strings.Trim(name, "rRbBfFuUtT") == "" && strings.IndexAny(l.rest, `"'`) == 0 {
			return l.quoted(strings.ToLower(name))
		}
		if l.grammar == python {
			name = norm.NFKC.String(name)
		}
		return token{kind: word, text: name}
	case strings.ContainsRune("([{", r):
		l.brackets++
	case strings.ContainsRune(")]}", r):
		l.brackets--
	}
	for _, long := range signs {
		if strings.HasPrefix(l.rest, long) && (only[long] == nil || slices.Contains(only[long], l.grammar)) {
			size = len(long)
			break
		}
	}
	t := token{kind: sign, text: l.rest[:size]}
	l.rest = l.rest[size:]
	return t
}

func (l *lexer) number() token {
	digits := l.take(func(r rune) bool { return r == '_' || '0' <= r && r <= '9' })
	if strings.HasPrefix(l.rest, ".") && isDigit(l.rest[1:]) {
		l.rest = l.rest[1:]
		digits += "." + l.take(unicode.IsDigit)
	}
	// What follows is an exponent, a base or a type, unless it is a keyword with no space before it.
	suffix := l.take(isNamePart)
	if strings.Trim(suffix, "0123456789_abcdefABCDEFxXoOlLgGiIjJn") != "" || suffix == "and" || suffix == "in" || suffix == "if" {
		giveUp()
	}
	return token{kind: number, text: digits + suffix}
}

func (l *lexer) afterOperand() bool {
	if len(l.tokens) == 0 {
		return false
	}
	last := l.tokens[len(l.tokens)-1]
	if last.kind == sign {
		return slices.Contains([]string{")", "]", "}", "++", "--"}, last.text)
	}
	return last.kind != word || last.text != "return" && last.text != "case"
}
