// Package theory renders a workflow and its evidence as Isabelle theories.
package theory

// Session is an Isabelle session, as the files of its folder.
type Session struct {
	// Name carries a digest of the theories, so that different texts never share a name.
	Name  string
	Files []File
	// Theorems lists the final theorems, which the theories assert to depend on no oracle.
	Theorems []Theorem

	afp bool
}

// File is a file of a session. Its path is relative, with forward slashes.
type File struct {
	Path    string
	Content []byte
}

// Theorem is a final theorem and what it says.
type Theorem struct {
	Name    string
	Meaning string
	// Supporting marks a theorem that is no claim of the statement, since it speaks of more than the
	// trusted theories and the model.
	Supporting bool
}

// Options selects what is rendered beside the default theories.
type Options struct {
	// AFP adds a theory that restates the final theorems in the terms of the AFP entry
	// Modular_Assembly_Kit_Security.
	AFP bool
	// Format, unless it is 0, leaves out the claims that a certificate of that format does not make.
	Format int
}
