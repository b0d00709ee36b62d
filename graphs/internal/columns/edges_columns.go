package columns

import (
	"bytes"
	"fmt"
	"regexp"
	"slices"

	"slosh/graphs/internal/text"
)

// This file chooses the two columns of an edge list: those that the user
// names, else those that the header names, else the first two that can hold nodes.

const (
	endsFlag     = "--edge-columns"
	severalPairs = "more than one pair of columns could be the ends of the edges"
	shortHeader  = "the header is one field short, so the first column could be row names or an end of the edges"
)

var (
	arrow = regexp.MustCompile(`^(<?--?>?|→|↔)$`)
	// tuple matches the first field of "(1, 2)" and of "1: 2 3", and list a list in a cell.
	tuple = regexp.MustCompile(`^[(\[][^)\]]*$|^\d+:$`)
	list  = regexp.MustCompile(`^\[(.*, .*|'.*')\]$`)
)

func (s *sample) edgeFlag(p pair) string { return endsFlag + " " + s.flagValue(p[0], p[1]) }

// refuseEnds asks the user to choose among pairs of columns.
func (s *sample) refuseEnds(reason string, pairs ...pair) error {
	return s.refuse(reason, mapSlice(pairs, s.edgeFlag)...)
}

// takeEnds follows the value of --edge-columns.
func (g *Graph) takeEnds(value string) error {
	both, err := splitPair(value)
	if err != nil {
		return fmt.Errorf("%s: %w", endsFlag, err)
	}
	rows := g.Rows.Sample
	_, widest := widths(rows)
	// There is no column 0, so "0,1" are the titles that pandas gives.
	isTitle := func(name string) bool {
		return slices.Contains(both, "0") || !isColumnNumber(name, g.Rows.Number(widest-1))
	}
	at := slices.IndexFunc(rows[:min(len(rows), maxTitleRows)], func(row *text.Row) bool {
		return all(both, func(name string) bool { return !isTitle(name) || titled(row.Fields, name) != nil })
	})
	if at >= 0 && slices.ContainsFunc(both, isTitle) && (at == 0 || !slices.ContainsFunc(rows[at].Fields, isNumber) || isIndexedNumbering(rows[at], rows[at+1:])) {
		g.takeHeader(at, at+1)
	} else {
		g.findHeader()
	}
	if len(g.body) == 0 {
		return g.NoEdges()
	}
	if !g.alignHeader() && slices.ContainsFunc(both, isTitle) {
		return g.refuse(shortHeader, endsFlag+" 2,3", endsFlag+" 1,2")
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
	return nil
}

// findEnds chooses the ends where the user has not.
func (g *Graph) findEnds() error {
	if g.findHeader(); len(g.body) == 0 {
		return g.NoEdges()
	}
	if !g.alignHeader() {
		return g.refuse(shortHeader, endsFlag+" 2,3", endsFlag+" 1,2")
	}
	for _, row := range g.body {
		g.width = max(g.width, edgeWidth(row))
	}
	first := g.firstAfterIndex()
	// Among spaces, a row of more words than there are columns is a sentence.
	g.titled = g.header != nil && !all(g.header.Fields[first:min(first+2, len(g.header.Fields))], isAutomatic) && (g.Rows.Separator != ' ' || len(g.header.Fields) <= g.width)
	if found, err := g.endsByTitle(first); err != nil {
		return err
	} else if !found {
		g.endsByPosition(first)
	}
	g.mayBeLists = g.width > 2 && g.distinct(0) && !namesEnds(g.header, certain)
	if name := g.body[0].Field(g.ends[0]); tuple.Match(name) {
		return g.src.ErrorAt(g.body[0].Line, "%s is not a name: write each edge as two names, without brackets or colons", text.Quote(name))
	}
	for _, row := range g.body {
		if name := row.Field(g.ends[1]); list.Match(name) && !bytes.HasPrefix(row.Field(g.ends[0]), []byte("[")) {
			return g.src.ErrorAt(row.Line, "%s is a list, not a name: write a row for each edge", text.Quote(name))
		}
	}
	if err := g.checkNotMatrix(first); err != nil {
		return err
	}
	// Titles such as n1, n2, n3 announce more than two nodes in a row.
	if next := g.ends[1] + 1; g.titled && next < g.width && hasDigit(g.header.Field(next)) && stem(g.header.Field(next)) == stem(g.header.Field(g.ends[1])) {
		return g.refuseAsLists()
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
	pairs := titledPairs(titles)
	agrees := func(p titledPair) bool { return p.equals(g.ends) }
	if g.header != nil || len(titles) != g.width || len(pairs) == 0 || pairs[0].confidence < strong || slices.ContainsFunc(pairs, agrees) || g.fractional(pairs[0].pair[1]) {
		return nil
	}
	return g.refuseEnds("the comment "+text.Quote(g.Rows.Caption)+" could be a header that calls other columns the ends of the edges", pairs[0].pair, g.ends)
}

// firstAfterIndex skips the columns that name or number the rows, as long as two remain.
func (g *Graph) firstAfterIndex() (column int) {
	for ; g.header != nil && column+2 < min(g.width, len(g.header.Fields)); column++ {
		isRowID := rowTitle.MatchString(g.title(column)) && g.distinct(column) && !farWord.MatchString(g.title(column+1))
		if !g.isIndex(column) && !isRowID {
			break
		}
	}
	return column
}

// endsByTitle takes the pair of columns that the header names, if it names any.
func (g *Graph) endsByTitle(first int) (found bool, _ error) {
	if !g.titled {
		return false, nil
	}
	leading := pair{first, first + 1}
	pairs := slices.DeleteFunc(titledPairs(g.header.Fields), func(p titledPair) bool {
		return p.confidence < strong && !p.equals(leading) && (!g.mayHoldNodes(p.pair[0]) || !g.mayHoldNodes(p.pair[1]))
	})
	if len(pairs) == 0 {
		return false, nil
	}
	// In "u,v,from,to" and "host,peer,from,to", the last two are times.
	usesLeading := slices.ContainsFunc(pairs, func(p titledPair) bool { return min(p.pair[0], p.pair[1]) <= first+1 && !p.equals(leading) })
	endTitles := endTitle.MatchString(g.title(first)) && endTitle.MatchString(g.title(first+1))
	best := pairs[0]
	if at := slices.IndexFunc(pairs, func(p titledPair) bool { return p.equals(leading) }); at >= 0 && (pairs[at].confidence >= strong || best.confidence < strong) {
		best = pairs[at]
	} else if !usesLeading && (endTitles || best.confidence < strong && g.textual(first)) && (g.shared(leading) > 0 || farWord.MatchString(g.title(first+1))) {
		return false, nil
	} else if best.confidence == weak && !usesLeading {
		return false, g.refuseEnds(severalPairs, best.pair, leading)
	}
	g.ends = best.pair
	for _, other := range pairs {
		// "from_site,to_site" competes with "from_host,to_host", but "from,to" not with "u,v".
		if other.pair != best.pair && other.confidence == best.confidence && (!best.equals(leading) || other.opposite == best.opposite) {
			g.aliases = append(g.aliases, aliasColumns{pair: other.pair})
		}
	}
	return true, nil
}

// endsByPosition takes the first two columns, passing over those that the header
// calls something else. [Graph.checkPosition] judges the choice at the end.
func (g *Graph) endsByPosition(first int) {
	g.ends = pair{first, first + 1}
	if g.width > first+2 && arrow.Match(g.body[0].Field(first+1)) {
		g.ends[1], g.arrows = first+2, true
		return
	}
	g.byPosition, g.firstColumn = true, first
	for column := first; column < min(g.width, maxCompared); column++ {
		if g.mayHoldNodes(column) {
			g.candidates = append(g.candidates, column)
		}
	}
	if g.titled && len(g.candidates) >= 2 {
		g.ends = pair(g.candidates[:2])
	}
}

// mayHoldNodes reports whether neither the title nor the values of a column rule out nodes.
func (g *Graph) mayHoldNodes(column int) bool {
	return !g.isIndex(column) && !attributeTitle.MatchString(g.title(column)) && !g.fractional(column) && g.profile(column).filled > 0
}
