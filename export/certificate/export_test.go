package certificate

import "testing"

// KeepFormat makes a format's kept rendering give these files, as it would in a later release.
func KeepFormat(t *testing.T, format int, files Files) {
	current := formats[format]
	formats[format] = func(*Certificate) (Files, error) { return files, nil }
	t.Cleanup(func() { formats[format] = current })
}
