// Package report holds the templates, the style sheet and the script of the HTML report.
package report

import "embed"

// Templates holds the html/template sources. The page is report.html.tmpl.
//
//go:embed *.html.tmpl
var Templates embed.FS

// Style is the page's style sheet.
//
//go:embed report.css
var Style string

// Script switches the observer and lights up findings. The page can be read without it.
//
//go:embed report.js
var Script string
