package tui

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"image/color"
	"maps"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"slosh/themes"
	"slosh/tui/internal/draw/chart"
	"slosh/tui/internal/draw/figure"
	"slosh/tui/internal/preferences"
	"slosh/tui/internal/run/scenes"
	"slosh/tui/internal/run/settings"
	"slosh/tui/internal/run/timeline"
	"slosh/tui/internal/session"
	"slosh/tui/internal/term/palette"
	"slosh/tui/internal/term/screen"
	"slosh/tui/internal/text"
)

// figureTerminal is the screen that a figure is of, unless another is asked for.
var figureTerminal = screen.Size{Width: 120, Height: 40}

var figureFormats = []string{"png", "svg", "pdf"}

// slideMaker is a page that makes its own figure. Any other page has its text typeset.
type slideMaker interface {
	slide(f *figureMaker) (figure.Slide, error)
}

// slowPage is a page whose content may still be on its way.
type slowPage interface{ unfinished() bool }

// figureMaker is a screen of its own, which no terminal shows. A figure thus depends
// only on what its command holds: the run, the view, the theme and a map's terminal.
type figureMaker struct {
	*model
	named   scenes.View
	capture func(session.View) *session.Frame
	flags   []string // that the command needs besides
	// unrepeatable is set if the figure has curves that a new run does not leave.
	unrepeatable bool
}

func newFigureMaker(viewer *session.Viewer, prefs preferences.Set, size screen.Size, view scenes.View) *figureMaker {
	m := &model{prefs: prefs, uiState: uiState{viewer: viewer, frame: &session.Frame{}, keys: bind(prefs.Keys), size: size}}
	m.prefs.Depth, m.prefs.ASCII, m.tips.off = palette.TrueColor, new(false), true
	m.setTheme(prefs.Theme)
	m.createPages()
	return &figureMaker{model: m, named: view}
}

// take shows a frame, and returns what the page wants of the next.
func (f *figureMaker) take(frame *session.Frame) (session.View, error) {
	first, view := !f.loaded(), session.View{Geometry: frame.Geometry, Cursor: -1}
	var err error
	f.frame = frame
	if f.offer(frame); first {
		err = f.setView(f.named)
	}
	f.page.Want(&view)
	return view, err
}

// look gets the page its frame for a screen of some size. Adjust may ask for more.
func (f *figureMaker) look(size screen.Size, adjust func(*session.View)) {
	f.size = size
	for range 2 { // a page may know what it wants only from a frame
		view, _ := f.take(f.frame) // the view has been set
		if adjust != nil {
			adjust(&view)
		}
		_, _ = f.take(f.capture(view))
	}
	f.canvas.Reset(size.Width, size.Height, f.colors.Text)
}

// save writes the figure of the present round.
func (f *figureMaker) save(capture func(session.View) *session.Frame, path string) error {
	f.capture = capture
	theme := f.colors.Theme.Name
	if _, err := f.take(capture(session.View{Cursor: -1})); err != nil {
		return err
	}
	var slide figure.Slide
	var err error
	if page, ok := f.page.(slideMaker); ok {
		slide, err = page.slide(f)
	} else {
		slide = f.textSlide()
	}
	if err != nil {
		return err
	}
	slide.Subtitle = f.subtitle()
	return figure.SaveSlide(path, slide, f.provenance(theme, path))
}

// provenance returns the command that makes the figure again.
func (f *figureMaker) provenance(theme, path string) string {
	command, _ := f.frame.Commands()
	var flags []string
	for _, name := range slices.Sorted(maps.Keys(f.named)) {
		flags = append(flags, "--view", name+"="+f.named[name])
	}
	for _, word := range slices.Concat(flags, f.flags, []string{"--theme", theme, "--figure", filepath.Base(path)}) {
		command += " " + text.Terminal(text.Shell(word))
	}
	command += fmt.Sprintf("  # seed %s, slosh %s", f.frame.Setup.Settings.Seed, settings.Version())
	if f.unrepeatable {
		command += "; its curves will differ, as it begins at round 0 and has no earlier trials or abandoned futures"
	}
	return command
}

// subtitle says which run the figure is of.
func (f *figureMaker) subtitle() string {
	run, model, g := f.primary(), f.frame.Setup.Settings.Result(), f.frame.Geometry
	parts := []string{cmp.Or(g.Graph.String(), model.Graph)}
	if g.Mesh == nil { // whose name has the number of its parts
		parts = append(parts, text.Counted(g.Graph.Nodes(), g.Noun()))
	}
	if !f.anyRun(func(other session.Run) bool { return other.Scheme != run.Scheme }) {
		parts = append(parts, strings.ToUpper(run.Scheme.String()))
	}
	if run.Scheme.SecondOrder() && !f.anyRun(func(other session.Run) bool { return other.Scheme.SecondOrder() && other.Beta != run.Beta }) { // as is so for NaN
		parts = append(parts, "β = "+chart.Number(run.Beta, 5))
	}
	for _, k := range editable {
		if value := model.Get(k.Name); value != k.Default && !slices.Contains([]string{"graph", "scheme", "beta", f.frame.Setup.Compare.Key}, k.Name) {
			parts = append(parts, k.Name+" "+value)
		}
	}
	if shown := f.frame.Shown; shown != nil && shown.IsSlice() {
		parts = append(parts, shown.Meaning())
	}
	if edits := timeline.UpTo(f.frame.Edits, run.Metrics.Round); len(edits) > 0 {
		parts = append(parts, text.Counted(len(edits), "edit"))
	}
	return strings.Join(parts, ", ")
}

