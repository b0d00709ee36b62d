#include "textflag.h"

// A turn of a loop takes 16 entries as four vectors, whose sums are in Y0 to Y3.
// EACH applies a step to each, with its offset in bytes, its sum and a register of its own.
#define EACH(step) step(0, Y0, Y4); step(32, Y1, Y5); step(64, Y2, Y6); step(96, Y3, Y7)

// DI is dst, SI is own, and Y14 and Y15 are weights.
#define CLEAR(at, sum, own) VXORPD sum, sum, sum
#define LOAD(at, sum, own) VMOVUPD at(DI), sum
#define LOAD_OWN(at, sum, own) VMOVUPD at(SI), own
#define LOAD_SCALED(at, sum, own) VMULPD at(SI), Y14, sum
#define TIMES_AND_ADD(at, sum, own) VMULPD at(R10), sum, sum; VADDPD at(DI), sum, sum
#define DIVIDE(at, sum, own) VDIVPD at(SI), sum, sum
#define WEIGH(at, sum, own) VMULPD Y15, sum, sum
#define STORE(at, sum, own) VMOVUPD sum, at(DI)
#define ADD_WEIGHTED(at, sum, own) VMULPD at(R10), Y15, Y8; VADDPD Y8, sum, sum

// DX is src, and R10 to R13 are columns.
#define ADD_DIFFERENCE(at, sum, own) VSUBPD at(DX)(R10*8), own, Y8; VADDPD Y8, sum, sum
#define ADD_WEIGHTED_DIFFERENCE(at, sum, own) VSUBPD at(DX)(R10*8), own, Y8; VMULPD Y15, Y8, Y8; VADDPD Y8, sum, sum
#define ADD_FOUR_DIFFERENCES(at, sum, own) \
	VSUBPD at(DX)(R10*8), own, Y8;  \
	VSUBPD at(DX)(R11*8), own, Y9;  \
	VSUBPD at(DX)(R12*8), own, Y10; \
	VSUBPD at(DX)(R13*8), own, Y11; \
	VADDPD Y9, Y8, Y8;              \
	VADDPD Y11, Y10, Y10;           \
	VADDPD Y10, Y8, Y8;             \
	VADDPD Y8, sum, sum

// func setScaledAVX2(dst, src []float64, factor float64)
TEXT ·setScaledAVX2(SB), NOSPLIT, $0-56
	MOVQ         dst_base+0(FP), DI
	MOVQ         dst_len+8(FP), CX
	MOVQ         src_base+24(FP), SI
	VBROADCASTSD factor+48(FP), Y14

turn:
	EACH(LOAD_SCALED)
	EACH(STORE)
	ADDQ $128, DI
	ADDQ $128, SI
	SUBQ $16, CX
	JNZ  turn
	VZEROUPPER
	RET

// func blendAVX2(dst, x, y []float64, a, b float64)
TEXT ·blendAVX2(SB), NOSPLIT, $0-88
	MOVQ         dst_base+0(FP), DI
	MOVQ         dst_len+8(FP), CX
	MOVQ         x_base+24(FP), SI
	MOVQ         y_base+48(FP), R10
	VBROADCASTSD a+72(FP), Y14
	VBROADCASTSD b+80(FP), Y15

turn:
	EACH(LOAD_SCALED)
	EACH(ADD_WEIGHTED)
	EACH(STORE)
	ADDQ $128, DI
	ADDQ $128, SI
	ADDQ $128, R10
	SUBQ $16, CX
	JNZ  turn
	VZEROUPPER
	RET

// func addProductsAVX2(dst, x, y []float64, factor float64)
TEXT ·addProductsAVX2(SB), NOSPLIT, $0-80
	MOVQ         dst_base+0(FP), DI
	MOVQ         dst_len+8(FP), CX
	MOVQ         x_base+24(FP), SI
	MOVQ         y_base+48(FP), R10
	VBROADCASTSD factor+72(FP), Y14

turn:
	EACH(LOAD_SCALED)
	EACH(TIMES_AND_ADD)
	EACH(STORE)
	ADDQ $128, DI
	ADDQ $128, SI
	ADDQ $128, R10
	SUBQ $16, CX
	JNZ  turn
	VZEROUPPER
	RET

// func divideAVX2(v, divisors []float64)
TEXT ·divideAVX2(SB), NOSPLIT, $0-48
	MOVQ v_base+0(FP), DI
	MOVQ v_len+8(FP), CX
	MOVQ divisors_base+24(FP), SI

turn:
	EACH(LOAD)
	EACH(DIVIDE)
	EACH(STORE)
	ADDQ $128, DI
	ADDQ $128, SI
	SUBQ $16, CX
	JNZ  turn
	VZEROUPPER
	RET

