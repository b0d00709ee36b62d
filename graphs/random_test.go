package graphs_test

import (
	"fmt"
	"hash/crc32"
	"math"
	"runtime"
	"testing"

	"slosh/graphs"
)

func TestEverySmallRegularGraph(t *testing.T) {
	specs := []string{"regular:2,1", "regular:1000,2", "regular:2000,19", "regular:201,100", "regular:200,100"}
	for n := 3; n <= 20; n++ {
		for d := 2; d < n; d++ {
			if n*d%2 == 0 {
				specs = append(specs, fmt.Sprintf("regular:%d,%d", n, d))
			}
		}
	}
	for _, text := range specs {
		spec, _ := graphs.ParseSpec(text)
		for seed := range uint64(max(1, 60/spec.Nodes())) {
			g := generate(t, text, seed)
			checkSimpleAndConnected(t, g)
			if g.MinDegree() != g.MaxDegree() || int64(g.Edges()) != spec.Edges() {
				t.Errorf("%s, seed %d: degrees %d to %d, %d edges", text, seed, g.MinDegree(), g.MaxDegree(), g.Edges())
			}
		}
	}
}

// Two copies of K₄ are 35 of the 19355 cubic graphs on 8 nodes.
func TestRegularGraphsAreAlwaysConnected(t *testing.T) {
	for seed := range uint64(3000) {
		checkSimpleAndConnected(t, generate(t, "regular:8,3", seed))
	}
}

// A random d-regular graph has a Poisson number of triangles with mean (d-1)³/6.
func TestRegularGraphsHaveTheTrianglesOfRandomOnes(t *testing.T) {
	const seeds, mean = 100, 5 * 5 * 5 / 6.0
	triangles := 0.0
	for seed := range uint64(seeds) {
		g := generate(t, "regular:500,6", seed)
		for _, e := range edgesOf(g) {
			for _, u := range g.Neighbors(int(e[0]), nil) {
				for _, v := range g.Neighbors(int(e[1]), nil) {
					if u == v && u > e[1] {
						triangles++
					}
				}
			}
		}
	}
	if math.Abs(triangles/seeds-mean) > 4*math.Sqrt(mean/seeds) {
		t.Errorf("%.2f triangles on average, want %.2f", triangles/seeds, mean)
	}
}

func TestGeometricGraphs(t *testing.T) {
	for _, text := range []string{"geometric:2", "geometric:3,0.01", "geometric:500,0.3", "geometric:50,10", "geometric:10000"} {
		spec, _ := graphs.ParseSpec(text)
		g := generate(t, text, 1)
		checkSimpleAndConnected(t, g)
		if math.Abs(float64(g.Edges())/float64(spec.Edges())-1) > 0.02 {
			t.Errorf("%s has %d edges, but about %d were expected", text, g.Edges(), spec.Edges())
		}
	}
	// An edge spans at most two rows of cells, each with about r·√n = 191 nodes.
	far := 0
	for _, e := range edgesOf(generate(t, "geometric:10000", 1)) {
		far = max(far, int(e[1]-e[0]))
	}
	if far > 2*250 {
		t.Errorf("neighbours lie up to %d apart in memory", far)
	}
}

// Checkpoints and published results name a graph by its description and seed.
// These sums were recorded from the first release and must never change.
func TestSeedsGiveTheSameGraphsForGood(t *testing.T) {
	for _, c := range []struct {
		spec string
		seed uint64
		sum  uint32
	}{
		{"regular:1000,19", 1, 0xb6613af5},
		{"regular:1000,19", 2, 0xd128b577},
		{"regular:20,17", 1, 0xf3f24866},
		{"regular:100,2", 1, 0x095edb0d},
		{"geometric:10000", 1, 0x2539a339},
		{"geometric:3000,0.9", 1 << 63, 0x5711e0d4},
		{"erdos:3000,2.5", 1, 0x18ca2a9e},
		{"erdos:40,20", 1, 0xd7a0b991},
		{"barabasi:1000,3", 1, 0x183ad041},
		{"smallworld:1000,2,0.6", 1, 0x56575968},
		{"tree:3,4", 1, 0x479c8810},
		{"barbell:7,3", 1, 0xe009ec56},
		{"debruijn:7", 1, 0x54be59f9},
		{"butterfly:4", 1, 0xddb30ec1},
		{"ccc:4", 1, 0x2f2de3b4},
		{"exponential:100", 1, 0x45c54073},
		{"dragonfly:4,3", 1, 0x29b13f51},
		{"fattree:6", 1, 0xc610adf2},
	} {
		if sum := crc32.ChecksumIEEE(fmt.Append(nil, edgesOf(generate(t, c.spec, c.seed)))); sum != c.sum {
			t.Errorf("%s, seed %d: got %#08x, want %#08x", c.spec, c.seed, sum, c.sum)
		}
	}
}

func TestBytesCoversWhatBuildAllocates(t *testing.T) {
	for _, text := range []string{"regular:20000,19", "regular:600,400", "regular:100000,2", "geometric:50000", "geometric:50000,0.1", "tree:3,10", "exponential:6000", "ccc:12", "debruijn:15",
		"erdos:50000,8", "erdos:50000,2", "erdos:50000,0.5", "barabasi:50000,4", "smallworld:50000,4,0.5", "torus:10000x10000"} {
		spec, _ := graphs.ParseSpec(text)
		var before, after runtime.MemStats
		runtime.ReadMemStats(&before)
		generate(t, text, 1)
		runtime.ReadMemStats(&after)
		if used := int64(after.TotalAlloc - before.TotalAlloc); used > spec.Bytes()+200_000 || spec.Bytes() > 3*used {
			t.Errorf("%s: estimated %d bytes, allocated %d", text, spec.Bytes(), used)
		}
	}
}

func BenchmarkGenerate(b *testing.B) {
	for _, spec := range []string{"regular:1000000,19", "regular:4000,2000", "geometric:1000000", "geometric:1000000,1.1",
		"erdos:1000000,10", "barabasi:1000000,5", "smallworld:1000000,10,0.1", "fattree:160", "butterfly:16"} {
		b.Run(spec, func(b *testing.B) {
			b.ReportAllocs()
			for b.Loop() {
				generate(b, spec, 1)
			}
		})
	}
}
