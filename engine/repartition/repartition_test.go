package repartition

import (
	"context"
	"errors"
	"fmt"
	"math"
	"slices"
	"strings"
	"testing"

	"pgregory.net/rapid"

	"slosh/engine/internal/enginetest"
	"slosh/graphs"
)

// solved checks every figure of the result against the parts that it gives.
func solved(t rapid.TB, p Problem) *Result {
	t.Helper()
	r, err := Solve(context.Background(), p)
	if err != nil {
		t.Fatal(err)
	}
	weights, speeds := slices.Repeat([]float64{1}, len(p.Old)), slices.Repeat([]float64{1}, p.Parts)
	copy(weights, p.Weights)
	copy(speeds, p.Speeds)
	var total, capacity, cut, moved float64
	loads, transferred, end := make([]float64, p.Parts), make([]float64, p.Parts), 0
	for v, part := range r.New {
		total += weights[v]
		loads[part] += weights[v]
		transferred[p.Old[v]] += weights[v]
		if part != p.Old[v] {
			moved += weights[v]
		}
		for _, u := range p.Mesh.Neighbors(v, nil) {
			if r.New[u] != part {
				cut += p.edgeWeight(end) / 2
			}
			end++
		}
	}
	for _, m := range r.Transfers {
		transferred[m.From] -= float64(m.Weight)
		transferred[m.To] += float64(m.Weight)
	}
	for _, speed := range speeds {
		capacity += speed
	}
	imbalance := 1.0
	for part, load := range loads {
		if load > 0 {
			imbalance = max(imbalance, load/(total*speeds[part]/capacity))
		}
	}
	if r.After.Cut != cut || float64(r.Moved) != moved || math.Abs(r.After.Imbalance/imbalance-1) > 1e-9 || !slices.Equal(transferred, loads) {
		t.Fatalf("reported %+v and %d moved, but found imbalance %v, cut %v and %v moved", r.After, r.Moved, imbalance, cut, moved)
	}
	if over := imbalance - 1 - p.Tolerance; r.Balanced && (over > 1e-9 || r.Moved < r.MustMove) || !r.Balanced && over < -1e-9 || imbalance > r.Before.Imbalance*(1+1e-9) {
		t.Fatalf("imbalance went from %v to %v; balanced: %t; moved %d of %d", r.Before.Imbalance, imbalance, r.Balanced, r.Moved, r.MustMove)
	}
	return r
}

// blocks divides a square grid into across×across parts. Vertices nearer to the
// first corner than reach have the given weight.
func blocks(t testing.TB, side, across, reach int, weight float64) Problem {
	p := Problem{Mesh: enginetest.Graph(t, fmt.Sprintf("grid:%dx%d", side, side)), Parts: across * across, Tolerance: 0.03}
	p.Old, p.Weights = make([]int32, side*side), slices.Repeat([]float64{1}, side*side)
	for v := range p.Old {
		row, column := v/side, v%side
		if p.Old[v] = int32(row*across/side*across + column*across/side); row < reach && column < reach {
			p.Weights[v] = weight
		}
	}
	return p
}

func TestAnyPartitionOfAnyMesh(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		n := rapid.SampledFrom([]int{1, 2, 7, 40, 600}).Draw(t, "vertices")
		vertex := rapid.Int32Range(0, int32(n-1))
		edges := make([][2]int32, n*rapid.IntRange(0, 6).Draw(t, "degree")/2)
		for k := range edges {
			edges[k] = [2]int32{int32(k % n), vertex.Draw(t, "end")}
		}
		p := Problem{Parts: rapid.IntRange(1, 12).Draw(t, "parts"), Tolerance: rapid.SampledFrom([]float64{0, 0.03, 0.5}).Draw(t, "tolerance")}
		p.Mesh, _ = graphs.FromEdges(n, edges)
		p.Old = rapid.SliceOfN(rapid.Int32Range(0, rapid.Int32Range(0, int32(p.Parts-1)).Draw(t, "used")), n, n).Draw(t, "old")
		kinds := rapid.SampledFrom([][]float64{{1}, {0}, {0, 1, 2}, {1, 1, 1, 9}, {3, 5}, {1, 1e12}}).Draw(t, "kinds")
		p.Weights = rapid.SliceOfN(rapid.SampledFrom(kinds), n, n).Draw(t, "weights")
		speeds := slices.Repeat([]float64{1}, p.Parts)
		if rapid.Bool().Draw(t, "unequal") {
			speeds = rapid.SliceOfN(rapid.SampledFrom([]float64{0.25, 1, 2, 1000}), p.Parts, p.Parts).Draw(t, "speeds")
			p.Speeds = speeds
		}
		r := solved(t, p)
		if again := solved(t, p); !slices.Equal(r.New, again.New) {
			t.Fatal("two runs differ")
		}
		// If no part can take a vertex, each lacks less than its weight of being full.
		var total, capacity, sure float64
		for _, weight := range p.Weights {
			total += weight
		}
		for _, speed := range speeds {
			capacity += speed
		}
		for _, speed := range speeds {
			sure += max(0, math.Floor(total*speed/capacity*(1+p.Tolerance)*(1-1e-12))-slices.Max(p.Weights)+1)
		}
		if sure >= total && !r.Balanced {
			t.Fatalf("imbalance %v, though filling the parts in any order fits", r.After.Imbalance)
		}
	})
}

