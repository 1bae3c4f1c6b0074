package bundle

import (
	"path"
	"path/filepath"
	"slices"
	"strings"
)

type exclusion struct {
	pattern string
	matched bool
}

func (b *Bundle) exclude(patterns []string) error {
	for _, pattern := range patterns {
		if _, err := path.Match(pattern, ""); err != nil {
			return b.refuse("", "--exclude %q is no pattern: %v", pattern, err)
		}
		b.exclusions = append(b.exclusions, &exclusion{pattern: path.Clean(filepath.ToSlash(pattern))})
	}
	return nil
}

func (b *Bundle) checkExclusions() error {
	for _, e := range b.exclusions {
		if !e.matched {
			return b.refuse("", "--exclude %q matches nothing; give a name, or a path within the project", e.pattern)
		}
	}
	return nil
}

// omits reports whether a file or folder is left out, and records why.
func (b *Bundle) omits(name string, isFolder bool) bool {
	why := foreign(strings.ToLower(path.Base(name)), isFolder)
	for _, e := range b.exclusions {
		whole, _ := path.Match(e.pattern, name)
		if last, _ := path.Match(e.pattern, path.Base(name)); whole || last {
			e.matched, why = true, "excluded"
		}
	}
	if why != "" {
		b.Omitted = append(b.Omitted, Omission{name, why})
	}
	return why != ""
}

// foreign says why something is no part of any deployment, or gives "".
func foreign(base string, isFolder bool) string {
	switch {
	case strings.HasPrefix(base, "._"), strings.HasPrefix(base, ".#"), base == "__macosx":
		return "left by an editor or a file manager"
	case !isFolder:
		return ""
	case strings.HasPrefix(base, "."):
		return "a hidden folder"
	case slices.Contains([]string{"node_modules", "bower_components", "site-packages", "venv", "__pycache__"}, base):
		return "installed packages"
	}
	return ""
}

// omitCertificates leaves out the certificates that were written into the project, since each holds
// a copy of the project as it once was.
func (b *Bundle) omitCertificates() {
	names, certificates := map[string]bool{}, map[string]bool{}
	for _, f := range b.Files {
		names[f.Name] = true
	}
	for _, f := range b.Files {
		folder := path.Dir(f.Name)
		if path.Base(f.Name) == "certificate.json" && (names[path.Join(folder, "source/policy.yaml")] || names[path.Join(folder, "source/workflow.yaml")]) {
			certificates[folder], b.Omitted = true, append(b.Omitted, Omission{folder, "a certificate"})
		}
	}
	b.Files = slices.DeleteFunc(b.Files, func(f *File) bool {
		folder := path.Dir(f.Name)
		for folder != "." && !certificates[folder] {
			folder = path.Dir(folder)
		}
		return certificates[folder]
	})
}
