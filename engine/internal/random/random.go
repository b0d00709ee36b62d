// Package random makes every random choice of a run a pure function of seed,
// round and node, so that neither threads nor vector width can change one.
//
// Released results depend on every constant here.
package random

// Weyl, Multiplier1 and Multiplier2 are the constants of [Key.Word]. The
// multipliers are those of Wellons's public-domain lowbias32 permutation.
const (
	Weyl        = 0x9e3779b1
	Multiplier1 = 0x7feb352d
	Multiplier2 = 0x846ca68b
)

// Golden, Mix1 and Mix2 are the constants of [Stream.At].
const (
	Golden = 0x9e3779b97f4a7c15
	Mix1   = 0xbf58476d1ce4e5b9
	Mix2   = 0x94d049bb133111eb
)

// Purpose keeps the streams that one seed feeds apart.
type Purpose uint64

// The uses of a seed.
const (
	Rounding Purpose = iota + 1
	Loads
	Speeds
	Matchings
	Failures
	Arrivals
	Departures
	Rules
)

// Stream is an endless table of 64-bit values, read by index (SplitMix64).
type Stream uint64

// New returns the seed's stream for one purpose.
func New(seed uint64, purpose Purpose) Stream {
	return Stream(Stream(Stream(seed).At(0)).At(uint64(purpose)))
}

// ForRound returns the stream that holds one round's keys.
func ForRound(seed uint64, purpose Purpose, round int) Stream {
	return Stream(New(seed, purpose).At(uint64(round)))
}

// At returns the value at an index.
func (s Stream) At(index uint64) uint64 {
	z := uint64(s) + (index+1)*Golden
	z = (z ^ z>>30) * Mix1
	z = (z ^ z>>27) * Mix2
	return z ^ z>>31
}

// Unit returns the value at an index as a number in [0, 1).
func (s Stream) Unit(index uint64) float64 { return float64(float64(s.At(index)>>11) * 0x1p-53) }

// Key returns the key that gives every node its index-th word.
func (s Stream) Key(index int) Key {
	z := s.At(uint64(index))
	return Key{Offset: uint32(z), Mask: uint32(z >> 32)}
}

// Key selects one 32-bit word per node. With Offset alone, every key would give
// the same sequence of words, shifted along the nodes; Mask prevents that.
type Key struct{ Offset, Mask uint32 }

// Word returns the node's word. It uses only what vector units do in 32-bit lanes.
func (k Key) Word(node uint32) uint32 {
	h := node*Weyl + k.Offset
	h = (h ^ h>>16) * Multiplier1
	h = (h ^ h>>15 ^ k.Mask) * Multiplier2
	return h ^ h>>16
}

// EdgeKey selects one word per edge.
type EdgeKey struct{ Ends, Sum Key }

// EdgeKey returns the one made of the stream's first two keys.
func (s Stream) EdgeKey() EdgeKey { return EdgeKey{s.Key(0), s.Key(1)} }

// Word returns the word of an edge, which is the same from either end. As a Key
// is a permutation, two edges that share a node never have the same.
func (k EdgeKey) Word(i, j int32) uint32 {
	return k.Sum.Word(k.Ends.Word(uint32(i)) + k.Ends.Word(uint32(j)))
}
