package certificate

import (
	"bytes"
	"text/template"

	"github.com/Masterminds/sprig/v3"

	"flowcert/export/certificate/internal/layout"
	templates "flowcert/templates/certificate"
)

// readme gives the text that says what is claimed and how to check it.
func readme(r *record, source Source) ([]byte, error) {
	page, err := template.New(ReadmeFile).Funcs(sprig.HermeticTxtFuncMap()).
		Funcs(template.FuncMap{"safe": layout.Line}).Parse(templates.Readme)
	if err != nil {
		return nil, err
	}
	data := struct {
		*record
		Record               string
		Sources, Unexhibited []string
	}{record: r, Record: RecordFile, Sources: source.Paths()}
	if source.Project != nil {
		data.Sources = []string{"the project in source/", policyFile}
	}
	for _, exhibit := range r.Exhibits {
		if len(exhibit.Run) == 0 {
			data.Unexhibited = append(data.Unexhibited, r.Model.Domains[exhibit.Observer].Name)
		}
	}
	var out bytes.Buffer
	err = page.Execute(&out, data)
	return out.Bytes(), err
}
