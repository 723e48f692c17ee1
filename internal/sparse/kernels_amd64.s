//go:build !purego

#include "textflag.h"
#include "go_asm.h"

// Y0 to Y11 hold a 12 by 4 product, three registers to a column.
#define CLEAR \
	VXORPD Y0, Y0, Y0; VXORPD Y1, Y1, Y1; VXORPD Y2, Y2, Y2; VXORPD Y3, Y3, Y3; \
	VXORPD Y4, Y4, Y4; VXORPD Y5, Y5, Y5; VXORPD Y6, Y6, Y6; VXORPD Y7, Y7, Y7; \
	VXORPD Y8, Y8, Y8; VXORPD Y9, Y9, Y9; VXORPD Y10, Y10, Y10; VXORPD Y11, Y11, Y11

// COLUMN adds a number times Y12 to Y14 to one column of the product.
#define COLUMN(number, p, q, r) \
	VBROADCASTSD number, Y15; \
	VFMADD231PD Y15, Y12, p; VFMADD231PD Y15, Y13, q; VFMADD231PD Y15, Y14, r

#define OUTER(b0, b1, b2, b3) \
	COLUMN(b0, Y0, Y1, Y2); COLUMN(b1, Y3, Y4, Y5); COLUMN(b2, Y6, Y7, Y8); COLUMN(b3, Y9, Y10, Y11)

#define LESS(place, sum) VMOVUPD place, Y15; VSUBPD sum, Y15, Y15; VMOVUPD Y15, place

// LOCATE points AX at the column of C whose number is at offset(BX).
#define LOCATE(offset) MOVLQSX offset(BX), AX; IMULQ product_pitch(R15), AX; LEAQ (DX)(AX*8), AX

#define FETCH(offset) LOCATE(offset); PREFETCHT0 (AX)(R11*8); PREFETCHT0 (AX)(R12*8); PREFETCHT0 24(AX)(R13*8)

#define STORE(offset, p, q, r) LOCATE(offset); LESS((AX)(R11*8), p); LESS((AX)(R12*8), q); LESS((AX)(R13*8), r)

// The kernels of the solves take the same arguments.
#define ARGUMENTS \
	MOVQ tiles+0(FP), SI; MOVQ stride+8(FP), R8; MOVQ own+16(FP), DI; MOVQ n+24(FP), R9; \
	MOVQ x+32(FP), DX; MOVQ rows+40(FP), BX; MOVQ count+48(FP), R10

TEXT ·subtractAVX2(SB), NOSPLIT, $0-48
	MOVQ m+0(FP), R15
	MOVQ b+16(FP), R14
	MOVQ c+24(FP), DX
	MOVQ columns+32(FP), BX
	MOVQ product_a+8(R15), R8 // the first group starts at 0
	MOVQ product_a+16(R15), R9
	MOVQ product_step(R15), R10
	SHLQ $3, R10
	MOVQ product_c(R15), R11
	MOVQ product_c+8(R15), R12
	MOVQ product_c+16(R15), R13

tile:
	FETCH(0); FETCH(4); FETCH(8); FETCH(12)
	CLEAR
	MOVQ a+8(FP), SI
	MOVQ R14, DI
	MOVQ product_depth(R15), CX
	PCALIGN $32

deeper:
	VMOVUPD (SI), Y12
	VMOVUPD (SI)(R8*8), Y13
	VMOVUPD (SI)(R9*8), Y14
	OUTER((DI), 8(DI), 16(DI), 24(DI))
	ADDQ R10, SI
	ADDQ $32, DI
	DECQ CX
	JNZ  deeper

	STORE(0, Y0, Y1, Y2); STORE(4, Y3, Y4, Y5); STORE(8, Y6, Y7, Y8); STORE(12, Y9, Y10, Y11)
	MOVQ product_stride(R15), AX
	LEAQ (R14)(AX*8), R14
	ADDQ $16, BX
	DECQ tiles+40(FP)
	JNZ  tile
	VZEROUPPER
	RET

