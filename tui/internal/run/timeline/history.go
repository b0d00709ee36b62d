package timeline

import (
	"iter"
	"math/bits"
	"slices"

	"slosh/engine"
)

// Series is a metric that a history follows, by its place in Charted.
type Series int

// mostSeries sizes a bucket, which is copied too often to hold slices.
const mostSeries = 16

// Charted has the metrics that have a chart.
var Charted = slices.DeleteFunc(engine.AllMetrics(), func(m engine.Metric) bool { return m.Title == "" })

// SeriesOf returns the series of a charted column.
func SeriesOf(column string) Series {
	return Series(slices.IndexFunc(Charted, func(m engine.Metric) bool { return m.Column == column }))
}

// seriesValues returns a row's value for each series.
func seriesValues(row engine.Metrics) (values [mostSeries]float64) {
	for i := range Charted {
		values[i] = Charted[i].Value(row)
	}
	return values
}

// Bucket is the range of each series over some rounds.
type Bucket struct {
	First, Last int
	Low, High   [mostSeries]float64
}

// resolution is how many leading bits the rounds in a bucket share. Each doubling
// of a run's length then adds 256 buckets, so no run has more than 15,000; early
// rounds stay sharp for a logarithmic axis; and no peak is ever lost.
const resolution = 9

func sameBucket(a, b int) bool {
	shift := max(bits.Len(uint(a))-resolution, 0)
	return a>>shift == b>>shift
}

func newBucket(m engine.Metrics) Bucket {
	values := seriesValues(m)
	return Bucket{m.Round, m.Round, values, values}
}

func (b *Bucket) add(m engine.Metrics) {
	b.Last = m.Round
	for i, v := range seriesValues(m) {
		if v < b.Low[i] {
			b.Low[i] = v
		} else if v > b.High[i] {
			b.High[i] = v
		}
	}
}

// History is the metrics of a run from its first round to its last. A copy stays
// as it is while the run goes on, and any goroutine may read it.
type History struct {
	// Marks are the edits, and the switch that the configuration asked for.
	Marks []Edit
	// Fork is the round up to which an abandoned future's history is also the present run's.
	Fork int

	closed []Bucket // only ever appended to
	open   Bucket
	rows   rowLog // before the last round, whose row an edit may yet change
	last   engine.Metrics
}

// First returns the earliest round.
func (h History) First() int {
	if len(h.closed) > 0 {
		return h.closed[0].First
	}
	return h.open.First
}

// Last returns the latest round.
func (h History) Last() int { return h.open.Last }

// Has reports whether a series was measured. A group of metrics is all zero if not.
func (h History) Has(s Series) bool {
	for i, other := range Charted {
		if other.Group == Charted[s].Group && h.open.High[i] > 0 {
			return true
		}
	}
	return !Charted[s].OnRequest()
}

// Buckets yields the buckets in order. Do not change them.
func (h History) Buckets() iter.Seq[*Bucket] {
	return func(yield func(*Bucket) bool) {
		for i := range h.closed {
			if !yield(&h.closed[i]) {
				return
			}
		}
		yield(&h.open)
	}
}

// At returns the values of a round from First to Last, after its edits. If its row
// is no longer kept, they are ranges over the rounds around it.
func (h History) At(round int) Bucket {
	if round >= h.Last() {
		return newBucket(h.last)
	}
	if i, kept := h.rows.find(round); kept {
		return newBucket(h.rows.rows[i])
	}
	if i := h.closedBefore(round); i < len(h.closed) {
		return h.closed[i]
	}
	return h.open
}

// closedBefore returns the number of closed buckets that end before a round.
func (h History) closedBefore(round int) int {
	n, _ := slices.BinarySearchFunc(h.closed, round, func(b Bucket, round int) int { return b.Last - round })
	return n
}

// extend takes the latest row, and the present state of its bucket.
func (h *History) extend(m engine.Metrics, b *Bucket) {
	if b.First != h.open.First {
		h.closed = append(h.closed, h.open)
	}
	if m.Round != h.last.Round {
		h.rows.add(h.last)
	}
	h.open, h.last = *b, m
}

// cut returns the history that ends with one of its rows, and the state of its bucket then.
func (h History) cut(m engine.Metrics, b Bucket) History {
	return History{
		Marks: UpTo(h.Marks, m.Round), closed: slices.Clip(h.closed[:h.closedBefore(b.First)]), open: b, rows: h.rows.before(m.Round), last: m,
	}
}

// UpTo returns the edits up to and including a round. Appending to the result copies it.
func UpTo(edits []Edit, round int) []Edit { return slices.Clip(edits[:countBefore(edits, round+1)]) }

func countBefore(edits []Edit, round int) int {
	n, _ := slices.BinarySearchFunc(edits, round, func(e Edit, round int) int { return e.Round - round })
	return n
}
