package tui

import (
	"slices"
	"strings"

	"github.com/charmbracelet/bubbles/key"
	tea "github.com/charmbracelet/bubbletea"

	"slosh/keymap"
	"slosh/tui/internal/term/screen"
)

// commandsWidth has room for an action's description and its key.
const commandsWidth = 36

var (
	chooseKey = key.NewBinding(key.WithKeys("up", "down"), key.WithHelp("↑/↓", "choose"))
	runKey    = fixedKey("run", "enter", "ctrl+j")
)

// commandRow is an action in the list of commands or, without one, the title of a group.
type commandRow = keymap.Binding

// commandRows lists the actions that the viewer may use, from the keymap. Without a filter they
// come in their groups. With one, the best matches come first.
func (s *uiState) commandRows(filter string) (rows []commandRow) {
	var byFit [noFit][]commandRow
	for _, group := range s.keys.keymap.Groups() {
		usable := slices.DeleteFunc(slices.Clone(group.Bindings), func(b keymap.Binding) bool { return !s.may(b.Action) })
		if len(usable) > 0 {
			rows = append(append(rows, commandRow{Help: group.Title}), usable...)
		}
		for _, b := range usable {
			if fit := commandFit(b, group.Title, filter); fit < noFit {
				byFit[fit] = append(byFit[fit], b)
			}
		}
	}
	if strings.TrimSpace(filter) == "" {
		return rows
	}
	return slices.Concat(byFit[:]...)
}

// How well a filter fits an action, from best to worst.
const (
	fitsName       = iota // it is the action's name or key
	fitsWordStarts        // each of its words begins a word of the name or description
	fitsAnywhere          // each is found in those, or in the group's title
	noFit
)

func commandFit(b keymap.Binding, group, filter string) int {
	filter = strings.TrimSpace(filter)
	name := strings.ReplaceAll(string(b.Action), "_", " ")
	if slices.Contains(b.Keys, filter) || strings.EqualFold(filter, name) {
		return fitsName
	}
	own, fit := strings.ToLower(" "+b.Help+" "+name+" "+string(b.Action)), fitsWordStarts
	for word := range strings.FieldsSeq(strings.ToLower(filter)) {
		switch {
		case strings.Contains(own, " "+word):
		case strings.Contains(own+" "+strings.ToLower(group), word):
			fit = fitsAnywhere
		default:
			return noFit
		}
	}
	return fit
}

// drawCommands lists rows from the top one on, each with its key. chosen may be -1.
func (s *uiState) drawCommands(area screen.Rect, rows []commandRow, top, chosen int) {
	c, colors := &s.canvas, s.colors
	for i := top; i < min(len(rows), top+area.H); i++ {
		line := screen.Rect{X: area.X, Y: area.Y + i - top, W: area.W, H: 1}
		help, key := colors.Text.Of(rows[i].Help), colors.Accent.Of(s.keys.name(rows[i].Action))
		if rows[i].Action == "" {
			help.Style = colors.Muted.Strong()
		} else if i == chosen {
			help.Style, key.Style = colors.Badge(colors.Accent), colors.Badge(colors.Accent)
			c.Text(line.X, line.Y, line.W, help.Style.Of(strings.Repeat(" ", line.W)))
		}
		line = line.Inset(1, 0)
		c.Clip(line.X, line.Y, line.W-c.Width(key)-1, help)
		c.TextRight(line, key)
	}
}

// commandsOverlay lists every action over the page, filters the list as the user types, and runs the chosen one.
type commandsOverlay struct {
	base
	filter      textField
	rows        []commandRow
	top, chosen int
}

func newCommandsOverlay(s *uiState) panel {
	o := &commandsOverlay{base: base{s}, filter: newTextField("type to search")}
	o.refilter()
	return o
}

func (o *commandsOverlay) refilter() {
	o.rows, o.top, o.chosen = o.commandRows(o.filter.Value()), 0, 0
	o.move(0)
}

// move goes some rows on, and past the title of a group.
func (o *commandsOverlay) move(rows int) {
	o.chosen = max(min(o.chosen+rows, len(o.rows)-1), 0)
	switch {
	case len(o.rows) == 0 || o.rows[o.chosen].Action != "":
	case rows < 0 && o.chosen > 0:
		o.chosen--
	default:
		o.chosen++
	}
}

func (o *commandsOverlay) run() tea.Cmd {
	if len(o.rows) == 0 {
		return nil
	}
	o.overlay = nil
	return o.perform(o.rows[o.chosen].Action)
}

func (o *commandsOverlay) Update(msg tea.Msg) (bool, tea.Cmd) {
	_, list := o.layout()
	switch msg := msg.(type) {
	case tea.MouseMsg:
		o.move(map[tea.MouseButton]int{tea.MouseButtonWheelUp: -1, tea.MouseButtonWheelDown: 1}[msg.Button])
		row := o.top + msg.Y - list.Y
		if msg.Button == tea.MouseButtonLeft && msg.Action == tea.MouseActionRelease && list.Contains(msg.X, msg.Y) && row < len(o.rows) && o.rows[row].Action != "" {
			o.chosen = row
			return true, o.run()
		}
	case press:
		rows, moves := map[tea.KeyType]int{tea.KeyUp: -1, tea.KeyDown: 1, tea.KeyShiftTab: -1, tea.KeyTab: 1, tea.KeyPgUp: -list.H, tea.KeyPgDown: list.H}[msg.Type]
		switch before := o.filter.Value(); {
		case moves:
			o.move(rows)
		case key.Matches(msg, runKey):
			return true, o.run()
		case key.Matches(msg, cancelKey), before == "" && (msg.action == keymap.Help || msg.action == keymap.Commands):
			o.overlay = nil
		default:
			if o.filter.press(msg); o.filter.Value() != before {
				o.refilter()
			}
		}
		return true, nil
	}
	return false, nil
}

func (o *commandsOverlay) Hints() []hint { return []hint{{2, chooseKey}, {1, runKey}, {0, cancelKey}} }

func (o *commandsOverlay) pageArea(body screen.Rect) screen.Rect { return body }

// layout covers the sidebar, or as much more as the list needs.
func (o *commandsOverlay) layout() (frame, list screen.Rect) {
	body := o.body()
	_, sidebar := o.cutSidebar(body)
	_, frame = body.CutLeft(body.W - max(sidebar.W, commandsWidth))
	_, list = frame.Inset(1, 1).CutTop(1)
	return frame, list
}

func (o *commandsOverlay) View(screen.Rect) {
	frame, list := o.layout()
	o.top = max(min(o.top, o.chosen-1), o.chosen+1-list.H, 0)
	var more screen.Line
	if o.top+list.H < len(o.rows) {
		more = screen.Line{o.colors.Muted.Of("↓ more")}
	}
	field, _ := o.box(frame, "commands", more...).Inset(1, 0).CutTop(1)
	o.canvas.Lines(field, screen.Line{o.colors.Accent.Strong().Of(": ")})
	_, field = field.CutLeft(2)
	o.filter.draw(o.uiState, field)
	if o.drawCommands(list, o.rows, o.top, o.chosen); len(o.rows) == 0 {
		o.canvas.Lines(list.Inset(1, 0), screen.Line{o.colors.Muted.Of("no command has those words")})
	}
}
