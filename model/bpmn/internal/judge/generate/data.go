package generate

import (
	"fmt"
	"slices"
	"strings"

	"flowcert/model/bpmn/internal/judge"
)

type variable struct {
	name             string
	secret, declared bool
}

// use is an element's use of a variable.
type use struct {
	variable
	// high is the element's label, and hidden says that what it computes or decides is treated as a secret.
	high, hidden bool
}

func (p *path) some(secret bool) (variable, bool) {
	found := slices.DeleteFunc(slices.Clone(p.numbers), func(v variable) bool { return v.secret != secret })
	if len(found) == 0 {
		return p.numbers[0], false
	}
	// What was written last is most likely to be used next.
	return pick(p.builder, found[len(found)-1], pick(p.builder, found...)), true
}

// source chooses what an element computes from, or decides by. The slip is to take a secret, and treat
// the result as public.
func (p *path) source() use {
	secret, hasSecret := p.some(true)
	public, _ := p.some(false)
	switch {
	case p.secret:
		return use{pick(p.builder, secret, public), true, true}
	case hasSecret && p.slips():
		return use{secret, !p.oneIn(4), false}
	case hasSecret && p.oneIn(3):
		return use{secret, true, true}
	}
	return use{public, false, false}
}

// display chooses what a person or an outside party gets. The slip is a secret for the low side.
func (p *path) display() use {
	u := p.source()
	u.high = u.hidden
	return u
}

// target chooses the variable for a number: a fresh one, labelled or not, or one that is overwritten.
func (p *path) target(u use) variable {
	if old, ok := p.some(u.hidden); ok && old.declared && !strings.Contains(old.name, ".") && p.oneIn(4) {
		return old
	}
	if p.oneIn(3) {
		return variable{name: p.id("tmp"), secret: u.hidden}
	}
	return p.labelled("memo", u)
}

func (p *path) labelled(stem string, u use) variable { return p.declare(p.id(stem), u.hidden) }

// wrote notes that a variable holds a number from here on.
func (p *path) wrote(v variable) {
	p.numbers = append(p.numbers, v)
	p.mayHaveWritten(v)
}

func (p *path) mayHaveWritten(v variable) {
	if !v.secret {
		p.unseen = append(p.unseen, v)
	}
}

// number gives an expression over a variable, which JUEL and Groovy share, or else one in Python.
func (p *path) number(v variable) string {
	name := p.read(v)
	other, _ := p.some(v.secret && p.oneIn(2))
	choice := name + " > 5 ? 7 : 2"
	if p.engine == judge.Spiff {
		choice = "7 if " + name + " > 5 else 2"
	}
	return pick(p.builder, name, name, "("+name+" + 5) % 10", "("+name+" + 2 * "+p.read(other)+") % 10", "("+choice+")")
}

func (p *path) read(v variable) string {
	record, field, isField := strings.Cut(v.name, ".")
	switch {
	case isField && (p.engine == judge.Spiff || p.oneIn(3)):
		return record + "['" + field + "']"
	case !isField && p.engine != judge.Spiff && p.oneIn(5):
		return "execution.getVariable('" + v.name + "')"
	}
	return v.name
}

func (p *path) test(v variable) string {
	return p.read(v) + pick(p.builder, " > 5", " <= 5", " % 2 == 0")
}

// evaluated marks an expression as one, where the engine wants that.
func (p *path) evaluated(expression string) string {
	if p.engine == judge.Spiff {
		return expression
	}
	return p.mark + "{" + expression + "}"
}

// shown puts an expression into a text for a person.
func (p *path) shown(expression string) string {
	if p.engine == judge.Spiff {
		return "{{ " + expression + " }}"
	}
	return p.evaluated(expression)
}

// assignment gives an expression that sets a variable through the execution, or through the task.
func (p *path) assignment(through string, to, from variable) string {
	return fmt.Sprintf("%s.setVariable('%s', %s)", through, to.name, p.number(from))
}

// script gives Groovy or Python that sets one variable from another.
func (p *path) script(to, from variable) string {
	forms := []string{
		"execution.setVariable('TO', NUMBER)",
		"def held = NUMBER\nexecution.setVariable(\"TO\", held)",
		"if (TEST) {\n  execution.setVariable('TO', 7)\n} else {\n  execution.setVariable('TO', 2)\n}",
		"def n = 2\nif (TEST) n = 7\nexecution.setVariable('TO', n)",
		"execution.setVariables([TO: NUMBER])",
		"// not the salary\ndef hint = 'salary'\nexecution.setVariable('TO', NUMBER)",
		"execution.setVariable('TO', \"${NUMBER}\".toInteger())",
		"def all = []\nall << NUMBER\nall.each { execution.setVariable('TO', it) }",
		"execution.setVariable 'TO', 0 + NUMBER",
	}
	if p.engine == judge.Spiff {
		forms = []string{
			"TO = NUMBER",
			"HELD = NUMBER\nTO = HELD\ndel HELD",
			"if TEST:\n    TO = 7\nelse:\n    TO = 2",
			"TO = 2\nif TEST:\n    TO += 5",
			"# not the salary\nTO = len('salary') * 0 + NUMBER",
			"TO = int(f\"{NUMBER}\")",
			"HELD = []\nHELD.append(NUMBER)\nTO = HELD[0]\ndel HELD",
			"TO = sum([item for item in [NUMBER]])",
		}
		if to.name == from.name {
			forms = forms[:3]
		}
	}
	return strings.NewReplacer("TO", to.name, "NUMBER", p.number(from), "TEST", p.test(from), "HELD", p.id("held")).Replace(pick(p.builder, forms...))
}
