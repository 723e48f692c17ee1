package guided

import (
	"context"
	"math"

	"github.com/trussopt/trussopt/orchestrator/ga/internal/guided/refine"
	"github.com/trussopt/trussopt/orchestrator/ga/internal/guided/relax"
	"github.com/trussopt/trussopt/orchestrator/ga/internal/guided/rounding"
	"github.com/trussopt/trussopt/orchestrator/ga/internal/guided/space"
	"github.com/trussopt/trussopt/orchestrator/ga/internal/guided/surrogate"
	"github.com/trussopt/trussopt/orchestrator/ga/internal/guided/tuning"
)

// finish takes a relaxed design to one that can be the result, or to none.
func (m *method) finish(ctx context.Context, r *relax.Relaxation, noise, bestMass float64) (surrogate.Point, error) {
	if !m.model.Discrete() {
		return r.Polish(ctx)
	}
	refiner := refine.Refiner{Model: m.model, Effort: m.effort, Level: r.Level}
	tolerance := r.Tolerance
	tries := tuning.Roundings
	if !math.IsInf(bestMass, 1) {
		tries = tuning.LaterRoundings
	}
	for try := 1; ; try++ {
		// Polishing changes these.
		r.Level, r.Tolerance, r.HeldMayGrow = refiner.Level, tolerance, true
		if ok, err := m.round(ctx, r, noise); !ok {
			return surrogate.Point{}, err
		}
		p, err := refiner.Refine(ctx, r.Design(), bestMass)
		if p.Exists() || err != nil || try == tries {
			return p, err
		}
		rounding.Retreat(r)
		if ok, err := r.Minimize(ctx, tuning.RetreatSteps); !ok {
			return surrogate.Point{}, err
		}
	}
}

// round rounds a relaxed design. Refinement moves only levels, so any variables
// that have ranges are then brought within the limits.
func (m *method) round(ctx context.Context, r *relax.Relaxation, noise float64) (bool, error) {
	if ok, err := rounding.Round(ctx, r, noise); !ok || !m.model.Mixed() {
		return ok, err
	}
	r.HeldMayGrow = false
	if _, err := r.Minimize(ctx, m.effort.StepsTimes(tuning.RoundedSteps)); err != nil {
		return false, err
	}
	_, err := r.Polish(ctx)
	return err == nil, err
}

// optimizeRanges optimises the variables that have no levels, around the others.
func (m *method) optimizeRanges(ctx context.Context, d space.Design) (surrogate.Point, error) {
	r := relax.New(m.model, d, m.effort.Tolerance)
	r.HeldMayGrow = false
	for j := range r.Held {
		r.Held[j] = r.Held[j] || m.model.Variables[j].Levels != nil
	}
	if ok, err := r.Minimize(ctx, m.effort.StepsTimes(tuning.ChildSteps)); !ok {
		return surrogate.Point{}, err
	}
	return r.Polish(ctx)
}

// relaxFinely follows the valley of the best design, which is long and narrow where modes coincide.
func (m *method) relaxFinely(ctx context.Context) error {
	defer m.run.EndGeneration()
	r := relax.New(m.model, m.elite.Select(m.run.Rand, 1), tuning.FinalTolerance*m.effort.Tolerance)
	ok, err := m.converge(ctx, r, m.effort.StepsTimes(tuning.FinalSteps), math.Inf(1))
	if ok {
		_, err = r.Polish(ctx)
	}
	return err
}

// refineResized follows an evolution in which bars were only resized by one with as many gradients as can be
// afforded. Those grow fewer with the size of the problem, which narrows the step in quality between the two.
func (m *method) refineResized(ctx context.Context) error {
	if m.noRebirths() || m.relaxed.Values == nil || m.elite.Empty() || !m.model.UseExtraRows() {
		return nil
	}
	m.run.Rebirths++
	defer m.run.EndGeneration()
	r := relax.New(m.model, m.relaxed, m.effort.Tolerance)
	if ok, err := m.converge(ctx, r, m.effort.StepsTimes(tuning.RandomSteps), math.Inf(1)); !ok {
		return err
	}
	m.noteContinuousMass()
	relaxed := r.Design().Clone()
	p, err := m.finish(ctx, r, 0, m.elite.BestMass())
	m.admit(p)
	if err != nil || !m.model.Discrete() {
		return err
	}
	return m.roundAgain(ctx, relaxed, int(tuning.ResizedRoundings*m.model.RowShare()))
}

// roundAgain rounds a relaxed design some more times, with noise. That stands in for rebirths, at less cost.
func (m *method) roundAgain(ctx context.Context, relaxed space.Design, times int) error {
	for range times {
		r := relax.New(m.model, relaxed, m.effort.Tolerance)
		p, err := m.finish(ctx, r, tuning.RoundingNoise*m.run.Rand.Float64(), m.elite.BestMass())
		m.admit(p)
		if err != nil {
			return err
		}
	}
	return nil
}
