package cmd

import (
	"fmt"

	"github.com/spf13/cobra"

	"flowcert/model"
)

// addHelp adds cobra's commands help and completion. Left alone, they exit 0 on a word they do not know.
func addHelp(root *cobra.Command) {
	root.InitDefaultHelpCmd()
	root.InitDefaultCompletionCmd()
	requireSubcommand(root)
	for _, command := range root.Commands() {
		switch command.Name() {
		case "help":
			command.Example = "  flowcert help certify"
			command.Args = func(_ *cobra.Command, args []string) error {
				topic, rest, _ := root.Find(args) // what it cannot find stays in rest
				return unknownCommand(topic, rest)
			}
		case "completion":
			command.Example = "  flowcert completion bash > flowcert.bash"
			requireSubcommand(command)
		}
	}
}

// requireSubcommand makes a command print its help when it stands alone, and refuse any other word.
func requireSubcommand(command *cobra.Command) {
	command.Args = unknownCommand
	command.RunE = func(command *cobra.Command, _ []string) error { return command.Help() }
	// The flags after a misspelt command are not what is wrong.
	command.SetFlagErrorFunc(func(failed *cobra.Command, err error) error {
		if words := failed.Flags().Args(); failed == command && len(words) > 0 {
			return unknownCommand(failed, words)
		}
		return usageError{err}
	})
}

func unknownCommand(parent *cobra.Command, words []string) error {
	if len(words) == 0 {
		return nil
	}
	var known []string
	for _, command := range parent.Commands() {
		known = append(known, command.Name())
	}
	if meant := model.Suggest(words[0], known); meant != "" {
		return usageError{fmt.Errorf("unknown command %q; did you mean %q?", words[0], meant)}
	}
	return usageError{fmt.Errorf("unknown command %q", words[0])}
}
