package project

import (
	"maps"
	"slices"
	"strings"

	"flowcert/model"
	"flowcert/model/bpmn/internal/effect"
	"flowcert/model/bpmn/internal/form"
	"flowcert/model/bpmn/internal/language"
)

var scriptFormats = map[string]string{".groovy": "groovy", ".js": "javascript", ".py": "python", ".ftl": "freemarker", ".feel": "feel", ".juel": "juel"}

// resolveScript reads a script that lies in a file of its own, if its language is known.
func (r *reader) resolveScript(s site, part effect.Part, alone bool) bool {
	name := strings.TrimPrefix(strings.TrimPrefix(part.Name, "deployment://"), "classpath://")
	format := scriptFormats[extension(name)]
	if _, isComputed := computed(name); isComputed || format == "" {
		return false
	}
	file := r.fileAt(s.diagram, model.Word{Text: name, Position: part.Position})
	if file == nil {
		return false
	}
	script := r.use(file, kindScript)
	text, start := string(form.PlainText(script.Data)), model.Position{File: script.Name, Line: 1}
	if !r.affords(s, len(text)/8) {
		return false
	}
	code := language.Script(format, text)
	code.Reads = code.Reads.Located(model.Word{Text: text, Position: start}, "")
	isWork := alone && s.Tag == "scriptTask" && part.When == effect.Work
	// The script's result went wherever that of code from outside does.
	substitute := func(v effect.Value) effect.Value {
		if !v.Outside {
			return v
		}
		if isWork {
			v.Outside, v.Shown, v.Result = false, false, false
		}
		return effect.Join(v, code.Value)
	}
	s.substitute(substitute)
	var own effect.Effects
	own.Run(part.When, code, start)
	s.Parts, s.Held = append(s.Parts, own.Parts...), s.Held || isWork
	if isWork {
		s.Steps = append(own.Steps, s.Steps...)
	} else if len(own.Steps) > 0 {
		s.interleave(own.Steps[0])
	}
	return true
}

// substitute changes every value of the effects, and leaves alone what they share with others.
func (s site) substitute(change func(effect.Value) effect.Value) {
	for _, v := range []*effect.Value{&s.Shows, &s.Decides, &s.Repeats, &s.Skips, &s.Sends} {
		*v = change(*v)
	}
	s.Steps, s.Tests = slices.Clone(s.Steps), maps.Clone(s.Tests)
	for text, v := range s.Tests {
		s.Tests[text] = change(v)
	}
	for k := range s.Steps {
		step := &s.Steps[k]
		step.Reads, step.Fails, step.Raises, step.Writes = change(step.Reads), change(step.Fails), change(step.Raises), slices.Clone(step.Writes)
		for k, w := range step.Writes {
			step.Writes[k].From = change(w.From)
		}
	}
}

// interleave lets a step happen anywhere in its phase, since its place among the listeners is not known.
func (s site) interleave(step effect.Step) {
	step.Writes = slices.Clone(step.Writes)
	for k := range step.Writes {
		step.Writes[k].Maybe = true
	}
	steps := []effect.Step{step}
	for _, other := range s.Steps {
		if steps = append(steps, other); other.When == step.When {
			steps = append(steps, step)
		}
	}
	s.Steps = steps
}
