package readers

import (
	"encoding/binary"
	"math"
	"slices"
	"strings"
	"unicode"

	"slosh/graphs/internal/network"
	"slosh/graphs/internal/text"
)

// gmsh reads the MSH formats 2 and 4.1. It keeps the elements of the highest dimension so far.
type gmsh struct {
	gmshScanner
	inBlocks bool // as from version 4
	cells    network.Cells
	// The places in cells.Points by the nodes' tags, plus 1. The map has the tags
	// that would leave the slice mostly empty.
	byTag     []int32
	byHighTag map[int64]int32
	repeats   int64
}

// ReadGmsh reads a Gmsh mesh as the graph of its cells of the highest dimension.
func ReadGmsh(b *Builder) error {
	g := &gmsh{gmshScanner: gmshScanner{Builder: b}, byHighTag: map[int64]int32{}}
	for word := g.word(); len(word) > 0 && g.err == nil; word = g.word() {
		name, ok := strings.CutPrefix(string(word), "$")
		if g.section = name; !ok || len(name) > 64 || strings.ContainsFunc(name, unicode.IsControl) {
			return b.Errorf("expected a section of a Gmsh file, such as $MeshFormat, but found %s", text.Quote(word))
		}
		g.readSection()
		if word := g.word(); string(word) != "$End"+name {
			g.expected("$End"+name, word)
		}
	}
	if g.err == nil && len(g.cells.Shapes) == 0 {
		g.fail("the file has no cells: mesh it with gmsh -2 or -3")
	}
	if g.err != nil {
		return g.err
	}
	if g.repeats > 0 {
		b.Remark("dropped %s that further physical groups repeat", text.Plural(g.repeats, "cell"))
	}
	return b.joinCells(&g.cells)
}

func (g *gmsh) readSection() {
	switch g.section {
	case "MeshFormat":
		g.readFormat()
	case "NOD":
		g.refuseVersion("1")
	case "Nodes", "ParametricNodes", "Elements":
		switch {
		case g.sizeSize == 0:
			g.fail("$%s comes before any $MeshFormat", g.section)
		case g.section == "Elements" && g.inBlocks:
			g.readElementBlocks()
		case g.section == "Elements":
			g.readElementList()
		case g.inBlocks:
			g.readNodeBlocks()
		default:
			g.readNodeList()
		}
	default:
		g.skipSection()
	}
}

func (g *gmsh) refuseVersion(version string) {
	g.fail("this is version %s of Gmsh's format, and 2.2 and 4.1 are read: convert it with gmsh FILE -save -format msh41 -o OUT.msh", text.Quote(version))
}

func (g *gmsh) readFormat() {
	version := string(g.word())
	if g.inBlocks = version == "4.1"; !g.inBlocks && !slices.Contains([]string{"2", "2.0", "2.1", "2.2"}, version) {
		g.refuseVersion(version)
	}
	isBinary, size := g.textInteger() != 0, g.textInteger()
	if g.sizeSize = 4; !isBinary {
		return
	}
	if g.inBlocks && size == 8 {
		g.sizeSize = 8
	} else if size != 8 && (size != 4 || !g.inBlocks) {
		g.fail("binary numbers of %d bytes cannot be read", size)
	}
	g.order = binary.LittleEndian
	if g.endLine(); g.integer() != 1 {
		g.order = binary.BigEndian
	}
}

// readNodeList reads the nodes of version 2.
func (g *gmsh) readNodeList() {
	count := g.textInteger()
	g.endLine()
	for range g.times(count) {
		g.addTag(g.size(), len(g.cells.Points))
		g.readPoint()
		if g.section == "ParametricNodes" {
			dimension, _ := g.integer(), g.integer()
			for range g.times(dimension % 3) { // a node inside a volume has no parameters
				g.float()
			}
		}
	}
}

// readNodeBlocks reads the nodes of version 4.1.
func (g *gmsh) readNodeBlocks() {
	g.endLine()
	blocks, _, _, _ := g.size(), g.size(), g.size(), g.size()
	for range g.times(blocks) {
		dimension, _, parametric, count := g.integer(), g.integer(), g.integer(), g.size()
		place := len(g.cells.Points)
		for range g.times(count) {
			g.addTag(g.size(), place)
			place++
		}
		for range g.times(count) {
			g.readPoint()
			for range g.times(dimension * parametric) {
				g.float()
			}
		}
	}
}

