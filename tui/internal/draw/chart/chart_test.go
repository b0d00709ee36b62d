package chart

import (
	"math"
	"slices"
	"strings"
	"testing"

	"slosh/themes"
	"slosh/tui/internal/term/palette"
	"slosh/tui/internal/term/screen"
)

func TestNumber(t *testing.T) {
	for _, test := range []struct {
		value  float64
		digits int
		want   string
	}{
		{0, 3, "0"}, {999999, 4, "999999"}, {1e6, 4, "1M"}, {-19_345_678, 3, "-19.3M"}, {999_999_000, 4, "1G"},
		{6.5912, 3, "6.59"}, {0.194, 2, "0.19"}, {2.5e-7, 3, "2.5e-7"}, {1234.56, 4, "1235"}, {999.96, 3, "1000"},
		{1000, 1, "1k"}, {3e17, 2, "3e17"}, {1e-100, 1, "1e-100"}, {math.Inf(1), 3, "+Inf"},
	} {
		if got := Number(test.value, test.digits); got != test.want {
			t.Errorf("Number(%v, %d) = %q, want %q", test.value, test.digits, got, test.want)
		}
	}
}

func TestLogAxisPutsDecadesEvenlyApart(t *testing.T) {
	axis := Axis{Low: 1, High: 1e4, Log: true}
	ticks := axis.Ticks(41, 10)
	slices.SortFunc(ticks, func(a, b Tick) int { return a.Place - b.Place })
	if want := []Tick{{1, 0}, {10, 10}, {100, 20}, {1000, 30}, {1e4, 40}}; !slices.Equal(ticks, want) {
		t.Errorf("got %v", ticks)
	}
	if both := (Axis{Low: -1e6, High: 1e6, Log: true}); both.Fraction(0) != 0.5 || math.Abs(both.Fraction(1e3)+both.Fraction(-1e3)-1) > 1e-12 {
		t.Error("an axis through zero is not symmetric")
	}
}

func draw(width, height int, values ...float64) []string {
	var c screen.Canvas
	c.Reset(width, height, screen.Style{})
	curve := Curve{Points: func(yield func(Point) bool) {
		for i, v := range values {
			yield(Point{float64(i), v, v})
		}
	}}
	Plot{X: Axis{High: float64(len(values) - 1)}, LogY: true, Curves: []Curve{curve}}.Spark(&c, c.Bounds())
	return strings.Split(c.String(), "\n")[:height]
}

func TestOneSpikeAmongManyPointsShows(t *testing.T) {
	values := slices.Repeat([]float64{1}, 10_001)
	values[7_600] = 50
	if top := []rune(draw(10, 4, values...)[0]); strings.TrimSpace(string(top)) != string(top[7]) {
		t.Errorf("the top row is %q, want a mark in column 7 alone", string(top))
	}
}

func TestValuesThatAreNotFiniteAreLeftOut(t *testing.T) {
	if got, want := draw(5, 2, 1, math.NaN(), math.Inf(1), math.Inf(-1), 8), draw(5, 2, 1, 8); !slices.Equal(got, want) {
		t.Errorf("got %q, want %q", got, want)
	}
}

func TestLineToAFarPointIsClipped(t *testing.T) {
	var c screen.Canvas
	c.Reset(3, 1, screen.Style{})
	dots := NewDots(c.Bounds())
	dots.Line(-1e9, 0.5, 1e9, 0.5)
	dots.Draw(&c, Plain(screen.Style{}))
	if c.String() != "⠉⠉⠉\n" {
		t.Errorf("got %q", c.String())
	}
}

func TestBarsAreProportionalAndNeverVanish(t *testing.T) {
	var c screen.Canvas
	c.Reset(4, 2, screen.Style{})
	Bars{X: Axis{High: 4}, Y: Axis{High: 100}, Bars: []Bar{{To: 1, Height: 100}, {From: 1, To: 2, Height: 75}, {From: 3, To: 4, Height: 1e-9}}}.
		Draw(&c, c.Bounds(), palette.New(themes.Theme{}, palette.NoColor, false))
	if c.String() != "█▄  \n██ ▁\n" {
		t.Errorf("got\n%s", c.String())
	}
}

func TestCurvesThatShareCellsBothKeepTheirColours(t *testing.T) {
	level := func(y float64, color uint8) Curve {
		return Curve{Points: slices.Values([]Point{{0, y, y}, {1, y, y}}), Style: screen.Style{Fg: screen.Indexed(color)}, Shares: color > 0}
	}
	var c screen.Canvas
	c.Reset(20, 2, screen.Style{})
	// The last two are one dot apart, in the upper row.
	Plot{X: Axis{High: 1}, Curves: []Curve{level(0, 0), level(7, 1), level(6, 2)}}.Spark(&c, c.Bounds())
	cells := map[screen.Cell]int{}
	for x := range 20 {
		cells[c.At(x, 0)]++
	}
	if cells[screen.Cell{Rune: '⠉', Style: level(7, 1).Style}] != 10 || cells[screen.Cell{Rune: '⠒', Style: level(6, 2).Style}] != 10 {
		t.Errorf("got %v", cells)
	}
}
