package readers

import (
	"bytes"

	"slosh/graphs/internal/text"
)

func (p *pajekReader) startVertices(line []byte) error {
	if p.verticesLine > 0 {
		return p.Errorf("a second network follows that in line %d: keep one in a file", p.verticesLine)
	}
	counts, err := p.counts(line, 1, 2, "the number of vertices")
	if err != nil {
		return err
	}
	p.verticesLine, p.nodes, p.readLine = p.Line, counts[0], p.readVertex
	if len(counts) == 2 {
		if p.firstMode = counts[1]; p.firstMode > p.nodes {
			return p.Errorf("the first mode has %d vertices, but there are only %d in all", p.firstMode, p.nodes)
		}
	}
	return p.CheckCounts(p.nodes, 0)
}

// readVertex reads a number, and perhaps a label and then coordinates. The
// lines are optional and in any order.
func (p *pajekReader) readVertex(line []byte) error {
	first, line := text.Word(line)
	vertex, err := p.index(first, p.nodes)
	if err != nil {
		return err
	}
	if p.descriptions++; int(vertex) >= len(p.described) {
		if limit := MaxDeclared(p.descriptions); int64(vertex) >= limit {
			return p.Errorf("vertex %d comes too early: so far the limit is %d", vertex+1, limit)
		}
		const bytesPerVertex = 1 + 4 + 16 // this mark, a label and a position
		p.Nodes, p.ReaderBytes = int(vertex)+1, bytesPerVertex*int64(vertex)
		if err := p.CheckMemory(int64(p.Nodes), 0); err != nil {
			return err
		}
		p.described = append(p.described, make([]bool, p.Nodes-len(p.described))...)
	}
	if p.described[vertex] {
		return p.Errorf(`vertex %d is described twice: if edges start here, put "*Edges" above them`, vertex+1)
	}
	p.described[vertex] = true

	label, line, closed := cutLabel(line)
	if !closed {
		return p.Errorf("a quote is opened and never closed")
	}
	x, line := text.Word(line)
	y, _ := text.Word(line)
	at := UnknownPosition()
	at.SetOnScreen(AxisX, x)
	at.SetOnScreen(AxisY, y)
	p.PlaceAt(int(vertex), at)
	return p.Label(int(vertex), text.Unescape(label))
}

// cutLabel cuts off a word, or a text in quotes. Writers do not agree on how to
// escape a quote inside, so only one that ends a word closes the text.
func cutLabel(line []byte) (label, rest []byte, closed bool) {
	line = bytes.TrimLeft(line, text.Spaces)
	if len(line) == 0 || line[0] != '"' {
		label, rest = text.Word(line)
		return label, rest, true
	}
	for end := 1; end < len(line); end++ {
		if line[end] == '"' && (end+1 == len(line) || line[end+1] <= ' ') && (line[end-1] != '\\' || bytes.LastIndexByte(line, '"') == end) {
			return bytes.ReplaceAll(line[1:end], []byte(`\"`), []byte(`"`)), line[end+1:], true
		}
	}
	return nil, nil, false
}
