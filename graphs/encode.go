package graphs

import (
	"encoding/binary"
	"hash/crc32"
	"io"
	"math"
	"slices"

	"slosh/graphs/internal/names"
)

// An encoded graph is, with fixed-size numbers in little-endian order:
//
//	"SLGR", version (1 byte), length of the body (8 bytes), body, CRC-32 of the body (4 bytes)
//
// The body is made of unsigned varints and texts (a length, then bytes):
//
//	flags, label
//	generated: the seed; the label is the description
//	otherwise: the number of nodes; for each node, the number of its higher
//	           neighbours and the gaps between them, starting from the node;
//	           then each node's name, or the number of the first node;
//	           then each node's alias, if it has one
//	if placed: x and y of each node, as 8-byte floats
const (
	encodingMagic   = "SLGR"
	encodingVersion = 1
)

const (
	flagGenerated = 1 << iota
	flagNamed
	flagPlaced
	flagGeographic
	flagAliased
	flagsKnown = 1<<iota - 1
)

// Encode writes the graph with its names and coordinates, in a form that
// [Decode] reads in every later release. A generated graph is written as its
// description and seed.
func (g *Graph) Encode(w io.Writer) error {
	_, err := w.Write(frame(g.encodeBody()))
	return err
}

func frame(body []byte) []byte {
	header := binary.LittleEndian.AppendUint64(append([]byte(encodingMagic), encodingVersion), uint64(len(body)))
	return slices.Concat(header, body, binary.LittleEndian.AppendUint32(nil, crc32.ChecksumIEEE(body)))
}

func (g *Graph) encodeBody() []byte {
	flags := 0
	if g.Kind() != General {
		flags |= flagGenerated
	}
	if g.details.Names != nil {
		flags |= flagNamed
	}
	if g.details.Aliases != nil {
		flags |= flagAliased
	}
	if g.ownPoints {
		flags |= flagPlaced
		if g.details.Points.Geographic {
			flags |= flagGeographic
		}
	}
	out := appendText(appendCount(nil, flags), []byte(g.details.Label))
	if g.Kind() != General {
		out = binary.AppendUvarint(out, g.seed)
	} else {
		out = g.appendNames(g.appendEdges(out))
	}
	if g.ownPoints {
		for i, x := range g.details.Points.X {
			out = binary.LittleEndian.AppendUint64(out, math.Float64bits(x))
			out = binary.LittleEndian.AppendUint64(out, math.Float64bits(g.details.Points.Y[i]))
		}
	}
	return out
}

func (g *Graph) appendEdges(out []byte) []byte {
	out = appendCount(out, g.nodes)
	for u := range int32(g.nodes) {
		row := g.stored.Of(int(u))
		lower, _ := slices.BinarySearch(row, u)
		out = appendCount(out, len(row)-lower)
		previous := u
		for _, v := range row[lower:] {
			out, previous = appendCount(out, int(v-previous)), v
		}
	}
	return out
}

func (g *Graph) appendNames(out []byte) []byte {
	if g.details.Names == nil {
		return appendCount(out, g.details.FirstNumber)
	}
	for _, table := range []*names.Table{g.details.Names, g.details.Aliases} {
		for i := 0; table != nil && i < g.nodes; i++ {
			out = appendText(out, table.At(i))
		}
	}
	return out
}

func appendCount(out []byte, n int) []byte { return binary.AppendUvarint(out, uint64(n)) }

func appendText(out, text []byte) []byte { return append(appendCount(out, len(text)), text...) }
