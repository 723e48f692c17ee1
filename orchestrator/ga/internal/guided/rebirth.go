package guided

import (
	"context"
	"math"
	"slices"

	"github.com/trussopt/trussopt/truss"
)

const (
	// heldShare is the share of the genes common to two parents that their child keeps.
	heldShare = 0.5
	// redrawnShare is the share of the genes that a mutant draws afresh.
	redrawnShare = 0.3
)

// newborn returns the start of an evolution, and the steps to give it. The first
// is uniform. Then come in turn random genes, a mutant of the best design, and a
// child of the best and another of the elite.
func (m *method) newborn(ctx context.Context) (r *relaxation, steps int, err error) {
	s, rng := m.state, m.run.Rand
	d := make(truss.Design, len(s.variables))
	if m.run.Rebirths == 0 {
		for j, v := range s.variables {
			d[j] = v.hi
		}
		p, err := s.visit(ctx, d)
		if err != nil {
			return nil, 0, err
		}
		d = slices.Clone(d)
		for j := range d {
			d[j] = s.variables[j].clip(d[j] * math.Sqrt(min(p.ratio, 1)))
		}
		if r = newRelaxation(m.rows, d, 1, m.effort.tolerance); m.effort.snapshots {
			r.stepped = r.snapshot
		}
		return r, m.effort.steps, nil
	}
	if len(m.elite) == 0 || m.run.Rebirths%3 == 1 {
		for j := range d {
			v := &s.variables[j]
			d[j] = v.lo * math.Pow(v.hi/v.lo, rng.Float64())
		}
		return newRelaxation(m.rows, d, 1, 10*m.effort.tolerance), m.effort.steps / 3, nil
	}
	r = newRelaxation(m.rows, m.elite[0].design, 1, 20*m.effort.tolerance)
	mate := m.elite[rng.IntN(len(m.elite))].design
	for j := range d {
		v := &s.variables[j]
		if m.run.Rebirths%2 == 0 && s.discrete() {
			r.held[j] = r.held[j] || mate[j] == r.design[j] && rng.Float64() < heldShare && v.levels != nil
		} else if rng.Float64() < redrawnShare {
			r.design[j] = v.lo * math.Pow(v.hi/v.lo, rng.Float64())
		}
	}
	return r, m.effort.steps / 6, nil
}
