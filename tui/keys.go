package tui

import (
	"cmp"
	"slices"
	"time"

	tea "github.com/charmbracelet/bubbletea"

	"slosh/keymap"
	"slosh/tui/internal/session"
)

// stride is the number of rounds that the skip and rewind keys move.
const stride = 100

// commands are the actions that go straight to the session, which all viewers share.
var commands = map[keymap.Action]func(*session.Viewer) error{
	keymap.Pause:          (*session.Viewer).TogglePause,
	keymap.Restart:        (*session.Viewer).Restart,
	keymap.Switch:         (*session.Viewer).SwitchScheme,
	keymap.Compare:        (*session.Viewer).NextComparison,
	keymap.Undo:           (*session.Viewer).Undo,
	keymap.Redo:           (*session.Viewer).Redo,
	keymap.SaveMetrics:    (*session.Viewer).SaveMetrics,
	keymap.SaveCheckpoint: (*session.Viewer).SaveCheckpoint,
	keymap.DialDown:       func(v *session.Viewer) error { return v.TurnDial(false) },
	keymap.DialUp:         func(v *session.Viewer) error { return v.TurnDial(true) },
	keymap.NextScene:      func(v *session.Viewer) error { return v.NextScene(1) },
	keymap.PreviousScene:  func(v *session.Viewer) error { return v.NextScene(-1) },
	keymap.Step:           func(v *session.Viewer) error { return v.Step(1) },
	keymap.Back:           func(v *session.Viewer) error { return v.Step(-1) },
	keymap.Skip:           func(v *session.Viewer) error { return v.Step(stride) },
	keymap.Rewind:         func(v *session.Viewer) error { return v.Step(-stride) },
	keymap.Faster:         func(v *session.Viewer) error { return v.ChangePace(1) },
	keymap.Slower:         func(v *session.Viewer) error { return v.ChangePace(-1) },
	keymap.TrackImpact:    func(v *session.Viewer) error { return v.ToggleTracking("impact") },
	keymap.TrackDeviation: func(v *session.Viewer) error { return v.ToggleTracking("deviation") },
	keymap.TrackTraffic:   func(v *session.Viewer) error { return v.ToggleTracking("traffic") },
}

// pressAll handles a message, which holds several keys if they were typed quickly.
func (m *model) pressAll(msg tea.KeyMsg) (cmd tea.Cmd) {
	switch {
	case msg.Paste && m.prompt != nil:
		_, cmd = m.prompt.Update(press{KeyMsg: msg})
	case msg.Paste: // pasted text must not act as keys
	case msg.Type == tea.KeyRunes && !msg.Alt:
		var cmds []tea.Cmd
		for _, r := range msg.Runes {
			cmds = append(cmds, m.press(tea.KeyMsg{Type: tea.KeyRunes, Runes: []rune{r}}))
		}
		cmd = tea.Batch(cmds...)
	default:
		cmd = m.press(msg)
	}
	return cmd
}

func (m *model) press(msg tea.KeyMsg) tea.Cmd {
	pressed := m.keys.match(msg)
	if msg.Alt && pressed.action == "" { // escape and a key that follows it closely arrive as one
		msg.Alt = false
		return tea.Batch(m.press(tea.KeyMsg{Type: tea.KeyEsc}), m.press(msg))
	}
	if pressed.String() == keymap.Interrupt {
		return tea.Quit
	}
	m.notice.Text = ""
	m.dismissTip(pressed.action)
	if front := cmp.Or(m.prompt, m.overlay); front != nil {
		if used, cmd := front.Update(pressed); used || pressed.action == "" {
			return cmd
		}
		if pressed.action == keymap.Help { // it explains the overlay, and returns to it
			m.overlay = newHelpOverlay(&m.uiState)
			return nil
		}
		if pressed.action == keymap.Close || pressed.action == m.opened {
			m.overlay = nil
			return nil
		}
		// Any other action closes an overlay, except a new theme, and steering beside a side panel.
		if _, beside := m.overlay.(sidePanel); pressed.action != keymap.Theme && (!beside || commands[pressed.action] == nil) {
			m.overlay = nil
		}
	}
	return m.dispatch(pressed)
}

func (m *model) performAction(action keymap.Action) tea.Cmd { return m.dispatch(press{action: action}) }

// dispatch gives a press to the first panel that uses it, or else handles it here.
func (m *model) dispatch(pressed press) tea.Cmd {
	if used, cmd := m.offer(pressed); used {
		return cmd
	}
	return m.act(pressed.action)
}

// act handles the actions that belong to no panel.
func (m *model) act(action keymap.Action) tea.Cmd {
	switch action {
	case "": // the key is not bound
	case keymap.Quit:
		return tea.Quit
	case keymap.NextPage:
		shown := slices.IndexFunc(m.pages, func(p page) bool { return p.panel == m.page })
		m.page = m.pages[(shown+1)%len(m.pages)].panel
	case keymap.LogAxis:
		m.logRounds = !m.logRounds
	case keymap.Theme:
		m.setTheme(m.prefs.Theme + 1)
		m.notice = session.Notice{Text: "theme: " + m.colors.Theme.Name, At: time.Now()}
	case keymap.SavePicture:
		m.noteSent(m.saveFigure("." + m.figureFormat))
	case keymap.SaveFigureAs:
		m.askToSaveFigure()
	case keymap.FollowView:
		m.toggleFollowing()
	case keymap.Tips:
		m.toggleTips()
	case keymap.Redraw:
		m.display.encoder.Forget()
	case keymap.Suspend:
		m.display.suspend = m.display.terminal.Suspend
	case keymap.EditRule:
		m.editRule()
	case keymap.Close:
		if !m.busy() && m.page != m.home {
			m.page = m.home
		} else if !m.watching() {
			m.noteSent(m.viewer.Cancel())
		}
	default:
		if command, ok := commands[action]; ok {
			m.noteSent(command(m.viewer))
		}
		m.ask(action)
		m.open(action)
		if opened, ok := m.overlay.(starter); ok {
			return opened.start()
		}
	}
	return nil
}

// open shows the panel that an action leads to, if there is one.
func (m *model) open(action keymap.Action) {
	for _, p := range m.pages {
		if p.action == action {
			m.page = p.panel
			return
		}
	}
	for _, l := range panels {
		if l.action == action {
			m.overlay, m.opened = l.create(&m.uiState), action
		}
	}
}
