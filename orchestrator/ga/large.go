package ga

import (
	"context"
	"math"
	"slices"
)

// With more than modelGroups groups there are too many slopes to learn, and the
// search rests on resizing alone.
const (
	largePatience = 2
	largeRelaxed  = 20
	largeSteps    = 32
	squeezeSteps  = 6
	squeezeIdle   = 3
	// squeezeRatio is the highest ratio that a squeeze may cause, were the
	// forces to stay as they are.
	squeezeRatio = 1.33
	// squeezeGain is the relative gain in mass that counts as one.
	squeezeGain = 1e-4
)

// evolveLarge resizes a newborn population at length, then squeezes the best.
func (g *guided) evolveLarge(ctx context.Context) (gained bool, err error) {
	record := g.best.score
	l := &lineage{}
	if err := g.settle(ctx, l, g.newborns(largeRelaxed), largeSteps); err != nil {
		return false, err
	}
	for idle := 0; idle < squeezeIdle && l.feasible != nil; {
		parent := l.feasible
		if err := g.settle(ctx, l, g.squeezed(l), squeezeSteps); err != nil {
			return false, err
		}
		if idle++; l.feasible.mass < parent.mass*(1-squeezeGain) {
			idle = 0
		}
	}
	record.mass *= 1 - squeezeGain
	return g.best.before(record), nil
}

// squeezed returns mutants of the lineage's best in which some groups that
// nearly fit the next section down are given it. In a redundant truss such a
// bar often sheds its excess onto neighbours that rounding left oversized.
func (g *guided) squeezed(l *lineage) []chain {
	chains := make([]chain, batchSize)
	for i := range chains {
		d := slices.Clone(l.feasible.design)
		share := 0.3 * math.Pow(0.6, float64(i))
		for group, area := range d {
			if level := g.roundUp(area); level > 0 && l.feasible.needs[group] < squeezeRatio*g.sections[level-1] && g.rng.Float64() < share {
				d[group] = g.sections[level-1]
			}
		}
		chains[i] = chain{design: d, evenness: l.evenness * float64(i) / (batchSize - 1)}
	}
	return chains
}
