package simd

import (
	"math"
	"slices"
	"testing"

	"slosh/engine/internal/kernel/state"
	"slosh/engine/internal/random"
)

// The kernels' tests hold every routine to the reference kernel. These are the words and
// parts at the ends of their ranges, which a run meets once in billions of draws.

func eachSet(t *testing.T, test func(t *testing.T, set *Set)) {
	for _, set := range []*Set{Scalar, AVX2, AVX512} {
		if set != nil {
			t.Run(set.Name, func(t *testing.T) { test(t, set) })
		}
	}
}

// Parts that each fall a unit short of a token give a token for each edge, though their sum and its slack outgrow 32 bits.
func TestDampedDrawsATokenForEachFullPart(t *testing.T) {
	var keys Keys
	for k := range keys {
		keys[k] = random.New(1, random.Rounding).Key(k)
	}
	eachSet(t, func(t *testing.T, set *Set) {
		for _, degree := range []int{2, 4, 6, 20} {
			var extras []Slot[int16]
			for range degree {
				extras = append(extras, Slot[int16]{Row: make([]int16, Width)})
			}
			parts := slices.Repeat([]Slot[int32]{{Broadcast[int32](1<<state.FineBits - 1), 1}}, degree)
			set.Floats.DrawDamped(extras, parts, Broadcast(int32(degree)), 0, &keys, nil)
			for node := range Width {
				tokens := 0
				for _, slot := range extras {
					tokens += int(slot.Row[node])
				}
				if tokens != degree {
					t.Fatalf("degree %d: node %d sends %d tokens", degree, node, tokens)
				}
			}
		}
	})
}

func TestWordsCompareWithoutSign(t *testing.T) {
	words := slices.Repeat([]uint32{0, 1<<31 - 1, 1 << 31, math.MaxUint32}, Width/4)
	eachSet(t, func(t *testing.T, set *Set) {
		require := func(what string, got []int32, want ...int32) {
			if !slices.Equal(got, slices.Repeat(want, Width/4)) {
				t.Errorf("%s: got %v, want %v throughout", what, got, want)
			}
		}
		row := make([]int32, Width)
		set.Turnover.Rank(row, words, slices.Concat([]uint32{0, 1, 2, 3, 4, 5, 6, 7, 1<<31 - 1, 1 << 31}, slices.Repeat([]uint32{math.MaxUint32}, 6)), 100)
		require("ranks", row, 100, 108, 109, 110)

		set.Idle.MarkFailed(row, NoneIdle, words, Broadcast[int32](1), 1<<31)
		for k := range row {
			row[k] = int32(state.Count(row[k] != 0))
		}
		require("failures", row, 1, 1, 0, 0)

		best := make([]uint32, Width)
		set.Idle.ChooseLowest(row, best, Broadcast[uint32](math.MaxUint32), Broadcast[int32](1), 5)
		require("the only edge, with the highest word", row, 5, 5, 5, 5)
		set.Idle.ChooseLowest(row, best, Broadcast[uint32](1<<31+1), Broadcast[int32](-1), 6)
		set.Idle.ChooseLowest(row, best, words, Broadcast[int32](9), 7)
		set.Idle.ChooseLowest(row, best, Broadcast[uint32](0), Broadcast[int32](0), 8) // a missing edge
		require("the lowest word", row, 7, 7, 7, 6)
	})
}
