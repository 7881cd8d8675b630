//go:build !purego

// Each routine mirrors the portable one of the same name.

#include "go_asm.h"
#include "textflag.h"

// func shiftAVX2(slack, column *int64, length int, sign int64) bool
TEXT ·shiftAVX2(SB), NOSPLIT, $0-33
	MOVQ         slack+0(FP), DI
	MOVQ         column+8(FP), SI
	MOVQ         length+16(FP), CX
	VPBROADCASTQ sign+24(FP), Y0
	VPXOR        Y1, Y1, Y1

loop:
	VPXOR     (SI), Y0, Y2
	VPSUBQ    Y0, Y2, Y2
	VPADDQ    (DI), Y2, Y2
	VMOVDQU   Y2, (DI)
	VPOR      Y2, Y1, Y1
	ADDQ      $32, SI
	ADDQ      $32, DI
	SUBQ      $4, CX
	JNZ       loop
	VTESTPD   Y1, Y1
	SETEQ     ret+32(FP)
	VZEROUPPER
	RET

#define COUNT(offset) \
	POPCNTQ offset(DI), AX \
	ADDQ    AX, R15

// func sieveAVX2(t *Table, dst, chosen *uint64, slack *int64) (count int, doubts bool)
TEXT ·sieveAVX2(SB), NOSPLIT, $0-41
	MOVQ     t+0(FP), BX
	MOVQ     dst+8(FP), DI
	MOVQ     slack+24(FP), SI
	MOVQ     Table_shifts(BX), R8
	MOVQ     Table_words(BX), R9
	SHLQ     $3, R9                      // bytes in a set
	IMUL3Q   $(const_levels+2), R9, R10  // bytes in a constraint's sets
	MOVQ     $const_levels, R11
	XORQ     R12, R12                    // offset of these 512 items in a set
	XORQ     R15, R15
	VPXOR    Y4, Y4, Y4
	VPCMPEQD Y5, Y5, Y5

block:
	MOVQ    chosen+16(FP), AX
	VPXOR   (AX)(R12*1), Y5, Y0
	VPXOR   32(AX)(R12*1), Y5, Y1
	VMOVDQA Y0, Y2
	VMOVDQA Y1, Y3
	MOVQ    Table_lighter(BX), R13
	ADDQ    R12, R13
	XORQ    CX, CX

constraint:
	MOVQ    (R8)(CX*8), DX
	SHRXQ   DX, (SI)(CX*8), AX
	CMPQ    AX, R11
	CMOVQGT R11, AX
	IMULQ   R9, AX
	ADDQ    R13, AX
	VPAND   (AX), Y0, Y0
	VPAND   32(AX), Y1, Y1
	VPAND   (AX)(R9*1), Y2, Y2
	VPAND   32(AX)(R9*1), Y3, Y3
	ADDQ    R10, R13
	INCQ    CX
	CMPQ    CX, Table_constraints(BX)
	JLT     constraint

	VMOVDQU Y0, (DI)
	VMOVDQU Y1, 32(DI)
	VPANDN  Y2, Y0, Y2
	VPANDN  Y3, Y1, Y3
	MOVQ    Table_doubtful(BX), AX
	VMOVDQU Y2, (AX)(R12*1)
	VMOVDQU Y3, 32(AX)(R12*1)
	VPOR    Y2, Y4, Y4
	VPOR    Y3, Y4, Y4
	COUNT(0)
	COUNT(8)
	COUNT(16)
	COUNT(24)
	COUNT(32)
	COUNT(40)
	COUNT(48)
	COUNT(56)
	ADDQ    $64, DI
	ADDQ    $64, R12
	CMPQ    R12, R9
	JLT     block

	MOVQ   R15, count+32(FP)
	VPTEST Y4, Y4
	SETNE  doubts+40(FP)
	VZEROUPPER
	RET

// toSign shifts bit k of a byte into the sign of lane k.
DATA toSign<>+0(SB)/8, $0x18191a1b1c1d1e1f
GLOBL toSign<>(SB), RODATA|NOPTR, $8

#define ADD_TERM(offset, sum) \
	VMULPS offset(DX), Y8, Y9 \
	VADDPS Y9, sum, sum

// KEEP stores 8 scores, and replaces those outside the set by infinity.
#define KEEP(eighth, sum) \
	VMOVUPS      sum, (32*eighth)(DI)(R12*4) \
	VPBROADCASTB eighth(SI), Y9              \
	VPSLLVD      Y13, Y9, Y9                 \
	VBLENDVPS    Y9, sum, Y10, sum

// SPREAD leaves the result of op over all lanes of y in each lane.
#define SPREAD(op, y) \
	VPERM2F128 $1, y, y, Y9 \
	op         Y9, y, y     \
	VPERMILPS  $0x4e, y, Y9 \
	op         Y9, y, y     \
	VPERMILPS  $0xb1, y, Y9 \
	op         Y9, y, y

// func lowestAVX2(t *Table, ratios, factors *float32, constraints int, among *uint64) int
TEXT ·lowestAVX2(SB), NOSPLIT, $0-48
	MOVQ         t+0(FP), BX
	MOVQ         ratios+8(FP), R8
	MOVQ         factors+16(FP), R9
	MOVQ         constraints+24(FP), R10
	MOVQ         among+32(FP), SI
	MOVQ         Table_scores(BX), DI
	MOVQ         Table_words(BX), R11
	SHLQ         $6, R11
	MOVQ         R10, R13
	SHLQ         $8, R13                 // bytes of ratios for 64 items
	XORQ         R12, R12                // first of these 64 items
	MOVL         $0x7f800000, AX
	VMOVD        AX, X10
	VPBROADCASTD X10, Y10                // infinity
	VMOVAPS      Y10, Y11                // each lane's lowest score
	VMOVAPS      Y10, Y12                // and the first item of its block
	VPMOVZXBD    toSign<>(SB), Y13

