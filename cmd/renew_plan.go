package cmd

import (
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
	"strings"

	"flowcert/export/certificate"
)

var renewedSuffix = fmt.Sprint(".format-", certificate.Format)

// renewal is a stored certificate and the place of its successor.
type renewal struct{ original, target string }

// planRenewals settles all places first, so that no successor goes into an original.
func planRenewals(paths []string, output string, signed bool) ([]renewal, error) {
	var renewals []renewal
	for _, root := range paths {
		originals, err := certificatesIn(root, output)
		if err != nil {
			return nil, err
		}
		for _, original := range originals {
			renewals = append(renewals, renewal{original, renewalTarget(root, original, output, signed)})
		}
	}
	if first := &renewals[0]; len(paths) == 1 && first.original == paths[0] && namesOne(output, first.original, signed) {
		first.target = output
	} else if isZipName(output) {
		return nil, usageError{fmt.Errorf("-o %s names one archive; name a folder for several", output)}
	}
	for _, job := range renewals {
		for folder := resolved(filepath.Dir(job.target)); folder != filepath.Dir(folder); folder = filepath.Dir(folder) {
			if holdsRecord(folder) {
				return nil, usageError{fmt.Errorf("%s would go into the certificate %s, which would no longer be intact", job.target, folder)}
			}
		}
	}
	return renewals, nil
}

// namesOne reports whether the output is a name for this one successor, not a folder to put it in.
func namesOne(output, original string, signed bool) bool {
	_, err := os.Lstat(output)
	return isZipName(output) || output != "" && !signed && isFolder(original) && (err != nil || holdsRecord(output))
}

func renewalTarget(root, original, output string, signed bool) string {
	stem, extension := original, ""
	if isFolder(original) && filepath.Base(original) == "." || filepath.Base(original) == ".." {
		stem = resolved(original)
	} else if isZipName(original) {
		stem = original[:len(original)-len(".zip")]
	}
	if signed || !isFolder(original) {
		extension = ".zip"
	}
	if output == "" {
		return filepath.Clean(stem) + renewedSuffix + extension
	}
	name := filepath.Base(stem)
	if original != root {
		name, _ = filepath.Rel(root, stem) // it was found below the root
	}
	return filepath.Join(output, name+extension)
}

// certificatesIn gives the path itself, unless it is a folder of certificates. Of those it leaves out
// the successors that an earlier run has written.
func certificatesIn(root, output string) ([]string, error) {
	if !isFolder(root) || holdsRecord(root) {
		return []string{root}, nil
	}
	var found []string
	err := fs.WalkDir(os.DirFS(root), ".", func(name string, entry fs.DirEntry, err error) error {
		if err != nil || name == "." {
			return err
		}
		path := filepath.Join(root, name)
		passedOver := strings.HasPrefix(entry.Name(), ".") || strings.HasSuffix(strings.TrimSuffix(name, ".zip"), renewedSuffix) ||
			output != "" && entry.IsDir() && resolved(path) == resolved(output)
		isOne := holdsRecord(path) || isZipName(name) && !entry.IsDir()
		if isOne && !passedOver {
			found = append(found, path)
		}
		if entry.IsDir() && (isOne || passedOver) {
			return fs.SkipDir
		}
		return nil
	})
	if err != nil {
		return nil, fmt.Errorf("cannot read %q: %w", root, err)
	}
	if len(found) == 0 {
		return nil, fmt.Errorf("%q is no certificate, and holds neither archives nor certificates", root)
	}
	return found, nil
}

// holdsRecord recognises a certificate's folder, or an archive after unzipping.
func holdsRecord(folder string) bool {
	for _, place := range []string{".", "data/certificate"} {
		if _, err := os.Lstat(filepath.Join(folder, place, certificate.RecordFile)); err == nil {
			return true
		}
	}
	return false
}

func isZipName(path string) bool { return strings.EqualFold(filepath.Ext(path), ".zip") }

func isFolder(path string) bool {
	info, err := os.Stat(path)
	return err == nil && info.IsDir()
}

// resolved gives the absolute path, with links followed as far as it exists.
func resolved(path string) string {
	path, _ = filepath.Abs(path)
	if target, err := filepath.EvalSymlinks(path); err == nil {
		return target
	}
	if parent := filepath.Dir(path); parent != path {
		return filepath.Join(resolved(parent), filepath.Base(path))
	}
	return path
}
