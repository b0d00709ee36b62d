package cli

import (
	"cmp"
	"encoding/csv"
	"encoding/json"
	"fmt"
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"testing"

	"slosh/graphs"
	"slosh/tui/internal/run/settings"
	"slosh/tui/internal/testing/clitest"
)

const tablesDir, inputsDir = "../../testdata/tables", "../../testdata/inputs"

// Most cases hold one graph. Its nodes have these names, or count from 0 or 1.
var (
	caseWords = strings.Fields("ash birch cedar elm fir oak pine")
	caseEdges = "0-1 0-2 1-2 1-6 2-3 3-4 3-5 4-5 5-6"
)

// otherEdges are those of the remaining cases, by the nodes' own names.
var otherEdges = map[string]string{
	"out.two_mode":   "L1-R1 L1-R2 L2-R2 L2-R3 L3-R1 L3-R3 L4-R3",
	"edge_index.csv": "1-2 1-3 1-7 2-3 2-6 3-4 4-5 5-6 6-7",
	"tri.mesh":       "1-2 2-3 3-4",
	"sc.grf":         "0-1 0-4 1-2 1-5 10-11 2-3 2-6 3-7 4-5 4-8 5-6 5-9 6-10 6-7 7-11 8-9 9-10",
}

// edgesOf lists a graph's edges in a fixed order.
func edgesOf(g *graphs.Graph, name func(node int) string) string {
	var edges []string
	for u := range g.Nodes() {
		for _, v := range g.Neighbors(u, nil) {
			if a, b := name(u), name(int(v)); cmp.Or(len(a)-len(b), strings.Compare(a, b)) < 0 {
				edges = append(edges, a+"-"+b)
			}
		}
	}
	slices.Sort(edges)
	return strings.Join(edges, " ")
}

// caseNumbers returns the place of each node in the common graph.
func caseNumbers(t *testing.T, g *graphs.Graph) []int {
	t.Helper()
	for _, names := range [][]string{caseWords, strings.Fields("0 1 2 3 4 5 6"), strings.Fields("1 2 3 4 5 6 7")} {
		places := slices.Repeat([]int{-1}, g.Nodes())
		for place, name := range names {
			if node, ok := g.Lookup(name); ok {
				places[node] = place
			}
		}
		if !slices.Contains(places, -1) {
			return places
		}
	}
	t.Fatalf("the nodes have other names, such as %q", g.Name(0))
	return nil
}

// TestTableCases goes through cases.tsv. Its public files are read from the
// folder "tables" beside $SLOSH_CORPUS.
func TestTableCases(t *testing.T) { checkTableCases(t, tablesDir) }

func TestMeshCases(t *testing.T) { checkTableCases(t, filepath.Join(tablesDir, "..", "meshes")) }

func checkTableCases(t *testing.T, dir string) {
	cases, err := os.ReadFile(filepath.Join(dir, "cases.tsv"))
	if err != nil {
		t.Fatal(err)
	}
	for _, line := range strings.Split(strings.TrimRight(string(cases), "\n"), "\n")[1:] {
		c := strings.Split(line, "\t")
		t.Run(c[0], func(t *testing.T) { checkTableCase(t, dir, strings.Fields(c[0]), c[1] == "read", c[2]+" "+c[3], c[4]) })
	}
}

func checkTableCase(t *testing.T, dir string, flags []string, mustRead bool, size, loads string) {
	s, env := settings.Default(), settings.Env{Dir: dir}
	for flag := range slices.Chunk(flags, 2) {
		if err := s.Set(flag[0][2:], flag[1]); err != nil {
			t.Fatal(err)
		}
	}
	public := strings.HasPrefix(s.Graph, "public/")
	if public {
		env.Dir = filepath.Join(os.Getenv("SLOSH_CORPUS"), "..", "tables")
		if _, err := os.Stat(env.Path(s.Graph)); err != nil || os.Getenv("SLOSH_CORPUS") == "" {
			t.Skip("the public files are not beside SLOSH_CORPUS")
		}
	}
	network, err := s.LoadNetwork(t.Context(), env)
	var values []float64
	if err == nil && loads != "" {
		c, configErr := s.Configure(t.Context(), network, env)
		values, err = c.Load.Values, configErr
	}
	if err != nil {
		wayOut := slices.ContainsFunc([]string{"choose --", "convert it", "export", "remove the row"}, func(way string) bool { return strings.Contains(err.Error(), way) })
		if mustRead || !wayOut {
			t.Fatal(err)
		}
		return
	}
	g := network.Graph
	if got := fmt.Sprint(g.Nodes(), g.Edges()); got != size {
		t.Fatalf("got %s nodes and edges, want %s", got, size)
	}
	if want, other := otherEdges[s.Graph]; other || public || dir != tablesDir {
		if got := edgesOf(g, g.Name); other && got != want {
			t.Errorf("got the edges %s, want %s", got, want)
		}
		return
	}
	places := caseNumbers(t, g)
	if got := edgesOf(g, func(node int) string { return fmt.Sprint(places[node]) }); got != caseEdges {
		t.Errorf("got the edges %s, want %s", got, caseEdges)
	}
	for node, load := range values {
		if want := strings.Fields(loads)[places[node]]; fmt.Sprint(load) != want {
			t.Errorf("node %s has the load %v, want %s", g.Name(node), load, want)
		}
	}
}

