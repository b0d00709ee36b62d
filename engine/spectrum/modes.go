package spectrum

import (
	"context"
	"math"
	"runtime"
	"runtime/debug"

	"slosh/engine/internal/linalg"
)

// A modeSearch finds the slowest eigenvectors by locally optimal block
// preconditioned conjugate gradients (LOBPCG). With a multigrid it needs dozens
// of sweeps on meshes where Lanczos needs many thousands of steps. Each mode
// starts from its own random vector, so repeated eigenvalues are found repeatedly.
type modeSearch struct {
	op             *operator
	goal           func(k int, rate float64) float64 // residual at which mode k is done
	modes          []estimate                        // by ascending rate; their vectors lead the basis
	space          *subspace
	preconditioner *linalg.Preconditioner
}

// fewestKept Ritz vectors are carried along even for one mode: they resolve
// clusters such as the four slowest modes of a torus with slightly unequal speeds.
const fewestKept = 5

// collectAbove so many nodes, garbage is collected early. The collector would
// wait until there is as much of it as there are vectors.
const collectAbove = 1 << 18

func newModeSearch(op *operator, count int, goal func(k int, rate float64) float64) *modeSearch {
	m := &modeSearch{op: op, goal: goal, modes: make([]estimate, count), preconditioner: linalg.NewPreconditioner(op.Laplacian)}
	if op.Size() > collectAbove {
		debug.FreeOSMemory() // else the multigrid's garbage would add to the peak
	}
	m.space = newSubspace(op, max(count, fewestKept)+2*count)
	for number := 0; len(m.space.basis) < count; number++ {
		v := op.vector()
		op.randomize(v, number)
		m.space.extend(v)
	}
	return m
}

// An outcome says why a search has stopped.
type outcome int

const (
	converged outcome = iota // every mode has reached its goal
	stalled                  // rounding holds the others above theirs
	exhausted                // the sweeps are used up
)

// run sweeps at most so many times. It stops at a stall only if told to watch for one.
func (m *modeSearch) run(ctx context.Context, sweeps int, watch bool, progress func(float64)) (outcome, error) {
	space, kept := m.space, max(len(m.modes), fewestKept)
	levels, floor := make([]stallWatch, len(m.modes)), m.op.noiseFloor()
	var moving []int
	for sweep := 0; ; sweep++ {
		_, ritz, err := diagonalize(ctx, space.matrix(), &progressMeter{})
		if err != nil {
			return exhausted, err
		}
		space.shrink(withMomentum(ritz[:min(kept, len(ritz))], moving))
		moving = moving[:0]
		done, stuck := 1.0, watch
		for k := range m.modes {
			if err := ctx.Err(); err != nil {
				return exhausted, err
			}
			v := m.op.vector()
			m.modes[k] = space.measure(k, v)
			if residual, goal := m.modes[k].residual, m.goal(k, m.modes[k].rate); !(residual <= goal) {
				moving, done = append(moving, k), min(done, residualProgress(residual, goal))
				stuck = levels[k].stuck(residual, goal, floor, m.op.Cost()) && stuck
				space.extend(m.precondition(k, v))
			} else {
				m.op.release(v)
			}
		}
		switch {
		case len(moving) == 0:
			return converged, nil
		case stuck:
			return stalled, nil
		case sweep == sweeps:
			return exhausted, nil
		}
		if m.op.Size() > collectAbove {
			runtime.GC()
		}
		progress(max(done, float64(sweep)/float64(sweeps)))
	}
}

// precondition turns the residual of mode k into a direction to search in.
func (m *modeSearch) precondition(k int, residual []float64) []float64 {
	if m.op.InRuns() { // working the residual out again saves a vector
		m.preconditioner.Apply(residual, m.space.residual(k, m.modes[k].rate))
		return residual
	}
	defer m.op.release(residual)
	direction := m.op.vector()
	m.preconditioner.ApplyTo(direction, residual)
	return direction
}

// stallLimit is the most noise floors at which rounding can hold a residual.
const stallLimit = 100

// A stallWatch detects a residual that has hardly changed for some sweeps.
type stallWatch struct {
	residual float64
	sweeps   int
}

// stuck takes the next residual of a mode. The subspace's matrix carries the
// rounding errors of the first, rough sweeps along, and on a long graph they hold
// the residual at a few times the noise floor. From there it creeps by a few
// percent at most, which is worth a long wait only just above the goal.
func (l *stallWatch) stuck(residual, goal, floor float64, cost int) bool {
	if l.sweeps++; !(math.Abs(residual-l.residual) <= 0.05*l.residual) {
		*l = stallWatch{residual: residual}
	}
	patience := 8
	if residual <= 1.1*goal {
		patience += 3e8 / cost
	}
	return l.sweeps >= patience && residual <= stallLimit*floor
}

// restart makes the subspace anew from its vectors, and so forgets the rounding errors of the sweeps so far.
func (m *modeSearch) restart() {
	vectors := m.space.basis
	m.space.basis = nil
	for _, v := range vectors {
		m.space.extend(v)
	}
}

// withMomentum appends to orthonormal combinations what they miss of the basis
// vectors that were moving, which is the direction those have just moved in.
func withMomentum(combinations [][]float64, moving []int) [][]float64 {
	for _, k := range moving {
		direction := make([]float64, len(combinations[0]))
		direction[k] = 1
		for range 3 {
			for _, other := range combinations {
				linalg.AddScaled(direction, -linalg.Dot(other, direction), other)
			}
			left := math.Sqrt(linalg.Dot(direction, direction))
			if left < epsilon || len(combinations) == len(direction) {
				break
			}
			if linalg.Scale(direction, 1/left); left > 0.5 {
				combinations = append(combinations, direction)
				break
			}
		}
	}
	return combinations
}
