package plan

import (
	"context"
	"slices"
)

// Sending part of a transfer early can save steps but lengthens the plan.
const (
	movesPerTransfer = 3         // are worth any saving,
	fewMoves         = 10_000    // as are this many in all;
	manyMoves        = 1_000_000 // this many must halve the steps
)

// schedule orders the transfers into steps.
func schedule(ctx context.Context, transfers []transfer, loads []int64) ([]Move, error) {
	o := groupBySender(transfers, len(loads))
	o.prioritize(o.cancelCycles(), loads)
	whole, _, err := o.carryOut(ctx, loads, false, len(transfers))
	if err != nil || len(whole) == 0 || whole[len(whole)-1].Step == 1 {
		return whole, err
	}
	cheap := max(movesPerTransfer*len(transfers), fewMoves)
	split, fits, err := o.carryOut(ctx, loads, true, max(cheap, manyMoves))
	if !fits {
		return whole, err
	}
	steps, before := split[len(split)-1].Step, whole[len(whole)-1].Step
	if 2*steps <= before || steps < before && len(split) <= cheap {
		return split, nil
	}
	return whole, nil
}

// carryOut lets every node send, in each step, all that it can afford: whole
// transfers only, or with split also a part of one. It gives up beyond limit moves.
//
// It never gets stuck. Without cycles some node with transfers left awaits
// nothing, and so holds those transfers plus its final load.
func (o outflows) carryOut(ctx context.Context, loads []int64, split bool, limit int) (moves []Move, fits bool, err error) {
	o.items = slices.Clone(o.items)
	held, first := slices.Clone(loads), slices.Clone(o.offsets)
	moves = make([]Move, 0, len(o.items))
	active := make([]int32, len(loads))
	for i := range active {
		active[i] = int32(i)
	}
	for step := 1; len(active) > 0; step++ {
		if err := ctx.Err(); err != nil || len(moves) > limit {
			return nil, false, err
		}
		begun := len(moves)
		for _, node := range active {
			for k := first[node]; k < o.offsets[node+1] && held[node] > 0; k++ {
				t := &o.items[k]
				if tokens := min(t.tokens, held[node]); tokens > 0 && (split || tokens == t.tokens) {
					held[node], t.tokens = held[node]-tokens, t.tokens-tokens
					moves = append(moves, Move{Step: step, From: int(node), To: int(t.to), Tokens: tokens})
				}
				if t.tokens == 0 && k == first[node] {
					first[node]++
				}
			}
		}
		// Only a node that has just received can do anything new.
		active = active[:0]
		for _, move := range moves[begun:] {
			held[move.To] += move.Tokens
			active = append(active, int32(move.To))
		}
		slices.Sort(active)
		active = slices.Compact(active)
	}
	return moves, true, nil
}
