package picture

import (
	"fmt"
	"image/color"

	"slosh/themes"
	"slosh/tui/internal/draw/heatmap"
)

// A palette holds the shades from −1 to +1, then a ramp from the background to
// the ink, with which lines and letters are smoothed.
const (
	sideShades = 119
	background = 2*sideShades + 1
	inkSteps   = 16
)

// newPalette gives the background the colour ground, with a tint from 0 to 0.2 of ink.
func newPalette(theme themes.Theme, ground color.RGBA, tint float64) color.Palette {
	palette := make(color.Palette, 0, 256)
	for i := -sideShades; i <= sideShades; i++ {
		palette = append(palette, theme.Shade(float64(i)/sideShades))
	}
	ink := 0.0
	if color.GrayModel.Convert(ground).(color.Gray).Y < 0x80 {
		ink = 0xff
	}
	for i := range inkSteps + 1 {
		weight := tint + 0.8*float64(i)/inkSteps
		mix := func(channel uint8) uint8 { return uint8(float64(channel) + (ink-float64(channel))*weight + 0.5) }
		palette = append(palette, color.RGBA{mix(ground.R), mix(ground.G), mix(ground.B), 0xff})
	}
	return palette
}

// inked is the palette entry for a pixel that ink covers by this fraction.
func inked(coverage float64) uint8 { return background + uint8(max(0, min(coverage, 1))*inkSteps+0.5) }

// borderOver is the entry for a part's border: ink, unless the shade is too close to that.
func borderOver(shade uint8) uint8 {
	if depth := int(shade) - sideShades; max(depth, -depth) > sideShades*6/10 {
		return inked(0.1)
	}
	return inked(0.9)
}

// hatchOver is borderOver for the lighter lines that mark an area.
func hatchOver(shade uint8) uint8 {
	if shade >= background { // a border
		return shade
	}
	return min(borderOver(shade), inked(0.5))
}

// Describe puts a scale into words.
func Describe(s heatmap.Scale) string {
	low, high := s.Ends()
	return fmt.Sprintf("%s shades from -%s to +%s", s.Curve(), formatSize(-low), formatSize(high))
}

// formatSize prints a size to three digits, or whole if that is no longer. Programs read
// it from the metadata, so it has none of the terminal's k and M.
func formatSize(size float64) string {
	if size >= 100 && size < 1e7 {
		return fmt.Sprintf("%.0f", size)
	}
	return fmt.Sprintf("%.3g", size)
}
