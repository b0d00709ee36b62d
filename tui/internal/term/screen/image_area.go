package screen

import "slices"

// ImageArea is an area of a canvas that an image may take the place of.
type ImageArea struct {
	Area  Rect
	Lines []Polyline
}

// Polyline is a line for an image to show, which the cells can only approximate.
type Polyline struct {
	Path   []Point
	Width  float64 // in columns
	Color  Color
	Dashed bool
}

// Point is a place in an image area, in columns and half rows from its corner.
type Point struct{ X, Y float64 }

// Equal reports whether two lines look the same.
func (t Polyline) Equal(u Polyline) bool {
	return t.Width == u.Width && t.Color == u.Color && t.Dashed == u.Dashed && slices.Equal(t.Path, u.Path)
}

// MarkImageArea says that an image may take the place of what an area holds now.
// Whatever is drawn there later stays in front of the image.
func (c *Canvas) MarkImageArea(area Rect) {
	c.imageAreas = append(c.imageAreas, ImageArea{Area: area})
	for x, y := range area.Cells() {
		if c.Bounds().Contains(x, y) {
			c.showsImage[y*c.width+x] = true
		}
	}
}

// AddPolyline adds a line to the last image area. Its cells are to be drawn with [Canvas.SetUnderImage].
func (c *Canvas) AddPolyline(t Polyline) {
	if n := len(c.imageAreas); n > 0 {
		c.imageAreas[n-1].Lines = append(c.imageAreas[n-1].Lines, t)
	}
}

// SetUnderImage is [Canvas.Set] for a cell that an image may still cover.
func (c *Canvas) SetUnderImage(x, y int, cell Cell) {
	showsImage := c.ShowsImage(x, y)
	if c.Set(x, y, cell); showsImage {
		c.showsImage[y*c.width+x] = true
	}
}

// ImageAreas returns the areas that were marked, in order.
func (c *Canvas) ImageAreas() []ImageArea { return c.imageAreas }

// ShowsImage reports whether a cell is in an image area, with nothing drawn on it.
func (c *Canvas) ShowsImage(x, y int) bool {
	return c.Bounds().Contains(x, y) && c.showsImage[y*c.width+x]
}

// CopyFrom makes the canvas show the same as another.
func (c *Canvas) CopyFrom(other *Canvas) {
	c.ASCII, c.width, c.height, c.blank = other.ASCII, other.width, other.height, other.blank
	c.cells, c.showsImage, c.imageAreas = append(c.cells[:0], other.cells...), append(c.showsImage[:0], other.showsImage...), slices.Clone(other.imageAreas)
}

// Skip tells the encoder that an image shows in a cell, which it then leaves alone.
// A canvas with skipped cells is only good for encoding.
func (c *Canvas) Skip(x, y int) { c.Set(x, y, Cell{Rune: skipped}) }
