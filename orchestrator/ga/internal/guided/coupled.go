package guided

import (
	"cmp"
	"context"
	"slices"

	"github.com/trussopt/trussopt/orchestrator/ga/internal/guided/coupling"
	"github.com/trussopt/trussopt/orchestrator/ga/internal/guided/tuning"
	"github.com/trussopt/trussopt/orchestrator/ga/internal/search"
	"github.com/trussopt/trussopt/truss"
)

// searchCoupled first searches without the limits that couple sections. That gives the shape, the layout
// and the forces, for which the sections are then chosen under every limit.
func searchCoupled(ctx context.Context, run *search.Run) error {
	free := run.Uncoupled(tuning.UncoupledShare)
	err := searchFreely(ctx, free)
	run.Follow(free)
	run.TakeFindings(free)
	if err != nil && !search.Spent(err) || free.Best.Design == nil {
		return err
	}
	coupleErr := run.Search(ctx, func(ctx context.Context, run *search.Run) error {
		return couple(ctx, run, free.Best.Design)
	})
	if free.Best.Score.Feasible && !run.Best.Score.Feasible {
		run.ContinuousMass = 0 // It says nothing of why no design is feasible.
	}
	return cmp.Or(coupleErr, err)
}

func couple(ctx context.Context, run *search.Run, best truss.Design) error {
	m, err := newMethod(run)
	if err != nil {
		return err
	}
	start := m.model.Import(best)
	if err := coupling.Search(ctx, m.model, start); err != nil {
		return err
	}
	// The shape or the layout may have given joints that no sections make valid, where the problem's own are sound.
	if own := m.model.Largest(); len(run.Checker.Limits.JointChords) > 0 && !run.Checker.CandidatesClash() &&
		(!slices.Equal(own.Shape(), start.Shape()) || slices.Contains(start.Areas(), 0)) {
		if err := coupling.Search(ctx, m.model, own); err != nil {
			return err
		}
	}
	if run.Checker.Sections.MaxDistinct > 0 {
		return nil // The model does not count sections.
	}
	defer run.EndGeneration()
	return m.searchExhaustively(ctx)
}
