package stiffness

import (
	"math"

	"gonum.org/v1/gonum/floats"
)

// Matrix is a stiffness matrix, and then its Cholesky factor, in skyline
// storage. It is built on gonum's vector kernels and not on lapack64.Pbtrf,
// which allocates once the band is wide, stores a full band for the sake of one
// node with many bars, and does not say which pivot failed.
//
// Its methods do not allocate. It serves one goroutine at a time.
type Matrix struct {
	*Layout
	values  []float64
	inverse []float64 // of the factor's diagonal
}

// NewMatrix allocates a matrix with this layout.
func (l *Layout) NewMatrix() *Matrix {
	return &Matrix{l, make([]float64, l.entries), make([]float64, len(l.unknowns))}
}

// Assemble sets the matrix from the axial stiffness EA/L of each bar.
func (m *Matrix) Assemble(axial []float64) {
	clear(m.values)
	for b := range m.bars {
		e := &m.bars[b]
		for p, i := range e.index[:e.n] {
			kc, base := axial[b]*e.coef[p], m.base[i]
			for q, j := range e.index[:e.n] {
				if j <= i {
					m.values[base+int(j)] += kc * e.coef[q]
				}
			}
		}
	}
}

// Factorise replaces K by L, where L Lᵀ is K with its diagonal raised by the
// fraction shift. It fails at a pivot that does not exceed the fraction lost of
// its diagonal entry.
func (m *Matrix) Factorise(shift, lost float64) bool {
	v := m.values
	for i, first := range m.first {
		row, diagonal := m.row(i), v[m.base[i]+i]
		pivot := diagonal * (1 + shift)
		for k := range row {
			j := first + k
			from := max(first, m.first[j])
			a, b := row[from-first:k], v[m.base[j]+from:m.base[j]+j]
			entry := row[k]
			if len(a) > short {
				entry -= floats.Dot(a, b)
			} else {
				entry = lessDot(entry, a, b)
			}
			entry *= m.inverse[j]
			row[k] = entry
			pivot -= entry * entry
		}
		if sound := pivot > lost*diagonal; !sound { // NaN is not sound
			return false
		}
		m.inverse[i] = 1 / math.Sqrt(pivot)
	}
	return true
}

// Solve replaces the loads x by the motions they cause.
func (m *Matrix) Solve(x []float64) {
	for i, first := range m.first {
		if row := m.row(i); len(row) > short {
			x[i] = (x[i] - floats.Dot(row, x[first:i])) * m.inverse[i]
		} else {
			x[i] = lessDot(x[i], row, x[first:i]) * m.inverse[i]
		}
	}
	m.backSubstitute(x)
}

// backSubstitute solves with Lᵀ for the leading len(x) unknowns.
func (m *Matrix) backSubstitute(x []float64) {
	for i := len(x) - 1; i >= 0; i-- {
		x[i] *= m.inverse[i]
		row, target, scale := m.row(i), x[m.first[i]:i], -x[i]
		if len(row) > short {
			floats.AddScaled(target, scale, row)
			continue
		}
		for k, l := range row {
			target[k] += scale * l
		}
	}
}

// short is the length up to which a plain loop beats a vector kernel, whose
// wide loads stall on the element that has just been stored.
const short = 24

// lessDot returns x - a·b. It is small enough to be inlined.
func lessDot(x float64, a, b []float64) float64 {
	for k, v := range b[:len(a)] {
		x -= a[k] * v
	}
	return x
}

// row returns the stored part of row i, left of the diagonal.
func (m *Matrix) row(i int) []float64 { return m.values[m.base[i]+m.first[i] : m.base[i]+i] }
