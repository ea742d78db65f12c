//go:build !purego

#include "textflag.h"

#define SPLAT(c, x, y) MOVL $c, AX; VMOVD AX, x; VPBROADCASTB x, y

// COUNT leaves in AX the number of bytes that y marks.
#define COUNT(y) VPMOVMSKB y, AX; POPCNTL AX, AX

// MARK marks in y each "<" and "/" of a block.
#define MARK(offset, y) VPCMPEQB offset(SI)(CX*1), Y8, y; VPCMPEQB offset(SI)(CX*1), Y9, Y4; VPOR Y4, y, y

// func skipVectors(text []byte, depth int) (n, after int)
//
// This is skipWords, 32 bytes at a time.
TEXT ·skipVectors(SB), NOSPLIT, $0-48
	MOVQ text_base+0(FP), SI
	MOVQ text_len+8(FP), DX
	SUBQ $33, DX // the last offset with a block and one more byte after it
	XORQ CX, CX  // n
	MOVQ depth+24(FP), BX
	SPLAT(0x3C, X8, Y8)   // <
	SPLAT(0x2F, X9, Y9)   // /
	SPLAT(0x3E, X10, Y10) // >
	SPLAT(0x21, X11, Y11) // !
	SPLAT(0x3F, X12, Y12) // ?
	LEAQ -96(DX), R8      // the same for four blocks

	// A long value has no "<" or "/", and goes four blocks at a time.
plain:
	CMPQ     CX, R8
	JGT      loop
	MARK(0, Y0)
	MARK(32, Y1)
	MARK(64, Y2)
	MARK(96, Y3)
	VPOR     Y0, Y1, Y0
	VPOR     Y2, Y3, Y2
	VPOR     Y0, Y2, Y0
	VPTEST   Y0, Y0
	JNZ      loop
	ADDQ     $128, CX
	JMP      plain

loop:
	MOVQ $64, R9 // blocks, before that is tried again

next:
	CMPQ     CX, DX
	JGT      done
	VMOVDQU  (SI)(CX*1), Y0
	VMOVDQU  1(SI)(CX*1), Y1
	VPCMPEQB Y0, Y8, Y2      // <
	VPCMPEQB Y1, Y11, Y3
	VPCMPEQB Y1, Y12, Y4
	VPOR     Y3, Y4, Y3
	VPTEST   Y2, Y3          // <! or <?
	JNZ      done
	VPCMPEQB Y1, Y9, Y3
	VPANDN   Y2, Y3, Y4      // < without /
	VPAND    Y2, Y3, Y3      // </
	VPCMPEQB Y0, Y9, Y5
	VPCMPEQB Y1, Y10, Y6
	VPAND    Y5, Y6, Y5      // />
	VPOR     Y3, Y5, Y3
	COUNT(Y3)
	CMPQ     AX, BX
	JGT      done
	SUBQ     AX, BX
	COUNT(Y4)
	ADDQ     AX, BX
	ADDQ     $32, CX
	DECQ     R9
	JNZ      next
	JMP      plain

done:
	VZEROUPPER
	MOVQ CX, n+32(FP)
	MOVQ BX, after+40(FP)
	RET

// func skipPlainVectors(text []byte) (n int)
//
// This is skipPlain, for whole blocks of 64 bytes.
TEXT ·skipPlainVectors(SB), NOSPLIT, $0-32
	MOVQ text_base+0(FP), SI
	MOVQ text_len+8(FP), DX
	SUBQ $64, DX
	XORQ CX, CX
	SPLAT(0x20, X8, Y8)   // space
	SPLAT(0x05, X9, Y9)
	SPLAT(0x27, X10, Y10) // '
	SPLAT(0x02, X11, Y11)
	SPLAT(0x3E, X12, Y12) // >

#define STOPS(offset, y) \
	VMOVDQU  offset(SI)(CX*1), Y0; \
	VPCMPGTB Y0, Y8, y;            \
	VPOR     Y0, Y9, Y2;           \
	VPCMPEQB Y2, Y10, Y2;          \
	VPOR     Y0, Y11, Y3;          \
	VPCMPEQB Y3, Y12, Y3;          \
	VPOR     Y2, Y3, Y2;           \
	VPOR     Y2, y, y

	// Below a space, as a signed byte, is all that is not printable ASCII.
loop:
	CMPQ   CX, DX
	JGT    done
	STOPS(0, Y4)
	STOPS(32, Y5)
	VPOR   Y4, Y5, Y4
	VPTEST Y4, Y4
	JNZ    done
	ADDQ   $64, CX
	JMP    loop

done:
	VZEROUPPER
	MOVQ CX, n+24(FP)
	RET
