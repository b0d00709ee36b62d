package tui

import (
	"slices"
	"strings"

	"github.com/charmbracelet/bubbles/key"
	tea "github.com/charmbracelet/bubbletea"

	"slosh/keymap"
)

// press is one key, and the action that it is bound to, if any.
type press struct {
	tea.KeyMsg
	action keymap.Action
}

// String returns the key's name in the keymap.
func (p press) String() string { return strings.Replace(p.KeyMsg.String(), " ", "space", 1) }

// bindings is the user's keymap. The same key.Binding matches an action's presses,
// and shows it in the help and the hints.
type bindings struct {
	keymap   keymap.Map
	byAction map[keymap.Action]key.Binding
}

func bind(keys keymap.Map) bindings {
	b := bindings{keys, map[keymap.Action]key.Binding{}}
	for _, group := range keys.Groups() {
		for _, entry := range group.Bindings {
			if len(entry.Keys) > 0 {
				b.byAction[entry.Action] = key.NewBinding(key.WithKeys(entry.Keys...), key.WithHelp(entry.Keys[0], entry.Help))
			}
		}
	}
	return b
}

func (b bindings) match(msg tea.KeyMsg) press {
	for action, binding := range b.byAction {
		if key.Matches(press{KeyMsg: msg}, binding) {
			return press{msg, action}
		}
	}
	return press{KeyMsg: msg}
}

// actionOf returns the action that a key is bound to, or "".
func (b bindings) actionOf(key string) keymap.Action {
	action, _ := b.keymap.Action(key)
	return action
}

// isAction reports whether there is an action of this name, with or without a key.
func (b bindings) isAction(name string) bool {
	return slices.ContainsFunc(b.keymap.Groups(), func(group keymap.Group) bool {
		return slices.ContainsFunc(group.Bindings, func(entry keymap.Binding) bool { return string(entry.Action) == name })
	})
}

// name returns the key to tell the user for an action, or "" if it has none.
func (b bindings) name(action keymap.Action) string { return b.byAction[action].Help().Key }

// hint is a key with a short label, for the footer.
type hint = ranked[key.Binding]

// hint labels the key of an action, or those of two opposite ones.
func (b bindings) hint(rank int, label string, action keymap.Action, opposite ...keymap.Action) hint {
	binding, name := b.byAction[action], b.name(action)
	for _, other := range opposite {
		name += "/" + b.name(other)
	}
	binding.SetHelp(name, label)
	return hint{rank, binding}
}

// fixedKey returns a binding that users cannot change.
func fixedKey(label string, keys ...string) key.Binding {
	return key.NewBinding(key.WithKeys(keys...), key.WithHelp(keys[0], label))
}
