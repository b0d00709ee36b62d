package simd

import "runtime"

// Width is the number of nodes that the widest routine takes at a time.
const Width = 32

// Number is how a row stores loads and flows: 16-bit loads count from a centre.
type Number interface{ int16 | float64 }

// Set is one implementation of the row operations.
type Set struct {
	Name   string
	Narrow Rows[int16]
	Wide   Rows[float64]
	// Draw counts the extra tokens that the nodes from first on send through each
	// slot, in lane arithmetic. The first row of extras says how many nodes there are.
	Draw     func(extras, parts []Slot[int16], first uint32, keys *Keys, next *Ahead)
	Floats   Floats
	Slots    Slots
	Rests    Rests
	Turnover Turnover
	Stored   *Stored
	readers  readers
	copy     func(dst, src []byte) // nil in plain Go
}

// Vectors reports whether the set is in assembly.
func (s *Set) Vectors() bool { return s.copy != nil }

// Slots has the further steps of a round on one block of a regular graph.
type Slots struct {
	Swap    func(dst, src []int16, mask int)
	Send    func(flows, parts []int16, degree int, first uint32, keys *Keys)
	Settle  func(ours, theirs []int16)
	Traffic func(out, in, flows []int16)
	Move    func(load, out, in []int16, t *Tally)
	Gaps    func(load, other []int16, t *Tally)
}

// Twins is the plain statement of every operation.
var Twins = &Set{
	Name:   "portable",
	Narrow: Rows[int16]{schedule16, addExtras16, apply16, gaps16, measure16},
	Wide:   Rows[float64]{schedule64, addExtras64, apply64, gaps64, measure64},
	Draw:   drawLanes,
	Floats: Floats{
		scheduleLanes, scheduleExact, scheduleSnapped, scheduleSnappedHeights,
		splitLanes, splitFine, drawFine, drawDamped, roundFrom, roundRowByChance, splitRowEvenly,
		surplus, limit, holdRowBack, deposit, pay, combine, swap64,
	},
	Slots:    Slots{swap16, send16, settle16, traffic16, move16, gaps16},
	Rests:    Rests{edgeWords, prefer, unpaired, fail, restEdges},
	Turnover: Turnover{nodeWords, rank, rankByDigit, drawFractions, turn, share},
	readers:  readers{unpack, pack, addUnits, addTokens[int16]},
	Stored:   &storedTwins,
}

// Portable is the fastest plain Go.
var Portable = func() *Set {
	set := *Twins
	if runtime.GOARCH == "amd64" || runtime.GOARCH == "arm64" || runtime.GOARCH == "ppc64le" {
		set.Narrow = Rows[int16]{scheduleQuads, addExtrasQuads, applyQuads, gapsQuads, measureQuads}
		set.Draw, set.Slots.Gaps = drawQuads, gapsQuads
	}
	return &set
}()

// AVX2 and AVX512 are nil where the processor or the system lacks them.
var AVX2, AVX512 = vectorSets()
