package formats

import (
	"cmp"
	"fmt"
	"io"
	"path/filepath"
	"slices"
	"strings"

	"slosh/graphs"
	"slosh/graphs/internal/columns"
	"slosh/graphs/internal/readers"
	"slosh/graphs/internal/text"
)

// Options adjust [Read].
type Options struct {
	// Format is one of [Names], or empty to tell it from the file's extension
	// and content.
	Format string
	// MemoryLimit stops the reading once the graph would need more bytes than
	// this. Zero means no limit.
	MemoryLimit int64
	// EdgeColumns chooses the two ends in an edge list by their titles or their
	// numbers from 1, as in "from_bus,to_bus" or "2,3". If it is empty, a table
	// that can be read in several ways is refused.
	EdgeColumns string
	// EdgeWeights asks for [File.EdgeWeights].
	EdgeWeights bool
	// StrictWeights asks for them too, but refuses a file in which only some edges have a weight,
	// where otherwise the rest weigh 1. It also takes weights from matrices, DIMACS, DOT and TNTP,
	// and from the third column of an edge list that has three and no header.
	StrictWeights bool
	// WeightColumn, with StrictWeights, chooses the weights: a column by its title or its number
	// from 1, or an attribute of the edges by its name.
	WeightColumn string
	// Separator divides the columns of a table: see [ParseSeparator]. If it is
	// empty, or the table does not have it, it is detected.
	Separator string
}

// File is what a graph file holds.
type File struct {
	Graph *graphs.Graph
	// Weights has each node's first vertex weight, or is nil.
	Weights []float64
	// EdgeWeights has a weight, from 0, for each neighbour of each node in turn. It
	// is nil unless the options ask for it and the file has any.
	EdgeWeights []float64
	// ZeroWeightLine is the first line in which an edge has the weight 0, or else 0.
	ZeroWeightLine int
	// Notes are lines for the user on what was dropped, ignored or assumed.
	Notes []string
	// Columns are those of an edge list, and nil for any other file.
	Columns *Columns
	// Assumption is empty unless the reading rests on something that the file does
	// not confirm, such as the position of untitled columns. It then says what, and
	// which flag confirms it. If the graph is disconnected, suspect this first.
	Assumption string
}

// format is a kind of file, with the extensions that announce it.
type format struct {
	name, title string
	extensions  []string
	read        func(*readers.Builder) error
}

var formats = []format{
	{"metis", "METIS", []string{".graph", ".mgraph", ".metis"}, readers.ReadMETIS},
	{"chaco", "Chaco", []string{".chaco"}, readers.ReadChaco},
	{"mtx", "Matrix Market", []string{".mtx", ".mm"}, readers.ReadMatrixMarket},
	{"edgelist", "an edge list", []string{".edgelist", ".edges", ".el", ".ncol"}, readers.TableReader(columns.AnyShape)},
	{"csv", "an edge list", []string{".csv", ".tsv"}, readers.TableReader(columns.AnyShape)},
	{"adjlist", "an adjacency list", []string{".adjlist"}, readers.TableReader(columns.Lists)},
	{"adjmatrix", "an adjacency matrix", nil, readers.TableReader(columns.Matrix)},
	{"edgerows", "two rows of edges", nil, readers.TableReader(columns.EdgeRows)},
	{"dimacs", "DIMACS", []string{".dimacs", ".col", ".clq", ".gr"}, readers.ReadDIMACS},
	{"gml", "GML", []string{".gml"}, readers.ReadGML},
	{"graphml", "GraphML", []string{".graphml"}, readers.ReadGraphML},
	{"dot", "DOT", []string{".dot", ".gv"}, readers.ReadDOT},
	{"gexf", "GEXF", []string{".gexf"}, readers.ReadGEXF},
	{"json", "node-link JSON", []string{".json", ".cyjs"}, readers.ReadJSON},
	{"pajek", "Pajek", []string{".paj"}, readers.ReadPajek},
	{"scotch", "Scotch", []string{".grf"}, readers.ReadScotch},
	{"sif", "SIF", []string{".sif"}, readers.ReadSIF},
	{"tntp", "TNTP", []string{".tntp"}, readers.ReadTNTP},
	{"topology", "Slurm's topology.conf", nil, readers.ReadSlurmTopology},
	{"gmsh", "Gmsh", nil, readers.ReadGmsh},
	{"mesh", "METIS mesh", nil, readers.ReadMETISMesh},
}

// Names returns the values of [Options.Format].
func Names() []string {
	names := make([]string, len(formats))
	for i, f := range formats {
		names[i] = f.name
	}
	return names
}

// Read reads a graph. The name, usually the file's path, supplies the extension
// and is used in messages.
func Read(r io.Reader, name string, o Options) (*File, error) {
	chosen := formatCalled(o.Format)
	if chosen == nil && o.Format != "" {
		return nil, fmt.Errorf("unknown graph format %q: use one of %s", o.Format, strings.Join(Names(), ", "))
	}
	_, separator, err := findSeparator(o.Separator)
	if err != nil {
		return nil, err
	}
	src, err := text.Open(r, name, text.Limits{Memory: o.MemoryLimit})
	if err != nil {
		return nil, err
	}
	file, err := readGraph(&readers.Builder{Source: src, MemoryLimit: o.MemoryLimit, EdgeColumns: o.EdgeColumns, Separator: separator,
		WantsEdgeWeights: o.EdgeWeights || o.StrictWeights, StrictWeights: o.StrictWeights, WeightColumn: o.WeightColumn}, chosen)
	// A failure to read comes first, whatever the parser made of the part it saw.
	if err = cmp.Or(src.Err(), err); err != nil {
		return nil, err
	}
	return file, nil
}

// readGraph runs the reader of a format, which it detects if that is nil.
func readGraph(b *readers.Builder, f *format) (_ *File, err error) {
	guessed := false
	if gmsh := formatCalled("gmsh"); b.BinaryGmsh && (f == nil || f == gmsh) {
		b.KeepBytes()
		f = gmsh
	}
	if f == nil {
		if f, guessed, err = detect(b.Source); err != nil {
			return nil, err
		}
	}
	b.Details.Label = filepath.Base(b.Name)
	if err := f.read(b); err != nil && guessed {
		return nil, fmt.Errorf("%w (read as %s; --graph-format chooses another)", err, f.title)
	} else if err != nil {
		return nil, err
	}
	if err := b.CheckWeights(f.title); err != nil {
		return nil, err
	}
	g, err := b.Graph()
	if err != nil {
		return nil, err
	}
	file := &File{Graph: g, Weights: b.Weights, EdgeWeights: b.EdgeWeights, ZeroWeightLine: b.ZeroWeightLine, Assumption: b.Assumption}
	if b.Columns != nil {
		file.Columns = new(columnsOf(*b.Columns))
	} else if b.EdgeColumns != "" {
		b.Remark("--edge-columns does not apply to %s", f.title)
	}
	file.Notes = b.Notes()
	return file, nil
}

// formatCalled finds a format by its name, title or extension.
func formatCalled(name string) *format {
	plain := strings.NewReplacer("-", "", "_", "", " ", "")
	name = strings.ToLower(plain.Replace(name))
	for i, f := range formats {
		if name == f.name || strings.EqualFold(name, plain.Replace(f.title)) || slices.Contains(f.extensions, "."+name) {
			return &formats[i]
		}
	}
	return nil
}
