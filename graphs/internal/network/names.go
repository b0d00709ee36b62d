package network

import (
	"hash/maphash"
	"math/bits"
	"strconv"
	"sync"

	"slosh/graphs/internal/number"
)

// Names lists distinct names in node order. All text shares one buffer, so
// millions of names cost the garbage collector nothing. Once no more names
// are added, it is safe for concurrent use.
type Names struct {
	text []byte
	ends []int

	indexOnce sync.Once
	slots     []slot
	// numbered caches node+1 for names that are small numbers, as most are. It
	// is an eighth the size of slots, and so stays in the processor's cache.
	numbered []int32
}

// slot is an entry of the open-addressed index. A short name is its own key,
// which makes finding it a single memory access. Key 0 marks a free slot.
type slot struct {
	key  uint64
	node int32
}

const (
	longestInline = 7
	hashedMark    = 0xff << 56
)

// The seeds differ between processes, so no file can be crafted to collide.
// They never affect the numbering.
var (
	hashSeed = maphash.MakeSeed()
	slotSeed = maphash.String(hashSeed, "slot") | 1
)

// Len returns the number of names.
func (t *Names) Len() int { return len(t.ends) }

// Bytes returns the memory that the table holds.
func (t *Names) Bytes() int64 {
	return int64(cap(t.text)) + 8*int64(cap(t.ends)) + 16*int64(len(t.slots)) + 4*int64(cap(t.numbered))
}

// At returns the name of a node. The caller must not change it.
func (t *Names) At(node int) []byte {
	start := 0
	if node > 0 {
		start = t.ends[node-1]
	}
	return t.text[start:t.ends[node]]
}

// Find returns the node with this name.
func (t *Names) Find(name []byte) (node int32, ok bool) {
	t.indexOnce.Do(t.reindex)
	s := t.probe(name, keyOf(name))
	return s.node, s.key != 0
}

// Add returns the node with this name, appending one if there is none.
func (t *Names) Add(name []byte) (node int32, added bool) {
	n, ok := number.Count(name)
	if !ok || name[0] == '0' || n > 8*int64(t.Len()) {
		return t.add(name)
	}
	if grow := int(n) + 1 - len(t.numbered); grow > 0 {
		t.numbered = append(t.numbered, make([]int32, grow)...)
	}
	if known := t.numbered[n]; known > 0 {
		return known - 1, false
	}
	node, added = t.add(name)
	t.numbered[n] = node + 1
	return node, added
}

func (t *Names) add(name []byte) (node int32, added bool) {
	t.indexOnce.Do(t.reindex)
	key := keyOf(name)
	s := t.probe(name, key)
	if s.key != 0 {
		return s.node, false
	}
	node = int32(t.Len())
	*s = slot{key, node}
	t.push(name)
	if 3*t.Len() > 2*len(t.slots) {
		t.reindex()
	}
	return node, true
}

// Select returns a table of the given distinct nodes' names, in that order.
func (t *Names) Select(nodes []int32) *Names {
	out := &Names{ends: make([]int, 0, len(nodes))}
	for _, node := range nodes {
		out.push(t.At(int(node)))
	}
	return out
}

// NumberedNames returns a table that names each of the distinct nodes by its number
// plus offset.
func NumberedNames(nodes []int32, offset int) *Names {
	out := &Names{ends: make([]int, len(nodes))}
	for i, node := range nodes {
		out.text = strconv.AppendInt(out.text, int64(node)+int64(offset), 10)
		out.ends[i] = len(out.text)
	}
	return out
}

func (t *Names) push(name []byte) {
	t.text = append(t.text, name...)
	t.ends = append(t.ends, len(t.text))
}

func (t *Names) reindex() {
	t.slots = make([]slot, max(16, 1<<bits.Len(uint(3*t.Len()/2))))
	for node := range t.Len() {
		name := t.At(node)
		key := keyOf(name)
		*t.probe(name, key) = slot{key, int32(node)}
	}
}

// probe returns the slot that holds name, or the free one where it belongs.
func (t *Names) probe(name []byte, key uint64) *slot {
	mask := uint64(len(t.slots) - 1)
	hi, lo := bits.Mul64(key^slotSeed, 0x9e3779b97f4a7c15)
	hi, lo = bits.Mul64(hi^lo, slotSeed)
	for i := hi ^ lo; ; i++ {
		s := &t.slots[i&mask]
		if s.key == 0 || s.key == key && (key < hashedMark || string(t.At(int(s.node))) == string(name)) {
			return s
		}
	}
}

func keyOf(name []byte) uint64 {
	if len(name) > longestInline {
		return maphash.Bytes(hashSeed, name) | hashedMark
	}
	key := uint64(1)
	for _, c := range name {
		key = key<<8 | uint64(c)
	}
	return key
}
