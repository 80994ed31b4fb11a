#include "textflag.h"

// A loop over two vectors has to in DI, from in SI, the elements left in CX, and the scalar in all of Y0.
#define ARGUMENTS \
	MOVQ to_base+0(FP), DI; \
	MOVQ to_len+8(FP), CX;  \
	MOVQ from_base+24(FP), SI

#define ADD(at) \
	VMULPD  at(SI), Y0, Y1; \
	VADDPD  at(DI), Y1, Y1; \
	VMOVUPD Y1, at(DI)

// The line is in DI, the step in SI, with in DX, the offset in AX, and the factor in all of Y0.
#define ELIMINATE(at, sum) \
	VMOVUPD at(DI)(AX*1), Y1;     \
	VMULPD  at(DX)(AX*1), Y1, Y2; \
	VADDPD  Y2, sum, sum;         \
	VMULPD  at(SI)(AX*1), Y0, Y3; \
	VSUBPD  Y3, Y1, Y1;           \
	VMOVUPD Y1, at(DI)(AX*1)

// func addScaledAVX(to, from []float64, factor float64)
TEXT ·addScaledAVX(SB), NOSPLIT, $0-56
	ARGUMENTS
	VBROADCASTSD factor+48(FP), Y0

next:
	SUBQ $16, CX
	JL   done
	ADD(0); ADD(32); ADD(64); ADD(96)
	ADDQ $128, SI
	ADDQ $128, DI
	JMP  next

done:
	VZEROUPPER
	RET

// func eliminateAVX(matrix []float64, stride int, step, with, factors, dots []float64)
// It takes at least one factor.
TEXT ·eliminateAVX(SB), NOSPLIT, $0-128
	MOVQ matrix_base+0(FP), DI
	MOVQ stride+24(FP), R8
	MOVQ step_base+32(FP), SI
	MOVQ step_len+40(FP), CX
	MOVQ with_base+56(FP), DX
	MOVQ factors_base+80(FP), R9
	MOVQ factors_len+88(FP), R10
	MOVQ dots_base+104(FP), R11
	SHLQ $3, CX

line:
	VBROADCASTSD (R9), Y0
	VXORPD       Y4, Y4, Y4
	VXORPD       Y5, Y5, Y5
	VXORPD       Y6, Y6, Y6
	VXORPD       Y7, Y7, Y7
	XORQ         AX, AX
	JMP          test

next:
	ELIMINATE(0, Y4); ELIMINATE(32, Y5); ELIMINATE(64, Y6); ELIMINATE(96, Y7)
	ADDQ $128, AX

test:
	CMPQ         AX, CX
	JL           next
	VADDPD       Y5, Y4, Y4
	VADDPD       Y7, Y6, Y6
	VADDPD       Y6, Y4, Y4
	VEXTRACTF128 $1, Y4, X5
	VADDPD       X5, X4, X4
	VHADDPD      X4, X4, X4
	VMOVSD       X4, (R11)
	LEAQ         (DI)(R8*8), DI
	ADDQ         $8, R9
	ADDQ         $8, R11
	DECQ         R10
	JNZ          line
	VZEROUPPER
	RET
