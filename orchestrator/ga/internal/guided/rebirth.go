package guided

import (
	"context"
	"math"
	"math/rand/v2"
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
	if m.run.Rebirths == 0 {
		r, err = m.uniform(ctx)
		return r, m.effort.steps, err
	}
	s, rng := m.state, m.run.Rand
	period, parents := 3, 1
	if len(s.variables) > s.groups() && m.run.Rebirths > 12 { // the basin is known by now, and its floor is rough
		period, parents = 9, 3
	}
	if len(m.elite) == 0 || m.run.Rebirths%period == 1 {
		d := make(truss.Design, len(s.variables))
		for j := range d {
			d[j] = s.variables[j].draw(rng)
		}
		return newRelaxation(m.rows, d, 1, 10*m.effort.tolerance), m.effort.steps / 3, nil
	}
	parent := m.elite[0].design
	if parents > 1 {
		parent = m.elite[rng.IntN(min(parents, len(m.elite)))].design
	}
	return m.child(parent), m.effort.steps / 6, nil
}

func (v *variable) draw(rng *rand.Rand) float64 { return v.lo * math.Pow(v.hi/v.lo, rng.Float64()) }

// uniform visits the design with the largest sections, and starts between it and its limits.
func (m *method) uniform(ctx context.Context) (*relaxation, error) {
	s := m.state
	d := s.read(m.run.Checker.Uniform(1))
	for j, v := range s.variables[:s.groups()] {
		d[j] = v.hi
	}
	p, err := s.visit(ctx, d)
	if err != nil {
		return nil, err
	}
	r := newRelaxation(m.rows, d, 1, m.effort.tolerance)
	for j := range s.groups() {
		r.design[j] = s.variables[j].clip(d[j] * math.Sqrt(min(p.ratio, 1)))
	}
	if m.effort.snapshots {
		r.stepped = r.snapshot
	}
	return r, nil
}

func (m *method) child(parent truss.Design) *relaxation {
	s, rng := m.state, m.run.Rand
	if slices.Contains(m.run.Checker.Removable, true) && rng.IntN(3) > 0 {
		return newRelaxation(m.rows, s.rewire(parent), 1, 10*m.effort.tolerance)
	}
	r := newRelaxation(m.rows, parent, 1, 20*m.effort.tolerance)
	if len(parent) > s.groups() && s.discrete() && rng.IntN(3) > 0 {
		r.nudge()
		return r
	}
	mate := m.elite[rng.IntN(len(m.elite))].design
	for j := range parent {
		if v := &s.variables[j]; m.run.Rebirths%2 == 0 && s.discrete() {
			r.held[j] = r.held[j] || mate[j] == parent[j] && rng.Float64() < heldShare && v.levels != nil
		} else if rng.Float64() < redrawnShare && parent[j] != 0 {
			r.design[j] = v.draw(rng)
		}
	}
	return r
}

// nudge holds a group or two at the next section, and some of the others as they are,
// for the shape to make the best of.
func (r *relaxation) nudge() {
	s, rng := r.state, r.state.run.Rand
	share := rng.Float64()
	for j, v := range s.variables[:s.groups()] {
		r.held[j] = r.held[j] || v.levels != nil && rng.Float64() < share
	}
	left := 1 + rng.IntN(2)
	for _, j := range rng.Perm(s.groups()) {
		if v := &s.variables[j]; left > 0 && v.levels != nil && r.design[j] > v.lo {
			level := min(v.above(r.design[j])+[]int{-1, -1, 1}[rng.IntN(3)], len(v.levels)-1)
			r.design[j], r.held[j], r.rounding, left = v.levels[level], true, false, left-1
		}
	}
}
