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

// Unassigned is the old part of a vertex that has none yet.
const Unassigned = -1

// The commands use these values unless they are given others.
const (
	DefaultTolerance = 0.03
	DefaultMinShare  = 0.75
)

// maxEdgeWeight keeps the sum of all edges finite.
const maxEdgeWeight = 1e290

// A Problem is a partition to rebalance.
type Problem struct {
	Mesh    *graphs.Graph // may be disconnected
	Weights []float64     // per vertex, not negative; nil for 1 each
	// EdgeWeights has a weight for each neighbour of each vertex, in the order of
	// Mesh.Neighbors, the same at both ends of an edge. It is nil for 1 each.
	EdgeWeights []float64
	Parts       int // how many there are to be; some may be empty so far
	// Old has each vertex's part, from 0, or Unassigned. Parts numbered from
	// Parts on are removed.
	Old    []int32
	Speeds []float64 // per part; nil for equal speeds. A part of speed 0 is emptied
	// Tolerance, from 0 to 1, is the fraction by which a part may end over its share.
	Tolerance float64
	// MinShare, from 0 to 1, is the fraction of its share that each part is to hold at least.
	MinShare float64
	// MoveCost is the weight of cut edges that costs as much as moving one vertex
	// of average weight. If it is nil, Solve chooses it.
	MoveCost *float64
	// Connected leaves each part at most one piece in each component of the mesh,
	// even if the tolerance is then missed.
	Connected bool
}

// An input is a checked problem with whole weights. The solver sees only the
// active parts, those that are to hold vertices, and numbers them from 0.
type input struct {
	Problem
	weights []int64
	total   int64
	unit    unit
	active  []int32 // the problem's number of each active part
	index   []int32 // the reverse, with −1 for a part of speed 0
	speeds  []float64
	shares  *transport.Shares
}

func (p Problem) prepare() (*input, error) {
	if err := p.checkSizes(); err != nil {
		return nil, err
	}
	if err := p.checkSettings(); err != nil {
		return nil, err
	}
	if err := p.checkValues(); err != nil {
		return nil, err
	}
	in := &input{Problem: p, index: slices.Repeat([]int32{-1}, p.Parts)}
	for part := range p.Parts {
		speed := 1.0
		if p.Speeds != nil {
			speed = p.Speeds[part]
		}
		if speed > 0 {
			in.index[part] = int32(len(in.active))
			in.active, in.speeds = append(in.active, int32(part)), append(in.speeds, speed)
		}
	}
	if len(in.active) == 0 {
		return nil, errors.New("every part has speed 0, so none can hold the vertices")
	}
	in.weights, in.unit = wholeWeights(p.Weights, len(p.Old))
	in.total, in.shares = sum(in.weights), transport.NewShares(len(in.active), in.speeds)
	return in, nil
}

func (p Problem) checkSizes() error {
	switch {
	case p.Mesh == nil:
		return errors.New("there is no mesh")
	case p.Parts < 1 || p.Parts > math.MaxInt32:
		return fmt.Errorf("there cannot be %d parts", p.Parts)
	case len(p.Old) != p.Mesh.Nodes():
		return fmt.Errorf("the partition has %d vertices, and the mesh %d", len(p.Old), p.Mesh.Nodes())
	case p.Weights != nil && len(p.Weights) != len(p.Old):
		return fmt.Errorf("there are %d weights for %d vertices", len(p.Weights), len(p.Old))
	case p.EdgeWeights != nil && len(p.EdgeWeights) != 2*p.Mesh.Edges():
		return fmt.Errorf("there are %d weights for the %d ends of the edges", len(p.EdgeWeights), 2*p.Mesh.Edges())
	case p.Speeds != nil && len(p.Speeds) != p.Parts:
		return fmt.Errorf("there are %d speeds for %d parts", len(p.Speeds), p.Parts)
	}
	return nil
}

func (p Problem) checkSettings() error {
	if err := transport.CheckTolerance(p.Tolerance); err != nil {
		return &engine.ConfigError{Setting: "tolerance", Reason: err.Error()}
	}
	if !(p.MinShare >= 0 && p.MinShare <= 1) {
		return &engine.ConfigError{Setting: "min-share", Reason: fmt.Sprintf("%v is not a fraction from 0 to 1; 0.75 asks for 75%% of the share", p.MinShare)}
	}
	if p.MoveCost != nil && !finiteFromZero(*p.MoveCost) {
		return &engine.ConfigError{Setting: "move-cost", Reason: fmt.Sprintf("%v is not a number from 0", *p.MoveCost)}
	}
	return nil
}

func (p Problem) checkValues() error {
	for part, speed := range p.Speeds {
		if !finiteFromZero(speed) {
			return fmt.Errorf("part %d has speed %v, which is not a number from 0", part, speed)
		}
	}
	if v := slices.IndexFunc(p.Old, func(part int32) bool { return part < Unassigned }); v >= 0 {
		return fmt.Errorf("vertex %q is in part %d, but parts count from 0, and -1 stands for none", p.Mesh.Name(v), p.Old[v])
	}
	if k := slices.IndexFunc(p.EdgeWeights, func(w float64) bool { return !(w >= 0 && w <= maxEdgeWeight) }); k >= 0 {
		return fmt.Errorf("an edge has the weight %v, which is not from 0 to %g", p.EdgeWeights[k], maxEdgeWeight)
	}
	total := 0.0
	for v, weight := range p.Weights {
		if !(weight >= 0) {
			return fmt.Errorf("vertex %q has the weight %v, which is not a number from 0", p.Mesh.Name(v), weight)
		}
		if total += weight; total > engine.MaxTokens {
			return fmt.Errorf("the vertices weigh more than %g in all", float64(engine.MaxTokens))
		}
	}
	return nil
}

func finiteFromZero(x float64) bool { return x >= 0 && x <= math.MaxFloat64 }

func (p Problem) edgeWeight(end int) float64 {
	if p.EdgeWeights == nil {
		return 1
	}
	return p.EdgeWeights[end]
}

// indexOf returns a part's place among the active ones, or −1.
func (in *input) indexOf(part int32) int32 {
	if part < 0 || int(part) >= len(in.index) {
		return -1
	}
	return in.index[part]
}

// loads returns the weight of each active part.
func (in *input) loads(parts []int32) []int64 {
	loads := make([]int64, len(in.active))
	for v, part := range parts {
		if i := in.indexOf(part); i >= 0 {
			loads[i] += in.weights[v]
		}
	}
	return loads
}
