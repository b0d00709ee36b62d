package sweep

import (
	"errors"
	"fmt"
	"maps"
	"slices"
	"strings"

	"slosh/engine"
	"slosh/tui/internal/run/settings"
)

// isParam reports whether an axis is that of one parameter of a rule, as in param.length = [8, 16].
func isParam(key string) bool { return strings.HasPrefix(key, settings.ParamPrefix) }

// defineParams makes an axis of each key in the table param.
func (s *Sweep) defineParams(table map[string]any) error {
	for _, name := range slices.Sorted(maps.Keys(table)) {
		key := settings.ParamPrefix + name
		values, err := texts(table[name])
		if errors.Is(err, errTable) {
			err = errors.New("a parameter takes a number or a list of numbers")
		} else if err == nil {
			err = s.set(key, values)
		}
		if err != nil {
			return fmt.Errorf("%s: %w", key, err)
		}
	}
	return nil
}

// paramKeys returns the keys of those axes.
func (d definition) paramKeys() (keys []string) {
	for _, a := range d.Axes {
		if isParam(a.Key) {
			keys = append(keys, a.Key)
		}
	}
	return keys
}

// readRules checks the rules before any run, and that each parameter belongs to one of them.
func (s *Sweep) readRules() (err error) {
	s.rules = map[string]*engine.Rule{}
	model := settings.Default()
	for _, model.Rule = range s.values("rule") {
		if s.rules[model.Rule], err = model.ParseRule(s.env); err != nil {
			return err
		}
	}
	for _, a := range s.Axes {
		for _, value := range a.Values {
			if model.Param = ""; a.Key != "param" && !isParam(a.Key) || model.Set(a.Key, value) != nil {
				continue
			}
			for _, name := range slices.Sorted(maps.Keys(model.Params())) {
				if !settings.Declares(name, slices.Collect(maps.Values(s.rules))...) {
					return settings.Usage(fmt.Errorf("%s: no rule of this sweep has a parameter %q", a.Key, name))
				}
			}
		}
	}
	return nil
}
