package form

import (
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"sync"

	"flowcert/model"
)

var (
	// A call, with its first argument if that is a plain text, and the sign after that.
	scriptCall = sync.OnceValue(func() *regexp.Regexp {
		return regexp.MustCompile(`([\w$]+|[\])])\s*\(\s*(?:['"]([^'"\\\n]*)['"]\s*([,)]))?`)
	})
	// The settings of a new variable, if they begin with its name.
	createdName = sync.OnceValue(func() *regexp.Regexp {
		return regexp.MustCompile(`^\s*\{\s*['"]?name['"]?\s*:\s*['"]([^'"\\\n]*)['"]\s*[,}]`)
	})
	commentLine = sync.OnceValue(func() *regexp.Regexp { return regexp.MustCompile(`(?m)^[ \t]*//[^\n*\x{2028}\x{2029}]*$`) })
	// harmlessCalls can reach no variable.
	harmlessCalls = []string{"function", "if", "for", "while", "switch", "return", "on", "log", "push"}
)

// script reads the calls of Camunda's variable manager. A script that calls anything else may reach
// any variable.
func (r *htmlReader) script(begin, end int) {
	code, start := string(r.content[begin:end]), r.position(begin)
	if !strings.Contains(code, "`") { // within such a text, a comment is none
		code = commentLine().ReplaceAllStringFunc(code, func(comment string) string { return strings.Repeat(" ", len(comment)) })
	}
	// Through this list, a script can change what it has fetched.
	understood, first := !strings.Contains(code, ".variables"), len(r.Fields)
	for _, call := range scriptCall().FindAllStringSubmatchIndex(code, -1) {
		field := Field{Position: r.position(begin + call[0])}
		function, named := code[call[2]:call[3]], call[4] >= 0
		if named {
			field.Path = code[call[4]:call[5]]
		}
		switch {
		case named && (function == "fetchVariable" || function == "variableValue"):
			field.Editable = function == "variableValue" && code[call[6]] == ','
			field.Shown = !field.Editable
		case named && function == "variable":
			field.Shown, field.Editable = true, true
		case function == "createVariable" && createdName().MatchString(code[call[1]:]):
			field.Path, field.Editable = createdName().FindStringSubmatch(code[call[1]:])[1], true
		default:
			understood = understood && slices.Contains(harmlessCalls, function)
			continue
		}
		r.Fields = append(r.Fields, field)
	}
	if !understood || assignsMember(code, r.Fields[first:]) {
		r.Unread = append(r.Unread, model.Word{Text: "script of " + filepath.Base(start.File), Position: start})
		r.Code = append(r.Code, Code{Language: Names, Word: model.Word{Text: code, Position: start}})
	}
}

var memberAssignment = sync.OnceValue(func() *regexp.Regexp {
	return regexp.MustCompile(`([\w$]+|[\])])(?:\.[\w$]+|\[[^\]\n]*\])\s*[-+]?=[^=]`)
})

// assignsMember reports whether the script may change a fetched object, which is submitted with the form.
func assignsMember(code string, fields []Field) bool {
	return len(fields) > 0 && slices.ContainsFunc(memberAssignment().FindAllStringSubmatch(code, -1), func(match []string) bool { return match[1] != "$scope" })
}
