package policy

import (
	"regexp"
	"slices"
	"strings"
	"unicode/utf8"

	"flowcert/model"
)

// Update adds to a policy file the lines of the draft that it lacks, and counts them. They are added
// as comments and every line is kept, so the policy means what it did. The error is a [model.Errors].
func (d *Draft) Update(name string, data []byte, fold func(string) string) (updated []byte, added int, err error) {
	p, err := Read(name, data)
	if err != nil {
		return nil, 0, err
	}
	text, marked := strings.CutPrefix(string(data), "\ufeff")
	file := newPage(text)
	if _, _, found := file.section("format"); !found || !utf8.ValidString(text) || strings.Contains(text, "\n...") {
		return nil, 0, model.Errors{{Position: model.Position{File: name, Line: 1},
			Message: "lines can be added only to plain YAML in UTF-8, with each section at the start of a line; write a draft to another file"}}
	}
	for _, section := range []struct {
		name    string
		entries []Entry
	}{
		{"pools", p.Pools}, {"lanes", p.Lanes}, {"groups", p.Groups}, {"documents", slices.Concat(p.Documents, p.Variables)},
		{"variables", slices.Concat(p.Documents, p.Variables)}, {"activities", p.Activities},
	} {
		known := map[string]bool{}
		for _, key := range file.commentedKeys(section.name) {
			known[fold(key)] = true
		}
		for _, entry := range section.entries {
			known[fold(entry.Key.Text)] = true
		}
		var lines []Line
		for _, line := range d.sorted(section.name) {
			if !known[fold(line.Key)] && !slices.ContainsFunc(line.Aliases, func(alias string) bool { return known[fold(alias)] }) &&
				len(line.Key) <= LongestKey {
				line.Active, line.Documents, line.Domain, line.Note = false, nil, "DOMAIN", "added: "+line.Note
				lines = append(lines, line)
			}
		}
		added += len(lines)
		file.add(section.name, lines)
	}
	if text = strings.Join(file.lines, ""); marked {
		text = "\ufeff" + text
	}
	return []byte(text), added, nil
}

// page is a policy file as text. Its lines keep their ends.
type page struct {
	lines []string
	end   string
}

func newPage(text string) *page {
	p := &page{lines: slices.Collect(strings.Lines(text)), end: "\n"}
	if strings.Contains(text, "\r\n") {
		p.end = "\r\n"
	}
	return p
}

// section gives the line of a section's key, and the line after the last that is indented under it.
func (p *page) section(name string) (first, after int, found bool) {
	heading := regexp.MustCompile(`^["']?` + name + `["']?[ \t]*:`)
	if first = slices.IndexFunc(p.lines, heading.MatchString); first < 0 {
		return 0, 0, false
	}
	after = first + 1
	for k := after; k < len(p.lines); k++ {
		switch line := p.lines[k]; {
		case strings.TrimSpace(line) == "" || line[0] == '#':
		case line[0] == ' ' || line[0] == '\t' || line[0] == '}':
			after = k + 1
		default:
			return first, after, true
		}
	}
	return first, after, true
}

// commentedKeys gives the keys of the entries that a section has as comments.
func (p *page) commentedKeys(name string) []string {
	first, after, _ := p.section(name)
	var keys []string
	for _, line := range p.lines[first:after] {
		if comment, is := strings.CutPrefix(strings.TrimSpace(line), "#"); is {
			keys = append(keys, keyOf(strings.TrimSpace(comment)))
		}
	}
	return keys
}

// add puts lines at the end of a section, and the section at the end of the file if need be.
func (p *page) add(name string, lines []Line) {
	if len(lines) == 0 {
		return
	}
	if last := len(p.lines) - 1; !strings.HasSuffix(p.lines[last], "\n") {
		p.lines[last] += p.end
	}
	if _, _, found := p.section(name); !found {
		p.lines = append(p.lines, p.end, name+":"+p.end)
	}
	first, after, _ := p.section(name)
	indent := "  "
	for _, line := range slices.Backward(p.lines[first+1 : after]) {
		if content := strings.TrimLeft(line, " "); strings.TrimSpace(content) != "" && len(content) < len(line) {
			indent = line[:len(line)-len(content)]
		}
	}
	var texts []string
	for text := range strings.Lines(writeLines(lines, "", "")) {
		texts = append(texts, indent+strings.TrimSpace(text)+p.end)
	}
	p.lines = slices.Insert(p.lines, after, texts...)
}
