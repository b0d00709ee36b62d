package tui

import (
	"fmt"
	"math"
	"slices"
	"time"

	tea "github.com/charmbracelet/bubbletea"

	"slosh/engine"
	"slosh/keymap"
	"slosh/tui/internal/draw/heatmap"
	"slosh/tui/internal/session"
	"slosh/tui/internal/term/screen"
	"slosh/tui/internal/text"
)

// trackingDelay is how long the deviation layer must stay selected before the run is
// replayed for it, so that passing over it costs nothing.
const trackingDelay = 600 * time.Millisecond

// layerKeptMsg is sent trackingDelay after a change of layer.
type layerKeptMsg struct{ change int }

// mapPage shows the nodes, beside a headline, the legend and a chart, or the inspector.
type mapPage struct {
	base
	geometry   *heatmap.Geometry // that the camera and cursor refer to
	camera     heatmap.Camera
	follows    bool // the session moves the camera, until the user does
	askedForm  session.Form
	cursor     int             // a node, or -1
	edge       int             // the neighbour that the user has chosen, or -1
	typedAhead []keymap.Action // edge keys that wait for the cursor's frame
	edgeRows   []edgeRow       // as last drawn
	buttons    []button        // likewise
	drag       drag
	layer      session.Layer
	value      string // of the rule, that its layer shows
	changes    int    // of the layer, so far
	fixed      bool   // the shading ends at ±10
	stretched  bool   // the adaptive shading has no floor
}

func newMapPage(s *uiState) panel {
	p := &mapPage{base: base{s}, cursor: -1, edge: -1, follows: true}
	s.showNode = p.moveCursor
	return p
}

func (p *mapPage) Update(msg tea.Msg) (bool, tea.Cmd) {
	switch msg := msg.(type) {
	case *session.Frame:
		if msg.Geometry != p.geometry {
			p.geometry, p.camera, p.cursor, p.follows, p.askedForm = msg.Geometry, heatmap.Camera{}, -1, true, session.UsualForm
		}
		if p.follows && msg.View.Follow && msg.Shown != nil {
			p.camera = msg.Camera
		}
		p.replayTypedAhead()
	case tea.MouseMsg:
		if p.loaded() && !p.clickToEdit(msg) {
			p.clickEdge(msg)
			p.followMouse(msg)
		}
	case layerKeptMsg:
		if msg.change == p.changes && p.layer == session.DeviationLayer && !p.frame.Setup.Tracked.Has("deviation") {
			p.noteSent(p.viewer.StartTracking("deviation"))
		}
	case press:
		return p.act(msg.action)
	}
	return false, nil
}

func (p *mapPage) act(action keymap.Action) (bool, tea.Cmd) {
	switch {
	case action == keymap.Layer:
		p.page = p
		p.nextLayer()
		p.changes++
		msg := layerKeptMsg{p.changes}
		return true, tea.Tick(trackingDelay, func(time.Time) tea.Msg { return msg })
	case action == keymap.Shading:
		p.page, p.fixed = p, !p.fixed
	case action == keymap.Stretch:
		p.page, p.stretched, p.fixed = p, !p.stretched, false
	case !p.loaded():
		return false, nil
	case p.moveSlice(&p.slice, action) && action != keymap.Fit:
		p.page = p
	case action == keymap.Drop:
		p.askDrop()
	case action == keymap.Speed:
		p.askSpeed()
	case action == keymap.Find:
		return true, p.search(p.moveCursor)
	default:
		return p.actOnEdge(action) || p.navigate(action), nil
	}
	return true, nil
}

func (p *mapPage) Want(view *session.View) {
	*view = session.View{
		Geometry: p.geometry, Follow: p.follows, Form: p.askedForm, Slice: p.slice, Layer: p.layer, Value: p.value, Limit: p.shadingLimit(), Stretch: p.stretched, Cursor: p.cursor, Edge: p.edge,
	}
	if !p.follows {
		view.Camera = p.camera
	}
	if p.loaded() {
		area := p.layout().maps[0]
		view.Columns, view.Rows = area.W, area.H
	}
}

