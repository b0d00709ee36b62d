package linalg

// These functions speed up the innermost loops with AVX2. Each does as much of its work as
// suits vectors, which on other processors is nothing, and returns how much that was. Its
// caller's scalar loop does the rest, and defines the result: both give the same bits.

// vectorWidth is the number of entries that one turn of a loop takes. Fewer are not worth a call.
const vectorWidth = 16

func wholeVectors(length int) int {
	if !hasAVX2 {
		return 0
	}
	return length &^ (vectorWidth - 1)
}

// simdSetScaled sets the first dst[i] to factor·src[i].
func simdSetScaled(dst []float64, factor float64, src []float64) (done int) {
	if done = wholeVectors(len(dst)); done > 0 {
		setScaledAVX2(dst[:done], src[:done], factor)
	}
	return done
}

// simdBlend sets the first dst[i] to a·x[i] + b·y[i].
func simdBlend(dst []float64, a float64, x []float64, b float64, y []float64) (done int) {
	if done = wholeVectors(len(dst)); done > 0 {
		blendAVX2(dst[:done], x[:done], y[:done], a, b)
	}
	return done
}

// simdAddProducts adds (factor·x[i])·y[i] to the first dst[i].
func simdAddProducts(dst []float64, factor float64, x, y []float64) (done int) {
	if done = wholeVectors(len(dst)); done > 0 {
		addProductsAVX2(dst[:done], x[:done], y[:done], factor)
	}
	return done
}

// simdDivide divides the first v[i] by divisors[i].
func simdDivide(v, divisors []float64) (done int) {
	if done = wholeVectors(len(v)); done > 0 {
		divideAVX2(v[:done], divisors[:done])
	}
	return done
}

// simdAddCombination adds weights[k]·vectors[k][lo+i] to the first dst[i], for each k in turn.
func simdAddCombination(dst, weights []float64, vectors [][]float64, lo int) (done int) {
	if done = wholeVectors(len(dst)); done == 0 || len(weights) == 0 {
		return done
	}
	for _, v := range vectors[:len(weights)] {
		_ = v[lo:][done-1]
	}
	addCombinationAVX2(dst[:done], weights, vectors, lo)
	return done
}

// simdDots stores the inner products of b with the first vectors, from their entry
// lo on. Each is added up in four interleaved sums, and those in pairs.
func simdDots(dots []float64, vectors [][]float64, lo int, b []float64) (done int) {
	if !hasAVX2 || len(b) == 0 || len(b)%4 != 0 {
		return 0
	}
	// One product alone waits for its sums, and is no faster than the plain loop.
	for done+1 < len(vectors) {
		var four [4]*float64
		var sums [4][4]float64
		count := min(4, len(vectors)-done)
		for k := range four {
			four[k] = &vectors[done+k%count][lo:][:len(b)][0]
		}
		fourDotsAVX2(&sums, &four, b)
		for _, s := range sums[:count] {
			dots[done] = (s[0] + s[1]) + (s[2] + s[3])
			done++
		}
	}
	return done
}

// simdDifferences sets the first dst[i] to weight times the sum of own[i] − src[j+i]
// over the j in row: pairs of pairs first, then those left over one by one.
// Every src[j+i] must exist, and dst must be another vector.
func simdDifferences(dst, own, src []float64, row []int32, weight float64) (done int) {
	if done = wholeVectors(len(own)); done == 0 {
		return 0
	}
	differencesAVX2(dst[:done], own, src, row, weight)
	if last := len(own) - vectorWidth; done < len(own) { // a turn that overlaps beats a plain loop
		differencesAVX2(dst[last:len(own)], own[last:], src[last:], row, weight)
	}
	return len(own)
}

// simdWeightedDifferences sets the first dst[i] to the sum, in order, of
// weights[k]·(own[i] − src[row[k]+i]). It asks the same of src and dst as simdDifferences.
func simdWeightedDifferences(dst, own, src []float64, row []int32, weights []float64) (done int) {
	if done = wholeVectors(len(own)); done == 0 {
		return 0
	}
	weightedDifferencesAVX2(dst[:done], own, src, row, weights[:len(row)])
	if last := len(own) - vectorWidth; done < len(own) {
		weightedDifferencesAVX2(dst[last:len(own)], own[last:], src[last:], row, weights)
	}
	return len(own)
}
