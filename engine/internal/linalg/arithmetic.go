package linalg

// Dot returns the inner product of a and b. Here and wherever a product feeds
// a sum, the conversion keeps the compiler from fusing the two on arm64.
func Dot(a, b []float64) float64 {
	var s0, s1, s2, s3 float64
	b = b[:len(a)]
	i := 0
	for ; i+4 <= len(a); i += 4 {
		x, y := a[i:i+4:i+4], b[i:i+4:i+4]
		s0 += float64(x[0] * y[0])
		s1 += float64(x[1] * y[1])
		s2 += float64(x[2] * y[2])
		s3 += float64(x[3] * y[3])
	}
	for ; i < len(a); i++ {
		s0 += float64(a[i] * b[i])
	}
	return (s0 + s1) + (s2 + s3)
}

// Dots stores the Dot of b with each vector from its entry lo on.
func Dots(dots []float64, vectors [][]float64, lo int, b []float64) {
	done := simdDots(dots, vectors, lo, b)
	for k, v := range vectors[done:] {
		dots[done+k] = Dot(v[lo:][:len(b)], b)
	}
}

// AddCombination adds to dst, one after the other, each weight times its vector from entry lo on.
func AddCombination(dst, weights []float64, vectors [][]float64, lo int) {
	done := simdAddCombination(dst, weights, vectors, lo)
	if done == len(dst) {
		return
	}
	for k, weight := range weights {
		AddScaled(dst[done:], weight, vectors[k][lo+done:])
	}
}

// AddScaled adds factor·src to dst.
func AddScaled(dst []float64, factor float64, src []float64) {
	src = src[:len(dst)]
	i := simdAddCombination(dst, []float64{factor}, [][]float64{src}, 0)
	for ; i+4 <= len(dst); i += 4 {
		x, y := dst[i:i+4:i+4], src[i:i+4:i+4]
		x[0] += float64(factor * y[0])
		x[1] += float64(factor * y[1])
		x[2] += float64(factor * y[2])
		x[3] += float64(factor * y[3])
	}
	for ; i < len(dst); i++ {
		dst[i] += float64(factor * src[i])
	}
}

// Scale multiplies v by factor.
func Scale(v []float64, factor float64) { SetScaled(v, factor, v) }

// SetScaled sets dst to factor·src.
func SetScaled(dst []float64, factor float64, src []float64) {
	src = src[:len(dst)]
	for i := simdSetScaled(dst, factor, src); i < len(dst); i++ {
		dst[i] = factor * src[i]
	}
}

// Blend sets dst, which may be x or y, to a·x + b·y.
func Blend(dst []float64, a float64, x []float64, b float64, y []float64) {
	x, y = x[:len(dst)], y[:len(dst)]
	for i := simdBlend(dst, a, x, b, y); i < len(dst); i++ {
		dst[i] = float64(a*x[i]) + float64(b*y[i])
	}
}

// AddProducts adds factor·x[i]·y[i], multiplied from the left, to each dst[i].
func AddProducts(dst []float64, factor float64, x, y []float64) {
	x, y = x[:len(dst)], y[:len(dst)]
	for i := simdAddProducts(dst, factor, x, y); i < len(dst); i++ {
		dst[i] += float64(factor * x[i] * y[i])
	}
}

// Divide divides each entry of v by its divisor.
func Divide(v, divisors []float64) {
	divisors = divisors[:len(v)]
	for i := simdDivide(v, divisors); i < len(v); i++ {
		v[i] /= divisors[i]
	}
}

// Total returns the sum of v.
func Total(v []float64) float64 {
	var sum float64
	for _, x := range v {
		sum += x
	}
	return sum
}
