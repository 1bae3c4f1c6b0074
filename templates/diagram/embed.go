// Package diagram holds the template and the style sheet of the SVG diagram.
package diagram

import _ "embed" // for go:embed

// Template is the html/template source of the SVG element.
//
//go:embed diagram.svg.tmpl
var Template string

// Style is the style sheet of every diagram.
//
//go:embed diagram.css
var Style string
