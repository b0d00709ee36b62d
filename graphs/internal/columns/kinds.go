package columns

import "slices"

// Kind is a kind of value that a table gives for each node.
type Kind struct {
	// Noun is what messages call a value, and Flag is what chooses its column.
	Noun, Flag string
	// Titles are the words for its column, the likeliest first. WeakTitles may
	// also mean something else.
	Titles, WeakTitles []string
}

// The kinds of single values.
var (
	Load  = Kind{"load", "--load-column", []string{"load", "loads", "tokens"}, []string{"weight", "value"}}
	Speed = Kind{"speed", "--speed-column", []string{"speed", "speeds"}, []string{"capacity", "value"}}
)

// The axes of a position. No flag chooses them.
var (
	longitude = Kind{Noun: "longitude", Titles: []string{"longitude", "lon", "long", "lng"}}
	latitude  = Kind{Noun: "latitude", Titles: []string{"latitude", "lat"}}
	axisX     = Kind{Noun: "x", Titles: []string{"x", "easting"}}
	axisY     = Kind{Noun: "y", Titles: []string{"y", "northing"}}
	axisZ     = Kind{Noun: "z", Titles: []string{"z"}}
)

// kinds may share a table, so the column of one is never the nodes of another.
var kinds = []Kind{Load, Speed, longitude, latitude, axisX, axisY, axisZ}

// titledAs returns the columns whose title is the first of the words that any
// has, and those whose title has more words but begins or ends with one.
func titledAs(titles [][]byte, wanted []string) (exact, partial []int) {
	best := len(wanted)
	for column, title := range titles {
		switch has := words(title); {
		case len(has) == 1:
			if i := slices.Index(wanted, has[0]); i >= 0 && i < best {
				best, exact = i, []int{column}
			} else if i == best {
				exact = append(exact, column)
			}
		case len(has) > 1 && (slices.Contains(wanted, has[0]) || slices.Contains(wanted, has[len(has)-1])):
			partial = append(partial, column)
		}
	}
	return exact, partial
}

// columns returns the columns whose titles fit a kind best.
func (k Kind) columns(titles [][]byte) []int {
	exact, partial := titledAs(titles, k.Titles)
	weakExact, weakPartial := titledAs(titles, k.WeakTitles)
	switch {
	case exact != nil:
		return exact
	case weakExact != nil || partial != nil:
		return append(partial, weakExact...)
	}
	return weakPartial
}
