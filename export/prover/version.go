package prover

import (
	"context"
	"fmt"
	"strings"

	"flowcert/export/prover/internal/process"
)

// TestedVersion describes the only Isabelle that has checked this release's theories.
const TestedVersion = "the repository snapshot " + testedChangeset +
	" of August 2024 (after Isabelle2024), which is no official release"

// TestedName is how a certificate names that Isabelle.
const TestedName = "Isabelle snapshot " + testedChangeset

const testedChangeset = "bcecb69f72fa"

// Version is what an Isabelle says of itself.
type Version struct {
	// Release, such as "Isabelle2025", is empty for a repository snapshot.
	Release string `json:"release,omitempty"`
	// Changeset is empty for a snapshot without its Mercurial data.
	Changeset string `json:"changeset,omitempty"`
	// ML names the compiler, such as "polyml-5.9.1".
	ML string `json:"ml,omitempty"`
}

// Tested reports whether this is known to be [TestedVersion].
func (v Version) Tested() bool { return v.Changeset == testedChangeset }

// Named reports whether the version can be told from others at all.
func (v Version) Named() bool { return v.Release != "" || v.Changeset != "" }

func (v Version) String() string {
	name := "an unnamed Isabelle snapshot"
	switch {
	case v.Release != "":
		name = v.Release
	case v.Changeset != "":
		name = "Isabelle snapshot " + v.Changeset
	}
	if v.ML == "" {
		return name
	}
	return name + " (" + v.ML + ")"
}

// Version asks Isabelle for its version, without building anything. Of the options, only the time
// limit counts.
func (p *Prover) Version(ctx context.Context, options Options) (Version, error) {
	ctx, cancel := options.limit(ctx)
	defer cancel()
	log := newTranscript(nil)
	if err := process.Run(ctx, p.command(), log.read); err != nil || !log.greeted {
		return Version{}, fmt.Errorf("%s does not answer as Isabelle does:\n%s",
			p.Path, strings.Join(log.lastWords(err), "\n"))
	}
	return log.version, nil
}
