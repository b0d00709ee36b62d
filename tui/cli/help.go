package cli

import (
	"fmt"
	"os"
	"strings"

	"github.com/spf13/cobra"
	"github.com/spf13/pflag"
	"golang.org/x/term"

	"slosh/graphs"
)

// usage is the part of --help after the description. It lists the model flags,
// which all commands share, after the command's own.
func usage(cmd *cobra.Command) error {
	var page strings.Builder
	section := func(title, body string) {
		if body = strings.TrimRight(body, "\n"); body != "" {
			fmt.Fprintf(&page, "%s:\n%s\n\n", title, body)
		}
	}
	var commands strings.Builder
	for _, sub := range cmd.Commands() {
		if sub.IsAvailableCommand() {
			fmt.Fprintf(&commands, "  %-11s %s\n", sub.Name(), sub.Short)
		}
	}
	own, model := pflag.NewFlagSet("", pflag.ContinueOnError), pflag.NewFlagSet("", pflag.ContinueOnError)
	own.SortFlags, model.SortFlags, cmd.Flags().SortFlags = false, false, false
	cmd.Flags().VisitAll(func(flag *pflag.Flag) {
		if _, isModel := flag.Annotations[modelAnnotation]; isModel {
			model.AddFlag(flag)
		} else {
			own.AddFlag(flag)
		}
	})
	width, _, err := term.GetSize(int(os.Stdout.Fd()))
	if err != nil || width < 60 {
		width = 110
	}
	section("Usage", "  "+cmd.UseLine())
	section("Examples", cmd.Example)
	section("Commands", commands.String())
	section("Flags", own.FlagUsagesWrapped(width))
	section("Model flags", model.FlagUsagesWrapped(width))
	if model.Lookup("graph") != nil {
		section("Generators", generatorLines())
	}
	_, err = fmt.Fprint(cmd.OutOrStderr(), strings.TrimSuffix(page.String(), "\n"))
	return err
}

func generatorLines() string {
	var lines strings.Builder
	for _, g := range graphs.Generators() {
		fmt.Fprintf(&lines, "  %-21s %s\n", g.Form(), g.Meaning)
	}
	return lines.String()
}

// addBuiltins adds cobra's own commands now, to give them examples like the rest.
func addBuiltins(root *cobra.Command) {
	root.InitDefaultHelpCmd()
	root.InitDefaultCompletionCmd()
	for _, cmd := range root.Commands() {
		switch cmd.Name() {
		case "help":
			cmd.Example = "  slosh help run"
		case "completion":
			cmd.Short, cmd.Example = "Print a shell's completion script", "  source <(slosh completion bash)"
			for _, shell := range cmd.Commands() {
				shell.Example = fmt.Sprintf("  %s > slosh.%s", shell.CommandPath(), shell.Name())
			}
		}
	}
}
