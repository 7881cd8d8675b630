//go:build !purego

// Each routine mirrors the portable one of the same name.

#include "go_asm.h"
#include "textflag.h"

// func shiftAVX512(slack, column *int64, length int, sign int64) bool
TEXT ·shiftAVX512(SB), NOSPLIT, $0-33
	MOVQ         slack+0(FP), DI
	MOVQ         column+8(FP), SI
	MOVQ         length+16(FP), CX
	VPBROADCASTQ sign+24(FP), Z16
	VPXORQ       Z17, Z17, Z17

loop:
	VPXORQ    (SI), Z16, Z18
	VPSUBQ    Z16, Z18, Z18
	VPADDQ    (DI), Z18, Z18
	VMOVDQU64 Z18, (DI)
	VPORQ     Z18, Z17, Z17
	ADDQ      $64, SI
	ADDQ      $64, DI
	SUBQ      $8, CX
	JNZ       loop
	VPMOVQ2M  Z17, K1
	KORTESTB  K1, K1
	SETEQ     ret+32(FP)
	RET

#define COUNT(offset) \
	POPCNTQ offset(DI), AX \
	ADDQ    AX, R15

// func sieveAVX512(t *Table, dst, chosen *uint64, slack *int64) (count int, doubts bool)
TEXT ·sieveAVX512(SB), NOSPLIT, $0-41
	MOVQ   t+0(FP), BX
	MOVQ   dst+8(FP), DI
	MOVQ   slack+24(FP), SI
	MOVQ   Table_shifts(BX), R8
	MOVQ   Table_words(BX), R9
	SHLQ   $3, R9                        // bytes in a set
	IMUL3Q $(const_levels+2), R9, R10    // bytes in a constraint's sets
	MOVQ   $const_levels, R11
	XORQ   R12, R12                      // offset of these 512 items in a set
	XORQ   R15, R15
	VPXORQ Z19, Z19, Z19

block:
	MOVQ       chosen+16(FP), AX
	VMOVDQU64  (AX)(R12*1), Z16
	VPTERNLOGQ $0x0f, Z16, Z16, Z16      // not
	VMOVDQA64  Z16, Z17
	MOVQ       Table_lighter(BX), R13
	ADDQ       R12, R13
	XORQ       CX, CX

constraint:
	MOVQ    (R8)(CX*8), DX
	SHRXQ   DX, (SI)(CX*8), AX
	CMPQ    AX, R11
	CMOVQGT R11, AX
	IMULQ   R9, AX
	ADDQ    R13, AX
	VPANDQ  (AX), Z16, Z16
	VPANDQ  (AX)(R9*1), Z17, Z17
	ADDQ    R10, R13
	INCQ    CX
	CMPQ    CX, Table_constraints(BX)
	JLT     constraint

	VMOVDQU64 Z16, (DI)
	VPANDNQ   Z17, Z16, Z17
	MOVQ      Table_doubtful(BX), AX
	VMOVDQU64 Z17, (AX)(R12*1)
	VPORQ     Z17, Z19, Z19
	COUNT(0)
	COUNT(8)
	COUNT(16)
	COUNT(24)
	COUNT(32)
	COUNT(40)
	COUNT(48)
	COUNT(56)
	ADDQ      $64, DI
	ADDQ      $64, R12
	CMPQ      R12, R9
	JLT       block

	MOVQ     R15, count+32(FP)
	VPTESTMQ Z19, Z19, K1
	KORTESTB K1, K1
	SETNE    doubts+40(FP)
	RET

// func invertAVX512(factors *float32, slack *int64, length int, sign, zero float32)
TEXT ·invertAVX512(SB), NOSPLIT, $0-32
	MOVQ         factors+0(FP), DI
	MOVQ         slack+8(FP), SI
	MOVQ         length+16(FP), CX
	VBROADCASTSS sign+24(FP), Y16
	VBROADCASTSS zero+28(FP), Y17

loop:
	VMOVDQU64 (SI), Z18
	VPTESTNMQ Z18, Z18, K1
	VCVTQQ2PS Z18, Y18
	VMOVAPS   Y17, K1, Y18
	VDIVPS    Y18, Y16, Y18
	VMOVUPS   Y18, (DI)
	ADDQ      $64, SI
	ADDQ      $32, DI
	SUBQ      $8, CX
	JNZ       loop
	RET

#define ADD_TERM(offset, sum) \
	VMULPS offset(DX), Z20, Z21 \
	VADDPS Z21, sum, sum

// KEEP stores 16 scores, and replaces those outside the set by infinity.
#define KEEP(quarter, sum) \
	VMOVUPS   sum, (64*quarter)(DI)(R12*4) \
	KMOVW     (2*quarter)(SI), K1          \
	VBLENDMPS sum, Z22, K1, sum

