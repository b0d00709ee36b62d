package repartition

import (
	"errors"
	"fmt"
	"math"
	"slices"

	"slosh/engine"
	"slosh/engine/internal/transport"
	"slosh/graphs"
)

// maxEdgeWeight keeps the sum of all edges finite.
const maxEdgeWeight = 1e290

// A Problem is a partition to rebalance.
type Problem struct {
	Mesh    *graphs.Graph // may be disconnected
	Weights []float64     // per vertex, whole; nil for 1 each
	// EdgeWeights has a weight for each neighbour of each vertex, in the order of
	// Mesh.Neighbors, the same at both ends of an edge. It is nil for 1 each.
	EdgeWeights []float64
	Parts       int       // how many there are; some may be empty
	Old         []int32   // each vertex's part, from 0
	Speeds      []float64 // per part; nil for equal speeds
	// Tolerance, from 0 to 1, is the fraction by which a part may end over its share.
	Tolerance float64
}

// check returns the total weight.
func (p Problem) check() (total int64, err error) {
	switch {
	case p.Mesh == nil:
		return 0, errors.New("there is no mesh")
	case len(p.Old) != p.Mesh.Nodes():
		return 0, fmt.Errorf("the partition has %d vertices, and the mesh %d", len(p.Old), p.Mesh.Nodes())
	case p.Weights != nil && len(p.Weights) != len(p.Old):
		return 0, fmt.Errorf("there are %d weights for %d vertices", len(p.Weights), len(p.Old))
	case p.EdgeWeights != nil && len(p.EdgeWeights) != 2*p.Mesh.Edges():
		return 0, fmt.Errorf("there are %d weights for the %d ends of the edges", len(p.EdgeWeights), 2*p.Mesh.Edges())
	case p.Speeds != nil && len(p.Speeds) != p.Parts:
		return 0, fmt.Errorf("there are %d speeds for %d parts", len(p.Speeds), p.Parts)
	}
	if err := transport.CheckTolerance(p.Tolerance); err != nil {
		return 0, &engine.ConfigError{Setting: "tolerance", Reason: err.Error()}
	}
	for part, speed := range p.Speeds {
		if !(speed > 0) || math.IsInf(speed, 0) {
			return 0, fmt.Errorf("part %d has speed %v; it must be a positive number", part, speed)
		}
	}
	for v, part := range p.Old {
		if part < 0 || int(part) >= p.Parts {
			return 0, fmt.Errorf("vertex %q is in part %d, but the parts are 0 to %d", p.Mesh.Name(v), part, p.Parts-1)
		}
	}
	if k := slices.IndexFunc(p.EdgeWeights, func(w float64) bool { return !(w >= 0 && w <= maxEdgeWeight) }); k >= 0 {
		return 0, fmt.Errorf("an edge has the weight %v, which is not from 0 to %g", p.EdgeWeights[k], maxEdgeWeight)
	}
	for v, weight := range p.Weights {
		if !(weight >= 0) || weight != math.Floor(weight) {
			return 0, fmt.Errorf("vertex %q has the weight %v, which is not a whole number from 0", p.Mesh.Name(v), weight)
		}
		if weight > engine.MaxTokens-float64(total) {
			return 0, fmt.Errorf("the vertices weigh more than %g in all", float64(engine.MaxTokens))
		}
		total += int64(weight)
	}
	if p.Weights == nil {
		total = int64(len(p.Old))
	}
	return total, nil
}

func (p Problem) weight(v int) int64 {
	if p.Weights == nil {
		return 1
	}
	return int64(p.Weights[v])
}

func (p Problem) edgeWeight(end int) float64 {
	if p.EdgeWeights == nil {
		return 1
	}
	return p.EdgeWeights[end]
}

func (p Problem) loads(parts []int32) []int64 {
	loads := make([]int64, p.Parts)
	for v, part := range parts {
		loads[part] += p.weight(v)
	}
	return loads
}

func (p Problem) imbalance(loads []int64, total int64) float64 {
	if total == 0 {
		return 1
	}
	var slowest, capacity float64 // in the time that a part needs for its load
	for part, load := range loads {
		speed := 1.0
		if p.Speeds != nil {
			speed = p.Speeds[part]
		}
		slowest, capacity = max(slowest, float64(load)/speed), capacity+speed
	}
	return slowest * capacity / float64(total)
}

func (p Problem) cut(parts []int32) (cut float64) {
	end, buf := 0, make([]int32, p.Mesh.MaxDegree())
	for v, part := range parts {
		for _, u := range p.Mesh.Neighbors(v, buf) {
			if int(u) > v && parts[u] != part {
				cut += p.edgeWeight(end)
			}
			end++
		}
	}
	return cut
}
