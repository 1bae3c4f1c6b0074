package language_test

import (
	"slices"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"

	"flowcert/model/bpmn/internal/effect"
	"flowcert/model/bpmn/internal/language"
)

// names lists what a value depends on; * is all that is in scope.
func names(v effect.Value) string {
	var list []string
	for _, ref := range v.Refs {
		list = append(list, ref.String())
	}
	if v.All {
		list = append(list, "*")
	}
	slices.Sort(list)
	return strings.Join(slices.Compact(list), " ")
}

// outcome plays the writes, and lists what each written variable depends on in the end.
func outcome(code effect.Code) string {
	state := map[string][]string{}
	current := func(name string) []string {
		if list, written := state[name]; written {
			return list
		}
		return []string{name}
	}
	for _, w := range code.Writes {
		target, from := w.To.String(), []string{}
		if w.Any {
			target = "*"
		}
		for name := range strings.FieldsSeq(names(w.From)) {
			from = append(from, current(name)...)
		}
		if w.Maybe {
			from = append(from, current(target)...)
		}
		slices.Sort(from)
		state[target] = slices.Compact(from)
	}
	var lines []string
	for target, from := range state {
		lines = append(lines, target+"<"+strings.Join(from, " "))
	}
	for _, part := range code.Parts {
		if part.Gets.All {
			lines = append(lines, "whole scope")
		} else if part.Kind == effect.Unread {
			lines = append(lines, "unread")
		}
	}
	slices.Sort(lines)
	return strings.Join(slices.Compact(lines), "; ")
}

func TestWhatAnExpressionReads(t *testing.T) {
	for _, c := range []struct {
		read       func(string) effect.Code
		text, want string
	}{
		{language.JUEL, "Ask about the salary", ""},
		{language.JUEL, `Pay ${a} and #{b.c} but not \${d}`, "a b.c"},
		{language.JUEL, "${notice.salary == 'salary}' ? x['k'] : y[z]}", "notice.salary x.k y z"},
		{language.JUEL, "${not empty a and b gt 1 or c mod 2 eq 0}", "a b c"},
		{language.JUEL, "${execution.getVariable('a').b}${execution.processInstanceId}", "a.b"},
		{language.JUEL, "${execution.getVariable(k)}", "* k"},
		{language.JUEL, "${execution.getVariable(k ? 'a' : 'b')}", "a b k"},
		{language.JUEL, "${execution.variables}", "*"},
		{language.JUEL, "${execution.getVariables().get('a')}", "*"},
		{language.JUEL, "${S(a).prop('b').value()}", "a.b"},
		{language.JUEL, "${variables:getOrDefault(a, b)} ${vars:get('c')}", "a b c"},
		{language.FEELSetting, "salary", ""},
		{language.FEELSetting, `= a.b.c + "salary" // d`, "a.b.c"},
		{language.FEEL, "for s in s return s.x + t", "s t"},
		{language.FEEL, "(some s in a satisfies s > 1) and s", "a s"},
		{language.FEEL, "{a: a, b: a + c, `d e`: f}.b", "a c f"},
		{language.FEEL, "string length(a) > 1 and date and time(b) < now() and is defined(`c d`)", "a b c d"},
		{language.FEEL, "date and time", "date time"},
		{language.FEEL, "get or else(a, b) instance of date and time or c", "a b c"},
		{language.FEEL, "substring(string: a, start position: 2)", "a"},
		{language.FEEL, "a[price > b][1].c", "a b price"},
		{language.FEEL, "x in [1..a[ or y in ]b..2] or z between c and d", "a b c d x y z"},
		{language.FEEL, `< a, "b", not(c), ? > 1`, "a c"},
		{language.FEEL, `sort(a, function(x, y) x < y + b) = @"2020-01-01"`, "a b"},
		{language.FEELTemplate, "salary {{a.b}} {{#if c}}x{{/if}} {{#loop d}}{{parent.e}}{{/loop}}", "a.b c d e"},
		{language.Jinja, "salary {{ a.b | default(c) }} {# d #} {% raw %}{{ e }}{% endraw %}", "a.b c"},
		{language.Jinja, "{% for s in a if s > b %}{{ s }}{% endfor %}{%- if c is defined -%}x{% elif d %}{% endif %}", "a b c d"},
		{language.Jinja, "{% for s in a %}{{ s }}{% else %}{{ s }}{% endfor %}", "a s"},
		{language.Jinja, "{% include 'other' %}", "*"},
		{language.Freemarker, `salary ${a.b?string("0")!c} <#if (d > 1) && e??>x</#if><#list f as g>${g}</#list><#-- ${h} -->`, "a.b c d e f"},
		{language.Python, `f"{a!r:>{w}} {{b}}" + 'c' if d else [x for x in e if x > f]`, "a d e f w"},
		{language.Python, "locals()['a']", "*"},
		{language.Groovy, `"salary $a.b ${c} \$d" + '$e'`, "a.b c"},
		{language.JavaScript, "`salary ${a}` + /b'/.source // c", "a"},
	} {
		code := c.read(c.text)
		assert.Equal(t, c.want, names(code.Value), c.text)
		assert.Equal(t, c.want, names(code.Reads), c.text)
		assert.Empty(t, outcome(code), c.text)
	}
}

