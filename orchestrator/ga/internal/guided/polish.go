package guided

import (
	"context"
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"

	"github.com/trussopt/trussopt/internal/mechanics/limits"
)

// polish takes variables that have no levels to just within the limits, with
// seven digits each. It returns no design if it cannot.
func (r *relaxation) polish(ctx context.Context) (point, error) {
	s, level := r.state, r.level
	r.rounding = false
	if r.rows.local && len(s.tones) > 0 {
		if p, err := r.inflate(ctx); p.design != nil || err != nil {
			return p, err
		}
	}
	for margin := 1e-6; margin < 0.1; margin *= 3 {
		if ok, err := r.solve(ctx); !ok {
			return point{}, err
		}
		r.level, r.tolerance = level*(1-margin), margin/2
		for j, b := range r.boldness {
			r.boldness[j] = min(b/2, 0.1)
		}
		if err := r.step(ctx); err != nil {
			return point{}, err
		}
		if p, err := r.visit(ctx); err != nil || limits.Holds(p.ratio/level) {
			return p, err
		}
	}
	return point{}, nil
}

// inflate is polish for stresses that have no rows, beside frequencies. Enlarging the
// stressed bars alone can lower a frequency, but enlarging all alike cannot.
func (r *relaxation) inflate(ctx context.Context) (point, error) {
	s, level := r.state, r.level
	defer func() { r.level, r.growing = level, false }()
	r.growing = true
	for margin := 1e-4; margin < 0.03; margin *= 1.6 {
		r.level, r.tolerance = level*(1-margin), margin/4
		if ok, err := r.solve(ctx); !ok {
			return point{}, err
		}
		if err := r.step(ctx); err != nil {
			return point{}, err
		}
		if ok, err := r.solve(ctx); !ok {
			return point{}, err
		}
		for j, scale := 0, max(1, floats.Norm(s.ratios, math.Inf(1))/r.level); j < s.groups(); j++ {
			if !r.held[j] {
				r.design[j] = s.variables[j].clip(r.design[j] * scale)
			}
		}
		if p, err := r.visit(ctx); err != nil || limits.Holds(p.ratio/level) {
			return p, err
		}
	}
	return point{}, nil
}

// visit rounds to values that could be the result, and visits them.
func (r *relaxation) visit(ctx context.Context) (point, error) {
	for j := range r.design {
		r.design[j] = r.state.variables[j].roundUp(r.design[j])
	}
	return r.state.visit(ctx, slices.Clone(r.design))
}
