package engine

import (
	"math"
	"slices"
)

// levelBlock is a block with the further statistics that the detector of levels needs.
type levelBlock struct {
	block
	Lowest        float64     `json:"lowest"` // potential
	Highest       float64     `json:"highest"`
	SquaredExcess float64     `json:"squared_excess"`   // the sum of max excess²
	Noise         noiseSample `json:"texture,omitzero"` // at its end, if the potential is low enough to be noise
}

func (b *levelBlock) record(m *Metrics) {
	if b.Rounds == 0 {
		b.Lowest, b.Highest = m.Potential, m.Potential
	}
	b.add(blockOf(m))
	b.Lowest, b.Highest = min(b.Lowest, m.Potential), max(b.Highest, m.Potential)
	b.SquaredExcess += float64(m.MaxExcess * m.MaxExcess)
}

// window is the three latest blocks, the oldest first.
type window [3]levelBlock

func (w *window) total() (sum block) {
	for _, b := range w {
		sum.add(b.block)
	}
	return sum
}

// repeats reports whether the potential stays within its earlier range, as it
// does at rest or in a cycle. A steady flow, however small, takes it to new values.
func (w *window) repeats() bool {
	return w[2].Lowest >= min(w[0].Lowest, w[1].Lowest) && w[2].Highest <= max(w[0].Highest, w[1].Highest)
}

// flat reports whether the potential and max excess have hardly changed from the first block to the last.
func (w *window) flat() bool {
	return nearlyEqual(w[0].potential(), w[2].potential(), 0.05) && nearlyEqual(w[0].maxExcess(), w[2].maxExcess(), 0.1)
}

// precise reports whether the mean of max excess is known to a tenth, or to a
// quarter of a token, if it takes so many rounds to get an independent sample.
func (w *window) precise(roundsPerSample float64) bool {
	all := w.total()
	mean := all.maxExcess()
	variance := all.mean(w[0].SquaredExcess+w[1].SquaredExcess+w[2].SquaredExcess) - float64(mean*mean)
	return math.Sqrt(max(variance, 0)*roundsPerSample/float64(all.Rounds)) <= max(mean/10, 0.25)
}

// levelDetector finds the level, or remaining imbalance, under one scheme and β. Flat
// metrics prove nothing, since a bottleneck drains too slowly to see. So a level counts only if
// the rounding explains it. Without turnover it does not use λ, which the run may not know.
// docs/detection.md has the rules in prose.
type levelDetector struct {
	Age    int        `json:"age"` // rounds that set the length of a block
	Open   levelBlock `json:"open"`
	Recent window     `json:"recent"`
	// Past has the blocks since the last steep fall. Snapshots share it, so it is never
	// changed in place, and the pointer keeps them comparable.
	Past    *[]block `json:"past"`
	Found   block    `json:"level"` // the rounds at the level; none if not reached
	Perfect block    `json:"even"`  // the rounds for which the balance has been perfect
}

// shortestBlock is in rounds.
const shortestBlock = 8

// level returns the rounds at the level, if any.
func (p *levelDetector) level() block {
	if p.Perfect.Rounds >= shortestBlock {
		return p.Perfect
	}
	return p.Found
}

// detectLevel records the present row.
func (s *Simulation) detectLevel() {
	p := &s.run.Level
	p.Age++
	p.Open.record(&s.metrics)
	if p.Perfect.add(blockOf(&s.metrics)); s.metrics.LocalDiff > 0 || s.config.Change.Turnover() {
		p.Perfect = block{}
	}
	if s.config.Rule.ChangesRounds() {
		return // what follows holds only for the built-in schemes and roundings
	}
	if s.network.splits > 0 {
		return // the parts keep what they hold, which no rounding explains
	}
	// Progress often follows a power law, so blocks grow with the age of the run.
	if float64(p.Open.Rounds) < max(float64(p.Age)/6, s.momentumRounds(), shortestBlock*s.usePeriod()) {
		return
	}
	w := &p.Recent
	*w, p.Open = window{w[1], w[2], p.Open}, levelBlock{}
	past := []block{w[2].block}
	if p.Past != nil {
		past = slices.Concat(*p.Past, past)
	}
	p.Past = &past
	if w[0].Rounds == 0 {
		return
	}
	switch falling := w[2].potential() < w[0].potential()/2; {
	case s.config.Change.Turnover():
		p.dateSteady(s.reachedSteadyState(w))
	case s.run.Scheme.movesSurplus() && s.surplusExhausted(w):
		p.date(true, func(b block) float64 { return max(math.Abs(b.maxExcess()-w[2].maxExcess()), 1e-9) })
	case s.config.Rounding == Idealized:
		p.date(s.atFloatLimit(w), block.localDiff)
	case p.Found.Rounds > 0 && s.decaysUniformly() && s.config.Rounding.Unbiased():
		p.Found.add(w[2].block) // no slow mode is left, so a fall is only a fluctuation of the noise
	case falling:
		past, p.Found = []block{w[0].block, w[1].block, w[2].block}, block{}
		if s.decaysUniformly() {
			p.Age = 0 // no slow tail can follow, so short blocks will do
		}
	case s.run.Scheme.movesSurplus():
		p.Found = block{} // a surplus that can still move will reach a node that is short
	default:
		p.date(p.Found.Rounds > 0 || s.reachedLevel(w), block.maxExcess)
	}
}

