package layout

import (
	"crypto/sha256"
	"fmt"
	"math"
	"math/cmplx"
	"math/rand/v2"
	"os"
	"slices"
	"testing"

	"slosh/graphs/internal/network"
)

func TestDirectionIsTheUnitVector(t *testing.T) {
	for turns := -2.0; turns < 2; turns += 1.0 / 96 {
		if got, want := direction(turns), cmplx.Rect(1, 2*math.Pi*turns); cmplx.Abs(got-want) > 1e-14 {
			t.Errorf("%v turns: got %v, want %v", turns, got, want)
		}
	}
}

func TestEigenpairsComeLargestFirst(t *testing.T) {
	for _, c := range []struct{ matrix, values []float64 }{
		{[]float64{1, -1, 0, -1, 2, -1, 0, -1, 1}, []float64{3, 1}},   // the Laplacian of a path
		{[]float64{2, -1, -1, -1, 2, -1, -1, -1, 2}, []float64{3, 3}}, // and of a triangle
		{[]float64{4, 0, 0, 0, 0, 0, 0, 0, 0}, []float64{4, 0}},
	} {
		random := rand.New(rand.NewPCG(1, 1))
		first, a := takeLargestEigenpair(c.matrix, 3, random)
		second, b := takeLargestEigenpair(c.matrix, 3, random)
		if !(math.Abs(a-c.values[0])+math.Abs(b-c.values[1])+math.Abs(dot(first, second)) < 1e-12) {
			t.Errorf("got %v with %v and %v with %v, want %v", a, first, b, second, c.values)
		}
	}
}

// .ci/architectures compares the digest that this logs between processors.
func TestLayoutsRepeatExactly(t *testing.T) {
	digest := func() string {
		hash, random := sha256.New(), rand.New(rand.NewPCG(3, 3))
		record := func(points []Point) {
			x, y, width, height := Fit(points)
			fmt.Fprintln(hash, points, x, y, width, height)
		}
		for _, n := range []int32{3, 40, allPivotsUpTo + 1} {
			if n > allPivotsUpTo && os.Getenv("SLOSH_FULL") == "" {
				continue
			}
			var edges [][2]int32
			cities := &network.Points{Geographic: true, X: []float64{math.NaN()}, Y: []float64{0}}
			for u := int32(1); u < n; u++ {
				edges = append(edges, [2]int32{random.Int32N(u), u})
				cities.X, cities.Y = append(cities.X, 90*random.Float64()), append(cities.Y, 80*random.Float64())
			}
			tree := network.FromEdges(int(n), edges)
			computed, err := ByDistance(t.Context(), tree)
			if err != nil {
				t.Fatal(err)
			}
			given, _ := Given(cities, tree.Of)
			record(computed)
			record(given)
			record(Circle(int(n)))
			record(slices.Concat(Star(5*int(n)), Barbell(2*int(n), int(n)), Levels([]int{1, int(n), 7 * int(n)}).Points,
				GroupsOnACircle(int(n), 5).Points, GroupsOnARaster(NewGray(2), 4, int(n)).Points))
		}
		return fmt.Sprintf("%x", hash.Sum(nil))
	}
	first, second := digest(), digest()
	if t.Log("digest", first); first != second {
		t.Error("the second time it is", second)
	}
}
