package random

import (
	"math"
	"slices"
	"testing"

	"gonum.org/v1/gonum/stat/distuv"
)

func TestTablesMatchTheDistributionFunction(t *testing.T) {
	for _, rate := range []float64{1e-12, 1e-6, 0.3, 1, 2, 17.5, 800, 12345.6} {
		table, exact := NewPoissonTable(rate), distuv.Poisson{Lambda: rate}
		for k, last := range table.Last {
			count := table.First + k
			if got, want := (float64(last)+1)*0x1p-32, exact.CDF(float64(count)); math.Abs(got-want) > 0x1p-32 {
				t.Errorf("rate %v: P(at most %d) is %v, want %v", rate, count, got, want)
			}
			if table.Count(last) > count || last < math.MaxUint32 && table.Count(last+1) <= count {
				t.Errorf("rate %v: the words around %d give %d and %d", rate, last, table.Count(last), table.Count(last+1))
			}
		}
	}
	// The median of a whole rate is that rate.
	for _, rate := range []int{0, MaxPoissonRate} {
		if got := NewPoissonTable(float64(rate)).Count(1 << 31); got != rate {
			t.Errorf("rate %d has the median %d", rate, got)
		}
	}
}

// By the Dvoretzky–Kiefer–Wolfowitz inequality, a right sample strays this far once in 10⁵ times.
func TestUnequalRatesFollowTheDistribution(t *testing.T) {
	const nodes = 40000
	limit := math.Sqrt(math.Log(2e5) / (2 * nodes))
	var keys [PoissonWords]Key
	for k := range keys {
		keys[k] = New(1, Departures).Key(k)
	}
	for _, rate := range []float64{0.01, 0.999, 3, 7.25, 273.5, 4096.5} {
		rates, counts := NewPoissonRates(rate/2, slices.Repeat([]float64{2}, nodes)), make([]int, nodes)
		for node := range counts {
			counts[node] = rates.Count(node, &keys)
		}
		slices.Sort(counts)
		for count := counts[0]; count <= counts[nodes-1]; count++ {
			atMost, _ := slices.BinarySearch(counts, count+1)
			if got, want := float64(atMost)/nodes, (distuv.Poisson{Lambda: rate}).CDF(float64(count)); math.Abs(got-want) > limit {
				t.Fatalf("rate %v: %v of the nodes draw at most %d, want %v", rate, got, count, want)
			}
		}
	}
}
