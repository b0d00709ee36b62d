package settings

import (
	"errors"
	"fmt"

	"slosh/engine"
)

// Idle returns a flag that would silently do nothing in a run without edits, and
// why; or "" and nil. Measuring the impact gives α a meaning under any scheme.
func (s Settings) Idle(impact bool) (key string, why error) {
	for _, k := range table {
		if k.idle == nil || s.Get(k.Name) == k.Default {
			continue
		}
		if why := k.idle(s, impact); why != nil {
			return k.Name, fmt.Errorf("--%s %s %w", k.Name, s.Get(k.Name), why)
		}
	}
	return "", nil
}

// WithoutIdle returns the settings with all Idle flags at their defaults.
func (s Settings) WithoutIdle(impact bool) Settings {
	for key, why := s.Idle(impact); why != nil; key, why = s.Idle(impact) {
		_ = s.Set(key, Default().Get(key)) // a default is allowed
	}
	return s
}

// schemes returns the scheme that a run starts with, and the one that it may end with.
func (s Settings) schemes() (first, last engine.Scheme) {
	first, _ = engine.ParseScheme(s.Scheme)
	if s.Switch == "never" {
		return first, first
	}
	last, _ = engine.ParseScheme(s.SwitchTo)
	return first, last
}

func idleBeta(s Settings, _ bool) error {
	switch scheme, _ := s.schemes(); {
	case !scheme.Diffuses():
		return fmt.Errorf("has no meaning with --scheme %v, which remembers no flow", scheme)
	case !scheme.SecondOrder() && s.Beta != "1":
		return fmt.Errorf("has no meaning with --scheme %v, which is β = 1", scheme)
	}
	return nil
}

// idleMemory spares FOS, where the memory chooses the arithmetic.
func idleMemory(s Settings, _ bool) error {
	if first, last := s.schemes(); !first.Diffuses() && !last.Diffuses() {
		return fmt.Errorf("has no meaning with --scheme %v, which remembers no flow", first)
	}
	return nil
}

func idleAlpha(s Settings, impact bool) error {
	rule, _ := engine.ParseSwitch(s.Switch)
	if first, last := s.schemes(); first.Pairs() && last.Pairs() && s.Rule == NoRule && !impact && rule.Trigger != engine.AtImpact {
		return fmt.Errorf("has no meaning with --scheme %v, whose pairs even out fully", first)
	}
	return nil
}

func idleSwitchTo(s Settings, _ bool) error {
	if s.Switch == "never" {
		return errors.New("needs --switch to say when")
	}
	return nil
}
