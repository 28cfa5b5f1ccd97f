package cli

import (
	"fmt"

	"github.com/spf13/cobra"
)

// completionExamples load the completions into each shell.
var completionExamples = map[string]string{
	"bash":       "  source <(antshop completion bash)",
	"zsh":        "  source <(antshop completion zsh)",
	"fish":       "  antshop completion fish | source",
	"powershell": "  antshop completion powershell | Out-String | Invoke-Expression",
}

// addHelp adds cobra's help and completion commands, with examples, and has them
// refuse what they do not know. The root must have its output by now.
func addHelp(root *cobra.Command) {
	root.CompletionOptions.SetDefaultShellCompDirective(cobra.ShellCompDirectiveNoFileComp)
	root.InitDefaultHelpCmd()
	root.InitDefaultCompletionCmd()
	for _, cmd := range root.Commands() {
		switch cmd.Name() {
		case "help":
			cmd.Example, cmd.Args = "  antshop help compare\n  antshop help replay zhou", checkTopic
		case "completion":
			cmd.Example = completionExamples["bash"]
			takeSubcommand(cmd, "shell")
			for _, shell := range cmd.Commands() {
				shell.Example = completionExamples[shell.Name()]
			}
		}
	}
}

// checkTopic wants the arguments of help to name a command.
func checkTopic(help *cobra.Command, args []string) error {
	switch topic, rest, _ := help.Root().Find(args); { // it fails only with words left over
	case len(rest) == 0:
		return nil
	case topic.HasSubCommands():
		return unknownSubcommand(topic, "command", rest[0])
	default:
		return fmt.Errorf("help takes a command, but %q follows %q", rest[0], topic.Name())
	}
}
