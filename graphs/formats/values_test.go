package formats_test

import (
	"context"
	"fmt"
	"strings"
	"testing"

	"slosh/graphs"
	"slosh/graphs/formats"
)

func checkValues(t *testing.T, edges string, rule formats.ValueRule, examples []example) {
	t.Helper()
	g := mustRead(t, "-", edges).Graph
	for _, e := range examples {
		t.Run(e.about, func(t *testing.T) {
			values, err := formats.ReadValues(strings.NewReader(e.text), "v", g, rule)
			if fault, bad := strings.CutPrefix(e.want, "!"); bad {
				wantError(t, err, "v:"+fault)
			} else if got := fmt.Sprint(values); err != nil || got != "["+e.want+"]" {
				t.Errorf("got %s, %v, want %s", got, err, e.want)
			}
		})
	}
}

var loadExamples = []example{
	{"column", "5\n0\n-7\n", "5 0 -7"},
	{"column with a header", "Measured in May\nload\n5\n\n# x\n0\n7", "5 0 7"},
	{"spellings", "1e6\n1000.0\n+2.5E1\n", "1e+06 1000 25"},
	{"fixed decimals", "5.000\n0.000\n7.000\n", "5 0 7"},
	{"rows in any order", "c,7\na,5\nb,0\n", "5 0 7"},
	{"header", "node,load\na,5\nb,0\nc,7\n", "5 0 7"},
	{"title and unknown header", "Lasten im Mai;\n;\nKnoten;Last\na;5,0\nb;0\nc;7\n", "5 0 7"},
	{"spaces", "a 5\nb\t0\nc   7\n", "5 0 7"},
	{"title that sounds like a header", "Load data\na 5\nb 0\nc 7\n", "5 0 7"},
	{"long title", "Load of each node\na 5\nb 0\nc 7\n", "5 0 7"},
	{"units", "node,load\n-,tokens\na,5\nb,0\nc,7\n", "5 0 7"},
	{"blank column", "node,,load\na,,5\nb,,0\nc,,7\n", "5 0 7"},
	{"column with remarks", "load,note\n5,checked\n0,checked\n7,\n", "5 0 7"},
	{"value first", "load,node\n5,a\n0,b\n7,c\n", "5 0 7"},
	{"more columns", "rack,speed,Node,Load (tokens),note\n1,2,a,5\n1,2,b,0,x\n1,2,c,7\n", "5 0 7"},
	{"no column of nodes", "speed,load\n1,5\n1,0\n1,7\n", "5 0 7"},
	{"series from pandas", ",0\na,5\nb,0\nc,7\n", "5 0 7"},
	{"thousands", "a,\"1,000,000\"\nb,\"2,500\"\nc,3 000\n", "1e+06 2500 3000"},
	{"thousands with points", "a;1.000,00\nb;2.500\nc;\u22123\n", "1000 2500 -3"},
	{"title of the index on its own line", "      load  cores\nnode\nc 7 1\na 5 1\nb 0 1\n", "5 0 7"},
	{"psql", " node | load\n------+-----\n c    |    7\n a    |    5\n b    |    0\n(3 rows)\n", "5 0 7"},
	{"one unit", "host,cpu\na,95%\nb,30 %\nc,0\n", "95 30 0"},
	{"one unit, no header", "5GB\n0B\n7GB\n", "5 0 7"},
	{"one unit among spaces", "a 5 GB\nb 0 B\nc 7 GB\n", "5 0 7"},
	{"one unit in a column", "host,load,unit\na,5,jobs\nb,0,jobs\nc,7,jobs\n", "5 0 7"},
	{"the unit of another column", "node,load,disk,unit\na,5,1,TB\nb,0,9,GB\nc,7,9,GB\n", "5 0 7"},
	{"a titled load beside units", "node,used,load\na,1T,5\nb,2G,0\nc,3G,7\n", "5 0 7"},
	{"pdsh", "c: 7\na: 5\nb: 0\n", "5 0 7"},
	{"across", "c,a,b\n7,5,0\n", "5 0 7"},
	{"across, with a title and an index", "May\n,c,a,b\n0,7,5,0\n", "5 0 7"},
	{"one row", "5 0 7\n", "5 0 7"},
	{"Open MPI", "# hosts\nc slots=7 max_slots=9\na slots = 5 # login\nb max-slots=4 slots=0\n", "5 0 7"},
	{"MPICH", "c:4\na:5 ifhn=a-ib\nb\nc:3\n", "5 1 7"},
	{"a host for each slot", "a\na\nc\nb\na\n", "3 1 1"},
	{"Matrix Market", array + "real general\n% x\n3 1\n5\n0\n7e0\n", "5 0 7"},
	{"Matrix Market, one row", array + "integer general\n1 3\n5\n0\n7\n", "5 0 7"},

	{"index without a header", "0,c,7\n1,a,5\n2,b,0\n", "!1: …choose --load-column 1 or --load-column 3"},
	{"a count beside a percentage", "host,cores,used\na,64,95%\nb,64,3%\nc,32,0%\n", "!1: …choose --load-column cores or --load-column used"},
	{"a count beside a duration", "host,cores,elapsed\na,64,1:20:00\nb,64,2-01:00:00\nc,32,0:05\n", "!1: …choose --load-column cores or --load-column elapsed"},
	{"mixed units", "a,1T\nb,300G\nc,20G\n", `!2: the load "300 G" has another unit than "1 T" in line 1`},
	{"a unit on some", "a,900\nb,2k\nc,7\n", `!2: the load "2 k" has another unit than "900"`},
	{"mixed units among spaces", "host load\na 1 TB\nb 300 GB\nc 20 GB\n", `!3: the load "300 GB" has another unit`},
	{"mixed units in a column", "unit,host,load\njobs,a,1\njobs,b,3\ntasks,c,2\n", `!4: the load "2 tasks" has another unit`},
	{"across, unknown", "a,b,d\n5,0,7\n", `!2: unknown node "d"`},
	{"Open MPI without slots", "a slots=5\nb\nc slots=7\n", `!2: the host "b" has no slots=`},
	{"Open MPI, repeated", "a slots=5\nb slots=1\na slots=7\n", `!3: node "a" is repeated`},
	{"MPICH, unknown", "a:5\nb:1\nd:7\n", `!3: unknown node "d"`},
	{"MPICH, missing", "a:5\nc:7\n", `!2: node "b" is missing`},
	{"Matrix Market, too short", array + "real general\n2 1\n5\n0\n", "!2: the array is 2 by 1, but the graph has 3 nodes"},
	{"Matrix Market, cut", array + "real general\n3 1\n5\n0\n", "!4: the array ends after 2 of its 3 entries"},
	{"Matrix Market, too long", array + "real general\n3 1\n5\n0\n7\n1\n", "!6: there are more than the 3 entries"},
	{"Matrix Market, two columns", array + "real general\n3 2\n1\n2\n3\n4\n5\n6\n", "!2: the array has 2 columns: choose one with --load-column"},
	{"Matrix Market, sparse", matrix + "real general\n3 1 1\n1 1 5\n", "!1: …only a dense array"},
	{"two loads", "node,max_load,load_now\na,9,5\nb,9,0\nc,9,7\n", `!1: more than one column could be the load; the table begins "node,max_load,load_now" / "a,9,5"…--load-column max_load or --load-column load_now`},
	{"two columns of nodes", "host,name,load\na,b,5\nb,c,0\nc,a,7\n", "!1: more than one column names the graph's nodes…--node-column host or --node-column name"},
	{"only an index", ",load\n0,5\n1,0\n2,7\n", `!2: unknown node "0"…--node-column none`},
	{"unknown", "a,5\nb,0\nd,7\n", `!3: unknown node "d"`},
	{"unknown first", "d,1\na,5\nb,0\nc,7\n", `!1: unknown node "d"`},
	{"all unknown", "node,load\nx,1\ny,2\n", `!2: unknown node "x"`},
	{"repeated", "a,5\nb,0\na,7\n", `!3: node "a" is repeated: it has a load in line 1`},
	{"missing", "a,5\nc,7\n", `!2: node "b" is missing`},
	{"short column", "5\n7\n", `!2: node "c" is missing: the file has a load for 2 of the 3 nodes`},
	{"long column", "1\n2\n3\n4\n", "!4: there are more loads than the graph's 3 nodes"},
	{"empty", "# none\n", "!1: the file holds no loads"},
	{"empty cell", "a,5\nb,\nc,7\n", "!2: the load is missing"},
	{"bad first value", "a,five\nb,0\nc,7\n", `!1: the load of node "a" is not a number`},
	{"bad value below a header", "load\nn/a\n0\n7\n", `!2: the load "n/a" is not a finite number`},
	{"only a header", "node,load\n", "!1: the file holds no loads"},
	{"other names", "load,machine\n5,x\n0,y\n7,z\n", `!2: unknown node "x"`},
	{"fraction", "1\n2.5\n3\n", `!2: the load "2.5" is not a whole number`},
	{"not a number", "1\nNaN\n3\n", `!2: the load "NaN" is not a finite number`},
	{"overflow", "1\n1e999\n3\n", `!2: the load "1e999" is not a finite number`},
	{"inexact", "1\n9007199254740993\n3\n", "!2: …beyond the limit of 2^53"},
	{"comma of either kind", "a\t1,000\nb\t5\nc\t7\n", `!1: "1,000" could mean 1 or 1000`},
	{"point of either kind", "a;5\nb;1.500\nc;7\n", `!2: "1.500" could mean 1.5 or 1500`},
	{"point among bare numbers", "250\n2.000\n7\n", `!2: "2.000" could mean 2 or 2000`},
	{"unquoted thousands", "a,5\nb,1,000\nc,7\n", "!2: expected 2 columns, but found 3"},
	{"unquoted thousands throughout", "node,load\na,1,000\nb,2,000\nc,3,000\n", "!2: expected 2 columns, but found 3"},
	{"unnamed columns", "a,1,5\nb,1,0\nc,1,7\n", "!1: the row has 3 columns…choose --load-column 2 or --load-column 3"},
}

