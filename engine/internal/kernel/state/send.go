package state

import (
	"math"

	"slosh/engine/internal/kernel/simd"
)

// link is one edge as its sending end sees it.
type link struct {
	neighbour int32
	extra     int32   // tokens that rounding adds to the whole ones
	sent      float64 // never negative; at first, the scheduled outflow
}

// sender works out what one node sends.
type sender struct {
	links      []link
	neighbours []int32
	Dice
	_ [64]byte // keeps the workers on separate cache lines, as does the spare capacity
}

func newSender(degree int) sender {
	return sender{links: make([]link, 0, degree+4), neighbours: make([]int32, 0, degree+16), Dice: NewDice(degree)}
}

// send turns the links' scheduled outflows into those sent. In a walk, the load is the node's surplus.
func (s *sender) send(r *Rule, node int32, load float64) {
	limited := r.Limited()
	if limited {
		load = max(load, 0) // an idealized twin can be left with less by the run's departures
		s.scale(r, load)
	}
	if r.Rounding == Idealized {
		return
	}
	r.rounding.round(s, r, node, load)
	// Rounding up can overdraw a node even after scaling. Whole tokens go
	// first, so that only the extra ones are held back.
	links, left := s.links, int64(math.MaxInt64)
	if limited {
		left = int64(load)
		for k, l := range links {
			whole := min(int64(l.sent), left)
			links[k].sent, left = float64(whole), left-whole
		}
	}
	for k, l := range links {
		extra := min(int64(l.extra), left)
		links[k].sent, left = l.sent+float64(extra), left-extra
	}
}

// scale shrinks the outflows to what the node holds, if they exceed that.
func (s *sender) scale(r *Rule, load float64) {
	var outgoing float64
	for _, l := range s.links {
		outgoing += l.sent
	}
	if !(outgoing > load) {
		return
	}
	margin := simd.CapMargin(len(s.links), load, r.Rounding == Idealized)
	for k, l := range s.links {
		s.links[k].sent = l.sent / outgoing * load * margin
	}
}

// roundTogether is the paper's rounding, and its damped variant.
func (s *sender) roundTogether(r *Rule, node int32, _ float64) {
	links, parts := s.links, s.Parts[:len(s.links)]
	var sum int64
	for k, l := range links {
		whole, part := simd.Split(l.sent, r.One, r.Unit)
		links[k].sent, parts[k] = whole, int64(part)
		sum += int64(part)
	}
	for _, k := range s.Scatter(r, uint32(node), parts, sum) {
		links[k].extra++
	}
}

// roundApart rounds each edge on its own.
func (s *sender) roundApart(r *Rule, node int32, _ float64) {
	links := s.links
	for k, l := range links {
		links[k].sent = math.Floor(l.sent)
		links[k].extra = int32(simd.Count(r.rounding.up(r, l.sent-links[k].sent, node, l.neighbour)))
	}
}

// splitEvenly divides the load among the neighbours and the node itself, and
// draws the targets of the remainder by selection sampling.
func (s *sender) splitEvenly(r *Rule, node int32, load float64) {
	links, targets := s.links, uint64(len(s.links)+1)
	each, remainder := float64(uint64(load)/targets), uint64(load)%targets
	for k := range links {
		chosen := simd.Count(uint64(r.word(uint32(node), k))*(targets-uint64(k))>>32 < remainder)
		links[k].sent, links[k].extra = each, int32(chosen)
		remainder -= uint64(chosen)
		if r.Down(node, links[k].neighbour) {
			links[k].sent, links[k].extra = 0, 0
		}
	}
}
