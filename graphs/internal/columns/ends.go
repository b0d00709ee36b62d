package columns

import (
	"bytes"
	"fmt"
	"regexp"
	"slices"
	"strings"

	"slosh/graphs/internal/text"
)

// This file proposes the two columns of an edge list: those that the user
// names, else those that the header names, else the first two that can hold nodes.

const endsFlag = "--edge-columns"

var (
	arrow = regexp.MustCompile(`^(<?--?>?|→|↔)$`)
	// tuple matches the first field of "(1, 2)" and of "1: 2 3", and a list in a cell.
	tuple = regexp.MustCompile(`^[(\[][^)\]]*$|^\d+:$`)
	list  = regexp.MustCompile(`^\[(.*, .*|'.*')\]$`)
)

func (s *sheet) edgeFlag(p pair) string { return endsFlag + " " + s.values(p[0], p[1]) }

// refuseEnds asks the user to choose among pairs of columns.
func (s *sheet) refuseEnds(doubt string, pairs ...pair) error {
	return s.refuse(doubt, each(pairs, s.edgeFlag)...)
}

const severalPairs = "more than one pair of columns could be the ends of the edges"

// takeEnds follows the value of --edge-columns.
func (g *Graph) takeEnds(value string) error {
	both, err := splitPair(value)
	if err != nil {
		return fmt.Errorf("%s: %w", endsFlag, err)
	}
	_, widest := widths(g.Rows.Sample)
	// There is no column 0, so "0,1" are the titles that pandas gives.
	isTitle := func(name string) bool { return slices.Contains(both, "0") || !isPlace(name, g.Rows.Number(widest-1)) }
	at := slices.IndexFunc(g.Rows.Sample[:min(len(g.Rows.Sample), mostTitleRows)], func(row *text.Row) bool {
		return all(both, func(name string) bool { return !isTitle(name) || titled(row.Fields, name) != nil })
	})
	if at >= 0 && slices.ContainsFunc(both, isTitle) && (at == 0 || !slices.ContainsFunc(g.Rows.Sample[at].Fields, isNumber) || isIndexedNumbering(g.Rows.Sample[at], g.Rows.Sample[at+1:])) {
		g.takeHeader(at, at+1)
	} else {
		g.findHeader()
	}
	if len(g.body) == 0 {
		return g.NoEdges()
	}
	if g.alignHeader(); !all(both, isTitle) {
		g.doubts, g.remarks = nil, nil
	}
	for i, name := range both {
		if g.ends[i], err = g.called(endsFlag, name); !isTitle(name) {
			g.ends[i], err = g.chosen(endsFlag, name, widest)
		}
		if err != nil {
			return err
		}
	}
	if g.ends[0] == g.ends[1] {
		return g.refuse(endsFlag + " names " + g.describe(g.ends[0]) + " twice")
	}
	g.floats = g.inFloats(g.ends[0]) && g.inFloats(g.ends[1])
	return nil
}

// findEnds proposes the ends, and sets up the doubts that the rows must remove.
func (g *Graph) findEnds() (err error) {
	if g.findHeader(); len(g.body) == 0 {
		return g.NoEdges()
	}
	g.alignHeader()
	_, g.width = widths(g.body)
	first := g.firstAfterIndex()
	// Among spaces, a row of more words than there are columns is a sentence.
	g.titled = g.header != nil && !all(g.header.Fields[first:min(first+2, len(g.header.Fields))], isAutomatic) && (g.Rows.Separator != ' ' || len(g.header.Fields) <= g.width)
	if !g.titled {
		g.endsByPlace(first)
	} else if err := g.endsByTitle(first); err != nil {
		return err
	}
	g.floats = g.inFloats(g.ends[0]) && g.inFloats(g.ends[1])
	row := g.body[0]
	if name := row.Field(g.ends[0]); tuple.Match(name) {
		return g.src.ErrorAt(row.Line, "%s is not a name: write each edge as two names, without brackets or colons", text.Quote(name))
	}
	for _, row := range g.body {
		if name := row.Field(g.ends[1]); list.Match(name) && !bytes.HasPrefix(row.Field(g.ends[0]), []byte("[")) {
			return g.src.ErrorAt(row.Line, "%s is a list, not a name: write a row for each edge", text.Quote(name))
		}
	}
	if !namesEnds(g.header, naming) || isSeries(g.header.Fields[first:]) {
		g.doubtMatrix(first)
	}
	return g.checkCaption()
}

