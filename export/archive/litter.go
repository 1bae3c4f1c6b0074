package archive

import "strings"

// litterOf names the system that leaves a file of this path in folders that it shows or packs.
func litterOf(path string) string {
	for part := range strings.SplitSeq(strings.ToLower(path), "/") {
		switch {
		case part == "__macosx" || part == ".ds_store" || strings.HasPrefix(part, "._"):
			return "macOS"
		case part == "thumbs.db" || part == "desktop.ini":
			return "Windows"
		}
	}
	return ""
}

// refuseLitter gives the cause, since such a file looks like tampering to whoever did not put it there.
func refuseLitter(path string, zipped bool) error {
	switch system := litterOf(path); {
	case system == "":
		return nil
	case zipped:
		return fault(path, "was added by "+system+": the archive was unpacked and packed again there. "+
			"Ask for the file that flowcert wrote; or unzip this one, delete such files, and verify the folder")
	default:
		return fault(path, "was added by "+system+", which leaves such files in folders that it shows or copies; delete it")
	}
}
