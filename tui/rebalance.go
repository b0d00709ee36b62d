package tui

import (
	"context"
	"errors"
	"fmt"
	"slices"

	tea "github.com/charmbracelet/bubbletea"

	"slosh/keymap"
	"slosh/tui/internal/draw/heatmap"
	"slosh/tui/internal/run/mesh"
	"slosh/tui/internal/session"
	"slosh/tui/internal/term/screen"
)

// rebalancing is the search for a new partition of a mesh. It goes on, and is kept,
// while its overlay is closed.
type rebalancing struct {
	before *heatmap.Geometry
	speeds []float64
	cancel context.CancelFunc

	done chan struct{} // the rest may be read once this is closed
	*mesh.Rebalanced
	after *heatmap.Geometry
	solid bool
	err   error
}

// rebalancedMsg only wakes the model.
type rebalancedMsg struct{}

func (r *rebalancing) run(ctx context.Context) (msg tea.Msg) {
	defer close(r.done)
	defer func() {
		if cause := recover(); cause != nil {
			r.err, msg = session.Crash(cause), rebalancedMsg{}
		}
	}()
	if r.Rebalanced, r.err = r.before.Mesh.Rebalance(ctx, r.speeds, mesh.DefaultGoal()); r.err == nil {
		r.after, r.err = heatmap.NewGeometry(ctx, nil, r.To)
		r.solid = r.before.IsSolid()
	}
	return rebalancedMsg{}
}

func (r *rebalancing) finished() bool {
	select {
	case <-r.done:
		return true
	default:
		return false
	}
}

// rebalanceOverlay shows a mesh before and after rebalancing. It changes nothing in the run.
type rebalanceOverlay struct {
	base
	slice  session.Slice
	chosen bool // the slice has been, by the user or for the mesh
	drawn  rebalanceView
	maps   [2]*heatmap.Map
	values []*heatmap.Snapshot
}

// rebalanceView is all that the overlay's maps depend on.
type rebalanceView struct {
	job           *rebalancing
	slice         session.Slice
	camera        heatmap.Camera
	columns, rows int
}

func newRebalanceOverlay(s *uiState) panel {
	return &rebalanceOverlay{base: base{s}, slice: s.slice, chosen: s.slice != session.WholeMesh}
}

// refusal says why there is nothing to rebalance, if that is so.
func (o *rebalanceOverlay) refusal() error {
	switch {
	case o.watching():
		return errors.New("only those who steer can rebalance the mesh")
	case !o.loaded():
		return errors.New("the mesh is still being read")
	case o.frame.Geometry.Mesh == nil:
		return errors.New("there is no mesh to rebalance: start with --graph MESH --partition FILE")
	}
	return nil
}

// start begins a search, unless there is one for this mesh and these speeds.
func (o *rebalanceOverlay) start() tea.Cmd {
	if o.refusal() != nil {
		return nil
	}
	geometry, speeds := o.frame.Geometry, o.primary().Config.Speeds
	if last := o.rebalancing; last != nil && last.before == geometry && slices.Equal(last.speeds, speeds) {
		return nil
	} else if last != nil {
		last.cancel()
	}
	ctx, cancel := context.WithCancel(context.Background())
	job := &rebalancing{before: geometry, speeds: speeds, cancel: cancel, done: make(chan struct{})}
	o.rebalancing = job
	return func() tea.Msg { return job.run(ctx) }
}

// result returns the finished search, or nil.
func (o *rebalanceOverlay) result() *rebalancing {
	job := o.rebalancing
	if o.refusal() != nil || job == nil || !job.finished() || job.err != nil {
		return nil
	}
	if !o.chosen && job.solid {
		o.slice, o.chosen = middleSlice, true
	}
	return job
}

func (o *rebalanceOverlay) Update(msg tea.Msg) (bool, tea.Cmd) {
	if _, isFrame := msg.(*session.Frame); isFrame {
		if cmd := o.start(); cmd != nil { // the mesh has changed, or has only now come
			o.home.Update(msg)
			return true, cmd
		}
	}
	pressed, _ := msg.(press)
	job := o.result()
	switch {
	case job == nil:
		return false, nil
	case pressed.action == keymap.SavePicture:
		o.noteSent(o.viewer.SaveRebalancedPicture(job.Rebalanced, o.slice.Fraction(job.before), o.colors.Theme))
	case pressed.action == keymap.SaveCheckpoint:
		o.noteSent(o.viewer.SavePartition(job.Rebalanced))
	default:
		moved := o.moveSlice(&o.slice, pressed.action)
		o.chosen = o.chosen || moved
		return moved, nil
	}
	return true, nil
}

func (o *rebalanceOverlay) Hints() []hint {
	hints := []hint{o.keys.hint(0, "close", keymap.Close)}
	if job := o.result(); job != nil {
		hints = append([]hint{o.keys.hint(2, "save partition", keymap.SaveCheckpoint), o.keys.hint(3, "save picture", keymap.SavePicture)}, hints...)
		hints = append(o.sliceHints(1), hints...)
	}
	return hints
}

