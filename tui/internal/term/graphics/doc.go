// Package graphics shows images among a terminal's cells, by the kitty or the sixel protocol.
//
// A [Probe] finds out which of them a terminal has, and how large its cells are. A
// [Tiler] cuts pictures into tiles, each a complete image that is small enough not
// to hold up the answer to a key. A [TileCache] knows which tiles the terminal shows, and
// keeps the cells' encoder away from them.
//
// Tiles have holes wherever text stands on a picture. So both protocols look alike,
// although text rubs out a sixel, and stays hidden under an image of kitty's.
package graphics
