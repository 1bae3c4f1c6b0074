package language

import (
	"strings"

	"flowcert/model/bpmn/internal/effect"
)

// page gathers the parts of a template, whose blocks nest.
type page struct{ open []*node }

func newPage() *page { return &page{[]*node{tree(operation)}} }

func (p *page) add(parts ...*node) {
	last := p.open[len(p.open)-1]
	last.parts = append(last.parts, parts...)
}

// repeat opens a block in which the target goes through a value.
func (p *page) repeat(target, through *node) {
	body := tree(operation)
	p.add(tree(gather, target, through, nothing(), body))
	if p.open = append(p.open, body); len(p.open) > maxDepth {
		giveUp()
	}
}

func (p *page) close() {
	if p.open = p.open[:len(p.open)-1]; len(p.open) == 0 {
		giveUp()
	}
}

// otherwise leaves the names of a loop behind, since its "else" lies outside them.
func (p *page) otherwise() {
	p.close()
	p.repeat(tree(collection), nothing())
}

// code lets all that a template does depend on all that it reads.
func (p *page) code(g grammar) effect.Code {
	in := newInterpreter(g)
	code := in.finish(in.eval(p.open[0]))
	code.Value = effect.Join(code.Value, code.Reads)
	for k := range code.Writes {
		code.Writes[k].From, code.Writes[k].Maybe = code.Value, true
	}
	return code
}

// Jinja reads a template.
func Jinja(text string) effect.Code {
	return attempt(text, func() effect.Code {
		page := newPage()
		for rest := text; rest != ""; {
			var opener, code string
			switch _, opener, rest = cutAny(rest, "{{", "{%", "{#"); opener {
			case "{#":
				_, rest, _ = strings.Cut(rest, "#}")
			case "{{":
				code, rest = enclosed(rest, "}}")
				page.add(newParser(jinja, strings.Trim(code, "-+"), 0).whole())
			case "{%":
				code, rest = enclosed(rest, "%}")
				if code = strings.TrimSpace(strings.Trim(code, "-+")); code == "raw" {
					_, rest, _ = strings.Cut(rest, "endraw")
				} else {
					page.jinjaTag(newParser(jinja, code, 0))
				}
			}
		}
		return page.code(jinja)
	})
}

func (p *page) jinjaTag(tag *parser) {
	switch keyword := tag.word(); keyword {
	case "for":
		p.repeat(tag.targets(), tag.binary(0))
		if tag.accept("if") {
			p.add(tag.binary(0))
		}
		if !tag.done() {
			giveUp()
		}
	case "if":
		p.repeat(tree(collection), tag.whole())
	case "elif":
		p.add(tag.whole())
	case "else":
		p.otherwise()
	case "endfor", "endif":
		p.close()
	case "set":
		// A later use of the name counts as one of the variable too.
		tag.list("=", tag.unary)
		p.add(tag.whole())
	case "include", "import", "from", "extends":
		p.add(tree(call, labelled(name, "globals")))
	default:
		giveUp()
	}
}

// Freemarker reads a template.
func Freemarker(text string) effect.Code {
	return attempt(text, func() effect.Code {
		page := newPage()
		for rest := text; rest != ""; {
			var opener, code string
			switch _, opener, rest = cutAny(rest, "${", "#{", "<#--", "<#", "</#", "<@", "[#", "[="); opener {
			case "":
			case "<#--":
				_, rest, _ = strings.Cut(rest, "-->")
			case "${", "#{":
				code, rest = enclosed(rest, "}")
				page.add(newParser(freemarker, code, 0).whole())
			case "<#":
				code, rest = enclosed(rest, ">")
				page.directive(newParser(freemarker, strings.TrimSuffix(code, "/"), 0))
			case "</#":
				if code, rest = enclosed(rest, ">"); code == "list" || code == "if" {
					page.close()
				}
			default:
				giveUp()
			}
		}
		return page.code(freemarker)
	})
}

func (p *page) directive(tag *parser) {
	switch keyword := tag.word(); keyword {
	case "list":
		through, target := tag.expression(), tree(collection)
		for tag.accept("as", ",") {
			target.parts = append(target.parts, labelled(name, tag.word()))
		}
		p.repeat(target, through)
	case "if":
		p.repeat(tree(collection), tag.whole())
	case "elseif", "switch", "case":
		p.add(tag.whole())
	case "else":
		p.otherwise()
	case "assign", "global", "local":
		for !tag.done() {
			tag.word()
			tag.expect("=", "+=")
			p.add(tag.expression())
		}
	case "include", "import":
		p.add(tree(call, labelled(name, "globals")))
	case "sep", "break", "default", "compress", "t", "lt", "rt":
	default:
		giveUp()
	}
}
