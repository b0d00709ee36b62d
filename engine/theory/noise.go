package theory

import (
	"context"
	"errors"
	"math"
	"slices"

	"gonum.org/v1/gonum/mat"

	"slosh/engine/internal/linalg"
	"slosh/engine/spectrum"
)

// denseLimit is the most nodes whose eigenvectors are all found, in cubic time.
const denseLimit = 1200

// modeCovariance returns the lasting covariance of two modes, of rates μ and ν, that the
// same disturbance of variance 1 hits after every round. A disturbance changes load but no flow,
// so with f the flow out of the mode e,
//
//	f(t) = (β−1)·f(t−1) + β·μ·e(t),   e(t+1) = e(t) − f(t) + disturbance.
//
// For FOS it is 1/(1 − (1−μ)(1−ν)).
func modeCovariance(beta, mu, nu float64) float64 {
	damping := float64((2-beta)*(2-beta)) + float64((beta-1)*(mu+nu))
	return (2 - beta) / (beta * (mu + nu - beta*beta*mu*nu/damping))
}

// A varianceSum returns, for a β, the sum over the nodes of the lasting variance of load − share.
type varianceSum func(beta float64) float64

func inClosedForm(d spectrum.Diffusion) bool {
	searching, _ := spectrum.Footprint(d)
	return searching == 0
}

// newNoise takes the variance of each node's disturbance.
func newNoise(ctx context.Context, d spectrum.Diffusion, variances []float64, threads int) (varianceSum, error) {
	if inClosedForm(d) {
		return closedNoise(ctx, d, variances, threads)
	}
	return denseNoise(d, variances)
}

// closedNoise is for a spectrum in closed form, and so equal speeds, with the
// same variance at all nodes but one.
func closedNoise(ctx context.Context, d spectrum.Diffusion, variances []float64, threads int) (varianceSum, error) {
	analyzer, err := spectrum.NewAnalyzer(ctx, d, spectrum.Options{Threads: threads})
	if err != nil {
		return nil, err
	}
	common, extra := slices.Min(variances), make([]float64, len(variances))
	for node, variance := range variances {
		extra[node] = math.Sqrt(variance - common)
	}
	spaces := analyzer.Spaces(extra)
	return func(beta float64) (sum float64) {
		for _, space := range spaces {
			rate := 1 - space.Eigenvalue
			sum += float64((float64(common*float64(space.Multiplicity)) + float64(space.Impact*space.Impact)) * modeCovariance(beta, rate, rate))
		}
		return sum
	}, nil
}

// denseNoise works in the eigenbasis of S^(−1/2)·L·S^(−1/2). With unequal speeds
// neither the disturbances nor the potential are diagonal there, so modes count in pairs.
func denseNoise(d spectrum.Diffusion, variances []float64) (varianceSum, error) {
	n := len(variances)
	l, symmetric := linalg.NewWeightedLaplacian(d.Graph, d.Alpha, d.Alphas, linalg.Team(1)), mat.NewSymDense(n, nil)
	for i := range n {
		symmetric.SetSym(i, i, l.Diagonal(i)/speedOf(d.Speeds, i))
		neighbours, weights := l.Row(i, l.Buffer())
		for k, j := range neighbours {
			symmetric.SetSym(i, int(j), -weights.At(k)/math.Sqrt(speedOf(d.Speeds, i)*speedOf(d.Speeds, int(j))))
		}
	}
	var eigen mat.EigenSym
	if !eigen.Factorize(symmetric, true) {
		return nil, errors.New("the eigenvectors did not converge")
	}
	rates, vectors := eigen.Values(nil), new(mat.Dense)
	eigen.VectorsTo(vectors)
	inBasis := func(diagonal func(node int) float64) *mat.SymDense {
		var scaled mat.Dense
		var product mat.SymDense
		scaled.Apply(func(node, _ int, entry float64) float64 { return entry * math.Sqrt(diagonal(node)) }, vectors)
		product.SymOuterK(1, scaled.T())
		return &product
	}
	disturbed := inBasis(func(node int) float64 { return variances[node] / speedOf(d.Speeds, node) })
	weighed := inBasis(func(node int) float64 { return speedOf(d.Speeds, node) })
	return func(beta float64) (sum float64) {
		for k := 1; k < n; k++ { // mode 0 is the shares
			for j := 1; j < n; j++ {
				sum += float64(disturbed.At(k, j) * weighed.At(k, j) * modeCovariance(beta, rates[k], rates[j]))
			}
		}
		return sum
	}, nil
}

func speedOf(speeds []float64, node int) float64 {
	if speeds == nil {
		return 1
	}
	return speeds[node]
}
