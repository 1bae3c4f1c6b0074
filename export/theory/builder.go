package theory

import (
	"bytes"
	"crypto/sha256"
	"errors"
	"fmt"
	"path"
	"slices"
	"sync"
	"text/template"

	"github.com/Masterminds/sprig/v3"

	sources "flowcert/templates/theory"
)

var templates = sync.OnceValue(func() *template.Template {
	return template.Must(template.New("").Funcs(sprig.HermeticTxtFuncMap()).ParseFS(sources.Templates, "*.tmpl"))
})

// sessionBuilder gathers the theories of a session.
type sessionBuilder struct {
	files []File
	// sessions are those that the theories import from, beside the parent.
	sessions []string
	err      error
}

func (b *sessionBuilder) execute(templateName string, data any) []byte {
	var text bytes.Buffer
	b.err = errors.Join(b.err, templates().ExecuteTemplate(&text, templateName, data))
	return text.Bytes()
}

func (b *sessionBuilder) add(name string, content []byte) {
	b.files = append(b.files, File{name + ".thy", content})
}

func (b *sessionBuilder) theory(name, templateName string, data any) {
	b.add(name, b.execute(templateName, data))
}

// finish names the session after its text, and adds its ROOT.
func (b *sessionBuilder) finish(prefix, parent string) (*Session, error) {
	slices.SortFunc(b.files, byPath)
	digest := sha256.New()
	var names, folders []string
	for _, f := range b.files {
		names = append(names, theoryName(f.Path))
		if folder := path.Dir(f.Path); folder != "." {
			folders = append(folders, folder)
		}
		digest.Write(fmt.Appendf(nil, "%s %d\n", f.Path, len(f.Content)))
		digest.Write(f.Content)
	}
	name := fmt.Sprintf("%s%x", prefix, digest.Sum(nil)[:6])
	root := b.execute("ROOT.tmpl", map[string]any{
		"Name": name, "Parent": parent, "Sessions": b.sessions, "Folders": slices.Compact(folders), "Theories": names,
	})
	return &Session{Name: name, Files: append([]File{{"ROOT", root}}, b.files...)}, b.err
}
