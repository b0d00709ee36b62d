package formats_test

import (
	"bytes"
	"encoding/binary"
	"fmt"
	"strings"
	"testing"

	"slosh/graphs/formats"
)

const (
	gmsh2 = "$MeshFormat\n2.2 0 8\n$EndMeshFormat\n"
	// Two unit squares side by side, and a node far above them.
	gmsh2Nodes = gmsh2 + "$Nodes\n7\n1 0 0 0\n2 1 0 0\n3 2 0 0\n4 0 1 0\n5 1 1 0\n6 2 1 0\n9000000000 1 0 6\n$EndNodes\n"
)

func gmshElements(rows ...string) string {
	return fmt.Sprintf("%s$Elements\n%d\n%s\n$EndElements\n", gmsh2Nodes, len(rows), strings.Join(rows, "\n"))
}

var gmshFiles = []example{
	{"mixed, with a boundary", gmshElements("1 1 0 1 2", "2 3 2 0 1 1 2 5 4", "3 2 0 2 3 6", "4 15 0 1", "5 2 0 2 6 5"), "1 2 3 | 1-3 2-3"},
	{"a corner is no side", gmshElements("1 2 0 1 2 4", "2 2 0 2 3 6"), "1 2 |"},
	{"second order", gmshElements("1 9 0 1 2 4 3 3 3", "2 9 0 2 5 4 6 6 6"), "1 2 | 1-2"},
	{"pyramids", gmshElements("1 3 0 1 2 5 4", "2 7 0 1 2 5 4 9000000000", "3 7 0 2 3 6 5 9000000000"), "1 2 | 1-2"},
	{"three lines at a node", gmshElements("1 1 0 1 2", "2 1 0 2 3", "3 1 0 2 5"), "1 2 3 | 1-2 1-3 2-3"},
	{"a quadrangle that is a triangle", gmshElements("1 3 0 1 2 2 4", "2 3 0 2 2 3 6", "3 2 0 2 5 4"), "1 2 3 | 1-3"},
	{"two physical groups", gmshElements("1 2 1 7 1 2 4", "2 2 1 8 1 2 4", "3 2 1 7 2 5 4"), "1 2 | 1-2"},
	{"other sections", "$Comments\n$Nodes\n$EndComments\n" + gmshElements("1 2 0 1 2 4") + "$NodeData\n1\n\"a b\"\n$EndNodeData\n", "1 |"},
	{"version 4.1 with parameters", "$MeshFormat\n4.1 0 8\n$EndMeshFormat\n$Nodes\n2 4 1 4\n1 1 1 2\n4\n3\n0 0 0 0.5\n1 0 0 0.7\n2 1 0 2\n1\n2\n0 1 0\n1 1 0\n$EndNodes\n" +
		"$Elements\n1 2 1 2\n2 1 2 2\n1 4 3 1\n2 3 2 1\n$EndElements\n", "1 2 | 1-2"},
	{"version 4.0", "$MeshFormat\n4 0 8\n$EndMeshFormat\n", "!2: …version \"4\"…-format msh41"},
	{"no cells", gmshElements("1 15 0 1"), "!…no cells"},
	{"an unknown node", gmshElements("1 2 0 1 2 8"), "!16: …node 8"},
	{"a node twice", gmsh2 + "$Nodes\n2\n1 0 0 0\n1 1 0 0\n$EndNodes\n", "!7: node 1 is listed twice"},
	{"a polygon", gmshElements("1 34 0 3 1 2 4"), "!16: elements of type 34"},
	{"cut short", gmsh2 + "$Nodes\n99999999999999\n1 0 0", "!…ends inside $Nodes"},
	{"a wrong count", strings.Replace(gmshElements("1 2 0 1 2 4", "2 2 0 2 5 4"), "$Elements\n2", "$Elements\n1", 1), "!17: expected $EndElements"},
	{"a strange section", gmsh2 + "$\x1b[2J\n", "!4: expected a section"},
}

func TestGmsh(t *testing.T) { check(t, "a.msh", gmshFiles) }

func FuzzGmsh(f *testing.F) { fuzzFormat(f, "gmsh", gmshFiles) }

// The tags 10, 13 and 26 are bytes that the cleaning of text would change.
func TestBinaryGmsh(t *testing.T) {
	for _, order := range []binary.ByteOrder{binary.LittleEndian, binary.BigEndian} {
		var file bytes.Buffer
		write := func(values ...any) {
			for _, value := range values {
				if s, ok := value.(string); ok {
					value = []byte(s)
				}
				if err := binary.Write(&file, order, value); err != nil {
					t.Fatal(err)
				}
			}
		}
		write("$MeshFormat\n2.2 1 8\n", int32(1), "\n$EndMeshFormat\n$Nodes\n4\n")
		for k, tag := range []int32{10, 13, 26, 200} {
			write(tag, []float64{float64(k % 2), float64(k / 2), 0})
		}
		write("\n$EndNodes\n$Elements\n3\n", []int32{1, 1, 0, 1, 10, 13}, []int32{2, 2, 1, 2, 7, 10, 13, 26, 3, 7, 13, 200, 26}, "\n$EndElements\n")
		if got := describe(mustRead(t, "a.msh.gz", gzipped(file.String())).Graph); got != "1 2 | 1-2" {
			t.Errorf("%v: got %q", order, got)
		}
		for length := range file.Len() - 1 {
			if _, err := formats.Read(bytes.NewReader(file.Bytes()[:length]), "f", formats.Options{Format: "gmsh"}); err == nil {
				t.Errorf("the first %d bytes were read", length)
			}
		}
	}
}

