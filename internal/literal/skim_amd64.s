//go:build !purego

#include "go_asm.h"
#include "textflag.h"

// Both functions keep:
//
//	SI the text     CX the index of the number   DX  the last index to start at
//	DI the room     R8 the numbers stored        R9  the spacing
//	R10 the numbers that the row lacks           R11 the address after the number

#define SPLAT(c, x, y) MOVL $c, AX; VMOVD AX, x; VPBROADCASTD x, y

#define START \
	MOVQ room_base+0(FP), DI;    \
	MOVQ b_base+24(FP), SI;      \
	MOVQ b_len+32(FP), DX;       \
	SUBQ $const_lookAhead, DX;   \
	MOVQ i+48(FP), CX;           \
	MOVQ spacing+56(FP), R9;     \
	XORQ R8, R8;                 \
	SPLAT(0x30303030, X8, Y8);   \
	SPLAT(0x09090909, X9, Y9)

// DIGITS marks in r those among the 32 bytes at offset from the number.
#define DIGITS(offset, r) \
	VMOVDQU   offset(SI)(CX*1), Y0; \
	VPSUBB    Y8, Y0, Y0;           \
	VPMINUB   Y9, Y0, Y1;           \
	VPCMPEQB  Y0, Y1, Y1;           \
	VPMOVMSKB Y1, r

// func skimReals(room []float64, b []byte, i int, spacing *Spacing, t *tables) (count, next int)
TEXT ·skimReals(SB), NOSPLIT, $0-88
	START
	MOVQ  t+64(FP), R12
	SPLAT(0x010A010A, X10, Y10) // bytes times 10 and 1
	SPLAT(0x00010064, X11, Y11) // pairs times 100 and 1
	SPLAT(0x00012710, X12, Y12) // fours times 10,000 and 1
	VPXOR X13, X13, X13

row:
	MOVQ R8, count+72(FP)
	MOVQ CX, next+80(FP)
	MOVQ Spacing_width(R9), R10

number:
	CMPQ CX, DX
	JGT  done
	CMPQ R8, room_len+8(FP)
	JGE  done

	// BX is 1 for a minus, R14 the offset of the point, R13 that of the end.
	DIGITS(0, AX)
	NOTQ   AX
	LEAQ   (SI)(CX*1), R11
	XORL   BX, BX
	CMPB   (R11), $0x2D
	SETEQ  BX
	XORQ   BX, AX
	TZCNTQ AX, R14
	BLSRQ  AX, AX
	TZCNTQ AX, R13
	CMPQ   R14, BX
	JLE    done
	CMPB   (R11)(R14*1), $0x2E
	JNE    done
	ADDQ   R13, R11
	ADDQ   R13, CX

	// AX counts all digits, and R14 those of the fraction.
	LEAQ -1(R13), AX
	NEGQ R14
	ADDQ AX, R14
	SUBQ BX, AX
	CMPQ AX, $16
	JGT  done

	// The whole part moves up over the point, and the digits become one integer.
	VMOVDQU    -16(R11), X0
	VMOVDQU    -17(R11), X1
	VMOVDQU    (R12)(R14*1), X2
	VPBLENDVB  X2, X0, X1, X0
	VPSUBB     X8, X0, X0
	VPAND      (R12)(AX*1), X0, X0
	VPMADDUBSW X10, X0, X0
	VPMADDWD   X11, X0, X0
	VPACKUSDW  X0, X0, X0
	VPMADDWD   X12, X0, X0
	VMOVQ      X0, AX
	MOVL       AX, R13
	SHRQ       $32, AX
	IMUL3Q     $100000000, R13, R13
	ADDQ       R13, AX
	MOVQ       AX, R13
	SHRQ       $53, R13
	JNZ        done

	// Both operands are exact, so the division is the only rounding.
	VCVTSI2SDQ AX, X13, X0
	VDIVSD     tables_powers(R12)(R14*8), X0, X0
	VMOVQ      X0, AX
	SHLQ       $63, BX
	ORQ        BX, AX
	MOVQ       AX, (DI)(R8*8)
	INCQ       R8

	MOVL (R11), AX
	DECQ R10
	JZ   endOfRow
	INCQ CX
	CMPB AX, Spacing_within(R9)
	JEQ  number
	JMP  done

endOfRow:
	ADDQ Spacing_length(R9), CX
	ANDQ Spacing_mask(R9), AX
	CMPQ AX, Spacing_between(R9)
	JEQ  row

done:
	VZEROUPPER
	RET

// func skimInts(room []int64, b []byte, i int, spacing *Spacing) (count, next int)
//
// R12 marks what is no digit from the number on, as far as that is known. One look at
// 64 bytes serves all the numbers in them, which then do not wait for each other.
TEXT ·skimInts(SB), NOSPLIT, $0-80
	START
	XORQ R12, R12

row:
	MOVQ R8, count+64(FP)
	MOVQ CX, next+72(FP)
	MOVQ Spacing_width(R9), R10

number:
	CMPQ  CX, DX
	JGT   done
	CMPQ  R8, room_len+8(FP)
	JGE   done
	TESTQ R12, R12
	JNZ   convert
	DIGITS(0, R12)
	DIGITS(32, AX)
	SHLQ  $32, AX
	ORQ   AX, R12
	NOTQ  R12

convert:
	TZCNTQ R12, R13
	LEAQ   -1(R13), AX
	CMPQ   AX, $8
	JCC    done
	ADDQ   R13, CX
	LEAQ   (SI)(CX*1), R11

	// This is LeadingDigits, on the word that ends with the number.
	MOVQ   $0x0F0F0F0F0F0F0F0F, AX
	IMUL3Q $-8, R13, BX
	SHLXQ  BX, AX, AX
	ANDQ   -8(R11), AX
	IMUL3Q $2561, AX, AX
	SHRQ   $8, AX
	MOVQ   $0x00FF00FF00FF00FF, BX
	ANDQ   BX, AX
	IMUL3Q $6553601, AX, AX
	SHRQ   $16, AX
	MOVQ   $0x0000FFFF0000FFFF, BX
	ANDQ   BX, AX
	MOVQ   $42949672960001, BX
	IMULQ  BX, AX
	SHRQ   $32, AX
	MOVQ   AX, (DI)(R8*8)
	INCQ   R8

	MOVL  (R11), AX
	DECQ  R10
	JZ    endOfRow
	INCQ  CX
	INCQ  R13
	SHRXQ R13, R12, R12
	CMPB  AX, Spacing_within(R9)
	JEQ   number
	JMP   done

endOfRow:
	ADDQ  Spacing_length(R9), CX
	ADDQ  Spacing_length(R9), R13
	SHRXQ R13, R12, R12
	ANDQ  Spacing_mask(R9), AX
	CMPQ  AX, Spacing_between(R9)
	JEQ   row

done:
	VZEROUPPER
	RET
