//go:build !purego

#include "go_asm.h"
#include "textflag.h"
#include "macros_amd64.h"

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

// func sieveAVX512(t *Table, set *uint64, slack *int64) bool
TEXT ·sieveAVX512(SB), NOSPLIT, $0-25
	MOVQ   t+0(FP), BX
	MOVQ   set+8(FP), DI
	MOVQ   slack+16(FP), SI
	MOVQ   Table_shifts(BX), R8
	MOVQ   Table_words(BX), R9
	SHLQ   $3, R9
	IMUL3Q $const_levels, R9, R10        // bytes in a constraint's sets
	MOVQ   $(const_levels-1), R11
	XORQ   R12, R12                      // offset of these 512 items in a set
	VPXORQ Z17, Z17, Z17

block:
	VMOVDQU64 (DI)(R12*1), Z16
	MOVQ      Table_lighter(BX), R13
	ADDQ      R12, R13
	XORQ      CX, CX

constraint:
	LEVEL
	VPANDQ (AX), Z16, Z16
	ADDQ   R10, R13
	INCQ   CX
	CMPQ   CX, Table_constraints(BX)
	JLT    constraint

	VMOVDQU64 Z16, (DI)(R12*1)
	VPORQ     Z16, Z17, Z17
	ADDQ      $64, R12
	CMPQ      R12, R9
	JLT       block

	VPTESTMQ Z17, Z17, K1
	KORTESTB K1, K1
	SETNE    ret+24(FP)
	RET

#define ADD_PAIR(quarter, sum) \
	VPMADDWD (64*quarter)(DX), Z20, Z21 \
	VPADDD   Z21, sum, sum

// KEEP stores 16 scores, and folds those of the set into low.
#define KEEP(quarter, sum, low) \
	VMOVDQU32 sum, (64*quarter)(DI)(AX*1) \
	KMOVW     (2*quarter)(SI)(R12*8), K1  \
	VPMINSD   sum, low, K1, low

// func screenAVX512(t *Table, factors *int16, among *uint64) (item, count int)
TEXT ·screenAVX512(SB), NOSPLIT, $0-40
	MOVQ         t+0(FP), BX
	MOVQ         factors+8(FP), R9
	MOVQ         among+16(FP), SI
	MOVQ         SCORER(scorer_scores), DI
	MOVQ         SCORER(scorer_pairs), R10
	MOVL         $0x7fffffff, AX
	VPBROADCASTD AX, Z22
	VPBROADCASTD AX, Z23
	LIST_WORDS
	MOVQ         R11, R8

word:
	MOVQ         (R8), R12
	MOVQ         R12, AX
	SHLQ         $8, AX
	MOVQ         AX, DX
	IMULQ        R10, DX
	ADDQ         SCORER(scorer_rounded), DX
	VPBROADCASTD (R9), Z20
	VPMADDWD     (DX), Z20, Z16
	VPMADDWD     64(DX), Z20, Z17
	VPMADDWD     128(DX), Z20, Z18
	VPMADDWD     192(DX), Z20, Z19
	MOVQ         $1, CX
	CMPQ         CX, R10
	JGE          scored

pair:
	ADDQ         $256, DX
	VPBROADCASTD (R9)(CX*4), Z20
	ADD_PAIR(0, Z16)
	ADD_PAIR(1, Z17)
	ADD_PAIR(2, Z18)
	ADD_PAIR(3, Z19)
	INCQ         CX
	CMPQ         CX, R10
	JLT          pair

scored:
	KEEP(0, Z16, Z22)
	KEEP(1, Z17, Z23)
	KEEP(2, Z18, Z22)
	KEEP(3, Z19, Z23)
	ADDQ $8, R8
	CMPQ R8, R13
	JLT  word

	// Spread the lowest score over all lanes, and widen it by the window.
	VPMINSD      Z23, Z22, Z22
	VSHUFI32X4   $0x4e, Z22, Z22, Z23
	VPMINSD      Z23, Z22, Z22
	VSHUFI32X4   $0xb1, Z22, Z22, Z23
	VPMINSD      Z23, Z22, Z22
	VPSHUFD      $0x4e, Z22, Z23
	VPMINSD      Z23, Z22, Z22
	VPSHUFD      $0xb1, Z22, Z23
	VPMINSD      Z23, Z22, Z22
	VPBROADCASTD SCORER(scorer_window), Z23
	VPADDD       Z23, Z22, Z22
	XORQ         R9, R9

match:
	MOVQ     (R11), R12
	MOVQ     R12, AX
	SHLQ     $8, AX
	VPCMPGTD (DI)(AX*1), Z22, K1
	VPCMPGTD 64(DI)(AX*1), Z22, K2
	VPCMPGTD 128(DI)(AX*1), Z22, K3
	VPCMPGTD 192(DI)(AX*1), Z22, K4
	KUNPCKWD K1, K2, K1
	KUNPCKWD K3, K4, K3
	KUNPCKDQ K1, K3, K1
	KMOVQ    K1, AX
	SHORTLIST
	ADDQ     $8, R11
	CMPQ     R11, R13
	JLT      match

	MOVQ R8, item+24(FP)
	MOVQ R9, count+32(FP)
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

// func speedsAVX512(buffer, velocities *float32, length int, floor float32) int
TEXT ·speedsAVX512(SB), NOSPLIT, $0-40
	MOVQ         buffer+0(FP), DI
	MOVQ         velocities+8(FP), SI
	MOVQ         length+16(FP), CX
	MOVL         $0x7fffffff, AX
	VPBROADCASTD AX, Z16
	VBROADCASTSS floor+24(FP), Z17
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
	MOVQ          DX, ret+32(FP)
	RET
