package tui

import (
	"slices"

	tea "github.com/charmbracelet/bubbletea"

	"slosh/keymap"
	"slosh/tui/internal/draw/chart"
	"slosh/tui/internal/session"
	"slosh/tui/internal/term/screen"
)

// deepestChartZoom leaves a few dozen of the history's buckets in view.
const deepestChartZoom = 4

// chartsPage shows one metric's chart, or as many as stay readable.
type chartsPage struct {
	base
	metric int  // or -1 for all
	zoom   int  // each step halves the rounds
	cursor int  // a round, or -1
	focus  int  // the round that a zoom closes in on while there is a cursor
	armed  bool // the mouse button went down on the cursor, and has not moved since
}

func newChartsPage(s *uiState) panel { return &chartsPage{base: base{s}, metric: -1, cursor: -1} }

func (p *chartsPage) Update(msg tea.Msg) (bool, tea.Cmd) {
	switch msg := msg.(type) {
	case *session.Frame:
		if p.cursor >= 0 && msg.Task == nil { // the run may have lost its future
			p.moveCursor(p.cursor)
		}
	case tea.MouseMsg:
		if p.loaded() {
			p.followMouse(msg)
		}
	case press:
		return p.act(msg.action), nil
	}
	return false, nil
}

func (p *chartsPage) act(action keymap.Action) bool {
	switch {
	case action == keymap.Metric:
		p.page, p.metric = p, (p.metric+2)%(len(p.metrics())+1)-1
	case p.page != p || !p.loaded():
		return false
	case action == keymap.ZoomIn:
		p.zoomBy(1)
	case action == keymap.ZoomOut:
		p.zoomBy(-1)
	case action == keymap.Fit:
		p.zoom = 0
	default:
		return p.actOnCursor(action)
	}
	return true
}

func (p *chartsPage) zoomBy(steps int) {
	p.zoom, p.focus = min(max(p.zoom+steps, 0), deepestChartZoom), p.cursor
}

func (p *chartsPage) Hints() []hint {
	keys := p.keys
	if p.cursor < 0 {
		return []hint{keys.hint(1, "cursor", keymap.Inspect), keys.hint(2, "one or all", keymap.Metric), keys.hint(3, "zoom", keymap.ZoomIn), keys.hint(4, "edits", keymap.Edits), keys.hint(5, "log rounds", keymap.LogAxis)}
	}
	hints := []hint{
		keys.hint(1, "move", keymap.Left, keymap.Right), keys.hint(2, "by one", keymap.Down, keymap.Up), keys.hint(4, "by edit", keymap.PanLeft, keymap.PanRight),
		keys.hint(2, "close", keymap.Close),
	}
	if p.watching() {
		return hints
	}
	return append([]hint{keys.hint(1, "go there", keymap.Follow)}, hints...)
}

// metrics returns all that have a history.
func (p *chartsPage) metrics() []metric {
	return slices.Concat(mainMetrics, p.trackedMetrics(false), p.trackedMetrics(true), negativeMetrics)
}

// rounds returns the axis that all the charts share.
func (p *chartsPage) rounds() chart.Axis {
	if p.cursor < 0 {
		return p.roundsAxis(p.zoom, p.primary().Metrics.Round)
	}
	return p.roundsAxis(p.zoom, p.focus)
}

// tile is a chart's place on the page.
type tile struct {
	metric
	box screen.Rect
}

func (t tile) chart() screen.Rect { return t.box.Inset(2, 1) }

// layout returns the line above the charts, which may be empty, and their places.
func (p *chartsPage) layout() (line screen.Rect, tiles []tile) {
	body := p.pageBody()
	if p.cursor >= 0 && body.H >= 4 || len(p.key()) > 0 && body.H >= 12 {
		line, body = body.CutTop(1)
	}
	shown, columns := p.metrics(), min(max(body.W/36, 1), 2)
	if p.metric >= 0 {
		shown, columns = shown[min(p.metric, len(shown)-1):][:1], 1
	}
	rows := min((len(shown)+columns-1)/columns, max(body.H/12, min(body.H/8, 2), 1))
	if tracked := len(shown) - len(mainMetrics) - len(negativeMetrics); tracked > 0 {
		// Those that were asked for take the room of the main ones, but for the first.
		shown = slices.Delete(shown, min(max(rows*columns-tracked, 1), len(mainMetrics)), len(mainMetrics))
	}
	for i, mt := range shown[:min(len(shown), rows*columns)] {
		tiles = append(tiles, tile{mt, body.Tile(i, columns, rows)})
	}
	return line.Inset(1, 0), tiles
}

func (p *chartsPage) View(screen.Rect) {
	line, tiles := p.layout()
	if p.cursor < 0 {
		p.canvas.Lines(line, p.key())
	} else {
		p.drawCursorLine(line)
	}
	for _, t := range tiles {
		if p.cursor < 0 {
			p.plotOver(p.rounds(), t.metric, false).Draw(&p.canvas, p.metricBox(t.box, t.metric).Inset(1, 0), p.colors)
		} else {
			p.drawReading(t, p.rounds(), p.cursor)
		}
	}
}

// key names the curves, where there is more than one in a chart.
func (p *chartsPage) key() (key screen.Line) {
	abandoned := false
	for i, run := range p.frame.Runs {
		stroke := "━━ "
		if i > 0 && !p.distinctRuns() {
			stroke = "- - "
		}
		if abandoned = abandoned || len(run.Abandoned) > 0; run.Label != "" {
			key = append(key, p.runStyle(i, p.colors.Text).Of(stroke+run.Label+"   "))
		}
	}
	if abandoned {
		key = append(key, p.colors.Muted.Of("── abandoned future"))
	}
	return key
}
