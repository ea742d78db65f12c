package main

import (
	"fmt"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"github.com/spf13/cobra"
)

// usageError is a mistake on the command line.
type usageError struct{ error }

func usagef(format string, args ...any) error { return usageError{fmt.Errorf(format, args...)} }

func noSuchCommand(cmd *cobra.Command, args []string) error {
	if len(args) > 0 {
		if near := cmd.SuggestionsFor(args[0]); len(near) > 0 {
			return usagef("unknown command %q: did you mean %s?", args[0], strings.Join(near, " or "))
		}
	}
	var names []string
	for _, sub := range cmd.Commands() {
		if sub.IsAvailableCommand() {
			names = append(names, sub.Name())
		}
	}
	if len(args) > 0 {
		return usagef("unknown command %q: expected one of %s", args[0], strings.Join(names, ", "))
	}
	return usagef("a command is missing: expected one of %s", strings.Join(names, ", "))
}

// operands accepts one argument for each name. A last name that ends in "..."
// may repeat.
func operands(names ...string) cobra.PositionalArgs {
	return func(cmd *cobra.Command, args []string) error {
		switch {
		case len(args) < len(names):
			return usagef("%s is missing: %s takes %s", strings.TrimSuffix(names[len(args)], "..."), cmd.Name(), strings.Join(names, " "))
		case len(args) > len(names) && !strings.HasSuffix(names[len(names)-1], "..."):
			return usagef("unexpected argument %q: %s takes %s", args[len(names)], cmd.Name(), strings.Join(names, " "))
		}
		return nil
	}
}

// stdinOnce refuses inputs of which more than one is standard input.
func stdinOnce(inputs []string) error {
	if first := slices.Index(inputs, stdio); first >= 0 && slices.Contains(inputs[first+1:], stdio) {
		return usagef("standard input (-) can be read only once")
	}
	return nil
}

// requireNames refuses a flag that is given an empty name of a file.
func requireNames(cmd *cobra.Command, flags ...string) error {
	for _, flag := range flags {
		if f := cmd.Flag(flag); f.Changed && f.Value.String() == "" {
			return usagef("--%s needs the name of a file", flag)
		}
	}
	return nil
}

// requireNoInput catches a forgotten name, which would make a model the place of a report or a page.
func requireNoInput(out string, inputs []string) error {
	if hasModelExtension(out) || strings.EqualFold(filepath.Ext(out), ".ids") {
		return usagef("%s is named as a model or an IDS, and would be overwritten", out)
	}
	if slices.ContainsFunc(inputs, func(input string) bool { return isSameFile(out, input) }) {
		return usagef("%s is an input, and would be overwritten", out)
	}
	return nil
}

func isSameFile(a, b string) bool {
	first, errA := os.Stat(a)
	second, errB := os.Stat(b)
	return errA == nil && errB == nil && os.SameFile(first, second)
}

// addHelpAndCompletion adds cobra's own commands, with examples like ours.
func addHelpAndCompletion(root *cobra.Command) {
	root.InitDefaultHelpCmd()
	root.InitDefaultCompletionCmd()
	load := map[string]string{
		"bash":       "  source <(ifcxml completion bash)",
		"zsh":        "  source <(ifcxml completion zsh)",
		"fish":       "  ifcxml completion fish | source",
		"powershell": "  ifcxml completion powershell | Out-String | Invoke-Expression",
	}
	for _, cmd := range root.Commands() {
		switch cmd.Name() {
		case "help":
			cmd.Example = "  ifcxml help convert"
			cmd.Args = func(_ *cobra.Command, topic []string) error {
				if found, rest, _ := root.Find(topic); len(rest) > 0 && found.HasSubCommands() {
					return noSuchCommand(found, rest)
				}
				return nil
			}
		case "completion":
			cmd.Example, cmd.Args, cmd.RunE = load["bash"], cobra.ArbitraryArgs, noSuchCommand
			for _, shell := range cmd.Commands() {
				shell.Example = load[shell.Name()]
			}
		}
	}
}
