package linalg

import "math"

// Impacts decide when a run switches scheme, so the transforms must have the same bits on
// every architecture. That rules out math.Sin, Go's complex product and gonum's
// transforms, all of which fuse multiplications with additions on arm64.

// SinCos returns the sine and cosine of π·p/q, for p ≥ 0 and q > 0.
func SinCos(p, q int64) (sin, cos float64) {
	// Reducing in integers is exact, so symmetric angles get equal bits.
	p %= 2 * q
	switch {
	case p >= q:
		sin, cos = SinCos(p-q, q)
		return -sin, -cos
	case 2*p > q:
		sin, cos = SinCos(q-p, q)
		return sin, -cos
	case 4*p > q:
		cos, sin = SinCos(q-2*p, 2*q)
		return sin, cos
	}
	x := math.Pi * (float64(p) / float64(q))
	square := x * x
	sin, cos = 1, 1
	for k := 20; k > 0; k -= 2 {
		sin = 1 - float64(sin*square)/float64(k*(k+1))
		cos = 1 - float64(cos*square)/float64(k*(k-1))
	}
	return x * sin, cos
}

// unitRoot returns e^(−iπp/q).
func unitRoot(p, q int) complex128 {
	sin, cos := SinCos(int64(p), int64(q))
	return complex(cos, -sin)
}

func mul(a, b complex128) complex128 {
	return complex(float64(real(a)*real(b))-float64(imag(a)*imag(b)), float64(real(a)*imag(b))+float64(imag(a)*real(b)))
}

func scale(f float64, z complex128) complex128 {
	return complex(float64(f*real(z)), float64(f*imag(z)))
}

func conj(z complex128) complex128 { return complex(real(z), -imag(z)) }

// clockwise returns −i·z.
func clockwise(z complex128) complex128 { return complex(imag(z), -real(z)) }
