package refine

import (
	"context"
	"math"
	"slices"

	"github.com/trussopt/trussopt/internal/mechanics/limits"
	"github.com/trussopt/trussopt/orchestrator/ga/internal/guided/space"
	"github.com/trussopt/trussopt/orchestrator/ga/internal/guided/surrogate"
	"github.com/trussopt/trussopt/orchestrator/ga/internal/guided/tuning"
)

// Annealing is simulated annealing (Kirkpatrick, Gelatt and Vecchi, 1983) of the levels and the shape. The energy is
// the sum of the excess ratios, plus some for the mass. It solves every step, so it also serves where a bar's
// limit jumps as its force changes sign, and where a coarse catalogue leaves the gradients behind.
type Annealing struct {
	Steps int
	// MassEnergy is the excess that the mass of the first design counts as.
	MassEnergy float64
	// Temperature is the mean rise in energy that is accepted at first. It falls evenly to zero.
	Temperature float64
	// ShapeOnly keeps the levels, and moves all shape variables at once. That can follow a narrow valley across them.
	ShapeOnly bool
	// Narrowing is the share of each shape variable's range that is cut off, on both sides of the problem's own shape.
	Narrowing float64
}

// Run returns the lightest design within the limits that it meets, or none, and the design that it ends with.
func (a Annealing) Run(
	ctx context.Context, m *surrogate.Model, d space.Design,
) (best, last surrogate.Point, err error) {
	rng := m.Run.Rand
	confine := a.confiner(m)
	if ok, err := m.Solve(ctx, confine(d.Clone())); !ok {
		return best, last, err
	}
	last = m.Current()
	perMass := a.MassEnergy / last.Mass
	energy := excess(m) + a.MassEnergy
	draw := drawNeighbour
	if a.ShapeOnly {
		draw = drawShape
	}
	for step := range a.Steps {
		next := confine(draw(m, last.Design))
		allowed := energy + a.Temperature*(1-float64(step)/float64(a.Steps))*rng.ExpFloat64()
		if slices.Equal(next.Values, last.Values) || perMass*m.Mass(next) > allowed {
			continue
		}
		ok, err := m.Solve(ctx, next)
		if err != nil {
			return best, last, err
		}
		if !ok {
			continue
		}
		nextEnergy := excess(m) + perMass*m.Current().Mass
		if nextEnergy > allowed || !m.Stands(next) || m.Run.Checker.HasClash(m.Plain(next)) {
			continue
		}
		last, energy = m.Current(), nextEnergy
		if limits.Holds(last.Ratio) && (!best.Exists() || last.Mass < best.Mass) {
			best = last
		}
	}
	return best, last, nil
}

// confiner returns a function that brings the shape of a design within the narrowed ranges, in place.
func (a Annealing) confiner(m *surrogate.Model) func(space.Design) space.Design {
	if a.Narrowing == 0 {
		return func(d space.Design) space.Design { return d }
	}
	own := m.Import(m.Run.Checker.Uniform(1)).Values
	return func(d space.Design) space.Design {
		for j := m.Groups; j < len(d.Values); j++ {
			v := &m.Variables[j]
			lo, hi := v.Lo+a.Narrowing*(own[j]-v.Lo), v.Hi-a.Narrowing*(v.Hi-own[j])
			d.Values[j] = v.RoundUp(min(max(d.Values[j], lo), hi))
		}
		return d
	}
}

// drawNeighbour changes one variable. An area that has a range stays as it is.
func drawNeighbour(m *surrogate.Model, d space.Design) space.Design {
	rng, next := m.Run.Rand, d.Clone()
	j := rng.IntN(len(d.Values))
	switch v := &m.Variables[j]; {
	case v.Levels != nil:
		next.Values[j] = drawLevel(m, j, d.Values[j])
	case v.Shape != nil:
		spread := math.Pow(tuning.LeastShapeStep, rng.Float64())
		next.Values[j] = v.RoundUp(v.Clip(d.Values[j] + spread*rng.NormFloat64()))
	}
	return next
}

// drawShape moves the shape in any direction.
func drawShape(m *surrogate.Model, d space.Design) space.Design {
	rng, next := m.Run.Rand, d.Clone()
	spread := tuning.MostValleyStep * math.Pow(tuning.ValleySpread, rng.Float64())
	for j := m.Groups; j < len(d.Values); j++ {
		v := &m.Variables[j]
		next.Values[j] = v.RoundUp(v.Clip(d.Values[j] + spread*rng.NormFloat64()))
	}
	return next
}

// drawLevel returns a level near a variable's own, or sometimes any. A removable group has zero below its levels.
func drawLevel(m *surrogate.Model, j int, own float64) float64 {
	v, rng := &m.Variables[j], m.Run.Rand
	lowest := 0
	if v.Removable {
		lowest = -1
	}
	level := lowest + rng.IntN(len(v.Levels)-lowest)
	if own != 0 && rng.Float64() < tuning.NearMoves {
		level = v.LevelAbove(own) + rng.IntN(2*tuning.NearLevels+1) - tuning.NearLevels
		level = min(max(level, lowest), len(v.Levels)-1)
	}
	if level < 0 {
		return 0
	}
	return v.Levels[level]
}

// excess sums what the ratios of the current design have above 1. It counts the highest once more,
// since only that includes slenderness.
func excess(m *surrogate.Model) float64 {
	sum := max(m.Current().Ratio-1, 0)
	for _, ratio := range m.Constraints.Above(1) {
		sum += ratio - 1
	}
	return sum
}
