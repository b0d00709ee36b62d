package kernel

import "slosh/engine/internal/lanes"

// haloRows is how far a round reaches: a row's new load depends on what the
// next row sends, which depends on the load in the row after that.
const haloRows = 2

// band is the rows of one task. It keeps copies of the rows around it, which
// other tasks overwrite while it still needs them.
type band[T lanes.Number] struct {
	first, end int
	halo       grid[T]
}

// bandCount gives each worker up to four bands, so that a delayed one can be
// helped out, while bands stay long enough for their halos not to matter.
func bandCount(rows, workers int) int {
	if workers == 1 {
		return 1
	}
	return min(workers*min(max(rows/workers/96, 1), 4), rows)
}

func newBands[T lanes.Number](rows, columns, workers int) []band[T] {
	bands := make([]band[T], bandCount(rows, workers))
	for b := range bands {
		bands[b] = band[T]{b * rows / len(bands), (b + 1) * rows / len(bands), newGrid[T](2*haloRows, columns)}
	}
	return bands
}

// view returns row r as the band may use it.
func (s *torus[T]) view(b *band[T], r int) row[T] {
	switch {
	case r < b.first:
		return b.halo.row(r-b.first+haloRows, s.columns)
	case r >= b.end:
		return b.halo.row(r-b.end+haloRows, s.columns)
	default:
		return s.row(r, s.columns)
	}
}

func (s *torus[T]) wrapped(r int) int { return (r + s.rows) % s.rows }

// plan is what one row is about to send. The rows for the east start one node
// early, with a copy of their last entry.
type plan[T lanes.Number] struct {
	east, south         []T
	eastPart, southPart []int16
	extras              lanes.Extras
}

func newPlan[T lanes.Number](columns int) plan[T] {
	return plan[T]{
		east: scratch[T](columns, 1), south: scratch[T](columns, 0),
		eastPart: scratch[int16](columns, 1), southPart: scratch[int16](columns, 0),
		extras: lanes.Extras{
			Up: scratch[int16](columns, 0), Down: scratch[int16](columns, 0),
			Left: scratch[int16](columns, 0)[:columns+1], Right: scratch[int16](columns, 1),
		},
	}
}

// scratch returns a padded row with early entries before its aligned start.
func scratch[T lanes.Number](columns, early int) []T {
	return make([]T, lanes.Width+paddedLength(columns))[lanes.Width-early : lanes.Width+columns]
}

// prepare plans row r, given the plan of the row above.
func (s *torus[T]) prepare(p, above *plan[T], b *band[T], r int) {
	here, c, last := s.view(b, r), &s.rule.Coefficients, s.columns
	s.ops.Schedule(p.south, p.southPart, here.load, s.view(b, r+1).load, here.south, c)
	s.ops.Schedule(p.east[1:], p.eastPart[1:], here.load, here.beside(), here.east, c)
	p.east[0], p.eastPart[0] = p.east[last], p.eastPart[last]
	if s.ops.Draw != nil {
		s.ops.Draw(&p.extras, above.southPart, p.southPart, p.eastPart, uint32(s.wrapped(r)*s.columns), &s.rule.keys)
		p.extras.Right[0], p.extras.Left[last] = p.extras.Right[last], p.extras.Left[0]
	}
}

// sweep runs the round on a band. It starts in the halo, whose flows it needs
// and whose own results it throws away.
func (s *torus[T]) sweep(worker, task int) {
	b := &s.bands[task]
	current, next := &s.plans[worker][0], &s.plans[worker][1]
	above := s.view(b, b.first-2)
	s.ops.Schedule(next.south, next.southPart, above.load, s.view(b, b.first-1).load, above.south, &s.rule.Coefficients)
	s.prepare(current, next, b, b.first-1)
	tally := &s.spare[worker]
	for r := b.first - 1; r < b.end; r++ {
		s.prepare(next, current, b, r+1)
		here := s.view(b, r)
		s.ops.Apply(here.load, here.east, here.south, above.south, current.east, current.south, s.valid, &current.extras, next.extras.Up, tally)
		tally = &s.tallies[worker]
		here.wrap()
		// Measuring lags a row behind, to read loads whose stores have settled.
		if r-1 > b.first {
			s.measureRow(r-1, tally)
		}
		above, current, next = here, next, current
	}
	if b.end-1 > b.first {
		s.measureRow(b.end-1, tally)
	}
}

func (s *torus[T]) measureRow(r int, tally *lanes.Tally) {
	here := s.row(r, s.columns)
	s.ops.Measure(here.load, here.beside(), s.row(s.wrapped(r-1), s.columns).load, s.valid, tally)
	if !s.narrow {
		s.spans[r] = tally.LastRow()
	}
}

// measureBand takes the place of sweep after a change from outside.
func (s *torus[T]) measureBand(worker, task int) {
	b := &s.bands[task]
	for r := b.first; r < b.end; r++ {
		s.row(r, s.columns).wrap()
		if r > b.first {
			s.measureRow(r, &s.tallies[worker])
		}
	}
}

// sew follows once all bands are done. It measures a band's first row, whose
// neighbour above belongs to another band, and renews the halo.
func (s *torus[T]) sew(worker, task int) {
	b := &s.bands[task]
	s.measureRow(b.first, &s.tallies[worker])
	for _, r := range [2 * haloRows]int{b.first - 2, b.first - 1, b.end, b.end + 1} {
		from, to := s.row(s.wrapped(r), s.columns), s.view(b, r)
		copy(to.load[:s.stride], from.load[:s.stride])
		if r <= b.end {
			copy(to.south[:s.stride], from.south[:s.stride])
		}
		if r == b.first-1 || r == b.end {
			copy(to.east[:s.stride], from.east[:s.stride])
		}
	}
}
