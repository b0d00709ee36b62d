package picture

import (
	"image"

	"codeberg.org/go-fonts/liberation/liberationsansregular"
	"golang.org/x/image/font"
	"golang.org/x/image/font/opentype"
	"golang.org/x/image/math/fixed"
)

const narrowestFrame = 360

// captionBar is the caption under a video's picture: the round, and the colour scale,
// which adaptive shading changes with every frame.
type captionBar struct {
	canvas  *image.Paletted
	letters *image.Alpha // the caption's part of the canvas
	face    font.Face
}

// newCaptionBar sizes its letters by the width of one of the picture's panels.
func newCaptionBar(picture *image.Paletted, panels int) (*captionBar, error) {
	// H.264 takes only even sides.
	even := func(n int) int { return n + n%2 }
	width := even(max(picture.Rect.Dx(), narrowestFrame))
	height := max(22, width/panels/28)
	typeface, err := opentype.Parse(liberationsansregular.TTF)
	if err != nil {
		return nil, err
	}
	face, err := opentype.NewFace(typeface, &opentype.FaceOptions{Size: 0.55 * float64(height), DPI: 72})
	if err != nil {
		return nil, err
	}
	canvas := image.NewPaletted(image.Rect(0, 0, width, even(picture.Rect.Dy()+height)), picture.Palette)
	return &captionBar{canvas, image.NewAlpha(image.Rect(0, picture.Rect.Dy(), width, canvas.Rect.Dy())), face}, nil
}

// frame puts p above its caption. The result is valid until the next call.
func (c *captionBar) frame(p *Picture, label string) *image.Paletted {
	fill(c.canvas.Pix, background)
	left := (c.canvas.Rect.Dx() - p.Rect.Dx()) / 2
	for y := range p.Rect.Dy() {
		copy(c.canvas.Pix[c.canvas.PixOffset(left, y):], p.Pix[y*p.Stride:][:p.Rect.Dx()])
	}

	area := c.letters.Rect
	unit := area.Dy()
	bar := image.Rect(area.Max.X-7*unit, area.Min.Y+unit*3/10, area.Max.X-3*unit, area.Min.Y+unit*7/10)
	clear(c.letters.Pix)
	lowest, highest := p.scale.Ends()
	low := "−" + formatSize(-lowest)
	c.write(c.letters, unit/3, label)
	c.write(c.letters, bar.Min.X-unit/4-c.width(low), low)
	c.write(c.letters, bar.Max.X+unit/4, "+"+formatSize(highest))
	c.print(c.letters)
	for x := bar.Min.X; x < bar.Max.X; x++ {
		for y := bar.Min.Y; y < bar.Max.Y; y++ {
			c.canvas.SetColorIndex(x, y, uint8((x-bar.Min.X)*2*sideShades/(bar.Dx()-1)))
		}
	}
	return c.canvas
}

func (c *captionBar) width(words string) int { return font.MeasureString(c.face, words).Ceil() }

// write sets words on a line.
func (c *captionBar) write(line *image.Alpha, x int, words string) {
	pen := font.Drawer{Dst: line, Src: image.Opaque, Face: c.face, Dot: fixed.P(x, line.Rect.Min.Y+line.Rect.Dy()*7/10)}
	pen.DrawString(words)
}

// print puts a line that is as wide as the canvas in its place.
func (c *captionBar) print(line *image.Alpha) {
	pixels := c.canvas.Pix[c.canvas.PixOffset(0, line.Rect.Min.Y):]
	for i, alpha := range line.Pix {
		pixels[i] = inked(float64(alpha) / 0xff)
	}
}
