package formats_test

import "testing"

// unsupportedFiles have the words that their refusal must hold.
var unsupportedFiles = []example{
	{"a.txt", ">>graph6<<FxCYG\n", "graph6…read_graph6"},
	{"a.txt", "F|CYG\n", "graph6"},
	{"a.txt", ":Fa@x^\n", "sparse6…read_sparse6"},
	{"a.txt", "&DI?AO?\n", "digraph6…showg"},
	{"a.tgf", "1 a\n2 b\n3 c\n#\n1 2\n2 3 road\n", "Trivial Graph Format…sed"},
	{"a.txt", "2 1\n5 1 2 3\n7 2 3 4 5\n", "METIS mesh…--graph-format mesh"},
	{"a.mesh", "MeshVersionFormatted 2\nDimension 3\n", "Medit…meshio"},
	{"a.mesh", "MFEM mesh v1.0\n\ndimension\n2\n", "MFEM"},
	{"a.msh", "1\n2 4 12\n0 2 000\n", "Scotch mesh…gmk_msh"},
	{"a.vtk", "# vtk DataFile Version 2.0\nmy mesh\nASCII\n", "VTK"},
	{"a.vtu", "<?xml version=\"1.0\"?>\n<VTKFile type=\"UnstructuredGrid\">", "VTK"},
	{"a.inp", "** x\n*Heading\ny z\n", "Abaqus"},
	{"a.bdf", "$ x y\nBEGIN BULK\nGRID 1\n", "Nastran"},
	{"a.msh", "(0 \"x\")\n(2 3)\n", "Fluent"},
	{"a.dat", "TITLE = \"x\"\nVARIABLES = \"X\"\n", "Tecplot"},
	{"a.vol", "mesh3d\ndimension\n3\n", "Netgen"},
	{"a.mdpa", "Begin ModelPartData\n", "Kratos"},
	{"a.xml", "<sbml level='3'>\n<model id='m'/></sbml>", `outermost element is "sbml"`},
	{"a.lgl", "# a\nb 0.5\nc 1.5\n# b\nc 2.5\n", "LGL…Read_Lgl"},
	{"a.txt", "#x\na 1\nb {}\nb 0\n", "multiline adjacency list"},
	{"a.nt", "<urn:a> <urn:knows> <urn:b> .\n", "RDF"},
	{"a.su2", "% x\nNDIME= 2\n", "SU2"},
	{"a.off", "OFF\n3 1 0\n", "OFF"},
	{"a.ply", "ply\r\nformat ascii 1.0\r\n", "PLY"},
	{"a.stl", "solid x\n facet normal 0 0 1\n", "STL"},
	{"a.obj", "# x\nv 0 0 0\nv 1 0 0\nv 0 1 0\nf 1 2 3\n", "OBJ"},
	{"a.dl", "DL N=3\nFORMAT = EDGELIST1\n", "UCINET…Gephi"},
	{"a.csv", "nodedef>name VARCHAR,label VARCHAR\na,b\n", "GDF…Gephi"},
	{"a.vna", "*Node data\nID x\n", "VNA"},
	{"a.tlp", "(tlp \"2.0\"\n(nodes 0 1)\n", "Tulip"},
	{"a.gw", "#header\nLEDA.GRAPH\nstring\n", "LEDA…read_leda"},
	{"a.xgmml", "<?xml version=\"1.0\"?><!-- a-b --><graph label=\"x\">", "XGMML…Cytoscape"},
	{"a.gxl", "<gxl><graph/></gxl>", "GXL…gxl2gv"},
	{"a.rua", "A title   KEY\n   3   1   1   1\nRUA     2   2   2   0\n(16I5)  (16I5)  (5E16.8)\n", "Harwell-Boeing…gcv"},
	{"a.gr", "SECTION Graph\nNodes 2\nEdges 1\nE 1 2 1\n", "Steiner…awk"},
	{"a.hcp", "NAME : x\nCOMMENT : y\nTYPE : HCP\n", "TSPLIB"},
	{"a.graph", "t 3 2\nv 0 5 1\nv 1 5 2\nv 2 7 1\ne 0 1\ne 1 2\n", "tagged v…awk"},
	{"a.txt", "t # 0\nv 0 C\nv 1 O\ne 0 1 2\n", "tagged v"},
	{"a.csv", "v,a\nv,b\ne,a,b\n", "tagged v"},
	{"a.conf", "# x\nBlockName=b1 Nodes=n[1-4]\n", "Slurm topology of blocks"},
	{"owner", "/* x */\nFoamFile\n{\n", "OpenFOAM"},
	{"a.yaml", "nodes:\n- id: 1\n", "YAML"},
	{"a.mmd", "graph TD\n a --> b\n", "Mermaid"},
	{"a.mtx", "version https://git-lfs.github.com/spec/v1\n", "Git LFS…git lfs pull"},
	{"a.xls", "\xd0\xcf\x11\xe0\xa1\xb1", "spreadsheet…CSV"},
	{"a.xlsx", zipped("_rels/.rels", "", "[Content_Types].xml", ""), "spreadsheet…CSV"},
	{"a.ods", zipped("mimetype", "", "content.xml", ""), "spreadsheet…CSV"},
	{"a.npz", zipped("indices.npy", "", "indptr.npy", ""), "SciPy…mmwrite"},
	{"a.npz", zipped("a.npy", "", "b.npy", ""), "NumPy…savetxt"},
	{"a.npy", "\x93NUMPY\x01\x00", "NumPy"},
	{"a.pkl", "\x80\x04\x95", "pickle"},
	{"a.rds", gzipped("X\n\x00\x00\x00\x03"), "R data"},
	{"a.parquet", "PAR1\x15\x04", "Parquet…read_parquet"},
	{"a.h5", "\x89HDF\r\n\x1a\n", "HDF5…h5py"},
	{"a.7z", "7z\xbc\xaf\x27\x1c", "7z e -so"},
	{"a.tgz", gzipped(string(make([]byte, 257)) + "ustar\x0000"), "tar archive"},
}

func TestOtherFormatsAreNamedWithAWayOut(t *testing.T) {
	for _, e := range unsupportedFiles {
		for _, name := range []string{e.about, "-"} {
			_, err := read(name, e.text)
			wantError(t, err, name+":…"+e.want)
		}
	}
	for _, e := range []example{{"a.ele", "2 3 0\n1 1 2 3\n2 2 3 4\n", "TetGen"}, {"a.hgr", "2 3\n1 2\n2 3\n", "hMETIS"}} {
		_, err := read(e.about, e.text)
		wantError(t, err, e.want)
	}
}

func TestEdgeListsThatResembleOtherFormatsAreRead(t *testing.T) {
	check(t, "a.net", []example{
		{"plain", "1 2\n2 3\n", path3},
		{"empty comment", "a b\n#\nb c\n", pathABC},
		{"comments between", "# a\n1 2\n# b\n2 3\n", path3},
		{"nodes called v and e", "v a 1\ne a 2\n", "v a e | v-a a-e"},
		{"bars", "a|b\nb|c\n", pathABC},
		{"protein", "PAR1 b\n", "PAR1 b | PAR1-b"},
		{"node called pp", "a pp 1\nb pp 2\n", "a pp b | a-pp pp-b"},
		{"addresses", "[2001::1],[2001::2]\n", "[2001::1] [2001::2] | [2001::1]-[2001::2]"},
	})
}
