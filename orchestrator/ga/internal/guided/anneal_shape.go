package guided

import (
	"cmp"
	"context"
	"math"
	"slices"

	"github.com/trussopt/trussopt/orchestrator/ga/internal/guided/refine"
	"github.com/trussopt/trussopt/orchestrator/ga/internal/guided/surrogate"
	"github.com/trussopt/trussopt/orchestrator/ga/internal/guided/tuning"
)

// annealShape serves a coarse catalogue. Other sections may then be lighter in a shape to which no gradient leads.
func (m *method) annealShape(ctx context.Context) error {
	if !m.model.HasShape() || !m.model.Discrete() || m.model.Corrected() || m.noRebirths() || !m.sectionsAreCoarse() {
		return nil
	}
	for repeat, idle := 0, 0; repeat < tuning.MostRepeats && idle < tuning.IdleRepeats; repeat++ {
		before := m.run.Best.Score.Mass
		points, err := m.runShapeChains(ctx, repeat > 0)
		if err != nil || points == nil {
			return err
		}
		if err := m.optimizeEnds(ctx, points); err != nil {
			return err
		}
		idle++
		if m.run.Best.Score.Mass < before*(1-tuning.RepeatGain) {
			idle = 0
		}
	}
	return nil
}

// sectionsAreCoarse reports whether the best design is feasible and far heavier than its relaxation, or has a section
// far above the next smaller one. The relaxation alone would not do, since it can end in a local optimum too.
func (m *method) sectionsAreCoarse() bool {
	best := m.run.Best.Score
	if !best.Feasible {
		return false
	}
	d := m.model.Import(m.run.Best.Design)
	for group := range m.model.Groups {
		if smaller, ok := m.stepSection(d, group, -1); ok && d.Values[group] > smaller.Values[group]*tuning.CoarseStep {
			return true
		}
	}
	return best.Mass > m.run.ContinuousMass*(1+tuning.CoarseGap)
}

// optimizeEnds gives the lightest designs of some chains their best shape, under every limit.
func (m *method) optimizeEnds(ctx context.Context, points []surrogate.Point) error {
	defer m.run.EndGeneration()
	if err := m.renewModel(); err != nil {
		return err
	}
	points = slices.DeleteFunc(points, func(p surrogate.Point) bool { return !p.Exists() })
	slices.SortStableFunc(points, func(a, b surrogate.Point) int { return cmp.Compare(a.Mass, b.Mass) })
	for _, p := range points {
		if p.Mass > m.run.Best.Score.Mass*(1+tuning.FarAbove) {
			break
		}
		if _, err := m.model.Visit(ctx, p.Design); err != nil {
			return err
		}
		if _, err := m.optimizeRanges(ctx, p.Design); err != nil {
			return err
		}
	}
	return nil
}

// runShapeChains returns the lightest design of each chain, and its last, which a better shape may still save.
// Either may be none. With narrows, every other chain keeps nearer to the problem's own shape. Other sections are then
// the easiest to find, and they may be the lightest in the whole range too.
func (m *method) runShapeChains(ctx context.Context, narrows bool) (points []surrogate.Point, err error) {
	quick, err := m.modelWithoutStability()
	if err != nil {
		return nil, err
	}
	start := quick.Import(m.run.Best.Design)
	chains, steps := tuning.ShapeChains(len(quick.Variables), len(m.run.Checker.Bars), quick.SolveFlops())
	lightest := surrogate.Point{Design: start, Mass: m.run.Best.Score.Mass}
	for chain := range chains {
		energy := tuning.ShapeMassEnergy * math.Pow(tuning.ShapeEnergySpread, m.run.Rand.Float64())
		annealing := refine.Annealing{Steps: steps, MassEnergy: energy, Temperature: energy * tuning.ShapeTemperature}
		if chain == chains-1 {
			// Gradients stall where a limit jumps, so the last chain is a cold one that follows such an edge.
			start = lightest.Design
			annealing.MassEnergy, annealing.Temperature = tuning.MassEnergy, tuning.ColdTemperature
			annealing.ShapeOnly = true
		} else if narrows && chain%2 == 0 {
			annealing.Narrowing = 1 - math.Pow(tuning.NarrowestRange, m.run.Rand.Float64())
		}
		found, last, err := m.runChain(ctx, quick, annealing, start)
		if err != nil {
			return nil, err
		}
		if found.Exists() && found.Mass < lightest.Mass {
			lightest = found
		}
		points = append(points, found, last)
	}
	return points, nil
}
