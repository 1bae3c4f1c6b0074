package judge

import (
	"encoding/json"
	"maps"
	"strings"
)

// get gives a variable, or a field such as applicant.name.
func get(variables map[string]any, path string) any {
	name, field, nested := strings.Cut(path, ".")
	if !nested {
		return variables[name]
	}
	record, _ := variables[name].(map[string]any)
	return get(record, field)
}

// put sets a variable or a field among the changes. A record keeps its other fields.
func put(changes, present map[string]any, path string, value any) {
	name, field, nested := strings.Cut(path, ".")
	if !nested {
		changes[name] = value
		return
	}
	old, _ := present[name].(map[string]any)
	record, changed := changes[name].(map[string]any)
	if !changed {
		record = map[string]any{}
		maps.Copy(record, old)
		changes[name] = record
	}
	put(record, old, field, value)
}

// checkDigit changes whenever one digit of the text does.
func checkDigit(text string) int {
	sum := 0
	for _, c := range text {
		if '0' <= c && c <= '9' {
			sum += int(c - '0')
		}
	}
	return sum % 10
}

// inJSON writes what came as JSON, with its keys in order.
func inJSON(value any) string {
	text, err := json.Marshal(value)
	if err != nil {
		return err.Error()
	}
	return string(text)
}
