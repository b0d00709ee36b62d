package graphs_test

import (
	"bytes"
	"fmt"
	"math"
	"slices"
	"strings"
	"testing"

	"slosh/graphs"
)

// The table's sizes are formulas, and the graphs are built edge by edge.
func TestGeneratedGraphsAreConnectedAndOfTheSizeForetold(t *testing.T) {
	var specs []string
	for _, g := range graphs.Generators() {
		specs = append(specs, g.Example)
	}
	for n := 1; n <= 6; n++ {
		specs = append(specs, strings.Fields(fmt.Sprintf("star:%[2]d tree:%[2]d,2 tree:2,%[1]d barbell:%[2]d barbell:2,%[1]d debruijn:%[1]d butterfly:%[1]d ccc:%[1]d "+
			"exponential:%[2]d exponential:%[3]d dragonfly:%[1]d,3 dragonfly:2,%[1]d fattree:%[3]d barabasi:7,%[1]d erdos:%[2]d,%[1]d erdos:300,0.%[1]d "+
			"smallworld:13,%[3]d,0 smallworld:%[1]d0,2,1", n, n+1, 2*n))...)
	}
	for _, text := range specs {
		spec, _ := graphs.ParseSpec(text)
		g := generate(t, text, 1)
		varies := spec.Random() && spec.Kind() != graphs.Barabasi && !strings.HasSuffix(text, ",0")
		if g.Nodes() != spec.Nodes() || !varies && int64(g.Edges()) != spec.Edges() || slices.Contains(hopsFrom(g, 0), -1) || anonymous(t, text).Components() != 1 {
			t.Errorf("%s has %d nodes and %d edges, of %d and %d, or falls apart", text, g.Nodes(), g.Edges(), spec.Nodes(), spec.Edges())
		}
		checkScatter(t, g, layout(t, g))
		var stored bytes.Buffer
		if err := g.Encode(&stored); err != nil {
			t.Fatal(err)
		}
		if again, err := graphs.Decode(&stored); err != nil || !slices.Equal(edgesOf(again), edgesOf(g)) || again.Kind() != g.Kind() {
			t.Errorf("%s is not decoded as it was (%v)", text, err)
		}
	}
}

func TestOnlyRandomGraphsDependOnTheSeed(t *testing.T) {
	for _, g := range graphs.Generators() {
		if same := slices.Equal(edgesOf(generate(t, g.Example, 1)), edgesOf(generate(t, g.Example, 2))); same == g.Random || !strings.HasPrefix(g.Example, g.Name+":") {
			t.Errorf("%s, which is random: %v, is the same for two seeds: %v", g.Example, g.Random, same)
		}
	}
}

func shareWithDegree(g *graphs.Graph, degree int) (share float64) {
	for node := range g.Nodes() {
		if g.Degree(node) == degree {
			share += 1 / float64(g.Nodes())
		}
	}
	return share
}

// Among 40,000 nodes, a share has a standard deviation below 0.0025.
func TestDegreesFollowTheirLaws(t *testing.T) {
	erdos, barabasi := generate(t, "erdos:40000,9.5", 1), generate(t, "barabasi:40000,3", 1)
	for degree := 3; degree < 16; degree++ {
		k := float64(degree)
		poisson, powerLaw := math.Exp(-9.5)*math.Pow(9.5, k)/math.Gamma(k+1), 2*3*4/(k*(k+1)*(k+2)) // the latter by Bollobás and others
		if a, b := shareWithDegree(erdos, degree), shareWithDegree(barabasi, degree); math.Abs(a-poisson) > 0.006 || math.Abs(b-powerLaw) > 0.008 {
			t.Errorf("degree %d has the shares %.4f and %.4f, want %.4f and %.4f", degree, a, b, poisson, powerLaw)
		}
	}
}

func TestEveryPairHasTheSameChanceOfAnEdge(t *testing.T) {
	const seeds = 2000
	counts := map[[2]int32]float64{}
	for seed := range uint64(seeds) {
		for _, edge := range edgesOf(generate(t, "erdos:11,7", seed)) {
			counts[edge]++
		}
	}
	for edge, count := range counts {
		if len(counts) != 55 || math.Abs(count/seeds-0.7) > 0.04 { // four standard deviations
			t.Errorf("%v, of %d pairs, is an edge %v times", edge, len(counts), count)
		}
	}
}

func TestASmallWorldKeepsTheRestOfItsRing(t *testing.T) {
	const nodes = 10_000
	g, kept := generate(t, "smallworld:10000,6,0.2", 1), 0.0
	for _, edge := range edgesOf(g) {
		if apart := edge[1] - edge[0]; min(apart, nodes-apart) <= 3 {
			kept++
		}
	}
	if math.Abs(kept/(3*nodes)-0.8) > 0.01 || g.Edges() < 3*nodes-20 {
		t.Errorf("%v of %d edges are the ring's", kept, g.Edges())
	}
}

func TestPicturesShowLevels(t *testing.T) {
	for spec, levels := range map[string][]int{
		"tree:3,2": {1, 3, 9}, "tree:20,3": {1, 20, 400, 8000}, "fattree:4": {4, 8, 8, 16}, "butterfly:3": {8, 8, 8},
	} {
		l, above := layout(t, generate(t, spec, 1)), float32(-1)
		heights := l.Y
		for level, count := range levels {
			if slices.Min(heights[:count]) <= above {
				t.Errorf("%s: level %d is not below the one before", spec, level)
			}
			above, heights = slices.Max(heights[:count]), heights[count:]
		}
	}
}

func TestPicturesShowGroups(t *testing.T) {
	for spec, size := range map[string]int{"dragonfly:4,2": 4, "dragonfly:8,4": 8, "ccc:5": 5, "barbell:9": 9, "barbell:100": 100} {
		l := layout(t, generate(t, spec, 1))
		centres := make([]complex64, len(l.X)/size)
		for node := range l.X {
			centres[node/size] += complex(l.X[node]/float32(size), l.Y[node]/float32(size))
		}
		for node := range l.X {
			distance := func(group int) float64 {
				return math.Hypot(float64(l.X[node]-real(centres[group])), float64(l.Y[node]-imag(centres[group])))
			}
			for group := range centres {
				if distance(group) < distance(node/size) {
					t.Fatalf("%s: node %d lies nearer to group %d than to its own", spec, node, group)
				}
			}
		}
	}
}
