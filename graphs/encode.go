package graphs

import (
	"encoding/binary"
	"hash/crc32"
	"io"
	"math"
	"slices"

	"slosh/graphs/internal/network"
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
//	in version 2: each node's label and, unless that is empty, 1 if it finds the
//	           node or else 0
//	if placed: x and y of each node, as 8-byte floats
//
// Only a graph whose nodes have labels is written in version 2.
const (
	encodingMagic   = "SLGR"
	plainVersion    = 1
	labelledVersion = 2
)

const (
	flagGenerated = 1 << iota
	flagNamed
	flagPlaced
	flagGeographic
	flagAliased
	flagsKnown = 1<<iota - 1
)

// Encode writes the graph with its names, labels and coordinates, in a form
// that [Decode] reads in every later release. A generated graph is written as its
// description and seed.
func (g *Graph) Encode(w io.Writer) error {
	version := byte(plainVersion)
	if g.details.Labels != nil {
		version = labelledVersion
	}
	_, err := w.Write(frame(version, g.encodeBody()))
	return err
}

func frame(version byte, body []byte) []byte {
	header := binary.LittleEndian.AppendUint64(append([]byte(encodingMagic), version), uint64(len(body)))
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
		out = g.appendLabels(g.appendNames(g.appendEdges(out)))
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
	for _, table := range []*network.Names{g.details.Names, g.details.Aliases} {
		for i := 0; table != nil && i < g.nodes; i++ {
			out = appendText(out, table.At(i))
		}
	}
	return out
}

func (g *Graph) appendLabels(out []byte) []byte {
	for i := 0; g.details.Labels != nil && i < g.nodes; i++ {
		text, findable := g.details.Labels.At(i)
		if out = appendText(out, text); findable {
			out = appendCount(out, 1)
		} else if len(text) > 0 {
			out = appendCount(out, 0)
		}
	}
	return out
}

func appendCount(out []byte, n int) []byte { return binary.AppendUvarint(out, uint64(n)) }

func appendText(out, text []byte) []byte { return append(appendCount(out, len(text)), text...) }
