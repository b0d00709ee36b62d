package text

import (
	"bytes"
	"errors"
	"regexp"
)

const (
	spreadsheet = "a spreadsheet or office document: save it as CSV"
	tarArchive  = "a tar archive: unpack it and name the file inside"
	numPy       = `NumPy data: load it with numpy.load, and write the array with numpy.savetxt(FILE, array, "%.17g")`
	pickle      = "a Python pickle: load it in Python, and write a graph with networkx.write_graphml or a table with to_csv"
	rData       = "R data: load it in R, and write a graph with igraph::write_graph(g, FILE, \"graphml\") or a table with write.csv"
)

// binaries are the files that are not text, each with a way to make it so.
var binaries = []struct {
	offset      int
	magic, what string
}{
	{0, "\xd0\xcf\x11\xe0", spreadsheet},
	{257, "ustar\x00", tarArchive},
	{257, "ustar  \x00", tarArchive},
	{0, "7z\xbc\xaf\x27\x1c", "a 7z archive: pipe it in through 7z e -so"},
	{0, "Rar!\x1a\x07", "a RAR archive: unpack it and name the file inside"},
	{0, "\x04\x22\x4d\x18", "compressed with LZ4: pipe it in through lz4cat"},
	{0, "\x1f\x9d", "compressed with compress: pipe it in through zcat"},
	{0, "\x5d\x00\x00\x80\x00", "compressed with lzma: pipe it in through xzcat"},
	{0, "LZIP\x01", "compressed with lzip: pipe it in through lzip -dc"},
	{0, "PAR1\x15", "a Parquet table: convert it with pandas.read_parquet(FILE).to_csv"},
	{0, "ARROW1\x00\x00", "an Arrow or Feather table: convert it with pandas.read_feather(FILE).to_csv"},
	{0, "SQLite format 3\x00", `an SQLite database: export a table with sqlite3 -csv -header FILE "select * from TABLE"`},
	{0, "\x89HDF\r\n", "HDF5: read the dataset with h5py, and write it with numpy.savetxt"},
	{0, "CDF\x01", "netCDF, perhaps an Exodus mesh: " + MeshAdvice},
	{0, "CDF\x02", "netCDF, perhaps an Exodus mesh: " + MeshAdvice},
	{0, "MATLAB 5.0 MAT-file", "a MATLAB file: read the matrix with scipy.io.loadmat, and write it with scipy.io.mmwrite"},
	{0, "MATLAB 7.3 MAT-file", "a MATLAB file: write the matrix with writematrix"},
	{0, "\x93NUMPY", numPy},
	{0, "\x80\x02", pickle},
	{0, "\x80\x03", pickle},
	{0, "\x80\x04", pickle},
	{0, "\x80\x05", pickle},
	{0, "X\n\x00\x00\x00", rData},
	{0, "RDX2\nX\n", rData},
	{0, "RDX3\nX\n", rData},
	{0, "\u26fe gt\x01", "a graph-tool file: save it as GraphML from graph-tool"},
	{0, "slosh checkpoint 1\n", "a checkpoint: open it with --resume"},
	{0, "%PDF-", "a PDF document: export the data itself, as CSV or GraphML"},
	{0, "\x89PNG\r\n", "a picture: export the data itself, as CSV or GraphML"},
	{0, "\xff\xd8\xff", "a picture: export the data itself, as CSV or GraphML"},
	// These start with text, and may go on in binary.
	{0, "# vtk DataFile", "a VTK mesh: " + MeshAdvice},
	{0, "ply\nformat ", "a PLY mesh: " + MeshAdvice},
}

// MeshAdvice is the way from any mesh to one that can be read.
const MeshAdvice = "convert it with meshio convert --output-format gmsh22 FILE OUT.msh"

var binaryGmsh = regexp.MustCompile(`^\$MeshFormat\s+\S+ +1 `)

func refuseBinary(head []byte) error {
	for _, b := range binaries {
		if len(head) > b.offset && bytes.HasPrefix(head[b.offset:], []byte(b.magic)) {
			return errors.New("this is " + b.what)
		}
	}
	return nil
}
