package figure

import (
	"bytes"
	"errors"
	"fmt"
	"html"
	"io"
	"path/filepath"
	"strings"

	"gonum.org/v1/plot/vg"
	"gonum.org/v1/plot/vg/vgimg"
	"gonum.org/v1/plot/vg/vgsvg"

	"slosh/tui/internal/atomicfile"
	"slosh/tui/internal/draw/picture"
)

// sheet is what an encoder writes: a page or a slide.
type sheet struct {
	title, description string
	width, height      vg.Length
	dpi                int
	draw               func(vg.Canvas)
}

type encoder func(w io.Writer, p sheet, provenance string) error

func encoderFor(path string) (encoder, error) {
	switch strings.ToLower(filepath.Ext(path)) {
	case ".png":
		return writePNG, nil
	case ".svg":
		return writeSVG, nil
	case ".pdf":
		return writePDF, nil
	}
	return nil, fmt.Errorf("%q: a plot's name must end in .png, .svg or .pdf", path)
}

// CheckName reports whether path's extension names a format for plots.
func CheckName(path string) error {
	_, err := encoderFor(path)
	return err
}

// Save writes the figure atomically, in the format that path's extension names.
// The provenance goes into any footer and, in full, into the metadata.
func Save(path string, f Figure, provenance string) error {
	encode, err := encoderFor(path)
	if err != nil {
		return err
	}
	if len(f.Charts) == 0 {
		return errors.New("there is nothing to plot")
	}
	p, dpi := layOut(f, provenance), 180
	if p.Width > 0 { // for print, but no larger than a page needs
		dpi = min(600, int(2400/(p.width/vg.Inch)))
	}
	return atomicfile.Write(path, func(w io.Writer) error {
		return encode(w, sheet{f.Title, "", p.width, p.height, dpi, p.draw}, provenance)
	})
}

func metadata(s string) string { return escape(s, func(rune) bool { return true }) }

func writePNG(w io.Writer, p sheet, provenance string) error {
	canvas := vgimg.NewWith(vgimg.UseWH(p.width, p.height), vgimg.UseDPI(p.dpi))
	p.draw(canvas)
	return picture.EncodePNG(w, canvas.Image(), provenance, p.description)
}

func writeSVG(w io.Writer, p sheet, provenance string) error {
	canvas := vgsvg.New(p.width, p.height)
	p.draw(canvas)
	var plain bytes.Buffer
	if _, err := canvas.WriteTo(&plain); err != nil {
		return err
	}
	// Arial has the same metrics, and round joins keep noisy curves from
	// growing spikes that are not in the data.
	svg := strings.ReplaceAll(plain.String(), `"font-family:Liberation Sans;`, `"font-family:Liberation Sans,Arial,sans-serif;`)
	svg = strings.ReplaceAll(svg, `xlink:href="data:image/jpg;`, `preserveAspectRatio="none" xlink:href="data:image/png;`) // which they are
	header := "<desc>" + html.EscapeString(metadata(provenance)) + "</desc>\n" + `<g stroke-linejoin="round" `
	_, err := io.WriteString(w, strings.Replace(svg, "<g ", header, 1))
	return err
}
