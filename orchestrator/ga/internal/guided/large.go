package guided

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
	downsizeSteps = 6
	downsizeIdle  = 3
	// downsizeRatio is the highest ratio that a downsize may cause, were the
	// forces to stay as they are.
	downsizeRatio = 1.33
	// downsizeGain is the relative gain in mass that counts as one.
	downsizeGain = 1e-4
)

// evolveLarge resizes a newborn population at length, then downsizes the best.
func (g *method) evolveLarge(ctx context.Context) (gained bool, err error) {
	record := g.run.Best.Score
	l := &evolution{}
	if err := g.settle(ctx, l, g.newborns(largeRelaxed), largeSteps); err != nil {
		return false, err
	}
	for idle := 0; idle < downsizeIdle && l.feasible != nil; {
		parent := l.feasible
		if err := g.settle(ctx, l, g.downsized(l), downsizeSteps); err != nil {
			return false, err
		}
		if idle++; l.feasible.score.Mass < parent.score.Mass*(1-downsizeGain) {
			idle = 0
		}
	}
	record.Mass *= 1 - downsizeGain
	return g.run.Best.Score.Before(record), nil
}

// downsized returns mutants of the evolution's best in which some groups that
// nearly fit the next section down are given it. In a redundant truss such a
// bar often sheds its excess onto neighbours that rounding left oversized.
func (g *method) downsized(l *evolution) []trajectory {
	trajectories := make([]trajectory, batchSize)
	for i := range trajectories {
		d := slices.Clone(l.feasible.design)
		share := 0.3 * math.Pow(0.6, float64(i))
		for group, area := range d {
			if level := roundUp(g.run.Sections, area); level > 0 && l.feasible.needs[group] < downsizeRatio*g.run.Sections[level-1] && g.run.Rand.Float64() < share {
				d[group] = g.run.Sections[level-1]
			}
		}
		trajectories[i] = trajectory{design: d, evenness: l.evenness * float64(i) / (batchSize - 1)}
	}
	return trajectories
}
