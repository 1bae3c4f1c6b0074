package source

import (
	"slices"
	"strings"
)

// checkPlaces refuses the elements that the reader would pass over because of where they stand, or
// because of their namespace. Lenient engines go by the tag alone, and would run them.
func (r *reader) checkPlaces() {
	r.root.Walk(func(x *tree) bool {
		if x.Space == r.root.Space && !insideAnnex(x) {
			x.Tag = standardTag(x.Tag)
		}
		if x != r.root {
			r.checkPlace(x)
		}
		return len(r.errs) < maxMisplaced
	})
	r.root.Walk(func(x *tree) bool {
		if x.Space != r.root.Space || isAnnex(x) {
			return false
		}
		r.checkRepeats(x)
		if (x == r.root || holdsNodes(x) || isFlowNode(x.Tag) || x.Tag == "sequenceFlow") && strings.ContainsAny(x.Text(), "<>") {
			r.errs.Addf(x.Position, "<%.80s> holds the loose text %.60q, which looks like a broken tag; mend or remove it", x.Tag, Tidy(x.Text()))
		}
		return true
	})
}

const maxMisplaced = 20

// isAnnex reports whether the element's content is not BPMN's business.
func isAnnex(x *tree) bool { return x.Tag == "extensionElements" || x.Tag == "documentation" }

func insideAnnex(x *tree) bool {
	for x = x.Parent; x != nil && !isAnnex(x); {
		x = x.Parent
	}
	return x != nil
}

func holdsNodes(x *tree) bool { return classOf(x.Tag) == Process || classOf(x.Tag) == SubProcess }

func isFlowNode(tag string) bool {
	class := classOf(tag)
	return class != 0 && class != Process && class != Pool
}

func (r *reader) checkPlace(x *tree) {
	tag, parent, own := standardTag(x.Tag), x.Parent, x.Space == r.root.Space
	home, fits := homeOf(tag, parent)
	switch annexed := insideAnnex(x); {
	case annexed && own && (classOf(x.Tag) != 0 || x.Tag == "sequenceFlow" || x.Tag == "messageFlow"):
		r.errs.Addf(x.Position, "<%.80s> stands inside extension elements or documentation; move it out, or remove it", x.Tag)
	case annexed:
	case !own && (home != "" || isStructure(parent) && parent.Space == r.root.Space && slices.Contains(vocabulary, tag)):
		r.errs.Addf(x.Position, "<%.80s> is in the namespace %.80q, but the diagram is in %.80q; give it the diagram's prefix", x.Tag, x.Space, r.root.Space)
	case !own && isStructure(parent) && parent.Space == r.root.Space:
		r.errs.Addf(x.Position, "<%.80s> is no BPMN element; move it into <extensionElements>, or remove it", x.Tag)
	case !own:
	case home != "" && (!fits || parent.Space != r.root.Space):
		r.errs.Addf(x.Position, "<%.80s> stands inside <%.80s>; move it into %s", x.Tag, parent.Tag, home)
	case home == "" && isStructure(parent) && !holdsNodes(parent) && !slices.Contains(vocabulary, tag) && !strings.HasSuffix(tag, "EventDefinition"):
		r.errs.Addf(x.Position, "BPMN 2.0 has no <%.80s> inside <%.80s>; mend its spelling, or move it into <extensionElements>", x.Tag, parent.Tag)
	}
}

// homeOf names the only place where an element is read, and reports whether the parent is one. It
// gives "" for an element that is read anywhere or nowhere.
func homeOf(tag string, parent *tree) (home string, fits bool) {
	switch {
	case isFlowNode(tag):
		return "a process or sub-process", holdsNodes(parent)
	case tag == "process":
		return "<definitions>", parent.Parent == nil
	case tag == "conditionExpression":
		return "a sequence flow", parent.Tag == "sequenceFlow"
	case tag == "dataInputAssociation", tag == "dataOutputAssociation", tag == "script", strings.HasSuffix(tag, "LoopCharacteristics"):
		return "the activity or event that it belongs to", isFlowNode(parent.Tag) || strings.HasPrefix(parent.Tag, "global")
	case tag == "sequenceFlow", tag == "messageFlow", tag == "participant", tag == "lane", tag == "association",
		strings.HasPrefix(tag, "dataObject"), strings.HasPrefix(tag, "dataStore"):
		return "a process or collaboration", true
	}
	return "", true
}

// isStructure reports whether each child of the element bears on how the process runs.
func isStructure(x *tree) bool {
	return classOf(x.Tag) != 0 || x.Tag == "sequenceFlow" || strings.HasSuffix(x.Tag, "EventDefinition") ||
		strings.HasSuffix(x.Tag, "LoopCharacteristics") || x.Tag == "dataInputAssociation" || x.Tag == "dataOutputAssociation"
}

// vocabulary is what the schema allows in those elements, beside what has a home.
var vocabulary = slices.Concat(otherContent, []string{
	"dataInput", "dataOutput", "inputSet", "outputSet", "eventDefinitionRef", "rendering", "activationCondition",
	"interfaceRef", "endPointRef", "participantMultiplicity", "sourceRef", "targetRef", "transformation", "assignment",
	"condition", "timeDate", "timeDuration", "timeCycle", "operationRef", "source", "target", "loopCondition",
	"loopCardinality", "loopDataInputRef", "loopDataOutputRef", "inputDataItem", "outputDataItem", "complexBehaviorDefinition",
})

// single has the elements of which only one is read in each place.
var single = []string{
	"conditionExpression", "script", "condition", "timeDate", "timeDuration", "timeCycle", "loopCondition", "loopCardinality",
	"completionCondition", "activationCondition", "loopDataInputRef", "loopDataOutputRef", "transformation", "from", "to",
	"standardLoopCharacteristics", "multiInstanceLoopCharacteristics",
}

// checkRepeats refuses what is given twice, since tools differ in which they take. Several lists of
// extension elements are joined.
func (r *reader) checkRepeats(x *tree) {
	first := map[string]*tree{}
	x.Children = slices.DeleteFunc(x.Children, func(child *tree) bool {
		if child.Space != x.Space || child.Tag != "extensionElements" && !slices.Contains(single, child.Tag) {
			return false
		}
		kind := child.Tag
		if strings.HasSuffix(kind, "LoopCharacteristics") {
			kind = "loop"
		}
		switch earlier := first[kind]; {
		case earlier == nil:
			first[kind] = child
		case kind == "extensionElements":
			for _, moved := range child.Children {
				moved.Parent, earlier.Children = earlier, append(earlier.Children, moved)
			}
			return true
		default:
			r.errs.Addf(child.Position, "<%.80s> already has <%s> on line %d; keep one", x.Tag, earlier.Tag, earlier.Position.Line)
		}
		return false
	})
}