func TestLoads(t *testing.T) { checkValues(t, "a b\nb c\n", formats.WholeLoads, loadExamples) }

func TestSpeeds(t *testing.T) {
	checkValues(t, "1 2\n2 3\n", formats.Speeds, []example{
		{"column", "1\n1.125\n.5\n", "1 1.125 0.5"},
		{"decimal commas", "3;2,5\n1;1,125\n2;1\n", "1.125 1 2.5"},
		{"ids as floats", "1.0,4\n2.0,5\n3.0,6\n", "4 5 6"},
		{"shared with loads", "node,load,speed\n1,9,4\n2,9,5\n3,9,6\n", "4 5 6"},
		{"column with decimal commas", "1,5\n1,25\n2,5\n", "!2: node \"1\" is repeated…if the commas are decimal"},
		{"counted from 0", "0,1\n1,1\n2,1\n", `!1: unknown node "0": the graph has nodes such as "1"`},
		{"index beside wrong nodes", ",node,speed\n1,0,4\n2,1,5\n3,2,6\n", `!2: unknown node "0"…--node-column 1`},
		{"zero", "1\n0\n1\n", `!2: the speed "0" is not above 0`},
		{"nodes second", "work,pe\n60,3\n40,1\n50,2\n", "40 50 60"},
		{"nodes between values", "work,pe,cores\n60,3,8\n40,1,8\n50,2,8\n", "!1: …choose --speed-column work or --speed-column cores"},
		{"index and nodes", "1,3,60\n2,1,40\n3,2,50\n", "!1: …choose --speed-column 3"},
		{"a slip among the nodes", "1,2\n2,3\n2,1\n", `!3: node "2" is repeated`},
		{"target weights", "1-2 = .25\n3=0.5\n", "0.25 0.25 0.5"},
		{"target weights share the rest", "2 = 0.5\n", "0.25 0.5 0.25"},
		{"target weights of the first constraint", "1-3:1 = .3\n1:0-1 = .5\n2-3:0 = .25\n", "0.5 0.25 0.25"},
		{"target weights leave nothing", "1-2 = 0.5\n", `!1: node "3" has no weight, and the others leave none`},
		{"target weights beyond the nodes", "1-999999999999 = 0.1\n", `!1: unknown node "4"`},
		{"target weights backwards", "3-1 = 0.1\n", "!1: the range 3-1 is empty"},
		{"a file of loads", "node,load\n1,4\n2,5\n3,6\n", "4 5 6"},
	})
}

