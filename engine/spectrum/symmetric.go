package spectrum

import (
	"cmp"
	"context"
	"errors"
	"math"
	"slices"

	"slosh/engine/internal/linalg"
)

// diagonalize returns the eigenvalues of the symmetric matrix a, ascending, and
// their orthonormal eigenvectors. It destroys a. gonum's solver would do, but
// for its assembly, whose bits depend on the processor.
func diagonalize(ctx context.Context, a [][]float64, progress *progressMeter) (values []float64, vectors [][]float64, err error) {
	n := len(a)
	diagonal, offDiagonal, err := tridiagonalize(ctx, a, progress)
	if err != nil {
		return nil, nil, err
	}
	// Row k of a now holds reflection k. Their product has the basis in its rows.
	basis := square(n)
	for i, row := range basis {
		row[i] = 1
		for k := min(i-1, n-3); k >= 0; k-- {
			mirror := a[k][k+1:]
			linalg.AddScaled(row[k+1:], -2*linalg.Dot(mirror, row[k+1:]), mirror)
		}
		if err := ctx.Err(); err != nil {
			return nil, nil, err
		}
		progress.set(0.25 + 0.25*float64(i)/float64(n))
	}
	if err := deflate(ctx, diagonal, offDiagonal, basis, progress); err != nil {
		return nil, nil, err
	}
	order := make([]int, n)
	for i := range order {
		order[i] = i
	}
	slices.SortStableFunc(order, func(i, j int) int { return cmp.Compare(diagonal[i], diagonal[j]) })
	for _, i := range order {
		values, vectors = append(values, diagonal[i]), append(vectors, basis[i])
	}
	return values, vectors, nil
}

func square(n int) [][]float64 {
	cells, rows := make([]float64, n*n), make([][]float64, n)
	for i := range rows {
		rows[i] = cells[i*n : (i+1)*n]
	}
	return rows
}

// tridiagonalize applies Householder reflections and leaves the unit normal of
// the k-th in a[k][k+1:].
func tridiagonalize(ctx context.Context, a [][]float64, progress *progressMeter) (diagonal, offDiagonal []float64, err error) {
	n := len(a)
	diagonal, offDiagonal = make([]float64, n), make([]float64, n)
	image := make([]float64, n)
	size := 0.0
	for i, row := range a {
		size = max(size, math.Abs(row[i]))
	}
	for k, row := range a {
		diagonal[k] = row[k]
		mirror := row[k+1:]
		if len(mirror) < 2 {
			offDiagonal[k] = linalg.Total(mirror)
			continue
		}
		norm := math.Sqrt(linalg.Dot(mirror, mirror))
		if norm <= epsilon*epsilon*size {
			clear(mirror)
			continue
		}
		offDiagonal[k] = -math.Copysign(norm, mirror[0])
		mirror[0] -= offDiagonal[k]
		linalg.Scale(mirror, 1/math.Sqrt(linalg.Dot(mirror, mirror)))
		image = image[:len(mirror)]
		for i := range image {
			image[i] = linalg.Dot(a[k+1+i][k+1:], mirror)
		}
		linalg.AddScaled(image, -linalg.Dot(image, mirror), mirror)
		for i := range image {
			p, q, rest := 2*mirror[i], 2*image[i], a[k+1+i][k+1:][:len(image)]
			for j := range rest {
				rest[j] -= float64(p*image[j]) + float64(q*mirror[j])
			}
		}
		if err := ctx.Err(); err != nil {
			return nil, nil, err
		}
		progress.set(0.25 * float64(k) / float64(n))
	}
	return diagonal, offDiagonal, nil
}

// deflate runs implicit QR steps with Wilkinson's shift until the matrix is
// diagonal, rotating the rows of basis along.
func deflate(ctx context.Context, diagonal, offDiagonal []float64, basis [][]float64, progress *progressMeter) error {
	n := len(diagonal)
	negligible := epsilon / 2 * max(slices.Max(diagonal), -slices.Min(diagonal), slices.Max(offDiagonal), -slices.Min(offDiagonal))
	for last, sweeps := n-1, 0; last > 0; {
		first := last
		for first > 0 && math.Abs(offDiagonal[first-1]) > negligible {
			first--
		}
		if first == last {
			last--
			progress.set(0.99 - 0.49*float64(last*last)/float64(n*n))
			continue
		}
		if sweeps++; sweeps > 50*n {
			return errors.New("the eigenvectors did not converge")
		}
		if err := ctx.Err(); err != nil {
			return err
		}
		half, corner := float64((diagonal[last-1]-diagonal[last])/2), offDiagonal[last-1]
		shift := diagonal[last] - corner*corner/(half+math.Copysign(length(half, corner), half))
		x, bulge := diagonal[first]-shift, offDiagonal[first]
		for k := first; k < last; k++ {
			r := length(x, bulge)
			c, s := 1.0, 0.0
			if r > 0 {
				c, s = x/r, bulge/r
			}
			if k > first {
				offDiagonal[k-1] = r
			}
			// Rotate the 2×2 block from the left, then from the right.
			p, u := rotate(c, s, diagonal[k], offDiagonal[k])
			q, v := rotate(c, s, offDiagonal[k], diagonal[k+1])
			diagonal[k], offDiagonal[k] = rotate(c, s, p, q)
			_, diagonal[k+1] = rotate(c, s, u, v)
			if k+1 < last {
				x, bulge, offDiagonal[k+1] = offDiagonal[k], s*offDiagonal[k+1], c*offDiagonal[k+1]
			}
			upper, lower := basis[k], basis[k+1][:len(basis[k])]
			for j := range upper {
				upper[j], lower[j] = rotate(c, s, upper[j], lower[j])
			}
		}
	}
	return nil
}

func length(x, y float64) float64 { return math.Sqrt(float64(x*x) + float64(y*y)) }

func rotate(c, s, x, y float64) (float64, float64) {
	return float64(c*x) + float64(s*y), float64(c*y) - float64(s*x)
}
