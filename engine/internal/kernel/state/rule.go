package state

import (
	"slosh/engine/internal/kernel/simd"
	"slosh/engine/internal/random"
)

// Rule is the arithmetic of one round.
type Rule struct {
	Process
	simd.Coefficients
	Round     int
	Beta      float64
	Lanes     bool    // Process.InLanes
	One, Unit float64 // 2^bits and its inverse
	Keys      simd.Keys

	Colour      int            // of the edges that exchange pairs
	Lots, Fates random.EdgeKey // for matchings, and for failures
	DownBelow   uint64         // an edge whose fate is below this is down

	scheme   scheme
	rounding rounding
	bits     uint // precision of fractional parts
	stream   random.Stream
}

// Set prepares the round with the given number.
func (r *Rule) Set(p *Process, round int, beta float64) {
	degree := p.Graph.MaxDegree()
	if !p.Diffuses() {
		beta = 1
	}
	r.Process, r.Round, r.Beta, r.Lanes = *p, round, beta, p.InLanes()
	r.scheme, r.rounding = Schemes[p.Scheme], Roundings[p.Rounding]
	r.Coefficients = simd.NewCoefficients(beta, p.EdgeDivisor(degree))
	r.bits = simd.FineBits
	if r.Lanes {
		r.bits = simd.PartBits
	}
	r.One = float64(int64(1) << r.bits)
	r.Unit = 1 / r.One
	r.stream = random.ForRound(p.Seed, random.Rounding, round)
	for k := range min(len(r.Keys), degree+3) {
		r.Keys[k] = r.stream.Key(k)
	}
	if p.Scheme == Exchange {
		r.Colour = round % p.Colours.Count()
	}
	r.Lots = random.ForRound(p.Seed, random.Matchings, round).EdgeKey()
	r.Fates, r.DownBelow = random.ForRound(p.Seed, random.Failures, round).EdgeKey(), p.downBelow()
}

// Stream returns the source of the round's keys.
func (r *Rule) Stream() random.Stream { return r.stream }

// Ideal returns the same round without rounding or cap.
func (r *Rule) Ideal() Rule {
	ideal := *r
	ideal.Rounding, ideal.rounding, ideal.Cap, ideal.Lanes = Idealized, Roundings[Idealized], false, false
	return ideal
}

// Down reports whether an edge fails in this round.
func (r *Rule) Down(i, j int32) bool {
	return r.DownBelow > 0 && uint64(r.Fates.Word(i, j)) < r.DownBelow
}

// edge is what a flow is scheduled from, as seen from the end i.
type edge struct {
	i, j        int32
	previous    float64
	here, there float64 // the heights
	divisor     float64 // 1/α
	rests       bool
}

// schedule returns an edge's Ŷ. Seen from the other end, it is the exact opposite.
func (r *Rule) schedule(e edge) float64 {
	switch {
	case e.rests || r.scheme.spills:
		return 0
	case r.Pairs():
		return r.diffuse(0, e.here, e.there, r.pairDivisor(e.i, e.j))
	default:
		return r.diffuse(e.previous, e.here, e.there, e.divisor)
	}
}

// diffuse returns Ŷ = (β−1)·y + β·α·(here − there).
func (r *Rule) diffuse(previous, here, there, divisor float64) float64 {
	if r.Lanes {
		return r.Scheduled(previous, here-there)
	}
	if r.rounding.snaps {
		return r.Snap(previous, here, there, divisor, r.Speeds != nil)
	}
	return r.Exact(previous, here-there, divisor)
}

// Formula says the same as diffuse, to the vector routines.
func (r *Rule) Formula() simd.Formula {
	return simd.Formula{Coefficients: r.Coefficients, Short: r.Lanes, Snaps: r.rounding.snaps, Speeds: r.Speeds != nil}
}

// Routine returns the one that does diffuse for a row of edges.
func (r *Rule) Routine(set *simd.Set) simd.Schedule {
	switch {
	case r.Lanes:
		return set.Floats.Lanes
	case !r.rounding.snaps:
		return set.Floats.Exact
	case r.Speeds == nil:
		return set.Floats.Snapped
	default:
		return set.Floats.SnappedHeights
	}
}

// word returns a node's index-th random word of the round.
func (r *Rule) word(node uint32, index int) uint32 {
	if index < len(r.Keys) {
		return r.Keys[index].Word(node)
	}
	return r.stream.Key(index).Word(node)
}
