//go:build !amd64

package linalg

// hasAVX2 keeps the functions below from being called.
const hasAVX2 = false

func setScaledAVX2(_, _ []float64, _ float64)                           {}
func blendAVX2(_, _, _ []float64, _, _ float64)                         {}
func addProductsAVX2(_, _, _ []float64, _ float64)                      {}
func divideAVX2(_, _ []float64)                                         {}
func addCombinationAVX2(_, _ []float64, _ [][]float64, _ int)           {}
func fourDotsAVX2(*[4][4]float64, *[4]*float64, []float64)              {}
func differencesAVX2(_, _, _ []float64, _ []int32, _ float64)           {}
func weightedDifferencesAVX2(_, _, _ []float64, _ []int32, _ []float64) {}
