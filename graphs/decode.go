package graphs

import (
	"bytes"
	"encoding/binary"
	"errors"
	"fmt"
	"hash/crc32"
	"io"
	"math"

	"slosh/graphs/internal/network"
)

var errDamaged = errors.New("the stored graph is damaged")

// Decode reads a graph that [Graph.Encode] wrote, and no byte beyond it. It
// allocates only as data arrives, and generates a random graph only once its
// description has passed the checksum.
func Decode(r io.Reader) (*Graph, error) {
	header, err := readExactly(r, uint64(len(encodingMagic))+1+8)
	if err != nil {
		return nil, err
	}
	header, ok := bytes.CutPrefix(header, []byte(encodingMagic))
	if !ok {
		return nil, errDamaged
	}
	version := header[0]
	if version != plainVersion && version != labelledVersion {
		return nil, fmt.Errorf("the stored graph has version %d, but this release reads versions %d and %d", version, plainVersion, labelledVersion)
	}
	body, err := readExactly(r, binary.LittleEndian.Uint64(header[1:]))
	if err != nil {
		return nil, err
	}
	sum, err := readExactly(r, 4)
	if err != nil {
		return nil, err
	}
	if binary.LittleEndian.Uint32(sum) != crc32.ChecksumIEEE(body) {
		return nil, errDamaged
	}
	return (&decoder{rest: body}).graph(version == labelledVersion)
}

func readExactly(r io.Reader, n uint64) ([]byte, error) {
	data, err := io.ReadAll(io.LimitReader(r, int64(min(n, math.MaxInt64))))
	if err == nil && uint64(len(data)) < n {
		err = io.ErrUnexpectedEOF
	}
	if err != nil {
		return nil, fmt.Errorf("reading the stored graph: %w", err)
	}
	return data, nil
}

// decoder takes a body apart. After the first fault it returns zeros.
type decoder struct {
	rest    []byte
	damaged bool
}

func (d *decoder) require(ok bool) {
	if !ok {
		d.rest, d.damaged = nil, true
	}
}

func (d *decoder) number(limit uint64) uint64 {
	n, size := binary.Uvarint(d.rest)
	if d.require(size > 0 && n <= limit); d.damaged {
		return 0
	}
	d.rest = d.rest[size:]
	return n
}

// count reads the number of items that follow, each of at least one byte.
func (d *decoder) count() int {
	n := int(d.number(network.MaxNodes))
	d.require(n <= len(d.rest))
	return min(n, len(d.rest))
}

func (d *decoder) text() []byte {
	n := d.count()
	text := d.rest[:n]
	d.rest = d.rest[n:]
	return text
}

func (d *decoder) graph(labelled bool) (*Graph, error) {
	flags := d.number(flagsKnown)
	label := string(d.text())
	var nodes int
	var build func() (*Graph, error)
	if flags&flagGenerated != 0 {
		spec, err := ParseSpec(label)
		seed := d.number(math.MaxUint64)
		d.require(err == nil && flags&(flagNamed|flagAliased) == 0 && !labelled)
		nodes, build = spec.nodes, func() (*Graph, error) { return spec.Build(seed) }
	} else {
		nodes = d.count()
		edges := d.edges(nodes)
		details := network.Details{Label: label}
		if flags&flagNamed != 0 {
			details.Names = d.names(nodes)
		} else {
			details.FirstNumber = int(d.number(network.MaxNodes))
		}
		if flags&flagAliased != 0 {
			d.require(details.Names != nil)
			details.Aliases = d.names(nodes)
		}
		if labelled {
			details.Labels = d.labels(nodes)
		}
		build = func() (*Graph, error) { return newStored(network.FromEdges(nodes, edges), details), nil }
	}
	var points *network.Points
	if flags&flagPlaced != 0 {
		points = d.points(nodes, flags&flagGeographic != 0)
	}
	if d.damaged || nodes == 0 || len(d.rest) > 0 {
		return nil, errDamaged
	}
	g, err := build()
	if err != nil || points == nil {
		return g, err
	}
	return g.withPoints(points), nil
}

func (d *decoder) edges(nodes int) (edges [][2]int32) {
	for u := range nodes {
		v := u
		for range d.count() {
			gap := int(d.number(uint64(nodes - 1 - v)))
			if d.require(gap > 0 && len(edges) < network.MaxEdges); d.damaged {
				return nil
			}
			v += gap
			edges = append(edges, [2]int32{int32(u), int32(v)})
		}
	}
	return edges
}

func (d *decoder) names(nodes int) *network.Names {
	table := new(network.Names)
	for range nodes {
		_, fresh := table.Add(d.text())
		d.require(fresh)
	}
	return table
}

func (d *decoder) labels(nodes int) *network.Labels {
	labels := new(network.Labels)
	for node := range nodes {
		if text := d.text(); len(text) > 0 {
			labels.Set(node, text, d.number(1) == 1)
		}
	}
	return labels
}

func (d *decoder) points(nodes int, geographic bool) *network.Points {
	if d.require(len(d.rest) == 16*nodes); d.damaged {
		return nil
	}
	p := &network.Points{X: make([]float64, nodes), Y: make([]float64, nodes), Geographic: geographic}
	for i := range nodes {
		p.X[i] = math.Float64frombits(binary.LittleEndian.Uint64(d.rest))
		p.Y[i] = math.Float64frombits(binary.LittleEndian.Uint64(d.rest[8:]))
		d.rest = d.rest[16:]
	}
	return p
}