// checkCaption refuses ends that a comment above the rows contradicts. NumPy
// writes its header as one, but it may also be prose.
func (g *Graph) checkCaption() error {
	titles := bytes.Fields(g.Rows.Caption)
	if g.Rows.Separator != ' ' {
		titles = bytes.Split(g.Rows.Caption, []byte{g.Rows.Separator})
	}
	if g.header != nil || len(titles) != g.width {
		return nil
	}
	pairs := titledPairs(titles)
	agrees := func(p titledPair) bool { return p.joins(g.ends) }
	if len(pairs) == 0 || pairs[0].force < naming || slices.ContainsFunc(pairs, agrees) || g.fractional(pairs[0].pair[1]) {
		return nil
	}
	return g.refuseEnds("the comment "+text.Quote(g.Rows.Caption)+" could be a header that calls other columns the ends of the edges", pairs[0].pair, g.ends)
}

// firstAfterIndex skips the columns that name or number the rows, as long as two remain.
func (g *Graph) firstAfterIndex() (column int) {
	const mostSkipped = 3
	for ; g.header != nil && column < mostSkipped && column+2 < min(g.width, len(g.header.Fields)); column++ {
		next := pair{column, column + 1}
		namesRows := g.allWhole(column) || g.distinct(column) && !g.meet(next)
		// R reads a column without a title back as X.
		savedTwice := column > 0 && g.title(column) == "x" && g.distinct(column) && g.allWhole(column)
		if !g.isIndex(column) && !savedTwice && (!rowTitle.MatchString(g.title(column)) || !namesRows || farWord.MatchString(g.title(column+1))) {
			break
		}
	}
	return column
}

// isSeries reports whether titles differ only in their numbers, as node1, node2, node3 do.
func isSeries(titles [][]byte) bool {
	return all(titles, func(title []byte) bool { return stem(title) == stem(titles[0]) })
}

// endsByPlace takes the first two columns of a table whose header, if any, says nothing.
func (g *Graph) endsByPlace(first int) {
	switch g.ends = (pair{first, first + 1}); {
	case g.width > first+2 && arrow.Match(g.body[0].Field(first+1)):
		g.ends[1], g.arrows = first+2, true
	case !g.passLabel(first, pair{first + 1, first + 2}):
		g.doubtEnds(first)
		g.doubtIndex(first, false)
		g.doubtLists(first)
	}
}

// passLabel takes the next pair for the ends if it has its nodes in common, while
// the column before it has none of them and only labels the rows, by id or by kind.
func (g *Graph) passLabel(column int, next pair) bool {
	leading := pair{column, next[0]}
	if !g.sameKind(next) || g.fractional(next[0]) || !g.meet(next) || g.loops(next) > 0 || g.variety(next[0]) < 2 || g.meet(leading) || g.meet(pair{column, next[1]}) {
		return false
	}
	shared, flawed := g.many(g.common(next), next), g.distinct(column) || !g.clean(leading)
	names := g.textual(next[0]) && (shared && (flawed || g.variety(column) == 1) || g.distinct(column) && (g.Rows.Complete || g.allWhole(column)))
	numbers := !g.sameKind(leading) && shared && flawed && g.clean(next) && len(g.body) >= 2*fewestTelling
	if !names && !numbers {
		return false
	}
	if g.ends = next; g.textual(column) {
		g.doubtLabel(column)
	}
	return true
}

func (g *Graph) endsByTitle(first int) error {
	leading := pair{first, first + 1}
	pairs := titledPairs(g.header.Fields)
	isLeading := func(p titledPair) bool { return p.joins(leading) }
	strong := namesEnds(g.header, naming)
	if !strong && !slices.ContainsFunc(pairs, isLeading) {
		return g.endsByValues(first, append(pairs, g.nearAndFar()...))
	}
	pairs = slices.DeleteFunc(pairs, func(p titledPair) bool { return p.force < naming && (strong || !isLeading(p)) })
	// In "u,v,from,to" and "host,peer,from,to", the last two are times.
	overlaps := func(p titledPair) bool { return min(p.pair[0], p.pair[1]) <= first+1 }
	if !slices.ContainsFunc(pairs, overlaps) && endTitle.MatchString(g.title(first)) && endTitle.MatchString(g.title(first+1)) && (g.meet(leading) || farWord.MatchString(g.title(first+1))) {
		g.ends = leading
		return nil
	}
	slices.SortStableFunc(pairs, func(a, b titledPair) int { return count(isLeading(b)) - count(isLeading(a)) })
	g.ends = pairs[0].pair
	for _, other := range pairs[1:] {
		// "from_site,to_site" rivals "from_host,to_host", but "from,to" not "u,v".
		if other.force == pairs[0].force && (!isLeading(pairs[0]) || g.sameWords(pairs[0].pair, other.pair)) {
			g.doubtFiner(other.pair)
		}
	}
	return nil
}

