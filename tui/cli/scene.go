package cli

import (
	"errors"
	"fmt"
	"maps"
	"slices"
	"strconv"
	"strings"

	"github.com/spf13/cobra"

	"slosh/tui"
	"slosh/tui/internal/preferences"
	"slosh/tui/internal/run/places"
	"slosh/tui/internal/run/scenes"
	"slosh/tui/internal/run/settings"
	"slosh/tui/internal/run/timeline"
)

// sceneOptions are the flags that choose a scene, which then fills in those that the user has left out.
type sceneOptions struct {
	*explorerFlags
	name string
	view []string
	last bool
}

// addSceneFlags adds them to a command that has the flags of the model and the explorer.
func addSceneFlags(explorer *explorerFlags) *sceneOptions {
	o, cmd := &sceneOptions{explorerFlags: explorer}, explorer.cmd
	cmd.Flags().StringVar(&o.name, "scene", "", "start with a `scene`: a name such as pond, a file, or a folder of them; other flags change it")
	cmd.Flags().StringArrayVar(&o.view, "view", nil, "what to show first, as `key=value` of a scene's view: page=charts, layer=speeds, node=17")
	_ = cmd.RegisterFlagCompletionFunc("scene", completeScenes) // the flag exists
	cmd.PreRunE = func(*cobra.Command, []string) error { return o.apply() }
	return o
}

// addLastFlag makes the command keep its place, and offers the newest.
func (o *sceneOptions) addLastFlag() {
	o.cmd.Flags().BoolVar(&o.last, "last", false, "go back to where an explorer was last left")
	o.cmd.MarkFlagsMutuallyExclusive("last", "scene")
	o.session.Keeper = places.NewKeeper()
}

func usersLibrary() scenes.Library {
	folder, err := preferences.Path("scenes")
	if err != nil {
		folder = "" // someone without a home has no scenes
	}
	return scenes.Library{Folder: folder, CheckView: tui.CheckView}
}

func (o *sceneOptions) apply() error {
	o.session.Library = usersLibrary()
	choice, err := o.choose()
	if err == nil && choice != nil {
		err = o.fillFlags(choice)
	} else if err == nil {
		o.greet()
	}
	if err != nil || choice == nil && o.view == nil {
		return err
	} else if choice == nil {
		choice = new(scenes.Choice)
	}
	view := scenes.View{}
	maps.Copy(view, choice.View)
	for _, pair := range o.view {
		name, value, found := strings.Cut(pair, "=")
		if !found {
			return badFlag("view", fmt.Errorf("%q is not KEY=VALUE, such as page=charts", pair))
		} else if err := tui.CheckView(name, value); err != nil {
			return badFlag("view", err)
		}
		view[name] = value
	}
	choice.View, o.session.Scene = view, choice
	return nil
}

// choose returns the scene that the flags ask for, or nil.
func (o *sceneOptions) choose() (*scenes.Choice, error) {
	flag, name := "scene", o.name
	switch {
	case o.last:
		kept := o.session.Keeper.Store().List()
		if flag = "last"; len(kept) == 0 {
			return nil, badFlag(flag, errors.New("no explorer has kept a place yet"))
		}
		name = kept[0].Path
		if !o.cmd.Flags().Changed("figure") { // which keeps no place
			o.session.Keeper.TakeOver(kept[0])
		}
	case !o.cmd.Flags().Changed("scene"):
		return nil, nil
	}
	if o.cmd.Flags().Changed("resume") {
		return nil, badFlag(flag, errors.New("a scene is a run of its own, so not with --resume"))
	}
	choice, err := o.session.Library.Open(name)
	if err != nil {
		return nil, badFlag(flag, err)
	}
	return &choice, nil
}

// fillFlags sets the flags that the user has left out to the scene's values.
func (o *sceneOptions) fillFlags(choice *scenes.Choice) (err error) {
	flags, named := o.cmd.Flags(), namedSettings(o.cmd)
	values := map[string]string{
		"compare": choice.Compare, "edits": timeline.FormatEdits(choice.Edits), "metrics": strings.Join(choice.Metrics, ","),
		"round": strconv.Itoa(choice.Round), "pace": scenes.FormatPace(choice.Pace), "paused": strconv.FormatBool(choice.Paused),
	}
	for _, key := range settings.Keys() {
		if value := choice.Settings.Get(key); value != settings.Default().Get(key) {
			values[key] = value
		}
	}
	for flag, value := range values {
		switch given := flagValue(o.cmd, flag); {
		case !flags.Changed(flag):
			err = errors.Join(err, flags.Set(flag, value))
		case flag == "param": // the user's join the scene's
			err = errors.Join(err, flags.Set(flag, value+","+given))
			fallthrough
		default:
			choice.Overridden(flag)
		}
	}
	o.withoutStdin = !strings.HasSuffix(flagValue(o.cmd, "compare"), "=-") || choice.Compare == flagValue(o.cmd, "compare")
	for _, key := range named {
		given := settings.Default()
		if _ = given.Set(key, flagValue(o.cmd, key)); given.Result() != given { // the flag has been checked
			continue
		}
		if choice.Digest = ""; given.IsFile(key) {
			choice.Checkpoints, o.withoutStdin = nil, o.withoutStdin && given.Get(key) != "-"
		}
	}
	return err
}

// greet tells a user who has asked for no particular run of the place that they left.
func (o *sceneOptions) greet() {
	s := &o.session
	s.Plain = len(namedSettings(o.cmd)) == 0 && !slices.ContainsFunc([]string{"resume", "compare", "edits", "metrics", "round", "view", "figure"}, o.cmd.Flags().Changed)
	if !s.Plain || s.Keeper == nil {
		return
	}
	if kept := s.Keeper.Store().List(); len(kept) > 0 {
		if scene, err := scenes.Read(kept[0].Path, tui.CheckView); err == nil && kept[0].Mention() {
			s.Greeting = "slosh --last goes back to " + scene.Title
		}
	}
}

func completeScenes(_ *cobra.Command, _ []string, typed string) (names []string, _ cobra.ShellCompDirective) {
	for _, scene := range scenes.All() {
		if strings.HasPrefix(scene.Name, typed) {
			names = append(names, cobra.CompletionWithDesc(scene.Name, scene.Title))
		}
	}
	return names, cobra.ShellCompDirectiveDefault // files, if no name fits
}
