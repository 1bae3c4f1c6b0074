package source

import (
	"cmp"
	"slices"
	"strings"
)

// Code is what an engine runs for a node.
type Code struct {
	Expressions []string // they read variables
	Scripts     []string // they may also write them
	Sets        []string // the names of variables that it writes
}

func (c *Code) add(other Code) {
	c.Expressions = append(c.Expressions, other.Expressions...)
	c.Scripts = append(c.Scripts, other.Scripts...)
	c.Sets = append(c.Sets, other.Sets...)
}

// maxSharedCode bounds the expressions that nodes take over from the definitions they refer to.
const maxSharedCode = 1_000_000

// shareCode gives a node the code of a definition, which is read once however many refer to it.
func (r *reader) shareCode(definition *tree, n *Node) {
	code, read := r.codes[definition]
	if !read {
		code = readCode(definition)
		code.readEmbedded(definition.Attribute("name"))
		r.codes[definition] = code
	}
	if r.sharedCode += len(code.Expressions) + len(code.Scripts) + len(code.Sets); r.sharedCode <= maxSharedCode {
		n.Code.add(code)
	} else if len(r.errs) == 0 {
		r.errs.Addf(n.Position, "with the %s, the events pass the limit of %d expressions", n, maxSharedCode)
	}
}

// readCode gathers scripts, the variable mappings of Camunda, Zeebe, Activiti and Flowable, and the
// expressions in any other setting, such as an assignee or a due date.
func readCode(x *tree) Code {
	var code Code
	if script := expression(x.First("script")); strings.EqualFold(x.Attribute("scriptFormat"), "feel") {
		code.Expressions = appendText(code.Expressions, script)
	} else {
		code.Scripts = appendText(code.Scripts, script)
	}
	code.Expressions = appendText(code.Expressions, vendorAttribute(x, "expression"))
	code.Sets = appendText(code.Sets, vendorAttribute(x, "resultVariable", "resultVariableName"))
	for _, a := range x.Attributes {
		// Engines fill in the name of a user task; elsewhere a name only describes.
		if a.Name.Local != "name" || x.Tag == "userTask" {
			code.readEmbedded(a.Value)
		}
	}
	for _, child := range x.Children {
		switch {
		case child.Tag == "extensionElements":
			child.Walk(func(part *tree) bool {
				code.readExtension(part, classOf(x.Tag) == Task)
				return true
			})
		case x.Tag == "userTask" && (child.Tag == "documentation" || child.First("resourceAssignmentExpression") != nil):
			code.readEmbedded(child.Text() + expression(child))
		}
	}
	slices.Sort(code.Expressions)
	code.Expressions = slices.Compact(code.Expressions)
	return code
}

func (c *Code) readExtension(part *tree, onTask bool) {
	reads, sets := "", part.Attribute("resultVariable")
	switch part.Tag {
	case "input", "in", "output", "out":
		reads, sets = cmp.Or(part.Attribute("source"), part.Attribute("sourceExpression")), part.Attribute("target")
		if onTask && (part.Tag == "input" || part.Tag == "in") {
			sets = "" // local to the task
		}
	case "inputParameter", "field":
		reads = cmp.Or(part.Attribute("expression"), expression(part))
	case "outputParameter":
		reads, sets = expression(part), part.Attribute("name")
	case "formField", "formProperty":
		reads, sets = part.Attribute("defaultValue"), cmp.Or(part.Attribute("variable"), part.Attribute("id"))
	case "header": // of a connector
		switch part.Attribute("key") {
		case "resultVariable":
			sets = part.Attribute("value")
		case "resultExpression":
			c.Scripts = appendText(c.Scripts, part.Attribute("value"))
			return
		}
	case "script", "executionListener", "taskListener":
		reads, c.Scripts = part.Attribute("expression"), appendText(c.Scripts, part.Text())
	}
	c.Expressions, c.Sets = appendText(c.Expressions, reads), appendText(c.Sets, sets)
	c.readEmbedded(part.Text())
	for _, a := range part.Attributes {
		if c.readEmbedded(a.Value); strings.HasPrefix(a.Value, "=") {
			c.Expressions = append(c.Expressions, a.Value)
		}
	}
}

// readEmbedded finds each ${…} and #{…} in a text.
func (c *Code) readEmbedded(text string) {
	for depth, begin, k := 0, 0, 1; k < len(text); k++ {
		switch {
		case text[k] == '{' && depth > 0:
			depth++
		case text[k] == '{' && (text[k-1] == '$' || text[k-1] == '#'):
			depth, begin = 1, k-1
		case text[k] == '}' && depth > 0:
			depth--
			if depth == 0 {
				c.Expressions = append(c.Expressions, text[begin:k+1])
			}
		}
	}
}
