package lattice

import (
	"slosh/engine/internal/kernel/simd"
	"slosh/engine/internal/kernel/state"
)

const width = simd.Width

// run is consecutive nodes within a block, with the routines that can take that many.
// With a fifth field, Go would pass it through memory.
type run struct {
	first, count, block int
	set                 *simd.Set
}

// work is a step of a round on a run.
type work func(worker int, at run)

// stage is work that writes only to the run's own entries, and may read what
// earlier stages left at the neighbours on one side along the slowest axis.
type stage struct {
	work
	reads int // backward or forward
}

// pipeline takes the blocks of a lattice through stages.
//
// Each thread sweeps a band of blocks once, with every stage a little behind
// the one before, so that what they share is still in cache. Near the ends of a
// band a stage would need the work of another. Those blocks, the seams, follow afterwards,
// stage by stage with barriers between.
type pipeline struct {
	*tiling
	reach int // the most blocks between two neighbours
	bands []band
}

// band is a range of blocks.
type band struct{ first, end int }

func (b band) has(block int) bool { return b.first <= block && block < b.end }

// newPipeline gives each worker bands that halve in length, so that whoever is
// done first can take a short one from another, while there are still few seams.
func newPipeline(s *shape, size, workers int) pipeline {
	p := pipeline{tiling: newTiling(s, size)}
	p.reach, workers = state.CeilDiv(s.axes[0].stride, p.size), min(workers, p.blocks)
	for w := range workers {
		first, end := w*p.blocks/workers, (w+1)*p.blocks/workers
		for left := p.blocks / workers / 2; workers > 1 && left >= 48*p.reach; left /= 2 {
			p.bands, first = append(p.bands, band{first, first + left}), first+left
		}
		p.bands = append(p.bands, band{first, end})
	}
	return p
}

// inner returns the blocks that a band's own sweep takes through a stage. It
// leaves one more at the end, where the last block of all may be short.
func (p *pipeline) inner(b band, stage int) band {
	if stage == 0 {
		return b
	}
	return band{b.first + stage*p.reach, b.end - stage*p.reach - 1}
}

// do leaves nodes that fill no vector to plain Go, unless the block has padding.
func (p *pipeline) do(w work, set *simd.Set, worker, block int) {
	first := block * p.size
	count, rest := min(p.size, p.nodes-first), 0
	if !p.padded {
		rest = count % width
	}
	if count -= rest; count > 0 {
		w(worker, run{first, count, block, set})
	}
	if rest > 0 {
		w(worker, run{first + count, rest, block, simd.Portable})
	}
}

// phases returns the sweeps, and then the seams.
func (p *pipeline) phases(set *simd.Set, stages ...stage) []state.Phase {
	lags := make([]int, len(stages))
	for k := 1; k < len(stages); k++ {
		// Unless blocks are rows, the wrap of a faster axis can lead the other way.
		if lags[k] = lags[k-1]; stages[k].reads == forward || !p.padded {
			lags[k] += p.reach
		}
	}
	phases := []state.Phase{{Tasks: len(p.bands), Job: func(worker, task int) {
		b := p.bands[task]
		for frontier := b.first; frontier < b.end; frontier++ {
			for k, lag := range lags {
				if p.inner(b, k).has(frontier - lag) {
					p.do(stages[k].work, set, worker, frontier-lag)
				}
			}
		}
	}}}
	for k := 1; k < len(stages); k++ {
		seams := p.seams(k)
		phases = append(phases, state.Phase{Tasks: len(seams), Job: func(worker, task int) { p.do(stages[k].work, set, worker, seams[task]) }})
	}
	return phases
}

func (p *pipeline) seams(stage int) (blocks []int) {
	for _, b := range p.bands {
		for block := b.first; block < b.end; block++ {
			if !p.inner(b, stage).has(block) {
				blocks = append(blocks, block)
			}
		}
	}
	return blocks
}

// temporaryLayout lays out planes that one stage writes and the next one reads. Within
// a band, they are a ring buffer of a few blocks, while the seams have memory of their own.
func (p *pipeline) temporaryLayout(reader int) (starts []int, count int) {
	turns := 2*p.reach + 2
	if starts = make([]int, p.blocks); p.padded {
		turns = 2
	}
	for _, b := range p.bands {
		shared := p.inner(b, reader+1)
		for block := b.first; block < b.end; block++ {
			if shared.has(block) && shared.has(block-turns) {
				starts[block] = starts[block-turns]
			} else {
				starts[block], count = p.start(count), count+1
			}
		}
	}
	return starts, count
}

// temporary returns planes for the stage with the given number to read.
func temporary[T number](p *pipeline, planes, reader int) []plane[T] {
	starts, count := p.temporaryLayout(reader)
	all := make([]plane[T], planes)
	for k := range all {
		all[k] = newPlane[T](p.tiling, starts, count)
	}
	return all
}

// footprint returns the size of a lattice, given the bytes per node in persistent
// planes, in temporary planes for a reader, and in the workers' rows.
func (p *pipeline) footprint(persistent, temporary, reader, rows int) int64 {
	_, temporaryBlocks := p.temporaryLayout(reader)
	return int64(p.rowLength()) * int64(persistent*p.blocks+temporary*temporaryBlocks+rows)
}
