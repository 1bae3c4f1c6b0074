package narrate

import "flowcert/model"

// Files parts a project's files into those that were used and those that were passed over.
func Files(all []model.SourceFile) (used, passed []model.SourceFile) {
	for _, file := range all {
		if file.Used {
			used = append(used, file)
		} else {
			passed = append(passed, file)
		}
	}
	return used, passed
}
