package form

import (
	"bytes"
	"encoding/json"
	"errors"
	"io"

	"flowcert/model"
	"flowcert/model/bpmn/internal/xmltree"
)

// value is a JSON value with its position. Its methods accept nil, which is an absent value.
type value struct {
	key      string // in the object that holds it
	scalar   any    // a string, bool or json.Number; nil for anything else
	parts    []*value
	members  map[string]*value // nil unless it is an object
	position model.Position
}

func (v *value) get() any {
	if v == nil {
		return nil
	}
	return v.scalar
}

func (v *value) text() string {
	s, _ := v.get().(string)
	return s
}

func (v *value) isTrue() bool { return v.get() == true }

func (v *value) member(key string) *value {
	if v == nil {
		return nil
	}
	return v.members[key]
}

// all gives the items of an array, or the members of an object.
func (v *value) all() []*value {
	if v == nil {
		return nil
	}
	return v.parts
}

// eachText visits the texts in the value, at any depth.
func (v *value) eachText(visit func(model.Word)) {
	if s := v.text(); s != "" {
		visit(model.Word{Text: s, Position: v.position})
	}
	for _, part := range v.all() {
		part.eachText(visit)
	}
}

type jsonParser struct {
	*text
	decoder *json.Decoder
	count   int
}

func parseJSON(t *text) (*value, error) {
	p := &jsonParser{text: t, decoder: json.NewDecoder(bytes.NewReader(t.content))}
	p.decoder.UseNumber()
	root, err := p.value(0)
	if err == nil && p.next() < len(t.content) {
		return nil, t.errorf(p.next(), "not well-formed JSON: more follows the end of the form")
	}
	return root, err
}

// next gives the offset of the next token.
func (p *jsonParser) next() int {
	return len(p.content) - len(bytes.TrimLeft(p.content[p.decoder.InputOffset():], " \t\n,:"))
}

func (p *jsonParser) token() (json.Token, error) {
	offset := p.next()
	token, err := p.decoder.Token()
	switch {
	case errors.Is(err, io.EOF), errors.Is(err, io.ErrUnexpectedEOF):
		return nil, p.errorf(offset, "not well-formed JSON: the form breaks off")
	case err != nil:
		return nil, p.errorf(offset, "not well-formed JSON: %.200v", err)
	}
	return token, nil
}

func (p *jsonParser) value(depth int) (*value, error) {
	if p.count++; depth > xmltree.MaxDepth || p.count > xmltree.MaxElements {
		return nil, p.errorf(p.next(), "the form passes the limit of %d values or of %d levels", xmltree.MaxElements, xmltree.MaxDepth)
	}
	v := &value{position: p.position(p.next())}
	token, err := p.token()
	if _, opens := token.(json.Delim); !opens {
		v.scalar = token
		return v, err
	}
	if token == json.Delim('{') {
		v.members = map[string]*value{}
	}
	for p.decoder.More() {
		if err := p.part(v, depth+1); err != nil {
			return nil, err
		}
	}
	_, err = p.token()
	return v, err
}

func (p *jsonParser) part(whole *value, depth int) error {
	key := ""
	if offset := p.next(); whole.members != nil {
		token, err := p.token()
		if err != nil {
			return err
		}
		if key, _ = token.(string); whole.members[key] != nil {
			return p.errorf(offset, "the key %.80q is given twice; keep one", key)
		}
	}
	part, err := p.value(depth)
	if err != nil {
		return err
	}
	if part.key, whole.parts = key, append(whole.parts, part); whole.members != nil {
		whole.members[key] = part
	}
	return nil
}