func TestSeveralRowsAcrossNeedAChoice(t *testing.T) {
	checkValues(t, "a b\nb c\nc d\n", formats.WholeLoads, []example{
		{"titled", "node,a,b,c,d\nspeed,1,1,2,2\nload,5,6,7,8\n", "5 6 7 8"},
		{"untitled", "a,b,c,d\n1,1,2,2\n5,6,7,8\n", "!3: …choose --load-column 2 or --load-column 3"},
	})
}

func TestATypingErrorDoesNotChangeTheColumnOfNodes(t *testing.T) {
	checkValues(t, "a b\nb c\nc d\n", formats.WholeLoads, []example{
		{"titled", "host,next,load\na,b,1\nb,c,2\nx,d,3\nd,a,4\n", "!1: more than one column names the graph's nodes"},
	})
}

func TestNotesOnValues(t *testing.T) {
	g := mustRead(t, "-", "a b\n").Graph
	for _, c := range []struct {
		rule       formats.ValueRule
		text, want string
	}{
		{formats.Speeds, "node,load\na,1\nb,2\n", `[v: warning: took the speeds from the column titled "load", which suggests loads]`},
		{formats.Loads, "Speed (GHz)\n1\n2\n", `[v: warning: took the loads from the column titled "Speed (GHz)", which suggests speeds]`},
		{formats.Speeds, "node,speed\na,1\nb,2\n", "[]"},
		{formats.Speeds, "a,2.4 GHz\nb,3 GHz\n", `[v: read the values in "GHz" as plain numbers]`},
	} {
		_, reading, err := formats.NodeTable{}.ReadValues(strings.NewReader(c.text), "v", g, c.rule)
		if got := fmt.Sprint(reading.Notes); err != nil || got != c.want {
			t.Errorf("%q: got %s, %v, want %s", c.text, got, err, c.want)
		}
	}
}

