package guided

import (
	"context"
	"math"

	"github.com/trussopt/trussopt/orchestrator/ga/internal/guided/refine"
	"github.com/trussopt/trussopt/orchestrator/ga/internal/guided/space"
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
	annealing := refine.Annealing{Steps: steps, MassEnergy: tuning.MassEnergy, Temperature: tuning.FirstTemperature}
	var found surrogate.Point
	for try := 0; try < tuning.Annealings && steps > 0 && !found.Exists(); try++ {
		if found, _, err = m.runChain(ctx, quick, annealing, quick.Import(m.run.Best.Design)); err != nil {
			return err
		}
	}
	if !found.Exists() {
		return nil
	}
	if err := m.renewModel(); err != nil {
		return err
	}
	_, err = refine.Refiner{Model: m.model, Effort: m.effort, Level: 1}.Refine(ctx, found.Design, math.Inf(1))
	return err
}

// runChain anneals a model without stability, within the run's budget.
func (m *method) runChain(
	ctx context.Context, quick *surrogate.Model, annealing refine.Annealing, start space.Design,
) (found, last surrogate.Point, err error) {
	err = m.run.Compute(ctx, func(ctx context.Context) (err error) {
		found, last, err = annealing.Run(ctx, quick, start)
		return err
	})
	m.run.ModelSolves = quick.Run.ModelSolves
	return found, last, err
}

// renewModel follows the solves of another model. The old one would overwrite the run's count with its own.
func (m *method) renewModel() (err error) {
	m.model, err = surrogate.New(m.run)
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
