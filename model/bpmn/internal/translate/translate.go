// Package translate gives a BPMN diagram its meaning as a workflow. Where the diagram does not say
// what something depends on, it assumes the worst that is plausible, and records that it did.
package translate

import (
	"cmp"
	"slices"
	"strconv"
	"strings"

	"flowcert/model"
	"flowcert/model/bpmn/internal/condition"
	"flowcert/model/bpmn/internal/control"
	"flowcert/model/bpmn/internal/policy"
	"flowcert/model/bpmn/internal/source"
)

type documents = control.Documents

// Result is a translated diagram.
type Result struct {
	Spec *model.Spec
	// Activities and Domains say what the elements became, by their identifiers.
	Activities map[string][]string
	Domains    map[string]string
}

type translator struct {
	diagram *source.Diagram
	policy  *policy.Policy
	errs    model.Errors
	// draft is nil unless a policy is being drafted.
	draft *policy.Draft
	asked map[[2]string]bool // by section and element

	sections sections
	labels   map[string]*label // by element identifier
	flowsTo  map[string]map[string]bool

	documents []*document
	drawn     map[*source.Document]*document
	named     map[string]*document // by folded name and by identifier
	names     condition.Names
	spellings map[*condition.Document]string
	of        map[*condition.Document]*document

	instances []*instance
	roots     []*instance
	copies    map[*source.Node][]*instance
	messages  []*message
	variables
	flow dataFlow

	graph       control.Graph
	assumptions []model.Assumption
	functions   map[string]int

	// Each assumption is a fault's or a guess's.
	faults []model.Assumption
	// logic has the expressions that the rules of tables became.
	logic map[*assignment]string

	guesses  []*guess
	guessed  map[guessKey]*guess
	inferred []model.InferredLabel
	// unset has, by process, the variables that are read and that nothing is known to set.
	unset      map[*source.Node][]string
	statedUses map[string]statedUse
	// widening is nil unless guesses are being weighed.
	widening *widening
}

// Translate applies a policy to a diagram. The error is a [model.Errors].
func Translate(diagram *source.Diagram, rules *policy.Policy) (*Result, error) {
	return newTranslator(diagram, rules).run()
}

func newTranslator(diagram *source.Diagram, rules *policy.Policy) *translator {
	return &translator{
		diagram: diagram, policy: rules, assumptions: slices.Clone(diagram.Assumptions),
		faults: slices.Clone(diagram.Assumptions), guessed: map[guessKey]*guess{}, unset: map[*source.Node][]string{},
		labels: map[string]*label{}, flowsTo: map[string]map[string]bool{},
		drawn: map[*source.Document]*document{}, named: map[string]*document{}, of: map[*condition.Document]*document{},
		copies: map[*source.Node][]*instance{}, functions: map[string]int{},
	}
}

func (t *translator) run() (*Result, error) {
	spec := t.policy.Spec
	spec.Name, spec.Position = cmp.Or(spec.Name, t.diagram.Name), t.diagram.Position
	for _, stage := range []func(){
		func() { t.readLabels(); t.declareDocuments(); t.declareAliases(); t.declareOutputs(); t.instantiate() },
		func() { t.assignDomains(); t.findMessages(); t.traceData(); t.takeTypes(); t.keepLogic() },
		func() { t.build(); t.graph.Settle(); t.checkDecisions(); t.resolveDuties(&spec) },
		func() { t.inferLabels(); t.foldSets(); t.checkLabelsMatch() },
	} {
		if stage(); t.graph.Exhausted() || t.flow.exhausted() {
			t.errs = nil
			t.errs.Addf(t.diagram.Position, "the diagram's flows are too many or too tangled to translate; split it into several files")
		}
		if err := t.errs.Err(); err != nil {
			return nil, err
		}
	}
	t.addSources(&spec)
	for _, d := range t.documents {
		spec.Documents = append(spec.Documents, model.DocumentSpec{Name: model.Word{Text: d.Name, Position: d.position}, Domain: d.domain, Type: d.Type})
	}
	t.graph.Fill(&spec)
	spec.Assumptions = distinctAssumptions(t.assumptions)
	result := t.result(&spec)
	if t.widening == nil && t.draft == nil {
		spec.Reading = t.reading(result.Activities)
		spec.Reading.Places = t.places(result.Activities)
	}
	if err := t.resolveReleases(&spec, result.Activities); err != nil {
		return nil, err
	}
	return result, nil
}

func (t *translator) result(spec *model.Spec) *Result {
	r := &Result{Spec: spec, Activities: map[string][]string{}, Domains: map[string]string{}}
	for id, label := range t.labels {
		if label.Domain != nil {
			r.Domains[id] = label.Domain.Text
		}
	}
	for _, n := range t.graph.Nodes {
		if r.Activities[n.Origin] = append(r.Activities[n.Origin], n.ID); len(r.Activities[n.Origin]) == 1 {
			r.Domains[n.Origin] = n.Domain.Text
		}
	}
	for drawn, d := range t.drawn {
		r.Domains[drawn.ID] = d.domain.Text
	}
	return r
}

// assume records how a fault in the drawing was read.
func (t *translator) assume(e *source.Element, format string, args ...any) {
	a := e.Assume(format, args...)
	t.assumptions, t.faults = append(t.assumptions, a), append(t.faults, a)
}

// distinctAssumptions keeps the order in which they were made, which does not depend on how the file is
// laid out. The copies of a called process repeat theirs.
func distinctAssumptions(list []model.Assumption) []model.Assumption {
	seen := map[model.Assumption]bool{}
	return slices.DeleteFunc(list, func(a model.Assumption) bool {
		repeated := seen[a]
		seen[a] = true
		return repeated
	})
}

// inWords lists documents in a sentence.
func inWords(list documents) string {
	const mostShown = 12
	var names []string
	for _, d := range list[:min(len(list), mostShown)] {
		names = append(names, `"`+d.Name+`"`)
	}
	if rest := len(list) - len(names); rest > 0 {
		names = append(names, strconv.Itoa(rest)+" more")
	}
	switch last := len(names) - 1; last {
	case -1:
		return "no document"
	case 0:
		return names[0]
	default:
		return strings.Join(names[:last], ", ") + " and " + names[last]
	}
}

func without(list, unwanted documents) documents {
	drop := make(map[*condition.Document]bool, len(unwanted))
	for _, d := range unwanted {
		drop[d] = true
	}
	return slices.DeleteFunc(slices.Clone(list), func(d *condition.Document) bool { return drop[d] })
}
