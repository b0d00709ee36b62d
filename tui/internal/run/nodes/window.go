package nodes

import (
	"cmp"
	"math"
	"math/rand/v2"
	"slices"
)

// Keys are what a list of items is sorted by. Items with equal keys stay in their order. No key is NaN.
type Keys struct {
	Items int
	// Read fills dst with the keys of consecutive items.
	Read func(first int, dst []float64)
}

type entry struct {
	key  float64
	item int
}

func (a entry) before(b entry) bool { return a.key < b.key || a.key == b.key && a.item < b.item }

func compare(a, b entry) int {
	if a.key != b.key {
		return cmp.Compare(a.key, b.key)
	}
	return a.item - b.item
}

func (k Keys) entry(item int) entry {
	var key [1]float64
	k.Read(item, key[:])
	return entry{key[0], item}
}

// Place returns how many items come before one.
func (k Keys) Place(item int) (place int) {
	own := k.entry(item)
	for first, keys := range Batches(k.Items, k.Read) {
		for i, key := range keys {
			if (entry{key, first + i}).before(own) {
				place++
			}
		}
	}
	return place
}

// Window returns the items at so many places from first on, which must exist.
//
// As in Floyd and Rivest's selection, a sample gives two entries that lie closely
// around the window. One pass then leaves only those between them to be sorted.
func (k Keys) Window(first, count int) []int {
	if count <= 0 {
		return nil
	}
	random := rand.New(rand.NewPCG(1, 1))
	sample := make([]entry, int(math.Pow(float64(k.Items), 2.0/3)/2)+1)
	for i := range sample {
		sample[i] = k.entry(random.IntN(k.Items))
	}
	slices.SortFunc(sample, compare)
	// bracket returns the sample's entry that lies some standard deviations from a place.
	bracket := func(place int, deviations float64) entry {
		share, size := float64(place)/float64(k.Items), float64(len(sample))
		switch at := math.Floor(float64(share*size) + float64(deviations*math.Sqrt(float64(share*(1-share)*size)+1))); {
		case at < 0:
			return entry{math.Inf(-1), -1}
		case at >= size:
			return entry{math.Inf(1), k.Items}
		default:
			return sample[int(at)]
		}
	}
	for deviations := 3.0; ; deviations *= 3 { // the first try almost always holds
		below, between := k.between(bracket(first, -deviations), bracket(first+count, deviations))
		if below > first || below+len(between) < first+count {
			continue
		}
		slices.SortFunc(between, compare)
		items := make([]int, count)
		for i := range items {
			items[i] = between[first-below+i].item
		}
		return items
	}
}

// between counts the entries before low, and collects those from there up to high.
func (k Keys) between(low, high entry) (below int, between []entry) {
	for first, keys := range Batches(k.Items, k.Read) {
		for i, key := range keys {
			if e := (entry{key, first + i}); e.before(low) {
				below++
			} else if e.before(high) {
				between = append(between, e)
			}
		}
	}
	return below, between
}
