package project

import (
	"bytes"
	"cmp"
	"path"
	"slices"
	"strings"

	"flowcert/model"
	"flowcert/model/bpmn/internal/bundle"
	"flowcert/model/bpmn/internal/form"
)

// fileAt gives the file that a diagram means by a path, or nil. Where the project's classpath or web
// root begins is not known, so any file whose name ends so fits, and the nearest wins.
func (r *reader) fileAt(d *diagramFile, reference model.Word) *bundle.File {
	if r.byPath == nil {
		r.byPath = map[string][]*bundle.File{}
		for _, f := range r.bundle.Files {
			if base := strings.ToLower(path.Base(f.Name)); !r.ignored[f] {
				r.byPath[base] = append(r.byPath[base], f)
			}
		}
	}
	suffix := path.Clean("/" + strings.ReplaceAll(reference.Text, `\`, "/"))
	fitting := slices.DeleteFunc(slices.Clone(r.byPath[strings.ToLower(path.Base(suffix))]), func(f *bundle.File) bool {
		return !strings.HasSuffix(strings.ToLower("/"+f.Name), strings.ToLower(suffix))
	})
	fit := func(f *bundle.File) []int {
		return []int{count(!isBuilt(f.Name)), count(strings.HasSuffix("/"+f.Name, suffix)), sharedFolders(f.Name, d.file.Name), count("/"+f.Name == path.Join("/", path.Dir(d.file.Name), suffix))}
	}
	slices.SortStableFunc(fitting, func(a, b *bundle.File) int { return slices.Compare(fit(b), fit(a)) })
	if len(fitting) == 0 {
		return nil
	}
	best := fitting[0]
	content, err := r.bundle.Read(best)
	if r.failed(err) {
		return nil
	}
	if normal(content) == "" {
		r.errs.Addf(model.Position{File: r.bundle.Path(best.Name)}, "the file is empty, but %s names it; save it again", reference.Position)
	}
	for _, other := range fitting[1:] {
		if !slices.Equal(fit(other), fit(best)) {
			r.passed[other] = cmp.Or(r.passed[other], "a namesake of "+best.Name)
		} else if rival, err := r.bundle.Read(other); !r.failed(err) && normal(rival) != normal(content) {
			r.errs.Addf(reference.Position, "%.80q fits both %s and %s; keep one, or leave one out with --exclude", reference.Text, r.bundle.Path(best.Name), r.bundle.Path(other.Name))
		}
	}
	return best
}

func count(holds bool) int {
	if holds {
		return 1
	}
	return 0
}

// use gives the content of a file that has been read, and records that it counts.
func (r *reader) use(f *bundle.File, kind kind) form.File {
	content, err := r.bundle.Read(f)
	r.failed(err)
	r.used[f] = kind
	return form.File{Name: r.bundle.Path(f.Name), Data: content}
}

// formWithID looks among the .form files, and then for a .json file, as some tools export them.
func (r *reader) formWithID(id string) *form.Form {
	found, known := r.forms[id]
	if !known {
		r.findJSONForms()
		rivals := r.jsonForms[id]
		if len(rivals) == 0 {
			return nil
		}
		found = rivals[0]
		for _, rival := range rivals[1:] {
			first, _ := r.bundle.Read(found.file)
			if second, _ := r.bundle.Read(rival.file); normal(first) != normal(second) && isBuilt(rival.file.Name) == isBuilt(found.file.Name) {
				r.errs.Addf(rival.it.Position, "the form %.80q is also defined at %s; keep one, or leave one out with --exclude", id, found.it.Position)
			}
		}
	}
	r.use(found.file, kindForm)
	return found.it
}

func (r *reader) findJSONForms() {
	const largest = 1 << 20
	if r.jsonForms != nil {
		return
	}
	r.jsonForms = map[string][]defined[*form.Form]{}
	files := slices.DeleteFunc(slices.Clone(r.bundle.Files), func(f *bundle.File) bool { return extension(f.Name) != ".json" || r.ignored[f] })
	slices.SortStableFunc(files, func(a, b *bundle.File) int { return count(isBuilt(a.Name)) - count(isBuilt(b.Name)) })
	budget := bundle.MaxBytesRead
	for _, f := range files {
		// What cannot be read is no form, and the reference stays a guess.
		head, _ := r.bundle.Head(f, int64(min(largest, budget)))
		if budget -= len(head); !bytes.Contains(head, []byte(`"components"`)) && !bytes.Contains(head, []byte(`"fields"`)) {
			continue
		}
		if found, _ := form.ReadJSON(model.Position{File: r.bundle.Path(f.Name)}, head); found != nil && found.ID != "" {
			r.jsonForms[found.ID] = append(r.jsonForms[found.ID], defined[*form.Form]{found, f})
		}
	}
}