func (o *rebalanceOverlay) View(body screen.Rect) {
	job := o.result()
	if job == nil {
		message := o.colors.Accent.Of("moving vertices…")
		if err := o.refusal(); err != nil {
			message = o.colors.Muted.Of(err.Error())
		} else if last := o.rebalancing; last != nil && last.finished() {
			message = o.colors.Alert.Of(last.err.Error())
		}
		o.drawCentered(o.box(body, "rebalancing"), message)
		return
	}
	figures := job.Figures()
	pictures, strip := body.CutTop(body.H - min(len(figures)+2, body.H/3))
	left, right := pictures.CutLeft(pictures.W / 2)
	right.W = left.W
	imbalance := func(style screen.Style, value string) []screen.Span {
		return []screen.Span{o.colors.Muted.Of("imbalance "), style.Of(value)}
	}
	verdict := o.colors.Alert
	if job.Balanced || job.Optimal {
		verdict = o.colors.Good
	}
	areas := [2]screen.Rect{o.box(left, "before", imbalance(o.colors.Text, figures[0].Before)...), o.box(right, "after", imbalance(verdict, figures[0].After)...)}
	if areas[0].Empty() {
		return
	}
	o.pool(rebalanceView{job, o.slice, o.frame.Camera, areas[0].W, areas[0].H})
	o.maps[0].Draw(&o.canvas, areas[0], o.colors, o.scale(), -1)
	o.maps[1].DrawMoved(&o.canvas, areas[1], o.colors, o.scale(), o.maps[0].Tiling)
	o.drawFootnote(left, o.colors.Muted, o.maps[0].Projection.Geometry.Meaning())
	o.drawFigures(strip, job, figures)
}

func (o *rebalanceOverlay) scale() heatmap.Scale {
	return heatmap.Scale{Limit: o.drawn.job.LargestExcess()}
}

// pool makes the maps, unless they are at hand.
func (o *rebalanceOverlay) pool(view rebalanceView) {
	if view == o.drawn {
		return
	}
	o.drawn, o.values = view, nil
	for i, geometry := range []*heatmap.Geometry{view.job.before, view.job.after} {
		if at := view.slice.Fraction(geometry); at != nil {
			geometry = geometry.Slice(*at)
		}
		excess := view.job.Excess(geometry.Mesh)
		source := heatmap.Source{Shade: excess, Label: excess, Deepest: true}
		o.maps[i] = new(heatmap.Pooler).Pool(geometry.Projection(view.camera, view.columns, view.rows).Tiling(nil), source)
		o.values = append(o.values, source.Snapshot(geometry.Graph.Nodes(), nil))
	}
}

// drawFigures sets the figures beside the legend and, where there is room, the outcome.
func (o *rebalanceOverlay) drawFigures(strip screen.Rect, job *rebalancing, figures []mesh.Figure) {
	const tableWidth, leastLegend = 40, 24
	table, rest := strip.CutLeft(tableWidth)
	if rest.W < leastLegend {
		table, rest = strip, screen.Rect{}
	}
	inside := o.box(table, "figures", o.colors.Muted.Of("before"), o.colors.Border.Of("────"), o.colors.Muted.Of("after")).Inset(1, 0)
	for i, f := range figures[:min(len(figures), max(inside.H, 0))] {
		row := screen.Rect{X: inside.X, Y: inside.Y + i, W: inside.W, H: 1}
		o.canvas.Lines(row, screen.Line{o.colors.Muted.Of(f.Name)})
		o.canvas.TextRight(row, o.colors.Text.Of(f.Before), o.colors.Text.Strong().Of(fmt.Sprintf(" %8s", f.After)))
	}
	if rest.Empty() {
		return
	}
	bar, notes := o.box(rest, "weight − share").Inset(1, 0).CutTop(heatmap.LegendHeight - 1)
	bar.W = min(bar.W, 61)
	heatmap.Legend{Scale: o.scale()}.Draw(&o.canvas, bar, o.colors)
	lines := []screen.Line{{heatmap.MovedMark(o.colors), o.colors.Muted.Of(" moved to another part")}}
	if !o.maps[1].ShowsMoved(o.maps[0].Tiling) {
		lines = []screen.Line{{o.colors.Muted.Of("parts overlap: a slice shows what moved")}}
	}
	for _, line := range job.Outcome() {
		if wrapped := o.canvas.Wrap(o.colors.Text.Of(line), max(notes.W, 1)); len(lines)+len(wrapped) <= notes.H {
			lines = append(lines, wrapped...)
		}
	}
	o.canvas.Lines(notes, lines...)
}

// images returns the two maps as they were last drawn, for real pixels.
func (o *rebalanceOverlay) images() *imageSpec {
	if job := o.result(); job == nil || o.drawn.job != job {
		return nil
	}
	return &imageSpec{tiling: o.maps[1].Tiling, earlier: o.maps[0].Tiling, values: o.values, scale: o.scale(), part: -1}
}

func (o *rebalanceOverlay) Explain() explanation {
	return explanation{
		"Rebalancing the mesh",
		"Diffusion only says how much weight should pass between the parts. This page moves the vertices themselves, as slosh plan --partition-out does, " +
			"until no part is more than 3% over its share. It starts from the partition's file, shows what the map has in view, and leaves the run as it is. " +
			"{save_checkpoint} saves the new partition, and {save_picture} the picture.",
		[]term{
			{"before, after", "The old and the new partition. Each part has its name and its weight − share, which also sets its shade. The vertices that moved to another part are marked."},
			{"figures", "They compare the two. The weight moved is that of the vertices that changed their part."},
			{"imbalance, lightest part", "The greatest and the least ratio of a part's weight to its share."},
			{"cut", "The edges between parts, across which processors must communicate."},
			{"empty parts, islands", "The parts without a vertex, and the pieces of parts beyond one for each."},
			{"most neighbours", "The most parts that one part borders on."},
			o.explainSlice(),
		},
	}
}