block:
	CMPQ         (SI), $0
	JEQ          next
	MOVQ         R8, DX
	VBROADCASTSS (R9), Y8
	VMULPS       (DX), Y8, Y0
	VMULPS       32(DX), Y8, Y1
	VMULPS       64(DX), Y8, Y2
	VMULPS       96(DX), Y8, Y3
	VMULPS       128(DX), Y8, Y4
	VMULPS       160(DX), Y8, Y5
	VMULPS       192(DX), Y8, Y6
	VMULPS       224(DX), Y8, Y7
	MOVQ         $1, CX
	CMPQ         CX, R10
	JGE          scored

constraint:
	ADDQ         $256, DX
	VBROADCASTSS (R9)(CX*4), Y8
	ADD_TERM(0, Y0)
	ADD_TERM(32, Y1)
	ADD_TERM(64, Y2)
	ADD_TERM(96, Y3)
	ADD_TERM(128, Y4)
	ADD_TERM(160, Y5)
	ADD_TERM(192, Y6)
	ADD_TERM(224, Y7)
	INCQ         CX
	CMPQ         CX, R10
	JLT          constraint

scored:
	KEEP(0, Y0)
	KEEP(1, Y1)
	KEEP(2, Y2)
	KEEP(3, Y3)
	KEEP(4, Y4)
	KEEP(5, Y5)
	KEEP(6, Y6)
	KEEP(7, Y7)
	VMINPS       Y1, Y0, Y0
	VMINPS       Y3, Y2, Y2
	VMINPS       Y5, Y4, Y4
	VMINPS       Y7, Y6, Y6
	VMINPS       Y2, Y0, Y0
	VMINPS       Y6, Y4, Y4
	VMINPS       Y4, Y0, Y0
	VCMPPS       $1, Y11, Y0, Y1
	VMINPS       Y0, Y11, Y11
	VMOVD        R12, X2
	VPBROADCASTD X2, Y2
	VBLENDVPS    Y1, Y2, Y12, Y12

next:
	ADDQ R13, R8
	ADDQ $8, SI
	ADDQ $64, R12
	CMPQ R12, R11
	JLT  block

	// Find the lowest score, the first block that has it, and its place there.
	VMOVAPS   Y11, Y0
	SPREAD(VMINPS, Y0)
	VCMPPS    $0, Y0, Y11, Y1
	VBLENDVPS Y1, Y12, Y10, Y12
	SPREAD(VPMINUD, Y12)
	VMOVD     X12, R12
	LEAQ      (DI)(R12*4), DI
	MOVQ      $224, CX
	XORQ      AX, AX

match:
	VCMPPS    $0, (DI)(CX*1), Y0, Y1
	VMOVMSKPS Y1, DX
	SHLQ      $8, AX
	ORQ       DX, AX
	SUBQ      $32, CX
	JGE       match

	MOVQ   among+32(FP), SI
	MOVQ   R12, DX
	SHRQ   $3, DX
	ANDQ   (SI)(DX*1), AX
	TZCNTQ AX, AX
	ADDQ   R12, AX
	MOVQ   AX, ret+40(FP)
	VZEROUPPER
	RET

// func dampAVX2(velocities *float32, length int, factor, negligible float32)
TEXT ·dampAVX2(SB), NOSPLIT, $0-24
	MOVQ         velocities+0(FP), DI
	MOVQ         length+8(FP), CX
	VBROADCASTSS factor+16(FP), Y0
	VBROADCASTSS negligible+20(FP), Y1
	VPCMPEQD     Y2, Y2, Y2
	VPSRLD       $1, Y2, Y2

loop:
	VMULPS  (DI), Y0, Y3
	VANDPS  Y2, Y3, Y4
	VCMPPS  $5, Y1, Y4, Y4               // not less than
	VANDPS  Y4, Y3, Y3
	VMOVUPS Y3, (DI)
	ADDQ    $32, DI
	SUBQ    $8, CX
	JNZ     loop
	VZEROUPPER
	RET

// func speedsAVX2(buffer, velocities *float32, length int, packing *[256][8]uint8) int
TEXT ·speedsAVX2(SB), NOSPLIT, $0-40
	MOVQ     buffer+0(FP), DI
	MOVQ     velocities+8(FP), SI
	MOVQ     length+16(FP), CX
	MOVQ     packing+24(FP), BX
	VPCMPEQD Y0, Y0, Y0
	VPSRLD   $1, Y0, Y0
	VPXOR    Y1, Y1, Y1
	XORQ     DX, DX

loop:
	VANDPS    (SI), Y0, Y2
	VCMPPS    $1, Y2, Y1, Y3
	VMOVMSKPS Y3, AX
	VPMOVZXBD (BX)(AX*8), Y3
	VPERMPS   Y2, Y3, Y2
	VMOVUPS   Y2, (DI)(DX*4)
	POPCNTL   AX, AX
	ADDQ      AX, DX
	ADDQ      $32, SI
	SUBQ      $8, CX
	JNZ       loop
	MOVQ      DX, ret+32(FP)
	VZEROUPPER
	RET
