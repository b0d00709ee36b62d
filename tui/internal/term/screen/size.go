package screen

// Size is a window's size in cells.
type Size struct{ Width, Height int }

// Within returns the size cut down to a limit. A terminal that does not know its
// size reports zeros, and gets 80×24.
func (s Size) Within(limit Size) Size {
	if s.Width <= 0 || s.Height <= 0 {
		return Size{80, 24}
	}
	return Size{min(s.Width, limit.Width), min(s.Height, limit.Height)}
}

// SendLatest replaces the value that waits in a channel of capacity one, so that a burst
// of resizes leaves only the last.
func SendLatest[T any](waiting chan T, value T) {
	for {
		select {
		case waiting <- value:
			return
		case <-waiting:
		}
	}
}
