package theory

import (
	"crypto/sha256"
	"fmt"
	"path"
	"regexp"
	"slices"
	"strings"
)

// A session has three kinds of file. The statement is what is claimed, and the proofs are the other
// theories. The frame ties the two together: the ROOT files, and the theories Definitions and Audit.

const statementFolder = libraryFolder + "/statement"

var theoryPath = regexp.MustCompile(`^(` + libraryFolder + `/[a-z]+/)?[A-Z]\w*\.thy$`)

func inStatement(file string) bool {
	return file == "Model.thy" || file == "Statement.thy" || path.Dir(file) == statementFolder
}

func isProof(file string) bool {
	return theoryPath.MatchString(file) && !inStatement(file) && file != "Definitions.thy" && file != "Audit.thy"
}

func inLibrary(file string) bool { return strings.HasPrefix(file, libraryFolder+"/") }

func theoryName(file string) string { return strings.TrimSuffix(path.Base(file), ".thy") }

func byPath(a, b File) int { return strings.Compare(a.Path, b.Path) }

func only(files []File, chosen func(path string) bool) []File {
	return slices.DeleteFunc(slices.Clone(files), func(f File) bool { return !chosen(f.Path) })
}

// Statement gives the digest of what the session claims: the SHA-256 of what sha256sum prints for
// the files of the statement, in the order of their paths.
func (s *Session) Statement() string {
	var listing []byte
	for _, f := range slices.SortedFunc(slices.Values(only(s.Files, inStatement)), byPath) {
		listing = fmt.Appendf(listing, "%x  %s\n", sha256.Sum256(f.Content), f.Path)
	}
	return fmt.Sprintf("%x", sha256.Sum256(listing))
}

// WithProofs gives the session that has this one's statement and theorems, and the proofs among the
// files: what a release with those proofs writes. Their text is not read, so it is a stranger's, and
// the result is for comparing with a stored certificate, never for Isabelle.
func (s *Session) WithProofs(files []File) (*Session, error) {
	return frame(slices.Concat(only(s.Files, inStatement), only(files, isProof)), s.Theorems, s.afp)
}

// frame makes a session of the statement and the proofs, those of the library included.
func frame(theories []File, theorems []Theorem, afp bool) (*Session, error) {
	library, err := frameLibrary(only(theories, inLibrary))
	if err != nil {
		return nil, err
	}
	b := sessionBuilder{files: only(theories, func(file string) bool { return !inLibrary(file) })}
	final := []string{"Claims"}
	if afp {
		final, b.sessions = append(final, "AFP_Claims"), []string{afpEntry}
	}
	b.definitions(library)
	b.theory("Audit", "audit.thy.tmpl", map[string]any{"Imports": final, "Theorems": theorems})
	session, err := b.finish("Flowcert_", library.Name)
	if err != nil {
		return nil, err
	}
	session.Files = slices.Concat(session.Files, []File{{"ROOTS", []byte(libraryFolder + "\n")}}, library.Files)
	session.Theorems, session.afp = theorems, afp
	return session, checkNames(session.Files, final)
}

// definitions keeps the library's name, which changes with its proofs, out of the statement.
func (b *sessionBuilder) definitions(library *Session) {
	trusted := each(only(library.Files, inStatement), func(f File) string { return theoryName(f.Path) })
	b.theory("Definitions", "definitions.thy.tmpl", map[string]any{"Library": library.Name, "Theories": trusted})
}

// checkNames lets no proof stand in for a theory of the statement, since Isabelle finds a theory by
// its name in any folder.
func checkNames(files []File, required []string) error {
	owners := map[string]string{"main": "Isabelle's theory Main"}
	for _, f := range only(files, theoryPath.MatchString) {
		name := strings.ToLower(theoryName(f.Path))
		if other, taken := owners[name]; taken {
			return fmt.Errorf("%s has the name of %s", f.Path, other)
		}
		owners[name] = f.Path
	}
	for _, name := range required {
		if owners[strings.ToLower(name)] != name+".thy" {
			return fmt.Errorf("%s.thy is missing", name)
		}
	}
	return nil
}
