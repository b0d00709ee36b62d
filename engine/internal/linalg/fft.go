package linalg

// An fft computes discrete Fourier transforms of one length, several at a
// time: element k of lane l is at k·lanes + l. Lengths with no prime factor
// above 5 use Stockham's algorithm, the others Bluestein's convolution.
type fft struct {
	length   int
	padded   int // length of the Stockham transform
	radices  []int
	twiddles []complex128
	chirp    []complex128 // nil without a convolution
	filter   []complex128
}

func newFFT(length int) *fft {
	f := &fft{length: length, padded: length}
	var smooth bool
	if f.radices, smooth = factor(length); !smooth {
		for f.padded = 2*length - 2; !smooth; {
			f.padded++
			f.radices, smooth = factor(f.padded)
		}
	}
	f.twiddles = make([]complex128, f.padded)
	for k := range f.twiddles {
		f.twiddles[k] = unitRoot(2*k, f.padded)
	}
	if f.padded == length {
		return f
	}
	f.chirp = make([]complex128, length)
	filter := make([]complex128, f.padded)
	for k := range length {
		f.chirp[k] = unitRoot(k*k, length)
		filter[k] = scale(1/float64(f.padded), conj(f.chirp[k]))
		filter[(f.padded-k)%f.padded] = filter[k]
	}
	f.filter, _ = f.stockham(filter, make([]complex128, f.padded), 1)
	return f
}

func factor(n int) (radices []int, smooth bool) {
	for _, radix := range []int{5, 4, 3, 2} {
		for ; n%radix == 0; n /= radix {
			radices = append(radices, radix)
		}
	}
	return radices, n == 1
}

// transform overwrites x and spare, each padded·lanes long, and returns the
// one that holds the result.
func (f *fft) transform(x, spare []complex128, lanes int) []complex128 {
	if f.chirp == nil {
		x, _ = f.stockham(x, spare, lanes)
		return x
	}
	for k, w := range f.chirp {
		for i := k * lanes; i < (k+1)*lanes; i++ {
			x[i] = mul(x[i], w)
		}
	}
	clear(x[f.length*lanes:])
	x, spare = f.stockham(x, spare, lanes)
	// Conjugating before and after turns the second transform into an inverse.
	for k, w := range f.filter {
		for i := k * lanes; i < (k+1)*lanes; i++ {
			x[i] = conj(mul(x[i], w))
		}
	}
	x, _ = f.stockham(x, spare, lanes)
	for k, w := range f.chirp {
		for i := k * lanes; i < (k+1)*lanes; i++ {
			x[i] = mul(conj(x[i]), w)
		}
	}
	return x
}

func (f *fft) stockham(x, y []complex128, lanes int) (result, spare []complex128) {
	done := 1
	for _, radix := range f.radices {
		run, groups := done*lanes, f.padded/done/radix
		for p := range groups {
			in, out := x[p*run:], y[radix*p*run:]
			switch radix {
			case 2:
				butterflies2(out, in, run, groups*run, f.twiddles, p*done)
			case 3:
				butterflies3(out, in, run, groups*run, f.twiddles, p*done)
			case 4:
				butterflies4(out, in, run, groups*run, f.twiddles, p*done)
			default:
				butterflies5(out, in, run, groups*run, f.twiddles, p*done)
			}
		}
		x, y, done = y, x, done*radix
	}
	return x, y
}

// Each butterfly reads runs that lie apart in the input and writes them side
// by side, the r-th multiplied by twiddles[r·t].

func butterflies2(out, in []complex128, run, apart int, twiddles []complex128, t int) {
	w := twiddles[t]
	for q := range run {
		a, b := in[q], in[q+apart]
		out[q], out[q+run] = a+b, mul(a-b, w)
	}
}

func butterflies3(out, in []complex128, run, apart int, twiddles []complex128, t int) {
	const sin60 = 0.86602540378443864676
	w1, w2 := twiddles[t], twiddles[2*t]
	for q := range run {
		a, b, c := in[q], in[q+apart], in[q+2*apart]
		even, odd := a-scale(0.5, b+c), clockwise(scale(sin60, b-c))
		out[q], out[q+run], out[q+2*run] = a+(b+c), mul(even+odd, w1), mul(even-odd, w2)
	}
}

func butterflies4(out, in []complex128, run, apart int, twiddles []complex128, t int) {
	w1, w2, w3 := twiddles[t], twiddles[2*t], twiddles[3*t]
	for q := range run {
		a, b, c, d := in[q], in[q+apart], in[q+2*apart], in[q+3*apart]
		even, odd := a-c, clockwise(b-d)
		out[q], out[q+2*run] = (a+c)+(b+d), mul((a+c)-(b+d), w2)
		out[q+run], out[q+3*run] = mul(even+odd, w1), mul(even-odd, w3)
	}
}

func butterflies5(out, in []complex128, run, apart int, twiddles []complex128, t int) {
	const (
		cos72, sin72   = 0.30901699437494742410, 0.95105651629515357212
		cos144, sin144 = -0.80901699437494742410, 0.58778525229247312917
	)
	w1, w2, w3, w4 := twiddles[t], twiddles[2*t], twiddles[3*t], twiddles[4*t]
	for q := range run {
		a, b, c, d, e := in[q], in[q+apart], in[q+2*apart], in[q+3*apart], in[q+4*apart]
		sum1, sum2, diff1, diff2 := b+e, c+d, clockwise(b-e), clockwise(c-d)
		out[q] = a + sum1 + sum2
		even, odd := a+scale(cos72, sum1)+scale(cos144, sum2), scale(sin72, diff1)+scale(sin144, diff2)
		out[q+run], out[q+4*run] = mul(even+odd, w1), mul(even-odd, w4)
		even, odd = a+scale(cos144, sum1)+scale(cos72, sum2), scale(sin144, diff1)-scale(sin72, diff2)
		out[q+2*run], out[q+3*run] = mul(even+odd, w2), mul(even-odd, w3)
	}
}
