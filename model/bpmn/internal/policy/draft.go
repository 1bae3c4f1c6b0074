package policy

import (
	"cmp"
	"fmt"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"sync"
)

// Draft is a policy file for its user to fill in.
type Draft struct {
	Name string
	// Domains begins with the one that the draft gives out; the others are named in the diagram.
	Domains []string
	// Trusts is set if the diagram marks some activity as trusted.
	Trusts bool
	// Needed has the identifiers of the elements that must get a domain.
	Needed map[string]bool
	// Variables has the names in expressions that are no documents.
	Variables []string
	Sections  map[string][]Line
}

// Line is an entry of a draft. Unless it is Active, it is written as a comment.
type Line struct {
	Key, Domain string
	Active      bool
	// Documents is what is assumed to be read or carried, and nil where the line gives a domain.
	Documents []string
	Note      string
	Number    int // of the element's line in the diagram
	// Aliases has the element's identifier, and then its other names.
	Aliases []string
	// Heading stands above the lines that share it.
	Heading string
}

var sectionGuides = []struct{ name, list, guide string }{
	{"pools", "", "An element takes the nearest label: its own, its group's, its lane's, its sub-process's, its pool's."},
	{"lanes", "", ""},
	{"groups", "", "The candidate groups of user tasks."},
	{"documents", "", "Objects and stores with one name are one document. With a type: {domain: D, type: bool}.\n" +
		"The types are text, bool, int, and lists of values."},
	{"variables", "", "Name the secrets, or their fields, as in applicant.income. Other labels are inferred."},
	{"activities", "reads", "Exceptions for single elements: {domain: D, trusted: true, kind: user, reads: [..], writes: [..]}.\n" +
		"Only a trusted activity may write to a lower domain. A line with reads shows what is assumed."},
	{"decisions", "reads", "What each decision is assumed to read. To correct or confirm a line, remove its #."},
	{"messages", "carries", "What each message is assumed to carry, beside all that a closed pool knows."},
}

// Bytes writes the draft as a policy file.
func (d *Draft) Bytes() []byte {
	var out strings.Builder
	out.WriteString("# The labels of a BPMN diagram. Elements are named by their name or their identifier.\nformat: 1\n")
	if d.Name != "" {
		fmt.Fprintf(&out, "name: %s\n", scalar(d.Name))
	}
	out.WriteString("\n# A guess about hidden code that could change the verdict makes it unproven.\nstrict: true\n")
	out.WriteString("\n# Each domain, with those it may flow to, such as \"Public: [Secret]\" and \"Secret: []\".\n" +
		"# With only one domain, nothing is secret.\ndomains:\n")
	for _, domain := range d.Domains {
		fmt.Fprintf(&out, "  %s: []\n", key(domain))
	}
	out.WriteString("\n# A user takes the activities of exactly their clearance. Add \"trusted: true\" where it applies.\nusers:\n")
	for _, domain := range d.Domains {
		trust := ""
		if d.Trusts {
			trust = ", trusted: true"
		}
		fmt.Fprintf(&out, "  %s: {clearance: %s%s}\n", key("someone in "+domain), scalar(domain), trust)
	}
	for _, section := range sectionGuides {
		if lines := d.sorted(section.name); len(lines) > 0 {
			out.WriteString("\n")
			for guide := range strings.Lines(section.guide) {
				fmt.Fprintf(&out, "# %s\n", strings.TrimSpace(guide))
			}
			fmt.Fprintf(&out, "%s:\n%s", section.name, writeLines(lines, section.list, d.Domains[0]))
		}
	}
	out.WriteString("\n# No user takes part on both sides of a pair; one user performs all of a list.\n" +
		"# separation:\n#   - [[First activity], [Second activity]]\n# binding:\n#   - [First activity, Second activity]\n")
	return []byte(out.String())
}

// sorted gives a section's lines in the order of the diagram, with those of one heading together.
func (d *Draft) sorted(section string) []Line {
	lines := slices.SortedStableFunc(slices.Values(d.Sections[section]), func(a, b Line) int { return a.Number - b.Number })
	first := map[string]int{}
	for k, line := range slices.Backward(lines) {
		first[line.Heading] = k
	}
	slices.SortStableFunc(lines, func(a, b Line) int { return first[a.Heading] - first[b.Heading] })
	return lines
}

func writeLines(lines []Line, list, domain string) string {
	var out strings.Builder
	for k, line := range lines {
		if line.Heading != "" && (k == 0 || line.Heading != lines[k-1].Heading) {
			fmt.Fprintf(&out, "  ## In the %s\n", line.Heading)
		}
		out.WriteString(line.text(list, domain))
	}
	return out.String()
}

func (l Line) text(list, domain string) string {
	value, mark, note := scalar(cmp.Or(l.Domain, domain)), "# ", l.Note
	if l.Documents != nil {
		names := make([]string, len(l.Documents))
		for k, name := range l.Documents {
			names[k] = scalar(name)
		}
		value = fmt.Sprintf("{%s: [%s]}", list, strings.Join(names, ", "))
	}
	if l.Active {
		mark = ""
	}
	if l.Number > 0 {
		note += ", line " + strconv.Itoa(l.Number)
	}
	return fmt.Sprintf("  %s%s: %s  # %s\n", mark, key(l.Key, mark), value, note)
}

// key writes a long name in YAML's explicit form, since an implicit key has a limit of 1024 characters.
func key(name string, mark ...string) string {
	const longest = 1000
	if text := scalar(name); len(text) > longest {
		return "? " + text + "\n  " + strings.Join(mark, "")
	}
	return scalar(name)
}

var plainScalar = sync.OnceValue(func() *regexp.Regexp { return regexp.MustCompile(`^\pL([\pL\pN _.-]*[\pL\pN])?$`) })

// scalar quotes all that YAML might read as something else. Go's escapes are YAML's too.
func scalar(text string) string {
	if plainScalar().MatchString(text) && !strings.EqualFold(text, "null") {
		return text
	}
	return strconv.Quote(text)
}

// keyOf reads back the key with which a line of a draft begins.
func keyOf(line string) string {
	if quoted, err := strconv.QuotedPrefix(line); err == nil {
		if text, err := strconv.Unquote(quoted); err == nil {
			return text
		}
	}
	name, _, _ := strings.Cut(line, ": ")
	return strings.Trim(name, "'")
}