func titleOf(round int, subject string) string { return "Round " + count(round) + ": " + subject }

// textSlide typesets the page as a screen of a slide's shape has it, and takes the title from its frame.
func (f *figureMaker) textSlide() figure.Slide {
	f.look(screen.Size{Width: 110, Height: 27}, nil)
	cells := f.onPaper(f.pageBody(), f.page.View)
	title := f.pages[slices.IndexFunc(f.pages, func(p page) bool { return p.panel == f.page })].tab
	for y := cells.Area.Y; y < cells.Area.Y+cells.Area.H; y++ {
		if _, heading, framed := strings.Cut(strings.Split(cells.Canvas.String(), "\n")[y], "╭ "); framed {
			title, _, _ = strings.Cut(heading, " ─")
			cells.Canvas.Clear(screen.Rect{X: 2, Y: y, W: len([]rune(title)), H: 1})
			break
		}
	}
	cells.Area = cells.Area.Inset(2, 0)
	return figure.Slide{Title: titleOf(f.primary().Metrics.Round, title), Text: cells}
}

// onPaper returns what draw puts into an area, in colours that suit a white page.
func (f *figureMaker) onPaper(area screen.Rect, draw func(screen.Rect)) figure.Cells {
	theme, _ := themes.Get("light") // which is built in
	theme.Background = color.RGBA{0xff, 0xff, 0xff, 0xff}
	defer func(own *palette.Palette) { f.colors = own }(f.colors)
	f.colors = palette.New(theme, palette.TrueColor, false)
	f.canvas.Reset(max(f.size.Width, area.W), max(f.size.Height, area.H), f.colors.Text)
	draw(area)
	return f.cells(area)
}

func (f *figureMaker) cells(area screen.Rect) figure.Cells {
	cells := figure.Cells{Canvas: new(screen.Canvas), Area: area, Ground: f.colors.Text.Bg, Frame: f.colors.Border.Fg}
	cells.Canvas.CopyFrom(&f.canvas)
	return cells
}

// saveFigure saves the present page under a name or, if that is only an extension, under the round's.
func (m *model) saveFigure(name string) error {
	return m.viewer.SaveFigure(name, newFigureMaker(m.viewer, m.prefs, m.size, m.view()).save)
}

func (m *model) askToSaveFigure() {
	m.askToSteer(question{
		text: "save the figure as", note: "png, svg or pdf, which later figures keep; or a file's name", fallback: m.figureFormat, choices: figureFormats,
		accept: func(name string) error {
			if format := strings.ToLower(strings.TrimPrefix(name, ".")); slices.Contains(figureFormats, format) {
				m.figureFormat = format
				return m.saveFigure("." + format)
			} else if err := figure.CheckName(name); err != nil {
				return err
			} else if _, err := os.Lstat(name); err == nil {
				return errors.New(name + " exists; choose another name")
			}
			return m.saveFigure(name)
		},
	})
}

// SaveFigure waits until a paused session has got to a round, and writes the figure that the
// explorer would save there, in its scene's view. A terminal of no size is the usual one.
func SaveFigure(ctx context.Context, run *session.Session, round int, prefs preferences.Set, terminal screen.Size, path string) error {
	viewer := run.Attach(session.Owner)
	defer viewer.Detach()
	terminal = cmp.Or(terminal, figureTerminal)
	var waiter *figureMaker
	for saved := (chan error)(nil); ; {
		viewer.Ready()
		select {
		case err := <-saved:
			return err
		case <-run.Done():
			return ctx.Err() // otherwise closing the session says why
		case frame := <-viewer.Frames():
			if saved != nil || frame.Geometry == nil || frame.Preview || frame.Task != nil {
				continue
			}
			if frame.Runs[frame.Primary].Metrics.Round < round {
				return errors.New(cmp.Or(frame.Notice.Text, "the run did not get to its round"))
			}
			if waiter == nil {
				waiter = newFigureMaker(viewer, prefs, terminal, nil)
				if frame.Scene != nil {
					waiter.named = frame.Scene.View
				}
			}
			view, err := waiter.take(frame)
			if err != nil {
				return err
			}
			if viewer.Show(view); waiter.waits() {
				continue
			}
			done := make(chan error, 1)
			saved = done
			if err := viewer.SaveFigureAs(path, func(capture func(session.View) *session.Frame, path string) error {
				err := newFigureMaker(viewer, prefs, terminal, waiter.named).save(capture, path)
				done <- err
				return err
			}); err != nil {
				return err
			}
		}
	}
}

func (f *figureMaker) waits() bool {
	page, ok := f.page.(slowPage)
	return ok && page.unfinished()
}

func (p *spectrumPage) unfinished() bool { return p.frame.Spectrum == nil }
func (p *nodesPage) unfinished() bool    { return p.frame.Table == nil }
func (p *boundsPage) unfinished() bool {
	run := p.primary()
	return !run.NetworkEdited && run.NoLambda == nil && p.frame.Divergence == 0
}
