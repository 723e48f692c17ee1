package nativefem

import (
	"github.com/trussopt/trussopt/internal/mechanics/statics"
	"github.com/trussopt/trussopt/internal/stiffness"
	"github.com/trussopt/trussopt/truss"
)

const (
	// lostPivot is the fraction of its diagonal below which a pivot is mostly
	// rounding error.
	lostPivot = 1e-14
	// settled is the relative imbalance below which refinement stops.
	settled   = 1e-12
	maxPasses = 12
)

// solver owns the buffers for one analysis at a time.
type solver struct {
	model  *statics.Model
	matrix *stiffness.Matrix
	axial  []float64
	x      []float64
}

func newSolver(model *statics.Model, layout *stiffness.Layout) *solver {
	return &solver{model, layout.NewMatrix(), make([]float64, len(model.Bars)), make([]float64, layout.Unknowns())}
}

func (s *solver) analyse(d truss.Design) truss.Response {
	if err := s.model.ValidateDesign(d); err != nil {
		return truss.Response{Err: err}
	}
	r := s.model.NewResponse()
	if !s.solve(d, r) {
		return truss.Response{Err: truss.ErrSingular}
	}
	return r
}

// solve fills r, factorising once for all load cases. It does not allocate.
func (s *solver) solve(d truss.Design, r truss.Response) bool {
	for bar := range s.axial {
		s.axial[bar] = s.model.Axial(bar, d)
	}
	s.matrix.Assemble(s.axial)
	if !s.matrix.Factorise(0, lostPivot) {
		return false
	}
	for c, state := range r.Cases {
		if !s.solveCase(d, c, state) {
			return false
		}
	}
	return true
}

// solveCase solves K u = f, then again for whatever the forces leave
// unbalanced. Correcting the forces themselves, not only u, keeps them exact in
// a stiff bar whose ends ride on soft ones.
func (s *solver) solveCase(d truss.Design, c int, state truss.CaseResponse) bool {
	clear(state.Forces)
	clear(state.Displacements)
	unbalanced := state.Reactions
	s.model.Loads(unbalanced, d, c)
	residual := 1.0
	for pass := 0; pass < maxPasses && residual > settled; pass++ {
		s.matrix.Gather(s.x, unbalanced)
		s.matrix.Solve(s.x)
		s.matrix.Scatter(state.Displacements, s.x)
		for bar, k := range s.axial {
			state.Forces[bar] += k * s.matrix.Elongation(bar, s.x)
		}
		residual = s.model.Unbalanced(unbalanced, d, c, state.Forces)
	}
	s.model.React(unbalanced)
	return residual <= statics.Tolerance
}
