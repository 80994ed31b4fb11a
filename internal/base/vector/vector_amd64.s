#include "textflag.h"

// Each loop has to in DI, from in SI, the elements left in CX, and the scalar in all of Y0.
#define ARGUMENTS \
	MOVQ to_base+0(FP), DI; \
	MOVQ to_len+8(FP), CX;  \
	MOVQ from_base+24(FP), SI

#define ADD(at) \
	VMULPD  at(SI), Y0, Y1; \
	VADDPD  at(DI), Y1, Y1; \
	VMOVUPD Y1, at(DI)

#define DOT(at, sum) \
	VMOVUPD at(SI), Y2;     \
	VMULPD  at(DI), Y2, Y2; \
	VADDPD  Y2, sum, sum

#define LOWER \
	VADDPD  (SI), Y0, Y1; \
	VMINPD  (DI), Y1, Y1; \
	VMOVUPD Y1, (DI)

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

// func dotThenAddAVX(to, from []float64, factor float64) float64
TEXT ·dotThenAddAVX(SB), NOSPLIT, $0-64
	ARGUMENTS
	VBROADCASTSD factor+48(FP), Y0
	VXORPD       Y4, Y4, Y4
	VXORPD       Y5, Y5, Y5
	VXORPD       Y6, Y6, Y6
	VXORPD       Y7, Y7, Y7

next:
	SUBQ $16, CX
	JL   done
	DOT(0, Y4); DOT(32, Y5); DOT(64, Y6); DOT(96, Y7)
	ADD(0); ADD(32); ADD(64); ADD(96)
	ADDQ $128, SI
	ADDQ $128, DI
	JMP  next

done:
	VADDPD       Y5, Y4, Y4
	VADDPD       Y7, Y6, Y6
	VADDPD       Y6, Y4, Y4
	VEXTRACTF128 $1, Y4, X5
	VADDPD       X5, X4, X4
	VHADDPD      X4, X4, X4
	VZEROUPPER
	MOVSD        X4, ret+56(FP)
	RET

// func lowerAVX(to, from []float64, offset float64)
// It takes at least four elements. The last four may overlap those before, which does no harm.
TEXT ·lowerAVX(SB), NOSPLIT, $0-56
	ARGUMENTS
	VBROADCASTSD offset+48(FP), Y0
	VADDPD       -32(SI)(CX*8), Y0, Y2
	VMINPD       -32(DI)(CX*8), Y2, Y2
	LEAQ         -32(DI)(CX*8), DX

next:
	SUBQ $4, CX
	JLE  done
	LOWER
	ADDQ $32, SI
	ADDQ $32, DI
	JMP  next

done:
	VMOVUPD Y2, (DX)
	VZEROUPPER
	RET
