// Package generate builds the graphs whose neighbours are stored.
//
// A seed must give the same graph on every processor and in every release,
// since checkpoints store only the seed. Products are therefore wrapped in
// float64() where the compiler might fuse them with a sum, and of package math
// only exact functions are used.
package generate

import (
	"math/bits"
	"math/rand/v2"
)

// source draws from PCG, whose output is specified. The helpers of rand.Rand
// make no such promise, so the two that are needed are spelled out here.
type source struct{ pcg rand.PCG }

func newSource(seed uint64) *source {
	s := new(source)
	s.pcg.Seed(seed, 0x736c6f7368677261)
	return s
}

// below returns a number in [0, n). Its bias is under n/2⁶⁴.
func (s *source) below(n int) int {
	hi, _ := bits.Mul64(s.pcg.Uint64(), uint64(n))
	return int(hi)
}

// unit returns a number in [0, 1).
func (s *source) unit() float64 {
	return float64(s.pcg.Uint64()>>11) / (1 << 53)
}
