package nodes

import (
	"cmp"
	"context"
	"strings"
	"unicode/utf8"

	"slosh/graphs"
)

// Fit says how well a name or label answers a search. Less is better.
type Fit int

// The fits.
const (
	Exact      Fit = iota
	OtherCase      // the whole text, but for case
	Unaccented     // the whole text, but for accents
	Beginning
	LaterWord // the beginning of a word within it
	noFit
)

// Match is a node that a search has found.
type Match struct {
	Node int
	Text string // the name or label that fits
	Fit  Fit
	key  string
}

// mostMatches is more than anybody would go through.
const mostMatches = 200

// Matches are the outcome of a search.
type Matches struct {
	Best  []Match // one for each node, the best first
	Count int
	// Common is the longest beginning that they all share but for case, if that adds to the text searched for.
	Common string
}

// Search reads all names and labels. If ctx ends, it returns nothing.
func Search(ctx context.Context, g *graphs.Graph, text string) (m Matches) {
	q := query{text, foldCase(text), unaccented(text)}
	best := Smallest[Match]{Size: mostMatches, Compare: func(a, b Match) int {
		return cmp.Or(int(a.Fit-b.Fit), compareNaturally(a.key, b.key), a.Node-b.Node)
	}}
	for node := range g.Nodes() {
		if node%4096 == 0 && ctx.Err() != nil {
			return Matches{}
		}
		match := q.match(node, g.Name(node))
		if label := g.Label(node); label != "" {
			if other := q.match(node, label); other.Fit <= match.Fit {
				match = other
			}
		}
		if match.Fit == noFit {
			continue
		}
		if m.Count++; m.Count == 1 {
			m.Common = match.Text
		}
		m.Common = sharedBeginning(m.Common, match.Text)
		best.Add(match)
	}
	if common := unaccented(m.Common); len(common) <= len(q.unaccented) || !strings.HasPrefix(common, q.unaccented) {
		m.Common = ""
	}
	m.Best = best.Sorted()
	return m
}

// Leaders returns the matches that fit as well as the best one.
func (m Matches) Leaders() []Match {
	for i, match := range m.Best {
		if match.Fit != m.Best[0].Fit {
			return m.Best[:i]
		}
	}
	return m.Best
}

type query struct{ text, foldCase, unaccented string }

func (q query) match(node int, text string) Match {
	m := Match{Node: node, Text: text, Fit: noFit, key: unaccented(text)}
	switch {
	case text == q.text:
		m.Fit = Exact
	case m.key == q.unaccented && foldCase(text) == q.foldCase:
		m.Fit = OtherCase
	case m.key == q.unaccented:
		m.Fit = Unaccented
	case strings.HasPrefix(m.key, q.unaccented):
		m.Fit = Beginning
	case beginsAWord(m.key, q.unaccented):
		m.Fit = LaterWord
	}
	return m
}

// sharedBeginning returns as much of a as b begins with, but for case.
func sharedBeginning(a, b string) string {
	for i := 0; i < len(a); {
		_, ours := utf8.DecodeRuneInString(a[i:])
		_, theirs := utf8.DecodeRuneInString(b)
		if !strings.EqualFold(a[i:i+ours], b[:theirs]) {
			return a[:i]
		}
		i, b = i+ours, b[theirs:]
	}
	return a
}
