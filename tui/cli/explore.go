package cli

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"os"
	"os/signal"
	"runtime"
	"syscall"

	"github.com/spf13/cobra"

	"slosh/tui"
	"slosh/tui/cli/internal/batch"
	"slosh/tui/cli/internal/sweep"
	"slosh/tui/internal/run/settings"
	"slosh/tui/internal/session"
	"slosh/tui/internal/term/tty"
)

// addExplorer makes the explorer what the root command does.
func addExplorer(root *cobra.Command) {
	root.Example = `  slosh
  slosh --scene pond
  slosh --last
  slosh --graph torus:100x100 --switch 1000 --theme light
  slosh --graph geometric:5000 --compare scheme=fos
  slosh --graph hypercube:12 --metrics impact,deviation --paused`
	model := bindModel(root)
	flags := addExplorerFlags(root)
	addSceneFlags(flags).addLastFlag()
	figure := addFigureFlags(root)
	root.RunE = func(cmd *cobra.Command, _ []string) error {
		if cmd.Flags().Changed("figure") || cmd.Flags().Changed("figure-terminal") {
			return figure.save(cmd, *model, flags)
		}
		return explore(cmd, *model, flags)
	}
}

// explore opens the explorer on this terminal.
func explore(cmd *cobra.Command, s settings.Settings, flags *explorerFlags) error {
	options, errOptions := flags.sessionOptions(s)
	prefs, errPrefs := flags.preferences()
	bandwidth, errBandwidth := flags.bytesPerSecond(os.Getenv("SSH_CONNECTION") != "")
	if err := cmp.Or(errOptions, errPrefs, errBandwidth); err != nil {
		return err
	}
	if err := prefs.Fit(os.Getenv); err != nil {
		return usageError(err)
	}
	if batch.IsTerminal(options.Env.Stdin) {
		options.Env.Stdin = nil // it is the keyboard
	}
	// Notes wait until the session has ended and the screen is given back; the
	// explorer shows them meanwhile.
	var notes []string
	options.Env.Note = func(line string) { notes = append(notes, line) }

	terminal, err := tty.Open()
	if errors.Is(err, tty.ErrNoTerminal) {
		return usageError(err)
	} else if err != nil {
		return err
	}
	ctx, hangUp := signal.NotifyContext(cmd.Context(), syscall.SIGQUIT) // which would leave the terminal raw
	defer hangUp()
	run := startSession(ctx, options)
	err = tui.Run(ctx, run, session.Owner, tui.Terminal{
		Keys: terminal.Keys(hangUp), Screen: terminal.Screen(), Sizes: terminal.Sizes(), Bandwidth: bandwidth, Suspend: terminal.Suspend,
		Suspensions: terminal.Suspensions(), Cell: terminal.Cell, Edit: terminal.Edit,
	}, prefs)
	terminal.Close()
	err = firstFailure(cmd, err, run.Close(), cmd.Context().Err())
	for _, line := range notes {
		newConsole(cmd).Note("%s", line)
	}
	printBookmark(cmd.OutOrStdout(), cmd.ErrOrStderr(), run.Bookmark(), "to come back to this moment", "\n")
	return err
}

// startSession starts a run whose number of threads is fixed in its settings.
func startSession(ctx context.Context, options session.Options) *session.Session {
	// At full speed the engine's threads never yield. Without a spare one, a key would
	// wait for Go to preempt one of them; more spares only slow the engine.
	runtime.GOMAXPROCS(runtime.GOMAXPROCS(0) + 1)
	options.Scanner = sweep.Scan
	return session.Start(ctx, options)
}

// firstFailure returns the first error. If that is a bug, it prints where it happened.
func firstFailure(cmd *cobra.Command, errs ...error) error {
	for _, err := range errs {
		if crash, ok := errors.AsType[session.CrashError](err); ok {
			fmt.Fprintf(cmd.ErrOrStderr(), "%s\n", crash.Stack)
		}
		if err != nil {
			return err
		}
	}
	return nil
}