// ambiguousTables writes a graph and its nodes so that each column must be named.
func ambiguousTables(t *testing.T) (graph, nodes string) {
	t.Helper()
	return inputFile(t, "g.csv", "p,q,r\n1,1,2\n2,2,3\n3,1,3\n4,3,4\n"),
		inputFile(t, "n.csv", "id,rank,old_load,new_load,s1,s2\n1,2,0,20,1,1\n2,3,0,30,1,1\n3,4,0,40,1,1\n4,1,0,10,1,4\n")
}

func TestColumnFlagsAreReportedAndKept(t *testing.T) {
	t.Parallel()
	graph, nodes := ambiguousTables(t)
	requireRefusal(t, "no flags", clitest.Run(t, "info", "--graph", graph), statusFailure, "--edge-columns q,r or")
	model := []string{"--graph", graph, "--load", nodes, "--speeds", nodes, "--edge-columns", "q,r", "--node-column", "rank", "--load-column", "4", "--speed-column", "s2"}
	sheet := strings.Join(strings.Fields(clitest.Output(t, append([]string{"info"}, model...)...)), " ")
	facts := strings.Join(strings.Fields(clitest.Output(t, append([]string{"info", "--json"}, model...)...)), " ")
	for _, want := range []string{
		"--graph, 2 of 3 from column 2 q to column 3 r", "--load, 2 of 6 node column 2 rank load column 4 new_load", "speed column 6 s2",
		`{ "role": "load", "number": 4, "title": "new_load" } ], "unused": 4`, "--edge-columns q,r --node-column rank --load-column 4 --speed-column s2",
	} {
		if !strings.Contains(sheet+facts, want) {
			t.Errorf("info lacks %q:\n%s\n%s", want, sheet, facts)
		}
	}

	checkpoint, loads := filepath.Join(t.TempDir(), "c"), filepath.Join(t.TempDir(), "l")
	got := clitest.Run(t, append([]string{"run", "--rounds", "0", "--checkpoint", checkpoint, "--loads-out", loads}, model...)...)
	if written, _ := os.ReadFile(loads); string(written) != "node,load\n1,10\n2,20\n3,30\n4,40\n" || !strings.Contains(got.Stderr, `column 2 "rank" for the node`) {
		t.Errorf("got the loads %q and the notes %q", written, got.Stderr)
	}
	requireRefusal(t, "resume", clitest.Run(t, "run", "--rounds", "1", "--resume", checkpoint, "--edge-columns", "p,q"), statusUsage, `the checkpoint, which has "q,r"`)
}

func TestLargestComponentIsAdvisedOnlyForASureReading(t *testing.T) {
	t.Parallel()
	for _, c := range []struct {
		content, flags string
		sure           bool
	}{
		{"from,to,km\na,b,1\nc,d,1\n", "", true},
		{"1 2\n2 3\n4 5\n", "", true},
		{"1 2 9\n1 3 9\n4 5 9\n", "", false},
		{"1 2 9\n1 3 9\n4 5 9\n", "--edge-columns=1,2", true},
		{"ici,là\na,b\nb,c\n", "", false},
		{"Ulm,DE Bonn\nLyon,FR Nice\n", "", false},
	} {
		model := append(strings.Fields(c.flags), "--graph", inputFile(t, "g.txt", c.content))
		run, info := clitest.Run(t, append([]string{"run", "--rounds", "1"}, model...)...), clitest.Run(t, append([]string{"info"}, model...)...)
		for _, said := range []string{run.Stderr, info.Stdout + info.Stderr} {
			if strings.Contains(said, "--largest-component") != c.sure || strings.Contains(said, "may have been misread") == c.sure {
				t.Errorf("%q %s: got %s", c.content, c.flags, said)
			}
		}
	}
}

