package columns

import (
	"cmp"
	"fmt"
	"slices"
)

// checkPosition refuses ends that were chosen by position, if the whole table
// shows that other columns fit as well.
func (g *Graph) checkPosition() error {
	if !g.byPosition || g.width-g.firstColumn <= 2 {
		return nil
	}
	others := slices.DeleteFunc(slices.Clone(g.candidates), func(column int) bool { return slices.Contains(g.ends[:], column) })
	alternatives := g.alternatives()
	refuse := func(reason string) error {
		return g.refuseEnds(reason, append(alternatives[:min(len(alternatives), shownFlags-1)], g.ends)...)
	}
	isStar := min(g.distinctValues(g.ends[0]), g.distinctValues(g.ends[1])) == 1 && g.defects(g.ends, true) == 0
	isLeading := g.ends == pair{g.firstColumn, g.firstColumn + 1} && g.mayHoldNodes(g.ends[0]) && g.mayHoldNodes(g.ends[1])
	switch {
	case len(others) > 0 && !g.sameKind(g.ends), slices.ContainsFunc(others, g.competes):
		return refuse(severalPairs)
	case !isLeading && !g.endsOverlap && !isStar:
		return refuse("no two columns name the same nodes, and no header says which, if any, are the ends of the edges")
	case len(others) == 0 || !g.allWhole(g.ends[0]):
		return nil
	}
	// Without a header, numbers are "u v weight" by convention, even in a path or a tree.
	if next := (pair{g.ends[1], others[0]}); !g.firstRepeats && g.rows > 2 && g.allWhole(next[1]) {
		if g.titled || g.hasLoop {
			return g.refuseEnds(g.describe(g.ends[0])+" never repeats, so it could be a row index or an end of the edges", append(slices.Clone(alternatives[:min(len(alternatives), 1)]), g.ends)...)
		}
		g.remark("%s never repeats: if it is a row index, add %s", g.describe(g.ends[0]), g.edgeFlag(next))
	}
	if flawed := g.defects(g.ends, false) > 0 || !g.endsOverlap && !isStar; flawed && len(alternatives) > 0 && g.looksLikeEdges(alternatives[0]) {
		return refuse(severalPairs)
	}
	return nil
}

// competes reports whether a further column could be an end: it holds words that
// are nodes, or it varies while the chosen ends have no node in common.
func (g *Graph) competes(column int) bool {
	if g.numeric(column) && !g.titled {
		return false
	}
	for value := range g.profile(column).values {
		if !isNumber([]byte(value)) && g.isNode([]byte(value)) {
			return true
		}
	}
	return !g.endsOverlap && g.distinctValues(column) > 1 && (g.numeric(column) == g.numeric(g.ends[0]) || len(g.candidates) > 3)
}

// looksLikeEdges reports whether two columns give no loop or repeat, and share
// at least a quarter of their values.
func (s *sample) looksLikeEdges(p pair) bool {
	return len(s.body) >= minEvidence && s.defects(p, false) == 0 && 4*s.shared(p) >= max(s.distinctValues(p[0]), s.distinctValues(p[1]))
}

// alternatives returns the other pairs of columns that could be the ends, the best first.
func (g *Graph) alternatives() (pairs []pair) {
	defects := map[pair]int{}
	for i, column := range g.candidates {
		for _, later := range g.candidates[i+1:] {
			if p := (pair{column, later}); !p.equals(g.ends) && g.sameKind(p) {
				pairs, defects[p] = append(pairs, p), g.defects(p, false)
			}
		}
	}
	slices.SortStableFunc(pairs, func(a, b pair) int { return cmp.Or(defects[a]-defects[b], g.shared(b)-g.shared(a), b[0]-a[0]) })
	return pairs
}

// Assumption says what the reading of an edge list rests on that the file does not
// confirm, and how to confirm it. It is empty if there is nothing of the kind.
func (g *Graph) Assumption() string {
	switch {
	case g.explicit || !g.byPosition:
		return ""
	case g.firstRowIsolated:
		return fmt.Sprintf("line %d was read as an edge: if it is a header, start it with #, and if not, confirm that with %s", g.body[0].Line, g.edgeFlag(g.ends))
	case g.widest-g.firstColumn > 2 || !g.endsOverlap && g.rows > 3: // a few edges may well share no node
		return fmt.Sprintf("no header names the ends of the edges: confirm them with %s, or choose other columns or another --separator", g.edgeFlag(g.ends))
	}
	return ""
}
