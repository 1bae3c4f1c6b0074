// Package format1 gives the files that a certificate of format 1 must hold. That format covers every
// byte, so what this package writes never changes, whatever becomes of today's renderer and library.
//
// It shares only the linking of a model with them. A recheck is about the linked model, so one that
// were linked otherwise than its stored theories say must not pass.
package format1

import (
	"bytes"
	"crypto/sha256"
	"embed"
	"errors"
	"fmt"
	"strings"
	"sync"
	"text/template"

	"github.com/Masterminds/sprig/v3"

	"flowcert/certify/proof"
	"flowcert/export/certificate/internal/layout"
	"flowcert/model"
)

const librarySession = "Flowcert_Library_8108586a23ba"

var (
	//go:embed text/*.tmpl
	texts embed.FS
	//go:embed text/library.sha256
	libraryDigests string
)

var templates = sync.OnceValue(func() *template.Template {
	return template.Must(template.New("").Funcs(sprig.HermeticTxtFuncMap()).
		Funcs(template.FuncMap{"safe": layout.Line}).ParseFS(texts, "text/*.tmpl"))
})

// Library gives the digest of each file of the library, by its path in a certificate.
func Library() map[string]string {
	digests := map[string]string{}
	for line := range strings.Lines(libraryDigests) {
		digest, path, _ := strings.Cut(strings.TrimSpace(line), "  ")
		digests[path] = digest
	}
	return digests
}

// Stored is a certificate's record, with the linked model and the checked evidence that it holds.
type Stored struct {
	Record   []byte
	Workflow *model.Workflow
	Proofs   []proof.Domain
	Exhibits []proof.Exhibit
	// Sources lists the paths of the source in Files.
	Sources []string
	Files   map[string][]byte
}

// Derive gives all files but the library's.
func Derive(stored Stored) (map[string][]byte, error) {
	r, err := decodeRecord(stored.Record)
	if err != nil {
		return nil, err
	}
	b := &builder{files: map[string][]byte{}}
	r.Theorems = newCatalogue(stored.Workflow).render(b, stored.Proofs, stored.Exhibits, r.AFP)
	r.Assumed = assumed{General: generalAssumptions, Downgrades: downgrades(stored.Workflow), Reader: r.Model.Assumptions}
	page := readme{record: r, Record: "certificate.json", Sources: stored.Sources}
	for _, exhibit := range stored.Exhibits {
		if len(exhibit.Run) == 0 {
			page.Unexhibited = append(page.Unexhibited, stored.Workflow.Domains[exhibit.Observer].Name)
		}
	}
	b.file("README.txt", "readme.txt.tmpl", page)
	for _, path := range stored.Sources {
		b.files[path] = stored.Files[path]
	}
	r.Files = Library()
	for path, content := range b.files {
		r.Files[path] = fmt.Sprintf("%x", sha256.Sum256(content))
	}
	b.files[page.Record], err = layout.JSON(r)
	return b.files, errors.Join(b.err, err)
}

type readme struct {
	*record
	Record               string
	Sources, Unexhibited []string
}

type builder struct {
	files              map[string][]byte
	theories, sessions []string
	err                error
}

func (b *builder) file(path, templateName string, data any) {
	var text bytes.Buffer
	b.err = errors.Join(b.err, templates().ExecuteTemplate(&text, templateName, data))
	b.files[path] = text.Bytes()
}

func (b *builder) theory(name, templateName string, data any) {
	b.theories = append(b.theories, name)
	b.file(name+".thy", templateName, data)
}

type claimsTheory struct {
	Imports   []string
	Observers []*observer
	Theorems  []theorem
}

func (c *catalogue) render(b *builder, domains []proof.Domain, exhibits []proof.Exhibit, afp bool) []theorem {
	workflow := c.modelTheory()
	var claims claimsTheory
	for k := range domains {
		claims.Observers = append(claims.Observers, c.observer(&domains[k]))
		workflow.ListNames = workflow.ListNames || claims.Observers[k].Regions
	}
	runs := c.exampleRuns(exhibits, claims.Observers)
	b.theory("Model", "model.thy.tmpl", workflow)
	b.theory("Observers", "views.thy.tmpl", claims.Observers)
	if len(runs) > 0 {
		b.theory("Runs", "runs.thy.tmpl", runs)
		claims.Imports = append(claims.Imports, "Runs")
	}
	for k, o := range claims.Observers {
		b.theory(o.Theory(), "witnesses.thy.tmpl", c.witnessTheory(&domains[k], o))
		claims.Imports = append(claims.Imports, o.Theory())
		claims.Theorems = append(claims.Theorems, o.theorems(c.w.Domains[k].Name)...)
	}
	b.theory("Claims", "claims.thy.tmpl", claims)
	if afp {
		claims.Theorems = append(claims.Theorems, b.restate(claims)...)
	}
	b.root()
	return claims.Theorems
}

func (b *builder) root() {
	digest := sha256.New()
	for _, name := range b.theories {
		content := b.files[name+".thy"]
		digest.Write(fmt.Appendf(nil, "%s.thy %d\n%s", name, len(content), content))
	}
	name := fmt.Sprintf("Flowcert_%x", digest.Sum(nil)[:6])
	b.file("ROOT", "ROOT.tmpl", map[string]any{"Name": name, "Parent": librarySession, "Sessions": b.sessions, "Theories": b.theories})
	b.files["ROOTS"] = []byte("library\n")
}