var metisMeshes = []example{
	{"triangles", "% x\n3\n1 2 3\n2 3 4\n4 5 6\n", "1 2 3 | 1-2"},
	{"quadrangles", "3\n1 2 5 4\n2 3 6 5\n6 7 8 9\n", "1 2 3 | 1-2"},
	{"tetrahedra, of which the last touches along an edge", "3\n1 2 3 4\n2 3 4 5\n4 5 6 7\n", "1 2 3 | 1-2"},
	{"bricks in any order", "3\n1 2 3 4 5 6 7 8\n12 5 11 6 10 7 9 8\n1 2 13 14 15 16 17 18\n", "1 2 3 | 1-2"},
	{"weights", "2 1\n5 1 2 3\n1 2 3 4 5\n", "1 2 | 1-2"},
	{"METIS 4", "2 1\n1 2 3\n2 3 4\n", "1 2 | 1-2"},
	{"too few", "9\n1 2 3\n", "ends after 1 of its 9 cells"},
	{"too many", "1\n1 2 3\n2 3 4\n", "more cells than the 1"},
	{"a huge number", "1\n1 2 2000000000\n", "the limit is"},
}

func TestMETISMesh(t *testing.T) {
	for _, e := range metisMeshes {
		if file, err := read("a.mesh", e.text); !strings.Contains(e.want, "|") {
			wantError(t, err, e.want)
		} else if err != nil || describe(file.Graph) != e.want {
			t.Errorf("%s: got %v, %v", e.about, file, err)
		} else if e.about == "weights" && fmt.Sprint(file.Weights) != "[5 1]" {
			t.Errorf("the weights are %v", file.Weights)
		}
	}
}

func FuzzMETISMesh(f *testing.F) { fuzzFormat(f, "mesh", metisMeshes) }

func TestVTK(t *testing.T) {
	written := func(v *formats.VTK, err error) string {
		var out strings.Builder
		if err == nil {
			err = v.Write(&out, formats.Field{Name: "part", Whole: true, Value: func(node int) float64 { return float64(1e7 * node) }})
		}
		if err != nil {
			return err.Error()
		}
		return strings.Join(strings.Fields(out.String()), " ")
	}
	g := mustRead(t, "a.msh", gmshElements("1 3 0 1 2 5 4", "2 2 0 2 3 6")).Graph
	if got, want := written(formats.NewVTK(g)), "2 1 0 1 0 6 CELLS 2 9 4 0 1 4 3 3 1 2 5 CELL_TYPES 2 9 5 CELL_DATA 2 FIELD FieldData 1 part 1 2 int 0 10000000"; !strings.HasSuffix(got, want) {
		t.Errorf("got %q", got)
	}
	g = mustRead(t, "a.txt", "0 1\n").Graph
	if got := written(formats.NewVTK(g)); !strings.Contains(got, "--coords") {
		t.Errorf("without positions: %q", got)
	}
	g, err := formats.ReadCoords(strings.NewReader("0.5 10 20\n0.25 30 60\n"), "xyz", g)
	if got := written(formats.NewVTK(g)); err != nil || !strings.Contains(got, "POINTS 2 double 0.5 10 20 0.25 30 60 CELLS 2 4 1 0 1 1 CELL_TYPES 2 1 1") {
		t.Errorf("got %q, %v", got, err)
	}
}

// The mesh is a cube of 55³ bricks, each cut into six tetrahedra.
func BenchmarkGmsh(b *testing.B) {
	const side, points = 55, 56 * 56 * 56
	var file bytes.Buffer
	fmt.Fprintf(&file, "%s$Nodes\n%d\n", gmsh2, points)
	for p := range points {
		fmt.Fprintln(&file, p+1, float64(p%56)/side, float64(p/56%56)/side, float64(p/56/56)/side)
	}
	fmt.Fprintf(&file, "$EndNodes\n$Elements\n%d\n", 6*side*side*side)
	for brick := range side * side * side {
		p := 1 + brick%side + brick/side%side*56 + brick/side/side*56*56
		for k, steps := range [][2]int{{1, 56}, {56, 1}, {1, 56 * 56}, {56 * 56, 1}, {56, 56 * 56}, {56 * 56, 56}} {
			fmt.Fprintln(&file, 6*brick+k+1, "4 2 1 1", p, p+steps[0], p+steps[0]+steps[1], p+1+56+56*56)
		}
	}
	file.WriteString("$EndElements\n")
	for b.Loop() {
		// Each brick has 6 faces inside it, and 2 towards each neighbour.
		if read, err := formats.Read(bytes.NewReader(file.Bytes()), "a.msh", formats.Options{}); err != nil || read.Graph.Edges() != 6*side*side*(2*side-1) {
			b.Fatal(read, err)
		}
	}
}
