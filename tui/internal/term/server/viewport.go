package server

import (
	"image"
	"math"
	"sync"

	"slosh/tui/internal/term/screen"
)

// viewport is what a client has said of its window.
type viewport struct {
	sizes chan screen.Size

	mu   sync.Mutex
	cell image.Point
}

// resize takes a size in cells and in pixels.
func (v *viewport) resize(columns, rows, pixelWidth, pixelHeight uint32) {
	whole := func(n uint32) int { return int(min(n, math.MaxInt32)) }
	v.mu.Lock()
	v.cell = image.Pt(whole(pixelWidth/max(columns, 1)), whole(pixelHeight/max(rows, 1)))
	v.mu.Unlock()
	screen.SendLatest(v.sizes, screen.Size{Width: whole(columns), Height: whole(rows)}.Within(maxSize))
}

func (v *viewport) cellSize() image.Point {
	v.mu.Lock()
	defer v.mu.Unlock()
	return v.cell
}
