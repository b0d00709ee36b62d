package reference

import (
	"math"

	"slosh/engine/internal/kernel/state"
)

// roundings has the rule for each row of [state.Roundings]. A rule leaves whole tokens, and
// any extra ones, in the links of a node that has load to give. The idealized process has none.
var roundings = [len(state.Roundings)]func(s *sender, r *state.Rule, node int32, load float64){
	state.Random:      (*sender).roundJointly,
	state.Down:        (*sender).roundByFraction,
	state.Nearest:     (*sender).roundByFraction,
	state.Edge:        (*sender).roundByChance,
	state.Excess:      (*sender).splitEvenly,
	state.Cumulative:  (*sender).roundByFraction,
	state.Quasirandom: (*sender).roundByFraction,
	state.Damped:      (*sender).roundJointly,
}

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
	state.TokenSampler
	_ [64]byte // keeps the workers on separate cache lines, as does the spare capacity
}

func newSender(degree int) sender {
	return sender{links: make([]link, 0, degree+4), neighbours: make([]int32, 0, degree+16), TokenSampler: state.NewTokenSampler(degree)}
}

// send turns the links' scheduled outflows into those sent. If only a surplus moves, load is that surplus.
func (s *sender) send(r *state.Rule, node int32, load float64) {
	if load = s.limit(r, load); r.Rounding != state.Idealized {
		roundings[r.Rounding](s, r, node, load)
		s.handOut(r, load)
	}
}

// limit applies the cap, if there is one, and returns the load that the node can give from.
func (s *sender) limit(r *state.Rule, load float64) float64 {
	if r.Capped() {
		load = max(load, 0) // an idealized run beside a discrete one repeats its departures, and so can fall below zero
		s.scale(r, load)
	}
	return load
}

// handOut adds the extra tokens to the whole ones. Rounding up can overdraw a capped node even
// after scaling. Whole tokens go first, so that only the extra ones are held back.
func (s *sender) handOut(r *state.Rule, load float64) {
	links, left := s.links, int64(math.MaxInt64)
	if r.Capped() {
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
func (s *sender) scale(r *state.Rule, load float64) {
	var outgoing float64
	for _, l := range s.links {
		outgoing += l.sent
	}
	if !(outgoing > load) {
		return
	}
	margin := state.CapMargin(len(s.links), load, r.Rounding == state.Idealized)
	for k, l := range s.links {
		s.links[k].sent = l.sent / outgoing * load * margin
	}
}

// roundJointly is the paper's rounding, and its damped variant.
func (s *sender) roundJointly(r *state.Rule, node int32, _ float64) {
	links, parts := s.links, s.Parts[:len(s.links)]
	var sum int64
	for k, l := range links {
		whole, part := state.Split(l.sent, r.One, r.Unit)
		links[k].sent, parts[k] = whole, int64(part)
		sum += int64(part)
	}
	for _, k := range s.Sample(r, uint32(node), parts, sum) {
		links[k].extra++
	}
}

// roundByFraction rounds an outflow up if its fraction is large enough.
func (s *sender) roundByFraction(r *state.Rule, _ int32, _ float64) {
	upFrom := state.Roundings[r.Rounding].UpFrom
	for k, l := range s.links {
		whole := math.Floor(l.sent)
		s.links[k].sent, s.links[k].extra = whole, int32(state.Count(l.sent-whole >= upFrom))
	}
}

// roundByChance rounds an outflow up with the probability of its fraction.
func (s *sender) roundByChance(r *state.Rule, node int32, _ float64) {
	for k, l := range s.links {
		whole, word := math.Floor(l.sent), r.Stream.Key(int(l.neighbour)).Word(uint32(node))
		s.links[k].sent, s.links[k].extra = whole, int32(state.Count(float64(word) < (l.sent-whole)*0x1p32))
	}
}

// splitEvenly divides the load among the neighbours and the node itself, and
// draws the targets of the remainder by selection sampling.
func (s *sender) splitEvenly(r *state.Rule, node int32, load float64) {
	links, targets := s.links, uint64(len(s.links)+1)
	each, remainder := float64(uint64(load)/targets), uint64(load)%targets
	for k := range links {
		chosen := state.Count(uint64(r.Word(uint32(node), k))*(targets-uint64(k))>>32 < remainder)
		links[k].sent, links[k].extra = each, int32(chosen)
		remainder -= uint64(chosen)
		if r.Failed(node, links[k].neighbour) {
			links[k].sent, links[k].extra = 0, 0
		}
	}
}
