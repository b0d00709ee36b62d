package tui

import (
	"cmp"
	"errors"
	"fmt"
	"image"
	"math"
	"strings"

	"slosh/tui/internal/draw/chart"
	"slosh/tui/internal/draw/figure"
	"slosh/tui/internal/draw/heatmap"
	"slosh/tui/internal/draw/picture"
	"slosh/tui/internal/session"
	"slosh/tui/internal/term/screen"
)

// figurePixels is about the height of a map in a figure, which has room for a pixel for each node of the paper's torus.
const figurePixels = 1250

func (p *mapPage) slide(f *figureMaker) (slide figure.Slide, err error) {
	terminal := f.size
	if p.showsProfile() {
		return p.profileSlide(f), nil
	}
	if terminal != figureTerminal { // it decides what a zoomed map has in view
		f.flags = append(f.flags, "--figure-terminal", fmt.Sprintf("%dx%d", terminal.Width, terminal.Height))
	}
	if slide.Maps, err = p.figureMaps(f, p.smallestEqual(f, terminal)); err != nil {
		return slide, err
	}
	slide.Title = p.figureTitle()
	slide.Description = p.shown().Meaning() + "; " + picture.Describe(p.frame.Legend.Scale) + " around " + p.layer.Neutral()
	slide.Scale = figure.ColorBar{Legend: p.frame.Legend, Colors: p.colors}
	for _, note := range p.markNotes(math.MaxInt32) {
		if len(note) > 1 {
			note[0].Text = strings.Replace(note[0].Text, "!", "○", 1) // an image has a ring round a node in debt
			slide.Scale.Keys = append(slide.Scale.Keys, figure.MapKey{Mark: note[0], Meaning: strings.TrimSpace(note[1].Text)})
		} else if len(note) > 0 {
			slide.Scale.Keys = append(slide.Scale.Keys, figure.MapKey{Meaning: note[0].Text})
		}
	}
	if p.cursor >= 0 && p.layer != session.FlowLayer {
		key := func(tokens float64, meaning string) figure.MapKey {
			return figure.MapKey{Mark: p.colors.Badge(heatmap.FlowStyle(p.colors, tokens)).Of("→"), Meaning: meaning + " in the next round"}
		}
		node := p.frame.Geometry.Noun() + " " + p.frame.Geometry.Caption(p.cursor)
		slide.Scale.Keys = append(slide.Scale.Keys, key(1, "tokens that leave "+node), key(-1, "tokens that come to it"))
	}
	if !p.shown().Layout.RowMajor && p.shown().Layout.Cols > 0 || p.form() == session.RingsForm {
		slide.Scale.Keys = append(slide.Scale.Keys, figure.MapKey{Meaning: p.shown().Meaning()})
	}
	if p.cursor >= 0 {
		slide.Text = p.inspectorText(f, 58, 18)
	} else if !p.compared() && p.primary().Metrics.Round > p.primary().History.First() {
		slide.Charts = []figure.Chart{f.chart(mainMetrics[0], chart.Axis{High: math.Inf(1)}, false)}
	}
	return slide, nil
}

func (p *mapPage) inspectorText(f *figureMaker, columns, rows int) figure.Cells {
	cells := f.onPaper(screen.Rect{W: columns, H: rows}, func(area screen.Rect) { p.drawInspector(area, p.primary()) })
	cells.Area = cells.Area.Inset(2, 0)
	return cells
}

func (p *mapPage) figureTitle() string {
	subject := cmp.Or(p.layerName(), p.layer.String())
	if !p.compared() && p.layer == session.LoadLayer {
		subject = p.lowerHeadline(p.primary())
	}
	return titleOf(p.primary().Metrics.Round, subject)
}

func (p *mapPage) lowerHeadline(run *session.Run) string {
	headline := p.headline(run)[0]
	return strings.ToLower(headline[:1]) + headline[1:]
}

