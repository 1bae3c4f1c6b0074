package yamlread

import (
	"bytes"
	"encoding/json"
	"errors"
	"regexp"
)

// looksLikeJSON reports whether a quoted key, or a comment as in JavaScript, follows an opening brace.
func looksLikeJSON(text []byte) bool {
	rest, ok := bytes.CutPrefix(bytes.TrimSpace(text), []byte("{"))
	rest = bytes.TrimSpace(rest)
	return ok && len(rest) > 0 && (rest[0] == '"' || rest[0] == '/')
}

// respellJSON rewrites the two escapes of JSON that the YAML library refuses: an escaped slash, and
// a surrogate pair.
func respellJSON(text []byte) []byte {
	if !looksLikeJSON(text) || !bytes.ContainsRune(text, '\\') || !json.Valid(text) {
		return text
	}
	escapes := regexp.MustCompile(`(?i)\\ud[89ab]..\\ud[c-f]..|\\[\\/]`)
	return escapes.ReplaceAllFunc(text, func(escape []byte) []byte {
		var character string
		if escape[1] == '\\' || json.Unmarshal([]byte(`"`+string(escape)+`"`), &character) != nil {
			return escape
		}
		return []byte(character)
	})
}

// jsonFault gives the syntax error of a file that was meant as JSON.
func jsonFault(text []byte) (*json.SyntaxError, bool) {
	if !looksLikeJSON(text) {
		return nil, false
	}
	return errors.AsType[*json.SyntaxError](json.Unmarshal(text, new(json.RawMessage)))
}
