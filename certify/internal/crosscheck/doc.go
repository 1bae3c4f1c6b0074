// Package crosscheck holds only tests. They run the certifier, the leak search and the exact checker
// on generated workflows, and compare their answers.
package crosscheck
