package policy

import (
	"strconv"
	"strings"

	"flowcert/model"
)

// LongestKey is the longest name that is sure to fit YAML's limit on a key, even if all of it is escaped.
const LongestKey = 200

// States reports whether the label says what something reads, writes or carries.
func (l Label) States() bool {
	return l.Reads != nil || l.Writes != nil || l.Carries != nil || l.DecidesBy != nil
}

// String writes the entry of an activity, decision or message as one line of a policy file.
func (e Entry) String() string {
	var fields []string
	if e.Domain != nil {
		fields = append(fields, "domain: "+scalar(e.Domain.Text))
	}
	if e.Trusted != nil {
		fields = append(fields, "trusted: "+strconv.FormatBool(*e.Trusted))
	}
	if e.Kind != nil {
		fields = append(fields, "kind: "+string(*e.Kind))
	}
	for k, list := range [][]model.Word{e.Reads, e.DecidesBy, e.Writes, e.Carries} {
		if list == nil {
			continue
		}
		names := make([]string, len(list))
		for j, word := range list {
			names[j] = scalar(word.Text)
		}
		fields = append(fields, []string{"reads", "reads", "writes", "carries"}[k]+": ["+strings.Join(names, ", ")+"]")
	}
	return scalar(e.Key.Text) + ": {" + strings.Join(fields, ", ") + "}"
}
