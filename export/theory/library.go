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
	var files []File
	paths, err := fs.Glob(theories.Files, "*/*.thy")
	for _, file := range paths {
		content, readErr := theories.Files.ReadFile(file)
		files, err = append(files, File{path.Join(libraryFolder, file), content}), errors.Join(err, readErr)
	}
	session, frameErr := frameLibrary(files)
	if err = errors.Join(err, frameErr); err != nil {
		panic(err) // everything here is embedded, so no input can cause this
	}
	return session
})

func frameLibrary(files []File) (*Session, error) {
	var b sessionBuilder
	for _, f := range files {
		b.files = append(b.files, File{strings.TrimPrefix(f.Path, libraryFolder+"/"), f.Content})
	}
	session, err := b.finish("Flowcert_Library_", "HOL")
	for k := range session.Files {
		session.Files[k].Path = path.Join(libraryFolder, session.Files[k].Path)
	}
	return session, err
}
