package simd

import "runtime"

// Width is the number of nodes that the widest routine takes at a time.
const Width = 32

// Number is how a row stores loads and flows: 16-bit loads count from a centre.
type Number interface{ int16 | float64 }

// Set is one implementation of the row operations.
type Set struct {
	Name    string
	Int16   Rows[int16]
	Float64 Rows[float64]
	// Draw counts the extra tokens that the nodes from first on send through each
	// slot, in lane arithmetic. The first row of extras says how many nodes there are.
	Draw       func(extras, parts []Slot[int16], first uint32, keys *Keys, next *Prefetch)
	Floats     Floats
	Blocks     BlockOps
	Idle       IdleEdges
	Turnover   Turnover
	Stored     *Stored
	Rules      *RuleOps
	converters converters
	copy       func(dst, src []byte) // nil in plain Go
}

// Vectorized reports whether the set is in assembly.
func (s *Set) Vectorized() bool { return s.copy != nil }

// BlockOps has the routines that work on one block of a regular graph.
type BlockOps struct {
	Swap    func(dst, src []int16, mask int)
	Send    func(flows, parts []int16, degree int, first uint32, keys *Keys)
	Net     func(ours, theirs []int16)
	Traffic func(out, in, flows []int16)
	Move    func(load, out, in []int16, t *Tally)
	Gaps    func(load, other []int16, t *Tally)
}

// Scalar has the scalar version of every routine.
var Scalar = &Set{
	Name:    "portable",
	Int16:   Rows[int16]{schedule16, addExtras16, apply16, gaps16, measure16},
	Float64: Rows[float64]{schedule64, addExtras64, apply64, gaps64, measure64},
	Draw:    drawLanes,
	Floats: Floats{
		scheduleLanes, scheduleExact, scheduleSnapped, scheduleSnappedHeights,
		splitLanes, splitFine, drawFine, drawDamped, roundFrom, roundRowByChance, splitRowEvenly,
		surplus, limit, holdRowBack, deposit, pay, combine, swap64,
	},
	Blocks:     BlockOps{swap16, send16, net16, traffic16, move16, gaps16},
	Idle:       IdleEdges{edgeWords, chooseLowest, markUnpaired, markFailed, zeroIdle},
	Turnover:   Turnover{nodeWords, rank, rankByDigit, drawFractions, applyTurnover, share},
	converters: converters{unpack, pack, addUnits, addTokens[int16]},
	Stored:     &storedScalar,
	Rules:      &rulesScalar,
}

// Portable is the fastest plain Go.
var Portable = func() *Set {
	set := *Scalar
	if runtime.GOARCH == "amd64" || runtime.GOARCH == "arm64" || runtime.GOARCH == "ppc64le" {
		set.Int16 = Rows[int16]{scheduleQuads, addExtrasQuads, applyQuads, gapsQuads, measureQuads}
		set.Draw, set.Blocks.Gaps = drawQuads, gapsQuads
	}
	return &set
}()

// AVX2 and AVX512 are nil where the processor or the system lacks them.
var AVX2, AVX512 = vectorSets()