// lookAtMaps draws the maps for a screen of some size, and returns the pixels that their cells are to have.
func (p *mapPage) lookAtMaps(f *figureMaker, size screen.Size) (cell image.Point) {
	f.look(size, func(view *session.View) {
		side := min(figurePixels/max(min(view.Columns, 2*view.Rows), 1), 3*figurePixels/max(view.Columns, 2*view.Rows, 1)) + 1
		cell = image.Pt(side, 2*side)
		view.Cell = cell
	})
	for i, area := range p.layout().maps {
		if run := &p.frame.Runs[i]; run.Map != nil {
			run.Map.Draw(&p.canvas, area, p.colors, p.frame.Legend.Scale, p.cursor, p.flows(run)...)
		}
	}
	return cell
}

// smallestEqual returns the smallest screen that shows a whole map with as many letters
// and lines as the terminal does. They are then as large as they can be.
func (p *mapPage) smallestEqual(f *figureMaker, terminal screen.Size) screen.Size {
	marks := func(size screen.Size) (letters, lines int) {
		if p.lookAtMaps(f, size); p.frame.Camera.Zoom > 0 {
			return 0, 0
		}
		for _, shown := range p.canvas.ImageAreas() {
			lines += len(shown.Lines)
			for x, y := range shown.Area.Cells() {
				if r := p.canvas.At(x, y).Rune; !p.canvas.ShowsImage(x, y) && r > ' ' && (r < '─' || r > '▟') {
					letters++
				}
			}
		}
		return letters, lines
	}
	letters, lines := marks(terminal)
	for _, size := range []screen.Size{{Width: 80, Height: 24}, {Width: 96, Height: 29}, {Width: 110, Height: 35}, figureTerminal} {
		if letters == 0 || size.Height >= terminal.Height {
			break
		} else if a, b := marks(size); a >= letters && b >= lines {
			return size
		}
	}
	return terminal
}

func (p *mapPage) figureMaps(f *figureMaker, size screen.Size) (maps []figure.Map, _ error) {
	cell := p.lookAtMaps(f, size)
	if len(p.canvas.ImageAreas()) < len(p.frame.Runs) {
		return nil, errors.New("the terminal is too small for a map")
	} else if p.primary().Snapshot == nil {
		return nil, errors.New("there is too little memory for a copy of the loads")
	}
	painter, err := picture.NewTerminalPainter(p.primary().Map.Tiling, cell, p.colors)
	if err != nil {
		return nil, err
	}
	var crop image.Rectangle
	for i, shown := range p.canvas.ImageAreas() {
		run := &p.frame.Runs[i]
		m := figure.Map{Image: painter.Draw(run.Snapshot, p.frame.Legend.Scale, p.cursor), Lines: shown.Lines, Cells: f.cells(shown.Area), Remark: p.blankLayer(run)}
		if m.Title = run.Label; p.compared() && p.layer == session.LoadLayer {
			m.Title += ": " + p.lowerHeadline(run)
		}
		if run.Map.Diagram != nil {
			m.Discs = painter.DiscRadius() / float64(cell.X)
		}
		crop, maps = crop.Union(picture.Covered(m.Image)), append(maps, m)
		for x, y := range shown.Area.Cells() {
			if corner := image.Pt((x-shown.Area.X)*cell.X, (y-shown.Area.Y)*cell.Y); !p.canvas.ShowsImage(x, y) && p.shown().Layout.Cols == 0 {
				crop = crop.Union(image.Rectangle{corner, corner.Add(cell)})
			}
		}
	}
	if p.shown().Layout.Cols == 0 { // the outermost discs and labels need some room
		crop = crop.Inset(-cell.Y)
	}
	for i := range maps {
		if maps[i].Crop = crop.Intersect(maps[i].Image.Rect); maps[i].Crop.Empty() {
			maps[i].Crop = maps[i].Image.Rect
		}
	}
	return maps, nil
}

