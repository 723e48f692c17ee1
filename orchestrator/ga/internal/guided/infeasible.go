package guided

import (
	"context"
	"slices"

	"github.com/trussopt/trussopt/internal/input"
	"github.com/trussopt/trussopt/internal/mechanics/limits"
	"github.com/trussopt/trussopt/orchestrator/ga/internal/guided/relax"
	"github.com/trussopt/trussopt/orchestrator/ga/internal/guided/space"
	"github.com/trussopt/trussopt/orchestrator/ga/internal/guided/surrogate"
	"github.com/trussopt/trussopt/orchestrator/ga/internal/guided/tuning"
	"github.com/trussopt/trussopt/orchestrator/ga/internal/search"
)

// explainInfeasible ends a run that has found nothing feasible. It lowers the largest ratio as far
// as it can, and finds out whether sections in between or larger ones would do.
func (m *method) explainInfeasible(ctx context.Context) error {
	defer m.run.EndGeneration()
	if m.run.Best.Design == nil {
		return nil
	}
	if m.run.Wake() {
		var err error
		if m.model, err = surrogate.New(m.run); err != nil {
			return err
		}
	}
	if err := m.minimizeViolation(ctx); err != nil || m.run.Best.Score.Feasible {
		return err
	}
	if m.run.ContinuousMass > 0 {
		// Some relaxed design came near, which does not yet prove that one is within the limits.
		r := relax.New(m.model, m.model.Import(m.run.Best.Design), m.effort.Tolerance)
		r.Level = tuning.ProofLevel
		ok, err := r.Minimize(ctx, m.effort.Steps)
		if err != nil {
			return err
		}
		if ok && limits.Holds(m.model.Current().Ratio) {
			if _, err := m.finish(ctx, r, 0, 0); err != nil || m.run.Best.Score.Feasible {
				return err
			}
			return m.anneal(ctx)
		}
		m.run.ContinuousMass = 0
	}
	return m.tryLargerSections(ctx)
}

// strictRelaxation returns one that meets a level at almost any cost in mass.
func (m *method) strictRelaxation(d space.Design, level float64) *relax.Relaxation {
	r := relax.New(m.model, d, tuning.RandomTolerance*m.effort.Tolerance)
	r.Level = level
	r.MostMultiplier = tuning.LastMultiplier
	return r
}

// minimizeViolation asks for ever lower levels, in shrinking strides.
func (m *method) minimizeViolation(ctx context.Context) error {
	stride := tuning.FirstStride
	for try := 0; try < tuning.MostStrides && stride > tuning.LastStride && !m.run.Best.Score.Feasible; try++ {
		before := m.run.Best.Score.Ratio
		r := m.strictRelaxation(m.model.Import(m.run.Best.Design), max(1, before*(1-stride)))
		ok, err := r.Minimize(ctx, m.effort.StepsTimes(tuning.RestartSteps))
		if ratio := m.model.Current().Ratio; ok && ratio < before*(1-tuning.StrideGain) {
			r.Level = max(r.Level, ratio)
			_, err = m.finish(ctx, r, 0, 0)
		}
		if err != nil {
			return err
		}
		if m.run.Best.Score.Ratio > before*(1-stride/2) {
			stride /= tuning.StrideShrinkage
		}
	}
	return nil
}

// tryLargerSections lifts the largest area by growing factors, until the Evaluator finds a feasible design.
func (m *method) tryLargerSections(ctx context.Context) error {
	kept := slices.Clone(m.model.Variables)
	defer func() { m.model.Variables = kept }()
	best, largest := m.run.Best, slices.Max(m.run.Sections)
	var shortfall search.Shortfall
	for _, factor := range tuning.LargerFactors(best.Score.Ratio) {
		shortfall.Tried = input.Round(tuning.LargerMargin*factor*largest, tuning.LargerDigits)
		d := m.model.Import(best.Design)
		for group, area := range d.Areas() {
			v := &m.model.Variables[group]
			fixedByUser := v.Lo == v.Hi && len(m.run.Checker.Sections.Groups) > 0
			if !fixedByUser {
				v.Hi = shortfall.Tried
			}
			if area != 0 {
				d.Values[group] = v.Clip(area * shortfall.Tried / largest)
			}
		}
		var err error
		if shortfall.Enough, err = m.reachesLimits(ctx, d); err != nil {
			return err
		}
		if shortfall.Enough {
			break
		}
	}
	m.run.Shortfall = shortfall
	return nil
}

// reachesLimits reports whether a relaxation from d ends with a design that the Evaluator finds feasible.
func (m *method) reachesLimits(ctx context.Context, d space.Design) (bool, error) {
	r := m.strictRelaxation(d, tuning.LargerLevel)
	ok, err := r.Evaluate(ctx)
	if ok && m.model.Current().Ratio > r.Level {
		ok, err = r.Minimize(ctx, m.effort.StepsTimes(tuning.RestartSteps))
	}
	if !ok || !limits.Holds(m.model.Current().Ratio) {
		return false, err
	}
	ratio, err := m.model.Analyse(ctx)
	return err == nil && limits.Holds(ratio), err
}
