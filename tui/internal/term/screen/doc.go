// Package screen draws on a terminal: a [Canvas] of cells, an [Encoder] that turns
// one canvas after another into the fewest escape sequences, and a [RateLimiter] that
// holds them to a bandwidth. What lipgloss renders goes on a canvas too.
//
// bubbletea's own renderer resends a whole line when one cell of it changes, wakes
// sixty times a second while idle, and holds up key handling while a write blocks.
// None of that suits a heatmap over SSH, so the explorer uses this package instead.
package screen
