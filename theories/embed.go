// Package theories holds the Isabelle library that every certificate builds on.
package theories

import "embed"

// Files holds the library's theories. Certificates imports all the others.
//
//go:embed *.thy
var Files embed.FS
