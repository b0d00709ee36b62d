package lanes

// The 16-bit twins. Their caller makes sure that no number leaves that range.

// schedule16 splits each edge's scheduled flow into whole tokens and a part.
func schedule16(whole, part, here, there, flow []int16, c *Coefficients) {
	n := len(whole)
	part, here, there, flow = part[:n], here[:n], there[:n], flow[:n]
	memory, pull := int64(c.shortMemory*shortOne), int64(c.shortPull*shortOne)
	for k := range whole {
		exact := memory*int64(flow[k]) + pull*int64(here[k]-there[k])
		scaled := (exact + 0x7fff + exact>>16&1) >> 16 // to 2⁻¹⁴, ties to even
		tokens := scaled / partOne
		whole[k], part[k] = int16(tokens), int16(scaled-tokens*partOne)
	}
}

// apply16 adds the extra tokens to the whole ones, stores the flows and moves
// the load. North holds the flows into the row, below the Up of the next row.
// Like extras.Right, wholeEast starts one node early.
func apply16(load, east, south, north, wholeEast, wholeSouth, _ []int16, extras *Extras, below []int16, t *Tally) {
	n := len(load)
	addExtras(south[:n], wholeSouth, extras.Down, below)
	addExtras(east[:n], wholeEast[1:], extras.Right[1:], extras.Left[1:])
	east, south, north = east[:n], south[:n], north[:n]
	lowest, traffic, west := int32(t.transient16[0]), int32(t.traffic16[0]), int32(east[n-1])
	for k, held := range load {
		e, s, up := int32(east[k]), int32(south[k]), int32(north[k])
		out := e&^(e>>31) + s&^(s>>31) - up&(up>>31) - west&(west>>31)
		net := e + s - up - west
		load[k] = held - int16(net)
		lowest, traffic, west = min(lowest, int32(held)-out), max(traffic, out, out-net), e
	}
	t.transient16[0], t.traffic16[0] = int16(lowest), int16(traffic)
}

// addExtras completes flows with the extra tokens sent along and against them.
func addExtras[T Number](flow, whole []T, along, against []int16) {
	whole, along, against = whole[:len(flow)], along[:len(flow)], against[:len(flow)]
	for k := range flow {
		flow[k] = whole[k] + T(along[k]-against[k])
	}
}

// measure16 tallies the loads, and their gaps to two rows of neighbours.
func measure16(load, beside, above, _ []int16, t *Tally) {
	high, low, zero := int64(t.high16[0]), int64(t.low16[0]), int64(t.zero16)
	var squares, total, negative int64
	for _, held := range load {
		v := int64(held)
		high, low = max(high, v), min(low, v)
		squares, total, negative = squares+v*v, total+v, negative-(v-zero)>>63
	}
	t.high16[0], t.low16[0] = int16(high), int16(low)
	t.squares16[0] += uint64(squares)
	t.total16[0] += total
	t.negative16[0] += negative
	gaps16(load, beside, t)
	gaps16(load, above, t)
}

// gaps16 tallies the differences between two rows.
func gaps16(load, other []int16, t *Tally) {
	other = other[:len(load)]
	widest := int32(t.gap16[0])
	for k, held := range load {
		// One unsigned comparison sees a new record of either sign.
		if gap := int32(held) - int32(other[k]); uint32(gap+widest) > uint32(2*widest) {
			widest = max(gap, -gap)
		}
	}
	t.gap16[0] = uint16(widest)
}
