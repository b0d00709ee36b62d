// Package scenes reads and writes scenes: small TOML files that describe a run, a
// round of it and a view. The built-in scenes, the user's own, the slides of a lecture
// and the place that the explorer keeps are all such files. docs/scenes.md has the format.
//
// A scene is data. It can name files to read, but none to write and no program.
package scenes

import (
	"fmt"
	"maps"
	"math"
	"regexp"
	"strings"

	"slosh/tui/internal/run/settings"
	"slosh/tui/internal/run/timeline"
)

const (
	// Extension ends the name of a scene's file.
	Extension = ".toml"
	// FlatOut is the pace without a limit.
	FlatOut = math.MaxInt
)

// Scene is a run, and what to look for in it. Its paths start at the working directory.
type Scene struct {
	Name string // what --scene takes
	Path string // "" if it is built in

	Title string
	// Source is the part of the paper that it shows. A built-in scene then has the name of an experiment of slosh paper.
	Source string
	// Watch says what will happen. An action's name in braces stands for its key.
	Watch string

	Settings settings.Settings
	Compare  string // SETTING=VALUE, if there is a second run
	Edits    []timeline.Edit
	Metrics  []string // the groups that are tracked
	Round    int
	Pace     int // rounds a second, FlatOut, or 0 to leave that to the explorer
	Paused   bool
	View     View

	// Digest identifies what the first run took from files when the scene was saved.
	Digest string
	// Checkpoints spare the runs their replay, and stand in for the files that they were made from.
	Checkpoints []string
	// Replay takes only the graph, loads and speeds from the checkpoints, so that the charts begin at round 0.
	Replay bool
	// Lecture is the scene of a lecture from which this one was reached.
	Lecture string

	lines map[string]int // of the keys in its file
}

// View is what a screen shows, by name: page = "charts". The explorer defines the names.
// What is left out is at its default. A View is never changed once it has been handed on.
type View map[string]string

// ViewCheck refuses a name or value that a View cannot have.
type ViewCheck func(name, value string) error

// Overridden notes that a key's value no longer comes from the file.
func (s *Scene) Overridden(key string) {
	s.lines = maps.Clone(s.lines) // its list has the same
	delete(s.lines, key)
}

var namedInError = regexp.MustCompile(`^--([a-z-]+)|^(edit) `)

// Locate adds the file and line to an error that only building the run has revealed, if
// it is about one of the scene's keys.
func (s Scene) Locate(err error) error {
	if err == nil || s.Path == "" {
		return err
	}
	if named := namedInError.FindStringSubmatch(err.Error()); named != nil {
		if line, given := s.lines[named[1]+strings.Replace(named[2], "edit", "edits", 1)]; given {
			return fmt.Errorf("%s:%d: %w", s.Path, line, err)
		}
	}
	return err
}
