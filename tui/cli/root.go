// Package cli is the slosh command line: a file per command.
package cli

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"os"
	"os/signal"
	"strings"
	"syscall"

	"github.com/spf13/cobra"
	"github.com/spf13/pflag"

	"slosh/engine"
	"slosh/tui/cli/internal/batch"
	"slosh/tui/internal/atomicfile"
	"slosh/tui/internal/run/memory"
	"slosh/tui/internal/run/settings"
	"slosh/tui/internal/text"
)

const (
	statusFailure = 1
	statusUsage   = 2
)

// Main runs the command in os.Args and returns the exit status.
func Main() int {
	memory.Guard()
	// With the signal caught, a closed pipe is an error like any other, and files get cleaned up.
	signal.Notify(make(chan os.Signal, 1), syscall.SIGPIPE)
	signals := []os.Signal{os.Interrupt, syscall.SIGTERM}
	if !signal.Ignored(syscall.SIGHUP) { // as under nohup
		signals = append(signals, syscall.SIGHUP)
	}
	ctx, stop := signal.NotifyContext(context.Background(), signals...)
	defer stop()
	context.AfterFunc(ctx, atomicfile.AbandonBlocked)

	// Cobra does not mark its complaints about commands and arguments; they are
	// the errors that come before a command starts.
	root, started := newRoot(), false
	root.PersistentPreRunE = func(cmd *cobra.Command, _ []string) error {
		if err := cmd.ValidateRequiredFlags(); err != nil {
			return err
		}
		err := cmp.Or(cmd.ValidateFlagGroups(), checkLoadOfParts(cmd))
		started = err == nil
		return err
	}
	err := settings.Flagged(root.ExecuteContext(ctx))
	if err == nil || batch.IsClosedPipe(err) {
		return 0
	}
	if errors.Is(err, context.Canceled) {
		err = errors.New("interrupted")
	}
	fmt.Fprintln(root.ErrOrStderr(), "slosh:", text.Terminal(err.Error()))
	if mistake, ok := errors.AsType[*engine.RuleError](err); ok && mistake.Line > 0 {
		source, marks := mistake.Excerpt(76)
		fmt.Fprintf(root.ErrOrStderr(), "    %s\n    %s\n", text.Terminal(source), marks)
	}
	if !started || errors.As(err, new(settings.UsageError)) {
		return statusUsage
	}
	return statusFailure
}

func newRoot() *cobra.Command {
	root := &cobra.Command{
		Use:   "slosh",
		Short: "Explore diffusion load balancing in the terminal",
		Long: "Nodes of a network pass whole tokens to their neighbours, round by round, until each\n" +
			"holds its fair share. Without a command, slosh opens the explorer.",
		Version:       settings.Version(),
		Args:          noArguments,
		SilenceErrors: true,
		SilenceUsage:  true,
	}
	root.SetUsageFunc(usage)
	root.SetFlagErrorFunc(flagError)
	addExplorer(root)
	root.AddCommand(
		newRunCommand(), newInfoCommand(), newPlanCommand(), newSweepCommand(),
		newPaperCommand(), newServeCommand(), newConfigCommand(), newManCommand(),
	)
	addBuiltins(root)
	return root
}

func newConsole(cmd *cobra.Command) *batch.Console {
	return batch.NewConsole(cmd.InOrStdin(), cmd.OutOrStdout(), cmd.ErrOrStderr())
}

func usageError(err error) error { return settings.Usage(err) }

func badFlag(name string, err error) error { return usageError(fmt.Errorf("--%s: %w", name, err)) }

// noArguments refuses words that are neither a command nor a flag.
func noArguments(cmd *cobra.Command, args []string) error {
	if len(args) == 0 {
		return nil
	}
	if !cmd.HasAvailableSubCommands() {
		return fmt.Errorf("%s takes only flags, not %q; a graph goes after --graph", cmd.Name(), args[0])
	}
	var names []string
	for _, sub := range cmd.Commands() {
		if sub.IsAvailableCommand() {
			names = append(names, sub.Name())
		}
	}
	return fmt.Errorf("%q is not one of the commands %s; a graph goes after --graph", args[0], strings.Join(names, ", "))
}

// flagError says in one line what is allowed.
func flagError(cmd *cobra.Command, err error) error {
	var invalid *pflag.InvalidValueError
	if errors.As(err, &invalid) {
		flag := invalid.GetFlag()
		allowed := map[string]string{
			"int": "a whole number", "int64": "a whole number", "float64": "a number",
			"bool": "true or false", "duration": "a time such as 90s or 10m",
		}[flag.Value.Type()]
		if allowed == "" {
			return fmt.Errorf("--%s: %w", flag.Name, invalid.Unwrap())
		}
		return fmt.Errorf("--%s: %q is not %s", flag.Name, invalid.GetValue(), allowed)
	}
	return fmt.Errorf("%w; %s --help lists the flags", err, cmd.CommandPath())
}
