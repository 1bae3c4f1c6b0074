package translate

import (
	"slices"
	"strings"

	"flowcert/model"
	"flowcert/model/bpmn/internal/condition"
	"flowcert/model/bpmn/internal/policy"
	"flowcert/model/bpmn/internal/source"
)

// restSuffix, in a list of the policy, names a record without the fields that have labels of their own.
const restSuffix = " (other fields)"

// splitField parts a name such as applicant.address.city. The record is the longest beginning that
// isRecord accepts, and else the first word. The path is nil for a name that is no field.
func splitField(name string, isRecord func(string) bool) (record string, path []string) {
	parts := strings.Split(name, ".")
	length := 1
	for k := 2; k < len(parts); k++ {
		if isRecord(strings.Join(parts[:k], ".")) {
			length = k
		}
	}
	if len(parts) == 1 || condition.Key(parts[0]) == "" ||
		slices.ContainsFunc(parts[length:], func(part string) bool { return condition.Key(part) == "" || part != strings.TrimSpace(part) }) {
		return name, nil
	}
	return strings.Join(parts[:length], "."), parts[length:]
}

func (t *translator) isDrawn(name string) bool { return len(t.sections.documents.find(name)) > 0 }

// labelsDrawnField reports whether an entry under "documents" is about a field of what is drawn.
func (t *translator) labelsDrawnField(entry policy.Entry) bool {
	record, path := splitField(source.Tidy(entry.Key.Text), t.isDrawn)
	return path != nil && !t.isDrawn(entry.Key.Text) && t.isDrawn(record)
}

// declareFields makes each labelled field a document. One without a domain takes that of what holds it.
func (t *translator) declareFields(entries []policy.Entry) {
	slices.SortStableFunc(entries, func(a, b policy.Entry) int { return strings.Count(a.Key.Text, ".") - strings.Count(b.Key.Text, ".") })
	for _, entry := range entries {
		name, path := splitField(source.Tidy(entry.Key.Text), t.isDrawn)
		record := t.recordNamed(name, entry.Key.Position)
		whole := record.Name + "." + strings.Join(path, ".")
		if t.named[source.Fold(whole)] != nil || t.names.Labelled(whole) {
			t.errs.Addf(entry.Key.Position, "the field %.80q is labelled twice; keep one entry", entry.Key.Text)
			continue
		}
		holder := record
		if around := t.names.Find(whole); len(around) > 0 {
			holder = t.of[around[0]]
		}
		d := t.declareEntry(whole, entry)
		d.record, d.preset, t.named[source.Fold(entry.Key.Text)] = record, record.preset, d
		if entry.Domain == nil {
			d.domain = holder.domain
		}
		t.names.AddField(record.Name, path, &d.Document)
	}
	for _, d := range t.documents {
		// As with spaces in a name, creditScore may be credit.score.
		if d.record != nil && len(t.names.Find(condition.Key(d.Name))) == 0 {
			t.names.Add(d.Name, &d.Document)
		}
	}
}

// recordNamed declares a record of which only fields are labelled.
func (t *translator) recordNamed(name string, at model.Position) *document {
	if d := t.named[source.Fold(name)]; d != nil {
		return d
	}
	if found := t.names.Find(name); len(found) > 0 && t.names.Labelled(name) {
		return t.of[found[0]]
	}
	d := t.declare(name, &source.Element{ID: name, Name: name, Tag: "variable", Position: at}, "variables")
	t.names.Add(name, &d.Document)
	return d
}

// addName lets code name a drawn document. One that is drawn as applicant.income is part of applicant.
func (t *translator) addName(name string, d *document) {
	t.names.Add(name, &d.Document)
	if record, path := splitField(name, func(string) bool { return false }); path != nil {
		t.names.AddField(record, path, &d.Document)
	}
}

// withFields gives all that a use of the whole document touches.
func (t *translator) withFields(d *document) documents {
	return slices.DeleteFunc(t.names.Whole(&d.Document), func(part *condition.Document) bool {
		return part != &d.Document && t.of[part].record == nil // it is drawn apart
	})
}

// narrowed joins what is drawn with what is stated. An association can only be drawn to a whole
// record, so a list that names some of its fields says which of them are meant.
func (t *translator) narrowed(drawn []*source.Document, stated []model.Word) documents {
	// A variable that nothing sets, such as one that starts the process, holds nothing known.
	listed := t.listed(slices.DeleteFunc(slices.Clone(stated), t.isUnset))
	meant := slices.DeleteFunc(slices.Clone(drawn), func(d *source.Document) bool {
		record := t.drawn[d]
		return slices.ContainsFunc(listed, func(part *condition.Document) bool { return t.of[part] == record || t.of[part].record == record })
	})
	return condition.Union(t.documentsOf(meant), listed)
}

// policyNames gives the names by which a list of the policy means just these documents.
func (t *translator) policyNames(list documents) []string {
	names := make([]string, len(list))
	for k, d := range list {
		if fields := t.withFields(t.of[d])[1:]; len(fields) > 0 && len(without(fields, list)) > 0 {
			names[k] = d.Name + restSuffix
		} else {
			names[k] = d.Name
		}
	}
	return names
}
