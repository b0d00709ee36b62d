package tui

import (
	"context"
	"fmt"
	"image"
	"image/color"
	"io"
	"math"
	"os"
	"path/filepath"
	"strings"
	"sync"
	"testing"
	"time"

	tea "github.com/charmbracelet/bubbletea"

	"slosh/themes"
	"slosh/tui/internal/session"
	"slosh/tui/internal/term/graphics"
	"slosh/tui/internal/term/palette"
	"slosh/tui/internal/term/screen"
	"slosh/tui/internal/testing/screentest"
)

var devices = map[string]screentest.Device{
	"kitty": {Attributes: "62;", Cell: image.Pt(5, 11), Kitty: true},
	"sixel": {Attributes: "63;4", Cell: image.Pt(5, 11)},
}

// window is an explorer on an emulator that may have images.
type window struct {
	*screentest.Screen
	t         *testing.T
	keyboard  io.Writer
	cell      image.Point
	sizes     chan screen.Size
	suspended chan bool // gives a value when the explorer stops, and resumes it with the next
	end       func()
}

func openWindow(t *testing.T, run *session.Session, device screentest.Device, bandwidth int) *window {
	keys, keyboard := io.Pipe()
	w := &window{Screen: screentest.New(t, 80, 24, keyboard), t: t, keyboard: keyboard, cell: device.Cell, sizes: make(chan screen.Size, 1), suspended: make(chan bool)}
	w.Emulate(device)
	w.sizes <- screen.Size{Width: 80, Height: 24}
	prefs, done := preferring(palette.TrueColor, false), make(chan error)
	prefs.Hints = graphics.ReadHints(func(name string) string { return map[string]string{"TERM": "xterm"}[name] })
	ctx, cancel := context.WithCancel(context.Background())
	go func() {
		done <- Run(ctx, run, session.Owner, Terminal{Keys: keys, Screen: w, Sizes: w.sizes, Bandwidth: bandwidth, Suspend: w.suspend}, prefs)
	}()
	w.end = sync.OnceFunc(func() {
		cancel()
		if err := <-done; err != nil {
			t.Error(err)
		}
		keyboard.Close()
	})
	t.Cleanup(w.end)
	return w
}

func (w *window) suspend() error {
	w.suspended <- true
	w.suspended <- false
	return nil
}

func onEveryDevice(t *testing.T, test func(t *testing.T, device screentest.Device)) {
	for name, device := range devices {
		t.Run(name, func(t *testing.T) {
			t.Parallel()
			test(t, device)
		})
	}
}

// await waits until a look at the window's images and characters finds no fault.
func (w *window) await(fault func(pixels *image.RGBA, characters map[image.Point]string) string) {
	w.t.Helper()
	var last string
	if !screentest.Eventually(func() bool { last = fault(w.Picture()); return last == "" }) {
		w.t.Fatalf("%s\n%s", last, w.Text())
	}
}

// extent returns the bounds of the pixels that are of some kind.
func extent(pixels *image.RGBA, kind func(color.RGBA) bool) (bounds image.Rectangle) {
	for y := range pixels.Rect.Dy() {
		for x := range pixels.Rect.Dx() {
			if kind(pixels.RGBAAt(x, y)) {
				bounds = bounds.Union(image.Rect(x, y, x+1, y+1))
			}
		}
	}
	return bounds
}

func opaque(c color.RGBA) bool { return c.A != 0 }

// alike allows for sixel's colours, which are in whole percent.
func alike(a, b color.RGBA) bool {
	apart := func(p, q uint8) uint8 { return max(p, q) - min(p, q) }
	return max(apart(a.R, b.R), apart(a.G, b.G), apart(a.B, b.B), apart(a.A, b.A)) <= 1
}

func noImage(pixels *image.RGBA, _ map[image.Point]string) string {
	if stale := extent(pixels, opaque); !stale.Empty() {
		return fmt.Sprint("an image is left in ", stale)
	}
	return ""
}

// stripes is a torus whose nodes are from 10 tokens below their share to 10 above.
// Its side must be a multiple of 21.
type stripes struct{ side int }

func (stripes) excess(row, column int) int { return (7*row+3*column)%21 - 10 }

func (s stripes) start(t *testing.T) *session.Session {
	var loads strings.Builder
	for node := range s.side * s.side {
		fmt.Fprintln(&loads, 100+s.excess(node/s.side, node%s.side))
	}
	path := filepath.Join(t.TempDir(), "loads.txt")
	if err := os.WriteFile(path, []byte(loads.String()), 0o600); err != nil {
		t.Fatal(err)
	}
	return startSession(t, session.Options{Paused: true}, "graph", fmt.Sprintf("torus:%dx%[1]d", s.side), "load", path)
}

// nodeAt returns the row and column at the middle of a pixel, in a map with some bounds.
func (s stripes) nodeAt(p image.Point, bounds image.Rectangle) (row, column int) {
	p = p.Sub(bounds.Min)
	return (2*p.Y + 1) * s.side / (2 * bounds.Dy()), (2*p.X + 1) * s.side / (2 * bounds.Dx())
}

