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

// LIST_WORDS lists the non-zero words of the set in SI from R11 up to R13, and
// empties the shortlist in R15. It has no branch that depends on the set, since
// those would be mispredicted.
#define LIST_WORDS \
	MOVQ SCORER(scorer_occupied), R11  \
	MOVQ SCORER(scorer_shortlist), R15 \
	XORQ R13, R13                      \
	XORQ CX, CX                        \
list:                                  \
	MOVQ CX, (R11)(R13*8)              \
	MOVQ $0, (R15)(CX*8)               \
	CMPQ (SI)(CX*8), $1                \
	SBBQ $-1, R13                      \
	INCQ CX                            \
	CMPQ CX, Table_words(BX)           \
	JLT  list                          \
	LEAQ (R11)(R13*8), R13

// SHORTLIST adds to the shortlist those items of word R12 that are in AX and
// in the set. It counts them in R9, and leaves one of them in R8.
#define SHORTLIST \
	ANDQ    (SI)(R12*8), AX  \
	MOVQ    AX, (R15)(R12*8) \
	TZCNTQ  AX, DX           \
	SHLQ    $6, R12          \
	ADDQ    R12, DX          \
	POPCNTQ AX, AX           \
	CMOVQNE DX, R8           \
	ADDQ    AX, R9
