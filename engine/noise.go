package engine

import (
	"math"
)

// A sample visits at most this many nodes, and this many neighbours of each, so
// that it costs little beside the rounds of a large graph.
const (
	sampledNodes      = 2048
	sampledNeighbours = 16
)

// noiseSample tells rounding noise from imbalance that has yet to drain.
//
// A rounding error moves a token across one edge. It excites each mode in proportion
// to the rate at which that mode decays, so noise is equally strong in all modes: the
// excesses of neighbours are uncorrelated, and their differences tell how large they
// are. Imbalance that drains slowly is smooth, so neighbours have similar excesses.
type noiseSample struct {
	Potential explained `json:"potential"` // Σ excess², in which fast nodes stand out
	Energy    explained `json:"energy"`    // Σ excess²/speed, in which they do not
	Peak      explained `json:"peak"`      // excess² where it is largest
	// DrainTime is the most rounds that FOS takes to level a node with its neighbours.
	DrainTime float64 `json:"drain"`
}

// explained compares a quantity with the value that the differences between neighbours explain.
type explained struct {
	Actual    float64 `json:"actual"`
	Explained float64 `json:"explained"`
}

func (e explained) plus(other explained) explained {
	return explained{e.Actual + other.Actual, e.Explained + other.Explained}
}

func (e explained) mostlyExplained() bool { return e.Actual <= 2*e.Explained }

func (t noiseSample) plus(other noiseSample) noiseSample {
	return noiseSample{t.Potential.plus(other.Potential), t.Energy.plus(other.Energy), t.Peak.plus(other.Peak), max(t.DrainTime, other.DrainTime)}
}

func (t noiseSample) isNoise() bool {
	return t.Potential.mostlyExplained() && t.Energy.mostlyExplained() && t.Peak.mostlyExplained()
}

// sampleNoise samples the present loads.
func (s *Simulation) sampleNoise() (t noiseSample) {
	var neighbours []int32
	visit := func(node int) noiseSample {
		neighbours = s.carryingNeighbours(s.network.cuts, node, neighbours)
		return s.sampleNode(node, neighbours)
	}
	nodes := s.config.Graph.Nodes()
	for k := range min(nodes, sampledNodes) {
		t = t.plus(visit(sampleIndex(k, sampledNodes, nodes)))
	}
	// A small pile of tokens on a large graph is lost in the sums, but may well hold the largest excess.
	peak := visit(s.peakNode())
	t.Peak, t.DrainTime = peak.Peak, max(t.DrainTime, peak.DrainTime)
	return t
}

// sampleIndex returns the k-th of at most limit places out of total. They are uneven,
// so that they do not line up with the rows of a lattice.
func sampleIndex(k, limit, total int) int {
	if total <= limit {
		return k
	}
	from, to := k*total/limit, (k+1)*total/limit
	return from + int(uint64(uint32(k)*0x9e3779b9)*uint64(to-from)>>32)
}

func (s *Simulation) sampleNode(node int, neighbours []int32) noiseSample {
	if len(neighbours) == 0 {
		return noiseSample{}
	}
	excess, speed := s.excessAndSpeed(node)
	var steps, variances, alphas float64
	diffusion := s.config.withoutSpeeds()
	limit := sampledNeighbours
	if diffusion.Alphas != nil { // a sample could miss the few edges that carry nearly all
		limit = len(neighbours)
	}
	visited := min(len(neighbours), limit)
	for k := range visited {
		other := int(neighbours[sampleIndex(k, limit, len(neighbours))])
		otherExcess, otherSpeed := s.excessAndSpeed(other)
		alpha := diffusion.AlphaOf(node, other)
		step := excess/speed - otherExcess/otherSpeed
		steps += float64(alpha * step * step)
		// Noise gives excess/speed a variance in proportion to 1/speed.
		variances += float64(alpha * (1/speed + 1/otherSpeed))
		alphas += alpha
	}
	square, energy := float64(excess*excess), steps/variances
	return noiseSample{
		Potential: explained{square, float64(speed * energy)},
		Energy:    explained{square / speed, energy},
		Peak:      explained{square, speed * speed * steps / alphas}, // a peak of noise stands alone
		DrainTime: speed * float64(visited) / (alphas * float64(len(neighbours))),
	}
}

func (s *Simulation) excessAndSpeed(node int) (excess, speed float64) {
	s.kernel.Excesses(node, s.measurer.scratch[:1])
	if s.speeds == nil {
		return s.measurer.scratch[0], 1
	}
	return s.measurer.scratch[0], s.speeds[node]
}

// peakNode returns the first node with the largest excess.
func (s *Simulation) peakNode() (peak int) {
	nodes, highest := s.config.Graph.Nodes(), math.Inf(-1)
	for first := 0; first < nodes; first += batch {
		excesses := s.measurer.scratch[:min(batch, nodes-first)]
		s.kernel.Excesses(first, excesses)
		for i, excess := range excesses {
			if excess > highest {
				peak, highest = first+i, excess
			}
		}
	}
	return peak
}