// SPREAD leaves the result of op over all lanes of z in each lane.
#define SPREAD(op, z) \
	VSHUFF32X4 $0x4e, z, z, Z21 \
	op         Z21, z, z        \
	VSHUFF32X4 $0xb1, z, z, Z21 \
	op         Z21, z, z        \
	VPERMILPS  $0x4e, z, Z21    \
	op         Z21, z, z        \
	VPERMILPS  $0xb1, z, Z21    \
	op         Z21, z, z

// func lowestAVX512(t *Table, ratios, factors *float32, constraints int, among *uint64) int
TEXT ·lowestAVX512(SB), NOSPLIT, $0-48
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
	VPBROADCASTD AX, Z22                 // infinity
	VMOVAPS      Z22, Z23                // each lane's lowest score
	VMOVAPS      Z22, Z24                // and the first item of its block

block:
	CMPQ         (SI), $0
	JEQ          next
	MOVQ         R8, DX
	VBROADCASTSS (R9), Z20
	VMULPS       (DX), Z20, Z16
	VMULPS       64(DX), Z20, Z17
	VMULPS       128(DX), Z20, Z18
	VMULPS       192(DX), Z20, Z19
	MOVQ         $1, CX
	CMPQ         CX, R10
	JGE          scored

constraint:
	ADDQ         $256, DX
	VBROADCASTSS (R9)(CX*4), Z20
	ADD_TERM(0, Z16)
	ADD_TERM(64, Z17)
	ADD_TERM(128, Z18)
	ADD_TERM(192, Z19)
	INCQ         CX
	CMPQ         CX, R10
	JLT          constraint

scored:
	KEEP(0, Z16)
	KEEP(1, Z17)
	KEEP(2, Z18)
	KEEP(3, Z19)
	VMINPS       Z17, Z16, Z16
	VMINPS       Z19, Z18, Z18
	VMINPS       Z18, Z16, Z16
	VCMPPS       $1, Z23, Z16, K1
	VMINPS       Z16, Z23, Z23
	VPBROADCASTD R12, K1, Z24

next:
	ADDQ R13, R8
	ADDQ $8, SI
	ADDQ $64, R12
	CMPQ R12, R11
	JLT  block

	// Find the lowest score, the first block that has it, and its place there.
	VMOVAPS   Z23, Z16
	SPREAD(VMINPS, Z16)
	VCMPPS    $0, Z16, Z23, K1
	VPBLENDMD Z24, Z22, K1, Z24
	SPREAD(VPMINUD, Z24)
	VMOVD     X24, R12
	VCMPPS    $0, (DI)(R12*4), Z16, K1
	VCMPPS    $0, 64(DI)(R12*4), Z16, K2
	VCMPPS    $0, 128(DI)(R12*4), Z16, K3
	VCMPPS    $0, 192(DI)(R12*4), Z16, K4
	KUNPCKWD  K1, K2, K1
	KUNPCKWD  K3, K4, K3
	KUNPCKDQ  K1, K3, K1
	KMOVQ     K1, AX
	MOVQ      among+32(FP), SI
	MOVQ      R12, DX
	SHRQ      $3, DX
	ANDQ      (SI)(DX*1), AX
	TZCNTQ    AX, AX
	ADDQ      R12, AX
	MOVQ      AX, ret+40(FP)
	RET

// func dampAVX512(velocities *float32, length int, factor, negligible float32)
TEXT ·dampAVX512(SB), NOSPLIT, $0-24
	MOVQ         velocities+0(FP), DI
	MOVQ         length+8(FP), CX
	VBROADCASTSS factor+16(FP), Z16
	VBROADCASTSS negligible+20(FP), Z17
	MOVL         $0x7fffffff, AX
	VPBROADCASTD AX, Z18

loop:
	VMULPS    (DI), Z16, Z19
	VANDPS    Z18, Z19, Z20
	VCMPPS    $5, Z17, Z20, K1           // not less than
	VMOVAPS.Z Z19, K1, Z19
	VMOVUPS   Z19, (DI)
	ADDQ      $64, DI
	SUBQ      $16, CX
	JNZ       loop
	RET

// func speedsAVX512(buffer, velocities *float32, length int) int
TEXT ·speedsAVX512(SB), NOSPLIT, $0-32
	MOVQ         buffer+0(FP), DI
	MOVQ         velocities+8(FP), SI
	MOVQ         length+16(FP), CX
	MOVL         $0x7fffffff, AX
	VPBROADCASTD AX, Z16
	VPXORQ       Z17, Z17, Z17
	XORQ         DX, DX

loop:
	VANDPS        (SI), Z16, Z18
	VCMPPS        $1, Z18, Z17, K1
	VCOMPRESSPS   Z18, K1, Z18
	VMOVUPS       Z18, (DI)(DX*4)
	KMOVW         K1, AX
	POPCNTL       AX, AX
	ADDQ          AX, DX
	ADDQ          $64, SI
	SUBQ          $16, CX
	JNZ           loop
	MOVQ          DX, ret+24(FP)
	RET
