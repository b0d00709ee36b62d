package formats_test

import (
	"slices"
	"strings"
	"testing"

	"slosh/graphs"
	"slosh/graphs/formats"
)

// fourNodes is a path whose nodes are called 1 to 4.
const fourNodes = "4 3\n2\n1 3\n2 4\n3\n"

const (
	foamHeader = "/* x\n y */\nFoamFile\n{\n    format ascii;\n    class labelList;\n}\n"
	mfemHeader = "number_of_elements 4\nnumber_of_processors 3\n"
)

// describePartition lists each node's part by name, and then all the parts.
func describePartition(p *formats.Partition) string {
	parts := p.Graph("parts", nil)
	var of []string
	for _, part := range p.Of {
		of = append(of, parts.Name(int(part)))
	}
	return strings.Join(of, " ") + " of " + strings.TrimSuffix(describe(parts), " |")
}

func readPartition(g *graphs.Graph, text string) (*formats.Partition, error) {
	p, _, err := formats.NodeTable{}.ReadPartition(strings.NewReader(text), "f", g, 0)
	return p, err
}

var partitionExamples = []example{
	{"METIS", "0\n0\n1\n1\n", "0 0 1 1 of 0 1"},
	{"an empty part", "0\n0\n2\n2", "0 0 2 2 of 0 1 2"},
	{"from 1", "1\n2\n2\n1\n", "1 2 2 1 of 1 2"},
	{"METIS, the first parts empty", "2\n2\n3\n3\n", "2 2 3 3 of 0 1 2 3"},
	{"NumPy", "0.000000000000000000e+00\n1.000000000000000000e+00\n1.0\n0\n", "0 1 1 0 of 0 1"},
	{"a title", "part\n0\n0\n1\n1\n", "0 0 1 1 of 0 1"},
	{"Scotch", "4\n1\t0\n3\t1\n2\t0\n4\t1\n", "0 0 1 1 of 0 1"},
	{"Scotch, part 0 empty", "4\n1 1\n2 1\n3 2\n4 2\n", "1 1 2 2 of 0 1 2"},
	{"OpenFOAM", foamHeader + "// * //\n\n4\n(\n1\n1 // x\n2\n2\n)\n\n// * //\n", "1 1 2 2 of 0 1 2"},
	{"OpenFOAM on one line", foamHeader + "4(0 0 1 1);", "0 0 1 1 of 0 1"},
	{"OpenFOAM, all alike", foamHeader + "4{0}\n", "0 0 0 0 of 0"},
	{"MFEM, the last part empty", mfemHeader + "0\n0\n1\n1\n", "0 0 1 1 of 0 1 2"},
	{"MFEM, the first part empty", mfemHeader + "1\n1\n2\n2\n", "1 1 2 2 of 0 1 2"},
	{"a table", "vertex,part\n4,1\n3,1\n2,0\n1,0\n", "0 0 1 1 of 0 1"},
	{"no header", "1 0\n2 0\n3 1\n4 1\n", "0 0 1 1 of 0 1"},
	{"the part first", "part;vertex\n0;1\n0;2\n1;3\n1;4\n", "0 0 1 1 of 0 1"},
	{"a part for each", "vertex,part\n1,4\n2,3\n3,2\n4,1\n", "4 3 2 1 of 1 2 3 4"},
	{"ranks", "element,rank\n1,0\n2,0\n3,1\n4,1\n", "0 0 1 1 of 0 1"},
	{"more columns", "vertex,weight,part\n1,5,0\n2,5,0\n3,7,1\n4,7,1\n", "0 0 1 1 of 0 1"},
	{"pandas", ",vertex,part\n0,1,0\n1,2,0\n2,3,1\n3,4,1\n", "0 0 1 1 of 0 1"},
	{"ids", "vertex,part\n1,200\n2,200\n3,30\n4,30\n", "200 200 30 30 of 30 200"},
	{"names", "vertex,part\n1,n10\n2,n10\n3,n9\n4,gpu\n", "n10 n10 n9 gpu of gpu n9 n10"},
	{"names, no header", "1,left\n2,left\n3,right\n4,right\n", "left left right right of left right"},
	{"names alone", "left\nleft\nright\nright\n", "left left right right of left right"},
	{"names under a title", "Part\nleft\nleft\nright\nright\n", "left left right right of left right"},
	{"names and weights", "vertex,part,weight\n1,a,5\n2,a,5\n3,b,5\n4,b,5\n", "a a b b of a b"},

	{"empty", "", "!1: the file holds no parts"},
	{"short", "0\n0\n1\n", `!3: node "4" is missing…3 of the 4 nodes`},
	{"long", "0\n0\n1\n1\n1\n", "!5: the file has 5 rows of parts, but the graph has 4 nodes"},
	{"a short map", "3\n1 0\n2 0\n3 1\n", "!1: the Scotch map declares 3 vertices, but the graph has 4"},
	{"OpenFOAM, another mesh", foamHeader + "3(0 0 1)", `!8: the list declares "3" cells, but the graph has 4`},
	{"OpenFOAM, short", foamHeader + "4(0 0 1)", "!8: the list ends after 3 of its 4 parts"},
	{"OpenFOAM, long", foamHeader + "4(0 0 1 1 1)", `!8: "1)" follows the last of the 4 parts`},
	{"OpenFOAM, binary", strings.Replace(foamHeader, "ascii", "binary", 1) + "4(\x00\x00\x00\x00", "!1: …writeFormat to ascii"},
	{"OpenFOAM, a field", strings.Replace(foamHeader, "labelList", "volScalarField", 1), "!1: …class labelList"},
	{"MFEM, short", mfemHeader + "0\n0\n1\n", "!5: the list ends after 3 of its 4 parts"},
	{"MFEM, too high", mfemHeader + "0\n3\n1\n1\n", "!4: part 3 is beyond the 3 processors"},
	{"MFEM, another mesh", "number_of_elements 5\nnumber_of_processors 2\n", "!1: the file declares 5 elements, but the graph has 4"},
	{"a map cut off", "4\n1 0\n2 0\n3 1\n", `!4: node "4" is missing`},
	{"a map of another base", "4\n0 0\n1 0\n2 1\n3 1\n", `!2: unknown node "0"…--node-column none`},
	{"unmapped", "4\n1 0\n2 -1\n3 1\n4 1\n", `!3: "-1" is not the number of a part`},
	{"unknown", "vertex,part\n1,0\n2,0\n9,1\n4,1\n", `!4: unknown node "9"`},
	{"repeated", "vertex,part\n1,0\n2,0\n2,1\n4,1\n", `!4: node "2" is repeated…line 3`},
	{"a fraction", "0\n0.5\n1\n1\n", `!2: "0.5" is not the number of a part`},
	{"a word", "0\n0\n1\nx\n", `!4: "x" is not the number of a part`},
	{"no part", "vertex,part\n1,a\n2,NA\n3,b\n4,b\n", "!3: the row has no part"},
	{"only nodes", "vertex,part\n1,\n2,\n3,\n4,\n", "!2: the rows have a node, but no part"},
	{"unknown, with names", "vertex,part\nq,a\n2,a\n3,b\n4,b\n", `!2: unknown node "q"`},
	{"too high", "0\n70\n1\n1\n", "!2: part 70 would make more parts than the graph's 4 nodes"},
	{"two candidates", "1,0,1\n2,0,1\n3,1,0\n4,1,0\n", "!1: no header calls a column the part…--part-column 2 or --part-column 3"},
}

