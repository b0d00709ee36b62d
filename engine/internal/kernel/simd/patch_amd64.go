package simd

var storedAVX2 = Stored{
	Width: Slice,
	Short: Arcs[int16]{scheduleArcs16AVX2, postArcs16AVX2, moveArcs16AVX2},
	Long:  Arcs[int32]{scheduleArcs32AVX2, postArcs32AVX2, moveArcs32AVX2},
	Wide:  Arcs[float64]{scheduleArcs64AVX2, postArcs64AVX2, moveArcs64AVX2},
	Gaps:  gapArcsAVX2, Choose: chooseArcsAVX2, Pair: pairArcsAVX2,
	Scale: scaleArcsAVX2, Together: roundTogetherAVX2, TogetherShort: roundTogetherShortAVX2, Damped: roundDampedAVX2, UpFrom: roundUpFromAVX2,
	ByChance: roundByChanceAVX2, Evenly: splitEvenlyAVX2, HoldBack: holdBackAVX2, Heights: divideLoadsAVX2, Measure: measurePlacesAVX2,
	Regular: Regular{fetch16AVX2, senders16AVX2},
}

var storedAVX512 = Stored{
	Width: Slice,
	Short: Arcs[int16]{scheduleArcs16AVX512, postArcs16AVX512, moveArcs16AVX512},
	Long:  Arcs[int32]{scheduleArcs32AVX512, postArcs32AVX512, moveArcs32AVX512},
	Wide:  Arcs[float64]{scheduleArcs64AVX512, postArcs64AVX512, moveArcs64AVX512},
	Gaps:  gapArcsAVX512, Choose: chooseArcsAVX512, Pair: pairArcsAVX512,
	Scale: scaleArcsAVX512, Together: roundTogetherAVX512, TogetherShort: roundTogetherShortAVX512, Damped: roundDampedAVX512, UpFrom: roundUpFromAVX512,
	ByChance: roundByChanceAVX512, Evenly: splitEvenlyAVX512, HoldBack: holdBackAVX512, Heights: divideLoadsAVX512, Measure: measurePlacesAVX512,
	Regular: Regular{fetch16AVX512, senders16AVX512},
}
