package tui

import (
	"fmt"
	"slices"
	"strings"

	"github.com/charmbracelet/bubbles/key"
	"github.com/charmbracelet/bubbles/table"
	tea "github.com/charmbracelet/bubbletea"

	"slosh/engine"
	"slosh/keymap"
	"slosh/tui/internal/run/settings"
	"slosh/tui/internal/term/screen"
)

// editable are the settings that can be changed without leaving.
var editable = slices.DeleteFunc(settings.All(), func(k settings.Setting) bool { return k.Meaning == "" })

var changeKey = fixedKey("change", "enter")

// settingsOverlay lists the settings beside the page, above the command lines that reproduce the run.
type settingsOverlay struct {
	base
	row int
}

func newSettingsOverlay(s *uiState) panel { return &settingsOverlay{base: base{s}} }

func (o *settingsOverlay) Update(msg tea.Msg) (bool, tea.Cmd) {
	switch pressed, _ := msg.(press); {
	case key.Matches(pressed, changeKey):
		name := editable[o.row].Name
		o.askToSteer(question{
			text: name, fallback: o.frame.Setup.Settings.Shown(name), choices: editable[o.row].Choices, explain: editable[o.row].Explain,
			accept: then(func(answer string) (string, error) { return plainSetting(name, answer) }, func(value string) error { return o.viewer.Set(name, value) }),
		})
	case pressed.action == keymap.Up:
		o.row = max(o.row-1, 0)
	case pressed.action == keymap.Down:
		o.row = min(o.row+1, len(editable)-1)
	default:
		return false, nil
	}
	return true, nil
}

func (o *settingsOverlay) Hints() []hint {
	hints := []hint{o.keys.hint(2, "choose", keymap.Up, keymap.Down), {1, changeKey}, o.keys.hint(0, "close", keymap.Close)}
	if o.watching() {
		return slices.Delete(hints, 1, 2)
	}
	return hints
}

// layout sets the page and the list side by side, above the command lines. Those take the
// whole width and have no frame, so that they can be selected and copied.
func (o *settingsOverlay) layout(body screen.Rect) (page, list, commands screen.Rect) {
	body, commands = body.CutTop(max(body.H-len(o.commandLines(body.W-2)), body.H/2))
	page, list = o.cutSidebar(body)
	return page, list, commands
}

func (o *settingsOverlay) pageArea(body screen.Rect) screen.Rect {
	page, _, _ := o.layout(body)
	return page
}

func (o *settingsOverlay) View(body screen.Rect) {
	c := &o.canvas
	_, list, commands := o.layout(body)
	c.Lines(commands.Inset(1, 0), o.commandLines(body.W-2)...)

	var about []screen.Line
	if list.H >= 12 {
		about = c.Wrap(o.colors.Muted.Of(strings.Join(editable[o.row].Choices, " ")), max(list.W-4, 1))
	}
	const aboutHeight = 3
	list.H = min(list.H, len(editable)+aboutHeight+3)
	inside := o.box(list, "settings", o.colors.Muted.Of(fmt.Sprint(o.row+1, " of ", len(editable)))).Inset(1, 0)
	if about != nil {
		var below screen.Rect
		inside, below = inside.CutTop(inside.H - aboutHeight)
		_, below = below.CutTop(aboutHeight - len(about))
		c.Lines(below, about...)
	}
	rows := make([]table.Row, len(editable))
	for i, k := range editable {
		rows[i] = table.Row{k.Name, c.Plain(o.frame.Setup.Settings.Shown(k.Name))}
	}
	names, values := inside.CutLeft(12)
	t := table.New(
		table.WithColumns([]table.Column{{Title: "name", Width: names.W}, {Title: "value", Width: values.W}}),
		table.WithStyles(table.Styles{Header: c.Lipgloss(o.colors.Muted), Selected: c.Lipgloss(o.colors.Badge(o.colors.Accent))}),
		table.WithRows(rows), table.WithHeight(max(inside.H, 2)))
	t.MoveDown(o.row) // from the top each time, as a table that is resized can lose sight of its cursor
	c.Print(inside, t.View())
}

func (o *settingsOverlay) commandLines(width int) (lines []screen.Line) {
	if !o.loaded() {
		return nil
	}
	add := func(command string, heading ...screen.Span) {
		lines = append(append(lines, heading), o.wrapCommand(command, width)...)
	}
	explorer, headless := o.frame.Commands()
	add(explorer, o.colors.Muted.Of("to come back to this moment:"))
	for i, command := range headless {
		if label := o.labelOf(&o.frame.Runs[i]); label != nil {
			add(command, o.colors.Muted.Of([]string{"left", "right"}[i]+", "), label[0], o.colors.Muted.Of(", without a screen:"))
		} else {
			add(command, o.colors.Muted.Of("for its metrics, without a screen:"))
		}
	}
	return lines
}

func (o *settingsOverlay) Explain() explanation {
	var terms []term
	for _, k := range editable {
		meaning := prose(k.Meaning)
		if k.Name == "rounding" {
			rounding, _ := engine.ParseRounding(o.frame.Setup.Settings.Rounding)
			meaning += " " + prose(rounding.Meaning())
		}
		terms = append(terms, term{k.Name, meaning})
	}
	return explanation{
		"The settings",
		"Changing one replays the run with its edits up to the present round, and the old run stays on the charts in grey. " +
			"Another graph starts at round 0. {undo} takes either back. The commands below repeat the run exactly.",
		terms,
	}
}

// wrapCommand breaks a command before its flags, as a shell would take it.
func (o *settingsOverlay) wrapCommand(command string, width int) (lines []screen.Line) {
	style, line := o.colors.Good, ""
	for i, flag := range strings.Split(command, " --") {
		if i > 0 {
			flag = " --" + flag
		}
		if i > 0 && o.canvas.Width(style.Of(line+flag+` \`)) > width {
			lines, line = append(lines, o.canvas.Wrap(style.Of(line+` \`), max(width, 1))...), " "
		}
		line += flag
	}
	return append(lines, o.canvas.Wrap(style.Of(line), max(width, 1))...)
}
