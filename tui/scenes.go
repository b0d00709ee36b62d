package tui

import (
	"slices"
	"sync"

	"github.com/charmbracelet/bubbles/key"
	tea "github.com/charmbracelet/bubbletea"

	"slosh/keymap"
	"slosh/tui/internal/run/scenes"
	"slosh/tui/internal/session"
	"slosh/tui/internal/term/screen"
)

var openKey = fixedKey("open", "enter", "ctrl+j")

// listedScene is a scene, ready to be opened.
type listedScene struct {
	scenes.Scene
	target session.Scene
}

var allScenes = sync.OnceValue(func() (all []listedScene) {
	for _, s := range scenes.All() {
		setup := session.Setup{Settings: s.Settings()}
		if s.Impact {
			setup.Tracked = session.Track("impact")
		}
		if variant, err := session.ParseVariant(s.Compare); err == nil { // not every scene has one
			setup.Compare = variant
		}
		all = append(all, listedScene{s, session.Scene{Name: s.Name, Setup: setup, Edits: s.Script(), Round: s.Round, Paused: s.Pace == 0, Pace: s.Pace}})
	}
	return all
})

// presentScene returns the index of the scene that the session is set up as, however it came to be, or -1.
func (s *uiState) presentScene() int {
	setup, edits := s.frame.Setup, s.frame.Edits
	setup.Settings = setup.Settings.Result()
	return slices.IndexFunc(allScenes(), func(sc listedScene) bool {
		return sc.target.Setup == setup && slices.Equal(sc.target.Edits, edits) && s.frame.Resuming == ""
	})
}

// scenesOverlay lists the scenes, above a description of the chosen one.
type scenesOverlay struct {
	base
	chosen int
}

func newScenesOverlay(s *uiState) panel { return &scenesOverlay{base{s}, max(s.presentScene(), 0)} }

func (o *scenesOverlay) choose(index int) { o.chosen = max(min(index, len(allScenes())-1), 0) }

func (o *scenesOverlay) Update(msg tea.Msg) (bool, tea.Cmd) {
	switch msg := msg.(type) {
	case tea.MouseMsg:
		o.followMouse(msg)
	case press:
		return o.act(msg), nil
	}
	return false, nil
}

func (o *scenesOverlay) act(pressed press) bool {
	switch direction, moves := directions[pressed.action]; {
	case key.Matches(pressed, openKey):
		o.open()
	case !moves:
		return false
	case direction.dy != 0:
		o.choose(o.chosen + direction.dy)
	default: // to the other group, at the same height
		groups := sceneGroups()
		row, to := o.chosen, groups[max(direction.dx, 0)]
		if row >= groups[1].first {
			row -= groups[1].first
		}
		o.choose(to.first + min(row, to.count-1))
	}
	return true
}

func (o *scenesOverlay) open() {
	if o.noteSent(o.viewer.Open(allScenes()[o.chosen].target)); o.awaiting {
		o.overlay, o.page = nil, o.home
	}
}

func (o *scenesOverlay) followMouse(msg tea.MouseMsg) {
	_, rows, _ := o.layout()
	clicked := slices.IndexFunc(rows, func(r sceneRow) bool { return r.scene >= 0 && r.area.Contains(msg.X, msg.Y) })
	switch {
	case msg.Button == tea.MouseButtonWheelUp:
		o.choose(o.chosen - 1)
	case msg.Button == tea.MouseButtonWheelDown:
		o.choose(o.chosen + 1)
	case msg.Button != tea.MouseButtonLeft || msg.Action != tea.MouseActionPress || clicked < 0:
	case rows[clicked].scene == o.chosen:
		o.open()
	default:
		o.choose(rows[clicked].scene)
	}
}

func (o *scenesOverlay) Hints() []hint {
	hints := []hint{o.keys.hint(2, "choose", keymap.Up, keymap.Down), {1, openKey}, o.keys.hint(0, "close", keymap.Close)}
	if o.watching() {
		return slices.Delete(hints, 1, 2)
	}
	return hints
}

