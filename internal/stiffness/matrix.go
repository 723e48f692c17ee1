package stiffness

import (
	"context"

	"github.com/trussopt/trussopt/internal/sparse"
)

// Matrix is a stiffness matrix and its factor. On one core its methods do not
// allocate. It serves one goroutine at a time.
type Matrix struct {
	Geometry *Geometry
	Factor   sparse.Factor
	entries  *sparse.Matrix
}

// NewMatrix allocates a matrix for this geometry.
func (g *Geometry) NewMatrix() *Matrix {
	return &Matrix{g, g.Layout.pattern.NewFactor(), g.Layout.pattern.NewMatrix()}
}

// Assemble sets the matrix from the axial stiffness EA/L of each bar.
func (m *Matrix) Assemble(axial []float64) {
	g, values := m.Geometry, m.entries.Values
	pattern := g.Layout.pattern
	clear(values)
	for bar, k := range axial {
		ends, early, late := &g.Layout.ends[bar], g.end(bar, 0), g.end(bar, 1)
		addOuter(values[pattern.Diagonal(ends[0]):], k, early, early)
		addOuter(values[pattern.Diagonal(ends[1]):], k, late, late)
		if pattern.First(ends[0]) > pattern.First(ends[1]) {
			early, late = late, early
		}
		addOuter(values[pattern.Edge(bar):], k, late, early)
	}
}

// addOuter adds k a bᵀ to a block that is stored row by row.
func addOuter(block []float64, k float64, a, b []float64) {
	switch len(b) {
	case 3:
		for i, v := range a {
			row, v := (*[3]float64)(block[3*i:]), k*v
			row[0], row[1], row[2] = row[0]+v*b[0], row[1]+v*b[1], row[2]+v*b[2]
		}
	case 2:
		for i, v := range a {
			row, v := (*[2]float64)(block[2*i:]), k*v
			row[0], row[1] = row[0]+v*b[0], row[1]+v*b[1]
		}
	case 1:
		for i, v := range a {
			block[i] += k * v * b[0]
		}
	}
}

// Factorise makes Factor that of the assembled matrix.
func (m *Matrix) Factorise(ctx context.Context, opts sparse.Options) error {
	return m.Factor.Factorise(ctx, m.entries, opts)
}
