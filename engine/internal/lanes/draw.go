package lanes

// draw4 sends the extra tokens of a row of torus nodes, from first on. It takes
// the signed parts of the edges into the row from the north, and out of it to
// the south and the east; east starts one node early.
//
// It packs a node's four edges into the 16-bit quarters of a word: up, down,
// left and right, from the lowest. send16 spells the same draw out.
func draw4(to *Extras, north, south, east []int16, first uint32, keys *Keys) {
	const (
		ones   = 0x0001_0001_0001_0001
		halves = 0x0000_ffff_0000_ffff
		round  = 0x0000_2000_0000_2000
	)
	// takes has a 1 for each edge whose running sum of chances exceeds the draw.
	takes := func(sums uint64, draw uint32) uint64 {
		return (sums&(0x7fff*ones) + uint64(^draw&0x7fff)*ones | sums) >> 15 & ones
	}
	outgoing := func(part int16) uint64 { return uint64(int64(part) &^ (int64(part) >> 63)) }
	n := len(north)
	south, west, east := south[:n], east[:n], east[1:n+1]
	toUp, toDown, toLeft, toRight := to.Up[:n], to.Down[:n], to.Left[:n], to.Right[1:n+1]
	for k := range north {
		upLeft := outgoing(-north[k]) | outgoing(-west[k])<<32
		downRight := outgoing(south[k]) | outgoing(east[k])<<32
		both := upLeft + downRight
		more := uint32(Tokens(int64(both&0xffff+both>>32), 4, PartBits)-1) & 3
		reciprocal := uint64(reciprocals[more+1])
		sums := ((upLeft*reciprocal+round)>>14&halves | (downRight*reciprocal+round)>>14&halves<<16) * ones

		word := keys[0].Word(first + uint32(k))
		taken := takes(sums, word>>17) + takes(sums, word>>1)&uint64(-int64(more)>>63)
		if more >= 2 {
			word = keys[1].Word(first + uint32(k))
			taken += takes(sums, word>>17) + takes(sums, word>>1)&-uint64(more&1)
		}
		taken -= taken << 16 // a token takes the first such edge only
		toUp[k], toDown[k], toLeft[k], toRight[k] = int16(taken), int16(taken>>16), int16(taken>>32), int16(taken>>48)
	}
}