func (g *gmsh) addTag(tag int64, place int) {
	if g.hold(16); place >= network.MaxNodes-1 || g.placeOf(tag) >= 0 {
		g.fail("node %d is listed twice", tag)
	} else if tag < int64(max(len(g.byTag), 8*place+4096)) {
		if grown := int(tag) + 1 - len(g.byTag); grown > 0 {
			g.byTag = append(g.byTag, make([]int32, grown)...)
		}
		g.byTag[tag] = int32(place + 1)
	} else {
		g.byHighTag[tag] = int32(place + 1)
	}
}

// placeOf returns −1 for a tag that no node has.
func (g *gmsh) placeOf(tag int64) int32 {
	if tag < int64(len(g.byTag)) && g.byTag[tag] > 0 {
		return g.byTag[tag] - 1
	}
	return g.byHighTag[tag] - 1
}

func (g *gmsh) readPoint() {
	p := [3]float64{g.float(), g.float(), g.float()}
	if sum := p[0] + p[1] + p[2]; math.IsNaN(sum) || math.IsInf(sum, 0) {
		g.fail("a node lies at %v, which is not finite", p)
	}
	g.hold(24)
	g.cells.Points = append(g.cells.Points, p)
}

// hold accounts for memory that the reader takes.
func (g *gmsh) hold(bytes int64) {
	before := g.ReaderBytes
	if g.ReaderBytes += bytes; before>>20 != g.ReaderBytes>>20 && g.err == nil {
		g.err = g.CheckMemory(int64(len(g.cells.Shapes)), 0)
	}
}

// readElementList reads the elements of version 2. In binary, they come in runs of one type.
func (g *gmsh) readElementList() {
	count := g.textInteger()
	g.endLine()
	var kind elementType
	var tags, run int64
	for range g.times(count) {
		for g.order != nil && run <= 0 && g.err == nil {
			kind, run, tags = g.readType(), g.size(), g.size()
		}
		if run--; g.order == nil {
			_, kind, tags = g.integer(), g.readType(), g.size()
		} else {
			g.integer()
		}
		for range g.times(tags) {
			g.integer()
		}
		g.readElement(kind)
	}
}

// readElementBlocks reads the elements of version 4.1.
func (g *gmsh) readElementBlocks() {
	g.endLine()
	blocks, _, _, _ := g.size(), g.size(), g.size(), g.size()
	for range g.times(blocks) {
		_, _, kind, count := g.integer(), g.integer(), g.readType(), g.size()
		for range g.times(count) {
			g.size()
			g.readElement(kind)
		}
	}
}

func (g *gmsh) readType() elementType {
	number := g.integer()
	if number < 0 || number >= int64(len(gmshTypes)) || gmshTypes[number].nodes == 0 {
		g.fail("elements of type %d cannot be read: only points, lines, triangles, quadrangles, tetrahedra, pyramids, prisms and hexahedra", number)
		return elementType{}
	}
	return gmshTypes[number]
}

// readElement reads the nodes of an element, and keeps its corners if it is a cell.
func (g *gmsh) readElement(kind elementType) {
	c, shape, highest := &g.cells, &network.Shapes[kind.shape], 1
	if len(c.Shapes) > 0 {
		highest = network.Shapes[c.Shapes[0]].Dimension
	}
	if shape.Dimension > highest {
		c.Shapes, c.Corners, g.repeats = c.Shapes[:0], c.Corners[:0], 0
	}
	isCell, first := shape.Dimension >= highest, len(c.Corners)
	for k := range kind.nodes {
		if tag := g.size(); isCell && k < shape.Corners {
			if c.Corners = append(c.Corners, g.placeOf(tag)); c.Corners[first+k] < 0 {
				g.fail("an element has the node %d, which no $Nodes before it lists", tag)
			}
		}
	}
	switch {
	case !isCell:
	// Version 2 lists a cell once for each physical group that it is in.
	case !g.inBlocks && first > 0 && c.Shapes[len(c.Shapes)-1] == kind.shape && slices.Equal(c.Corners[first-shape.Corners:first], c.Corners[first:]):
		c.Corners, g.repeats = c.Corners[:first], g.repeats+1
	default:
		c.Shapes = append(c.Shapes, kind.shape)
		g.hold(int64(4*shape.Corners + 16))
	}
}
