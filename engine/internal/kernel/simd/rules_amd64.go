package simd

// orScalar repeats a row in scalar code if the assembly has met a case that it lacks.
func orScalar(vector, scalar Operation) Operation {
	return func(o *Operands) {
		before := o.Outside
		o.Outside = 0
		if vector(o); o.Outside != 0 {
			scalar(o)
		}
		o.Outside = before
	}
}

var rulesAVX2 = RuleOps{
	ruleAddAVX2, ruleSubtractAVX2, ruleMultiplyAVX2, ruleDivideAVX2, ruleMinAVX2, ruleMaxAVX2,
	ruleLessAVX2, ruleAtMostAVX2, ruleEqualAVX2, ruleUnequalAVX2, ruleAndAVX2, ruleOrAVX2,
	orScalar(ruleFloorDivideAVX2, ruleFloorDivide), orScalar(ruleModuloAVX2, ruleModulo), rulePower,
	ruleCopyAVX2, ruleFloorAVX2, ruleCeilAVX2, ruleTruncAVX2, ruleRoundToEvenAVX2, ruleAbsAVX2, ruleSqrtAVX2,
	ruleChooseAVX2, ruleWordAVX2, ruleCheckAVX2, ruleGatherAVX2, ruleGatherRunsAVX2, ruleSettleAVX2, ruleGapsAVX2,
}

var rulesAVX512 = RuleOps{
	ruleAddAVX512, ruleSubtractAVX512, ruleMultiplyAVX512, ruleDivideAVX512, ruleMinAVX512, ruleMaxAVX512,
	ruleLessAVX512, ruleAtMostAVX512, ruleEqualAVX512, ruleUnequalAVX512, ruleAndAVX512, ruleOrAVX512,
	orScalar(ruleFloorDivideAVX512, ruleFloorDivide), orScalar(ruleModuloAVX512, ruleModulo), rulePower,
	ruleCopyAVX512, ruleFloorAVX512, ruleCeilAVX512, ruleTruncAVX512, ruleRoundToEvenAVX512, ruleAbsAVX512, ruleSqrtAVX512,
	ruleChooseAVX512, ruleWordAVX512, ruleCheckAVX512, ruleGatherAVX512, ruleGatherRunsAVX512, ruleSettleAVX512, ruleGapsAVX512,
}