// decaysUniformly reports whether every mode's potential falls by the factor e within
// momentumRounds, as it does at the optimal β.
func (s *Simulation) decaysUniformly() bool {
	return s.run.Scheme.SecondOrder() && s.run.Beta == 0 && !s.config.CapOutflow && s.config.Change.Calm() && !s.hasCuts()
}

// date starts the level at the first block in which a measure was within a tenth of its present value.
func (p *levelDetector) date(reached bool, measure func(block) float64) {
	p.Found = block{}
	if !reached {
		return
	}
	near := 1.1 * measure(p.Recent.total())
	for _, b := range *p.Past {
		if p.Found.Rounds > 0 || measure(b) <= near || b.First == p.Recent[2].First {
			p.Found.add(b)
		}
	}
}

// nearlyEqual reports whether two values differ by at most a tenth, or by the tolerance.
func nearlyEqual(a, b, tolerance float64) bool { return math.Abs(a-b) <= max(a/10, b/10, tolerance) }

// reachedLevel reports whether a run with whole tokens has reached its level.
func (s *Simulation) reachedLevel(w *window) bool {
	before, now := &w[1], &w[2]
	if now.potential() >= 0.7*before.potential() && now.potential() <= 4*s.maxNoisePotential() {
		now.Noise = s.sampleNoise()
	}
	if !w.flat() {
		return false
	}
	rounds, memory := float64(w.total().Rounds), s.momentumRounds()
	correlationTime := 6 * max(memory, s.usePeriod()) // of the noise, in rounds
	switch rounding := s.config.Rounding; {
	case rounding.dropsSmallFlows() && w.repeats() && s.movingDifference(now.block) <= s.stuckDifference()*memory:
		return w.precise(correlationTime)
	case rounding.row().FollowsIdeal && !(w.repeats() && rounds >= 4*s.stuckDifference()*s.usePeriod()):
		return false // it comes to rest in the end, but also pauses while small flows add up to a token
	case s.decaysUniformly() && !rounding.dropsSmallFlows() && rounds >= 100*memory:
		return w.precise(correlationTime) // nothing but noise lasts that long
	case before.Noise == noiseSample{} || now.Noise == noiseSample{}:
		return false
	}
	// A random start looks like noise too, until the slowest node to drain has had time to do so.
	both := before.Noise.plus(now.Noise)
	drain := both.DrainTime * s.usePeriod() / (memory * s.limitBeta())
	return both.isNoise() && rounds >= drain && w.precise(max(drain, correlationTime))
}

// surplusExhausted reports whether no surplus is left that the rounding would move.
func (s *Simulation) surplusExhausted(w *window) bool {
	limit := 1.0
	if s.config.Rounding.dropsSmallFlows() {
		limit += s.stuckDifference()
	}
	lowest, highest := min(w[0].Lowest, w[1].Lowest, w[2].Lowest), max(w[0].Highest, w[1].Highest, w[2].Highest)
	return w[2].maxExcess() < limit && highest-lowest <= 1e-12*highest
}

// atFloatLimit reports whether the idealized process has reached the precision of float64.
func (s *Simulation) atFloatLimit(w *window) bool {
	return s.movingDifference(w.total()) <= s.floatResolution() && (s.run.Level.Found.Rounds > 0 || w[2].localDiff() >= 0.9*w[0].localDiff())
}
