package condition_test

import (
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"flowcert/model"
	"flowcert/model/bpmn/internal/condition"
)

var (
	declared = []*condition.Document{
		{Name: "approved", Type: model.Type{Kind: model.TypeBool}},
		{Name: "Credit score", Type: model.Type{Kind: model.TypeInt}},
		{Name: "Terms and conditions", Type: model.Type{Kind: model.TypeText}},
		{Name: "level", Type: model.Type{Kind: model.TypeEnum, Values: []string{"low", "high"}}},
		{Name: "order", Type: model.Type{Kind: model.TypeText}},
		{Name: "Assumed", Type: model.Type{Kind: model.TypeText}},
	}
	assumed = declared[len(declared)-1:]
)

func read(text string) *condition.Condition {
	names := &condition.Names{}
	for _, d := range declared {
		names.Add(d.Name, d)
	}
	return condition.Read(text, names)
}

var renderings = map[string]string{
	`${approved}`:                            "approved",
	`#{!approved}`:                           "not approved",
	`= not(approved)`:                        "not approved",
	`bpmn:getDataObject('approved')`:         "approved",
	`getDataObject("approved") = true()`:     "approved == true",
	`${execution.getVariable("approved")}`:   "approved",
	`${creditScore ge 600 && approved}`:      "(`Credit score` >= 600) and approved",
	`$credit_score > -5`:                     "`Credit score` > (0 - 5)",
	`[Credit score] + 1 < 3`:                 "(`Credit score` + 1) < 3",
	`Terms and conditions = "it's signed"`:   "`Terms and conditions` == 'it''s signed'",
	`${approved or approved and false}`:      "approved or (approved and false)",
	`${order != null}`:                       "not (not defined(order))",
	`level <> 'low'`:                         "not (level == 'low')",
	`level = 'middle'`:                       `unknown('G: level == "middle"', level)`,
	`${creditScore > 5.5}`:                   "unknown('G: creditScore > 5.5', `Credit score`)",
	`${order > 5}`:                           "unknown('G: order > 5', order)",
	`${!order.paid && approved}`:             "not unknown('G: order.paid', order) and approved",
	`${!approved == order}`:                  "unknown('G: (not approved) == order', approved, order)",
	`${empty order}`:                         "unknown('G: empty order', order)",
	`=count(order, "level") = 0`:             `unknown('G: count(order, "level") == 0', level, order)`,
	`${approved and amount > 3}`:             "approved and (unknown('G: amount > 3', Assumed))",
	`= some x in order satisfies x.late`:     "unknown('G: some x in order satisfies x.late', order)",
	`= every x in others satisfies approved`: "unknown('G: every x in others satisfies approved', approved, Assumed)",
	`${order == "a\"b"}`:                     `unknown('G: order == "a\"b"', order, Assumed)`,
	`the credit-score is too low!`:           "unknown('G: the credit-score is too low!', `Credit score`, Assumed)",
}

func TestRender(t *testing.T) {
	for text, want := range renderings {
		got, exact := read(text).Render("G", assumed)
		assert.Equal(t, want, got, text)
		assert.Equal(t, !strings.Contains(want, "unknown("), exact, text)
	}
}

func TestVariablesAreReported(t *testing.T) {
	assert.Equal(t, []string{"amount", "Service Level"}, read(`amount > 3 and Service Level = "gold" or approved`).Variables)
	assert.Equal(t, []string{"risks"}, read(`= some r in risks satisfies max(r.size) > 1`).Variables)
	assert.Empty(t, read("yes").Variables)
	assert.True(t, read("yes").Prose)
	assert.False(t, read("${yes}").Prose)
}

func TestExcludes(t *testing.T) {
	assert.True(t, read("${order.paid}").Excludes(read("= not(order.paid)")))
	assert.True(t, read("level = 'low'").Excludes(read("level = 'high'")))
	assert.False(t, read("level = 'low'").Excludes(read("order = 'high'")))
	assert.False(t, read("creditScore > 1").Excludes(read("creditScore > 2")))
}

// FuzzRender checks that any text gives a condition that compiles, and reads all that it names.
func FuzzRender(f *testing.F) {
	for text := range renderings {
		f.Add(text)
	}
	f.Fuzz(func(t *testing.T, text string) {
		c := read(strings.ToValidUTF8(text, "?"))
		when, _ := c.Render("G", assumed)
		domain, gateway := model.Word{Text: "D"}, model.Word{Text: "G"}
		spec := &model.Spec{Domains: []model.DomainSpec{{Name: domain}}, Start: []model.Word{gateway}, Activities: []model.ActivitySpec{
			{ID: gateway, Kind: model.KindGateway, Domain: domain, Branches: []model.BranchSpec{{To: gateway, When: &model.Word{Text: when}}}},
		}}
		for _, d := range declared {
			spec.Documents = append(spec.Documents, model.DocumentSpec{Name: model.Word{Text: d.Name}, Domain: domain, Type: d.Type})
		}
		w, err := model.Compile(spec)
		require.NoError(t, err, when)
		var reads []string
		for _, id := range w.Activities[0].Reads {
			reads = append(reads, w.Documents[id].Name)
		}
		for _, d := range c.Documents {
			assert.Contains(t, reads, d.Name, when)
		}
	})
}
