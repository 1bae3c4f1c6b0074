package certificate

import (
	"bytes"
	"context"
	"errors"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
	"strings"

	"flowcert/certify"
	"flowcert/export/safewrite"
)

// Write makes the certificate a folder, which appears whole or not at all. It replaces an empty
// folder or an earlier certificate, but never one that holds anything of the user's.
func (c *Certificate) Write(ctx context.Context, folder string) error {
	entries, err := c.replaceable(folder)
	if err != nil {
		return fmt.Errorf("%s was left as it is: %w", folder, err)
	}
	if c.storedIn(folder, entries) {
		return nil
	}
	return safewrite.Folder(ctx, folder, c.Files, entries)
}

// replaceable lists what is in the folder, provided that none of it would be missed.
func (c *Certificate) replaceable(folder string) ([]string, error) {
	info, err := os.Stat(folder)
	switch {
	case errors.Is(err, fs.ErrNotExist):
		return nil, nil
	case err != nil:
		return nil, err
	case !info.IsDir():
		return nil, errors.New("it is not a folder")
	}
	if here, err := os.Stat("."); err == nil && os.SameFile(info, here) {
		return nil, errors.New("it is the current folder; name a folder for the certificate alone")
	}
	if entries, err := os.ReadDir(folder); err != nil || len(entries) == 0 {
		return nil, err
	}
	earlier, err := headerIn(folder)
	if errors.Is(err, ErrNewerFormat) {
		return nil, err
	} else if err != nil {
		return nil, errors.New("it is neither empty nor a certificate; name another folder")
	}
	return c.ownEntries(os.DirFS(folder), earlier.Files)
}

func headerIn(folder string) (header, error) {
	path := filepath.Join(folder, RecordFile)
	if info, err := os.Lstat(path); err != nil || !info.Mode().IsRegular() {
		return header{}, fs.ErrNotExist
	}
	file, err := os.Open(path)
	if err != nil {
		return header{}, err
	}
	defer func() { _ = file.Close() }()
	return readHeader(file)
}

// ownEntries lists an earlier certificate's folder, and fails if the user has put work into it.
func (c *Certificate) ownEntries(folder fs.FS, listed Digests) ([]string, error) {
	folders := map[string]bool{}
	for path := range listed {
		for k := range path {
			folders[path[:k]] = folders[path[:k]] || path[k] == '/'
		}
	}
	var own, foreign []string
	err := fs.WalkDir(folder, ".", func(path string, entry fs.DirEntry, err error) error {
		digest, isListed := listed[path]
		switch {
		case err != nil || path == ".":
			return err
		case entry.IsDir() && !folders[path]:
			foreign = append(foreign, path+"/")
			return fs.SkipDir
		case entry.IsDir() || path == RecordFile:
			own = append(own, path)
		case !isListed || !entry.Type().IsRegular():
			foreign = append(foreign, path)
		case c.wouldLoseEdits(folder, path, digest):
			foreign = append(foreign, "edits in "+path)
		default:
			own = append(own, path)
		}
		return nil
	})
	if err == nil && len(foreign) > 0 {
		err = fmt.Errorf("replacing its certificate would lose %s; move that away, or name another folder",
			certify.Enumerate(foreign, func(path string) string { return path }))
	}
	return own, err
}

// wouldLoseEdits looks only at the source. The other files are generated, and a damaged one is a
// reason to certify again.
func (c *Certificate) wouldLoseEdits(folder fs.FS, path, digest string) bool {
	if !strings.HasPrefix(path, "source/") {
		return false
	}
	content, err := fs.ReadFile(folder, path)
	return err != nil || Digest(content) != digest && !bytes.Equal(content, c.Files[path])
}

// storedIn reports whether the folder holds this very certificate, and so needs no writing.
func (c *Certificate) storedIn(folder string, entries []string) bool {
	same := 0
	for _, path := range entries {
		info, err := os.Stat(filepath.Join(folder, path))
		if err == nil && info.IsDir() {
			continue
		}
		if err != nil || info.Size() != int64(len(c.Files[path])) {
			return false
		}
		if stored, err := os.ReadFile(filepath.Join(folder, path)); err != nil || !bytes.Equal(stored, c.Files[path]) {
			return false
		}
		same++
	}
	return same == len(c.Files)
}
