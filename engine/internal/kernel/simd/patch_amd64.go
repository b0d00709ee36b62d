package simd

var storedAVX2 = Stored{
	Width:   Slice,
	Int16:   Arcs[int16]{scheduleArcs16AVX2, storeArcs16AVX2, moveArcs16AVX2},
	Int32:   Arcs[int32]{scheduleArcs32AVX2, storeArcs32AVX2, moveArcs32AVX2},
	Float64: Arcs[float64]{scheduleArcs64AVX2, storeArcs64AVX2, moveArcs64AVX2},
	Gaps:    gapArcsAVX2, Choose: chooseArcsAVX2, Pair: pairArcsAVX2,
	Scale: scaleArcsAVX2, Jointly: roundJointlyAVX2, JointlyInLanes: roundJointlyInLanesAVX2, Damped: roundDampedAVX2, UpFrom: roundUpFromAVX2,
	ByChance: roundByChanceAVX2, Evenly: splitEvenlyAVX2, HoldBack: holdBackAVX2, Heights: divideLoadsAVX2, Measure: measurePlacesAVX2,
	Regular: Regular{fetch16AVX2, senders16AVX2},
}

var storedAVX512 = Stored{
	Width:   Slice,
	Int16:   Arcs[int16]{scheduleArcs16AVX512, storeArcs16AVX512, moveArcs16AVX512},
	Int32:   Arcs[int32]{scheduleArcs32AVX512, storeArcs32AVX512, moveArcs32AVX512},
	Float64: Arcs[float64]{scheduleArcs64AVX512, storeArcs64AVX512, moveArcs64AVX512},
	Gaps:    gapArcsAVX512, Choose: chooseArcsAVX512, Pair: pairArcsAVX512,
	Scale: scaleArcsAVX512, Jointly: roundJointlyAVX512, JointlyInLanes: roundJointlyInLanesAVX512, Damped: roundDampedAVX512, UpFrom: roundUpFromAVX512,
	ByChance: roundByChanceAVX512, Evenly: splitEvenlyAVX512, HoldBack: holdBackAVX512, Heights: divideLoadsAVX512, Measure: measurePlacesAVX512,
	Regular: Regular{fetch16AVX512, senders16AVX512},
}
