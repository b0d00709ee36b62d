package simd

import (
	"math"
	"reflect"
	"testing"
)

func same(a, b float64) bool { return a == b || math.IsNaN(a) && math.IsNaN(b) }

func TestRuleOperationsAgreeOnAwkwardNumbers(t *testing.T) {
	numbers := []float64{0, 1, 2, 3, 0.5, 0.1, 2.5, 7, 1e-20, 5e-324, 1 - 0x1p-53, 6 - 0x1p-50, 1<<50 - 1, 1 << 50, 1<<53 + 2, 1e300, math.Inf(1), math.NaN()}
	for _, v := range numbers {
		numbers = append(numbers, -v)
	}
	for _, set := range []*Set{AVX2, AVX512} {
		for k := 0; set != nil && k < reflect.TypeFor[RuleOps]().NumField(); k++ {
			name := reflect.TypeFor[RuleOps]().Field(k).Name
			vector, is := reflect.ValueOf(*set.Rules).Field(k).Interface().(Operation)
			if !is || name == "Word" {
				continue
			}
			for _, a := range numbers {
				for _, b := range numbers {
					got := Operands{Dst: make([]float64, 2*Width), A: Repeating(Broadcast(a), 2*Width), B: Repeating(Broadcast(b), 2*Width), C: Repeating(Broadcast(3.0), 2*Width)}
					want := got
					want.Dst = []float64{0}
					vector(&got)
					reflect.ValueOf(rulesScalar).Field(k).Interface().(Operation)(&want)
					if !same(got.Dst[2*Width-1], want.Dst[0]) || got.Outside != want.Outside {
						t.Fatalf("%s of %v and %v is %v in %s, and %v in scalar code", name, a, b, got.Dst[2*Width-1], set.Name, want.Dst[0])
					}
				}
			}
		}
	}
}

// The expected values are those of numpy.divmod.
func TestDivisionWithRestIsNumPys(t *testing.T) {
	inf, nan := math.Inf(1), math.NaN()
	for _, c := range [][4]float64{
		{7, 3, 2, 1}, {-7, 3, -3, 2}, {7, -3, -3, -2}, {-1e-20, 1, -1, 1}, {1, 0.1, 9, 0.09999999999999995}, {-5e-324, 3, -1, 3},
		{6 - 0x1p-50, 3, 1, 3 - 0x1p-50}, {1e300, 7, 1.4285714285714286e+299, 1}, {5, inf, 0, 5}, {-5, inf, -1, inf}, {1, 0, inf, nan}, {inf, 2, nan, nan},
	} {
		if quotient, rest := divideWhole(c[0], c[1]); !same(quotient, c[2]) || !same(rest, c[3]) {
			t.Errorf("%v by %v gives %v and %v, want %v", c[0], c[1], quotient, rest, c[2:])
		}
	}
}
