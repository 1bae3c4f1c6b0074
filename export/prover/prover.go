// Package prover has a real Isabelle check rendered sessions.
//
// A theory can run any ML, so give this package only sessions that package theory rendered, never
// text that was read from a certificate.
package prover

import (
	"errors"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"runtime"
)

// ErrNotFound is wrapped by the errors of [Find].
var ErrNotFound = errors.New("no Isabelle")

const howToGetIsabelle = "Install a release from https://isabelle.in.tum.de, and put its bin/isabelle on PATH " +
	"or name it with --isabelle or $FLOWCERT_ISABELLE."

// Prover is an installation of Isabelle.
type Prover struct {
	// Path is the absolute path of the `isabelle` program.
	Path string
	// FoundBy is "--isabelle", "$FLOWCERT_ISABELLE" or "PATH".
	FoundBy string
	// Cache is the folder for the built library: $FLOWCERT_CACHE, or else in the user's cache.
	Cache string
}

// Find looks for Isabelle at the given place, or else by $FLOWCERT_ISABELLE, or else on PATH. A
// place is the program or the folder of its installation. A wrong place is an error: another
// Isabelle than the one asked for is never used.
func Find(place string) (*Prover, error) {
	foundBy := "--isabelle"
	if place == "" {
		place, foundBy = os.Getenv("FLOWCERT_ISABELLE"), "$FLOWCERT_ISABELLE"
	}
	if place == "" {
		place, foundBy = "isabelle", "PATH"
	} else if info, err := os.Stat(place); err == nil && info.IsDir() {
		place = filepath.Join(place, "bin", "isabelle")
	}
	path, err := exec.LookPath(place)
	switch {
	case err != nil && runtime.GOOS == "windows":
		return nil, fmt.Errorf("%w: Windows cannot start Isabelle's shell scripts; run flowcert and Isabelle in WSL",
			ErrNotFound)
	case err != nil && foundBy == "PATH":
		return nil, fmt.Errorf("%w was found on PATH.\n%s", ErrNotFound, howToGetIsabelle)
	case err != nil:
		return nil, fmt.Errorf("%w at %s, which %s names: %w.\n%s",
			ErrNotFound, place, foundBy, errors.Unwrap(err), howToGetIsabelle)
	}
	if path, err = filepath.Abs(path); err != nil {
		return nil, err
	}
	cache, err := cacheFolder()
	if err != nil {
		return nil, fmt.Errorf("no folder for the built library: %w; name one with $FLOWCERT_CACHE", err)
	}
	return &Prover{Path: path, FoundBy: foundBy, Cache: cache}, nil
}

func cacheFolder() (string, error) {
	if folder := os.Getenv("FLOWCERT_CACHE"); folder != "" {
		return filepath.Abs(folder)
	}
	folder, err := os.UserCacheDir()
	return filepath.Join(folder, "flowcert"), err
}
