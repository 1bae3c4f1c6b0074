package yamlread

import (
	"bytes"
	"slices"
	"unicode"
	"unicode/utf8"

	"go.yaml.in/yaml/v3"
)

// maxAliasGrowth bounds what aliases may add to a file, in nodes. Long text counts as several.
const (
	maxAliasGrowth = 5_000_000
	bytesPerNode   = 16
)

var coreTags = []string{"!!str", "!!int", "!!float", "!!bool", "!!map", "!!seq", nullTag, mergeTag}

// surveyor walks the tree once before it is read, so that following an alias is always safe.
type surveyor struct {
	*Reader
	sizes     map[*yaml.Node]int // of the anchored nodes that are complete
	growth    int
	cursor    cursor
	holdsBang bool
	isJSON    bool // where a name is always in quotes
}

func (r *Reader) survey(root *yaml.Node) {
	s := surveyor{Reader: r, sizes: map[*yaml.Node]int{}, cursor: cursor{r.text, 1, 1}}
	s.holdsBang, s.isJSON = bytes.ContainsRune(r.text, '!'), looksLikeJSON(r.text)
	s.size(root)
}

// size gives the size of a node with its aliases expanded.
func (s *surveyor) size(n *yaml.Node) int {
	if n.Kind == yaml.AliasNode {
		return s.aliasSize(n)
	}
	s.checkTag(n)
	size := 1 + len(n.Value)/bytesPerNode
	for k, child := range n.Content {
		if n.Kind == yaml.MappingNode && k%2 == 0 && spellsNull(child.Value) && !s.isJSON {
			s.nullNames[child.Value] = true
		}
		size += s.size(child)
	}
	if n.Anchor != "" {
		s.sizes[n] = size
	}
	return size
}

func spellsNull(text string) bool {
	return text == "~" || text == "null" || text == "Null" || text == "NULL"
}

func (s *surveyor) aliasSize(n *yaml.Node) int {
	if s.growth > maxAliasGrowth {
		return 0
	}
	size, complete := s.sizes[n.Alias]
	if !complete {
		s.Errorf(n, "the alias *%.80s is used inside its own anchor", n.Value)
	}
	if s.growth += size; s.growth > maxAliasGrowth {
		s.Errorf(n, "aliases expand the file by more than the limit of %d nodes", maxAliasGrowth)
	}
	return size
}

// checkTag refuses what YAML takes for a tag but the user meant as a negation. The library drops a
// bare "!" without trace, which would turn "when: ! Urgent" into its opposite, so look at the text.
func (s *surveyor) checkTag(n *yaml.Node) {
	foreign := false
	if n.Style&yaml.TaggedStyle != 0 {
		foreign = !slices.Contains(coreTags, n.Tag)
	} else if s.holdsBang && n.Kind == yaml.ScalarNode {
		rest := s.cursor.seek(n.Line, n.Column)
		if n.Anchor != "" {
			rest = skipBlank(bytes.TrimPrefix(rest, []byte("&"+n.Anchor)))
		}
		foreign = bytes.HasPrefix(rest, []byte("!"))
	}
	if foreign {
		s.Errorf(n, `YAML takes a leading "!" for a tag; put the whole value in quotes, or write "not"`)
	}
}

// skipBlank drops leading space and comments.
func skipBlank(text []byte) []byte {
	for {
		if text = bytes.TrimLeftFunc(text, unicode.IsSpace); !bytes.HasPrefix(text, []byte("#")) {
			return text
		}
		text = bytes.TrimLeftFunc(text, func(r rune) bool { return !isLineBreak(r) })
	}
}

// cursor moves forwards through a text, and counts lines and columns as the YAML library does.
type cursor struct {
	rest         []byte
	line, column int
}

func isLineBreak(r rune) bool {
	return r == '\n' || r == '\r' || r == '\u0085' || r == '\u2028' || r == '\u2029'
}

func (c *cursor) seek(line, column int) []byte {
	for len(c.rest) > 0 && (c.line < line || c.line == line && c.column < column) {
		r, size := utf8.DecodeRune(c.rest)
		if c.rest = c.rest[size:]; isLineBreak(r) && (r != '\r' || !bytes.HasPrefix(c.rest, []byte("\n"))) {
			c.line, c.column = c.line+1, 0
		}
		c.column++
	}
	return c.rest
}
