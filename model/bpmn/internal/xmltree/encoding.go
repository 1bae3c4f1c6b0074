package xmltree

import (
	"bytes"
	"cmp"
	"errors"
	"fmt"
	"regexp"
	"strings"
	"unicode/utf8"

	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/charmap"
	"golang.org/x/text/encoding/htmlindex"
	"golang.org/x/text/encoding/unicode"
)

// decode gives the text in UTF-8, with plain line ends and its XML declaration blanked out. With an
// error, it gives the text before the fault.
func decode(data []byte) (text []byte, recoded bool, err error) {
	if data, err = fromUnicode(data); err != nil {
		return nil, false, err
	}
	text = bytes.ReplaceAll(bytes.ReplaceAll(data, []byte("\r\n"), []byte("\n")), []byte("\r"), []byte("\n"))
	declared := takeDeclaration(text)
	page, known := codePage(declared)
	switch {
	// Editors save as UTF-8 and leave the declaration; other text is hardly ever valid UTF-8 by chance.
	case utf8.Valid(text):
		return text, false, nil
	case !known:
		return nil, false, fmt.Errorf("the encoding %.40q is not supported; save the file as UTF-8", declared)
	case page == nil:
		if fault, mixed := mixesEncodings(text); mixed {
			return text[:fault], false, errors.New("the file mixes UTF-8 with another encoding; retype this line and save it as UTF-8")
		}
		page, recoded = charmap.Windows1252, true
	}
	text, err = page.NewDecoder().Bytes(text)
	if fault := bytes.IndexRune(text, utf8.RuneError); fault >= 0 {
		return text[:fault], false, fmt.Errorf("this line is not in the encoding %.40q; save the file as UTF-8", cmp.Or(declared, "UTF-8"))
	}
	return text, recoded, err
}

func fromUnicode(data []byte) ([]byte, error) {
	begins := func(mark string) bool { return bytes.HasPrefix(data, []byte(mark)) }
	switch {
	case begins("\xff\xfe\x00\x00"), begins("\x00\x00\xfe\xff"):
		return nil, errors.New("the file is in UTF-32; save it as UTF-8")
	case begins("PK\x03\x04"):
		return nil, errors.New("the file is a zip archive; export the diagram as BPMN 2.0 XML")
	case begins("\xff\xfe"), begins("<\x00"):
		return unicode.UTF16(unicode.LittleEndian, unicode.UseBOM).NewDecoder().Bytes(data)
	case begins("\xfe\xff"), begins("\x00<"):
		return unicode.UTF16(unicode.BigEndian, unicode.UseBOM).NewDecoder().Bytes(data)
	}
	return bytes.TrimPrefix(data, []byte("\ufeff")), nil
}

// takeDeclaration overwrites the XML declaration with spaces, and gives the encoding that it named.
func takeDeclaration(text []byte) string {
	declaration := regexp.MustCompile(`^\s*<\?xml\s[^>]*\?>`).Find(text)
	name := ""
	if match := regexp.MustCompile(`encoding\s*=\s*["']([^"']*)`).FindSubmatch(declaration); match != nil {
		name = string(match[1])
	}
	for k, c := range declaration {
		if c != '\n' {
			declaration[k] = ' '
		}
	}
	return name
}

// codePage gives nil for the names of Unicode and ASCII. Like browsers, it reads ISO-8859-1 as
// windows-1252, since files that say so often hold the quotes and the euro sign of that superset.
func codePage(name string) (page encoding.Encoding, known bool) {
	name = strings.ToLower(name)
	if name == "" || strings.HasPrefix(name, "utf") || strings.HasSuffix(name, "ascii") {
		return nil, true
	}
	page, err := htmlindex.Get(name)
	return page, err == nil
}

// mixesEncodings reports whether invalid UTF-8, first found at fault, stands beside valid
// characters of several bytes. One name could then be read in two ways.
func mixesEncodings(text []byte) (fault int, mixed bool) {
	fault = -1
	for k := 0; k < len(text); {
		r, size := utf8.DecodeRune(text[k:])
		if r == utf8.RuneError && size == 1 && fault < 0 {
			fault = k
		}
		mixed, k = mixed || size > 1, k+size
	}
	return fault, mixed
}
