package prover

import (
	"bytes"
	"crypto/rand"
	"crypto/sha256"
	"errors"
	"fmt"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"flowcert/export/theory"
)

const libraryPrefix = "library/"

// stage is the folder that one run builds.
type stage struct {
	cache, folder string
	// prefix begins the name of every session here. It is random, so no build database holds an
	// earlier result, no other run collides, and no text in a theory can pose as Isabelle's answer.
	prefix string
}

// job is a session on the stage.
type job struct {
	session *theory.Session
	// name is the name of both the session and its folder.
	name    string
	library string
	result  Result
	// parts has the size of each part of its text that ends in a milestone.
	parts []int
}

func newStage(cache string) (*stage, error) {
	prefix := "Check_" + rand.Text()[:12]
	s := &stage{cache: cache, folder: filepath.Join(cache, "runs", prefix), prefix: prefix}
	return s, os.MkdirAll(s.folder, 0o700)
}

// add writes a session's files. The caller holds the cache's lock.
func (s *stage) add(session *theory.Session, number int, followed bool) (*job, error) {
	j := &job{session: session, name: fmt.Sprintf("%s_%d_", s.prefix, number)}
	var own, library []theory.File
	for _, file := range session.Files {
		switch path, inLibrary := strings.CutPrefix(file.Path, libraryPrefix); {
		case inLibrary:
			library = append(library, theory.File{Path: path, Content: file.Content})
		case path == "ROOT":
			renamed := bytes.Replace(file.Content, []byte(session.Name), []byte(j.name), 1)
			own = append(own, theory.File{Path: path, Content: renamed})
		case path != "ROOTS":
			own = append(own, file)
		}
	}
	if len(library) == 0 {
		return nil, fmt.Errorf("session %s comes without its library", session.Name)
	}
	if followed && len(session.Theorems) > 0 {
		j.parts = addMilestones(own)
	}
	// Isabelle counts the paths of a session's sources, so the library must stay in one place.
	j.library = filepath.Join(s.cache, "libraries", fingerprint(library))
	return j, errors.Join(writeFiles(j.library, library), writeFiles(filepath.Join(s.folder, j.name), own))
}

// choose makes the jobs and their libraries the sessions of the stage's folder.
func (s *stage) choose(jobs []*job) error {
	var folders []string
	for _, j := range jobs {
		folders = append(folders, j.name, "../../libraries/"+filepath.Base(j.library))
	}
	slices.Sort(folders)
	roots := strings.Join(slices.Compact(folders), "\n") + "\n"
	return os.WriteFile(filepath.Join(s.folder, "ROOTS"), []byte(roots), 0o600)
}

// clear removes the stage, and what Isabelle recorded of its sessions among the heaps. What cannot be
// removed is only litter, and changes no result.
func (s *stage) clear(heaps string) {
	_ = os.RemoveAll(s.folder)
	platforms, _ := os.ReadDir(heaps)
	for _, platform := range platforms {
		logs := filepath.Join(heaps, platform.Name(), "log")
		entries, _ := os.ReadDir(logs)
		for _, entry := range entries {
			if strings.HasPrefix(entry.Name(), s.prefix) {
				_ = os.Remove(filepath.Join(logs, entry.Name()))
			}
		}
	}
}

func fingerprint(files []theory.File) string {
	var listing []byte
	for _, file := range files {
		listing = fmt.Appendf(listing, "%x %s\n", sha256.Sum256(file.Content), file.Path)
	}
	return fmt.Sprintf("%.8x", sha256.Sum256(listing))
}

// writeFiles leaves a file alone if it is right already, since another run may be reading it.
func writeFiles(folder string, files []theory.File) error {
	for _, file := range files {
		if !filepath.IsLocal(file.Path) {
			return fmt.Errorf("%q is not a path inside a session", file.Path)
		}
		path := filepath.Join(folder, file.Path)
		if stored, err := os.ReadFile(path); err == nil && bytes.Equal(stored, file.Content) {
			continue
		}
		if err := os.MkdirAll(filepath.Dir(path), 0o700); err != nil {
			return err
		}
		if err := os.WriteFile(path, file.Content, 0o600); err != nil {
			return err
		}
	}
	return nil
}
