package guided

import (
	"context"
	"math"
	"slices"

	"github.com/trussopt/trussopt/internal/input"
	"github.com/trussopt/trussopt/internal/mechanics/limits"
	"github.com/trussopt/trussopt/orchestrator/ga/internal/search"
)

// concede ends a run that has found nothing feasible: it lowers the largest ratio
// as far as it can, and finds out whether larger sections would do.
func (m *method) concede(ctx context.Context) error {
	defer m.run.EndGeneration()
	if m.run.Best.Design == nil {
		return nil
	}
	if err := m.leastViolation(ctx); err != nil || m.run.Best.Score.Feasible {
		return err
	}
	if m.run.ContinuousMass > 0 { // some relaxed design came near: is one truly within the limits?
		r := newRelaxation(m.rows, m.state.read(m.run.Best.Design), 0.998, m.effort.tolerance)
		ok, err := r.converge(ctx, m.effort.steps, math.Inf(1))
		if err != nil {
			return err
		}
		if ok && limits.Holds(m.state.point.ratio) {
			_, err := m.finish(ctx, r, 0, 0)
			return err
		}
		m.run.ContinuousMass = 0
	}
	return m.tryLarger(ctx)
}

// leastViolation asks for ever lower levels of the limits, in shrinking strides.
func (m *method) leastViolation(ctx context.Context) error {
	for stride, tries := 0.3, 0; stride > 0.004 && tries < 20; tries++ {
		best := m.run.Best
		if best.Score.Feasible {
			return nil
		}
		r := newRelaxation(m.rows, m.state.read(best.Design), max(1, best.Score.Ratio*(1-stride)), 10*m.effort.tolerance)
		r.mostPrice = lastPrice
		ok, err := r.converge(ctx, m.effort.steps/4, math.Inf(1))
		if p := m.state.point; ok && p.ratio < best.Score.Ratio*(1-1e-3) {
			r.level = max(r.level, p.ratio)
			_, err = m.finish(ctx, r, 0, 0)
		}
		if err != nil {
			return err
		}
		if m.run.Best.Score.Ratio > best.Score.Ratio*(1-stride/2) {
			stride /= 4
		}
	}
	return nil
}

// tryLarger lifts the largest area by growing factors, until the Evaluator finds
// a design within the limits.
func (m *method) tryLarger(ctx context.Context) error {
	s, best := m.state, m.run.Best
	defer func(kept []variable) { s.variables = kept }(slices.Clone(s.variables))
	largest, shortfall := slices.Max(m.run.Sections), search.Shortfall{}
	for _, factor := range []float64{math.Sqrt(best.Score.Ratio), best.Score.Ratio, 2 * best.Score.Ratio, 10 * best.Score.Ratio, 100 * best.Score.Ratio} {
		shortfall.Tried = input.Round(1.06*factor*largest, 2)
		d := s.read(best.Design)
		for j := range s.groups() {
			if v := &s.variables[j]; v.lo < v.hi || len(m.run.Checker.Sections.Groups) == 0 { // a fixed group stays so
				v.hi = shortfall.Tried
			}
			if d[j] != 0 {
				d[j] = s.variables[j].clip(d[j] * shortfall.Tried / largest)
			}
		}
		r := newRelaxation(m.rows, d, 1, 10*m.effort.tolerance)
		ok, err := r.solve(ctx)
		if r.level, r.mostPrice = 0.99, lastPrice; ok && s.point.ratio > r.level {
			ok, err = r.converge(ctx, m.effort.steps/4, math.Inf(1))
		}
		if ok && limits.Holds(s.point.ratio) {
			var ratio float64
			ratio, err = s.analyse(ctx)
			shortfall.Enough = limits.Holds(ratio)
		}
		if err != nil {
			return err
		}
		if shortfall.Enough {
			break
		}
	}
	m.run.Shortfall = shortfall
	return nil
}
