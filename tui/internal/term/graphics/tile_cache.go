package graphics

import (
	"slices"

	"slosh/tui/internal/term/screen"
)

// TileCache remembers which tiles a terminal shows, and which it has yet to get.
// The zero value has none, and takes none.
type TileCache struct {
	protocol  Protocol
	bandwidth int

	shown   []shownTile
	waiting []*Tile
	used    bool   // an image may be on the screen
	out     []byte // to be sent before anything else
	masked  screen.Canvas
}

// shownTile is a tile on the screen.
type shownTile struct {
	*Tile
	showing []bool // its visible cells, less those that text or other tiles have covered since
}

// cell returns the column and row of the tile's i-th cell.
func (s shownTile) cell(i int) (x, y int) { return s.area.X + i%s.area.W, s.area.Y + i/s.area.W }

// keep narrows down the cells that the tile shows in, and reports whether it lost any.
func (s shownTile) keep(shows func(x, y int) bool) (lost bool) {
	for i := range s.showing {
		if s.showing[i] && !shows(s.cell(i)) {
			s.showing[i], lost = false, true
		}
	}
	return lost
}

// NewTileCache returns an empty cache. bandwidth is the link's cap in bytes a second, or 0.
func NewTileCache(protocol Protocol, bandwidth int) TileCache {
	return TileCache{protocol: protocol, bandwidth: bandwidth}
}

// Empty reports whether no tile is shown.
func (c *TileCache) Empty() bool { return len(c.shown) == 0 }

// Busy reports whether tiles wait to be sent.
func (c *TileCache) Busy() bool { return len(c.waiting) > 0 }

// Enqueue replaces the waiting tiles by those of a new set that are not shown already.
// The old ones stay until the new ones take their place; those that do go first.
func (c *TileCache) Enqueue(tiles []*Tile) {
	var fresh []*Tile
	c.waiting = nil
	for _, tile := range tiles {
		switch {
		case slices.ContainsFunc(c.shown, func(h shownTile) bool { return h.tileKey == tile.tileKey && slices.Equal(h.showing, tile.visible) }):
		case slices.ContainsFunc(c.shown, func(h shownTile) bool { return h.area.Overlaps(tile.area) }):
			c.waiting = append(c.waiting, tile)
		default:
			fresh = append(fresh, tile)
		}
	}
	c.waiting = append(c.waiting, fresh...)
}

// Clear gives the screen back to the cells, and abandons the waiting tiles.
func (c *TileCache) Clear() {
	if c.protocol == Kitty && !c.Empty() {
		c.out = append(c.out, kittyClear...)
	}
	c.shown, c.waiting = nil, nil
}

// Reset is Clear for a screen that is left, or whose cells may no longer lie under
// their images. It returns what to send before all cells are drawn anew.
func (c *TileCache) Reset() string {
	used := c.used
	c.shown, c.waiting, c.out, c.used = nil, nil, nil, false
	switch {
	case !used:
		return ""
	case c.protocol == Kitty:
		return kittyClear
	}
	return "\x1b[0m\x1b[2J"
}

// Compose returns what to send before the cells, which has some of the waiting tiles
// if there is room, and the canvas that the encoder should then be given.
func (c *TileCache) Compose(canvas *screen.Canvas, encoder *screen.Encoder, room bool) ([]byte, *screen.Canvas) {
	for sent := 0; room && c.Busy() && (sent == 0 || sent+len(c.waiting[0].data) <= maxBurst(c.bandwidth)); c.waiting = c.waiting[1:] {
		sent += len(c.waiting[0].data)
		c.send(c.waiting[0], encoder)
	}
	c.remove(func(h shownTile) bool {
		// Text shows through kitty's image only once that is replaced, which a capped link takes too long for.
		hides := h.keep(canvas.ShowsImage) && c.protocol == Kitty && c.bandwidth > 0
		return hides || !slices.Contains(h.showing, true)
	})
	if !c.Empty() {
		canvas = c.withoutCoveredCells(canvas)
	}
	out := c.out
	c.out = nil
	return out, canvas
}

// send sends a tile in front of the others, which are removed once nothing of them shows.
func (c *TileCache) send(tile *Tile, encoder *screen.Encoder) {
	c.remove(func(h shownTile) bool { return h.Tile == tile }) // later, that would delete the new one too
	c.out = append(c.out, tile.data...)
	for _, h := range c.shown {
		if h.area.Overlaps(tile.area) {
			h.keep(func(x, y int) bool { return !tile.area.Contains(x, y) })
		}
	}
	c.shown, c.used = append(c.shown, shownTile{tile, slices.Clone(tile.visible)}), true
	if c.protocol == Sixel {
		encoder.Damage(tile.area) // not every terminal spares the text in a hole
	}
}

// remove removes tiles. Sixels go when the encoder draws their cells again.
func (c *TileCache) remove(which func(shownTile) bool) {
	c.shown = slices.DeleteFunc(c.shown, func(h shownTile) bool {
		goes := which(h)
		if goes && c.protocol == Kitty {
			c.out = appendKittyDelete(c.out, h.id)
		}
		return goes
	})
}

// withoutCoveredCells returns a copy of a canvas without the cells that tiles show in.
func (c *TileCache) withoutCoveredCells(canvas *screen.Canvas) *screen.Canvas {
	c.masked.CopyFrom(canvas)
	for _, h := range c.shown {
		for i, shows := range h.showing {
			if shows {
				c.masked.Skip(h.cell(i))
			}
		}
	}
	return &c.masked
}