// func addCombinationAVX2(dst, weights []float64, vectors [][]float64, lo int)
TEXT ·addCombinationAVX2(SB), NOSPLIT, $0-80
	MOVQ dst_base+0(FP), DI
	MOVQ dst_len+8(FP), CX
	MOVQ weights_base+24(FP), R8
	MOVQ weights_len+32(FP), R9
	MOVQ lo+72(FP), DX
	SHLQ $3, DX

turn:
	EACH(LOAD)
	MOVQ vectors_base+48(FP), BX
	XORQ AX, AX

vector:
	VBROADCASTSD (R8)(AX*8), Y15
	MOVQ         (BX), R10
	ADDQ         DX, R10
	EACH(ADD_WEIGHTED)
	ADDQ         $24, BX
	INCQ         AX
	CMPQ         AX, R9
	JLT          vector

	EACH(STORE)
	ADDQ $128, DI
	ADDQ $128, DX
	SUBQ $16, CX
	JNZ  turn
	VZEROUPPER
	RET

// func fourDotsAVX2(sums *[4][4]float64, a *[4]*float64, b []float64)
TEXT ·fourDotsAVX2(SB), NOSPLIT, $0-40
	MOVQ sums+0(FP), DI
	MOVQ a+8(FP), BX
	MOVQ 0(BX), R10
	MOVQ 8(BX), R11
	MOVQ 16(BX), R12
	MOVQ 24(BX), R13
	MOVQ b_base+16(FP), SI
	MOVQ b_len+24(FP), CX
	XORQ AX, AX
	EACH(CLEAR)

turn:
	VMOVUPD (SI)(AX*8), Y8
	VMULPD  (R10)(AX*8), Y8, Y4
	VMULPD  (R11)(AX*8), Y8, Y5
	VMULPD  (R12)(AX*8), Y8, Y6
	VMULPD  (R13)(AX*8), Y8, Y7
	VADDPD  Y4, Y0, Y0
	VADDPD  Y5, Y1, Y1
	VADDPD  Y6, Y2, Y2
	VADDPD  Y7, Y3, Y3
	ADDQ    $4, AX
	CMPQ    AX, CX
	JLT     turn

	EACH(STORE)
	VZEROUPPER
	RET

// func differencesAVX2(dst, own, src []float64, row []int32, weight float64)
TEXT ·differencesAVX2(SB), NOSPLIT, $0-104
	MOVQ         dst_base+0(FP), DI
	MOVQ         dst_len+8(FP), CX
	MOVQ         own_base+24(FP), SI
	MOVQ         src_base+48(FP), DX
	VBROADCASTSD weight+96(FP), Y15

turn:
	EACH(CLEAR)
	EACH(LOAD_OWN)
	MOVQ row_base+72(FP), BX
	MOVQ row_len+80(FP), AX

four:
	CMPQ AX, $4
	JLT  one
	MOVL 0(BX), R10
	MOVL 4(BX), R11
	MOVL 8(BX), R12
	MOVL 12(BX), R13
	EACH(ADD_FOUR_DIFFERENCES)
	ADDQ $16, BX
	SUBQ $4, AX
	JMP  four

one:
	DECQ AX
	JLT  store
	MOVL (BX), R10
	EACH(ADD_DIFFERENCE)
	ADDQ $4, BX
	JMP  one

store:
	EACH(WEIGH)
	EACH(STORE)
	ADDQ $128, DI
	ADDQ $128, SI
	ADDQ $128, DX
	SUBQ $16, CX
	JNZ  turn
	VZEROUPPER
	RET

// func weightedDifferencesAVX2(dst, own, src []float64, row []int32, weights []float64)
TEXT ·weightedDifferencesAVX2(SB), NOSPLIT, $0-120
	MOVQ dst_base+0(FP), DI
	MOVQ dst_len+8(FP), CX
	MOVQ own_base+24(FP), SI
	MOVQ src_base+48(FP), DX
	MOVQ row_base+72(FP), BX
	MOVQ row_len+80(FP), R9
	MOVQ weights_base+96(FP), R8

turn:
	EACH(CLEAR)
	EACH(LOAD_OWN)
	XORQ AX, AX

entry:
	CMPQ         AX, R9
	JGE          store
	MOVL         (BX)(AX*4), R10
	VBROADCASTSD (R8)(AX*8), Y15
	EACH(ADD_WEIGHTED_DIFFERENCE)
	INCQ         AX
	JMP          entry

store:
	EACH(STORE)
	ADDQ $128, DI
	ADDQ $128, SI
	ADDQ $128, DX
	SUBQ $16, CX
	JNZ  turn
	VZEROUPPER
	RET
