package readers

import "slosh/graphs/internal/text"

var gmlWord = text.Except(text.Spaces + `[]"`)

// gmlVisitor is given a key in lower case and its value. If that is a list, the
// visitor must read or skip it.
type gmlVisitor func(key, value []byte, list bool) error

// next skips white space and comments, and returns the next byte.
func (g *gmlReader) next() byte {
	for {
		if c := g.SkipSpace(); c != '#' {
			return c
		}
		g.Until("\n")
	}
}

// pairs visits keys and values up to the end of the list or, at the top level,
// of the file.
func (g *gmlReader) pairs(visit gmlVisitor) error {
	opened := g.Line
	for {
		switch c := g.next(); {
		case c == 0 && g.depth > 0:
			return g.Errorf("the file ends inside the list that line %d opens", opened)
		case c == 0:
			return nil
		case c == ']' && g.depth > 0:
			g.Skip()
			return nil
		case (c|0x20)-'a' > 'z'-'a' && c != '_' && c < 0x80:
			return g.Errorf("expected a key, but found %s", g.Upcoming())
		}
		g.key, g.exact = append(g.key[:0], g.While(gmlWord)...), true
		for i, c := range g.key {
			if c-'A' <= 'Z'-'A' {
				g.key[i], g.exact = c|0x20, false
			}
		}
		value, list, err := g.value()
		if err != nil {
			return err
		}
		if err := visit(g.key, value, list); err != nil {
			return err
		}
	}
}

func (g *gmlReader) value() (value []byte, list bool, err error) {
	c := g.next()
	g.wasString = c == '"'
	switch c {
	case 0, ']':
		return nil, false, g.Errorf("the key %s has no value", text.Quote(g.key))
	case '[':
		g.Skip()
		return nil, true, nil
	case '"':
		g.Skip()
		value, closed := g.Until(`"`)
		if !closed {
			return nil, false, g.Errorf("a quote is opened and never closed")
		}
		return text.Unescape(value), false, nil
	}
	return g.While(gmlWord), false, nil
}

// list visits the list that has just been opened.
func (g *gmlReader) list(visit gmlVisitor) error {
	if g.depth++; g.depth > MaxDepth {
		return g.Errorf("lists are nested deeper than the limit of %d", MaxDepth)
	}
	err := g.pairs(visit)
	g.depth--
	return err
}

// skip passes over a value that is of no interest.
func (g *gmlReader) skip(list bool) error {
	if !list {
		return nil
	}
	return g.list(func(_, _ []byte, list bool) error { return g.skip(list) })
}
