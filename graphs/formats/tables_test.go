package formats_test

import (
	"fmt"
	"strings"
	"testing"

	"slosh/graphs/formats"
)

const star3 = "0 1 2 | 0-1 0-2"

var tableExamples = []example{
	{"matrix", "0,1,1\n1,0,0\n1,0,0\n", star3},
	{"triangle of a matrix", "0 1 1\n0 0 0\n0 0 0\n", star3},
	{"labelled matrix under a title", "My network\n,a,b,c\nc,0,3,0\na,0,2,0\nb,2,0,3\n", pathABC},
	{"matrix with a lone node", "a;b;c\n0;0,5;0\n0,5;0;0\n0;0;0\n", "a b c | a-b"},
	{"lists with colons", "a: [b]\nb: [a, c]\nc: [b]\n", pathABC},
	{"two modes", "% bip unweighted\n2 1\n1 1\n10 1\n", "L1 L2 L10 R1 | L1-R1 L2-R1 L10-R1"},
	{"size of a matrix", "3 3 2\n0 1\n0 2\n", star3},
	{"ids from NumPy", "2.000e+00 0.000e+00\n0.000e+00 1.000e+00\n", star3},
	{"ids beside names", "src_id,src_name,dst_id,dst_name\n1,a,2,b\n2,b,3,c\n", path3},
	{"row of units", "line,bus0,bus1,length\n,,,km\n7,1,2,5\n8,2,3,5\n", path3},
	{"Markdown", "| ici | là |\n|:-|-:|\n| a | b |\n| b | c |\n", pathABC},
	{"MySQL", "+---+---+\n| p | q |\n+---+---+\n| 1 | 2 |\n| 2 | 3 |\n+---+---+\n2 rows in set (0.00 sec)\n", path3},
	{"rule between edges", "a b\n-----\nb c\n", pathABC},
	{"tibble", "# A tibble: 2 × 2\n  from  to\n  <chr> <chr>\n1 a     b\n2 b     c\n", pathABC},
	{"titles that are nodes", "node1,node2,km\nnode0,node2,5\nnode2,node1,5\n", "node1 node2 node0 | node1-node2 node2-node0"},
	{"one edge with a label", "host1 host2 fibre\n", "host1 host2 | host1-host2"},
	{"Namibia", "AO,NA\nNA,ZA\n", "AO NA ZA | AO-NA NA-ZA"},

	{"a kind before the ends", "fiber,a,b\nfiber,b,c\n", "!1: more than one pair…choose --edge-columns 2,3 or"},
	{"a time before the ends", "9001,1,2\n9007,2,3\n9004,3,4\n9009,4,5\n", "!1: more than one pair…choose --edge-columns 2,3 or"},
	{"matrix or edges", "0,1,5\n2,0,7\n1,2,0\n", "!1: this could be an adjacency matrix…--graph-format adjmatrix or --edge-columns 1,2"},
	{"matrix without its last row", "0,1,0,0\n1,0,1,0\n0,1,0,1\n", "!1: this looks like an adjacency matrix, but it needs a row for each column"},
	{"matrix with a word", ",a,b,c,d\na,0,1,0,0\nb,1,0,?,0\nc,0,1,0,1\nd,0,0,1,0\n", `!1: …the entry "?" in line 3 is not a number`},
	{"nothing below the header", "line,bus0,bus1\n", "!1: the file holds no edges"},
	{"matrix of two kinds of node", ",p,q,r\nx,0,1,1\ny,0,0,1\nz,1,0,0\n", "!2: the matrix is not symmetric"},
	{"lists without every row", "0,1,2,3\n1,2\n2,3\n", "!1: the row has 4 fields…--graph-format adjlist"},
	{"lists in cells", "node,others\na,[b]\nb,\"[a, c]\"\n", `!3: "[a, c]" is a list`},
	{"sites or hosts", "from_site,from_host,to_site,to_host\nx,a,x,b\nx,b,y,c\n", "!1: more than one pair…--edge-columns from_site,to_site or --edge-columns from_host,to_host"},
	{"index without a header", "0,0,1\n1,0,2\n2,1,2\n", `!1: column 1 never repeats…begins "0,0,1" / "1,0,2" / "2,1,2"; choose --edge-columns 2,3 or`},
	{"two indexes", "0,0,5,6\n1,1,6,7\n2,2,7,8\n", "!1: column 1 never repeats…choose --edge-columns 3,4"},
	{"header in a comment", "# km,from,to\n7,1,2\n7,2,3\n", `!2: the comment "km,from,to"…--edge-columns 2,3 or`},
	{"tibble cut short", "  from  to\n  <chr> <chr>\n1 a     b\n2 b     c\n# ℹ 20 more rows\n", "!1: …may leave rows out"},
	{"missing end", "from,to\n1,2\n2,NA\n", `!3: an edge needs two nodes, but "NA" marks one as missing`},
	{"escapes in the rows", "\x1b[2J,is,b\nb,is,c\nc,is,d\nb,is,d\n", `!1: …begins "\x1b[2J,is,b"`},
}

func TestTables(t *testing.T) { check(t, "a.csv", tableExamples) }

