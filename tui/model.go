package tui

import (
	"cmp"
	"errors"
	"time"

	tea "github.com/charmbracelet/bubbletea"

	"slosh/keymap"
	"slosh/tui/internal/preferences"
	"slosh/tui/internal/session"
	"slosh/tui/internal/term/palette"
	"slosh/tui/internal/term/screen"
	"slosh/tui/internal/term/tty"
)

// noticeTime is how long a notice stays during a run. While paused it stays until
// the next key, since nothing is written then.
const noticeTime = 6 * time.Second

// model is one person's view of a session.
type model struct {
	uiState
	pages   []page
	opened  keymap.Action // what opened the overlay
	prefs   preferences.Set
	display display
	failure error

	figureFormat string // that the user chose last

	frameAt time.Time
	wanted  session.View // what was last asked for
	styled  string       // the canvas as text, once View has been called
}

type page struct {
	panelEntry
	panel
}

func newModel(viewer *session.Viewer, prefs preferences.Set, terminal Terminal) *model {
	m := &model{prefs: prefs, display: newDisplay(terminal, prefs)}
	m.uiState = uiState{viewer: viewer, frame: &session.Frame{}, keys: bind(prefs.Keys), mouse: prefs.Mouse, size: <-terminal.Sizes}
	m.canvas.ASCII = *prefs.ASCII
	m.perform = m.performAction
	m.setTheme(prefs.Theme)
	m.createPages()
	m.figureFormat = figureFormats[0]
	m.tips.off, m.views.following = !prefs.Tips, m.watching()
	return m
}

func (m *model) createPages() {
	for _, l := range panels {
		if l.tab != "" {
			m.pages = append(m.pages, page{l, l.create(&m.uiState)})
		}
	}
	m.page, m.home = m.pages[0].panel, m.pages[0].panel
	m.views.keys = m.collectViewKeys()
}

func (m *model) setTheme(index int) {
	p := &m.prefs
	p.Theme = index % len(p.Themes)
	m.colors = palette.New(p.Themes[p.Theme], p.Depth, *p.ASCII)
}

// Init asks for the first frame.
func (m *model) Init() tea.Cmd {
	m.viewer.Ready()
	return nil
}

// View returns the screen as it was last drawn for the terminal. bubbletea calls it
// after every message, so drawing is left to flush, which waits for a busy terminal.
func (m *model) View() string {
	if m.styled == "" {
		m.styled = m.canvas.Styled()
	}
	return m.styled
}

// paint draws the whole screen on the canvas.
func (m *model) paint() {
	m.styled = ""
	m.canvas.Reset(m.size.Width, m.size.Height, m.colors.Text)
	switch {
	case !m.showsPage():
	case m.loaded():
		m.page.View(m.pageBody())
		m.drawDial()
	default:
		m.drawLoading(m.pageBody())
	}
	if body := m.body(); m.overlay != nil && !body.Empty() {
		m.overlay.View(body)
	}
	m.drawStatus()
	m.drawFooter()
}

// Update handles a message and starts whatever writing is due.
func (m *model) Update(msg tea.Msg) (next tea.Model, cmd tea.Cmd) {
	defer func() {
		if cause := recover(); cause != nil {
			m.failure, next, cmd = session.Crash(cause), m, tea.Quit
			m.canvas = screen.Canvas{} // it may be half drawn, and View is still to come
		}
	}()
	cmd = m.handle(msg)
	m.trackView(msg)
	if m.frameAt.IsZero() {
		return m, cmd // nothing is known yet, and the first frame is on its way
	}
	view := session.View{Geometry: m.frame.Geometry, Cursor: -1}
	if m.loaded() {
		m.page.Want(&view)
	}
	m.wantPixels(&view)
	if view != m.wanted {
		m.wanted = view
		m.viewer.Show(view)
	}
	return m, tea.Batch(cmd, m.flush())
}

func (m *model) handle(msg tea.Msg) (cmd tea.Cmd) {
	switch msg := msg.(type) {
	case writtenMsg:
		m.display.writing = false
		if errors.As(msg.err, new(tty.EditorError)) {
			m.noteSent(msg.err)
		} else if msg.err != nil {
			return tea.Quit // nobody is there any more
		}
		m.display.pixels.written()
		return nil
	case renderedMsg:
		return m.handleRendered(msg)
	case refillMsg:
		m.display.refillTimerSet = false
		return nil
	case suspension:
		m.display.suspend = msg
	case tea.WindowSizeMsg:
		m.size = screen.Size(msg)
		m.display.encoder.Forget() // a terminal may have cut or reflowed its lines
	case tea.KeyMsg:
		cmd = m.pressAll(msg)
	case tea.MouseMsg:
		if !m.clickTab(msg) {
			_, cmd = cmp.Or(m.prompt, m.overlay, m.page).Update(msg)
		}
	case *session.Frame:
		m.receive(msg)
		_, cmd = m.offer(msg)
	default:
		_, cmd = m.offer(msg)
	}
	m.display.dirty = true
	return cmd
}

// offer hands a message to the panels, from front to back, until one uses it.
func (m *model) offer(msg tea.Msg) (bool, tea.Cmd) {
	order := []panel{m.prompt, m.overlay, m.page}
	for _, p := range m.pages {
		if p.panel != m.page {
			order = append(order, p.panel)
		}
	}
	for _, p := range order {
		if p == nil {
			continue
		}
		if used, cmd := p.Update(msg); used {
			return true, cmd
		}
	}
	return false, nil
}

func (m *model) receive(frame *session.Frame) {
	m.frame, m.frameAt, m.awaiting = frame, time.Now(), false
	if frame.Notice.At.After(m.notice.At) {
		m.notice = frame.Notice
	}
	if frame.Running && time.Since(m.notice.At) > noticeTime {
		m.notice.Text = ""
	}
	m.updateTips()
}