#define REMOVE(entry, solved, column) VBROADCASTSD entry, Y4; VFNMADD231PD Y4, solved, column
#define FINISH(pivot, column, place) VBROADCASTSD pivot, Y4; VMULPD Y4, column, column; VMOVUPD column, place

TEXT ·divideAVX2(SB), NOSPLIT, $0-64
	MOVQ x+0(FP), DI
	MOVQ stride+8(FP), R8
	MOVQ tiles+16(FP), CX
	MOVQ c+24(FP), SI
	MOVQ pitch+32(FP), R9
	MOVQ corner+40(FP), BX
	MOVQ inverse+48(FP), DX
	MOVQ n+56(FP), R10
	SHLQ $3, R9
	LEAQ (R9)(R9*2), R11

tile:
	VMOVUPD (SI), Y0
	FINISH((DX), Y0, (DI))
	CMPQ R10, $1
	JEQ  next
	VMOVUPD (SI)(R9*1), Y1
	REMOVE(8(BX), Y0, Y1)
	FINISH(8(DX), Y1, 32(DI))
	CMPQ R10, $2
	JEQ  next
	VMOVUPD (SI)(R9*2), Y2
	REMOVE(16(BX), Y0, Y2); REMOVE(48(BX), Y1, Y2)
	FINISH(16(DX), Y2, 64(DI))
	CMPQ R10, $3
	JEQ  next
	VMOVUPD (SI)(R11*1), Y3
	REMOVE(24(BX), Y0, Y3); REMOVE(56(BX), Y1, Y3); REMOVE(88(BX), Y2, Y3)
	FINISH(24(DX), Y3, 96(DI))

next:
	ADDQ $32, SI
	LEAQ (DI)(R8*8), DI
	DECQ CX
	JNZ  tile
	VZEROUPPER
	RET

#define NEXT_TILE LEAQ (SI)(R8*8), SI; ADDQ $16, BX; DECQ R10

#define ADD_COLUMN(column, number, sum) VBROADCASTSD number(DI)(CX*8), Y4; VFMADD231PD column(R11), Y4, sum

#define LESS_ONE(offset, sum) MOVLQSX offset(BX), AX; VMOVSD (DX)(AX*8), X4; VSUBSD sum, X4, X4; VMOVSD X4, (DX)(AX*8)

TEXT ·subtractVectorAVX2(SB), NOSPLIT, $0-56
	ARGUMENTS
	LEAQ -3(R9), R12

tile:
	VXORPD Y0, Y0, Y0; VXORPD Y1, Y1, Y1; VXORPD Y2, Y2, Y2; VXORPD Y3, Y3, Y3
	MOVQ SI, R11
	XORQ CX, CX

four:
	CMPQ CX, R12
	JGE  one
	PREFETCHT0 2048(R11)
	PREFETCHT0 2112(R11)
	ADD_COLUMN(0, 0, Y0); ADD_COLUMN(32, 8, Y1); ADD_COLUMN(64, 16, Y2); ADD_COLUMN(96, 24, Y3)
	ADDQ $128, R11
	ADDQ $4, CX
	JMP  four

one:
	CMPQ CX, R9
	JGE  store
	ADD_COLUMN(0, 0, Y0)
	ADDQ $32, R11
	INCQ CX
	JMP  one

store:
	VADDPD Y1, Y0, Y0; VADDPD Y3, Y2, Y2; VADDPD Y2, Y0, Y0
	VEXTRACTF128 $1, Y0, X2
	VPERMILPD    $1, X0, X1
	VPERMILPD    $1, X2, X3
	LESS_ONE(0, X0); LESS_ONE(4, X1); LESS_ONE(8, X2); LESS_ONE(12, X3)
	NEXT_TILE
	JNZ tile
	VZEROUPPER
	RET

