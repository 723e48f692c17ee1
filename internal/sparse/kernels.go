package sparse

import (
	"gonum.org/v1/gonum/blas"
	"gonum.org/v1/gonum/blas/gonum"
	"gonum.org/v1/gonum/floats"
)

// kernels is the dense arithmetic, in assembly or on gonum. One goroutine at a
// time may use it.
type kernels struct {
	vector  bool
	scratch []float64
}

// product describes C -= A Bᵀ, where A has three groups of four rows.
type product struct {
	depth  int             // columns of A and of B
	step   int             // between columns of A
	stride int             // between tiles of B
	pitch  int             // between columns of C
	a, c   [stripTiles]int // where each group of rows starts, in A and in a column of C
}

// subtract computes the product for as many tiles of B as columns has entries
// for. Row j of B goes to column columns[j] of C.
func (k *kernels) subtract(m *product, a, b, c []float64, columns []int32) {
	if k.vector {
		subtractAVX2(m, &a[0], &b[0], &c[0], &columns[0], len(columns)/tileRows)
		return
	}
	const rows = stripTiles * tileRows
	if k.scratch == nil {
		k.scratch = make([]float64, (rows+tileRows)*panelWidth+rows*tileRows)
	}
	n := m.depth
	byRowA, byRowB, out := k.scratch, k.scratch[rows*n:], k.scratch[(rows+tileRows)*n:]
	transpose := func(to, from []float64, step int) {
		for j := range n {
			column := (*[tileRows]float64)(from[j*step:])
			to[j], to[n+j], to[2*n+j], to[3*n+j] = column[0], column[1], column[2], column[3]
		}
	}
	for g, start := range m.a {
		transpose(byRowA[g*tileRows*n:], a[start:], m.step)
	}
	for t := range len(columns) / tileRows {
		transpose(byRowB, b[t*m.stride:], tileRows)
		gonum.Implementation{}.Dgemm(blas.NoTrans, blas.Trans, tileRows, rows, n, 1, byRowB, n, byRowA, n, 0, out, rows)
		for j, column := range columns[t*tileRows : (t+1)*tileRows] {
			for i, v := range out[j*rows : (j+1)*rows] {
				c[int(column)*m.pitch+m.c[i/tileRows]+i%tileRows] -= v
			}
		}
	}
}

// divide solves X Lᵀ = C for some tiles of X, where L is the corner with one
// column for each inverse pivot.
func (k *kernels) divide(x []float64, stride, tiles int, c []float64, pitch int, corner, inverse []float64) {
	if k.vector {
		divideAVX2(&x[0], stride, tiles, &c[0], pitch, &corner[0], &inverse[0], len(inverse))
		return
	}
	for t := range tiles {
		tile := x[t*stride:]
		for j, scale := range inverse {
			for r := range tileRows {
				v := c[j*pitch+t*tileRows+r]
				for i := range j {
					v -= tile[i*tileRows+r] * corner[i*tileRows+j]
				}
				tile[j*tileRows+r] = v * scale
			}
		}
	}
}

// subtractVector takes from x, at the given rows, the product of tiles and own.
func (k *kernels) subtractVector(tiles []float64, stride int, own, x []float64, rows []int32) {
	if len(own) == 0 || len(rows) == 0 {
		return
	}
	if k.vector {
		subtractVectorAVX2(&tiles[0], stride, &own[0], len(own), &x[0], &rows[0], len(rows)/tileRows)
		return
	}
	for i, r := range rows {
		x[r] -= gonum.Implementation{}.Ddot(len(own), tiles[i/tileRows*stride+i%tileRows:], tileRows, own, 1)
	}
}

// gatherVector takes from own the product of the tiles' transpose and x at the given rows.
func (k *kernels) gatherVector(tiles []float64, stride int, own, x []float64, rows []int32) {
	if len(own) == 0 || len(rows) == 0 {
		return
	}
	if k.vector {
		gatherVectorAVX2(&tiles[0], stride, &own[0], len(own), &x[0], &rows[0], len(rows)/tileRows)
		return
	}
	for i, r := range rows {
		gonum.Implementation{}.Daxpy(len(own), -x[r], tiles[i/tileRows*stride+i%tileRows:], tileRows, own, 1)
	}
}

// gatherBlock is gatherVector for a block of right-hand sides, and up to a tile of columns.
func (k *kernels) gatherBlock(tiles []float64, stride int, own, x []float64, rows []int32) {
	if k.vector {
		gatherBlockAVX2(&tiles[0], stride, &own[0], len(own)/Lanes, &x[0], &rows[0], len(rows)/tileRows)
		return
	}
	for i, r := range rows {
		for j := range len(own) / Lanes {
			k.addScaled(row(own, int32(j)), -tiles[i/tileRows*stride+j*tileRows+i%tileRows], row(x, r))
		}
	}
}

func (k *kernels) addScaled(y *lanes, alpha float64, x *lanes) {
	if k.vector {
		addScaledAVX2(y, alpha, x)
		return
	}
	floats.AddScaled(y[:], alpha, x[:])
}

func (k *kernels) scale(x *lanes, alpha float64) {
	if k.vector {
		scaleAVX2(x, alpha)
		return
	}
	floats.Scale(alpha, x[:])
}
