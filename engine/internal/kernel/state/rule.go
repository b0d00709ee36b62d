package state

import "slosh/engine/internal/random"

// Rule has the coefficients and random keys of one round.
type Rule struct {
	Process
	Coefficients
	Round int
	Lanes bool // Process.LaneArithmetic
	Snaps bool // RoundingRow.Snaps

	One, Unit float64 // 2^bits and its inverse
	bits      uint    // the precision of fractional parts

	Stream random.Stream // of the keys for rounding
	Keys   Keys          // the first few of them

	Colour                  int // of the edges whose turn it is, if the scheme uses a colouring
	MatchingKey, FailureKey random.EdgeKey
	FailBelow               uint64 // an edge fails if its word is below this
}

// Set prepares the round with the given number.
func (r *Rule) Set(p *Process, round int, beta float64) {
	degree := p.Graph.MaxDegree()
	if !p.Diffuses() {
		beta = 1
	}
	r.Process, r.Round, r.Lanes, r.Snaps = *p, round, p.LaneArithmetic(), Roundings[p.Rounding].Snaps
	r.Coefficients = NewCoefficients(beta, p.EdgeDivisor(degree))
	r.bits = FineBits
	if r.Lanes {
		r.bits = PartBits
	}
	r.One = float64(int64(1) << r.bits)
	r.Unit = 1 / r.One
	r.Stream = random.ForRound(p.Seed, random.Rounding, round)
	for k := range min(len(r.Keys), degree+3) {
		r.Keys[k] = r.Stream.Key(k)
	}
	if Schemes[p.Scheme].UsesColouring {
		r.Colour = round % p.Colours.Count()
	}
	r.MatchingKey = random.ForRound(p.Seed, random.Matchings, round).EdgeKey()
	r.FailureKey, r.FailBelow = random.ForRound(p.Seed, random.Failures, round).EdgeKey(), p.failBelow()
}

// Ideal returns the same round without rounding or cap.
func (r *Rule) Ideal() Rule {
	ideal := *r
	ideal.Rounding, ideal.Cap, ideal.Lanes, ideal.Snaps = Idealized, false, false, false
	return ideal
}

// Failed reports whether an edge fails in this round, or is cut.
func (r *Rule) Failed(i, j int32) bool {
	return r.FailBelow > 0 && uint64(r.FailureKey.Word(i, j)) < r.FailBelow || len(r.Cuts) > 0 && r.Cuts.Has(i, j)
}

// AnyFailed reports whether Failed may hold for an edge of the nodes from first up to end.
func (r *Rule) AnyFailed(first, end int) bool {
	return r.FailBelow > 0 || len(r.Cuts) > 0 && len(r.Cuts.From(first, end)) > 0
}

// Word returns a node's index-th random word for rounding.
func (r *Rule) Word(node uint32, index int) uint32 {
	if index < len(r.Keys) {
		return r.Keys[index].Word(node)
	}
	return r.Stream.Key(index).Word(node)
}
