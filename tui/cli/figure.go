package cli

import (
	"cmp"
	"errors"
	"fmt"

	"github.com/spf13/cobra"

	"slosh/tui"
	"slosh/tui/internal/draw/figure"
	"slosh/tui/internal/run/settings"
	"slosh/tui/internal/session"
	"slosh/tui/internal/term/screen"
)

// figureOptions are the flags with which the explorer saves a figure in place of opening.
type figureOptions struct{ path, terminal string }

func addFigureFlags(cmd *cobra.Command) *figureOptions {
	o := new(figureOptions)
	cmd.Flags().StringVar(&o.path, "figure", "", "save the page as a .png, .svg or .pdf `file`, without opening the explorer")
	cmd.Flags().StringVar(&o.terminal, "figure-terminal", "120x40", "the `size` of the terminal whose map the figure shows")
	return o
}

func (o *figureOptions) save(cmd *cobra.Command, s settings.Settings, flags *explorerFlags) error {
	const largest = 2000
	var size screen.Size
	_, err := fmt.Sscanf(o.terminal+"\n", "%dx%d\n", &size.Width, &size.Height)
	if err != nil || min(size.Width, size.Height) < 1 || max(size.Width, size.Height) > largest {
		return badFlag("figure-terminal", fmt.Errorf("%q is not COLUMNSxROWS, each from 1 to %d", o.terminal, largest))
	} else if !cmd.Flags().Changed("figure") {
		return badFlag("figure-terminal", errors.New("it needs --figure"))
	} else if err := figure.CheckName(o.path); err != nil {
		return badFlag("figure", err)
	}
	options, errOptions := flags.sessionOptions(s)
	prefs, errPrefs := flags.preferences()
	if err := cmp.Or(errOptions, errPrefs, checkOutputs(cmd, s)); err != nil {
		return err
	}
	options.Paused, options.Keeper, options.Greeting, options.HistoryBytes = true, nil, "", 0
	run := session.Start(cmd.Context(), options)
	err = tui.SaveFigure(cmd.Context(), run, options.Round, prefs, size, o.path)
	return firstFailure(cmd, run.Close(), err)
}
