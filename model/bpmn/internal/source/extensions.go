package source

import (
	"strings"

	"flowcert/model"
	"flowcert/model/bpmn/internal/dialect"
)

// expression gives the text of an expression, which some tools wrap in elements of their own.
func expression(x *tree) string { return dialect.Text(x) }

func appendText(list []string, texts ...string) []string {
	for _, text := range texts {
		if text != "" {
			list = append(list, text)
		}
	}
	return list
}

// extension gives the first extension element with the tag, of whichever vendor.
func extension(x *tree, tag string) *tree {
	var found *tree
	x.First("extensionElements").Walk(func(part *tree) bool {
		if found == nil && part.Tag == tag {
			found = part
		}
		return found == nil
	})
	return found
}

func (r *reader) properties(x *tree) map[string]model.Word {
	var properties map[string]model.Word
	for extensions := range x.All("extensionElements") {
		extensions.Walk(func(part *tree) bool {
			name := strings.ToLower(part.Attribute("name"))
			key, ours := strings.CutPrefix(strings.Replace(name, "flowcert.", "flowcert:", 1), "flowcert:")
			if part.Tag != "property" || !ours {
				return true
			}
			if _, repeated := properties[key]; repeated {
				r.errs.Addf(part.Position, "the property %.80q is given twice", name)
			}
			if properties == nil {
				properties = map[string]model.Word{}
			}
			properties[key] = model.Word{Text: Tidy(part.Attribute("value")), Position: part.Position}
			return true
		})
	}
	return properties
}

func (r *reader) readLoop(x *tree, n *Node) {
	if loop := x.First("standardLoopCharacteristics"); loop != nil {
		n.Loop = &Loop{TestBefore: isTrue(loop.Attribute("testBefore")), Conditions: appendText(nil, expression(loop.First("loopCondition")))}
	}
	loop := x.First("multiInstanceLoopCharacteristics")
	if loop == nil {
		return
	}
	input := loop.First("loopDataInputRef").Text()
	n.Loop = &Loop{MultiInstance: true, TestBefore: true, Collection: lookUp(r, r.documents, x, input)}
	n.Loop.Conditions = appendText(nil, expression(loop.First("loopCardinality")), expression(loop.First("completionCondition")))
	switch {
	case input == "" || len(n.Loop.Collection) > 0:
	case len(r.resolve(x, input)) > 0:
		n.Loop.Collection = n.Reads // one of the activity's own inputs
	default:
		n.Loop.Conditions = append(n.Loop.Conditions, input)
	}
	// Each instance is handed an item of the collection.
	n.Reads = addNew(n.Reads, n.Loop.Collection...)
	n.Writes = addNew(n.Writes, lookUp(r, r.documents, x, loop.First("loopDataOutputRef").Text())...)
}
