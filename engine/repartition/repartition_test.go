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

// audit works out the quality of a partition in the most direct way.
func audit(p Problem, parts []int32) (q Quality) {
	weights, speeds := slices.Repeat([]float64{1}, len(parts)), slices.Repeat([]float64{1}, p.Parts)
	copy(weights, p.Weights)
	copy(speeds, p.Speeds)
	var total, capacity float64
	loads, pieces, touching, seen := map[int32]float64{}, map[int32]int{}, map[[2]int32]bool{}, make([]bool, len(parts))
	var visit func(v int)
	visit = func(v int) {
		seen[v] = true
		for _, u := range p.Mesh.Neighbors(v, nil) {
			if !seen[u] && parts[u] == parts[v] {
				visit(int(u))
			}
		}
	}
	end := 0
	for v, part := range parts {
		total += weights[v]
		if loads[part] += weights[v]; !seen[v] {
			pieces[part]++
			visit(v)
		}
		for _, u := range p.Mesh.Neighbors(v, nil) {
			if parts[u] != part && min(part, parts[u]) >= 0 {
				q.Cut, touching[[2]int32{part, parts[u]}] = q.Cut+p.edgeWeight(end)/2, true
			}
			end++
		}
	}
	for _, speed := range speeds {
		capacity += speed
	}
	neighbours := map[int32]int{}
	for pair := range touching {
		neighbours[pair[0]]++
	}
	q.Lightest = math.Inf(1)
	for part := range int32(p.Parts) {
		if speeds[part] == 0 {
			continue
		}
		ratio := 1.0
		if total > 0 {
			ratio = loads[part] / (total * speeds[part] / capacity)
		}
		q.Imbalance, q.Lightest, q.MostNeighbors = max(q.Imbalance, ratio), min(q.Lightest, ratio), max(q.MostNeighbors, neighbours[part])
		q.Empty, q.Islands = q.Empty+max(0, 1-pieces[part]), q.Islands+max(0, pieces[part]-1)
	}
	return q
}

func near(a, b float64) bool { return math.Abs(a-b) <= 1e-9*max(1, math.Abs(a)) }

func sameQuality(a, b Quality) bool {
	ratios := near(a.Imbalance, b.Imbalance) && near(a.Lightest, b.Lightest)
	a.Imbalance, a.Lightest = b.Imbalance, b.Lightest
	return ratios && a == b
}

