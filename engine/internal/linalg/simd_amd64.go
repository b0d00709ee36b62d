package linalg

import "golang.org/x/sys/cpu"

var hasAVX2 = cpu.X86.HasAVX2

//go:noescape
func setScaledAVX2(dst, src []float64, factor float64)

//go:noescape
func blendAVX2(dst, x, y []float64, a, b float64)

//go:noescape
func addProductsAVX2(dst, x, y []float64, factor float64)

//go:noescape
func divideAVX2(v, divisors []float64)

//go:noescape
func addCombinationAVX2(dst, weights []float64, vectors [][]float64, lo int)

//go:noescape
func fourDotsAVX2(sums *[4][4]float64, a *[4]*float64, b []float64)

//go:noescape
func differencesAVX2(dst, own, src []float64, row []int32, weight float64)

//go:noescape
func weightedDifferencesAVX2(dst, own, src []float64, row []int32, weights []float64)
