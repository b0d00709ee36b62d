package tui

import (
	"fmt"
	"slices"

	tea "github.com/charmbracelet/bubbletea"

	"slosh/keymap"
	"slosh/tui/internal/draw/chart"
	"slosh/tui/internal/session"
	"slosh/tui/internal/term/palette"
	"slosh/tui/internal/term/screen"
)

// histogramPage counts each run's nodes by load, on common axes.
type histogramPage struct {
	base
	linear bool
}

func newHistogramPage(s *uiState) panel { return &histogramPage{base: base{s}} }

func (p *histogramPage) Update(msg tea.Msg) (bool, tea.Cmd) {
	if pressed, _ := msg.(press); pressed.action != keymap.LogAxis || p.page != p {
		return false, nil
	}
	p.linear = !p.linear
	return true, nil
}

func (p *histogramPage) Want(view *session.View) {
	view.Bins = max(chart.BarColumns(p.pageBody().Tile(0, 1, len(p.frame.Runs)).Inset(2, 1)), 1)
}

func (p *histogramPage) Hints() []hint {
	return []hint{p.keys.hint(2, "log or linear", keymap.LogAxis)}
}

func (p *histogramPage) View(body screen.Rect) {
	bars := chart.Bars{Y: chart.Axis{Log: !p.linear}}
	for _, run := range p.frame.Runs {
		h := run.Histogram
		if h == nil {
			p.box(body, "nodes by load")
			return // it is on its way
		}
		bars.X.Low, bars.X.High, bars.Whole = h.Low, h.Low+h.Width*float64(len(h.Counts)), h.Width >= 1
		bars.Y.High = max(bars.Y.High, float64(slices.Max(h.Counts)))
	}
	for i := range p.frame.Runs {
		run := &p.frame.Runs[i]
		h, area := run.Histogram, body.Tile(i, 1, len(p.frame.Runs))
		quantity, noun := "load", p.frame.Geometry.Noun()
		summary := fmt.Sprintf("lowest %s, highest %s", chart.Number(h.Min, 5), chart.Number(h.Max, 5))
		if h.Relative {
			quantity = "load − share"
		} else {
			summary += ", fair share " + chart.Number(h.Fair, 5)
		}
		title := noun + "s by " + quantity
		if run.Label != "" {
			title = run.Label + ": " + title
		}
		bars.Bars = p.bars(h, max(h.Fair-bars.X.Low, bars.X.High-h.Fair))
		bars.Draw(&p.canvas, p.box(area, title, p.colors.Muted.Of(summary)).Inset(1, 0), p.colors)
		scale := ", log scale"
		if p.linear {
			scale = ""
		}
		p.drawFootnote(area, p.colors.Muted, "↑ number of "+noun+"s"+scale+"   → "+quantity, "↑ "+noun+"s"+scale)
	}
}

// bars colours bars like the map. Without colours, those below the fair share have its dashes.
func (p *histogramPage) bars(h *session.Histogram, reach float64) (bars []chart.Bar) {
	for i, nodes := range h.Counts {
		bar, side := chart.Bar{From: h.Low + h.Width*float64(i), To: h.Low + h.Width*float64(i+1), Height: float64(nodes)}, h.Side(i)
		bar.Style = p.colors.Mark(float64(side) * max((bar.From-h.Fair)/reach, (h.Fair-bar.To)/reach, palette.Faintest))
		switch {
		case p.colors.Colored() || side > 0:
		case side == 0:
			bar.Texture = ".:"
		case p.colors.ASCII:
			bar.Texture = "_-=="
		default:
			bar.Texture = "_-=≡"
		}
		bars = append(bars, bar)
	}
	return bars
}
