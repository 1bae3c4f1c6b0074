package yamlread

import (
	"bytes"
	"strings"

	"go.yaml.in/yaml/v3"
)

// maxAliasGrowth bounds what aliases may add to a file, in nodes. Long text counts as several.
const (
	maxAliasGrowth = 5_000_000
	bytesPerNode   = 16
)

// surveyor walks the tree once before it is read, so that following an alias is always safe.
type surveyor struct {
	*Reader
	sizes  map[*yaml.Node]int // of the anchored nodes that are complete
	growth int
}

func (r *Reader) survey(root *yaml.Node) {
	s := surveyor{Reader: r, sizes: map[*yaml.Node]int{}}
	s.size(root)
}

// size gives the size of a node with its aliases expanded.
func (s *surveyor) size(n *yaml.Node) int {
	if n.Kind == yaml.AliasNode {
		return s.aliasSize(n)
	}
	if n.Style&yaml.TaggedStyle != 0 && !strings.HasPrefix(n.Tag, "!!") {
		s.tagError(n)
	}
	size := 1 + len(n.Value)/bytesPerNode
	for k, child := range n.Content {
		if n.Kind == yaml.MappingNode && k%2 == 0 && child.Tag == nullTag && child.Value != "" {
			s.nullNames[child.Value] = true
		}
		size += s.size(child)
	}
	if n.Anchor != "" {
		s.sizes[n] = size
	}
	return size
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

func (r *Reader) tagError(n *yaml.Node) {
	r.Errorf(n, `YAML takes a leading "!" for a tag; put the whole value in quotes, or write "not"`)
}

// hasTag also finds the bare "!", which the YAML library drops without trace. That would turn
// "when: ! Urgent" into its opposite.
func (r *Reader) hasTag(n *yaml.Node) bool {
	if n.Style&yaml.TaggedStyle != 0 {
		return true
	}
	if r.lines == nil {
		r.lines = bytes.Split(r.text, []byte("\n"))
	}
	if n.Line > len(r.lines) {
		return false
	}
	line := r.lines[n.Line-1]
	if !bytes.Contains(line, []byte("!")) {
		return false
	}
	runes := bytes.Runes(line)
	return n.Column <= len(runes) && runes[n.Column-1] == '!'
}