func TestPartitions(t *testing.T) {
	g := mustRead(t, "f.graph", fourNodes).Graph
	for _, e := range partitionExamples {
		t.Run(e.about, func(t *testing.T) {
			p, err := readPartition(g, e.text)
			if fault, bad := strings.CutPrefix(e.want, "!"); bad {
				wantError(t, err, "f:"+fault)
			} else if err != nil {
				t.Fatal(err)
			} else if got := describePartition(p); got != e.want {
				t.Errorf("got %q, want %q", got, e.want)
			}
		})
	}
}

func TestTheNumberOfPartsCanBeGiven(t *testing.T) {
	g := mustRead(t, "f.graph", fourNodes).Graph
	for _, e := range []struct {
		text  string
		parts int
		want  string
	}{
		{"0\n0\n0\n0\n", 3, "0 0 0 0 of 0 1 2"},
		{"1\n1\n2\n2\n", 3, "1 1 2 2 of 0 1 2"},
		{"1\n1\n2\n2\n", 2, "1 1 2 2 of 1 2"},
		{"0\n0\n2\n2\n", 2, "!f:3: part 2 is beyond the 2 parts"},
		{"0\n0\n0\n0\n", 5, "!more than the graph's 4 nodes"},
		{mfemHeader + "0\n0\n1\n1\n", 4, "0 0 1 1 of 0 1 2 3"},
		{"a\na\nb\nb\n", 3, "!names 2 parts"},
	} {
		p, _, err := formats.NodeTable{}.ReadPartition(strings.NewReader(e.text), "f", g, e.parts)
		if fault, bad := strings.CutPrefix(e.want, "!"); bad {
			wantError(t, err, fault)
		} else if err != nil || describePartition(p) != e.want {
			t.Errorf("%q in %d parts: got %v, %v, want %q", e.text, e.parts, p, err, e.want)
		}
	}
}