// shownIn waits until every pixel of the map has its node's colour on the scale that ends at ±10.
func (s stripes) shownIn(w *window, themeName string) (bounds image.Rectangle) {
	w.t.Helper()
	theme, _ := themes.Get(themeName)
	w.await(func(pixels *image.RGBA, _ map[image.Point]string) string {
		bounds = extent(pixels, func(c color.RGBA) bool { return opaque(c) && !alike(c, theme.Background) })
		if bounds.Dy() < 18*w.cell.Y {
			return fmt.Sprint("the map fills only ", bounds)
		}
		for i := range bounds.Dx() * bounds.Dy() {
			p := bounds.Min.Add(image.Pt(i%bounds.Dx(), i/bounds.Dx()))
			const shades = 48
			if want := theme.Shade(math.Round(float64(s.excess(s.nodeAt(p, bounds)))/10*shades) / shades); !alike(pixels.RGBAAt(p.X, p.Y), want) {
				return fmt.Sprintf("pixel %v of %v is %v, not %v", p, bounds, pixels.RGBAAt(p.X, p.Y), want)
			}
		}
		return ""
	})
	return bounds
}

func TestImageShowsEveryNodeAndNeverGoesStale(t *testing.T) {
	onEveryDevice(t, func(t *testing.T, device screentest.Device) {
		torus := stripes{105} // of which the cells could show a sixth
		w := openWindow(t, torus.start(t), device, 0)
		w.Expect("max excess")
		w.Press("f", "±10")
		torus.shownIn(w, "dark")
		for _, away := range [][2]string{{"?", "\x1b"}, {"2", "1"}} {
			w.Press(away[0], "")
			w.await(noImage)
			w.Press(away[1], "")
			torus.shownIn(w, "dark")
		}
		w.Press("n", "round 1 ")
		w.Press("b", "round 0 ")
		torus.shownIn(w, "dark")

		w.Press("\x1a", "")
		<-w.suspended
		w.await(noImage)
		<-w.suspended
		torus.shownIn(w, "dark")

		device.Cell, w.cell = image.Pt(4, 9), image.Pt(4, 9) // a smaller font
		w.Emulate(device)
		w.Resize(100, 30)
		w.sizes <- screen.Size{Width: 100, Height: 30}
		torus.shownIn(w, "dark")
		w.Press("t", "theme: light")
		torus.shownIn(w, "light")
		w.end()
		w.await(noImage)
	})
}

func TestClickHitsTheNodeThatTheImageShows(t *testing.T) {
	torus := stripes{21} // about one and a half cells high
	w := openWindow(t, torus.start(t), devices["kitty"], 0)
	w.Expect("max excess")
	w.Press("f", "±10")
	bounds := torus.shownIn(w, "dark")
	for _, at := range []image.Point{{3, 3}, {20, 8}, {21, 13}, {38, 20}} {
		row, column := torus.nodeAt(image.Pt(at.X*w.cell.X+w.cell.X/2, at.Y*w.cell.Y+w.cell.Y/4), bounds)
		w.Press(fmt.Sprintf("\x1b[<0;%d;%dM\x1b[<0;%[1]d;%[2]dm", at.X+1, at.Y+1), fmt.Sprintf(`node %d\b`, row*torus.side+column))
	}
}

// Whatever the map, its image covers the half blocks, braille and discs that a terminal
// without images gets in its place, and leaves every other character to be seen.
func TestImageReplacesTheCellsOfEveryMap(t *testing.T) {
	parts := filepath.Join(t.TempDir(), "parts")
	if err := os.WriteFile(parts, []byte(strings.Repeat("0\n", 400)+strings.Repeat("1\n", 500)), 0o600); err != nil {
		t.Fatal(err)
	}
	drawing := func(s string) bool {
		return strings.ContainsAny(s, "▀▄█●○") || s >= "\u2800" && s <= "\u28ff"
	}
	for name, c := range map[string]struct {
		pairs       []string
		keys, shown string
	}{
		"close-up":   {[]string{"graph", "torus:30x30"}, "izzzz", "node 0"},
		"diagram":    {[]string{"graph", "geometric:12"}, "i", "node 0"},
		"surface":    {[]string{"graph", "geometric:900"}, "i", "node 0"},
		"mesh":       {[]string{"graph", "grid:30x30", "partition", parts}, "i", "next"},
		"comparison": {[]string{"graph", "torus:30x30"}, "c", `(?s)FOS.*SOS.*FOS.*SOS`},
	} {
		t.Run(name, func(t *testing.T) {
			t.Parallel()
			run := startSession(t, session.Options{Paused: true}, c.pairs...)
			w, plain := openWindow(t, run, devices["kitty"], 0), openWindow(t, run, screentest.Device{Attributes: "1;2"}, 0)
			w.Expect("max excess")
			plain.Expect("max excess")
			w.Press(c.keys, c.shown)
			if c.keys != "c" { // which all viewers share
				plain.Press(c.keys, c.shown)
			}
			w.await(func(pixels *image.RGBA, characters map[image.Point]string) string {
				_, cells := plain.Picture()
				bounds := extent(pixels, opaque)
				if bounds.Dx() < 30*w.cell.X || c.keys == "c" && bounds.Dx() < 60*w.cell.X {
					return fmt.Sprint("images fill only ", bounds)
				}
				for at, character := range cells {
					corner := image.Pt(at.X*w.cell.X, at.Y*w.cell.Y)
					hidden, ringed := opaque(pixels.RGBAAt(corner.X, corner.Y)), name == "diagram" && strings.Contains("[]", character)
					if corner.In(bounds) && (hidden != (drawing(character) || ringed) || !hidden && characters[at] != character) {
						return fmt.Sprintf("%q in cell %v: hidden is %v, and the cell has %q", character, at, hidden, characters[at])
					}
				}
				return ""
			})
		})
	}
}