func (p *mapPage) Hints() []hint {
	keys := p.keys
	if p.cursor >= 0 {
		return []hint{
			keys.hint(2, "edge", keymap.NextEdge), keys.hint(3, "follow", keymap.Follow),
			p.cutHint(), keys.hint(7, "drop", keymap.Drop), keys.hint(8, "node speed", keymap.Speed), keys.hint(5, "close", keymap.Close),
		}
	}
	hints := []hint{keys.hint(2, "inspect", keymap.Inspect), keys.hint(5, "zoom", keymap.ZoomIn, keymap.ZoomOut), keys.hint(5, "scenes", keymap.Scenes)}
	if hints = slices.Insert(hints, 1, p.sliceHints(4)...); p.loaded() && p.frame.Geometry.Mesh != nil && !p.watching() {
		hints = slices.Insert(hints, 1, keys.hint(2, "rebalance", keymap.Rebalance))
	}
	if p.loaded() {
		for _, form := range session.Forms(p.frame.Geometry) {
			if form != p.form() {
				hints = slices.Insert(hints, 1, keys.hint(4, form.String(), keymap.Form))
			}
		}
	}
	return hints
}

func (p *mapPage) View(screen.Rect) {
	layout := p.layout()
	p.edgeRows, p.buttons = p.edgeRows[:0], p.buttons[:0]
	p.drawMaps(layout)
	if p.size.Height < messageRowFrom && (p.notice.Text != "" || p.presentTip() != nil || p.showsTrials()) && (!layout.below || p.cursor < 0 && !p.compared()) {
		layout.panels.H-- // which the message covers
	}
	if layout.below {
		p.drawStrip(layout.panels)
	} else if !layout.panels.Empty() {
		p.drawSidebar(layout.panels)
	}
}

// shadingLimit returns where a fixed shading ends, or 0 if the shading adapts.
func (p *mapPage) shadingLimit() float64 {
	const papers = 10 // tokens
	if p.fixed && p.layer != session.SpeedLayer {
		return papers
	}
	return 0
}

func (p *mapPage) drawMaps(layout mapLayout) {
	if p.primary().Map == nil && p.primary().Profile == nil {
		return // it is on its way
	}
	legend := p.frame.Legend
	for i, area := range layout.maps {
		run := &p.frame.Runs[i]
		if run.Profile != nil {
			run.Profile.Draw(&p.canvas, area, p.colors, legend, p.cursor, p.flows(run)...)
		} else {
			run.Map.Draw(&p.canvas, area, p.colors, legend.Scale, p.cursor, p.flows(run)...)
		}
		for y := 0; i > 0 && y < area.H; y++ {
			p.canvas.Text(area.X-mapGap, area.Y+y, mapGap, p.colors.Border.Of("│"))
		}
		if layout.headings {
			p.drawHeading(screen.Rect{X: area.X, Y: area.Y - 1, W: area.W, H: 1}, i)
		}
		if reason := p.blankLayer(run); reason != "" {
			p.drawCentered(area, p.colors.OnShade(0).Of(reason))
		}
	}
}

// blankLayer says why a layer has nothing to show, if that is so.
func (p *mapPage) blankLayer(run *session.Run) string {
	switch layer := p.frame.View.Layer; {
	case (layer == session.FlowLayer || layer == session.ChangeLayer) && run.Metrics.Round == 0:
		return "no round has been run yet"
	case layer == session.DeviationLayer && run.Config.Rounding == engine.Idealized:
		return "this is the idealized process itself"
	case layer == session.DeviationLayer && !run.Config.Deviation:
		return fmt.Sprintf("the idealized process is not tracked (%s)", p.keys.name(keymap.TrackDeviation))
	case layer == session.NegativeLayer && run.Metrics.MinTransient >= 0:
		return "no node sent more than it held"
	case layer == session.RuleLayer && !hasValue(run, p.frame.View.Value):
		return "this run has no value " + p.frame.View.Value
	case layer == session.SpeedLayer && run.Config.Speeds == nil:
		return "all speeds are equal"
	}
	return ""
}

func (p *mapPage) askDrop() {
	p.showCursor()
	node := p.cursor
	// About a hundredth of all tokens makes a splash on any graph.
	splash := math.Pow10(int(math.Log10(max(p.primary().Metrics.Total/100, 10))))
	p.askToSteer(question{
		text: "tokens to drop on " + p.frame.Geometry.Noun() + " " + p.frame.Geometry.Caption(node), fallback: text.Number(splash),
		accept: then(parseTokens, func(tokens float64) error { return p.viewer.Drop(node, tokens) }),
	})
}
