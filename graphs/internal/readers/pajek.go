package readers

import (
	"bytes"
	"cmp"
	"strings"

	"slosh/graphs/internal/number"
	"slosh/graphs/internal/text"
)

// pajekReader reads a network of Pajek: sections that each start with a line
// such as "*Vertices 9" or "*Arcs".
type pajekReader struct {
	lines
	verticesLine int
	nodes        int64
	firstMode    int64 // the vertices of the first kind in a two-mode network, or 0
	described    []bool
	descriptions int64

	readLine func(line []byte) error // of the current section
	matrix   *dense                  // if that is one
	aside    bool                    // the section is part of a partition, a vector or the like
}

// ReadPajek reads a .net file, or a project file that holds one network.
func ReadPajek(b *Builder) error {
	p := &pajekReader{lines: lines{b}}
	p.readLine = p.expectVertices
	for line, ok := p.nextData(); ok; line, ok = p.nextData() {
		var err error
		switch first, rest := text.Word(line); {
		case first[0] == '*':
			err = p.startSection(strings.ToLower(string(first)), rest)
		case first[0] != '#' && !p.aside:
			err = p.readLine(line)
		}
		if err != nil {
			return err
		}
	}
	if err := p.endSection(); err != nil {
		return err
	}
	if p.verticesLine == 0 {
		return b.Errorf(`there is no line "*Vertices NODES"`)
	}
	if err := b.AcceptDeclared(p.nodes, p.verticesLine); err != nil {
		return err
	}
	b.NameByLabels()
	return nil
}

func (p *pajekReader) expectVertices(line []byte) error {
	return p.Errorf(`expected "*Vertices NODES", but found %s`, text.Quote(bytes.TrimSpace(line)))
}

func (p *pajekReader) endSection() error {
	matrix := p.matrix
	if p.matrix = nil; matrix == nil {
		return nil
	}
	return matrix.checkComplete()
}

func (p *pajekReader) startSection(title string, rest []byte) error {
	if err := p.endSection(); err != nil {
		return err
	}
	switch title {
	case "*network":
		p.aside = false
		return nil
	case "*partition", "*vector", "*permutation", "*cluster", "*hierarchy":
		p.aside = true
		p.Ignore("partitions and vectors")
	}
	switch {
	case p.aside:
		return nil
	case title == "*vertices":
		return p.startVertices(rest)
	case p.verticesLine == 0:
		return p.expectVertices([]byte(title))
	}
	switch title {
	case "*arcs", "*edges":
		p.readLine = p.readEdge
	case "*arcslist", "*edgeslist":
		p.readLine = p.readList
	case "*matrix":
		p.matrix = &dense{lines: p.lines, rows: cmp.Or(p.firstMode, p.nodes), columns: p.nodes - p.firstMode, offset: p.firstMode, parts: 1}
		p.readLine = p.matrix.readLine
		p.Ignore("the values of entries")
	default:
		return p.Errorf("unknown section %s: expected *Arcs, *Edges, *Arcslist, *Edgeslist or *Matrix", text.Quote(title))
	}
	// Pajek writes the title of the arcs even if there are none.
	if read := p.readLine; strings.HasPrefix(title, "*arcs") || title == "*matrix" && p.firstMode == 0 {
		p.readLine = func(line []byte) error {
			p.Ignore(Direction)
			p.readLine = read
			return read(line)
		}
	}
	return nil
}

func (p *pajekReader) readEdge(line []byte) error {
	if relation, rest := text.Word(line); relation[len(relation)-1] == ':' {
		line = rest
	}
	u, v, rest, err := p.edgeEnds(line, p.nodes)
	if err != nil {
		return err
	}
	weight, _ := text.Word(rest)
	if !number.Valid(weight) {
		weight = nil
	}
	return p.WeightedEdge(u, v, weight)
}

// readList reads a vertex and its neighbours. A minus sign is that of the edge.
func (p *pajekReader) readList(line []byte) error {
	first, line := text.Word(line)
	u, err := p.index(first, p.nodes)
	for word, rest := text.Word(line); err == nil && len(word) > 0; word, rest = text.Word(rest) {
		var v int32
		if v, err = p.index(bytes.TrimPrefix(word, []byte("-")), p.nodes); err == nil {
			err = p.WeightedEdge(u, v, nil)
		}
	}
	return err
}