#define PAIR(first, second, into) MOVLQSX first(BX), AX; VMOVSD (DX)(AX*8), into; MOVLQSX second(BX), AX; VMOVHPD (DX)(AX*8), into, into

TEXT ·gatherVectorAVX2(SB), NOSPLIT, $0-56
	ARGUMENTS
	LEAQ -3(R9), R12

tile:
	PAIR(0, 4, X5); PAIR(8, 12, X6)
	VINSERTF128 $1, X6, Y5, Y5
	MOVQ SI, R11
	XORQ CX, CX

four:
	CMPQ CX, R12
	JGE  one
	PREFETCHT0 2048(R11)
	PREFETCHT0 2112(R11)
	VMULPD     (R11), Y5, Y0; VMULPD 32(R11), Y5, Y1; VMULPD 64(R11), Y5, Y2; VMULPD 96(R11), Y5, Y3
	VHADDPD    Y1, Y0, Y0
	VHADDPD    Y3, Y2, Y2
	VPERM2F128 $0x21, Y2, Y0, Y1
	VBLENDPD   $12, Y2, Y0, Y0
	VADDPD     Y1, Y0, Y0
	LESS((DI)(CX*8), Y0)
	ADDQ $128, R11
	ADDQ $4, CX
	JMP  four

one:
	CMPQ CX, R9
	JGE  next
	VMULPD       (R11), Y5, Y0
	VEXTRACTF128 $1, Y0, X1
	VADDPD       X1, X0, X0
	VHADDPD      X0, X0, X0
	VMOVSD       (DI)(CX*8), X4
	VSUBSD       X0, X4, X4
	VMOVSD       X4, (DI)(CX*8)
	ADDQ $32, R11
	INCQ CX
	JMP  one

next:
	NEXT_TILE
	JNZ tile
	VZEROUPPER
	RET

// ROW adds row r of a tile, times the right-hand sides of its unknown.
#define ROW(r) \
	MOVLQSX (4*r)(BX), AX; LEAQ (AX)(AX*2), AX; SHLQ $5, AX; \
	VMOVUPD (DX)(AX*1), Y12; VMOVUPD 32(DX)(AX*1), Y13; VMOVUPD 64(DX)(AX*1), Y14; \
	OUTER((8*r)(SI), (8*r+32)(SI), (8*r+64)(SI), (8*r+96)(SI))

#define LESS_ROW(p, q, r) LESS((DI), p); LESS(32(DI), q); LESS(64(DI), r); ADDQ $96, DI; DECQ R9; JZ done

TEXT ·gatherBlockAVX2(SB), NOSPLIT, $0-56
	ARGUMENTS
	CLEAR

tile:
	ROW(0); ROW(1); ROW(2); ROW(3)
	NEXT_TILE
	JNZ tile
	LESS_ROW(Y0, Y1, Y2); LESS_ROW(Y3, Y4, Y5); LESS_ROW(Y6, Y7, Y8); LESS_ROW(Y9, Y10, Y11)

done:
	VZEROUPPER
	RET

#define ADD_SCALED(offset) VMOVUPD offset(DI), Y1; VFMADD231PD offset(SI), Y0, Y1; VMOVUPD Y1, offset(DI)

TEXT ·addScaledAVX2(SB), NOSPLIT, $0-24
	MOVQ         y+0(FP), DI
	MOVQ         x+16(FP), SI
	VBROADCASTSD alpha+8(FP), Y0
	ADD_SCALED(0); ADD_SCALED(32); ADD_SCALED(64)
	VZEROUPPER
	RET

#define SCALE(offset) VMULPD offset(DI), Y0, Y1; VMOVUPD Y1, offset(DI)

TEXT ·scaleAVX2(SB), NOSPLIT, $0-16
	MOVQ         x+0(FP), DI
	VBROADCASTSD alpha+8(FP), Y0
	SCALE(0); SCALE(32); SCALE(64)
	VZEROUPPER
	RET
