package readers

import (
	"strconv"

	"slosh/graphs/internal/network"
	"slosh/graphs/internal/number"
	"slosh/graphs/internal/text"
)

// scotchReader reads a source graph of Scotch. That is a run of numbers in which
// line ends mean nothing: the version, the numbers of vertices and arcs, the
// first vertex's number and three flags; then for each vertex its label and
// weight, its degree, and for each arc its weight and its end.
type scotchReader struct {
	rows
	arcs                                 int64
	countsLine                           int
	labelled, edgeWeights, vertexWeights bool

	// With labels, targets are in the order of first mention until the end.
	declared Declarations
	mentions []int32 // by vertex
	err      error   // the first fault, after which all numbers are 0
}

var scotchWord = text.Except(text.Spaces)

// ReadScotch reads a .grf file.
func ReadScotch(b *Builder) error {
	s := scotchReader{rows: rows{lines: lines{b}}, declared: Declarations{Builder: b}}
	s.readHeader()
	for s.err == nil && int64(len(s.starts)) < s.nodes {
		if b.SkipSpace() == 0 {
			return b.Errorf("the file ends after %d of the %d vertices that its header declares", len(s.starts), s.nodes)
		}
		s.readVertex()
	}
	switch {
	case s.err != nil:
		return s.err
	case b.SkipSpace() != 0:
		return b.Errorf("%s follows the last vertex that the header declares", b.Upcoming())
	case s.ends != s.arcs:
		return b.ErrorAt(s.countsLine, "the header declares %s, but the file lists %d", text.Plural(s.arcs, "arc"), s.ends)
	}
	if s.labelled {
		if err := s.resolveLabels(); err != nil {
			return err
		}
	}
	return s.store()
}

func (s *scotchReader) check(err error) {
	if s.err == nil {
		s.err = err
	}
}

func (s *scotchReader) number(what string) int64 {
	if s.err != nil {
		return 0
	}
	if s.SkipSpace() == 0 {
		s.err = s.Errorf("the file ends where %s should be", what)
		return 0
	}
	word := s.While(scotchWord)
	n, ok := number.Count(word)
	if !ok {
		s.err = s.Errorf("expected %s, but found %s", what, text.Quote(word))
		return 0
	}
	return n
}

func (s *scotchReader) readHeader() {
	if version := s.number("the version, 0"); version != 0 {
		s.err = s.Errorf("the version is %d, but that of a source graph is 0 (1 is a mesh, and 2 a distributed graph)", version)
	}
	s.nodes, s.arcs = s.number("the number of vertices"), s.number("the number of arcs")
	s.edges, s.countsLine = s.arcs/2, s.Line
	s.check(s.CheckCounts(s.nodes, s.edges))
	base, flags := s.number("the base value"), s.number("the flags")
	if base > network.MaxNodes-s.nodes {
		s.check(s.Errorf("the base value %d numbers vertices beyond the limit of %d", base, network.MaxNodes))
	}
	if !areFlags(flags) {
		s.check(s.Errorf("the flags are %d, but must be up to three digits, each 0 or 1", flags))
	}
	s.Details.FirstNumber = int(base)
	s.labelled, s.edgeWeights, s.vertexWeights = flags >= 100, flags/10%10 == 1, flags%10 == 1
	if s.edgeWeights {
		s.UseWeights()
	}
}

func (s *scotchReader) readVertex() {
	vertex := int32(len(s.starts))
	s.check(s.startVertex())
	if s.labelled {
		vertex = s.vertex("a vertex's label")
		if s.mentions = append(s.mentions, vertex); s.err == nil {
			_, s.err = s.declared.Declare(s.Details.Names.At(int(vertex)))
		}
	}
	if s.vertexWeights {
		s.Weights = append(s.Weights, float64(s.number("a vertex's weight")))
	}
	for degree := s.number("a vertex's degree"); degree > 0 && s.err == nil; degree-- {
		if s.edgeWeights {
			s.weight = float64(s.number("an edge's weight"))
		}
		s.check(s.addNeighbour(vertex, s.vertex("a neighbour")))
	}
}

// vertex reads a label, or the number of a vertex.
func (s *scotchReader) vertex(what string) int32 {
	n, first := s.number(what), int64(s.Details.FirstNumber)
	if s.labelled {
		var digits [20]byte
		node, err := s.declared.Use(strconv.AppendInt(digits[:0], n, 10))
		s.check(err)
		return node
	}
	if n < first || n >= first+s.nodes {
		s.check(s.Errorf("there is no node %d: the header declares the nodes %d to %d", n, first, first+s.nodes-1))
	}
	return int32(n - first)
}

func (s *scotchReader) resolveLabels() error {
	if err := s.declared.Close(); err != nil {
		return err
	}
	vertexOf := make([]int32, len(s.mentions))
	for vertex, mention := range s.mentions {
		vertexOf[mention] = int32(vertex)
	}
	for i, mention := range s.targets {
		s.targets[i] = vertexOf[mention]
	}
	return nil
}
