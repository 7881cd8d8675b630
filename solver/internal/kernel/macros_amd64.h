// The scalar parts that the AVX2 and AVX-512 routines share. BX holds the Table.

#define SCORER(field) (Table_scorer+field)(BX)

// LEVEL leaves in AX the address of the set that constraint CX admits, given
// the slacks in SI, the shifts in R8, a set's bytes in R9, the top level in R11
// and the constraint's first set in R13.
#define LEVEL \
	MOVQ    (R8)(CX*8), DX     \
	SHRXQ   DX, (SI)(CX*8), AX \
	CMPQ    AX, R11            \
	CMOVQGT R11, AX            \
	IMULQ   R9, AX             \
	ADDQ    R13, AX

// A screen makes one pass over the words of the set in SI that hold items. It
// stores their scores at DI, and keeps for each lane the lowest and the second
// lowest of the words' minima, with the word's number in their low bits. If one
// item is alone in the window, that finds it. If not, a second pass fills the
// shortlist.

// NEXT_WORD takes the next word from the mask in R8, which covers 8 words from
// R11. It leaves the word's number in R12, the offset of its scores in AX, and
// the address of its ratios in DX. R10 holds the number of pairs.
#define NEXT_WORD \
	TZCNTL R8, R12 \
	ADDQ   R11, R12 \
	MOVQ   R12, AX \
	SHLQ   $8, AX  \
	MOVQ   AX, DX  \
	IMULQ  R10, DX \
	ADDQ   SCORER(scorer_rounded), DX

// FINISH ends a screen, given a macro that sets AX to the items of word R12 that
// score within the window. On entry R12 is the word with the lowest score, and
// the zero flag says that no other word comes near.
#define FINISH(WITHIN) \
	JNE     shortlist                     \
	WITHIN                                \
	ANDQ    (SI)(R12*8), AX               \
	BLSRQ   AX, DX                        \
	JNE     shortlist                     \
	TZCNTQ  AX, AX                        \
	SHLQ    $6, R12                       \
	ADDQ    R12, AX                       \
	JMP     done                          \
shortlist:                                \
	MOVQ    SCORER(scorer_shortlist), R8  \
	XORQ    R12, R12                      \
match:                                    \
	WITHIN                                \
	ANDQ    (SI)(R12*8), AX               \
	MOVQ    AX, (R8)(R12*8)               \
	INCQ    R12                           \
	CMPQ    R12, Table_words(BX)          \
	JLT     match                         \
	MOVQ    $-1, AX                       \
done:
