package columns

import (
	"bytes"
	"cmp"
	"slices"

	"slosh/graphs/internal/text"
)

// A doubt is a rival to the proposed reading of an edge list, which the sample
// could not rule out.
type doubt struct {
	// remains sees each row with its two nodes, until it returns false.
	remains func(row *text.Row, u, v int32) bool
	// resolve runs if the doubt outlasts the table. It refuses, remarks or lets it pass.
	resolve func() error
}

// sides says at which ends of edges a node has been seen.
type sides uint8

const (
	atFrom sides = 1 << iota
	atTo
)

// tally is what the rows have shown so far. It is kept only while there are doubts.
type tally struct {
	seen []sides
	rows int
	// headRepeats says that the first end is no row index, and endsMeet that
	// the two columns have a node in common.
	headRepeats, endsMeet, loop bool
	// Find, which the reader provides, looks up a node among those read.
	Find func(name []byte) (int32, bool)
}

func (g *Graph) isNode(field []byte) bool {
	_, known := g.Find(g.Name(field, nil))
	return known
}

// Observe tries the doubts on a row, whose ends are the nodes u and v.
func (g *Graph) Observe(row *text.Row, u, v int32) {
	if g.observed = max(g.observed, len(row.Fields)); len(g.doubts) == 0 {
		return
	}
	for len(g.seen) <= int(max(u, v)) {
		g.seen = append(g.seen, 0)
	}
	g.headRepeats = g.headRepeats || g.seen[u]&atFrom != 0
	g.seen[u] |= atFrom
	g.seen[v] |= atTo
	g.endsMeet = g.endsMeet || u != v && (g.seen[u]&atTo != 0 || g.seen[v]&atFrom != 0)
	g.loop = g.loop || u == v
	g.rows++
	g.doubts = slices.DeleteFunc(g.doubts, func(d doubt) bool { return !d.remains(row, u, v) })
}

// doubtIndex suspects a column that never repeats of numbering the rows, if the
// next two would do as ends. Without a header that is also how a weighted path
// or tree is written, so it is refused only if its own reading has a loop, or if strict.
func (g *Graph) doubtIndex(column int, strict bool) {
	next := pair{column + 1, column + 2}
	ids, star := g.allWhole(column), g.variety(next[0]) == 1 && g.distinct(next[1])
	if len(g.body) < 2 || !g.distinct(column) || !ids && !star || g.fractional(next[1]) || g.profile(next[1]).filled < len(g.body) ||
		g.numeric(next[0]) != g.numeric(next[1]) || bytes.HasPrefix(g.body[0].Field(next[1]), []byte("{")) {
		return
	}
	g.doubts = append(g.doubts, doubt{
		func(row *text.Row, _, _ int32) bool {
			return !g.headRepeats && len(row.Field(next[1])) > 0 && !bytes.Equal(row.Field(next[0]), row.Field(next[1]))
		},
		func() error {
			if ids && (strict || g.loop || g.textual(next[0]) && (g.variety(next[0]) > 1 || star && g.counts(column))) {
				return g.refuseEnds(g.describe(column)+" never repeats, so it could be a row index or an end of the edges", next, g.ends)
			}
			if g.rows > 2 {
				g.remark("%s never repeats: if it is a row index, add %s", g.describe(column), g.edgeFlag(next))
			}
			return nil
		},
	})
}

// require refuses the table at its end unless a rule has held for every row.
func (g *Graph) require(holds func(row *text.Row, u, v int32) bool, refusal func() error) {
	var fault error
	g.doubts = append(g.doubts, doubt{
		func(row *text.Row, u, v int32) bool {
			if fault == nil && !holds(row, u, v) {
				fault = refusal()
			}
			return true
		},
		func() error { return fault },
	})
}

// doubtRowNames checks that a column that was taken for row names, only because
// it counts from 1, goes on counting. The first row comes last.
func (g *Graph) doubtRowNames() {
	g.remark("if it is an end of the edges, add %s 1,2", endsFlag)
	g.require(func(row *text.Row, _, _ int32) bool {
		n, _ := whole(row.Field(0))
		return row.Line == g.body[0].Line || n == int64(g.rows+1)
	}, func() error {
		return g.refuse("the header is one field short, and the first column begins like row names but does not go on so", endsFlag+" 1,2", endsFlag+" 2,3")
	})
}

