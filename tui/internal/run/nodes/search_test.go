package nodes

import (
	"context"
	"fmt"
	"slices"
	"strings"
	"testing"

	"slosh/graphs"
	"slosh/graphs/formats"
)

// star returns a graph whose nodes have these names.
func star(t *testing.T, names ...string) *graphs.Graph {
	text := "from,to\n"
	for _, name := range names[1:] {
		text += fmt.Sprintf("%s,%s\n", names[0], name)
	}
	file, err := formats.Read(strings.NewReader(text), "star.csv", formats.Options{})
	if err != nil {
		t.Fatal(err)
	}
	return file.Graph
}

func TestSearchRanksByFit(t *testing.T) {
	g := star(t, "Newark", "New York", "York", "YORK", "yorkshire", "Zürich", "Zurich", "Straße", "ΟΔΟΣ", "İzmir", "cpu10", "cpu9", "Cpu11", "が", "か")
	for _, test := range []struct{ text, want, leaders, common string }{
		{"York", "York,YORK,yorkshire,New York", "York", ""},
		{"york", "York,YORK,yorkshire,New York", "York,YORK", ""},
		{"ne", "New York,Newark", "New York,Newark", "New"},
		{"ZÜRICH", "Zürich,Zurich", "Zürich", ""},
		{"zu\u0308rich", "Zürich,Zurich", "Zürich", ""},
		{"zurich", "Zurich,Zürich", "Zurich", ""},
		{"STRASSE", "Straße", "Straße", ""},
		{"οδος", "ΟΔΟΣ", "ΟΔΟΣ", ""},
		{"izm", "İzmir", "İzmir", "İzmir"},
		{"C", "cpu9,cpu10,Cpu11", "cpu9,cpu10,Cpu11", "cpu"},
		{"ork", "", "", ""},
		{"が", "が", "が", ""},
	} {
		m := Search(t.Context(), g, test.text)
		join := func(matches []Match) string {
			var names []string
			for _, match := range matches {
				names = append(names, g.Name(match.Node))
			}
			return strings.Join(names, ",")
		}
		if join(m.Best) != test.want || join(m.Leaders()) != test.leaders || m.Common != test.common || m.Count != len(m.Best) {
			t.Errorf("%q finds %d: %s, led by %s, sharing %q", test.text, m.Count, join(m.Best), join(m.Leaders()), m.Common)
		}
	}
}

func TestSearchCountsMoreThanItKeepsAndCanBeCalledOff(t *testing.T) {
	g, err := graphs.Generate("ring:10000", 1)
	if err != nil {
		t.Fatal(err)
	}
	if m := Search(t.Context(), g, "7"); m.Count != 1+10+100+1000 || len(m.Best) != mostMatches || m.Best[0].Node != 7 || m.Best[1].Node != 70 {
		t.Errorf("found %d, and kept %d from %v", m.Count, len(m.Best), m.Best[:2])
	}
	ended, cancel := context.WithCancel(t.Context())
	cancel()
	if m := Search(ended, g, "7"); m.Count != 0 {
		t.Errorf("a search that was called off found %d", m.Count)
	}
}

func TestPlacesFollowAPersonsOrder(t *testing.T) {
	texts := []string{"n10", "", "Éa", "n2", "eb", "N3", "100000000000000000000", "9", "n02x", ""}
	if got, want := Ranks(len(texts), func(node int) string { return texts[node] }), []int32{7, 8, 2, 4, 3, 6, 1, 0, 5, 9}; !slices.Equal(got, want) {
		t.Errorf("got %v, want %v", got, want)
	}
}