// sceneGroup is a stretch of the scenes under a heading.
type sceneGroup struct {
	heading      string
	first, count int
}

func sceneGroups() [2]sceneGroup {
	papers := slices.IndexFunc(allScenes(), func(s listedScene) bool { return s.Source == "" })
	return [...]sceneGroup{{"From the paper", 0, papers}, {"More to see", papers, len(allScenes()) - papers}}
}

// sceneRow is a scene in the list, or for -1 a heading.
type sceneRow struct {
	scene   int
	heading string
	area    screen.Rect
}

// layout sets the groups side by side if they fit, and otherwise scrolls through one list.
func (o *scenesOverlay) layout() (frame screen.Rect, rows []sceneRow, about screen.Rect) {
	const columnWidth, aboutHeight = 33, 5
	body, groups := o.body(), sceneGroups()
	longest, columns := max(groups[0].count, groups[1].count)+1, 2
	if body.W < 2*columnWidth+4 || body.H < longest+aboutHeight+2 {
		longest, columns = len(allScenes())+len(groups), 1
	}
	frame = body.Center(100, longest+aboutHeight+3)
	list := frame.Inset(1, 1)
	list, about = list.CutTop(min(longest, max(list.H-aboutHeight, list.H/2, 1)))
	y := 0
	for i, group := range groups {
		column := list
		if columns > 1 {
			column, y = list.Tile(i, columns, 1), 0
		}
		for index := group.first - 1; index < group.first+group.count; index, y = index+1, y+1 {
			row := sceneRow{index, "", screen.Rect{X: column.X, Y: column.Y + y, W: column.W, H: 1}}
			if index < group.first {
				row.scene, row.heading = -1, group.heading
			}
			rows = append(rows, row)
		}
	}
	chosen := rows[slices.IndexFunc(rows, func(r sceneRow) bool { return r.scene == o.chosen })].area.Y - list.Y
	scrolled := max(min(chosen-list.H/2, longest-list.H), 0)
	for i := range rows {
		rows[i].area.Y -= scrolled
	}
	return frame, slices.DeleteFunc(rows, func(r sceneRow) bool { return !list.Contains(r.area.X, r.area.Y) }), about.Inset(1, 0)
}

func (o *scenesOverlay) View(screen.Rect) {
	c, colors, all := &o.canvas, o.colors, allScenes()
	frame, rows, about := o.layout()
	o.box(frame, "scenes", colors.Muted.Of(count(o.chosen+1)+" of "+count(len(all))))
	for _, row := range rows {
		text := colors.Accent.Strong().Of(" " + row.heading)
		switch {
		case row.scene == o.chosen:
			text = colors.Badge(colors.Accent).Of(" " + all[row.scene].Title + " ")
		case row.scene >= 0:
			text = colors.Text.Of(" " + all[row.scene].Title)
		}
		c.Clip(row.area.X, row.area.Y, row.area.W, text)
	}
	chosen := all[o.chosen]
	lines := o.paragraph(prose(chosen.Watch), colors.Series[0], about.W)
	facts := chosen.target.Setup.Settings.Graph
	if chosen.Source != "" {
		facts += ", " + chosen.Source
	}
	lines = append(lines, screen.Line{colors.Muted.Of(facts)}, screen.Line{colors.Good.Of("slosh --scene " + chosen.Name)})
	if len(lines) < about.H {
		_, about = about.CutTop(1)
	}
	c.Lines(about, lines...)
}

func (o *scenesOverlay) Explain() explanation {
	return explanation{
		"The scenes",
		"Each is a whole run, with a sentence on what to watch. Opening one replaces the present run, for everyone who is attached. {undo} brings that back.",
		[]term{
			{"From the paper", "The experiments of Akbari, Berenbrink, Elsässer and Kaaser, at their size: most have a million nodes. slosh paper reruns them with verdicts."},
			{"More to see", "Smaller runs, each of which makes one point."},
		},
	}
}
