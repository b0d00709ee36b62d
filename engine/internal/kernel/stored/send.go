package stored

import (
	"math"

	"slosh/engine/internal/kernel/simd"
	"slosh/engine/internal/kernel/state"
	"slosh/engine/internal/pool"
	"slosh/engine/internal/random"
)

type rounding struct {
	// round turns the worker's scheduled outflows into whole and extra tokens. It is nil if idealized.
	round func(s *sender, w *worker, p *simd.Patch, load []float64)
	// mirrored says that inflows come out as the exact opposite of what their other
	// ends send. Without a cap, no node then needs to read what another sends.
	mirrored bool
}

// roundings has the rule for each of simd.Roundings, on patches.
var roundings = map[state.Rounding]rounding{
	state.Random:      {round: (*sender).jointly},
	state.Idealized:   {mirrored: true},
	state.Down:        upFrom(state.Down),
	state.Nearest:     upFrom(state.Nearest),
	state.Edge:        {round: (*sender).byChance},
	state.Excess:      {round: (*sender).evenly},
	state.Cumulative:  upFrom(state.Cumulative),
	state.Quasirandom: upFrom(state.Quasirandom),
	state.Damped:      {round: (*sender).jointly},
}

// Where the paper's rounding changes to a state.TokenSampler, to find a token's edge.
const (
	fewTokens = 128  // per node of a slice, which compares each token with every row
	fewRows   = 4096 // of a slice of a single node, which bisects them
)

// sender has what it takes to work out the outflows of one round.
type sender struct {
	rounding
	set     *simd.Set
	places  *layout
	target  *state.Target
	workers []*worker

	rule                     state.Rule
	formula                  simd.Formula
	keys                     []random.Key // by index, or for the rounding edge by the receiver's place
	diffuses, plainDiffusion bool
	keying, choosing         state.Phase
	pool                     *pool.Pool
}

// worker is what one thread writes to.
type worker struct {
	simd.Outflows
	tally, discarded simd.Tally
	sampler          state.TokenSampler
	pairingBuffers
	surplusPatch simd.Patch
}

func (s *sender) prepare(setup simd.Setup, l *layout) {
	s.set, s.places, s.target, s.rounding, s.pool = setup.Set, l, setup.Target, roundings[setup.Rounding], setup.Pool
	s.choosing = l.byPatch(s.choose)
	degree := setup.Graph.MaxDegree()
	for range setup.Pool.Size() {
		w := &worker{Outflows: simd.NewOutflows(patchArcs, max(l.largest, patchArcs))}
		if setup.RoundsJointly() && degree > fewTokens {
			w.sampler = state.NewTokenSampler(degree)
		}
		s.workers = append(s.workers, w)
	}
	var indices []int32 // of the keys, unless they count up
	switch setup.Rounding {
	case state.Random, state.Damped:
		s.keys = make([]random.Key, min(max(degree, state.MaxDegree), max(simd.Slice*fewTokens+1, fewRows))+4)
	case state.Excess:
		s.keys = make([]random.Key, degree)
	case state.Edge:
		s.keys, indices = state.HugeArray[random.Key](len(l.number)), l.number
	}
	s.keying = state.InTasks(len(s.keys), taskArcs, func(_, first, end int) {
		for k := first; k < end; k++ {
			index := k
			if indices != nil {
				index = int(indices[k])
			}
			s.keys[k] = s.rule.Stream.Key(index)
		}
	})
}

// useRule takes a rule, and sets it for the round with the given number.
func (s *sender) useRule(r *state.Rule, round int) {
	s.rule.Set(&r.Process, round, r.Beta)
	s.formula = simd.FormulaOf(&s.rule)
	if len(s.keys) > 0 {
		state.Run(s.pool, s.keying)
	}
	if s.diffuses, s.plainDiffusion = r.Diffuses(), isPlainDiffusion(&r.Process); !s.plainDiffusion {
		s.preparePairing()
	}
}

// setFor leaves slices of a single node to scalar code.
func (s *sender) setFor(p *simd.Patch) *simd.Set {
	if p.Width < simd.Slice {
		return simd.Portable
	}
	return s.set
}

func (s *sender) opsFor(p *simd.Patch) *simd.Stored { return s.setFor(p).Stored }

// limitAndRound turns the worker's scheduled flows into what nodes with these loads send.
func (s *sender) limitAndRound(w *worker, p *simd.Patch, load []float64) {
	ops, idealized, limited := s.opsFor(p), s.rule.Rounding == state.Idealized, s.rule.Capped()
	if limited {
		ops.Scale(p, &w.Outflows, load, idealized)
	}
	if idealized {
		return
	}
	if s.round(s, w, p, load); limited {
		ops.HoldBack(p, &w.Outflows, load)
	}
}

func upFrom(r state.Rounding) rounding {
	fraction := state.Roundings[r].UpFrom
	return rounding{mirrored: true, round: func(s *sender, w *worker, p *simd.Patch, _ []float64) {
		s.opsFor(p).UpFrom(p, &w.Outflows, fraction)
	}}
}

func (s *sender) byChance(w *worker, p *simd.Patch, _ []float64) {
	s.opsFor(p).ByChance(p, &w.Outflows, s.keys)
}

func (s *sender) evenly(w *worker, p *simd.Patch, load []float64) {
	s.opsFor(p).Evenly(p, &w.Outflows, load, s.keys)
	if zeroIdle, whole, extra := s.setFor(p).Idle.Zero, w.Whole[:len(p.Back)], w.Extra[:len(p.Back)]; !s.plainDiffusion {
		zeroIdle(whole, whole, w.idle)
		zeroIdle(extra, extra, w.idle)
	}
}

func (s *sender) jointly(w *worker, p *simd.Patch, _ []float64) {
	switch {
	case s.rule.Lanes:
		s.opsFor(p).JointlyInLanes(p, &w.Outflows, s.keys)
	case p.Rows <= fewTokens, p.Width == 1 && p.Rows <= fewRows,
		p.Width > 1 && mostTokens(w.Whole[:len(p.Neighbour)]) <= simd.Slice*fewTokens:
		if s.rule.Rounding == state.Damped {
			s.opsFor(p).Damped(p, &w.Outflows, s.keys)
		} else {
			s.opsFor(p).Jointly(p, &w.Outflows, s.keys)
		}
	default:
		s.jointlyAtHubs(w, p)
	}
}

// mostTokens bounds the sum of the outflows' fractions: |y| − |y−1| + 1 is twice y,
// held between 0 and 1.
func mostTokens(wanted []float64) float64 {
	var even, odd float64 // doubled
	for ; len(wanted) >= 2; wanted = wanted[2:] {
		even += math.Abs(wanted[0]) - math.Abs(wanted[0]-1) + 1
		odd += math.Abs(wanted[1]) - math.Abs(wanted[1]-1) + 1
	}
	return float64((even+odd)/2) + float64(len(wanted))
}

func (s *sender) jointlyAtHubs(w *worker, p *simd.Patch) {
	all, width := w.Split(p, s.rule.One), p.Width
	for k, node := range p.Number {
		first, _ := p.ArcsOf(k)
		parts := all[first:][:p.Degree[k]]
		if width > 1 {
			parts = w.sampler.Parts[:len(parts)]
		}
		var sum int64
		for slot := range parts {
			parts[slot] = all[first+slot*width]
			sum += parts[slot]
		}
		for _, slot := range w.sampler.Sample(&s.rule, uint32(node), parts, sum) {
			w.Extra[first+int(slot)*width]++
		}
	}
}
