package figure

import (
	"bytes"
	"fmt"
	"image"
	"image/color"
	"image/png"
	"io"
	"math"
	"time"

	"codeberg.org/go-fonts/liberation/liberationsansregular"
	"codeberg.org/go-pdf/fpdf"
	"gonum.org/v1/plot/font"
	"gonum.org/v1/plot/vg"
)

// pdfCanvas draws into a PDF. gonum/plot's own PDF canvas writes Windows-1252,
// which has no β or λ, and gives no access to the document's metadata.
type pdfCanvas struct {
	doc    *fpdf.Fpdf
	height float64
}

func writePDF(w io.Writer, p sheet, provenance string) error {
	size := fpdf.SizeType{Wd: p.width.Points(), Ht: p.height.Points()}
	doc := fpdf.NewCustom(&fpdf.InitType{UnitStr: "pt", Size: size})
	doc.SetTitle(metadata(p.title), true)
	doc.SetSubject(metadata(provenance), true)
	doc.SetCreator("slosh", true)
	// The same figure gives the same bytes. The library cannot leave the dates out.
	doc.SetCreationDate(time.Unix(0, 0).UTC())
	doc.SetModificationDate(time.Unix(0, 0).UTC())
	doc.SetCatalogSort(true)
	// The library writes to the font's bytes when it takes a subset.
	doc.AddUTF8FontFromBytes("sans", "", append([]byte(nil), liberationsansregular.TTF...))
	doc.AddPage()
	doc.SetLineJoinStyle("round")
	p.draw(pdfCanvas{doc, size.Ht})
	return doc.Output(w)
}

// xy converts to the library's coordinates, whose y runs down from the top.
func (c pdfCanvas) xy(p vg.Point) (x, y float64) { return p.X.Points(), c.height - p.Y.Points() }

func (c pdfCanvas) SetLineWidth(w vg.Length) { c.doc.SetLineWidth(w.Points()) }
func (c pdfCanvas) Rotate(radians float64)   { c.doc.TransformRotate(radians*180/math.Pi, 0, c.height) }
func (c pdfCanvas) Translate(p vg.Point)     { c.doc.TransformTranslate(p.X.Points(), -p.Y.Points()) }
func (c pdfCanvas) Scale(x, y float64)       { c.doc.TransformScale(100*x, 100*y, 0, c.height) }
func (c pdfCanvas) Push()                    { c.doc.TransformBegin() }
func (c pdfCanvas) Pop()                     { c.doc.TransformEnd() }
func (c pdfCanvas) Stroke(p vg.Path)         { c.trace(p, "D") }
func (c pdfCanvas) Fill(p vg.Path)           { c.trace(p, "F") }

func (c pdfCanvas) SetLineDash(pattern []vg.Length, offset vg.Length) {
	dashes := make([]float64, len(pattern))
	for i, length := range pattern {
		dashes[i] = length.Points()
	}
	c.doc.SetDashPattern(dashes, offset.Points())
}

func (c pdfCanvas) SetColor(shade color.Color) {
	plain := color.NRGBAModel.Convert(shade).(color.NRGBA)
	if alpha, _ := c.doc.GetAlpha(); alpha != float64(plain.A)/0xff {
		c.doc.SetAlpha(float64(plain.A)/0xff, "Normal")
	}
	for _, set := range []func(r, g, b int){c.doc.SetDrawColor, c.doc.SetFillColor, c.doc.SetTextColor} {
		set(int(plain.R), int(plain.G), int(plain.B))
	}
}

func (c pdfCanvas) FillString(face font.Face, at vg.Point, s string) {
	c.doc.SetFont("sans", "", face.Font.Size.Points())
	x, y := c.xy(at)
	c.doc.Text(x, y, s)
}

func (c pdfCanvas) DrawImage(area vg.Rectangle, img image.Image) {
	var encoded bytes.Buffer
	if err := png.Encode(&encoded, img); err != nil {
		c.doc.SetError(err)
	}
	name, options := fmt.Sprint(area), fpdf.ImageOptions{ImageType: "png"}
	c.doc.RegisterImageOptionsReader(name, options, &encoded)
	x, y := c.xy(vg.Point{X: area.Min.X, Y: area.Max.Y})
	c.doc.ImageOptions(name, x, y, area.Size().X.Points(), area.Size().Y.Points(), false, options, 0, "")
}

func (c pdfCanvas) trace(path vg.Path, style string) {
	for _, part := range path {
		switch x, y := c.xy(part.Pos); part.Type {
		case vg.MoveComp:
			c.doc.MoveTo(x, y)
		case vg.LineComp:
			c.doc.LineTo(x, y)
		case vg.ArcComp:
			const degrees = 180 / math.Pi
			r := part.Radius.Points()
			c.doc.ArcTo(x, y, r, r, 0, part.Start*degrees, (part.Start+part.Angle)*degrees)
		case vg.CloseComp:
			c.doc.ClosePath()
		default:
			c.doc.SetErrorf("a PDF figure cannot hold a Bézier curve")
		}
	}
	c.doc.DrawPath(style)
}