func TestCappedLinkGetsPixelsOnlyWhilePausedAndThenSilence(t *testing.T) {
	onEveryDevice(t, func(t *testing.T, device screentest.Device) {
		const bandwidth = 400_000
		torus, began := stripes{105}, time.Now()
		w := openWindow(t, torus.start(t), device, bandwidth)
		w.Expect("max excess")
		w.Press("f", "±10")
		torus.shownIn(w, "dark")
		if sent, allowed := len(w.Output()), bandwidth*(time.Since(began).Seconds()+0.15); float64(sent) > allowed {
			t.Errorf("%d bytes were sent, where %.0f are allowed", sent, allowed)
		}
		if !screentest.Eventually(func() bool {
			before := len(w.Output())
			time.Sleep(2 * staleAfter)
			return len(w.Output()) == before
		}) {
			t.Error("the output never stops")
		}
		w.Press(" ", "running")
		w.await(noImage)
	})
}

func TestPixelsMoveOnlyWhileTheyCostTheRunNothing(t *testing.T) {
	paused, running := &session.Frame{Pace: 100}, &session.Frame{Running: true, Pace: 100, Rate: 100}
	var p pixels
	step := func(what string, f *session.Frame, want bool) {
		t.Helper()
		if p.keepsUp(f) != want {
			t.Errorf("%s: follows is %v", what, !want)
		}
	}
	takes := func(took time.Duration) {
		p.began = time.Now().Add(-took)
		p.written()
	}
	step("at first", running, true)
	step("flat out", &session.Frame{Running: true, Pace: session.FlatOut}, false)
	step("behind", &session.Frame{Running: true, Pace: 100, Rate: 50}, false)
	step("having caught up without them", running, false)
	step("paused", paused, true)
	takes(time.Second)
	step("after one slow image", running, true)
	takes(time.Second)
	step("after two", running, false)
	step("paused, however slow", paused, true)
	takes(-time.Hour)
	step("after a quick one", running, true)
}

func TestAnswersDoNotOutliveTheExplorer(t *testing.T) {
	run := startSession(t, session.Options{Paused: true}, "graph", "ring:5")
	w := openWindow(t, run, screentest.Device{}, 0)
	w.Press("", "max excess")
	began := time.Now()
	w.Press("\x1b[?62;c", "") // a terminal that has answered once is waited for
	screentest.Eventually(func() bool { return strings.Contains(w.Output(), "\x1b_G") })
	w.Press("q", "")
	screentest.Eventually(w.Restored)
	for _, answer := range []string{"\x1b_Gi=31;OK\x1b\\", "\x1b[6;17;8t", "\x1b[4;408;640t", "\x1b[?62;c"} {
		read := make(chan bool)
		go func() {
			_, _ = io.WriteString(w.keyboard, answer) // it returns once that has been read
			close(read)
		}()
		if time.Since(began) > time.Second {
			t.Skip("on so busy a machine the explorer may rightly have given up")
		}
		select {
		case <-read:
		case <-time.After(screentest.Deadline):
			t.Fatalf("%q was left for the shell", answer)
		}
	}
}

// BenchmarkImage makes the tiles of a million nodes, in a window of 130 by 42 cells.
func BenchmarkImage(b *testing.B) {
	d := explore(b, "graph", "torus:1000x1000")
	d.send(tea.WindowSizeMsg{Width: 130, Height: 42})
	d.expect("g600\r", "round 600 .*paused")
	for _, protocol := range []graphics.Protocol{graphics.Kitty, graphics.Sixel} {
		d.display.pixels.probe = graphics.NewWriteOnlyProbe(protocol, graphics.Hints{})
		d.display.terminal.Cell = func() image.Point { return image.Pt(8, 17) }
		d.send(retryMsg{})
		d.expect("", "paused")
		b.Run(protocol.String(), func(b *testing.B) {
			for b.Loop() {
				if len(newTileRenderer(protocol, 0).render(b.Context(), d.imageSpec()).tiles) == 0 {
					b.Fatal("no tiles")
				}
			}
		})
	}
}
