package simd

import "golang.org/x/sys/cpu"

func vectorSets() (avx2, avx512 *Set) {
	x := &cpu.X86
	if x.HasAVX2 {
		avx2 = &Set{
			Name:    "avx2",
			Int16:   Rows[int16]{schedule16AVX2, addExtras16AVX2, apply16AVX2, gaps16AVX2, measure16AVX2},
			Float64: Rows[float64]{schedule64AVX2, addExtras64AVX2, apply64AVX2, gaps64AVX2, measure64AVX2},
			Draw:    drawLanesAVX2,
			Floats: Floats{
				scheduleLanesAVX2, scheduleExactAVX2, scheduleSnappedAVX2, scheduleSnappedHeightsAVX2,
				splitLanesAVX2, splitFineAVX2, drawFineAVX2, drawDampedAVX2, roundFromAVX2, roundRowByChanceAVX2, splitRowEvenlyAVX2,
				surplusAVX2, limitAVX2, holdRowBackAVX2, depositAVX2, payAVX2, combineAVX2, swap64AVX2,
			},
			Blocks:     BlockOps{swap16AVX2, send16AVX2, net16AVX2, traffic16AVX2, move16AVX2, gaps16AVX2},
			Idle:       IdleEdges{edgeWordsAVX2, chooseLowestAVX2, markUnpairedAVX2, markFailedAVX2, zeroIdleAVX2},
			Turnover:   Turnover{nodeWordsAVX2, rankAVX2, rankByDigitAVX2, drawFractionsAVX2, applyTurnoverAVX2, shareAVX2},
			converters: converters{unpackAVX2, packAVX2, addUnitsAVX2, addTokensAVX2},
			Stored:     &storedAVX2,
			Rules:      &rulesAVX2,
			copy:       copyBytesAVX2,
		}
	}
	if x.HasAVX2 && x.HasAVX512F && x.HasAVX512BW && x.HasAVX512DQ && x.HasAVX512VL {
		avx512 = &Set{
			Name:    "avx512",
			Int16:   Rows[int16]{schedule16AVX512, addExtras16AVX512, apply16AVX512, gaps16AVX512, measure16AVX512},
			Float64: Rows[float64]{schedule64AVX512, addExtras64AVX512, apply64AVX512, gaps64AVX512, measure64AVX512},
			Draw:    drawLanesAVX512,
			Floats: Floats{
				scheduleLanesAVX512, scheduleExactAVX512, scheduleSnappedAVX512, scheduleSnappedHeightsAVX512,
				splitLanesAVX512, splitFineAVX512, drawFineAVX512, drawDampedAVX512, roundFromAVX512, roundRowByChanceAVX512, splitRowEvenlyAVX512,
				surplusAVX512, limitAVX512, holdRowBackAVX512, depositAVX512, payAVX512, combineAVX512, swap64AVX512,
			},
			Blocks:     BlockOps{swap16AVX512, send16AVX512, net16AVX512, traffic16AVX512, move16AVX512, gaps16AVX512},
			Idle:       IdleEdges{edgeWordsAVX512, chooseLowestAVX512, markUnpairedAVX512, markFailedAVX512, zeroIdleAVX512},
			Turnover:   Turnover{nodeWordsAVX512, rankAVX512, rankByDigitAVX512, drawFractionsAVX512, applyTurnoverAVX512, shareAVX512},
			converters: converters{unpackAVX512, packAVX512, addUnitsAVX512, addTokensAVX512},
			Stored:     &storedAVX512,
			Rules:      &rulesAVX512,
			copy:       copyBytesAVX512,
		}
	}
	return avx2, avx512
}
