package spectrum

import (
	"errors"
	"fmt"
	"math"
	"slices"

	"slosh/graphs"
)

// Diffusion defines the matrix M.
type Diffusion struct {
	Graph  *graphs.Graph // connected
	Speeds []float64     // nil for equal speeds; otherwise the slowest is 1
	Alpha  float64       // weight of every edge; 0 for 1/(max(deg i, deg j)+1)
	// Alphas, if set, has a weight for each edge, in place of Alpha.
	Alphas *graphs.EdgeValues
}

// Options say how a computation runs. They never change its result.
type Options struct {
	Threads  int                    // 0 for all processors
	Progress func(fraction float64) // if set, called now and then on the caller's goroutine
}

// checked returns d with nil for speeds that are all 1, or what is wrong with it.
func (d Diffusion) checked() (Diffusion, error) {
	switch {
	case d.Graph == nil || d.Graph.Nodes() == 0:
		return d, errors.New("the graph has no nodes")
	case d.Graph.Components() > 1:
		return d, fmt.Errorf("the graph has %d components and cannot balance", d.Graph.Components())
	case !(d.Alpha == 0 || d.Alpha >= 1/maxMagnitude && d.Alpha <= maxMagnitude):
		return d, fmt.Errorf("alpha must lie between %g and %g, not %g", 1/maxMagnitude, maxMagnitude, d.Alpha)
	case d.Speeds != nil && len(d.Speeds) != d.Graph.Nodes():
		return d, fmt.Errorf("%d speeds for %d nodes", len(d.Speeds), d.Graph.Nodes())
	}
	for i, speed := range d.Speeds {
		if !(speed >= 1/maxMagnitude && speed <= maxMagnitude) {
			return d, fmt.Errorf("the speed of node %q must lie between %g and %g, not %g", d.Graph.Name(i), 1/maxMagnitude, maxMagnitude, speed)
		}
	}
	if !slices.ContainsFunc(d.Speeds, func(speed float64) bool { return speed != 1 }) {
		d.Speeds = nil
	}
	return d, d.CheckAlphas()
}

// maxMagnitude bounds speeds and α so that sums of their squares stay finite.
const maxMagnitude = 1e50

// A progressMeter passes on progress that only rises, in steps worth drawing.
type progressMeter struct {
	report func(float64)
	shown  float64
}

func (m *progressMeter) set(fraction float64) {
	if fraction = min(fraction, 1); m.report != nil && (fraction >= m.shown+0.002 || fraction == 1 && m.shown < 1) {
		m.shown = fraction
		m.report(fraction)
	}
}

// residualProgress says how far a residual has come from 1 to its goal, on a log scale.
// It only feeds progress, so its bits may differ between architectures.
func residualProgress(residual, goal float64) float64 {
	return max(0, min(0.99, math.Log(residual)/math.Log(goal)))
}
