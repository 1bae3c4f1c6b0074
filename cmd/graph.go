package cmd

import (
	"fmt"
	"path/filepath"
	"slices"
	"strings"

	"github.com/spf13/cobra"
	"golang.org/x/text/unicode/norm"

	"flowcert/certify"
	"flowcert/export/diagram"
	"flowcert/model"
)

func newGraphCommand() *cobra.Command {
	var output, format, observerName string
	command := &cobra.Command{
		Use:   "graph FILE",
		Short: "Draw the workflow as SVG, or as DOT for Graphviz",
		Long: `Draw the workflow, with each activity and document marked by its domain.
As SVG, a BPMN diagram keeps the layout that its author drew.`,
		Example: `  flowcert graph examples/hiring.yaml -o out/hiring.svg
  flowcert graph examples/hiring.yaml --observer HR --format dot`,
		Args: arguments("FILE"),
	}
	loader := newLoader(command)
	command.Flags().StringVarP(&output, "output", "o", "", "write to `FILE` instead of standard output")
	command.Flags().StringVar(&format, "format", "", "`svg` or dot (default: by the output's extension, else svg)")
	command.Flags().StringVar(&observerName, "observer", "", "mark what is hidden from this `DOMAIN`")

	command.RunE = func(command *cobra.Command, args []string) error {
		dot, err := wantsDOT(format, output)
		if err != nil {
			return err
		}
		in, err := loader.load(command, args[0])
		if err != nil {
			return err
		}
		options := diagram.Options{Layout: in.Layout}
		if command.Flags().Changed("observer") {
			if options.Observer, err = findDomain(in.Workflow, observerName); err != nil {
				return err
			}
		}
		omitted := 0
		drawing, err := await(command, "Drawing", func() ([]byte, error) {
			if dot {
				return diagram.DOT(in.Workflow, options.Observer), nil
			}
			picture, err := diagram.SVG(in.Workflow, options)
			omitted = picture.Omitted
			return picture.SVG, err
		})
		if err != nil {
			return err
		}
		if omitted > 0 {
			command.PrintErrf("The author's drawing lacks %d of the activities; --format dot shows them all.\n", omitted)
		}
		return writeOutput(command, output, drawing, in.paths()...)
	}
	return command
}

func wantsDOT(format, output string) (bool, error) {
	extension := strings.ToLower(filepath.Ext(output))
	switch {
	case format == "svg" || format == "dot":
		return format == "dot", nil
	case format != "":
		return false, usageError{fmt.Errorf("unknown format %q: use svg or dot", format)}
	case extension == ".png" || extension == ".pdf" || extension == ".jpg" || extension == ".jpeg":
		return false, usageError{fmt.Errorf("cannot draw %s files: name the output .svg or .dot", extension)}
	}
	return extension == ".dot" || extension == ".gv", nil
}

func findDomain(w *model.Workflow, name string) (*model.DomainID, error) {
	k := slices.IndexFunc(w.Domains, func(d model.Domain) bool { return d.Name == norm.NFC.String(name) })
	if k < 0 {
		return nil, fmt.Errorf("the workflow has no domain %q; it has %s", name,
			certify.Enumerate(w.Domains, func(d model.Domain) string { return d.Name }))
	}
	return new(model.DomainID(k)), nil
}
