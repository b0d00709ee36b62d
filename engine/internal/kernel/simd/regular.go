package simd

// SlotBits is the number of bits for a slot in a [Link].
const SlotBits = 5

// Link is the far end of an arc in a regular graph: the node, shifted up, and the
// slot in which that node has the edge.
type Link = uint32

// Regular has what a regular graph with stored neighbours needs besides BlockOps.
// The assembly takes multiples of 64 arcs.
type Regular struct {
	Fetch   func(there, loads []int16, links []Link)
	Senders func(marks []uint64, sent []int16)
}

// fetch16 copies the load at the far end of each arc.
func fetch16(there, loads []int16, links []Link) {
	for k := 0; k+4 <= len(there); k += 4 {
		to, from := (*[4]int16)(there[k:]), (*[4]Link)(links[k:])
		to[0], to[1], to[2], to[3] = loads[from[0]>>SlotBits], loads[from[1]>>SlotBits], loads[from[2]>>SlotBits], loads[from[3]>>SlotBits]
	}
}

// senders16 sets a bit for each arc that sends something. None sends less than nothing.
func senders16(marks []uint64, sent []int16) {
	for w := range marks {
		var mark uint64
		for arcs, k := (*[64]int16)(sent[64*w:]), 0; k < 64; k += 4 {
			four := uint64(uint16(arcs[k])) | uint64(uint16(arcs[k+1]))<<16 | uint64(uint16(arcs[k+2]))<<32 | uint64(uint16(arcs[k+3]))<<48
			// The sum carries into the top bit of each quarter that is not zero, and the product lines those up.
			tops := (four + 0x7fff_7fff_7fff_7fff) & 0x8000_8000_8000_8000
			mark = mark>>4 | tops*(1<<45|1<<30|1<<15|1)&(15<<60)
		}
		marks[w] = mark
	}
}
