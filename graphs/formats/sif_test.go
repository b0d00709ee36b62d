package formats_test

import "testing"

var sifExamples = []example{
	{"spaces", "a pp b\n\nb  pd c \t\n", pathABC},
	{"several targets, and a lone node", "d\nb pp a c\n", "d b a c | b-a b-c"},
	{"tabs", "rack 1\tpp\track 2\t\t\nrack 3\n", "rack 1 rack 2 rack 3 | rack 1-rack 2"},
	{"numbers", "1 pp 2\n2 pp 3\n", path3},
	{"comments and quotes", "# made by R\n\"a\" pp \"#1\"\n#1 pp b\n", "a #1 b | a-#1 #1-b"},

	{"pairs", "a pp b\nb c\n", "!2: expected a node, a relation and further nodes…--graph-format edgelist"},
	{"mixed separators", "a\tpp\tb\nb pp c\n", "!2: tabs separate the fields of some lines"},
	{"table", "source\tinteraction\ttarget\tscore\na\tpp\tb\t1\n", "!1: this is the header of a table, and SIF has none…--graph-format csv"},
	{"header", "Source\tInteraction\tTarget\na\tpp\tb\n", "!1: this is the header of a table"},
}

func TestSIF(t *testing.T) {
	check(t, "a.sif", sifExamples)
	for text, want := range map[string]string{
		"a binds to\n":                           "a to | a-to",
		"a\tbinds with\tto\n":                    "a to | a-to",
		"node1 type1 node2\nnode2 type2 node3\n": "node1 node2 node3 | node1-node2 node2-node3",
	} {
		if got := describe(mustRead(t, "a.sif", text).Graph); got != want {
			t.Errorf("%q: got %q, want %q", text, got, want)
		}
	}
}
