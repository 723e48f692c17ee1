package guided

import (
	"context"

	"github.com/trussopt/trussopt/orchestrator/ga/internal/guided/tuning"
	"github.com/trussopt/trussopt/orchestrator/ga/internal/search"
)

// Search runs the method, once the run has its sections.
//
// Removable groups and shape variables add local optima, in which a search can end. So it is followed by the
// search that the problem would get with one freedom less, and the lighter design is kept.
func Search(ctx context.Context, run *search.Run) error {
	if err := searchFreely(ctx, run); err != nil {
		return err
	}
	restricted, analysed := run.Restricted(), run.Analyses
	if restricted == nil {
		return nil
	}
	err := Search(ctx, restricted)
	run.Rejoin(restricted)
	if run.Best.FoundAt <= analysed || !run.Best.Score.Feasible {
		return err
	}
	if run.ContinuousMass == 0 {
		run.ContinuousMass = restricted.ContinuousMass
	}
	if err != nil || run.Checker.Coupled() {
		return err
	}
	return run.Search(ctx, useFreedom)
}

// cannotBeatRival reports whether a restricted run is far too heavy, even with areas between the sections.
func cannotBeatRival(run *search.Run) bool {
	near := func(mass float64) bool { return mass > 0 && mass < run.Rival*(1+tuning.RivalLead) }
	return run.Rival > 0 && !near(run.ContinuousMass) && (!run.Best.Score.Feasible || !near(run.Best.Score.Mass))
}

// useFreedom moves the nodes of the best design and tries its neighbours, since it was found without some freedom.
func useFreedom(ctx context.Context, run *search.Run) error {
	m, err := newMethod(run)
	if err != nil {
		return err
	}
	defer run.EndGeneration()
	if m.model.HasShape() && (m.model.Mixed() || !m.model.Discrete()) {
		if _, err := m.optimizeRanges(ctx, m.model.Import(run.Best.Design)); err != nil {
			return err
		}
	}
	return m.improveBest(ctx)
}
