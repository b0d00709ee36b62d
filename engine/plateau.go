package engine

import "math"

// relaxation returns the rounds in which the slowest part of the potential
// falls by a factor of about e.
func relaxation(beta, lambda float64) float64 {
	// The slowest mode shrinks by the larger root of z² − βλz + β − 1.
	half := float64(beta * lambda / 2)
	squared := beta - 1
	if discriminant := float64(half*half) - squared; discriminant > 0 {
		root := half + math.Sqrt(discriminant)
		squared = float64(root * root)
	}
	return min(1/(1-squared), 1e12)
}

// block sums the metrics over consecutive rounds. Its fields, like those of the
// types below, are exported because checkpoints store them.
type block struct {
	First     int     `json:"first"`
	Rounds    int     `json:"rounds"`
	MaxExcess float64 `json:"max_excess"`
	LocalDiff float64 `json:"local_diff"`
	Potential float64 `json:"potential"`
}

func (b *block) add(other block) {
	if b.Rounds == 0 {
		b.First = other.First
	}
	b.Rounds += other.Rounds
	b.MaxExcess += other.MaxExcess
	b.LocalDiff += other.LocalDiff
	b.Potential += other.Potential
}

func (b block) mean(sum float64) float64 { return sum / float64(b.Rounds) }

// rough reports whether the largest excess looks like noise: only a few steps
// between neighbours high, unlike a smooth hill.
func (b block) rough(fastest float64) bool { return b.MaxExcess <= 3*fastest*b.LocalDiff }

// trend averages the noise out of the metrics, a block at a time.
type trend struct {
	Recent [3]block `json:"recent"` // complete blocks, the oldest first
	Open   block    `json:"open"`
}

// add records a row, and reports whether it completed the last of three blocks.
func (t *trend) add(m *Metrics, length float64) bool {
	t.Open.add(block{m.Round, 1, m.MaxExcess, m.LocalDiff, m.Potential})
	if float64(t.Open.Rounds) < length {
		return false
	}
	t.Recent, t.Open = [3]block{t.Recent[1], t.Recent[2], t.Open}, block{}
	return t.Recent[0].Rounds > 0
}

// stalled records a row of a second-order run and reports whether it has
// stopped improving. Between the two blocks compared, the imbalance proper falls
// to about a third and the noise from rounding not at all. If the potential
// keeps three quarters, it is mostly noise, and FOS will remove that.
func (t *trend) stalled(m *Metrics, relaxation, fastest float64) bool {
	if !t.add(m, max(relaxation/2, 2)) {
		return false
	}
	then, now := t.Recent[0], t.Recent[2]
	kept := now.mean(now.Potential) / then.mean(then.Potential)
	return kept >= 0.75 && now.rough(fastest) || !(kept < 0.98)
}

// plateau finds the remaining imbalance of one scheme and β.
type plateau struct {
	Trend trend `json:"trend"`
	Age   int   `json:"age"`   // rounds seen
	Level block `json:"level"` // the rounds on the plateau; none if not reached
}

// pace is what the search for a plateau needs to know of the run. It leaves out
// λ, so that findings do not depend on whether that has been computed.
type pace struct {
	shortest, longest float64 // rounds in a block
	fastest           float64 // the largest speed
}

func (s *Simulation) pace() pace {
	// A second-order run keeps its momentum for about this many rounds.
	memory := 1 / (2 - s.settledBeta())
	p := pace{shortest: max(memory, 8), longest: math.Inf(1), fastest: s.fastest}
	if s.course.Scheme == SOS && s.course.Beta == 0 {
		p.longest = 2 * p.shortest // at the optimal β, no mode is slower than that
	}
	return p
}

func (p *plateau) add(m *Metrics, pace pace) {
	// Early on, progress follows a power law, so blocks grow with the age of the run.
	p.Age++
	if !p.Trend.add(m, min(max(float64(p.Age)/6, pace.shortest), pace.longest)) {
		return
	}
	then, now := p.Trend.Recent[0], p.Trend.Recent[2]
	if p.Level.Rounds > 0 {
		then = p.Level
	}
	keeps := func(share, before, after float64) bool { return now.mean(after) >= share*then.mean(before) }
	// A smooth hill can wear down too slowly to see. A level counts only if it
	// is as rough as rounding noise, or if nothing moves at all.
	noise := now.rough(pace.fastest) && keeps(0.9, then.MaxExcess, now.MaxExcess) && keeps(0.9, then.Potential, now.Potential)
	standstill := keeps(0.999, then.Potential, now.Potential) && keeps(0.97, then.LocalDiff, now.LocalDiff)
	switch {
	case p.Level.Rounds == 0 && (noise || standstill):
		for _, b := range p.Trend.Recent {
			p.Level.add(b)
		}
	case p.Level.Rounds > 0 && keeps(0.5, then.Potential, now.Potential):
		p.Level.add(now)
	default:
		p.Level = block{}
	}
}
