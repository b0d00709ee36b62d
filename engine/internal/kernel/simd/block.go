package simd

import "slosh/engine/internal/kernel/state"

// Block is the number of nodes of a regular graph handled together. Their edges form a
// matrix with a row of Block entries per neighbour, which fits the first-level cache.
const (
	Block     = 1 << BlockBits
	BlockBits = 8
)

// swap16 copies to each node the value of its neighbour across a hypercube dimension inside the block.
func swap16(dst, src []int16, mask int) {
	to, from := (*[Block]int16)(dst), (*[Block]int16)(src)
	for k := range to {
		to[k] = from[uint8(k^mask)]
	}
}

// send16 turns a block's whole scheduled flows into what each node sends: the
// outgoing ones, with the extra tokens. It may overwrite the parts.
func send16(flows, parts []int16, degree int, first uint32, keys *Keys) {
	var sums [Block]int64
	for edge := range degree {
		flow, part := (*[Block]int16)(flows[edge*Block:]), (*[Block]int16)(parts[edge*Block:])
		for k := range Block {
			flow[k] &^= flow[k] >> 15
			part[k] &^= part[k] >> 15
			sums[k] += int64(part[k])
		}
	}
	var reached [state.MaxDegree]int64
	for k, sum := range sums {
		tokens := state.Tokens(sum, degree, state.PartBits)
		reciprocal, chances := state.Reciprocal(tokens), int64(0)
		for edge := range degree {
			chances += int64(state.Chance(int32(parts[edge*Block+k]), reciprocal))
			reached[edge] = chances
		}
		for token := range tokens {
			if draw := int64(keys.Draw(first+uint32(k), token)); draw < chances {
				flows[int(state.FirstAbove(reached[:degree], draw))*Block+k]++
			}
		}
	}
}

// net16 turns what the two ends of each edge send into their net outflows.
func net16(ours, theirs []int16) {
	theirs = theirs[:len(ours)]
	for k := range ours {
		ours[k], theirs[k] = ours[k]-theirs[k], theirs[k]-ours[k]
	}
}

// traffic16 adds rows of a block's flows to what its nodes send and receive.
func traffic16(out, in, flows []int16) {
	sent, received := (*[Block]int16)(out), (*[Block]int16)(in)
	for ; len(flows) > 0; flows = flows[Block:] {
		for k, flow := range (*[Block]int16)(flows) {
			sent[k] += flow &^ (flow >> 15)
			received[k] -= flow & (flow >> 15)
		}
	}
}

// move16 applies the traffic to the loads.
func move16(load, out, in []int16, t *Tally) {
	out, in = out[:len(load)], in[:len(load)]
	lowest, traffic := t.transient16[0], t.traffic16[0]
	for k, held := range load {
		load[k] = held - out[k] + in[k]
		lowest, traffic = min(lowest, held-out[k]), max(traffic, out[k], in[k])
	}
	t.transient16[0], t.traffic16[0] = lowest, traffic
}
