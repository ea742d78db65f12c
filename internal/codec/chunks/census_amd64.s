//go:build !purego

#include "textflag.h"

#define SPLAT(c, x, y) MOVL $c, AX; VMOVD AX, x; VPBROADCASTB x, y

// PAIR adds the line feeds of two vectors to DX, and their carriage returns to Y10.
#define PAIR(a, b) \
	VPCMPEQB  a, Y8, Y4;   \
	VPCMPEQB  b, Y8, Y5;   \
	VPMOVMSKB Y4, AX;      \
	VPMOVMSKB Y5, R10;     \
	POPCNTL   AX, AX;      \
	POPCNTL   R10, R10;    \
	ADDQ      AX, DX;      \
	ADDQ      R10, DX;     \
	VPCMPEQB  a, Y9, Y4;   \
	VPCMPEQB  b, Y9, Y5;   \
	VPOR      Y4, Y5, Y4;  \
	VPOR      Y4, Y10, Y10

// func surveyVectors(text []byte) (feeds, afterLastFeed int, returns, highs uint32)
TEXT ·surveyVectors(SB), NOSPLIT, $0-48
	MOVQ  text_base+0(FP), SI
	MOVQ  text_len+8(FP), DI
	XORQ  CX, CX
	XORQ  DX, DX               // feeds
	XORQ  R8, R8               // afterLastFeed
	SPLAT(0x0A, X8, Y8)
	SPLAT(0x0D, X9, Y9)
	SPLAT(0x20, X11, Y11)
	VPXOR Y10, Y10, Y10
	VPXOR Y12, Y12, Y12        // all bytes, joined

block:
	CMPQ    CX, DI
	JGE     done
	VMOVDQU (SI)(CX*1), Y0
	VMOVDQU 32(SI)(CX*1), Y1
	VMOVDQU 64(SI)(CX*1), Y2
	VMOVDQU 96(SI)(CX*1), Y3
	ADDQ    $128, CX

	// A list of numbers has no byte below a space, and as signed bytes the high ones are below too.
	VPMINSB   Y0, Y1, Y4
	VPMINSB   Y2, Y3, Y5
	VPMINSB   Y4, Y5, Y4
	VPCMPGTB  Y4, Y11, Y5
	VPMOVMSKB Y5, AX
	TESTL     AX, AX
	JZ        block

	VPOR    Y4, Y12, Y12
	MOVQ    DX, R9
	PAIR(Y0, Y1)
	PAIR(Y2, Y3)
	CMPQ    R9, DX
	CMOVQNE CX, R8
	JMP     block

done:
	MOVQ      DX, feeds+24(FP)
	MOVQ      R8, afterLastFeed+32(FP)
	VPMOVMSKB Y10, AX
	MOVL      AX, returns+40(FP)
	VPMOVMSKB Y12, AX
	MOVL      AX, highs+44(FP)
	VZEROUPPER
	RET