// sameWords reports whether two pairs of titles differ by the same opposites.
func (g *Graph) sameWords(a, b pair) bool {
	return slices.ContainsFunc(halves(0, g.header.Field(a[0])), func(h half) bool {
		return slices.ContainsFunc(halves(0, g.header.Field(b[0])), func(other half) bool { return h.opposite == other.opposite })
	})
}

// nearAndFar returns pairs of titles such as "host" and "peer_host".
func (g *Graph) nearAndFar() (pairs []titledPair) {
	columns := min(len(g.header.Fields), mostCompared)
	for far := range columns {
		stem := strings.TrimSpace(farWord.ReplaceAllString(g.title(far), ""))
		if stem == g.title(far) || !nodeTitle.MatchString(stem) {
			continue
		}
		for near := range columns {
			if g.title(near) == stem {
				pairs = append(pairs, titledPair{pair{near, far}, directed})
			}
		}
	}
	return pairs
}

// mayHoldNodes reports whether neither the title nor the values of a column
// speak against nodes.
func (g *Graph) mayHoldNodes(column int) bool {
	return !g.isIndex(column) && !attributeTitle.MatchString(g.title(column)) && !g.fractional(column) && 2*g.profile(column).filled > len(g.body)
}

func (g *Graph) possibleEnds(first int) (possible []int) {
	for column := first; column < min(g.width, mostCompared); column++ {
		if g.mayHoldNodes(column) {
			possible = append(possible, column)
		}
	}
	return possible
}

// endsByValues decides where the titles give at most a hint, in the form of
// pairs that are not the leading columns.
func (g *Graph) endsByValues(first int, hinted []titledPair) error {
	leading := pair{first, first + 1}
	leadingMeet, possible := g.meet(leading), g.possibleEnds(first)
	hinted = slices.DeleteFunc(hinted, func(p titledPair) bool { return !g.mayHoldNodes(p.pair[0]) || !g.mayHoldNodes(p.pair[1]) })
	described := attributeTitle.MatchString(g.title(first)) || attributeTitle.MatchString(g.title(first+1))
	switch g.ends = leading; {
	case g.textual(first) && leadingMeet && !described:
		return nil
	case len(hinted) > 0:
		return g.endsByHint(leading, hinted)
	case len(possible) < 2 && first > 0 && g.width > first+1 && described:
		g.ends = pair{first - 1, first} // the row names are nodes
		return nil
	case len(possible) < 2 || leadingMeet && g.fractional(first):
	case len(possible) > 2 && g.passLabel(possible[0], pair{possible[1], possible[2]}):
		return nil
	default:
		g.ends = pair{possible[0], possible[1]}
	}
	if endTitle.MatchString(g.title(g.ends[0])) && farWord.MatchString(g.title(g.ends[1])) {
		return nil
	}
	if len(possible) > 2 && possible[2] == possible[0]+2 {
		// A path or a tree begins like an index too, but its next columns make no network.
		next := pair{possible[1], possible[2]}
		g.doubtIndex(possible[0], !g.clean(g.ends) || g.many(g.common(next), next) || g.clean(next) && (g.meet(next) || 2*g.common(g.ends) < len(g.body)))
	}
	if g.ends != leading {
		g.doubts = append(g.doubts, doubt{func(*text.Row, int32, int32) bool { return !g.endsMeet }, func() error {
			return g.refuseEnds("no two columns name the same nodes, and the header does not say which, if any, are the ends of the edges", g.ends, leading)
		}})
	}
	// The rows' own ids may be nodes, but need not be for a star, which hangs together as it is.
	star := g.variety(g.ends[0]) == 1 || g.variety(g.ends[1]) == 1
	g.doubtEnds(first * count(star || leadingMeet))
	return nil
}

// endsByHint takes the one hinted pair, unless the leading columns fit as well.
func (g *Graph) endsByHint(leading pair, hinted []titledPair) error {
	best := hinted[0]
	overlaps := min(best.pair[0], best.pair[1]) <= leading[1]
	leadingFits := g.mayHoldNodes(leading[0]) && g.mayHoldNodes(leading[1]) && !overlaps
	if len(hinted) > 1 && hinted[1].force == best.force && !overlaps {
		return g.refuseEnds(severalPairs, best.pair, hinted[1].pair, leading)
	}
	if leadingFits && best.force < directed && (!g.textual(best.pair[0]) || !g.meet(best.pair)) {
		return g.refuseEnds(severalPairs, best.pair, leading)
	}
	g.ends = best.pair
	return nil
}
