package themes

import (
	"fmt"
	"image/color"
	"strings"
)

// Names lists the built-in themes, the default first.
func Names() []string {
	var names []string
	for _, theme := range builtin() {
		names = append(names, theme.Name)
	}
	return names
}

// Get returns the built-in theme of that name. The caller may change its copy.
func Get(name string) (Theme, error) {
	for _, theme := range builtin() {
		if theme.Name == name {
			return theme, nil
		}
	}
	return Theme{}, fmt.Errorf("unknown theme %q: choose %s", name, strings.Join(Names(), ", "))
}

// In every map, lightness moves steadily away from the fair share's, so that the
// size of an imbalance can be read without telling hues apart.
func builtin() []Theme {
	return []Theme{{
		Name:       "dark",
		Background: rgb(0x0b0e14), Text: rgb(0xd8dee9), Muted: rgb(0x7b869c), Border: rgb(0x364055),
		Accent: rgb(0x7cc7ff), Good: rgb(0x7fdc9a), Alert: rgb(0xff6b7a),
		Series: [4]color.RGBA(ramp(0xffa24d, 0xf078b4, 0xa995ff, 0x4fd0e8)),
		Fair:   rgb(0x141622),
		Below:  ramp(0x19264e, 0x1c3f86, 0x1d5fb8, 0x2086da, 0x28aeee, 0x3fd8fa),
		Above:  ramp(0x441a43, 0x7e2150, 0xbc344a, 0xea5f35, 0xfb9630, 0xffcc33),
	}, {
		Name:       "light",
		Background: rgb(0xfcfbf7), Text: rgb(0x262b36), Muted: rgb(0x697184), Border: rgb(0xbfc4ce),
		Accent: rgb(0x145fc0), Good: rgb(0x1b7f45), Alert: rgb(0xc81e35),
		Series: [4]color.RGBA(ramp(0xd0590a, 0xbb2d7e, 0x6647cf, 0x0a7f9c)),
		Fair:   rgb(0xf3f0e8),
		Below:  ramp(0xcbe3ee, 0x9ccbe8, 0x68abdc, 0x3d87cc, 0x2364b8, 0x1542a0),
		Above:  ramp(0xfbdfae, 0xf9be78, 0xf2934c, 0xe46436, 0xc9382d, 0xa3122a),
	}, {
		// Blue against orange stays apart under all three kinds of dichromacy.
		Name:       "colorblind",
		Background: rgb(0x0e0e10), Text: rgb(0xe8e8e8), Muted: rgb(0x909098), Border: rgb(0x45454d),
		Accent: rgb(0x56b4e9), Good: rgb(0x56b4e9), Alert: rgb(0xffb000),
		Series: [4]color.RGBA(ramp(0xe69f00, 0xf0e442, 0xe0e0e0, 0x56b4e9)),
		Fair:   rgb(0x1a1a1d),
		Below:  ramp(0x142d58, 0x124690, 0x1a62c4, 0x3282e8, 0x52a0fa, 0x74bcff),
		Above:  ramp(0x492f0e, 0x7a4a08, 0xb06c00, 0xd88f00, 0xf2b414, 0xffd92e),
	}, {
		// As in the paper's figures: white is balanced, black is furthest off either way.
		Name:       "paper",
		Background: rgb(0xffffff), Text: rgb(0x111111), Muted: rgb(0x6c6c6c), Border: rgb(0xb2b2b2),
		Accent: rgb(0x000000), Good: rgb(0x303030), Alert: rgb(0x000000),
		Series: [4]color.RGBA(ramp(0x111111, 0x3a3a3a, 0x111111, 0x3a3a3a)),
		Fair:   rgb(0xffffff),
		Below:  ramp(0x000000),
		Above:  ramp(0x000000),
	}}
}
