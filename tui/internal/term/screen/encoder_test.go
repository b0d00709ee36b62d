package screen

import (
	"image/color"
	"math/rand/v2"
	"strings"
	"testing"
	"time"

	"github.com/charmbracelet/x/vt"
)

var plain = Style{Fg: Indexed(7), Bg: Indexed(234)}

// noise fills a canvas with random pixels under a line of text.
func noise(c *Canvas, random *rand.Rand, caption string) {
	c.Reset(60, 20, plain)
	shade := func() Color {
		if random.IntN(8) == 0 {
			return Indexed(uint8(random.IntN(256)))
		}
		return Direct(color.RGBA{uint8(30 * random.IntN(4)), 20, uint8(20 * random.IntN(3)), 0xff})
	}
	for y := 1; y < 20; y++ {
		for x := range 60 {
			c.Set(x, y, Pixels(shade(), shade()))
		}
	}
	c.Text(0, 0, 60, plain.Strong().Of(caption), plain.Of(" 東京 ok"))
}

// worstError returns how far an independent emulator's pixels are from the canvas's.
func worstError(terminal *vt.Emulator, c *Canvas) (worst int) {
	for y := 1; y < c.height; y++ {
		for x := range c.width {
			cell := terminal.CellAt(x, y)
			fg, bg := cell.Style.Fg, cell.Style.Bg
			shown := map[string][2]color.Color{"▀": {fg, bg}, "▄": {bg, fg}, "█": {fg, fg}, " ": {bg, bg}}[cell.Content]
			top, bottom, _ := c.At(x, y).pixels()
			for i, want := range []Color{top, bottom} {
				if shown[i] == nil {
					return 256
				}
				got := Direct(color.RGBAModel.Convert(shown[i]).(color.RGBA))
				if basic, ok := shown[i].(interface{ RGBA() (r, g, b, a uint32) }); ok && want >= Indexed(0) && want < Indexed(16) &&
					color.RGBAModel.Convert(basic) == color.RGBAModel.Convert(terminal.IndexedColor(int(uint8(want)))) {
					continue // terminals differ in their basic colours
				}
				for !near(got, Direct(want.RGBA()), worst) {
					worst++
				}
			}
		}
	}
	return worst
}

func TestTerminalEndsUpShowingTheCanvas(t *testing.T) {
	terminal, random := vt.NewEmulator(60, 20), rand.New(rand.NewPCG(1, 2))
	_, _ = terminal.WriteString(Enter)
	var c Canvas
	var e Encoder
	for _, caption := range []string{"first", "the second", "3", "1234"} {
		noise(&c, random, caption)
		out, exact := e.Encode(&c, Unlimited)
		_, _ = terminal.Write(out)
		line, _, _ := strings.Cut(terminal.String(), "\n")
		if worst := worstError(terminal, &c); !exact || worst != 0 || strings.TrimSpace(line) != caption+" 東京 ok" {
			t.Fatalf("exact %v, colours off by %d, text %q", exact, worst, line)
		}
	}
	if out, _ := e.Encode(&c, Unlimited); len(out) != 0 {
		t.Errorf("an unchanged canvas cost %d bytes", len(out))
	}
}

func TestBudgetIsKeptAndAStillPictureBecomesExact(t *testing.T) {
	const budget = 14_000
	terminal, random := vt.NewEmulator(60, 20), rand.New(rand.NewPCG(3, 4))
	_, _ = terminal.WriteString(Enter)
	var c Canvas
	var e Encoder
	send := func() bool {
		out, exact := e.Encode(&c, budget)
		if len(out) > budget {
			t.Fatalf("sent %d bytes", len(out))
		}
		_, _ = terminal.Write(out)
		return exact
	}
	for range 5 {
		noise(&c, random, "round 7")
		if send() {
			t.Fatal("the noise fitted, so this test shows nothing")
		}
	}
	if !strings.HasPrefix(terminal.String(), "round 7") {
		t.Error("the text was held back")
	}
	for frames := 0; !send(); frames++ {
		if frames > 5 {
			t.Fatal("the picture does not settle")
		}
	}
	if worst := worstError(terminal, &c); worst != 0 {
		t.Errorf("colours are off by %d", worst)
	}
}

func TestRunOfOneColourCostsAByteACell(t *testing.T) {
	var c Canvas
	c.Reset(100, 1, plain)
	for x := range 100 {
		c.Set(x, 0, Pixels(Indexed(1), Indexed(1)))
	}
	if out, _ := new(Encoder).Encode(&c, Unlimited); string(out) != "\x1b[1;1H\x1b[0;41m"+strings.Repeat(" ", 100) {
		t.Errorf("got %q", out)
	}
}

func TestRateLimiterHoldsEverySecondUnderTheCapAtFiveFrames(t *testing.T) {
	const limit = 128_000
	limiter, now := NewRateLimiter(limit), time.Unix(1000, 0)
	var times []time.Time
	var sizes []int
	for range 100 {
		size := limiter.Budget(now)
		limiter.Spend(now, make([]byte, size))
		times, sizes = append(times, now), append(sizes, size)
		now = now.Add(limiter.UntilFull(now))
	}
	for i := range 90 {
		bytes, frames := 0, 0
		for ; times[i+frames].Sub(times[i]) <= time.Second; frames++ {
			bytes += sizes[i+frames]
		}
		if bytes > limit || frames <= 5 {
			t.Fatalf("a second has %d bytes in %d frames", bytes, frames)
		}
	}
}
