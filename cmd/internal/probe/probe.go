// Package probe holds small secure workflows whose certificates use every template, so that an
// Isabelle which accepts them is likely to suit all.
package probe

import (
	"embed"
	"fmt"

	"flowcert/certify"
	"flowcert/export/theory"
	"flowcert/model/yamlfile"
)

//go:embed *.yaml
var workflows embed.FS

// Sessions renders the workflows.
func Sessions() ([]*theory.Session, error) {
	entries, err := workflows.ReadDir(".")
	if err != nil {
		return nil, err
	}
	sessions := make([]*theory.Session, len(entries))
	for k, entry := range entries {
		content, err := workflows.ReadFile(entry.Name())
		if err == nil {
			sessions[k], err = render(entry.Name(), content)
		}
		if err != nil {
			return nil, err
		}
	}
	return sessions, nil
}

func render(name string, content []byte) (*theory.Session, error) {
	w, err := yamlfile.Read(name, content)
	if err != nil {
		return nil, err
	}
	result := certify.Check(w, certify.Options{Exhibits: true})
	if result.Verdict != certify.Secure {
		return nil, fmt.Errorf("the verdict on flowcert's own %s is %s", name, result.Verdict)
	}
	return theory.Render(w, result.Proofs, result.Exhibits, theory.Options{})
}