// Each of these could be edges too. It is refused with the flag that reads it.
var shapeExamples = map[string][]example{
	"adjlist": {
		{"weighted triangle", "1,2,3\n2,3,1\n3,1,2\n", "1 2 3 | 1-2 1-3 2-3"},
		{"lists", "0,1,2\n1\n2\n", star3},
		{"lists of a ring", "a,b,d\nb,a,c\nc,b,d\nd,c,a\n", "a b d c | a-b a-d b-c d-c"},
		{"lists from pandas", ",0,1\n0,1,2.0\n1,0,\n2,0,\n", star3},
		{"lists under two titles", "node,next1,next2\n1,2,3\n2,1,3\n3,1,2\n", "1 2 3 | 1-2 1-3 2-3"},
		{"lists under a series of titles", "node,n1,n2,n3\na,b,c,d\nb,c,d\n", "a b c d | a-b a-c a-d b-c b-d"},
		{"long lists from pandas", ",0,1,2\n0,1,2,3.0\n1,0,2,\n2,0,1,3.0\n3,0,2,\n", "0 1 2 3 | 0-1 0-2 0-3 1-2 2-3"},
	},
	"adjmatrix": {
		{"Laplacian", "2 -1 -1\n-1 1 0\n-1 0 1\n", star3},
	},
	"edgerows": {
		{"two rows", "0,0,1,2,3,4\n1,2,0,3,4,0\n", "0 1 2 3 4 | 0-1 0-2 0-4 2-3 3-4"},
	},
}

func TestAmbiguousShapesNeedTheirFormat(t *testing.T) {
	for format, examples := range shapeExamples {
		for _, e := range examples {
			_, err := read("a.csv", e.text)
			wantError(t, err, "--graph-format "+format)
			file, err := formats.Read(strings.NewReader(e.text), "a.csv", formats.Options{Format: format})
			if err != nil || describe(file.Graph) != e.want {
				t.Errorf("%s: got %v, %v, want %s", e.about, file, err, e.want)
			}
		}
	}
}

func TestEdgeColumns(t *testing.T) {
	for _, c := range []struct{ columns, text, want string }{
		{"q,R", "Links\np,q,r\n1,a,b\n2,b,c\n", pathABC},
		{"3, 2", "p,q,r\n1,b,a\n2,c,b\n", pathABC},
		{"3,4", "9,,a,b\n9,,b,c\n", pathABC},
		{"0,1", "0,1\n1,2\n2,3\n", path3},
		{"1,2", "0,1,5\n2,0,7\n1,2,0\n", "0 1 2 | 0-1 0-2 1-2"},
		{"q,s", "p,q,r\n1,2,3\n", `!a.csv:1: --edge-columns: there is no column "s"…"p,q,r"`},
		{"1,4", "1,2,3\n", `!a.csv:1: --edge-columns: there is no column "4"`},
		{"p,q", "p,q,q\n1,2,3\n", `!columns 2 and 3 are both called "q"`},
		{"p,1", "p,q\n1,2\n", `!names column 1 "p" twice`},
		{"p", "p,q\n1,2\n", `!"p" is not two columns`},
	} {
		file, err := formats.Read(strings.NewReader(c.text), "a.csv", ends(c.columns))
		if fault, bad := strings.CutPrefix(c.want, "!"); bad {
			wantError(t, err, fault)
		} else if err != nil || describe(file.Graph) != c.want {
			t.Errorf("%s of %q: got %v, %v, want %s", c.columns, c.text, file, err, c.want)
		}
	}
}

// Each table looks like something else for more rows than are sampled.
func TestTheFirstRowsDoNotDecide(t *testing.T) {
	rows := func(format string, offsets ...int) string {
		var text strings.Builder
		for i := range 500 {
			var numbers []any
			for _, offset := range offsets {
				numbers = append(numbers, (i+offset)%500)
			}
			fmt.Fprintf(&text, format+"\n", numbers...)
		}
		return text.String()
	}
	for _, c := range []struct{ about, text, want string }{
		{"a path is no index", "p,q,r\n" + rows("%d,%d,%d", 0, 1, 7) + "3,9,1\n", `501 edges, …column 1 "p" and column 2 "q"`},
		{"an index to the end", "p,q,r\n" + rows("%d,%d,%d", 0, 1, 7), "--edge-columns q,r or --edge-columns p,q"},
		{"a weighted ring", rows("%d %d %d", 0, 1, 7), "500 edges, …if it is a row index, add --edge-columns 2,3"},
		{"a star with weights, then more", rows("hub n%d %d", 0, 1) + "n1 n2 5\n", "501 edges, …column 1 and column 2"},
		{"a relation to the end", rows("n%d is n%d", 0, 1), "--edge-columns 1,3"},
		{"lists of a ring", rows("%d %d %d", 0, 1, 499), "--graph-format adjlist"},
		{"names that part at last", "from_id,to_id,from_name,to_name\n" + rows("%d,%d,n%d,n%d", 0, 1, 0, 1) + "1,2,x,y\n", "more than one pair"},
		{"a kind that is a node at last", rows("is n%d n%d", 0, 1) + "is n1 is\n", "--edge-columns 2,3 or…--edge-columns 1,2"},
		{"row names without quotes", "from to\n" + strings.TrimSuffix(rows("%d %d %d", 1, 7, 9), "0 6 8\n"), "the header is one field short…--edge-columns 2,3 or --edge-columns 1,2"},
		{"a header that is an edge", "host1 host2\n" + rows("n%d n%d", 0, 1) + "n1 host2\n", "502 edges"},
	} {
		file, err := read("a.csv", c.text)
		if err == nil {
			err = fmt.Errorf("%s: %d edges, %s", c.about, file.Graph.Edges(), strings.Join(file.Notes, ""))
		}
		wantError(t, err, c.want)
	}
}
