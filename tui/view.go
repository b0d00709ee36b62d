package tui

import (
	"errors"
	"fmt"
	"maps"
	"slices"
	"strconv"
	"strings"
	"time"
	"unicode/utf8"

	tea "github.com/charmbracelet/bubbletea"

	"slosh/keymap"
	"slosh/tui/internal/run/scenes"
	"slosh/tui/internal/session"
	"slosh/tui/internal/text"
)

// viewKey is a part of what a screen shows, under a name. Scenes, the kept place, figures
// and viewers who follow another all go through these. Names and values never change
// once released, as files hold them.
type viewKey struct {
	name string
	// The value "" stands for the default. Set is also called before there is a run, to check a value.
	get func() string
	set func(value string) error
}

// viewOwner is a page with state that is worth keeping.
type viewOwner interface{ viewKeys() []viewKey }

// viewTracker is what a screen knows of the views that come and go.
type viewTracker struct {
	keys      []viewKey
	shared    scenes.View    // with the session; nil before the first
	scene     *scenes.Choice // whose view has been applied
	following bool           // whoever steers
	followed  *scenes.View
}

// collectViewKeys returns the keys of the screen and of all its pages.
func (m *model) collectViewKeys() []viewKey {
	var names []string
	for _, p := range m.pages {
		names = append(names, string(p.action))
	}
	shown := func() int { return slices.IndexFunc(m.pages, func(p page) bool { return p.panel == m.page }) }
	keys := []viewKey{
		choiceKey("page", names, shown, func(i int) { m.page = m.pages[i].panel }),
		flagKey("log-rounds", &m.logRounds),
	}
	for _, p := range m.pages {
		if owner, ok := p.panel.(viewOwner); ok {
			keys = append(keys, owner.viewKeys()...)
		}
	}
	return keys
}

// CheckView refuses a name or value that the table [view] of a scene cannot have.
func CheckView(name, value string) error {
	m := &model{uiState: uiState{frame: &session.Frame{}}}
	m.createPages()
	var known []string
	for _, k := range m.views.keys {
		if known = append(known, k.name); k.name != name {
			continue
		} else if err := k.set(value); err != nil {
			return fmt.Errorf("%s: %w", name, err)
		}
		return nil
	}
	return text.UnknownKey(name, known)
}

// view returns what the screen shows, without what is at its default.
func (s *uiState) view() scenes.View {
	view := scenes.View{}
	for _, k := range s.views.keys {
		if value := k.get(); value != "" {
			view[k.name] = value
		}
	}
	return view
}

// setView shows a view, as far as the present run allows.
func (s *uiState) setView(view scenes.View) (err error) {
	for _, k := range s.views.keys {
		if k.get() == view[k.name] {
			continue
		} else if cause := k.set(view[k.name]); cause != nil {
			_ = k.set("") // the default is always possible
			err = fmt.Errorf("the scene's %s is left out: %w", k.name, cause)
		}
	}
	return err
}

// trackView follows each message. It takes the view of a new scene or of whoever steers,
// and tells the session of any change.
func (m *model) trackView(msg tea.Msg) {
	if !m.loaded() {
		return
	}
	t, moved := &m.views, false
	switch msg.(type) {
	case tea.KeyMsg, tea.MouseMsg:
		moved = t.shared != nil && !maps.Equal(m.view(), t.shared)
	case *session.Frame:
	default:
		return
	}
	if moved && t.following {
		m.toggleFollowing()
	}
	if opened := m.frame.Scene; opened != t.scene {
		if t.scene = opened; opened != nil {
			if err := m.setView(opened.View); err != nil {
				m.notice = session.Notice{Text: err.Error(), Failed: true, At: time.Now()}
			}
		}
	}
	if lead := m.frame.Lead; t.following && lead != nil && lead != t.followed {
		_ = m.setView(*lead) // it may be of the graph before, and is then about to change
		t.followed = lead
	}
	if view := m.view(); t.shared == nil || !maps.Equal(view, t.shared) {
		t.shared = view
		m.viewer.Share(view, moved)
	}
}

func (s *uiState) toggleFollowing() {
	t := &s.views
	if !t.following && s.frame.Viewers < 2 && !s.watching() {
		s.noteSent(errors.New("there is nobody to follow: others can attach to slosh serve"))
		return
	}
	t.following, t.followed = !t.following, nil
	message := "your view follows whoever steers"
	if !t.following {
		message = "your view is your own"
		if key := s.keys.name(keymap.FollowView); key != "" {
			message += "; " + key + " follows whoever steers"
		}
	}
	s.notice = session.Notice{Text: message, At: time.Now()}
}

// choiceKey is for one of some names, the default first.
func choiceKey(name string, names []string, get func() int, set func(int)) viewKey {
	return viewKey{name, func() string {
		if i := get(); i > 0 {
			return names[i]
		}
		return ""
	}, func(value string) error {
		i := slices.Index(names, strings.ToLower(value))
		if i < 0 && value != "" {
			return fmt.Errorf("%q is not one of %s", value, strings.Join(names, ", "))
		}
		set(max(i, 0))
		return nil
	}}
}

// flagKey is for a truth value that is false by default.
func flagKey(name string, flag *bool) viewKey {
	return choiceKey(name, []string{"false", "true"}, func() int {
		return slices.Index([]bool{false, true}, *flag)
	}, func(i int) { *flag = i == 1 })
}

// countKey is for a whole number from 0 to most, which is unset by default.
func countKey(name string, number *int, unset, most int) viewKey {
	return viewKey{name, func() string {
		if *number == unset {
			return ""
		}
		return strconv.Itoa(*number)
	}, func(value string) error {
		n, err := strconv.Atoi(value)
		if value == "" {
			n = unset
		} else if err != nil || n < 0 || n > most {
			return fmt.Errorf("%q is not a whole number from 0 to %d", value, most)
		}
		*number = n
		return nil
	}}
}

// nodeKey is for a node, by its name, or -1 for none.
func (s *uiState) nodeKey(name string, node *int) viewKey {
	return viewKey{name, func() string {
		if *node < 0 || !s.loaded() || *node >= s.frame.Geometry.Graph.Nodes() {
			return ""
		} else if called := s.frame.Geometry.Graph.Name(*node); utf8.ValidString(called) {
			return called
		}
		return "" // no scene could hold it
	}, func(value string) error {
		if *node = -1; value == "" || !s.loaded() {
			return nil
		}
		found, exists := s.frame.Geometry.Graph.Lookup(value)
		if !exists {
			return fmt.Errorf("the graph has no node %q", value)
		}
		*node = found
		return nil
	}}
}
