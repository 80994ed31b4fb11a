#include "textflag.h"

// DI is where to write, R8 has the prices, R9 the ends, R10 the edges, and R11 the vertices left. A vertex has the
// edges from R12 up to R13. CX is what is left of its width, and SI is from, moved on by what is done. Y14 is infinite.

// EDGE takes the next edge, at AX. It leaves its offset in BX, and its price in all of Y4.
#define EDGE \
	MOVLQSX      (R10)(AX*8), BX;  \
	MOVLQSX      4(R10)(AX*8), DX; \
	VBROADCASTSD (R8)(DX*8), Y4;   \
	INCQ         AX

#define LOWER(at, least) \
	VADDPD at(SI)(BX*8), Y4, Y5; \
	VMINPD Y5, least, least

// func minPlusAVX(to, from, prices []float64, ends []int32, edges []Edge, width, gap int)
TEXT ·minPlusAVX(SB), NOSPLIT, $0-136
	MOVQ         to_base+0(FP), DI
	MOVQ         prices_base+48(FP), R8
	MOVQ         ends_base+72(FP), R9
	MOVQ         ends_len+80(FP), R11
	MOVQ         edges_base+96(FP), R10
	MOVQ         $0x7ff0000000000000, AX
	VMOVQ        AX, X14
	VBROADCASTSD X14, Y14

vertex:
	DECQ    R11
	JLE     done
	MOVLQSX (R9), R12
	MOVLQSX 4(R9), R13
	ADDQ    $4, R9
	MOVQ    from_base+24(FP), SI
	MOVQ    width+120(FP), CX

block:
	MOVQ    R12, AX
	VMOVAPD Y14, Y0
	CMPQ    CX, $1
	JEQ     one
	JLT     ended
	VMOVAPD Y14, Y1
	CMPQ    CX, $16
	JLT     eight
	VMOVAPD Y14, Y2
	VMOVAPD Y14, Y3

sixteen:
	CMPQ AX, R13
	JGE  storeSixteen
	EDGE
	LOWER(0, Y0); LOWER(32, Y1); LOWER(64, Y2); LOWER(96, Y3)
	JMP  sixteen

storeSixteen:
	VMOVUPD Y0, (DI)
	VMOVUPD Y1, 32(DI)
	VMOVUPD Y2, 64(DI)
	VMOVUPD Y3, 96(DI)
	ADDQ    $128, DI
	ADDQ    $128, SI
	SUBQ    $16, CX
	JMP     block

eight:
	CMPQ AX, R13
	JGE  storeEight
	EDGE
	LOWER(0, Y0); LOWER(32, Y1)
	JMP  eight

storeEight:
	VMOVUPD Y0, (DI)
	VMOVUPD Y1, 32(DI)
	ADDQ    $64, DI
	JMP     ended

one:
	CMPQ   AX, R13
	JGE    storeOne
	EDGE
	VADDSD (SI)(BX*8), X4, X5
	VMINSD X5, X0, X0
	JMP    one

storeOne:
	VMOVSD X0, (DI)
	ADDQ   $8, DI

ended:
	MOVQ gap+128(FP), CX

fill:
	SUBQ    $4, CX
	JLT     vertex
	VMOVUPD Y14, (DI)
	ADDQ    $32, DI
	JMP     fill

done:
	VZEROUPPER
	RET
