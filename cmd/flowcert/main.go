// Flowcert shows that a workflow keeps its secrets, and writes a certificate that Isabelle checks.
package main

import (
	"os"

	"flowcert/cmd"
)

func main() { os.Exit(cmd.Main()) }
