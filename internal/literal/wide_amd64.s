//go:build !purego

#include "go_asm.h"
#include "textflag.h"

// Both functions keep:
//
//	SI the text   CX the index of the block   DI the room   R8 the numbers stored
//
// A block starts with a number. Its bytes are bits in the registers, the first one lowest.

#define SPLAT(c, z) MOVL $c, AX; VPBROADCASTD AX, z

#define START \
	MOVQ      room_base+0(FP), DI;             \
	MOVQ      b_base+24(FP), SI;               \
	MOVQ      i+48(FP), CX;                    \
	MOVQ      t+56(FP), R9;                    \
	XORQ      R8, R8;                          \
	VMOVDQU64 wideTables_indices(R9), Z16;     \
	SPLAT(0x20202020, Z17);                    \
	SPLAT(0x30303030, Z18);                    \
	SPLAT(0x09090909, Z19);                    \
	SPLAT(0x010A010A, Z20);                    \
	SPLAT(0x00010064, Z21)

// LOAD leaves the block in Z0, less '0' in Z1, its spaces in AX, and its digits in BX and K2.
#define LOAD(most, done) \
	LEAQ      64(CX), AX;          \
	CMPQ      AX, b_len+32(FP);    \
	JGT       done;                \
	LEAQ      most(R8), AX;        \
	CMPQ      AX, room_len+8(FP);  \
	JGT       done;                \
	VMOVDQU64 (SI)(CX*1), Z0;      \
	VPCMPEQB  Z17, Z0, K1;         \
	VPSUBB    Z18, Z0, Z1;         \
	VPCMPUB   $2, Z19, Z1, K2;     \
	KMOVQ     K1, AX;              \
	KMOVQ     K2, BX

// PLACES lists in z the indices of the bits of r.
#define PLACES(r, z) KMOVQ r, K3; VPCOMPRESSB.Z Z16, K3, z

// LANES leaves in Z6 the digits from the first (Z3) to the last (Z2) of some numbers.
#define LANES(lane, back, digits) \
	VPERMB   Z2, lane, Z4;   \
	VPERMB   Z3, lane, Z5;   \
	VPSUBB   back, Z4, Z4;   \
	VPCMPB   $5, Z5, Z4, K4; \
	VPERMB.Z digits, Z4, K4, Z6

// FOURS makes a value of every four digits.
#define FOURS(z) VPMADDUBSW Z20, z, z; VPMADDWD Z21, z, z

// JOIN makes each word of Z6 its low half times the factor, plus its high half.
#define JOIN(factor) VPSRLQ $32, Z6, Z7; VPMULUDQ factor, Z6, Z6; VPADDQ Z7, Z6, Z6

// func wideInts(room []int64, b []byte, i int, t *wideTables) (count, next int)
TEXT ·wideInts(SB), NOSPLIT, $0-80
	START
	VMOVDQU64 wideTables_lane8(R9), Z22
	VMOVDQU64 wideTables_back8(R9), Z23
	SPLAT(0x08080808, Z24)
	VPADDB    Z22, Z24, Z24 // the lanes of the second eight numbers
	SPLAT(10000, Z25)
	MOVQ      $0xFFFF, R10

block:
	LOAD(16, done)

	// R11 gathers what is wrong: other characters, an empty item, nine digits in a row.
	LEAQ 1(AX)(AX*1), DX // the starts
	MOVQ AX, R11
	ORQ  BX, R11
	NOTQ R11
	MOVQ DX, R12
	ANDQ AX, R12
	ORQ  R12, R11
	MOVQ BX, R12
	SHRQ $1, R12
	ANDQ BX, R12
	MOVQ R12, R13
	SHRQ $2, R13
	ANDQ R13, R12
	MOVQ R12, R13
	SHRQ $4, R13
	ANDQ R13, R12
	SHRQ $8, BX
	ANDQ BX, R12
	ORQ  R12, R11
	JNZ  done

	PDEPQ   AX, R10, AX // the first 16 spaces
	LZCNTQ  AX, R11
	POPCNTQ AX, R12
	ADDQ    $64, CX
	SUBQ    R11, CX
	SHRQ    $1, AX
	PLACES(AX, Z2)
	PLACES(DX, Z3)
	BZHIQ   R12, R10, AX
	KMOVW   AX, K5

	PREFETCHT0 1024(DI)(R8*8)
	PREFETCHT0 1088(DI)(R8*8)
	LANES(Z22, Z23, Z1)
	FOURS(Z6)
	JOIN(Z25)
	VMOVDQU64 Z6, K5, (DI)(R8*8)
	KSHIFTRW  $8, K5, K5
	LANES(Z24, Z23, Z1)
	FOURS(Z6)
	JOIN(Z25)
	VMOVDQU64 Z6, K5, 64(DI)(R8*8)
	ADDQ      R12, R8
	JMP       block

done:
	VZEROUPPER
	MOVQ R8, count+64(FP)
	MOVQ CX, next+72(FP)
	RET

// func wideReals(room []float64, b []byte, i int, t *wideTables) (count, next int)
//
// One loop gathers the digits of some 128 numbers in the frame, and another converts them eight at a time. As one
// loop it would be a chain too long for the processor to overlap. R15 counts those that have been gathered.
// The frame has 16 digits for each, and from SCALES on a byte: the digits of its fraction, and the top bit for a minus.
#define SCALES 2304
TEXT ·wideReals(SB), 0, $2448-80
	START
	VMOVDQU64    wideTables_lane16(R9), Z22
	VMOVDQU64    wideTables_back16(R9), Z23
	VMOVDQU64    wideTables_wordOrder(R9), Z24
	VMOVDQU64    wideTables_lowPowers(R9), Z25
	VMOVDQU64    wideTables_highPowers(R9), Z26
	SPLAT(0x00012710, Z27)                      // fours times 10,000 and 1
	SPLAT(100000000, Z28)
	SPLAT(0x2E2E2E2E, Z29)                      // .
	SPLAT(0x2D2D2D2D, Z30)                      // -
	MOVQ         $0x8000000000000000, AX
	VPBROADCASTQ AX, Z31
	SPLAT(0x80808080, Z14)

