package bpmn_test

import (
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"flowcert/certify"
	"flowcert/export/prover/provertest"
	"flowcert/model"
	"flowcert/model/bpmn"
)

func sickLeave(t testing.TB) (tree, bpmn.File) {
	t.Helper()
	opened, err := bpmn.OpenProject("../../examples/bpmn/sick-leave")
	require.NoError(t, err)
	files := tree{}
	for _, file := range opened.Files {
		files[file.Name] = string(file.Data)
	}
	return files, exampleFile(t, "bpmn/sick-leave.policy.yaml")
}

// valuesSet gives what the workflow sets each document to.
func valuesSet(t testing.TB, files tree, policy bpmn.File) map[string]string {
	t.Helper()
	translation, err := readProject(files.folder(t), policy)
	require.NoError(t, err)
	values := map[string]string{}
	for _, a := range translation.Spec.Activities {
		for _, set := range a.Set {
			values[set.Document.Text] = set.Value.Text
		}
	}
	return values
}

func TestATableKeepsItsLogic(t *testing.T) {
	files, policy := sickLeave(t)
	assert.Equal(t, "if days > 10 then 'temp' else 'colleague'", valuesSet(t, files, policy)["plan.cover"])

	// A number with decimals is no int, so its tests are unknown.
	files = files.replacing(t, "forms/report.form", `"decimalDigits": 0`, `"decimalDigits": 1`)
	assert.Regexp(t, `^if unknown\('.* tests days > 10', days\) then 'temp' else 'colleague'$`, valuesSet(t, files, policy)["plan.cover"])

	// Where no rule matches, Flowable leaves the variable as it is.
	files, policy = sampleProject(t, "secure/dmn-flowable-other-output")
	files = files.replacing(t, "rules.dmn", `r2i1"><text>-`, `r2i1"><text>== 0`)
	assert.Regexp(t, `^if age >= 18 then 'adult' else if age == 0 then 'minor' else unknown\('.*', group\)$`, valuesSet(t, files, policy)["group"])
}

func TestTypesComeFromFormsAndTables(t *testing.T) {
	files, policy := sickLeave(t)
	capacity := func(files tree) int {
		downgrades := certify.Downgrades(projectWorkflow(t, files.folder(t), policy))
		require.Len(t, downgrades, 1)
		return downgrades[0].Capacity.Values
	}
	assert.Equal(t, 2, capacity(files))

	const other = `{"type": "text", "text": "Cover: {{plan.cover}}"}`
	assert.Equal(t, 3, capacity(files.replacing(t, "forms/arrange.form", other, `{"type": "radio", "key": "duties", "values": ["none"]}`)))
	assert.Zero(t, capacity(files.replacing(t, "forms/arrange.form", other, `{"type": "textfield", "key": "duties"}`)))

	const call = `<zeebe:calledElement processId="medical-review" propagateAllChildVariables="true"/>`
	assert.Equal(t, 2, capacity(files.replacing(t, "sick-leave.bpmn", call, strings.Replace(call, "true", "false", 1)+
		`<zeebe:ioMapping><zeebe:output source="=duties" target="duties"/><zeebe:output source="=illness" target="illness"/></zeebe:ioMapping>`)))
	const form = `<zeebe:formDefinition formId="assess"/>`
	for source, want := range map[string]int{"=picked": 2, "=string(picked)": 0} {
		assert.Equal(t, want, capacity(files.replacing(t, "forms/assess.form", `"duties"`, `"picked"`).replacing(t, "medical-review.bpmn", form,
			form+`<zeebe:ioMapping><zeebe:output source="`+source+`" target="duties"/></zeebe:ioMapping>`)), source)
	}

	types := map[string]model.Type{}
	for _, d := range projectWorkflow(t, files.folder(t), policy).Documents {
		types[d.Name] = d.Type
	}
	assert.Equal(t, model.Type{Kind: model.TypeInt}, types["days"])
	assert.Equal(t, []string{"temp", "colleague"}, types["plan.cover"].Values)
}