// solved checks every figure of the result against the parts that it gives.
func solved(t rapid.TB, p Problem) *Result {
	t.Helper()
	r, err := Solve(context.Background(), p)
	if err != nil {
		t.Fatal(err)
	}
	if before, after := audit(p, p.Old), audit(p, r.New); !sameQuality(r.Before, before) || !sameQuality(r.After, after) {
		t.Fatalf("reported %+v and %+v, but found %+v and %+v", r.Before, r.After, before, after)
	}
	active := func(part int32) bool {
		return part >= 0 && int(part) < p.Parts && (p.Speeds == nil || p.Speeds[part] > 0)
	}
	moved, sent, complete := 0.0, map[[2]int]float64{}, true
	for v, part := range r.New {
		if complete = complete && active(p.Old[v]); !active(part) {
			t.Fatalf("vertex %d is in part %d", v, part)
		}
		if weight := 1.0; p.Old[v] != part && p.Old[v] != Unassigned {
			if p.Weights != nil {
				weight = p.Weights[v]
			}
			moved += weight
			sent[[2]int{int(p.Old[v]), int(part)}] += weight
		}
	}
	listed := 0.0
	for _, m := range r.Transfers {
		if listed += m.Amount; !near(m.Amount, sent[[2]int{m.From, m.To}]) || m.Weight != int64(math.Round(m.Amount)) {
			t.Fatalf("reported %+v, but found %v", m, sent[[2]int{m.From, m.To}])
		}
	}
	if !near(r.MovedWeight, moved) || !near(listed, moved) || r.Moved != int64(math.Round(r.MovedWeight)) {
		t.Fatalf("reported %v moved and listed %v, but found %v", r.MovedWeight, listed, moved)
	}
	over := r.After.Imbalance - 1 - p.Tolerance
	if r.Balanced && (over > 1e-9 || r.MovedWeight < r.MustMoveWeight) || !r.Balanced && over < -1e-9 ||
		complete && !p.Connected && !r.Balanced && r.After.Imbalance > r.Before.Imbalance*(1+1e-9) {
		t.Fatalf("imbalance went from %v to %v; balanced: %t; moved %d of %d", r.Before.Imbalance, r.After.Imbalance, r.Balanced, r.Moved, r.MustMove)
	}
	if p.Connected && p.Mesh.Components() == 1 && r.After.Islands > 0 {
		t.Fatalf("%d islands", r.After.Islands)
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
		p.Old = rapid.SliceOfN(rapid.Int32Range(rapid.Int32Range(-1, 0).Draw(t, "lowest"), rapid.Int32Range(0, int32(p.Parts+1)).Draw(t, "used")), n, n).Draw(t, "old")
		kinds := rapid.SampledFrom([][]float64{{1}, {0}, {0, 1, 2}, {1, 1, 1, 9}, {3, 5}, {1, 1e12}, {0.25, 0.1, 1.0 / 3}}).Draw(t, "kinds")
		p.Weights = rapid.SliceOfN(rapid.SampledFrom(kinds), n, n).Draw(t, "weights")
		speeds := slices.Repeat([]float64{1}, p.Parts)
		if rapid.Bool().Draw(t, "unequal") {
			speeds = rapid.SliceOfN(rapid.SampledFrom([]float64{0.25, 1, 2, 1000, 0}), p.Parts, p.Parts).Draw(t, "speeds")
			speeds[p.Parts/2] = max(speeds[p.Parts/2], 1)
			p.Speeds = speeds
		}
		p.MinShare = rapid.SampledFrom([]float64{0, 0.75, 1}).Draw(t, "min share")
		p.MoveCost = rapid.SampledFrom([]*float64{nil, nil, new(0.0), new(0.1), new(1e300)}).Draw(t, "move cost")
		p.Connected = rapid.IntRange(0, 3).Draw(t, "connected") == 0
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
		if sure >= total && !r.Balanced && !p.Connected && kinds[0] == math.Floor(kinds[0]) {
			t.Fatalf("imbalance %v, though filling the parts in any order fits", r.After.Imbalance)
		}
		if p.Speeds == nil && r.After.Empty > max(0, p.Parts-n) {
			t.Fatalf("%d parts are empty", r.After.Empty)
		}
		if len(kinds) == 1 && !p.Connected && (!r.Balanced && !r.Optimal || p.Speeds == nil && n >= p.Parts && !r.Filled) {
			t.Fatalf("equal vertices were not shared out as well as they can be: %+v", r.After)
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
		"has 3 vertices":         func(p *Problem) { p.Old = p.Old[:3] },
		"is in part -2":          func(p *Problem) { p.Old[1] = -2 },
		"the weight -0.5":        func(p *Problem) { p.Weights[2] = -0.5 },
		"the weight NaN":         func(p *Problem) { p.Weights[2] = math.NaN() },
		"be 0 parts":             func(p *Problem) { p.Parts = 0 },
		"75 is not a fract":      func(p *Problem) { p.MinShare = 75 },
		"-1 is not a number":     func(p *Problem) { p.MoveCost = new(-1.0) },
		"has speed -1":           func(p *Problem) { p.Speeds = []float64{1, -1, 1, 1} },
		"weigh more than":        func(p *Problem) { p.Weights[2] = 1e300 },
		"every part has speed 0": func(p *Problem) { p.Speeds = make([]float64, 4) },
		"3 is not a fract":       func(p *Problem) { p.Tolerance = 3 },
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
