// Package theories holds the Isabelle library that every certificate builds on.
package theories

import "embed"

// Files holds the library's theories, in folders that [io/fs.WalkDir] lists. Only those in the
// folder "statement" are trusted.
//
//go:embed */*.thy
var Files embed.FS
