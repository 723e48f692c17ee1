package guided

import (
	"cmp"
	"context"
	"math"
	"slices"

	"github.com/trussopt/trussopt/internal/mechanics/limits"
	"github.com/trussopt/trussopt/truss"
)

// usualOverload is by how much a bar may be over its limit when it is rounded
// down, in the hope that the others will relieve it.
const usualOverload = 0.03

// roundShares is the share of the free variables that each round of a dive holds.
var roundShares = []float64{0.1, 0.15, 0.2, 0.25, 0.3, 0.4, 0.5, 0.6, 1}

// dive gives the variables levels a share at a time, those with the heaviest
// steps first, and lets the rest make up for it. With noise, it takes them in a
// looser order and rounds less surely.
func (r *relaxation) dive(ctx context.Context, noise float64) (truss.Design, error) {
	s, rng := r.state, r.state.run.Rand
	overload := usualOverload
	if noise > 0 {
		overload *= 4 * rng.Float64()
	}
	for j := range r.boldness {
		r.boldness[j] = max(r.boldness[j], 0.3)
	}
	urgency := make([]float64, len(s.variables))
	for _, share := range roundShares {
		if ok, err := r.solve(ctx); !ok {
			return nil, err
		}
		var free []int
		for j := range s.variables {
			v, x := &s.variables[j], r.design[j]
			if r.held[j] && r.rows.local && x != 0 && v.shape == nil {
				r.design[j] = max(x, s.cover(j, s.need(j, r.level*(1+overload)), r.level*(1+overload)))
			}
			if r.held[j] || len(v.levels) < 2 || v.envelope == nil && (x == v.lo || x == v.hi) {
				continue
			}
			up := max(1, v.above(x))
			urgency[j], free = math.Abs(v.unitMass)*(v.levels[up]-v.levels[up-1])*math.Exp(3*noise*rng.NormFloat64()), append(free, j)
		}
		slices.SortStableFunc(free, func(a, b int) int { return cmp.Compare(urgency[b], urgency[a]) })
		count := min(len(free), max(int(math.Ceil(share*float64(len(free)))), 3))
		for _, j := range free[:count] {
			r.design[j], r.held[j] = r.nearest(j, 0.5+noise*rng.NormFloat64(), overload), true
		}
		if count == len(free) {
			break
		}
		if ok, err := r.solve(ctx); !ok {
			return nil, err
		}
		if err := r.step(ctx); err != nil {
			return nil, err
		}
	}
	for j := range s.variables {
		r.design[j], r.held[j] = s.variables[j].roundUp(r.design[j]), s.variables[j].levels != nil || r.design[j] == 0
	}
	return r.design, nil
}

// nearest rounds down from below a share of the gap between two levels, unless
// that would overload the group's own bars.
func (r *relaxation) nearest(j int, threshold, overload float64) float64 {
	v, x := &r.state.variables[j], r.design[j]
	up := max(1, v.above(x))
	below, above := v.levels[up-1], v.levels[up]
	if v.envelope != nil {
		most := r.level * (1 + overload)
		if above = r.state.cover(j, x, most); x <= below {
			return above
		}
		for up > 1 && !r.state.suffices(j, up-1, most) {
			up--
		}
		if below = v.levels[up-1]; math.Log(x/below) < threshold*math.Log(above/below) && r.state.suffices(j, up-1, most) {
			return below
		}
		return above
	}
	if math.Log(x/below) < threshold*math.Log(above/below) && r.state.need(j, r.level*(1+overload)) <= below {
		return below
	}
	return above
}

// snapshot tries a cautious rounding of the design twice in a long relaxation, so
// that a run that is stopped has something to show.
func (r *relaxation) snapshot(ctx context.Context, step int) error {
	if step != 8 && step != 24 {
		return nil
	}
	s, d := r.state, slices.Clone(r.design)
	for range 4 {
		scale := max(1, 1.02*s.softness())
		for j, v := range s.variables {
			if v.shape != nil || d[j] == 0 {
				d[j] = v.roundUp(d[j])
				continue
			}
			d[j] = s.cover(j, max(d[j]*scale, 1.15*s.need(j, 1)), 1)
		}
		if p, err := s.visit(ctx, slices.Clone(d)); err != nil || limits.Holds(p.ratio) || math.IsInf(p.ratio, 1) {
			return err
		}
	}
	return nil
}

// retreat undoes a dive that could not be repaired, with margins on the limits
// that the design in hand exceeds.
func (r *relaxation) retreat() {
	r.release()
	keepOff := func(id limit, ratio float64) {
		if excess := math.Abs(ratio)/r.level - 1; excess > 0 {
			r.margins[id] = min(2*r.margins[id]+excess+0.005, 0.3)
		}
	}
	for i, ratio := range r.state.ratios {
		keepOff(newLimit(i, ratio), ratio)
	}
	for k, ratio := range r.state.tones {
		keepOff(toneLimit(k), ratio)
	}
}
