package format1

import "strings"

// afpEntry is the session of the Archive of Formal Proofs that defines BSD and BSIA.
const afpEntry = "Modular_Assembly_Kit_Security"

// afpTheory is what the template of the theory AFP_Claims is given.
type afpTheory struct {
	Entry     string
	Observers []*observer
	Theorems  []theorem
}

// restate adds the claims once more, with the entry's definitions, and gives the new theorems.
func (b *builder) restate(claims claimsTheory) []theorem {
	theorems := []theorem{
		{"afp_view_is_view", "each of our views is a view on all events, as the AFP defines that"},
		{"afp_same_BSD", "our BSD is the AFP's"},
		{"afp_same_BSIA", "our BSIA is the AFP's, with rho the set of all events"},
	}
	for _, claim := range claims.Theorems {
		if !strings.HasPrefix(claim.Name, "secret_occurs_") { // which speaks of neither predicate
			theorems = append(theorems, theorem{"afp_" + claim.Name, "by the AFP's definitions, " + claim.Meaning})
		}
	}
	b.sessions = append(b.sessions, afpEntry)
	b.theory("AFP_Claims", "afp.thy.tmpl", afpTheory{afpEntry, claims.Observers, theorems})
	return theorems
}
