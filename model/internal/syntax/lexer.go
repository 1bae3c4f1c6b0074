package syntax

import (
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"
)

type tokenKind uint8

const (
	tokenEnd    tokenKind = iota
	tokenSymbol           // an operator, a bracket or a keyword
	tokenName
	tokenInteger
	tokenText
)

type token struct {
	kind   tokenKind
	text   string
	offset int
}

var keywords = []string{"and", "or", "not", "if", "then", "else", "true", "false"}

// symbols has each spelling before its prefixes.
var symbols = []struct{ spelling, meaning string }{
	{"==", "=="}, {"!=", "!="}, {"<=", "<="}, {">=", ">="}, {"&&", "and"}, {"||", "or"}, {"!", "not"},
	{"<", "<"}, {">", ">"}, {"+", "+"}, {"-", "-"}, {"(", "("}, {")", ")"}, {",", ","},
}

func startsName(r rune) bool    { return r == '_' || unicode.IsLetter(r) }
func continuesName(r rune) bool { return startsName(r) || unicode.IsDigit(r) || unicode.IsMark(r) }
func isDigit(r rune) bool       { return '0' <= r && r <= '9' }

// leading gives the longest prefix of text whose characters all fit.
func leading(text string, fits func(rune) bool) string {
	return text[:len(text)-len(strings.TrimLeftFunc(text, fits))]
}

// advance reads the next token. After an error, every token is the end.
func (p *parser) advance() {
	p.offset += len(leading(p.source[p.offset:], unicode.IsSpace))
	p.token = token{offset: p.offset}
	rest := p.source[p.offset:]
	first, _ := utf8.DecodeRuneInString(rest)
	switch {
	case rest == "" || p.err != nil:
	case first == '`':
		p.quoted(tokenName, rest)
	case first == '\'' || first == '"':
		p.quoted(tokenText, rest)
	case isDigit(first):
		p.integer(rest)
	case startsName(first):
		word := leading(rest, continuesName)
		if p.take(tokenName, word, len(word)); slices.Contains(keywords, word) {
			p.token.kind = tokenSymbol
		}
	default:
		p.symbol(rest, first)
	}
}

func (p *parser) take(kind tokenKind, text string, length int) {
	p.token.kind, p.token.text = kind, text
	p.offset += length
}

func (p *parser) integer(rest string) {
	digits := leading(rest, isDigit)
	switch after, _ := utf8.DecodeRuneInString(rest[len(digits):]); {
	case len(digits) > maxDigits:
		p.failf("an integer has more than %d digits", maxDigits)
	case after == '.':
		p.failf("numbers must be whole; count in a smaller unit, such as cents")
	case continuesName(after):
		p.failf("a name that begins with a digit must be in backticks")
	default:
		p.take(tokenInteger, digits, len(digits))
	}
}

// quoted reads up to the closing mark. The mark written twice stands for itself.
func (p *parser) quoted(kind tokenKind, rest string) {
	mark := rest[:1]
	for end := 1; ; end++ {
		gap := strings.Index(rest[end:], mark)
		if gap < 0 {
			p.failf("the opening %s is never closed", mark)
			return
		}
		if end += gap + 1; !strings.HasPrefix(rest[end:], mark) {
			p.take(kind, strings.ReplaceAll(rest[1:end-1], mark+mark, mark), end)
			return
		}
	}
}

func (p *parser) symbol(rest string, first rune) {
	for _, symbol := range symbols {
		if strings.HasPrefix(rest, symbol.spelling) {
			p.take(tokenSymbol, symbol.meaning, len(symbol.spelling))
			return
		}
	}
	switch first {
	case '=':
		p.failf("write == to compare")
	case '‘', '’', '“', '”', '„':
		p.failf("%c is a typographic quotation mark; write ' or \"", first)
	default:
		p.failf("%q is not an operator; a name that holds it must be in backticks", first)
	}
}

// QuoteName writes a document's name as an expression.
func QuoteName(name string) string {
	first, _ := utf8.DecodeRuneInString(name)
	if startsName(first) && leading(name, continuesName) == name && !slices.Contains(keywords, name) {
		return name
	}
	return quote(name, "`")
}

// QuoteText writes a text as an expression.
func QuoteText(text string) string { return quote(text, "'") }

func quote(text, mark string) string {
	return mark + strings.ReplaceAll(text, mark, mark+mark) + mark
}
