package graphics

import (
	"context"
	"image"
	"image/color"
	"io"
	"math/rand/v2"
	"strings"
	"testing"

	"slosh/tui/internal/term/screen"
	"slosh/tui/internal/testing/screentest"
)

// cell is odd, and no multiple of a sixel's height.
var cell = image.Pt(7, 13)

// bench is a tile cache on an emulator, with a picture of noise.
type bench struct {
	*testing.T
	terminal *screentest.Screen
	cache    TileCache
	tiler    *Tiler
	encoder  screen.Encoder
	canvas   screen.Canvas
	picture  Picture
}

func onEveryLink(t *testing.T, test func(b *bench, bandwidth int)) {
	for _, protocol := range []Protocol{Kitty, Sixel} {
		for name, bandwidth := range map[string]int{"open": 0, "capped": 128_000} {
			t.Run(protocol.String()+" "+name, func(t *testing.T) {
				b := &bench{T: t, terminal: screentest.New(t, 40, 14, io.Discard), cache: NewTileCache(protocol, bandwidth), tiler: NewTiler(protocol, bandwidth)}
				b.terminal.Emulate(screentest.Device{Cell: cell, Kitty: true})
				b.picture = noise(screen.Rect{X: 2, Y: 1, W: 31, H: 11}, 1)
				b.paint()
				test(b, bandwidth)
			})
		}
	}
}

// noise has colours in whole fifths, which both bytes and sixel's percentages hold.
func noise(area screen.Rect, seed uint64) Picture {
	var colors color.Palette
	for i := range 120 {
		colors = append(colors, color.RGBA{uint8(i % 6 * 51), uint8(i / 6 % 6 * 51), uint8(i / 36 * 51), 0xff})
	}
	img, random := image.NewPaletted(image.Rect(0, 0, area.W*cell.X, area.H*cell.Y), colors), rand.New(rand.NewPCG(seed, 0))
	for i := range img.Pix {
		if img.Pix[i] = uint8(random.IntN(len(colors))); i%img.Stride > img.Stride-20 {
			img.Pix[i] = img.Pix[i-1] // a run
		}
	}
	return Picture{Area: area, Image: img}
}

// paint draws the image area, and an x on some cells.
func (b *bench) paint(marks ...image.Point) {
	b.canvas.Reset(40, 14, screen.Style{})
	for x, y := range b.picture.Area.Cells() {
		b.canvas.Set(x, y, screen.Pixels(screen.Indexed(1), screen.Indexed(2)))
	}
	b.canvas.MarkImageArea(b.picture.Area)
	for _, at := range marks {
		b.canvas.Text(at.X, at.Y, 1, screen.Span{Text: "x"})
	}
	b.picture.Visible = nil
	for x, y := range b.picture.Area.Cells() {
		b.picture.Visible = append(b.picture.Visible, b.canvas.ShowsImage(x, y))
	}
}

// write returns the bytes of images that it has sent.
func (b *bench) write() int {
	images, canvas := b.cache.Compose(&b.canvas, &b.encoder, true)
	cells, _ := b.encoder.Encode(canvas, screen.Unlimited)
	_, _ = b.terminal.Write(images)
	_, _ = b.terminal.Write(cells)
	return len(images)
}

func (b *bench) offer() { b.cache.Enqueue(b.tiler.Tiles(context.Background(), []Picture{b.picture})) }

// send returns the bytes that the picture took, and the most in one write.
func (b *bench) send() (total, most int) {
	b.write()
	for b.offer(); b.cache.Busy(); {
		sent := b.write()
		total, most = total+sent, max(most, sent)
	}
	return total, most
}

// check compares the screen with the picture where that is visible, and elsewhere with the canvas.
func (b *bench) check(shown bool) {
	b.Helper()
	pixels, characters := b.terminal.Picture()
	for y := range pixels.Rect.Dy() {
		for x := range pixels.Rect.Dx() {
			at, want := image.Pt(x/cell.X, y/cell.Y), color.Color(color.RGBA{})
			if shown && b.canvas.ShowsImage(at.X, at.Y) {
				want = b.picture.Image.At(x-b.picture.Area.X*cell.X, y-b.picture.Area.Y*cell.Y)
			} else if r := b.canvas.At(at.X, at.Y).Rune; r != ' ' && characters[at] != string(r) {
				b.Fatalf("cell %v has %q, not %q", at, characters[at], r)
			}
			if pixels.At(x, y) != want {
				b.Fatalf("pixel %d,%d in cell %v is %v, not %v", x, y, at, pixels.At(x, y), want)
			}
		}
	}
}

func TestPictureArrivesWholeInSmallWrites(t *testing.T) {
	onEveryLink(t, func(b *bench, bandwidth int) {
		b.paint(image.Pt(2, 1), image.Pt(20, 6), image.Pt(32, 11))
		whole, most := b.send()
		b.check(true)
		if bandwidth > 0 && most > bandwidth/20 {
			b.Errorf("a write of %d bytes takes the link more than 50 ms", most)
		}
		if again, _ := b.send(); again > 0 {
			b.Errorf("the same picture took %d bytes more", again)
		}
		b.paint(image.Pt(2, 1), image.Pt(21, 6), image.Pt(32, 11))
		if moved, _ := b.send(); moved > whole/4 {
			b.Errorf("moving a mark took %d bytes, and the picture %d", moved, whole)
		}
		b.check(true)
	})
}

func TestNothingStaleSurvives(t *testing.T) {
	onEveryLink(t, func(b *bench, _ int) {
		b.send()
		b.paint(image.Pt(9, 3)) // text comes and goes before the tiles can follow
		b.write()
		b.paint()
		b.send()
		b.check(true)

		b.picture = noise(b.picture.Area, 2) // a picture is overtaken by the next
		b.paint()
		b.offer()
		b.write()
		b.picture = noise(b.picture.Area, 3)
		b.paint(image.Pt(5, 5))
		b.send()
		b.check(true)

		b.picture = noise(b.picture.Area, 4) // and one is abandoned
		b.paint()
		b.offer()
		b.write()
		b.cache.Clear()
		b.write()
		b.check(false)

		b.send()
		_, _ = io.WriteString(b.terminal, b.cache.Reset())
		b.canvas.Reset(40, 14, screen.Style{})
		b.check(false)
	})
}

func TestSixelsStayWithinXtermsLimit(t *testing.T) {
	area := screen.Rect{W: 300, H: 1}
	wide := Picture{area, image.NewPaletted(image.Rect(0, 0, 3000, 20), color.Palette{color.RGBA{A: 0xff}}), make([]bool, area.W)}
	for i := range wide.Visible {
		wide.Visible[i] = true
	}
	columns := 0
	for _, tile := range NewTiler(Sixel, 0).Tiles(t.Context(), []Picture{wide}) {
		if columns += tile.area.W; tile.area.W > 100 || strings.HasSuffix(string(tile.data), "-\x1b\\") {
			t.Errorf("the tile %v is too wide, or ends in a new line", tile.area)
		}
	}
	if columns != area.W {
		t.Errorf("the tiles cover %d columns", columns)
	}
}
