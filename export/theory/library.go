package theory

import (
	"errors"
	"io/fs"
	"path"
	"slices"
	"strings"
	"sync"

	"flowcert/theories"
)

// libraryFolder is where a certificate keeps the library.
const libraryFolder = "library"

// Library gives the session that every certificate builds on, with its paths in a certificate.
func Library() *Session {
	shared := library()
	return &Session{Name: shared.Name, Files: slices.Clone(shared.Files)}
}

var library = sync.OnceValue(func() *Session {
	var b sessionBuilder
	paths, err := fs.Glob(theories.Files, "*/*.thy")
	for _, file := range paths {
		content, readErr := theories.Files.ReadFile(file)
		b.add(strings.TrimSuffix(file, ".thy"), content)
		err = errors.Join(err, readErr)
	}
	session, finishErr := b.finish("Flowcert_Library_", "HOL")
	if err = errors.Join(err, finishErr); err != nil {
		panic(err) // everything here is embedded, so no input can cause this
	}
	for k := range session.Files {
		session.Files[k].Path = path.Join(libraryFolder, session.Files[k].Path)
	}
	return session
})
