// Package certificate holds the template of the text that comes with every certificate.
package certificate

import _ "embed" // for go:embed

// Readme is the text/template source of README.txt. It is part of the certificate format.
//
//go:embed readme.txt.tmpl
var Readme string
