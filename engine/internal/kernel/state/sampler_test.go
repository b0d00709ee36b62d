package state

import (
	"math/rand/v2"
	"slices"
	"testing"

	"slosh/engine/internal/random"
	"slosh/graphs"
)

// The expected edges follow docs/arithmetic.md word for word.
func TestTokensAtAHubTakeTheFirstEdgeBeyondTheirDraw(t *testing.T) {
	g, err := graphs.Generate("complete:40", 1)
	if err != nil {
		t.Fatal(err)
	}
	const degree, node, one = hubDegree + 77, 5, 1 << 30
	var r Rule
	r.Set(&Process{Graph: g, Seed: 3}, 9, 1)
	source, sampler := rand.New(rand.NewPCG(1, 2)), NewTokenSampler(degree)
	for name, part := range map[string]func(edge int) int64{
		"any":    func(int) int64 { return source.Int64N(one) },
		"full":   func(int) int64 { return one - 1 },
		"halves": func(int) int64 { return one / 2 },
		"tiny":   func(int) int64 { return source.Int64N(one / 500) },
		"few":    func(edge int) int64 { return int64(edge % 700 / 699 * (one - 9)) },
		"none":   func(int) int64 { return 0 },
	} {
		parts, sum := make([]int64, degree), int64(0)
		for edge := range parts {
			parts[edge] = part(edge)
			sum += parts[edge]
		}
		var want []int32
		tokens := max(1, (sum-degree+one-1)/one)
		for token := range tokens {
			draw := int64(random.ForRound(3, random.Rounding, 9).Key(int(token)).Word(node)) * tokens >> 2
			for edge, width := range parts {
				if draw -= width; draw < 0 {
					want = append(want, int32(edge))
					break
				}
			}
		}
		if got := sampler.Sample(&r, node, parts, sum); !slices.Equal(got, want) {
			t.Errorf("%s parts: %d tokens leave, not %d, or on other edges", name, len(got), len(want))
		}
	}
}
