package simd

import "unsafe"

// quad is four 16-bit lanes in one word, the first node's lowest. It gives plain
// Go a small vector unit. Sums and differences of quads work lane by lane as
// long as no lane passes 0 or 2¹⁶, so signed lanes are first offset by 2¹⁵,
// which flips their top bit.
type quad uint64

const (
	ones    quad = 0x0001_0001_0001_0001
	tops         = 0x8000 * ones
	lowBits      = 0x7fff * ones

	lowHalves quad = 0x0000_ffff_0000_ffff
)

// quads views a row as count quads. That takes a little-endian processor that
// reads words at any even address.
func quads(row []int16, count int) []quad {
	return unsafe.Slice((*quad)(unsafe.Pointer(unsafe.SliceData(row[:4*count]))), count)[:count]
}

func repeated(v int16) quad { return quad(uint16(v)) * ones }

// signs has a 1 in each lane whose top bit is set.
func (q quad) signs() quad { return q >> 15 & ones }

// forward is max(v, 0) in each lane.
func (q quad) forward() quad { return q & (lowBits + q.signs()) & lowBits }

// backward is max(−v, 0) in each lane.
func (q quad) backward() quad {
	negative := q & tops
	return (tops - q&lowBits) & (negative - negative>>15)
}

// plus adds and subtracts lanes that are not negative to signed ones.
func (q quad) plus(add, subtract quad) quad { return (q ^ tops) + add - subtract ^ tops }

// exceeds has the top bit set in each lane where the signed q is above the signed other.
func (q quad) exceeds(other quad) quad {
	lowBitsAtMost := (other | tops) - q&lowBits
	return other&^q | ^(q^other)&^lowBitsAtMost
}
