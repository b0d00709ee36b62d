package cli

import (
	"cmp"
	"errors"
	"fmt"
	"math"
	"runtime"
	"slices"
	"strconv"
	"strings"

	"github.com/spf13/cobra"

	"slosh/themes"
	"slosh/tui/internal/preferences"
	"slosh/tui/internal/run/scenes"
	"slosh/tui/internal/run/settings"
	"slosh/tui/internal/run/timeline"
	"slosh/tui/internal/session"
	"slosh/tui/internal/term/graphics"
	"slosh/tui/internal/term/palette"
)

const (
	// remoteBandwidth is the default cap over SSH, and leastBandwidth the least that
	// still draws a picture, in KB a second.
	remoteBandwidth = 128
	leastBandwidth  = 4
	defaultHistory  = 256 // MB
	largestAmount   = 1 << 30
)

// explorerFlags are the flags of the explorer, which serve and paper have too.
type explorerFlags struct {
	cmd                  *cobra.Command
	session              session.Options // with the flags that need no parsing
	pace, compare, edits string
	metrics              []string
	history, bandwidth   int
	config               string
	withoutStdin         bool // a scene must not read it
}

func addExplorerFlags(cmd *cobra.Command) *explorerFlags {
	f, flags := &explorerFlags{cmd: cmd}, cmd.Flags()
	flags.BoolVar(&f.session.Paused, "paused", false, "start paused")
	flags.StringVar(&f.pace, "pace", "auto", "`rounds` a second, max, or auto for what suits the graph")
	flags.IntVar(&f.session.Round, "round", 0, "go to this `round` first")
	flags.StringVar(&f.session.Resume, "resume", "", "go on from a checkpoint `file`")
	flags.StringVar(&f.compare, "compare", "", "run a second variant beside the first, with one `setting` changed: scheme=fos, rounding=none, beta=1.9")
	flags.StringVar(&f.edits, "edits", "", editsHelp)
	flags.StringSliceVar(&f.metrics, "metrics", nil, "also track these `metrics`: "+strings.Join(session.Trackable, ", "))
	flags.IntVar(&f.history, "history", defaultHistory, "`MB` of keyframes for going back in time")
	flags.String("theme", "", "the `name` of a theme: "+strings.Join(themes.Names(), ", ")+", or one of your own")
	flags.String("color", "auto", "the terminal's colour `depth`: "+strings.Join(palette.DepthNames(), ", "))
	flags.Bool("ascii", false, "draw with ASCII characters only")
	flags.Bool("tips", true, "say a line at the moments that matter; --tips=false does not")
	flags.String("graphics", "auto", "the `protocol` for a map in real pixels: "+strings.Join(graphics.Names(), ", "))
	flags.IntVar(&f.bandwidth, "bandwidth", 0, fmt.Sprintf("cap the output at so many `KB` a second, or not for 0 (default %d over SSH)", remoteBandwidth))
	flags.StringVar(&f.config, "config", "", "read keys and themes from this `file`; see slosh config")
	for name, words := range map[string][]string{
		"theme": themes.Names(), "color": palette.DepthNames(), "pace": {"auto", "max"}, "metrics": session.Trackable,
		"compare": {"scheme=fos", "rounding=none"}, "graphics": graphics.Names(),
	} {
		_ = cmd.RegisterFlagCompletionFunc(name, cobra.FixedCompletions(words, cobra.ShellCompDirectiveNoFileComp)) // the flag exists
	}
	return f
}

func checkAmount(name string, n, most int) error {
	if n < 0 || n > most {
		return badFlag(name, fmt.Errorf("%d is not a whole number from 0 to %d", n, largestAmount))
	}
	return nil
}

// sessionOptions reads the flags that describe the run.
func (f *explorerFlags) sessionOptions(s settings.Settings) (o session.Options, err error) {
	if s.Threads == settings.Default().Threads {
		s.Threads = strconv.Itoa(runtime.GOMAXPROCS(0))
	}
	o = f.session
	o.Setup.Settings = s
	for _, metric := range f.metrics {
		if !slices.Contains(session.Trackable, metric) {
			return o, badFlag("metrics", fmt.Errorf("%q is not one of %s", metric, strings.Join(session.Trackable, ", ")))
		}
		o.Setup = o.Setup.Measuring(metric)
	}
	o.Named, o.Env, o.HistoryBytes = namedSettings(f.cmd), newConsole(f.cmd).Env(), int64(f.history)*1e6
	if f.compare != "" && o.Resume != "" {
		return o, badFlag("compare", errors.New("runs are compared from round 0, so not with --resume"))
	} else if f.compare != "" {
		if o.Setup.Compare, err = session.ParseVariant(f.compare); err != nil {
			return o, badFlag("compare", err)
		}
	}
	if o.Edits, err = timeline.ParseEdits(f.edits); err != nil {
		return o, badFlag("edits", err)
	}
	if o.Pace, err = scenes.ParsePace(f.pace); err != nil {
		return o, badFlag("pace", err)
	}
	if f.withoutStdin {
		o.Env.Stdin = nil
	}
	return o, cmp.Or(checkAmount("round", o.Round, math.MaxInt), checkAmount("history", f.history, largestAmount))
}

// preferences reads the configuration file, and the flags that override it.
func (f *explorerFlags) preferences() (preferences.Set, error) {
	c, err := preferences.Load(f.config)
	if err != nil {
		return c, err
	}
	given := func(name string) (string, bool) { return f.cmd.Flag(name).Value.String(), f.cmd.Flag(name).Changed }
	return overrideAppearance(c, given, badFlag)
}

// overrideAppearance applies whichever of theme, color, graphics, ascii and tips are given.
func overrideAppearance(c preferences.Set, given func(name string) (string, bool), wrapError func(name string, err error) error) (_ preferences.Set, err error) {
	if name, ok := given("theme"); ok {
		if err := c.SelectTheme(name); err != nil {
			return c, wrapError("theme", err)
		}
	}
	if name, ok := given("color"); ok {
		if c.Depth, err = palette.ParseDepth(name); err != nil {
			return c, wrapError("color", err)
		}
	}
	if name, ok := given("graphics"); ok {
		if c.Graphics, err = graphics.Parse(name); err != nil {
			return c, wrapError("graphics", err)
		}
	}
	if value, ok := given("ascii"); ok {
		c.ASCII = new(value != "0" && value != "false")
	}
	if value, ok := given("tips"); ok {
		c.Tips = value != "0" && value != "false"
	}
	return c, nil
}

// bytesPerSecond returns the cap on the output, or 0.
func (f *explorerFlags) bytesPerSecond(remote bool) (int, error) {
	switch {
	case remote && !f.cmd.Flags().Changed("bandwidth"):
		return 1000 * remoteBandwidth, nil
	case f.bandwidth > 0 && f.bandwidth < leastBandwidth:
		return 0, badFlag("bandwidth", fmt.Errorf("%d is too little to draw with; give at least %d, or 0 for no cap", f.bandwidth, leastBandwidth))
	}
	return 1000 * f.bandwidth, checkAmount("bandwidth", f.bandwidth, largestAmount)
}
