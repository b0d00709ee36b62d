package scenes

import (
	"errors"
	"fmt"
	"slices"
	"strconv"
	"strings"
	"unicode/utf8"

	"slosh/engine"
	"slosh/tui/internal/run/settings"
	"slosh/tui/internal/run/timeline"
)

// The most characters of a scene's texts, so that they fit on a small screen.
const (
	longestTitle    = 100
	LongestSentence = 280
)

// key is a line of a scene's file. Values are text, as flags take them.
type key struct {
	name string
	list bool
	text bool // it is quoted even if it looks like a number
	get  func(Scene) []string
	set  func(s *Scene, values []string) error
}

// keys are in the order in which they are written. The settings come from their own table.
var keys = slices.Concat(
	[]key{
		prose("title", longestTitle, func(s *Scene) *string { return &s.Title }),
		prose("source", longestTitle, func(s *Scene) *string { return &s.Source }),
		prose("watch", LongestSentence, func(s *Scene) *string { return &s.Watch }),
	},
	settingKeys(),
	[]key{
		single("compare", func(s Scene) string { return s.Compare }, setCompare),
		{name: "edits", list: true, get: getEdits, set: setEdits},
		{name: "metrics", list: true, get: func(s Scene) []string { return s.Metrics }, set: setMetrics},
		single("round", func(s Scene) string { return strings.TrimPrefix(strconv.Itoa(s.Round), "0") }, setRound),
		single("pace", func(s Scene) string { return strings.TrimPrefix(FormatPace(s.Pace), "auto") }, func(s *Scene, value string) (err error) {
			s.Pace, err = ParsePace(value)
			return err
		}),
		truth("paused", func(s *Scene) *bool { return &s.Paused }),
		prose("input-digest", longestTitle, func(s *Scene) *string { return &s.Digest }),
		{name: "checkpoints", list: true, get: func(s Scene) []string { return s.Checkpoints }, set: setCheckpoints},
		truth("replay", func(s *Scene) *bool { return &s.Replay }),
		single("lecture", func(s Scene) string { return s.Lecture }, func(s *Scene, path string) error {
			s.Lecture = path
			return nil
		}),
	},
)

// single makes a key with one value. It is not written if get returns "".
func single(name string, get func(Scene) string, set func(*Scene, string) error) key {
	return key{
		name: name,
		get: func(s Scene) []string {
			return slices.DeleteFunc([]string{get(s)}, func(value string) bool { return value == "" })
		},
		set: func(s *Scene, values []string) error { return set(s, values[0]) },
	}
}

func prose(name string, longest int, field func(*Scene) *string) key {
	k := single(name, func(s Scene) string { return *field(&s) }, func(s *Scene, value string) error {
		*field(s) = strings.Join(strings.Fields(value), " ")
		if length := utf8.RuneCountInString(*field(s)); length > longest {
			return fmt.Errorf("it has %d characters, and may have %d", length, longest)
		}
		return nil
	})
	k.text = true
	return k
}

func truth(name string, field func(*Scene) *bool) key {
	return single(name, func(s Scene) string { return strings.TrimPrefix(strconv.FormatBool(*field(&s)), "false") }, func(s *Scene, value string) (err error) {
		if *field(s), err = strconv.ParseBool(value); err != nil {
			return fmt.Errorf("%q is not true or false", value)
		}
		return nil
	})
}

func settingKeys() (all []key) {
	for _, k := range settings.All() {
		all = append(all, single(k.Name, func(s Scene) string {
			if value := s.Settings.Result().Get(k.Name); value != k.Default {
				return value
			}
			return ""
		}, func(s *Scene, value string) error { return setSetting(&s.Settings, k.Name, value) }))
	}
	return all
}

func setSetting(model *settings.Settings, name, value string) error {
	err := model.Set(name, value)
	if err == nil && model.Result() != *model {
		return errors.New("that is chosen by whoever opens the scene, and never changes a result")
	}
	return err
}

func setCompare(s *Scene, variant string) error {
	if variant == "" {
		return nil
	}
	name, value, found := strings.Cut(variant, "=")
	if !found {
		return fmt.Errorf(`%q is not "SETTING=VALUE", such as "scheme=fos" or "beta=1.9"`, variant)
	}
	name, model := strings.TrimSpace(name), settings.Default()
	err := setSetting(&model, name, strings.TrimSpace(value))
	s.Compare = name + "=" + model.Get(name)
	return err
}

func getEdits(s Scene) (edits []string) {
	for _, edit := range s.Edits {
		edits = append(edits, edit.String())
	}
	return edits
}

func setEdits(s *Scene, edits []string) (err error) {
	s.Edits, err = timeline.ParseEdits(strings.Join(edits, ","))
	return err
}

func setMetrics(s *Scene, groups []string) error {
	var known []string
	for _, m := range engine.AllMetrics() {
		if m.OnRequest() && !slices.Contains(known, m.Group) {
			known = append(known, m.Group)
		}
	}
	s.Metrics = strings.Fields(strings.ReplaceAll(strings.Join(groups, ","), ",", " "))
	for _, group := range s.Metrics {
		if !slices.Contains(known, group) {
			return fmt.Errorf("%q is not one of %s", group, strings.Join(known, ", "))
		}
	}
	return nil
}

func setRound(s *Scene, value string) (err error) {
	if s.Round, err = strconv.Atoi(value); err != nil || s.Round < 0 {
		return fmt.Errorf("%q is not a whole number from 0", value)
	}
	return nil
}

func setCheckpoints(s *Scene, paths []string) error {
	if s.Checkpoints = paths; len(paths) > 2 {
		return errors.New("a scene has at most two runs, and a checkpoint for each")
	}
	return nil
}

// ParsePace reads auto, which is 0, max, or a number of rounds a second.
func ParsePace(value string) (int, error) {
	switch pace, err := strconv.Atoi(value); {
	case value == "auto":
		return 0, nil
	case value == "max":
		return FlatOut, nil
	case err == nil && pace >= 1:
		return pace, nil
	}
	return 0, fmt.Errorf("%q is not auto, max or a whole number from 1", value)
}

// FormatPace is the inverse of ParsePace.
func FormatPace(pace int) string {
	switch pace {
	case 0:
		return "auto"
	case FlatOut:
		return "max"
	}
	return strconv.Itoa(pace)
}
