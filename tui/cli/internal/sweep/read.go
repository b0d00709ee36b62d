package sweep

import (
	"cmp"
	"errors"
	"fmt"
	"maps"
	"path/filepath"
	"slices"
	"strconv"
	"strings"

	"slosh/engine"
	"slosh/tui/internal/run/output"
	"slosh/tui/internal/run/settings"
	"slosh/tui/internal/run/timeline"
	"slosh/tui/internal/text"
)

var ownKeys = []string{"rounds", "seeds", "until", "balanced", "metrics", editsKey}

// Read reads and checks a sweep file, and hashes the files that it names.
func Read(path string) (*Sweep, error) {
	keys, err := decodeFile(path)
	if err != nil {
		return nil, err
	}
	s := &Sweep{name: filepath.Base(path), env: settings.Env{Dir: filepath.Dir(path)}}
	if err := s.define(keys); err != nil {
		return nil, settings.Usage(fmt.Errorf("%s: %w", path, err))
	}
	if err := s.hashInputs(); err != nil {
		return nil, fmt.Errorf("%s: %w", path, err)
	}
	if err := s.readRules(); err != nil {
		return nil, fmt.Errorf("%s: %w", path, err)
	}
	return s, nil
}

// decodeFile returns a sweep file's keys and values.
func decodeFile(path string) (map[string]any, error) {
	content, err := text.ReadTOML(path, "sweep file")
	if err != nil {
		return nil, err
	}
	return text.DecodeTOML(path, content)
}

func (s *Sweep) define(keys map[string]any) error {
	s.Seeds = 1
	given := map[string]bool{}
	for _, written := range slices.Sorted(maps.Keys(keys)) {
		key := strings.ReplaceAll(written, "_", "-")
		if key == plotKey {
			continue // it is checked against the others, below
		}
		if table, is := keys[written].(map[string]any); is && key == "param" {
			if err := s.defineParams(table); err != nil {
				return err
			}
			continue
		}
		values, err := texts(keys[written])
		if !errors.Is(err, errTable) && !slices.Contains(ownKeys, key) && !slices.Contains(settings.Keys(), key) {
			return text.UnknownKey(written, slices.Concat(ownKeys, settings.Keys()))
		}
		if given[key] {
			return fmt.Errorf("%s is given twice", key)
		}
		given[key] = true
		if err == nil {
			err = s.set(key, values)
		}
		if err != nil {
			return fmt.Errorf("%s: %w", written, err)
		}
	}
	if err := misplacedKey(keys[plotKey]); err != nil {
		return err
	}
	switch {
	case !given["rounds"]:
		return errors.New("say how long each run is, as in rounds = 1000")
	case given["seed"] && given["seeds"]:
		return errors.New("give seeds (a count) or seed (a list), not both")
	}
	place := func(a axis) int { return map[string]int{"graph": -1, "seed": 1}[a.Key] }
	slices.SortFunc(s.Axes, func(a, b axis) int { return cmp.Or(place(a)-place(b), cmp.Compare(a.Key, b.Key)) })

	runs := float64(s.Seeds) // a float cannot overflow
	for _, a := range s.Axes {
		runs *= float64(len(a.Values))
	}
	if runs > maxRuns {
		return fmt.Errorf("the lists and seeds make %.7g runs; the limit is %d", runs, maxRuns)
	}
	for _, list := range s.values(editsKey) {
		if edits, _ := timeline.ParseEdits(list); len(edits) > 0 && edits[len(edits)-1].Round > s.Rounds {
			return fmt.Errorf("edits: %v comes after the last round, %d", edits[len(edits)-1], s.Rounds)
		}
	}
	if table, given := keys[plotKey]; given {
		if err := s.definePlot(table); err != nil {
			return fmt.Errorf("[plot] %w", err)
		}
	}
	return nil
}

func (s *Sweep) set(key string, values []string) (err error) {
	switch key {
	case "rounds":
		s.Rounds, err = count(values, 0)
	case "seeds":
		if s.Seeds, err = count(values, 1); err != nil {
			err = fmt.Errorf("%w; particular seeds go in seed = [3, 7]", err)
		}
	case "until":
		s.until, err = s.condition(values)
		s.Until = s.until.String()
	case "balanced":
		s.balanced, err = s.condition(values)
		s.Balanced = s.balanced.String()
	case "metrics":
		for _, name := range values {
			if err := output.CheckGroup(name); err != nil {
				return err
			}
			s.measure(name)
		}
	default:
		a, seen := axis{Key: key}, map[string]bool{}
		for _, value := range values {
			if value, err = normalize(key, value); err != nil {
				return err
			}
			if seen[value] {
				return fmt.Errorf("%q is listed twice", value)
			}
			a.Values, seen[value] = append(a.Values, value), true
		}
		s.Axes = append(s.Axes, a)
	}
	return err
}

// normalize checks a value of an axis, and returns its usual spelling.
func normalize(key, value string) (string, error) {
	if key == editsKey {
		edits, err := timeline.ParseEdits(value)
		return timeline.FormatEdits(edits), err
	}
	model := settings.Default()
	err := model.Set(key, value)
	return model.Get(key), err
}

// measure turns on a group of optional columns.
func (s *Sweep) measure(group string) {
	if place, known := slices.BinarySearch(s.Metrics, group); !known {
		s.Metrics = slices.Insert(s.Metrics, place, group)
	}
}

func (s *Sweep) condition(values []string) (engine.Condition, error) {
	if len(values) != 1 {
		return engine.Condition{}, errors.New("it takes one condition, not a list")
	}
	c, err := engine.ParseCondition(values[0])
	if group, optional := output.GroupOf(c.Column()); optional {
		s.measure(group)
	}
	return c, err
}

func count(values []string, least int) (int, error) {
	n, err := strconv.Atoi(strings.Join(values, ", "))
	if err != nil || n < least {
		return 0, fmt.Errorf("%s is not one whole number from %d", strings.Join(values, ", "), least)
	}
	return n, nil
}

var errTable = errors.New("a sweep file has no [sections] or tables but [param] and [plot], only lines of key = value")

// texts returns a value, or each value of a list, as a flag would take it.
func texts(value any) ([]string, error) {
	words, err := text.TOMLTexts(value)
	if errors.Is(err, text.ErrTOMLTable) {
		return nil, errTable
	} else if err == nil && len(words) == 0 {
		return nil, errors.New("the list is empty")
	}
	return words, err
}
