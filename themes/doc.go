// Package themes holds slosh's palettes and colour maps.
//
// A [Theme] has the colours of the explorer's frame and text, and a diverging
// colour map for loads: [Theme.Shade] takes -1 for the lowest load on the scale,
// 0 for a node's fair share and +1 for the highest load.
package themes
