package certificate

import (
	"encoding/json"
	"fmt"
	"io/fs"
	"path"
	"regexp"
	"slices"
	"strings"

	"flowcert/export/certificate/internal/layout"
	"flowcert/model/bpmn"
)

// A project's file keeps its name where every unzip and file system would. Any other is stored under
// a number, and a list gives its name.
const (
	projectFolder = "source/project"
	renamedFolder = "source/renamed"
	renamedList   = "source/renamed.json"

	longestKeptName = 150
)

var (
	portablePart = regexp.MustCompile(`^[\w.-]*[\w-]$`)
	// systemName matches the names that Windows or macOS keep for themselves.
	systemName = regexp.MustCompile(`(?i)^((con|prn|aux|nul|com\d|lpt\d)(\.|$)|\.|__macosx$|thumbs\.db$|desktop\.ini$)`)
	unportable = regexp.MustCompile(`[^\w.-]+|\.$`)
)

// projectPaths says where each of the files is stored.
func projectPaths(project []bpmn.File) []string {
	paths, spellings := make([]string, len(project)), map[string]string{}
	for k, file := range project {
		paths[k] = projectFolder + "/" + file.Name
		if len(file.Name) > longestKeptName || !claimName(file.Name, spellings) {
			base := unportable.ReplaceAllString(path.Base(file.Name), "_")
			paths[k] = fmt.Sprintf("%s/%d-%s", renamedFolder, k+1, base[max(0, len(base)-60):])
		}
	}
	return paths
}

// claimName reports whether the name is portable, and differs from all before in more than its case.
func claimName(name string, spellings map[string]string) bool {
	for ; name != "." && name != "/"; name = path.Dir(name) {
		part, key := path.Base(name), strings.ToLower(name)
		if spelt, seen := spellings[key]; seen && spelt != name || !portablePart.MatchString(part) || systemName.MatchString(part) {
			return false
		}
		spellings[key] = name
	}
	return true
}

func projectFiles(project []bpmn.File) Files {
	files, names := Files{}, map[string]string{}
	for k, stored := range projectPaths(project) {
		if files[stored] = project[k].Data; strings.HasPrefix(stored, renamedFolder) {
			names[stored] = project[k].Name
		}
	}
	if len(names) > 0 {
		files[renamedList], _ = layout.JSON(names) // strings always encode
	}
	return files
}

// projectIn gives nil if the files hold no project.
func projectIn(files Files) ([]bpmn.File, error) {
	var names map[string]string
	if list, ok := files[renamedList]; ok && json.Unmarshal(list, &names) != nil {
		return nil, RejectionError{{renamedList, "is not a list of names"}}
	}
	var project []bpmn.File
	taken := map[string]bool{}
	for stored, content := range files {
		name, kept := strings.CutPrefix(stored, projectFolder+"/")
		if !kept {
			if name, kept = names[stored]; !kept {
				continue
			}
		}
		if !fs.ValidPath(name) || taken[name] {
			return nil, RejectionError{{renamedList, fmt.Sprintf("gives a name twice, or one outside the project: %.80q", name)}}
		}
		project, taken[name] = append(project, bpmn.File{Name: name, Data: content}), true
	}
	slices.SortFunc(project, func(a, b bpmn.File) int { return strings.Compare(a.Name, b.Name) })
	return project, nil
}
