package effect

import (
	"slices"

	"flowcert/model"
)

// EitherType gives a type that has the values of both. It is zero, for a type that is not known, if
// either is or if their kinds differ.
func EitherType(a, b model.Type) model.Type {
	if a.Kind != b.Kind {
		return model.Type{}
	}
	has := make(map[string]bool, len(a.Values))
	for _, value := range a.Values {
		has[value] = true
	}
	a.Values = append(slices.Clip(a.Values), slices.DeleteFunc(slices.Clone(b.Values), func(value string) bool { return has[value] })...)
	return a
}