func TestFlagsChooseInOtherProgramsFiles(t *testing.T) {
	g := mustRead(t, "-", "1 2\n2 3\n").Graph
	for _, text := range []string{array + "real general\n3 2\n1\n2\n3\n4\n5\n6\n", "3: 6 9\n1: 4 9\n2: 5 9\n"} {
		got, _, err := formats.NodeTable{ValueColumn: "2"}.ReadValues(strings.NewReader(text), "v", g, formats.Loads)
		if err != nil || fmt.Sprint(got) != "[4 5 6]" {
			t.Errorf("%q: got %v, %v", text, got, err)
		}
	}
	placed, _, err := formats.NodeTable{NodeColumn: "none"}.ReadCoords(strings.NewReader("2\n3\n0 0 0\n1 4 0\n2 0 2\n"), "c", g)
	if err != nil || picture(t, placed) != corner {
		t.Errorf("Scotch's geometry in node order: %v", err)
	}
}

func TestWrittenLoadsReadBack(t *testing.T) {
	const names = "graph { \"=1+1\" \"#x\" \"a,\\\"b\" \"\x1b[2J\n\" \"pad \" \"'q\" \"-4\" \"e\u0301\" \"node\" \"% y\" \"# z\" }"
	const written = "node,load\n'=1+1,1.5\n#x,-2\n\"a,\"\"b\",3\n\\x1b[2J\\n,4\npad ,5\n'q,6\n-4,7\né,8\nnode,9e-07\n% y,10\n# z,11\n"
	checkValues(t, names, formats.Loads, []example{{"awkward names", written, "1.5 -2 3 4 5 6 7 8 9e-07 10 11"}})
}

// corner is how a triangle with corners (0,0), (4,0) and (0,2) is laid out.
const corner = "[0 1 0] [0.5 0.5 0]"

func picture(t *testing.T, g *graphs.Graph) string {
	t.Helper()
	l, err := g.Layout(context.Background())
	if err != nil {
		t.Fatal(err)
	}
	return fmt.Sprintf("%.3g %.3g", l.X, l.Y)
}

