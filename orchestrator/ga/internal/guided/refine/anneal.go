package refine

import (
	"context"

	"github.com/trussopt/trussopt/internal/mechanics/limits"
	"github.com/trussopt/trussopt/orchestrator/ga/internal/guided/space"
	"github.com/trussopt/trussopt/orchestrator/ga/internal/guided/surrogate"
	"github.com/trussopt/trussopt/orchestrator/ga/internal/guided/tuning"
)

// Anneal seeks a design within the limits by simulated annealing (Kirkpatrick, Gelatt and Vecchi, 1983). The energy
// is the sum of the excess ratios, plus a little for the mass. It solves every step, so it also serves where a bar's
// limit jumps as its force changes sign. It returns the lightest such design that some steps find, or none.
func Anneal(ctx context.Context, m *surrogate.Model, d space.Design, steps int) (best surrogate.Point, err error) {
	rng := m.Run.Rand
	perMass := tuning.MassEnergy / m.Mass(d)
	if ok, err := m.Solve(ctx, d); !ok {
		return best, err
	}
	energy := excess(m) + tuning.MassEnergy
	for step := range steps {
		j := rng.IntN(len(d.Values))
		if m.Variables[j].Levels == nil {
			continue
		}
		next := d.Clone()
		next.Values[j] = drawLevel(m, j, d.Values[j])
		if next.Values[j] == d.Values[j] {
			continue
		}
		ok, err := m.Solve(ctx, next)
		if err != nil {
			return best, err
		}
		temperature := tuning.FirstTemperature * (1 - float64(step)/float64(steps))
		p, allowed := m.Current(), energy+temperature*rng.ExpFloat64()
		if !ok || excess(m)+perMass*p.Mass > allowed || !m.Stands(next) || m.Run.Checker.HasClash(m.Plain(next)) {
			continue
		}
		d, energy = next, excess(m)+perMass*p.Mass
		if limits.Holds(p.Ratio) && (!best.Exists() || p.Mass < best.Mass) {
			best = p
		}
	}
	return best, nil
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
