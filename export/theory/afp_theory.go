package theory

import "regexp"

// afpEntry is the session of the Archive of Formal Proofs that defines BSD and BSIA.
const afpEntry = "Modular_Assembly_Kit_Security"

var securePredicate = regexp.MustCompile(`\bsecure\b`)

// restate adds the claims of security once more, with the entry's definitions, and gives the further
// theorems. They only support, since the statement imports nothing but Main.
func (b *sessionBuilder) restate(claims []claim) []Theorem {
	var restated []claim
	for _, c := range claims {
		if securePredicate.MatchString(c.Proposition) {
			restated = append(restated, claim{
				Theorem{"afp_" + c.Name, "by the AFP's definitions, " + c.Meaning, true},
				securePredicate.ReplaceAllString(c.Proposition, "afp_secure"),
				"unfolding afp_same_BSD afp_same_BSIA by (rule " + c.Name + ")",
			})
		}
	}
	b.theory("AFP_Claims", "afp.thy.tmpl", map[string]any{"Entry": afpEntry, "Claims": restated})
	return append([]Theorem{
		{"afp_view_is_view", "each of our views is a view on all events, as the AFP defines that", true},
		{"afp_same_BSD", "our BSD is the AFP's", true},
		{"afp_same_BSIA", "our BSIA is the AFP's, with rho the set of all events", true},
	}, theoremsOf(restated)...)
}