var coordinateExamples = []example{
	{"columns", "0 0\n4 0\n0 2\n", corner},
	{"flat z", "0.0 0.0 0.0\n4.0 0.0 0.0\n0.0 2.0 0.0\n", corner},
	{"flat x", "7 0 0\n7 4 0\n7 0 2\n", corner},
	{"nodes", "3 0 2\n1 0 0\n2 4 0\n", corner},
	{"header", "y;x;node\n2,0;0;3\n0;0;1\n0;4;2\n", corner},
	{"DIMACS", "c x\np aux sp co 3\nv 1 0 0\nv 2 4 0\nv 3 0 2\n", corner},
	{"degrees at 60° north", "id,lat,lon\n1,59,0\n2,59,8\n3,61,0\n", corner},
	{"units", "id,lat,lon\n,°,°\n1,59,0\n2,59,8\n3,61,0\n", corner},
	{"across the date line", "id,lat,lon\n1,59,176\n2,59,-176\n3,61,176\n", corner},
	{"index and unnamed columns", ",0,1,2\n0,3,0,2\n1,1,0,0\n2,2,4,0\n", corner},
	{"index and rank", ",rank,x,y\n1,3,0,2\n2,1,0,0\n3,2,4,0\n", corner},
	{"node last", "0.5 2.5 3\n0.5 0.5 1\n4.5 0.5 2\n", corner},
	{"northing first", "id,northing,easting\n1,0,0\n2,0,4\n3,2,0\n", corner},
	{"unnamed columns", "0,1\n0,0\n4,0\n0,2\n", corner},
	{"Scotch", "2\n3\n3\t0 2\n1\t0 0\n2\t4 0\n", corner},
	{"Scotch in space", "3\n3\n1 0 0 5\n2 4 0 5\n3 0 2 5\n", corner},
	{"Matrix Market", array + "real general\n3 2\n0\n4\n0\n0\n0\n2\n", corner},
	{"Matrix Market, a row for each axis", array + "real general\n2 3\n0\n0\n4\n0\n0\n2\n", corner},
	{"TNTP", "Node\tX\tY\t;\n1\t0\t0\t;\n2\t4\t0\t;\n3\t0\t2\t;\n", corner},

	{"Scotch, another size", "2\n4\n1 0 0\n2 4 0\n3 0 2\n", "!2: the Scotch geometry declares 4 vertices, but the graph has 3"},
	{"Scotch, another base", "2\n3\n0 0 0\n1 4 0\n2 0 2\n", `!3: unknown node "0"…--node-column none`},
	{"Matrix Market, one axis", array + "real general\n3 1\n0\n4\n0\n", "!2: the array has 1 column, but positions need 2 or 3"},
	{"too few", "0 0\n4 0\n", `!2: node "3" is missing`},
	{"one column", "1\n2\n3\n", `!1: expected "x y"`},
	{"word", "0 0\n4 east\n0 2\n", `!2: the coordinate "east" is not a finite number`},
	{"unknown", "node,x,y\n1,0,0\n9,1,1\n", `!3: unknown node "9"`},
}

func TestCoords(t *testing.T) {
	g := mustRead(t, "-", "1 2\n2 3\n").Graph
	for _, e := range coordinateExamples {
		t.Run(e.about, func(t *testing.T) {
			placed, err := formats.ReadCoords(strings.NewReader(e.text), "c", g)
			if fault, bad := strings.CutPrefix(e.want, "!"); bad {
				wantError(t, err, "c:"+fault)
			} else if err != nil {
				t.Error(err)
			} else if got := picture(t, placed); got != e.want || describe(placed) != path3 {
				t.Errorf("got %s of %s, want %s", got, describe(placed), e.want)
			}
		})
	}
}

func TestCoordinatesInGraphFiles(t *testing.T) {
	for _, text := range []string{
		`graph { a [pos="0,0"] b [pos="4,0!"] c [pos="0,2,9"] a -- b [pos="7,7"] }`,
		`graph [ node [ id 1 x 0 y 0 ] node [ id 2 x 4e0 y 0 ] node [ id 3 x 0 y 2 ] ]`,
		`graph [ node [ id 1 graphics [ x 0 y 2 ] ] node [ id 2 graphics [ x 4 y 2 ] ] node [ id 3 graphics [ x 0 y 0 ] ] ]`,
		`graph [ edge [ source 3 target 2 ] node [ id 1 Longitude 0 Latitude 59 ] node [ id 2 Longitude 8 Latitude 59 ] node [ id 3 Longitude 0 Latitude 61 ] ]`,
		`<graphml><key id="p" attr.name="x"/><key id="q" for="node" attr.name="Y"/><graph>
			<node id="a"><data key="p">0</data><data key="q"> 0 </data></node>
			<node id="b"><data key="p">4</data><data key="q">0</data></node>
			<node id="c"><data key="g"><y:Shape><y:Geometry x="0" y="-2"/></y:Shape></data></node></graph></graphml>`,
	} {
		if got := picture(t, mustRead(t, "-", text).Graph); got != corner {
			t.Errorf("%s: got %s, want %s", text, got, corner)
		}
	}
}

func TestANodeWithoutCoordinatesLiesAmongItsNeighbours(t *testing.T) {
	g := mustRead(t, "-", `graph { a [pos="0,0"] b [pos="10,0"] c [pos="0,30"] a -- m -- b }`).Graph
	l, err := g.Layout(context.Background())
	if err != nil {
		t.Fatal(err)
	}
	if !(l.X[0] < l.X[3] && l.X[3] < l.X[1] && l.Y[3] > 0.9) || !strings.Contains(l.Caption, "1 guessed") {
		t.Errorf("got %v, %v, %q", l.X, l.Y, l.Caption)
	}
}
