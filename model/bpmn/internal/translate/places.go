package translate

import "flowcert/model"

// Past maxPlaces, findings stand at the activity.
const maxPlaces = 500_000

// places gives the lines of forms, tables and scripts at which the activities use their documents.
func (t *translator) places(activities map[string][]string) map[model.Use]model.Position {
	places := map[model.Use]model.Position{}
	for _, i := range t.instances {
		for e, in := range i.effects() {
			for ref := range refs(e) {
				if ref.Position.Line == 0 || len(places) > maxPlaces {
					continue
				}
				var used documentSet
				t.take(&used, t.lookUp(in, ref))
				for _, d := range used.list {
					for _, id := range activities[i.ID] {
						if use := (model.Use{Activity: id, Document: d.Name}); places[use].Line == 0 {
							places[use] = ref.Position
						}
					}
				}
			}
		}
	}
	return places
}