func TestFieldsInsideTheDiagramHaveTypesAndLines(t *testing.T) {
	for sample, c := range map[string]struct{ reference, fields string }{
		"form-reference": {`camunda:formRef="show" camunda:formRefBinding="deployment"/>`, `<camunda:formData>
			<camunda:formField id="band" type="enum" defaultValue="a"><camunda:value id="a"/><camunda:value id="b"/><camunda:value id="c"/></camunda:formField>
			</camunda:formData>`},
		"form-flowable": {`flowable:formKey="show"/>`, `
			<flowable:formProperty id="f" variable="band" type="enum"><flowable:value id="a"/><flowable:value id="b"/><flowable:value id="c"/></flowable:formProperty>`},
	} {
		files, policy := sampleProject(t, "not-secure/"+sample)
		files = files.replacing(t, sample+".bpmn", c.reference, "><extensionElements>"+c.fields+"</extensionElements></userTask>")
		policy.Data = []byte(strings.Replace(string(policy.Data), "activities:\n", "  band: Low\nactivities:\n  Show: {domain: High, trusted: true}\n", 1))
		w := projectWorkflow(t, files.folder(t), policy)
		downgrades := certify.Downgrades(w)
		require.Len(t, downgrades, 1)
		assert.Equal(t, 3, downgrades[0].Capacity.Values, sample)
		place, _ := w.PlaceOf(downgrades[0].Activity, downgrades[0].Document)
		assert.Equal(t, 8, place.Line, sample)
	}
}

func TestMappingsOfAResultFollowItsOutputs(t *testing.T) {
	camunda7, policy := sampleProject(t, "secure/dmn-record-other-output")
	camunda8, _ := sampleProject(t, "secure/dmn-unlabelled-other-output")
	for output, secure := range map[string]bool{"group": true, "band": false} {
		for _, files := range []tree{
			camunda7.replacing(t, "dmn-record-other-output.bpmn", ` camunda:resultVariable="result"/>`, `><extensionElements><camunda:inputOutput>`+
				`<camunda:outputParameter name="result">${decisionResult.singleResult.`+output+`}</camunda:outputParameter>`+
				`</camunda:inputOutput></extensionElements></businessRuleTask>`),
			camunda8.replacing(t, "dmn-unlabelled-other-output.bpmn", `id="Show"`, `id="Tell"`).replacing(t, "dmn-unlabelled-other-output.bpmn", `"Show"`, `"Tell"`).
				replacing(t, "dmn-unlabelled-other-output.bpmn", `resultVariable="result"/>`,
					`resultVariable="rated"/><zeebe:ioMapping><zeebe:output source="=rated.`+output+`" target="result.group"/></zeebe:ioMapping>`),
		} {
			got := certify.Check(projectWorkflow(t, files.folder(t), policy), certify.Options{}).Verdict
			assert.Equal(t, secure, got == certify.Secure, output)
		}
	}
}

func TestIsabelleAcceptsProjects(t *testing.T) {
	provertest.Require(t)
	var all []certified
	for _, name := range []string{"dmn-same-result", "dmn-flowable-other-output", "call-shows-public", "public-field-of-secret"} {
		files, policy := sampleProject(t, "secure/"+name)
		all = append(all, certified{name, certify.Check(projectWorkflow(t, files.folder(t), policy), certify.Options{Exhibits: true})})
	}
	assertAccepted(t, all)
}

// FuzzProject puts any text in the place of a project's table or form.
func FuzzProject(f *testing.F) {
	files, policy := sickLeave(f)
	f.Add(files["plan-absence.dmn"], files["forms/assess.form"])
	f.Fuzz(func(t *testing.T, table, form string) {
		var p bpmn.Project
		for name, content := range files.with("plan-absence.dmn", table).with("forms/assess.form", form) {
			p.Files = append(p.Files, bpmn.File{Name: name, Data: []byte(content)})
		}
		if _, err := p.Translate(policy); err != nil {
			require.ErrorAs(t, err, new(model.Errors))
			require.NotRegexp(t, `cannot read the expression|is needed|and .* elsewhere`, err.Error())
		}
	})
}
