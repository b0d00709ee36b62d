//go:build !amd64

package simd

func vectorSets() (avx2, avx512 *Set) { return nil, nil }
