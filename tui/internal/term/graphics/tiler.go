package graphics

import (
	"context"
	"fmt"
	"hash/maphash"
	"image"
	"image/color"
	"image/png"
	"slices"

	"slosh/tui/internal/term/screen"
)

// Picture is an image for an area of cells. It has a whole number of pixels for each
// cell, and fewer than 255 different colours.
type Picture struct {
	Area  screen.Rect
	Image *image.Paletted
	// Visible says, row by row, in which cells the image shows.
	Visible []bool
}

// Tile is a piece of a picture, ready to be sent. It is immutable.
type Tile struct {
	tileKey
	visible []bool
	id      uint32
	data    []byte
}

// tileKey identifies a tile by its place and content.
type tileKey struct {
	area screen.Rect
	sum  uint64 // of the pixels and their colours
}

// bands is how many strips a picture is cut into at least, so that a small change costs
// little. xterm redraws an uncovered window from its last 16 images only.
const bands = 8

// Tiler cuts pictures into tiles, and encodes only those that have changed since
// the last time. It is not safe for concurrent use.
type Tiler struct {
	protocol Protocol
	limit    int
	kitty    kittyEncoder
	sixel    sixelEncoder
	seed     maphash.Seed
	lastID   uint32

	last, next map[tileKey]*Tile // with those that were too large, and cut further
	scratch    image.Paletted
}

// NewTiler returns a tiler for a link. bandwidth is its cap in bytes a second, or 0.
func NewTiler(protocol Protocol, bandwidth int) *Tiler {
	c := &Tiler{protocol: protocol, limit: maxBurst(bandwidth), seed: maphash.MakeSeed()}
	if bandwidth == 0 {
		c.kitty.level = png.BestSpeed
	}
	return c
}

// maxBurst returns the most bytes of images to send at once, which bounds the delay of a key press.
func maxBurst(bandwidth int) int {
	const least, most, perSecond = 1000, 96 << 10, 32
	if bandwidth == 0 {
		return most
	}
	return min(max(bandwidth/perSecond, least), most)
}

// Tiles returns the pictures' tiles from top to bottom, or nothing if ctx ends first.
func (t *Tiler) Tiles(ctx context.Context, pictures []Picture) (tiles []*Tile) {
	t.next = map[tileKey]*Tile{}
	for band := range bands {
		for _, p := range pictures {
			if area := p.Area.Tile(band, 1, bands); !area.Empty() {
				tiles = t.split(tiles, p, area, 0)
			}
			if ctx.Err() != nil {
				return nil
			}
		}
	}
	t.last = t.next
	return tiles
}

// split appends the tiles of an area, whose encoded size is estimated as expected. It
// always halves, so a change in one place leaves the tiles elsewhere as they were.
func (t *Tiler) split(tiles []*Tile, p Picture, area screen.Rect, expected int) []*Tile {
	pixels, divisible := p.pixels(area), area.W*area.H > 1
	wide, high := t.protocol == Sixel && pixels.Dx() > sixelSide, t.protocol == Sixel && pixels.Dy() > sixelSide
	if !divisible || !wide && !high && expected <= 2*t.limit {
		tile := t.tile(p, area)
		if tile == nil {
			return tiles
		}
		if expected = len(tile.data); expected <= t.limit || !divisible {
			return append(tiles, tile)
		}
	}
	first, second := area.CutTop(area.H / 2)
	if area.H == 1 || wide && area.W > 1 {
		first, second = area.CutLeft(area.W / 2)
	}
	return t.split(t.split(tiles, p, first, expected/2), p, second, expected/2)
}

// pixels returns the part of the image that lies in some cells.
func (p Picture) pixels(cells screen.Rect) image.Rectangle {
	width, height := p.Image.Rect.Dx()/p.Area.W, p.Image.Rect.Dy()/p.Area.H
	x, y := cells.X-p.Area.X, cells.Y-p.Area.Y
	return image.Rect(x*width, y*height, (x+cells.W)*width, (y+cells.H)*height)
}

// tile encodes an area, or returns nil if the picture shows nowhere in it.
func (t *Tiler) tile(p Picture, area screen.Rect) *Tile {
	visible := make([]bool, 0, area.W*area.H)
	for x, y := range area.Cells() {
		visible = append(visible, p.Visible[(y-p.Area.Y)*p.Area.W+x-p.Area.X])
	}
	if !slices.Contains(visible, true) {
		return nil
	}
	img := t.extract(p.Image, p.pixels(area), area.W, visible)
	var hash maphash.Hash
	hash.SetSeed(t.seed)
	_, _ = hash.Write(img.Pix) // it never fails
	for _, entry := range img.Palette {
		maphash.WriteComparable(&hash, entry)
	}
	key := tileKey{area, hash.Sum64()}
	tile := t.last[key]
	if tile == nil {
		tile = &Tile{tileKey: key, visible: visible, data: fmt.Appendf(nil, "\x1b[%d;%dH", area.Y+1, area.X+1)}
		if t.protocol == Sixel {
			tile.data = t.sixel.encode(tile.data, img)
		} else {
			t.lastID = max(t.lastID+1, 1)
			tile.id, tile.data = t.lastID, t.kitty.encode(tile.data, img, area, t.lastID)
		}
	}
	t.next[key] = tile
	return tile
}

// extract copies the pixels of some cells, transparent in those that are not
// visible, and with only the colours that they use. The copy is valid until the next call.
func (t *Tiler) extract(from *image.Paletted, pixels image.Rectangle, columns int, visible []bool) *image.Paletted {
	img, width, height := &t.scratch, pixels.Dx(), pixels.Dy()
	img.Rect, img.Stride, img.Palette = image.Rect(0, 0, width, height), width, img.Palette[:0]
	img.Pix = slices.Grow(img.Pix[:0], width*height)[:width*height]
	if slices.Contains(visible, false) {
		img.Palette = append(img.Palette, color.RGBA{})
	}
	var entries [256]uint8 // one more than the new entry of each old one, or 0
	cellWidth, cellHeight := width/columns, height/(len(visible)/columns)
	for y := range height {
		source, row := from.Pix[from.PixOffset(pixels.Min.X, pixels.Min.Y+y):], img.Pix[y*width:]
		for column, shows := range visible[y/cellHeight*columns:][:columns] {
			cell := row[column*cellWidth:][:cellWidth]
			if !shows {
				clear(cell)
				continue
			}
			for x, old := range source[column*cellWidth:][:cellWidth] {
				if entries[old] == 0 {
					entries[old] = 1 + include(&img.Palette, from.Palette[old])
				}
				cell[x] = entries[old] - 1
			}
		}
	}
	return img
}

// include returns a colour's entry in a palette, adding it if need be.
func include(palette *color.Palette, c color.Color) uint8 {
	if i := slices.Index(*palette, c); i >= 0 {
		return uint8(i)
	}
	*palette = append(*palette, c)
	return uint8(len(*palette) - 1)
}
