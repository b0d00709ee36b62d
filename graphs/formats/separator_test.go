package formats_test

import (
	"fmt"
	"strings"
	"testing"

	"slosh/graphs/formats"
)

func TestSeparatorOfAGraph(t *testing.T) {
	for _, c := range []struct{ separator, text, want string }{
		{"", "a,1 b,2 5\nb,2 c,3 5\n", "a,1 b,2 c,3 | a,1-b,2 b,2-c,3"},
		{"", "(0,0) (0,1)\n(0,1) (1,1)\n", "(0,0) (0,1) (1,1) | (0,0)-(0,1) (0,1)-(1,1)"},
		{"", "rack a,big rack\nrack b,big rack\n", "rack a big rack rack b | rack a-big rack big rack-rack b"},
		{"space", "a,1 b,2\na,1 c,3\n", "a,1 b,2 c,3 | a,1-b,2 a,1-c,3"},
		{",", "a;1,b;2\nb;2,c;3\n", "a;1 b;2 c;3 | a;1-b;2 b;2-c;3"},
		{"colon", "a:b\nb:c\n", pathABC},
		{`\t`, "a,b\nb,c\n", pathABC},
	} {
		file, err := formats.Read(strings.NewReader(c.text), "a.txt", formats.Options{Separator: c.separator})
		if err != nil || describe(file.Graph) != c.want {
			t.Errorf("%q by %q: got %v, %v, want %s", c.text, c.separator, file, err, c.want)
		}
	}
	_, err := formats.Read(strings.NewReader("a b\n"), "a.txt", formats.Options{Separator: "dash"})
	wantError(t, err, `"dash" is not a separator`)
}

func TestSeparatorOfLoads(t *testing.T) {
	g := mustRead(t, "a.txt", "a,1 b,2\nb,2 c,3\n").Graph
	for _, separator := range []string{"", "space"} {
		for _, text := range []string{"c,3 7\na,1 5\nb,2 0\n", "\"c,3\",7\n\"a,1\",5\n\"b,2\",0\n", "5\n0\n7\n"} {
			got, _, err := formats.NodeTable{Separator: separator}.ReadValues(strings.NewReader(text), "v", g, formats.Loads)
			if err != nil || fmt.Sprint(got) != "[5 0 7]" {
				t.Errorf("%q by %q: got %v, %v", text, separator, got, err)
			}
		}
	}
}
