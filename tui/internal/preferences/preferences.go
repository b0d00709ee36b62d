package preferences

import (
	"errors"
	"fmt"
	"io/fs"
	"maps"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"github.com/pelletier/go-toml/v2"

	"slosh/keymap"
	"slosh/themes"
	"slosh/tui/internal/term/graphics"
	"slosh/tui/internal/term/palette"
	"slosh/tui/internal/text"
)

// Set is the user's preferences.
type Set struct {
	Keys   keymap.Map
	Themes []themes.Theme // the built-in ones, then the user's
	Theme  int            // the index of the one to start with
	Depth  palette.Depth
	ASCII  *bool // nil leaves it to the terminal
	Mouse  bool
	Tips   bool

	Graphics graphics.Protocol
	// Fit sets these.
	Hints        graphics.Hints
	DepthGuessed bool
}

// file is the shape of the TOML file.
type file struct {
	Theme    string               `toml:"theme"`
	Color    any                  `toml:"color"` // people write true and 256 without quotes
	ASCII    *bool                `toml:"ascii"`
	Mouse    *bool                `toml:"mouse"`
	Tips     *bool                `toml:"tips"`
	Graphics string               `toml:"graphics"`
	Keys     map[string]any       `toml:"keys"`
	Themes   map[string]themeFile `toml:"themes"`
}

// Default returns the preferences of someone without a file.
func Default() Set {
	set := Set{Keys: keymap.Default(), Mouse: true, Tips: true}
	for _, name := range themes.Names() {
		theme, _ := themes.Get(name)
		set.Themes = append(set.Themes, theme)
	}
	return set
}

// Path returns where a file of this name belongs in the user's configuration folder.
func Path(name string) (string, error) {
	dir, err := os.UserConfigDir()
	return filepath.Join(dir, "slosh", name), err
}

// FileName is the configuration's name in that folder.
const FileName = "config.toml"

// Load reads a configuration file. For "" it reads the user's, if there is one.
func Load(path string) (Set, error) {
	optional := path == ""
	if optional {
		var err error
		if path, err = Path(FileName); err != nil {
			return Default(), nil // someone without a home has no file
		}
	}
	content, err := text.ReadTOML(path, "configuration file")
	if optional && errors.Is(err, fs.ErrNotExist) {
		return Default(), nil
	} else if err != nil {
		return Set{}, err
	}
	var f file
	err = toml.NewDecoder(strings.NewReader(content)).DisallowUnknownFields().Decode(&f)
	if err != nil {
		return Set{}, locate(path, err)
	}
	set, err := f.resolve()
	if err != nil {
		return Set{}, fmt.Errorf("%s: %w", path, err)
	}
	return set, nil
}

// locate puts a TOML error on one line, with its place in the file.
func locate(path string, err error) error {
	if strict, ok := errors.AsType[*toml.StrictMissingError](err); ok {
		line, _ := strict.Errors[0].Position()
		return fmt.Errorf("%s:%d: unknown setting %q; `slosh config` lists them all", path, line, strings.Join(strict.Errors[0].Key(), "."))
	}
	if syntax, ok := errors.AsType[*toml.DecodeError](err); ok {
		line, _ := syntax.Position()
		reason := strings.TrimPrefix(syntax.Error(), "toml: ")
		if strings.HasPrefix(reason, "cannot decode") {
			reason = "wrong kind of value; `slosh config` shows what each setting takes"
		}
		return fmt.Errorf("%s:%d: %s", path, line, reason)
	}
	return fmt.Errorf("%s: %w", path, err)
}

func (f file) resolve() (set Set, err error) {
	set = Default()
	set.ASCII, set.Mouse, set.Tips = f.ASCII, f.Mouse == nil || *f.Mouse, f.Tips == nil || *f.Tips
	for _, name := range slices.Sorted(maps.Keys(f.Themes)) {
		theme, err := f.Themes[name].resolve(name)
		if err != nil {
			return set, fmt.Errorf("themes.%s: %w", name, err)
		}
		if set.SelectTheme(name) == nil {
			set.Themes[set.Theme], set.Theme = theme, 0
		} else {
			set.Themes = append(set.Themes, theme)
		}
	}
	if f.Theme != "" {
		if err := set.SelectTheme(f.Theme); err != nil {
			return set, err
		}
	}
	if f.Color != nil {
		if set.Depth, err = palette.ParseDepth(fmt.Sprint(f.Color)); err != nil {
			return set, err
		}
	}
	if f.Graphics != "" {
		if set.Graphics, err = graphics.Parse(f.Graphics); err != nil {
			return set, err
		}
	}
	overrides := map[keymap.Action][]string{}
	for action, value := range f.Keys {
		list, isList := value.([]any)
		if !isList {
			list = []any{value}
		}
		keys := []string{}
		for _, key := range list {
			keys = append(keys, fmt.Sprint(key))
		}
		overrides[keymap.Action(action)] = keys
	}
	if set.Keys, err = keymap.New(overrides); err != nil {
		return set, fmt.Errorf("keys: %w", err)
	}
	return set, nil
}

// SelectTheme makes the named theme the one to start with.
func (set *Set) SelectTheme(name string) error {
	var names []string
	for i, theme := range set.Themes {
		if theme.Name == name {
			set.Theme = i
			return nil
		}
		names = append(names, theme.Name)
	}
	return fmt.Errorf("unknown theme %q: choose %s", name, strings.Join(names, ", "))
}

// Fit settles what the preferences leave open from a terminal's environment.
// It fails if the explorer cannot be drawn there.
func (set *Set) Fit(getenv func(string) string) error {
	set.Hints = graphics.ReadHints(getenv)
	if set.DepthGuessed = set.Depth == palette.Auto; set.DepthGuessed {
		set.Depth = palette.DetectDepth(getenv)
	}
	if set.ASCII == nil {
		set.ASCII = new(palette.DetectASCII(getenv))
	}
	return palette.CheckTerminal(getenv)
}