// doubtEnds suspects ends that are not clean, or never name the same node. Either
// may be right, as for a log or a star, unless other columns from first on do better.
func (g *Graph) doubtEnds(first int) {
	if g.width <= 2 {
		return
	}
	possible, clean := g.possibleEnds(first), g.clean(g.ends)
	g.doubts = append(g.doubts, doubt{
		func(*text.Row, int32, int32) bool { return !clean || !g.endsMeet },
		func() error {
			var rivals []pair
			for i, column := range possible {
				for _, later := range possible[i+1:] {
					if p := (pair{column, later}); !p.joins(g.ends) && g.sameKind(p) && g.outdoesEnds(p, clean) {
						rivals = append(rivals, p)
					}
				}
			}
			if rivals == nil {
				return nil
			}
			slices.SortStableFunc(rivals, func(a, b pair) int { return g.repeats(a) - g.repeats(b) })
			return g.refuseEnds(severalPairs, append(rivals[:min(len(rivals), shownWays-1)], g.ends)...)
		},
	})
}

// outdoesEnds reports whether another pair looks more like a network than the ends.
func (g *Graph) outdoesEnds(p pair, endsClean bool) bool {
	words, apart, shared := g.textual(p[0]), !g.endsMeet, g.many(g.commonInTable(p), p)
	withEnd := slices.Contains(g.ends[:], p[0]) || slices.Contains(g.ends[:], p[1])
	// Without titles, numbers after two ends of one kind are weights as a rule.
	open := g.titled && g.title(p[1]) != "" || !g.sameKind(g.ends) || words && apart
	betweenPorts := g.width >= 4 && p == pair{g.ends[0], g.ends[1] + 1} && g.repeats(g.ends) > 0
	switch {
	case apart && g.loops(g.ends) == len(g.body): // two row indexes
		return g.loops(p) == 0 && (!withEnd || g.width == 3)
	case words && apart && shared && withEnd:
		return true
	case g.loops(p) > 0 || len(g.body) < fewestTelling:
		return false
	case g.fractional(g.ends[0]) != g.fractional(g.ends[1]):
		return shared || g.clean(p)
	case endsClean && g.headRepeats && min(g.variety(g.ends[0]), g.variety(g.ends[1])) > fewestTelling: // as users and their items are
		return false
	case open && apart && shared:
		return g.repeats(p) <= g.repeats(g.ends)
	}
	return !endsClean && g.clean(p) && (open || betweenPorts || shared && (withEnd || g.Rows.Complete))
}

// commonInTable is [sheet.common], but knows all the nodes of a column that is an end.
func (g *Graph) commonInTable(p pair) (n int) {
	for end, side := range [2]sides{atFrom, atTo} {
		if i := slices.Index(p[:], g.ends[end]); i >= 0 && 2*g.loops(p) <= len(g.body) {
			for value := range g.profile(p[1-i]).values {
				node, known := g.Find(g.Name([]byte(value), nil))
				n += count(known && int(node) < len(g.seen) && g.seen[node]&side != 0)
			}
			return n
		}
	}
	return g.common(p)
}

// doubtLabel checks that a column of words that was passed over names none of the nodes.
func (g *Graph) doubtLabel(column int) {
	labels := g.profile(column).values
	g.require(func(row *text.Row, _, _ int32) bool {
		return !labels[string(row.Field(g.ends[0]))] && !labels[string(row.Field(g.ends[1]))]
	},
		func() error { return g.refuseEnds(severalPairs, pair{column, g.ends[0]}, g.ends) })
}

// doubtFiner lets the ends stand against another titled pair only if each node
// always comes with the same value there, as an id does with its name or site.
func (g *Graph) doubtFiner(other pair) {
	var companions []uint64
	g.require(func(row *text.Row, u, v int32) bool {
		for end, node := range [2]int32{u, v} {
			for len(companions) <= int(node) {
				companions = append(companions, 0)
			}
			companion := hash(row.Field(other[end])) | 1
			if companions[node] = cmp.Or(companions[node], companion); companions[node] != companion {
				return false
			}
		}
		return true
	}, func() error { return g.refuseEnds(severalPairs, g.ends, other) })
}