// profileSlide draws each run's row of nodes as bars.
func (p *mapPage) profileSlide(f *figureMaker) figure.Slide {
	const mostBars, mostValues, mostArrows = 1000, 24, 50
	f.look(figureTerminal, func(view *session.View) { view.Columns = mostBars + 8 })
	legend, slide := p.frame.Legend, figure.Slide{Title: p.figureTitle()}
	quantity := p.layerName()
	if p.layer == session.FlowLayer { // its bars are the loads
		quantity = session.LoadLayer.String()
	}
	for _, run := range p.frame.Runs {
		bars, length := run.Profile.Bars()
		c := figure.Chart{
			Title: run.Label, X: figure.Axis{Label: "node", Wrap: length}, Y: figure.Axis{Label: quantity, Reach: []float64{legend.Heights.Low, 1.08 * legend.Heights.High}},
		}
		if !p.frame.Geometry.IsLine() {
			c.X.Label = fmt.Sprint("column in row ", run.Profile.Index)
		}
		level, sides := figure.Series{Style: figure.Dashed, Color: figure.Black}, sideSeries()
		for i, bar := range bars {
			gap, middle := 0.0, (bar.From+bar.To)/2
			if len(bars) <= mostArrows {
				gap = 0.08
			}
			side := &sides[1+cmp.Compare(bar.Shade, 0)]
			side.Points = append(side.Points, figure.Point{X: bar.From + gap, Y: bar.Height}, figure.Point{X: bar.To - gap, Y: bar.Height})
			if legend.Level != "" {
				level.Points = append(level.Points, figure.Point{X: bar.From, Y: bar.Height - bar.Shade}, figure.Point{X: bar.To, Y: bar.Height - bar.Shade})
			}
			if len(bars) <= mostValues {
				c.Notes = append(c.Notes, figure.Note{X: middle, Y: max(bar.Height, 0), Text: chart.Number(bar.Height, 4), Color: figure.Black})
			}
			if bar.Node == p.cursor {
				c.Marks = []figure.Mark{{X: middle, Label: "node " + p.frame.Geometry.Caption(bar.Node)}}
			}
			if size := math.Sqrt(math.Abs(bar.Flow) / legend.LargestFlow()); bar.Flow != 0 && i%(len(bars)/mostArrows+1) == 0 && (size > 0.1 || len(bars) <= mostValues) {
				c.Notes = append(c.Notes, flowNote(bar, size, len(bars) <= mostValues, legend.Heights.High))
			}
		}
		c.Series = append([]figure.Series{level}, sides[:]...)
		slide.Charts = append(slide.Charts, c)
	}
	keys := sideSeries()
	keys[0].Name, keys[1].Name, keys[2].Name = legend.Below, legend.Middle, legend.Above
	if slide.Legend = keys[:]; legend.Level != "" {
		keys[1].Style, keys[1].Color = figure.Dashed, figure.Black
	}
	if p.compared() {
		slide.Charts[0].X.Label = ""
	} else if p.cursor >= 0 {
		slide.Text = p.inspectorText(f, 46, 23)
	}
	if p.layer == session.FlowLayer {
		slide.Legend = append(slide.Legend, figure.Series{Name: "tokens that moved downhill", Color: figure.Black, Style: figure.Dots},
			figure.Series{Name: "uphill, to a fuller node", Color: figure.Green, Style: figure.Dots})
	}
	return slide
}

// flowNote is the arrow on the edge to the right of a bar.
func flowNote(bar heatmap.ProfileBar, size float64, numbered bool, top float64) figure.Note {
	note, tokens := figure.Note{X: bar.To, Y: 1.08 * top, Text: "→", Color: figure.Black, Size: 0.6 + size}, ""
	if numbered {
		tokens, note.Size = chart.Number(math.Abs(bar.Flow), 3), 1.15
	}
	if note.Text = tokens + note.Text; bar.Flow < 0 {
		note.Text = "←" + tokens
	}
	if bar.Uphill {
		note.Color = figure.Green
	}
	return note
}

// sideSeries returns the bars below, at and above the neutral value.
func sideSeries() [3]figure.Series {
	return [...]figure.Series{{Style: figure.Bars, Color: figure.Blue}, {Style: figure.Bars, Color: figure.Grey}, {Style: figure.Bars, Color: figure.Red}}
}
