package yamlread

import (
	"go.yaml.in/yaml/v3"

	"flowcert/model"
)

// Releases reads the section "releases".
func (r *Reader) Releases(n *yaml.Node) []model.ReleaseSpec {
	var releases []model.ReleaseSpec
	for _, item := range r.Items(n) {
		release := model.ReleaseSpec{Position: r.Position(item)}
		for key, value := range r.Fields(item, "a release", "at", "to", "of", "key", "why") {
			switch key {
			case "at":
				release.At = r.Words(value, key)
			case "to":
				release.To = r.Word(value, key)
			case "of":
				release.Of = r.Words(value, key)
			case "key":
				release.Key = new(r.Word(value, key))
			case "why":
				release.Why = r.Text(value, key)
			}
		}
		if Resolve(item).Kind == yaml.MappingNode || r.IsEmpty(item) {
			releases = append(releases, release)
		}
	}
	return releases
}
