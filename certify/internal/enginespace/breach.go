package enginespace

import (
	"slices"

	"flowcert/certify/internal/comparison"
	"flowcert/model"
)

// Breach is a run that has no correction in the explored states. Its events go on from the base.
type Breach struct {
	// Deletion says that Prefix, Secret, Suffix is a run, and BSD fails. Otherwise Prefix, Suffix
	// and Prefix, Secret are runs, and BSIA fails.
	Deletion bool
	Prefix   []model.EngineEvent
	Secret   model.EngineEvent
	// Suffix ends with the visible event that no correction reaches.
	Suffix []model.EngineEvent
}

// Spell plays a breach of the space on its base, which it then rewinds. It reports false if the
// engine refuses an event. The base must give unknown functions the space's meaning.
func (s *Space) Spell(found comparison.Breach) (Breach, bool) {
	start := len(s.Base.Events())
	defer s.Base.Rewind(start)
	for _, l := range found.End.Labels() {
		if !s.Base.Do(s.Event(s.Base, l)) {
			return Breach{}, false
		}
	}
	events, shared := slices.Clone(s.Base.Events()[start:]), len(found.Secret.Before.Labels())
	b := Breach{Deletion: found.Deletion, Prefix: events[:shared:shared], Secret: s.Event(s.Base, found.Secret.Label), Suffix: events[shared:]}
	if b.Deletion {
		b.Suffix = b.Suffix[1:]
	}
	s.Base.Rewind(start + shared)
	return b, s.Base.Do(b.Secret)
}