gather:
	XORQ R15, R15

block:
	LOAD(4, convert)
	MOVQ   $0xF, R9
	PDEPQ  AX, R9, AX // the first 4 spaces
	LZCNTQ AX, R11
	JCS    convert
	MOVQ   $64, R14
	SUBQ   R11, R14   // the length up to the last of them

	// R10 has the points, R11 the minuses, DX the starts, and R12 the first digits.
	VPCMPEQB Z29, Z0, K3
	VPCMPEQB Z30, Z0, K4
	KMOVQ    K3, R10
	KMOVQ    K4, R11
	LEAQ     1(AX)(AX*1), DX
	BZHIQ    R14, DX, DX
	BZHIQ    R14, R10, R10
	ANDQ     DX, R11         // any other is a foreign character
	LEAQ     (DX)(R11*1), R12
	PEXTQ    DX, R11, R9
	KMOVW    R9, K6          // the negative numbers

	// R11 gathers what is wrong: other characters, no digit at the start or after a point, a second point.
	ORQ   AX, R11
	ORQ   BX, R11
	ORQ   R10, R11
	NOTQ  R11
	LEAQ  (R10)(R10*1), R9
	ORQ   R12, R9
	ANDNQ R9, BX, R9
	ORQ   R9, R11
	MOVQ  AX, R13
	ORQ   R10, R13
	MOVQ  R13, R9
	SUBQ  DX, R9
	ANDNQ R13, R9, R13 // each number's first point, or else its space
	ANDNQ R10, R13, R9
	ORQ   R9, R11
	BZHIQ R14, R11, R11
	JNZ   convert

	// From here on bits count digits: AX has the last ones, R12 the first, R13 the last before the point.
	BZHIQ   R14, BX, BX
	POPCNTQ AX, DX
	SHRQ    $1, AX
	SHRQ    $1, R13
	PEXTQ   BX, AX, AX
	PEXTQ   BX, R12, R12
	PEXTQ   BX, R13, R13
	VPCOMPRESSB.Z Z1, K2, Z8
	PLACES(AX, Z2)
	PLACES(R12, Z3)
	PLACES(R13, Z9)

	// All digits but the last 15 of a number must be zeros, so that it is exact, and there may be 23.
#define SMEAR(n, from, to) MOVQ from, R9; SHRQ $n, R9; ORQ R9, to
	SMEAR(1, AX, AX)
	SMEAR(2, AX, AX)
	SMEAR(4, AX, AX)
	MOVQ     AX, R11
	SMEAR(7, AX, R11)
	VPTESTMB Z1, Z1, K3
	KMOVQ    K3, R10
	PEXTQ    BX, R10, R10
	ANDNQ    R10, R11, R10
	SMEAR(15, AX, R11)
	PEXTQ    BX, BX, BX
	ANDNQ    BX, R11, BX
	ORQ      R10, BX
	JNZ      convert

	LANES(Z22, Z23, Z8)
	LEAQ      (R15)(R15*1), AX
	VMOVDQU64 Z6, (SP)(AX*8)
	VPSUBB    X9, X2, X9
	VPADDB    X14, X9, K6, X9
	VMOVD     X9, SCALES(SP)(R15*1)
	PREFETCHT0 (DI)(R8*8)
	ADDQ      DX, R15
	ADDQ      DX, R8
	ADDQ      R14, CX
	CMPQ      R15, $128
	JLT       block

convert:
	MOVQ R8, DX
	SUBQ R15, DX
	LEAQ (DI)(DX*8), DX
	XORQ BX, BX

eight:
	MOVQ      R15, R10
	SUBQ      BX, R10
	JLE       converted
	MOVQ      $0xFF, AX
	BZHIQ     R10, AX, AX
	KMOVW     AX, K5
	LEAQ      (BX)(BX*1), AX
	VMOVDQU64 (SP)(AX*8), Z6
	VMOVDQU64 64(SP)(AX*8), Z7
	FOURS(Z6)
	FOURS(Z7)
	VPACKUSDW Z7, Z6, Z6
	VPMADDWD  Z27, Z6, Z6
	JOIN(Z28)
	VPERMQ    Z6, Z24, Z6

	// Both operands are exact, so the division is the only rounding.
	VPMOVZXBQ  SCALES(SP)(BX*1), Z9
	VPERMPD    Z25, Z9, Z10
	VPSRLQ     $3, Z9, Z11
	VPERMPD    Z26, Z11, Z11
	VMULPD     Z10, Z11, Z10
	VCVTUQQ2PD Z6, Z6
	VDIVPD.Z   Z10, Z6, K5, Z6
	VPSLLQ     $56, Z9, Z9
	VPANDQ     Z31, Z9, Z9
	VPORQ      Z9, Z6, Z6
	VMOVDQU64  Z6, K5, (DX)(BX*8)
	ADDQ       $8, BX
	JMP        eight

converted:
	CMPQ R15, $128
	JGE  gather
	VZEROUPPER
	MOVQ R8, count+64(FP)
	MOVQ CX, next+72(FP)
	RET
