package yamlread

import (
	"bytes"
	"errors"
	"io"
	"regexp"
	"slices"
	"sort"
	"strconv"
	"strings"

	"go.yaml.in/yaml/v3"

	"flowcert/model"
)

// maxSearchedSize bounds the files that are parsed again to find the line of a fault.
const maxSearchedSize = 1 << 20

// syntaxError reports an error of the YAML library. The line it names, if any, is often where the
// enclosing block begins, so look for the first line after which the text fails in the same way.
func (r *Reader) syntaxError(err error) {
	if fault, ok := jsonFault(r.text); ok {
		offset, message := max(fault.Offset-1, 0), fault.Error()
		if r.text[offset] == '/' {
			message += "; JSON has no comments"
		}
		r.Errors.Addf(r.after(r.text[:offset]), "not valid JSON: %s", message)
		return
	}
	at, message := model.Position{File: r.file}, strings.TrimPrefix(err.Error(), "yaml: ")
	if match := regexp.MustCompile(`^line (\d+): (.*)`).FindStringSubmatch(message); match != nil {
		at.Line, _ = strconv.Atoi(match[1])
		message = match[2]
	}
	if len(r.text) > maxSearchedSize {
		r.Errors.Addf(at, "not valid YAML, here or further on: %.200s", message)
		return
	}
	if quote, ok := r.unclosedQuote(); ok {
		r.Errors.Addf(r.after(r.text[:quote]), "the opening %c is never closed", r.text[quote])
		return
	}
	end := sort.Search(len(r.text), func(offset int) bool {
		return firstFault(r.text[:r.lineEnd(offset)]).Error() == err.Error()
	})
	start := bytes.LastIndexByte(r.text[:end], '\n') + 1
	line := string(r.text[start:r.lineEnd(end)])
	// "key:" before a no-break space is no key, but YAML only notices on a later line.
	if key := regexp.MustCompile("(?m)^[^#\"'\n]*:\u00a0").FindIndex(r.text[:start]); key != nil {
		start = key[0]
		line = string(r.text[start:r.lineEnd(start)])
	}
	at = r.after(r.text[:start+len(line)-len(strings.TrimLeft(line, " "))])
	r.Errors.Addf(at, "not valid YAML: %.200s%s", message, advice(line, message))
}

// unclosedQuote finds a quotation mark that no mark on its line closes, and without which the text is
// sound. YAML itself reads on to the next such mark, and fails far from the cause.
func (r *Reader) unclosedQuote() (offset int, found bool) {
	const mostTried = 8
	opening := regexp.MustCompile(`(?m)[:\-,\[{] *("(?:[^"\\\n]|\\.)*|'(?:[^'\n]|'')*)$`)
	for _, match := range opening.FindAllSubmatchIndex(r.text, mostTried) {
		if offset = match[2]; errors.Is(firstFault(slices.Concat(r.text[:offset], r.text[offset+1:])), io.EOF) {
			return offset, true
		}
	}
	return 0, false
}

// lineEnd gives the offset after the line that holds the given one.
func (r *Reader) lineEnd(offset int) int {
	if length := bytes.IndexByte(r.text[offset:], '\n'); length >= 0 {
		return offset + length + 1
	}
	return len(r.text)
}

// firstFault gives io.EOF for a sound text.
func firstFault(text []byte) error {
	for decoder := yaml.NewDecoder(bytes.NewReader(text)); ; {
		if err := decoder.Decode(new(yaml.Node)); err != nil {
			return err
		}
	}
}

// advice names the likely cause of a syntax error in a line.
func advice(line, message string) string {
	says := func(text string) bool { return strings.Contains(message, text) }
	switch {
	case strings.HasPrefix(strings.TrimLeft(line, " "), "\t"):
		return "; indent with spaces, not tabs"
	case strings.HasPrefix(line, "<<<<<<<"), strings.HasPrefix(line, "======="):
		return "; the file holds an unresolved merge conflict"
	case strings.HasPrefix(line, "```"):
		return "; remove the Markdown fence around the text"
	case strings.HasPrefix(line, "<"):
		return "; the file looks like XML, and a BPMN file's name must end in .bpmn"
	case strings.ContainsRune(line, '\u00a0'):
		return "; the line holds a no-break space, so retype its spaces"
	case strings.Count(line, "`")%2 == 1:
		return "; an opening ` is never closed, and a value that begins with one must be in quotes"
	case says("unexpected end of stream"):
		return "; a quotation mark is never closed"
	case strings.Contains(line, ": `"), strings.Contains(line, ": !"), says("cannot start any token"):
		return "; put a value that begins with a backtick or a sign in quotes"
	case says("mapping values are not allowed"):
		return `; check the indentation, and put a value that holds ": " in quotes`
	case says("expected ','"):
		return "; close the bracket, and put a value that holds a bracket, a comma or a colon in quotes"
	case says("expected key"), says("expected '-'"):
		return "; check the indentation, and that quotes enclose a whole value"
	}
	return ""
}
