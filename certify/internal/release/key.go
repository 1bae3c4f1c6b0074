package release

import (
	"slices"

	"flowcert/certify/internal/derive"
	"flowcert/model"
)

// Exposure is a way in which the audience has a key that the claims would not show. They do show that
// a key which is a secret stays one.
type Exposure int

// The exposures.
const (
	KeyHidden Exposure = iota
	// KeyReadable means that its label flows to the audience.
	KeyReadable
	// KeyNamed means that a release to the audience names it.
	KeyNamed
	// KeyInSight means that an activity which the audience sees writes it.
	KeyInSight
	// KeyPredictable means that it may be made without any secret, or is never made.
	KeyPredictable
)

// KeyExposure checks the key of a release that has one. It also gives the activity at fault, or else
// the release's first.
func KeyExposure(w *model.Workflow, r *model.Release) (Exposure, model.ActivityID) {
	key := *r.Key
	if !w.Secret(key, r.To) {
		return KeyReadable, r.At[0]
	}
	if other := derive.Naming(w, key, r.To); other != nil {
		return KeyNamed, other.At[0]
	}
	for _, id := range w.Documents[key].Writers {
		if !w.High(id, r.To) {
			return KeyInSight, id
		}
	}
	for _, id := range w.Documents[key].Writers {
		if !makesSecret(w, id, key, r.To, map[Write]bool{}) {
			return KeyPredictable, id
		}
	}
	if len(w.Documents[key].Writers) == 0 {
		return KeyPredictable, r.At[0]
	}
	return KeyHidden, r.At[0]
}

// makesSecret reports whether the activity enters the document as a secret, or computes it from one.
func makesSecret(w *model.Workflow, id model.ActivityID, i model.DocumentID, audience model.DomainID, met map[Write]bool) bool {
	a := &w.Activities[id]
	if met[Write{id, i}] || !w.High(id, audience) {
		return false
	}
	if met[Write{id, i}] = true; enters(a, i) {
		return w.Secret(i, audience)
	}
	return slices.ContainsFunc(assigned(a, i), func(e *model.Expr) bool {
		return slices.ContainsFunc(e.Documents(), func(source model.DocumentID) bool {
			return slices.ContainsFunc(w.Documents[source].Writers, func(writer model.ActivityID) bool {
				return makesSecret(w, writer, source, audience, met)
			})
		})
	})
}