// TestInputCases goes through cases.tsv with the commands that a user would type.
func TestInputCases(t *testing.T) {
	cases := contentOf(t, inputsDir, "cases.tsv")
	t.Chdir(inputsDir)
	for _, c := range recordsOf(t, cases, '\t')[1:] {
		flags, must, size, loads := strings.Fields(c[0]), c[1], c[2]+" "+c[3], c[4]
		t.Run(c[0], func(t *testing.T) {
			got := clitest.Run(t, append([]string{"info", "--json"}, flags...)...)
			if got.Status != 0 || must == "refuse" {
				wayOut := regexp.MustCompile(`choose --|convert all to one unit|keep only the edges`).MatchString(got.Stderr)
				if must == "read" || got.Status != statusFailure || !wayOut || strings.Contains(got.Stderr, "--largest-component") {
					t.Fatalf("must %s, but got status %d and %s", must, got.Status, got.Stderr)
				}
				return
			}
			var facts struct{ Nodes, Edges int }
			if err := json.Unmarshal([]byte(got.Stdout), &facts); err != nil || fmt.Sprint(facts.Nodes, facts.Edges) != size {
				t.Fatalf("got %+v, %v, want %s nodes and edges", facts, err, size)
			}
			if loads == "" {
				return
			}
			out := filepath.Join(t.TempDir(), "loads.csv")
			clitest.Output(t, append([]string{"run", "--rounds", "0", "--loads-out", out}, flags...)...)
			var values []string
			for _, row := range recordsOf(t, contentOf(t, out), ',')[1:] {
				values = append(values, row[1])
			}
			if strings.Join(values, " ") != loads {
				t.Errorf("got the loads %v, want %s", values, loads)
			}
		})
	}
}

// Of six elements in a row, each of three parts should get two.
func TestPartitionsKeepTheFormOfTheirProgram(t *testing.T) {
	t.Parallel()
	foam := strings.Replace(contentOf(t, inputsDir, "cellDecomposition"), "0\n0\n0\n1\n1\n2\n", "0\n0\n1\n1\n2\n2\n", 1)
	const mfem = "number_of_elements 6\nnumber_of_processors 3\n"
	for old, want := range map[string]string{
		filepath.Join(inputsDir, "cellDecomposition"):    foam,
		inputFile(t, "p.txt", mfem+"0\n0\n0\n1\n1\n2\n"): mfem + "0\n0\n1\n1\n2\n2\n",
	} {
		if got := clitest.Output(t, "plan", "--graph", "path:6", "--partition", old, "--partition-out", "-"); got != want {
			t.Errorf("%s became %q, want %q", old, got, want)
		}
	}
}

func TestSeparatorAndSwappedFiles(t *testing.T) {
	t.Parallel()
	graph, loads := inputFile(t, "g.txt", "a,1 b,2\na,1 c,3\n"), inputFile(t, "l.txt", "node load\nc,3 7\na,1 5\nb,2 1\n")
	got := clitest.Run(t, "run", "--rounds", "0", "--graph", graph, "--separator", "space", "--load", loads, "--speeds", loads, "--loads-out", "-")
	if !strings.Contains(got.Stdout, "\"a,1\",5\n\"b,2\",1\n\"c,3\",7\n") || strings.Count(got.Stderr, `warning: took the speeds from the column titled "load"`) != 1 {
		t.Errorf("got %s%s", got.Stdout, got.Stderr)
	}
	requireRefusal(t, "a dash", clitest.Run(t, "info", "--separator", "-"), statusUsage, `"-" is not a separator`)
}

func TestSweepChoosesColumns(t *testing.T) {
	t.Parallel()
	graph, _ := ambiguousTables(t)
	sweep := func(columns string) (clitest.Result, string) {
		out := t.TempDir()
		return clitest.Run(t, "sweep", inputFile(t, "s.toml", fmt.Sprintf("rounds = 0\ngraph = %q\nedge-columns = %s\n", graph, columns)), "--out", out), out
	}
	got, _ := sweep(`["q", "r"]`)
	requireRefusal(t, "a list for a pair", got, statusUsage, `give both in one value, as in "from,to"`)

	got, out := sweep(`["q,r", "1,3"]`)
	content, _ := os.ReadFile(filepath.Join(out, "runs.csv"))
	rows, err := csv.NewReader(strings.NewReader(string(content))).ReadAll()
	if err != nil || len(rows) != 3 {
		t.Fatalf("got %q, %v, %s", rows, err, got.Stderr)
	}
	last, lambda := slices.Index(rows[0], "error")+1, slices.Index(rows[0], "lambda")
	if rows[0][4] != "scheme" || rows[0][last] != "edge-columns" || rows[1][last] != "q,r" || rows[1][lambda] == rows[2][lambda] {
		t.Errorf("got %q", rows)
	}
}