func TestAStraightBorderStaysStraight(t *testing.T) {
	// Of 40 rows of 10, one part has 30. Only moving 10 whole rows gives the least cut.
	p := Problem{Mesh: enginetest.Graph(t, "grid:40x10"), Parts: 2, Old: append(make([]int32, 300), slices.Repeat([]int32{1}, 100)...)}
	if r := solved(t, p); !r.Balanced || r.After.Cut != 10 || r.Moved != 100 {
		t.Errorf("got %+v with %d moved", r.After, r.Moved)
	}
}

func TestTheCutFallsOnALightEdge(t *testing.T) {
	for _, unit := range []float64{1, 0.25, 1 << 40} {
		// The tolerance allows any border from 40 to 60, and the edge before 55 is the lightest.
		p := Problem{Mesh: enginetest.Graph(t, "path:100"), Parts: 2, Tolerance: 0.2, Old: append(make([]int32, 80), slices.Repeat([]int32{1}, 20)...)}
		for v := range 100 {
			for _, u := range p.Mesh.Neighbors(v, nil) {
				if p.EdgeWeights = append(p.EdgeWeights, 9*unit); max(v, int(u)) == 55 {
					p.EdgeWeights[len(p.EdgeWeights)-1] = unit
				}
			}
		}
		if r := solved(t, p); r.After.Cut != unit || r.Moved != 25 {
			t.Errorf("in units of %v: got %+v with %d moved", unit, r.After, r.Moved)
		}
	}
}

func TestHardStartsEndBalancedWithAFairCut(t *testing.T) {
	onePart, scattered, weightless := blocks(t, 96, 6, 0, 1), blocks(t, 96, 12, 30, 3), blocks(t, 96, 6, 60, 0)
	clear(onePart.Old)
	scattered.Parts = 36
	for v := range scattered.Old {
		scattered.Old[v] = scattered.Old[v] * 5 % 36
	}
	for name, p := range map[string]Problem{
		"a mild hot spot": blocks(t, 96, 6, 20, 2), "a hot spot for most parts": blocks(t, 96, 6, 24, 40),
		"empty parts": onePart, "parts in pieces": scattered, "zero weights": weightless,
	} {
		// Square blocks cut 2·5·96 edges.
		r := solved(t, p)
		if t.Log(name, r.Before, r.After, r.Moved, r.MustMove); !r.Balanced || r.After.Cut > 1.4*max(960, r.Before.Cut) {
			t.Errorf("%s: from %+v to %+v", name, r.Before, r.After)
		}
	}
}

func TestAHeavyVertexGetsAPartToItself(t *testing.T) {
	p := blocks(t, 30, 3, 1, 500)
	r := solved(t, p)
	if want := 500 * 9 / 1399.0; r.Balanced || r.TooHeavy != 0 || math.Abs(r.After.Imbalance-want) > 1e-9 {
		t.Errorf("got %+v and vertex %d, want the imbalance %v", r.After, r.TooHeavy, want)
	}
	p.Speeds = []float64{1, 1, 1, 1, 1, 1, 1, 1, 8}
	if r = solved(t, p); !r.Balanced || r.New[0] != 8 {
		t.Errorf("with a part that can hold it: %+v, and it is in part %d", r.After, r.New[0])
	}
}

func TestRefusals(t *testing.T) {
	for want, spoil := range map[string]func(*Problem){
		"has 3 vertices":   func(p *Problem) { p.Old = p.Old[:3] },
		"is in part 4":     func(p *Problem) { p.Old[1] = 4 },
		"the weight 0.5":   func(p *Problem) { p.Weights[2] = 0.5 },
		"weigh more than":  func(p *Problem) { p.Weights[2] = 1e300 },
		"has speed 0":      func(p *Problem) { p.Speeds = []float64{1, 0, 1, 1} },
		"3 is not a fract": func(p *Problem) { p.Tolerance = 3 },
	} {
		p := blocks(t, 4, 2, 0, 1)
		spoil(&p)
		if _, err := Solve(t.Context(), p); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("got %v, want %q", err, want)
		}
	}
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	if _, err := Solve(ctx, blocks(t, 20, 2, 5, 3)); !errors.Is(err, context.Canceled) {
		t.Errorf("after cancelling: %v", err)
	}
}

// Parts have 1,000 vertices, and 4% of the mesh is three times as heavy.
func BenchmarkSolve(b *testing.B) {
	for _, across := range []int{10, 32, 100} {
		side := across * 3163 / 100
		b.Run(fmt.Sprintf("vertices=%d/parts=%d", side*side, across*across), func(b *testing.B) {
			p := blocks(b, side, across, side/5, 3)
			b.ReportAllocs()
			for b.Loop() {
				r, err := Solve(b.Context(), p)
				if err != nil || !r.Balanced {
					b.Fatal("not balanced: ", err)
				}
				b.ReportMetric(r.After.Cut/r.Before.Cut, "cut/before")
				b.ReportMetric(float64(r.Moved)/float64(r.MustMove), "moved/bound")
			}
			b.ReportMetric(float64(b.Elapsed().Nanoseconds())/float64(b.N*side*side), "ns/vertex")
		})
	}
}
