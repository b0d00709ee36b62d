package tui

import (
	"cmp"
	"slices"
	"strings"

	"github.com/charmbracelet/bubbles/key"
	tea "github.com/charmbracelet/bubbletea"
	"github.com/charmbracelet/lipgloss"

	"slosh/tui/internal/term/screen"
)

var (
	choicesKey = fixedKey("choices", "tab")
	acceptKey  = fixedKey("accept", "enter", "ctrl+j")
	cancelKey  = fixedKey("cancel", "esc")
)

// prompt is a question on the bottom line. It takes all keys.
type prompt struct {
	base
	question
	input   textField
	problem string
	tab     key.Binding // as it is hinted at, if it does anything
}

func newPrompt(s *uiState, q question) *prompt {
	p := &prompt{base: base{s}, question: q, input: newTextField(s.canvas.Plain(q.fallback))}
	if len(q.choices) > 0 {
		p.tab = choicesKey
	}
	return p
}

func (p *prompt) Update(msg tea.Msg) (bool, tea.Cmd) {
	pressed, ok := msg.(press)
	if !ok {
		return false, nil
	}
	p.problem = ""
	typed := p.input.Value()
	switch answer := cmp.Or(strings.TrimSpace(typed), p.fallback); {
	case key.Matches(pressed, cancelKey), key.Matches(pressed, acceptKey) && answer == "":
		p.prompt = nil
	case key.Matches(pressed, acceptKey):
		asking := p.prompt
		if err := p.accept(answer); err != nil {
			p.problem = err.Error()
		} else if p.prompt == asking { // or else it has led to another question
			p.prompt = nil
		}
	case key.Matches(pressed, choicesKey):
		if choices := append(slices.Clip(p.choices), p.fallback); typed == "" || slices.Contains(choices, typed) {
			p.input.SetValue(choices[(slices.Index(choices, typed)+1)%len(choices)])
			p.input.CursorEnd()
		}
	default:
		p.input.press(pressed)
	}
	return true, nil
}

func (p *prompt) Hints() []hint { return []hint{{2, p.tab}, {1, acceptKey}, {1, cancelKey}} }

func (p *prompt) View(line screen.Rect) {
	c, colors, input := &p.canvas, p.colors, &p.input
	note := p.note
	if p.explain != nil {
		note = p.explain(cmp.Or(input.Value(), p.fallback))
	}
	if p.problem != "" {
		p.drawMessage(line.Y-1, colors.Alert.Of(p.problem))
	} else if note != "" && line.Y > 4 {
		p.drawMessage(line.Y-1, colors.Muted.Of(note))
	}
	_, line = line.CutLeft(c.Text(1, line.Y, line.W, append(c.Shorten(line.W*2/3-2, colors.Accent.Strong().Of(p.text)), colors.Muted.Of(": "))...))
	input.draw(p.uiState, line)
	_, spare := line.CutLeft(c.Width(colors.Text.Of(cmp.Or(input.Value(), p.fallback))) + 1)
	hints := p.hintLine(spare.W-2, p.Hints())
	_, spare = spare.CutLeft(spare.W - lipgloss.Width(hints) - 1)
	c.Print(spare, hints)
}
