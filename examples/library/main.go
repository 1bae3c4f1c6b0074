// Library shows flowcert's packages in another program: it reads a workflow file, judges it, and
// writes the certificate of a secure one.
//
//	go run ./examples/library examples/hiring.yaml out/hiring
package main

import (
	"context"
	"fmt"
	"io"
	"log"
	"os"

	"flowcert/certify"
	"flowcert/export/certificate"
	"flowcert/export/text"
	"flowcert/export/theory"
	"flowcert/model/yamlfile"
)

func main() {
	log.SetFlags(0)
	if len(os.Args) != 3 {
		log.Fatal("usage: library FILE DIR")
	}
	if err := certifyFile(context.Background(), os.Stdout, os.Args[1], os.Args[2]); err != nil {
		log.Fatal(text.SafeLines(err.Error()))
	}
}

func certifyFile(ctx context.Context, out io.Writer, path, folder string) error {
	source, err := os.ReadFile(path)
	if err != nil {
		return err
	}
	workflow, err := yamlfile.Read(path, source)
	if err != nil {
		return err
	}

	result := certify.Check(workflow, certify.Options{Exhibits: true})
	if err := text.Write(out, result, text.Options{}); err != nil {
		return err
	}
	if result.Verdict != certify.Secure {
		return fmt.Errorf("no certificate: the verdict is %s", result.Verdict)
	}

	proved, err := certificate.New(result, certificate.Source{Workflow: source}, theory.Options{})
	if err != nil {
		return err
	}
	return proved.Write(ctx, folder)
}
