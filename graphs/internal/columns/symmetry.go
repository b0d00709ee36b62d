package columns

import "hash/maphash"

// Symmetry tells in constant memory whether each pair added has also been added
// the other way round. It is wrong for about one table in 2⁶⁴.
type Symmetry struct{ balance uint64 }

var seed = maphash.MakeSeed()

func hash(name []byte) uint64 { return maphash.Bytes(seed, name) }

// Add records that a lists b.
func (s *Symmetry) Add(a, b uint64) {
	s.balance += maphash.Comparable(seed, [2]uint64{a, b}) - maphash.Comparable(seed, [2]uint64{b, a})
}

// addList records that the first of some names lists the others.
func (s *Symmetry) addList(names [][]byte) {
	for _, name := range names[1:] {
		s.Add(hash(names[0]), hash(name))
	}
}

// Symmetric reports whether every pair has its reverse.
func (s *Symmetry) Symmetric() bool { return s.balance == 0 }
