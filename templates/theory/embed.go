// Package theory holds the text/template sources of the generated Isabelle files.
package theory

import "embed"

// Templates holds one template for each kind of file.
//
//go:embed *.tmpl
var Templates embed.FS
