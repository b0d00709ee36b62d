package readers

import (
	"bytes"
	"cmp"
	"slices"
	"strconv"

	"golang.org/x/text/unicode/norm"

	"slosh/graphs/internal/network"
	"slosh/graphs/internal/number"
	"slosh/graphs/internal/text"
)

// In an edge list every typing error makes a new node, so this file checks the
// names at the end.

// sortIfNumbers puts nodes in numeric order if all their names are integers,
// which is the order that a file with one value per line will follow.
func sortIfNumbers(b *Builder, nodes []int32) []int32 {
	type keyed struct {
		value       int64
		place, node int32
	}
	keys := make([]keyed, 0, len(nodes))
	var word []byte
	for place, node := range nodes {
		name := b.Details.Names.At(int(node))
		if value, ok := number.Integer(name); ok {
			keys = append(keys, keyed{value, int32(place), node})
		} else if word == nil {
			word = name
		}
	}
	if word != nil {
		if !remarkOnLookalikes(b, nodes) && len(keys) >= 2*(len(nodes)-len(keys)) {
			b.Remark("most ids are integers, but %s is a node too", text.Quote(word))
		}
		return nodes
	}
	slices.SortFunc(keys, func(a, b keyed) int {
		if a.value != b.value {
			return cmp.Compare(a.value, b.value)
		}
		return cmp.Compare(a.place, b.place)
	})
	lookalike := 0
	for i, key := range keys {
		if nodes[i] = key.node; i > 0 && key.value == keys[i-1].value {
			lookalike = i
		}
	}
	if lookalike > 0 {
		remarkOnLookalikes(b, nodes[lookalike-1:lookalike+1])
	}
	return nodes
}

// remarkOnLookalikes warns of the first two nodes that may be meant as one, such as
// 7 and 7.0, or Oslo and OSLO, and reports whether there are any.
func remarkOnLookalikes(b *Builder, nodes []int32) bool {
	const maxCompared = 200_000 // larger files are not typed by hand
	var seen network.Names
	for _, node := range nodes[:min(len(nodes), maxCompared)] {
		name := b.Details.Names.At(int(node))
		if first, fresh := seen.Add(canonicalName(name)); !fresh {
			b.Remark("ids are names, so %s and %s are different nodes", text.Quote(b.Details.Names.At(int(nodes[first]))), text.Quote(name))
			return true
		}
	}
	return false
}

func canonicalName(name []byte) []byte {
	name = bytes.TrimRight(bytes.ToLower(norm.NFKC.Bytes(name)), ". ")
	if value, ok := number.Float(name); ok && value == float64(int32(value)) {
		return strconv.AppendInt(nil, int64(value), 10)
	}
	return name
}