func TestWhatCodeWrites(t *testing.T) {
	const set = "execution.setVariable"
	for _, c := range []struct{ format, text, want string }{
		{"juel", "${SET('m', s)}", "m<s"},
		{"juel", "${s ? SET('m', 1) : null}", "m<m s"},
		{"juel", "${s && SET('m', 1)}", "m<m s"},
		{"juel", "${SET(k, s)}", "*<* k s"},
		{"juel", "${execution.removeVariable('m')}", "m<m"},
		{"juel", "${bean.run(execution)}", "bean<bean; whole scope"},
		{"juel", "${list.add(s)}", "list<list s"},
		{"juel", "${task.execution.setVariable('m', s)}", "m<s"},
		{"juel", "${execution.processEngineServices.runtimeService.setVariable(execution.id, 'm', s)}", "m<m s"},
		{"juel", "${execution.setProcessBusinessKey(s)}", "the business key<s the business key"},
		{"groovy", "SET('m', n); SET('h', s)", "h<s; m<n"},
		{"groovy", "SET 'm', s\nSET('m', n)", "m<n"},
		{"groovy", "def t = s\nt = n\nSET('m', t)", "m<n"},
		{"groovy", "def t = s; SET('s', 0); SET('m', t)", "m<s; s<s"},
		{"groovy", "int t = 0\nif (s > 5) { t = 1 }\nSET('m', t)", "m<s"},
		{"groovy", "if (n) { def s = 0 }\nSET('m', s)", "m<s"},
		{"groovy", "if (s > 5) return\nSET('m', 1)", "m<m s"},
		{"groovy", "s = 0; SET('m', s)", "m<s; s<s"},
		{"groovy", "def e = execution; e.setVariable('m', (String) s)", "m<s"},
		{"groovy", "List<String> a = []; def b = a; b << s; SET('m', a)", "m<s"},
		{"groovy", "def a = []; SET('m', a); a.add(s)", "m<s"},
		{"groovy", "def a = [n]; a.add(s); SET('h', a)", "h<n s"},
		{"groovy", "def a = execution.getVariable('m'); a.total = s", "m<m s"},
		{"groovy", "m.total = s", "m.total<m.total s"},
		{"groovy", "def t = 0; s.each { t += 1 }; SET('m', t)", "m<s"},
		{"groovy", "def a = 0, b = 0; for (i in 1..3) { a = b; b = s }; SET('m', a)", "m<s"},
		{"groovy", "for (int i = 0; i < 3; i++) { SET('m', b); SET('b', s) }", "b<b s; m<b m s"},
		{"groovy", "def f(x) { return x + 1 }\nSET('m', f(n)); SET('h', f(s))", "h<s; m<n"},
		{"groovy", "switch (s) { case 1: SET('m', 1); break; default: break }\nSET('o', n)", "m<m s; o<n"},
		{"groovy", "try { 1 / s; SET('m', 1) } catch (Exception e) { SET('o', 2) }", "m<m s; o<o s"},
		{"groovy", "execution.setVariables([m: n, h: s])", "h<h s; m<m n"},
		{"groovy", "evaluate(t)", "whole scope"},
		{"groovy", "class A {}\nSET('m', s)", "m<m; unread"},
		{"groovy", "class A {}\nSET(k, s)", "whole scope"},
		{"javascript", "const o = {a: n}; let t = s; SET('m', o.a)", "m<n"},
		{"javascript", "function f(v) { SET('m', v) }\n[1].forEach(x => f(s));", "m<m s"},
		{"javascript", "execution['setVariable']('m', s)", "m<s"},
		{"javascript", "eval('x')", "whole scope"},
		{"freemarker", "<#if s>${SET('m', 1)}</#if>", "m<m s"},
		{"freemarker", "${t?eval}", "whole scope"},
		{"ruby", "m = s", "m<m; unread"},
		{"spiff", "m = n\nh = s", "h<s; m<n"},
		{"spiff", "m = s\nm = n  # s", "m<n"},
		{"spiff", "if s > 5:\n  m = 1\nelif t:\n  pass\no = n", "m<m s; o<n"},
		{"spiff", "m += s; del o", "m<m s; o<"},
		{"spiff", "m, s = s, 0", "m<m s; s<s"},
		{"spiff", "a = m\na.append(s)", "a<m s; m<m s"},
		{"spiff", "m['k'] = s", "m.k<m.k s"},
		{"spiff", "def f(x):\n    t = x\n    return t\nm = f(n)", "m<n"},
		{"spiff", "def f():\n    global m\n    m = s\nf()", "m<s"},
		{"spiff", "for x in s:\n    m = 1", "m<m s; x<s x"},
		{"spiff", "globals()[k] = s", "*<* k s"},
		{"spiff", "locals().update(s)", "*<* s"},
		{"spiff", "exec(t)", "whole scope"},
		{"spiff", "import math\nm = math.floor(n)", "m<math n"},
	} {
		text := strings.ReplaceAll(c.text, "SET", set)
		code := language.Script(c.format, text)
		if c.format == "spiff" {
			code = language.Python(text)
		}
		assert.Equal(t, c.want, outcome(code), text)
	}
}

