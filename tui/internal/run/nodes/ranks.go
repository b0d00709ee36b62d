package nodes

import (
	"cmp"
	"slices"
)

// Ranks returns where each of so many nodes comes in the order of its text. Case
// and accents do not count, numbers go by size, and nodes without a text come last.
func Ranks(nodes int, text func(node int) string) []int32 {
	keys, sorted := make([]string, nodes), make([]int32, nodes)
	for node := range nodes {
		keys[node], sorted[node] = unaccented(text(node)), int32(node)
	}
	slices.SortFunc(sorted, func(a, b int32) int {
		if (keys[a] == "") != (keys[b] == "") {
			return len(keys[b]) - len(keys[a])
		}
		return cmp.Or(compareNaturally(keys[a], keys[b]), int(a-b))
	})
	places := make([]int32, nodes)
	for place, node := range sorted {
		places[node] = int32(place)
	}
	return places
}
