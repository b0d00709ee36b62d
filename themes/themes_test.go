package themes

import (
	"image/color"
	"math"
	"testing"
)

func luma(c color.RGBA) float64 { return 0.299*float64(c.R) + 0.587*float64(c.G) + 0.114*float64(c.B) }

func TestShadesMoveSteadilyAwayFromTheFairShare(t *testing.T) {
	for _, name := range Names() {
		theme, err := Get(name)
		if err != nil {
			t.Fatal(err)
		}
		for _, sign := range []float64{-1, 1} {
			last := 0.0
			for i := 1; i <= 20; i++ {
				contrast := math.Abs(luma(theme.Shade(sign*float64(i)/20)) - luma(theme.Fair))
				if contrast <= last {
					t.Errorf("%s: contrast does not rise at %v", name, sign*float64(i)/20)
				}
				last = contrast
			}
		}
	}
}

func TestShadeInterpolatesAndClamps(t *testing.T) {
	theme := Theme{Fair: rgb(0x000000), Above: ramp(0x800000, 0x80c000), Below: ramp(0x0000f0)}
	for at, want := range map[float64]uint32{
		0: 0, 0.25: 0x400000, 0.5: 0x800000, 0.75: 0x806000, 1: 0x80c000, math.Inf(1): 0x80c000,
		-0.5: 0x000078, -7: 0x0000f0, math.NaN(): 0,
	} {
		if got := theme.Shade(at); got != rgb(want) {
			t.Errorf("Shade(%v) = %v, want %06x", at, got, want)
		}
	}
}

// Without red or without green cones, blue against yellow is the contrast that remains.
func TestColorblindSidesDifferInBlueAgainstYellow(t *testing.T) {
	theme, _ := Get("colorblind")
	blueness := func(c color.RGBA) int { return int(c.B) - (int(c.R)+int(c.G))/2 }
	for at := 0.2; at <= 1; at += 0.1 {
		if below, above := blueness(theme.Shade(-at)), blueness(theme.Shade(at)); below < 30 || above > -30 {
			t.Errorf("at ±%.1f the sides have blueness %d and %d", at, below, above)
		}
	}
}

func TestParseColor(t *testing.T) {
	if c, err := ParseColor("#0aFf10"); err != nil || c != (color.RGBA{10, 255, 16, 255}) {
		t.Errorf("got %v, %v", c, err)
	}
	for _, bad := range []string{"", "red", "#fff", "#12345g", "1234567", "#+12345"} {
		if _, err := ParseColor(bad); err == nil {
			t.Errorf("%q was accepted", bad)
		}
	}
}