// The first node moves to the part of the last.
func TestAPartitionIsWrittenAsItWasRead(t *testing.T) {
	g := mustRead(t, "f.graph", fourNodes).Graph
	protect := func(text string) string { return strings.Replace(text, "=", "'=", 1) }
	for old, want := range map[string]string{
		"0\n0\n1\n1\n":                                        "1\n0\n1\n1\n",
		foamHeader + "4(0 0 1 1)":                             foamHeader + "\n4\n(\n1\n0\n1\n1\n)\n",
		mfemHeader + "0\n0\n1\n1\n":                           mfemHeader + "1\n0\n1\n1\n",
		"1\n1\n2\n2\n":                                        "2\n1\n2\n2\n",
		"4\n3\t1\n1\t0\n2\t0\n4\t1\n":                         "4\n3\t1\n1\t1\n2\t0\n4\t1\n",
		"Part;Vertex;kg\n1;4;-1,5\n0;1;2\n0;2;=A1\n1;3;\n":    "Part;Vertex;kg\n1;4;-1,5\n1;1;2\n0;2;'=A1\n1;3\n",
		"vertex,part\n1,a\n2,a\n3,=b\n4,\"c, \"\"d\"\"\"\n":   "vertex,part\n1,\"c, \"\"d\"\"\"\n2,a\n3,'=b\n4,\"c, \"\"d\"\"\"\n",
		"\"part\"\n\"a\"\n\"a\"\n\"b\"\n\"b\"\n":              "\"part\"\n\"b\"\n\"a\"\n\"b\"\n\"b\"\n",
		"\"\",\"part\"\n\"1\",0\n\"2\",0\n\"3\",1\n\"4\",1\n": "\"\",\"part\"\n\"1\",1\n\"2\",0\n\"3\",1\n\"4\",1\n",
	} {
		p, err := readPartition(g, old)
		if err != nil {
			t.Fatal(err)
		}
		moved := slices.Clone(p.Of)
		moved[0] = moved[3]
		var out strings.Builder
		if err := p.Write(&out, moved, protect); err != nil || out.String() != want {
			t.Errorf("%q became %q, %v; want %q", old, out.String(), err, want)
		}
		if back, err := readPartition(g, want); err != nil || !slices.Equal(back.Of, moved) || describe(back.Graph("", nil)) != describe(p.Graph("", nil)) {
			t.Errorf("%q reads back as %v, %v", want, back, err)
		}
		if p.Write(&out, []int32{0, 0, 0, 9}, nil) == nil {
			t.Error("wrote a part that does not exist")
		}
	}
}

func FuzzPartition(f *testing.F) {
	for _, e := range partitionExamples {
		f.Add(e.text)
	}
	g := mustRead(f, "f.graph", fourNodes).Graph
	f.Fuzz(func(t *testing.T, text string) {
		p, err := readPartition(g, text)
		if err != nil {
			checkMessage(t, err.Error())
			return
		}
		checkSound(t, p.Graph("parts", nil))
		var out strings.Builder
		if err := p.Write(&out, p.Of, nil); err != nil || len(p.Of) != 4 || p.Parts > 4 {
			t.Fatalf("got %v in %d parts, %v", p.Of, p.Parts, err)
		}
		// A table without its title or comments may be refused, but never misread.
		if back, err := readPartition(g, out.String()); err == nil && !slices.Equal(back.Of, p.Of) {
			t.Errorf("%v was written as %q, which reads as %v", p.Of, out.String(), back.Of)
		}
	})
}
