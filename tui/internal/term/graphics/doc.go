// Package graphics shows images among a terminal's cells, by the kitty or the sixel protocol.
//
// A [Probe] finds out which of them a terminal has, and how large its cells are. A
// [Tiler] cuts pictures into tiles, each a complete image that is small enough not
// to delay the response to a key. A [TileCache] knows which tiles the terminal shows, and
// stops the cells' encoder from drawing over them.
//
// Tiles are transparent wherever there is text on a picture. So both protocols look
// alike, although text erases a sixel image and is hidden under a kitty image.
package graphics
