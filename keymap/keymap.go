package keymap

import (
	"errors"
	"fmt"
	"maps"
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"
)

// Interrupt is the key that always quits and cannot be bound.
const Interrupt = "ctrl+c"

// Binding ties keys to an action.
type Binding struct {
	Action Action
	Help   string
	Keys   []string // a character or a name such as "space" or "ctrl+x"; hints show the first

	onlyIfFree bool // its default keys give way to the user's
}

// Group is a titled part of the help screen.
type Group struct {
	Title    string
	Bindings []Binding
}

// Map is a set of bindings in which no key does two things.
type Map struct {
	groups  []Group
	actions map[string]Action
}

func bind(action Action, help string, keys ...string) Binding {
	return Binding{Action: action, Help: help, Keys: keys}
}

// bindIfFree binds an action that older configurations cannot know of. They may have
// put its keys to another use, and keep them.
func bindIfFree(action Action, help string, keys ...string) Binding {
	return Binding{Action: action, Help: help, Keys: keys, onlyIfFree: true}
}

// Default returns the standard bindings.
func Default() Map {
	m, _ := New(nil) // a test shows that the defaults have no conflict
	return m
}

// New returns the standard bindings with the keys of some actions replaced. An
// empty list unbinds an action. The error names every unknown action, unknown
// key and key that would do two things.
func New(overrides map[Action][]string) (Map, error) {
	m := Map{groups: defaults(), actions: map[string]Action{}}
	unused := maps.Clone(overrides)
	chosen := slices.Concat(slices.Collect(maps.Values(overrides))...)
	var problems []string
	for _, group := range m.groups {
		for i := range group.Bindings {
			binding := &group.Bindings[i]
			if keys, ok := overrides[binding.Action]; ok {
				binding.Keys = append([]string(nil), keys...) // nil if empty, as for an action without a default key
				delete(unused, binding.Action)
			} else if binding.onlyIfFree {
				binding.Keys = slices.DeleteFunc(binding.Keys, func(key string) bool { return slices.Contains(chosen, key) })
			}
			for _, key := range binding.Keys {
				if err := m.claim(key, binding.Action); err != nil {
					problems = append(problems, err.Error())
				}
			}
		}
	}
	for _, action := range slices.Sorted(maps.Keys(unused)) {
		problems = append(problems, fmt.Sprintf("unknown action %q", action))
	}
	if len(problems) > 0 {
		return Map{}, errors.New(strings.Join(problems, "; "))
	}
	return m, nil
}

func (m Map) claim(key string, action Action) error {
	switch other, taken := m.actions[key]; {
	case key == Interrupt:
		return fmt.Errorf("%s cannot have %q, which always quits", action, key)
	case !isKey(key):
		return fmt.Errorf("unknown key %q for %s: write a character or a name such as space, left, f5 or ctrl+x", key, action)
	case taken && other != action:
		return fmt.Errorf("key %q is bound to both %s and %s", key, other, action)
	}
	m.actions[key] = action
	return nil
}

// Action returns what a key does.
func (m Map) Action(key string) (Action, bool) {
	if key == Interrupt {
		return Quit, true
	}
	action, ok := m.actions[key]
	return action, ok
}

// Key returns the first key of an action, or "" if it has none.
func (m Map) Key(action Action) string {
	for _, group := range m.groups {
		for _, binding := range group.Bindings {
			if binding.Action == action && len(binding.Keys) > 0 {
				return binding.Keys[0]
			}
		}
	}
	return ""
}

// Groups returns all bindings in the order of the help screen. Do not change them.
func (m Map) Groups() []Group { return m.groups }

// isKey reports whether a terminal can send the key under this name.
func isKey(key string) bool {
	key = strings.TrimPrefix(key, "alt+")
	if r, size := utf8.DecodeRuneInString(key); size == len(key) {
		return r != utf8.RuneError && r != ' ' && unicode.IsPrint(r)
	}
	if letter, ok := strings.CutPrefix(key, "ctrl+"); ok && len(letter) == 1 {
		// ctrl+i and ctrl+m are the same bytes as tab and enter.
		return letter >= "a" && letter <= "z" && letter != "i" && letter != "m"
	}
	for n := 1; n <= 20; n++ {
		if key == fmt.Sprint("f", n) {
			return true
		}
	}
	motion := strings.TrimPrefix(strings.TrimPrefix(key, "ctrl+"), "shift+")
	return slices.Contains([]string{"left", "right", "up", "down", "home", "end"}, motion) ||
		slices.Contains([]string{"space", "enter", "tab", "shift+tab", "esc", "backspace", "delete", "insert", "pgup", "pgdown"}, key)
}
