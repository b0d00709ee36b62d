package formats

import "slosh/graphs/internal/text"

const (
	byGephi  = "open it in Gephi and export GraphML"
	elements = "a mesh in a format that is not read: " + text.MeshAdvice
	graph6   = "graph6 or sparse6: convert it with networkx.write_graphml(networkx.read_graph6(FILE), OUT), or with read_sparse6 if it starts with a colon"
	tgf      = "Trivial Graph Format: keep its edges with sed '1,/^#/d' FILE | cut -d' ' -f1,2, or export GraphML from yEd to keep its labels"
	tagged   = `rows tagged v for vertices and e for edges: keep the edges with awk '$1 == "e" {print $2, $3}' FILE`
	lgl      = "LGL: convert it with igraph.Graph.Read_Lgl(FILE).write_graphml(OUT)"
	mesh     = "a METIS mesh, which lists cells: read it with --graph-format mesh"
)

// unsupported has the text formats that are not read, each with a way to convert
// it. Taken for edge lists, they would give nonsense.
var unsupported = []signature{
	{opening(`┌─|\d+×\d+ (DataFrame|Matrix)|\[,1\]|(?s:.*)\n# .{1,8} [\d,]+ more rows?\b`), nil, "a table as R, Julia or DuckDB print it, which may leave rows out: save it as CSV"},
	{xmlRoot("VTKFile"), nil, "a VTK mesh: " + text.MeshAdvice},
	{xmlRoot("Xdmf"), nil, "XDMF, " + elements},
	{opening(`MeshVersionFormatted\s+\d`), nil, "Medit, " + elements},
	{opening(`MFEM (NC )?mesh v`), nil, "MFEM, " + elements},
	{opening(`(?i)(\*\*.*\n\s*)*\*(heading|node|part)\s*[,\n]`), nil, "Abaqus input, " + elements},
	{opening(`(\$.*\n\s*)*(BEGIN BULK|SOL \d+\s*\n)`), nil, "Nastran, " + elements},
	{opening(`\([01] "`), nil, "Fluent, " + elements},
	{opening(`(?i)(TITLE *=.*\n\s*)?VARIABLES *=`), nil, "Tecplot, " + elements},
	{opening(`mesh3d\s+dimension`), nil, "Netgen, " + elements},
	{opening(`Begin ModelPartData`), nil, "Kratos, " + elements},
	{opening(`NDIME\s*=`), nil, "SU2, " + elements},
	{opening(`[CN]?OFF\s+(#.*\s+)*\d+ +\d+ +\d+\s*\n`), nil, "OFF, " + elements},
	{opening(`ply\s+format (ascii|binary)`), nil, "PLY, " + elements},
	{opening(`solid\b.*\n\s*facet normal`), nil, "STL, " + elements},
	{opening(`((mtllib|o|g) .*\s+)*(v( +[-+.\deE]+){3,}\s+){3}`), nil, "Wavefront OBJ, " + elements},
	{opening(`\d+[ \t]+\d+[ \t]+\d+\s*\n`), []string{".ele", ".node"}, "Triangle or TetGen, " + elements},
	{opening(`1\s*\n\s*\d+[ \t]+\d+[ \t]+\d+\s*\n\s*\d+[ \t]+\d+[ \t]+[01]{3}\s*\n`), nil, "a Scotch mesh: convert it with gmk_msh FILE OUT.grf"},
	{opening(`\d+[ \t]+\d+`), []string{".hgr"}, "an hMETIS hypergraph: write each pair of nodes that should be joined as a row of an edge list"},

	{opening(`>>(graph|sparse)6<<`), nil, graph6},
	{opening(``), []string{".g6", ".s6"}, graph6},
	{opening(``), []string{".tgf"}, tgf},
	{opening(`(>>digraph6<<&|&)[?-~]+\s*$`), nil, "digraph6: list its edges with nauty's showg -e"},
	{opening(`(?i)dl[\s,]+(n[rcm]?\s*=|n\s+\d+\s+format|format\s*=)`), nil, "UCINET DL: " + byGephi},
	{opening(`(?i)nodedef>`), nil, "GDF: " + byGephi},
	{opening(`(?i)\*(node|tie) data\s*\n`), nil, "NetDraw's VNA: " + byGephi},
	{opening(`\(tlp\s+"`), nil, "Tulip: " + byGephi},
	{opening(``), []string{".lgl"}, lgl},
	{opening(`\S+ \d+\n(\S+ \{.*\n)+\S+ \d+\s*\n`), nil, "NetworkX's multiline adjacency list: convert it with networkx.write_graphml(networkx.read_multiline_adjlist(FILE), OUT)"},
	{opening(`@(prefix|base) |(<\w+:\S*> +){2}\S.* \.\s*\n`), nil, `RDF: save it as N-Triples, and keep subjects and objects with awk '$3 ~ /^[<_]/ {print $1, $3}'`},
	{opening(`LEDA\.GRAPH`), nil, "LEDA: convert it with networkx.write_graphml(networkx.read_leda(FILE), OUT)"},
	{xmlRoot("graph"), nil, "XGMML: open it in Cytoscape and export GraphML"},
	{xmlRoot("gxl"), nil, "GXL: convert it with Graphviz's gxl2gv"},
	{xmlRoot("Workbook"), nil, "a spreadsheet: save it as CSV"},
	{opening(`(.*\n){1,2}[RCPIQrcpiq][SUHZRsuhzr][AEae]( +\d+){3,4} *\n *\(`), nil, "Harwell-Boeing or Rutherford-Boeing: convert it with Scotch's gcv -ib FILE OUT.grf"},
	{opening(`(?i)33D32945|SECTION +(Comment|Graph)\s*\n`), nil, `a Steiner tree problem: keep its edges with awk '$1 == "E" {print $2, $3}'`},
	{opening(`NAME *:.*\n((COMMENT) *:.*\n)*TYPE *: *(A?TSP|HCP|CVRP)`), nil, "TSPLIB: load it with Python's tsplib95, and write get_graph() with networkx.write_graphml"},
	{opening(`(graph|flowchart) +(TB|TD|BT|LR|RL);?\s*\n.*--[->]`), nil, "a Mermaid diagram: write its links as an edge list, or in DOT"},
	{opening(`(---\s+)?(nodes|edges|links):\s*\n\s*- `), nil, "YAML: convert it to JSON with yq"},
	{opening(`(?i)(BlockName|BlockSizes|RingName)\s*=`), nil, "a Slurm topology of blocks or rings, not of switches: write its links as an edge list"},
	{opening(`FoamFile\s*\{`), nil, "a file of OpenFOAM: write the graph of its cells as an edge list, from polyMesh/owner and neighbour"},
	{opening(`version https://git-lfs`), nil, "a Git LFS pointer: fetch the file with git lfs pull"},
}