func TestAnExceptionDependsOnItsCondition(t *testing.T) {
	assert.Equal(t, "s", names(language.Groovy("if (s) throw new RuntimeException(t)").Fails))
	assert.Equal(t, "s", names(language.Groovy("if (s) throw new BpmnError(t)").Raises))
	assert.Equal(t, "s", names(language.Python("assert s").Fails))
}

func TestWhichTextsAnExpressionMayGive(t *testing.T) {
	for _, code := range []effect.Code{
		language.JUEL("band-${s}"), language.JUEL("${s ? 'band-9' : 'band-1'}"),
		language.FEEL(`"band-" + s`), language.FEEL(`if s then "band-9" else "x"`),
	} {
		assert.True(t, code.Texts.Allows("band-9"))
		assert.False(t, code.Texts.Allows("other"))
	}
	assert.True(t, language.JUEL("${4 + 5}").Texts.Allows("9"))
	assert.True(t, language.FEEL("s").Texts.Allows("other"))
}

func TestWhatIsTooDeepIsReadCautiously(t *testing.T) {
	for _, format := range []string{"groovy", "javascript", "python", "feel"} {
		for _, text := range []string{strings.Repeat("(", 5000) + "s", strings.Repeat("-", 5000) + "s", strings.Repeat("s[", 5000)} {
			code := language.Script(format, text)
			assert.Equal(t, "unread", outcome(code))
			assert.Equal(t, "s", names(code.Value))
		}
	}
}

func FuzzScript(f *testing.F) {
	for _, seed := range []string{
		"def a = [b: c]; for (x in a) { if (x) execution.setVariable('m', \"$x\") }", "for x in a:\n  m[x] = f'{x}'",
		"${a ? b.c(d) : e[f]}", "{a: for x in b return x[c > 1]}", "{% for a in b %}{{ a|c }}{% endfor %}", "<#list a as b>${b!c}</#list>",
	} {
		f.Add(seed)
	}
	f.Fuzz(func(t *testing.T, text string) {
		for _, format := range []string{"juel", "feel", "groovy", "javascript", "python", "freemarker", "jinja"} {
			for _, w := range language.Script(format, text).Writes {
				assert.True(t, !w.Any || w.Maybe, "a write by a computed name may miss each variable")
			}
		}
		language.Python(text)
		language.FEELTemplate(text)
	})
}
