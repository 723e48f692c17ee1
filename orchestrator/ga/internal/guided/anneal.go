package guided

import (
	"context"
	"math"

	"github.com/trussopt/trussopt/orchestrator/ga/internal/guided/refine"
	"github.com/trussopt/trussopt/orchestrator/ga/internal/guided/surrogate"
	"github.com/trussopt/trussopt/orchestrator/ga/internal/guided/tuning"
	"github.com/trussopt/trussopt/truss"
)

// anneal is the last resort where areas between the sections meet the limits, but no rounding of them has.
// It leaves stability out, which would make each step far slower. What it finds is refined under every limit.
func (m *method) anneal(ctx context.Context) error {
	quick, err := m.modelWithoutStability()
	if err != nil {
		return err
	}
	steps := tuning.AnnealingSteps(len(quick.Variables), len(m.run.Checker.Bars), quick.SolveFlops())
	var found surrogate.Point
	for try := 0; try < tuning.Annealings && steps > 0 && !found.Exists(); try++ {
		err := m.run.Compute(ctx, func(ctx context.Context) (err error) {
			found, err = refine.Anneal(ctx, quick, quick.Import(m.run.Best.Design), steps)
			return err
		})
		m.run.ModelSolves = quick.Run.ModelSolves
		if err != nil {
			return err
		}
	}
	if !found.Exists() {
		return nil
	}
	// The old model would overwrite the run's count of solves with its own.
	if m.model, err = surrogate.New(m.run); err != nil {
		return err
	}
	_, err = refine.Refiner{Model: m.model, Effort: m.effort, Level: 1}.Refine(ctx, found.Design, math.Inf(1))
	return err
}

// modelWithoutStability goes on from the run's count of solves, and stops at its limit on them.
func (m *method) modelWithoutStability() (*surrogate.Model, error) {
	p := *m.run.Checker.Problem
	p.Limits.Stability = truss.StabilityLimit{None: true}
	groups := make([]int, len(p.Groups))
	for group := range groups {
		groups[group] = group
	}
	trial := m.run.Trial(&p, groups, nil)
	trial.Analyses, trial.ModelSolves = m.run.Analyses, m.run.ModelSolves
	trial.Budget.MaxAnalyses = m.run.Budget.MaxAnalyses
	return surrogate.New(trial)
}
