package theory

import "fmt"

// claim is a final theorem. Unless it only supports, its name, meaning and proposition belong to
// the statement, and may use nothing but the trusted theories and the model.
type claim struct {
	Theorem
	Proposition, Proof string
}

// Comment gives the meaning for a comment in a theory.
func (c claim) Comment() string { return inert(c.Meaning) }

func (o *observer) globalView() string { return "(global_view the_workflow " + o.Domain + ")" }

// security lists what the observer's evidence proves. A claim about releases is the same list, with a
// derived workflow for the_workflow.
func (o *observer) security(domain string) []claim {
	view := o.globalView()
	byRule := func(rule string) string {
		return fmt.Sprintf("by (intro allI %s.%s[OF checked_%s])", o.Locale(), rule, o.Name)
	}
	claims := []claim{o.activitiesSecure(domain), {
		Theorem{Name: "workflow_secure_" + o.Name, Meaning: "the workflow is secure under the global view for " + domain},
		`\<forall>U F. secure ` + view + " (traces the_workflow U F)", byRule("workflow_secure"),
	}, {
		Theorem{Name: "duties_secure_" + o.Name, Meaning: "the workflow with its duty constraints is secure for " + domain},
		`\<forall>U F. secure ` + view + " (dutiful_traces the_workflow U F)", byRule("dutiful_workflow_secure"),
	}}
	if o.Wiring == "" {
		return claims
	}
	return append(claims, claim{
		Theorem{Name: "engine_secure_" + o.Name, Meaning: "on an engine, the workflow with its duty constraints is secure for " + domain},
		`\<forall>U F. secure (engine_view the_workflow ` + o.Domain + ") (engine_traces the_workflow U F)",
		fmt.Sprintf("by (intro allI %s.engine_secure[OF checked_%s %s])", o.Locale(), o.Name, o.Wiring),
	})
}

// examples lists the theorems that show the real workflow to have runs worth protecting.
func (o *observer) examples(domain string) []claim {
	if o.Run == "" {
		return nil
	}
	return []claim{{
		Theorem{Name: "secret_occurs_" + o.Name, Meaning: "some run holds a secret followed by an event visible to " + domain},
		`\<exists>F. \<exists>t \<in> dutiful_traces the_workflow {} F. secret_then_visible ` + o.globalView() + " t",
		fmt.Sprintf("by (rule not_empty_talk[OF observes_%[1]s %[2]s_possible exhibits_%[1]s])", o.Name, o.Run),
	}}
}

// activitiesSecure only supports, since it speaks of local views, which the evidence chooses.
func (o *observer) activitiesSecure(domain string) claim {
	which, condition, activity := "each activity", "", "A"
	if o.Regions {
		which += " outside the secret regions"
		condition, activity = "outside_regions "+o.Plan()+" A \\<longrightarrow>\n    ", apply("live", o.Plan(), "A")
	}
	return claim{
		Theorem{Name: "activities_secure_" + o.Name, Meaning: which + " is secure under its local view for " + domain, Supporting: true},
		fmt.Sprintf(`\<forall>E. \<forall>A \<in> set (activities the_workflow). %ssecure (local_view %s) (activity_traces E %s)`,
			condition, o.Plan(), activity),
		fmt.Sprintf("by (intro allI ballI impI %s.activities_secure[OF checked_%s])", o.Locale(), o.Name),
	}
}

func theoremsOf(claims []claim) []Theorem {
	theorems := make([]Theorem, len(claims))
	for k, c := range claims {
		theorems[k] = c.Theorem
	}
	return theorems
}
