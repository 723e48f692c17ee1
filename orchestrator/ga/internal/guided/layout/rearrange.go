package layout

import (
	"context"
	"math"

	"github.com/trussopt/trussopt/orchestrator/ga/internal/guided/tuning"
)

// The program prices a bar as if any other could take over its load. Where most bars are of the smallest sections,
// or are only there to brace, that is far from true. Annealing weighs each truss as it would be built.

// rearrange anneals good layouts until it has done some more work, or the chains gain nothing. Its patience is given
// in bred layouts, of which a chain counts as several. It needs a feasible layout to start from.
func (s *searcher) rearrange(ctx context.Context, patience int, work float64) error {
	if s.best == nil || !s.run.Best.Score.Feasible || patience == 0 || s.nearBound() {
		return nil
	}
	m, budget := newMover(newDrafter(s.ground), s.run.Rand), s.work+work
	if best := s.best.draft(); m.size(best, math.MaxFloat64) && best.mass < s.bestMass()*tuning.LeastDraftShare {
		return nil // A limit governs that drafts do not know.
	}
	for idle := 0; idle < patience && s.work < budget && !s.nearBound(); {
		start, before := s.best, s.bestMass()
		if len(s.elite) > 0 && s.run.Rand.Float64() < tuning.EliteChains {
			start = s.parent()
		}
		drafts, err := s.anneal(ctx, m, start.draft(), min(work*tuning.ChainShare, budget-s.work))
		if err != nil {
			return err
		}
		s.work += m.work
		if err := s.sizeDrafts(ctx, drafts); err != nil {
			return err
		}
		s.run.EndGeneration()
		idle += tuning.LayoutsPerChain
		if s.bestMass() < before*(1-tuning.LayoutGain) {
			idle = 0
		}
	}
	return nil
}

// anneal runs one chain of at most about some work, and returns the lightest drafts that it meets.
func (s *searcher) anneal(ctx context.Context, m *mover, start *draft, work float64) ([]*draft, error) {
	m.work = 0
	a := annealer{mover: m, current: start, next: &draft{}}
	if start.kept == len(start.bars) || !m.offersAll(start) || !a.size(start, math.MaxFloat64) {
		return nil, nil
	}
	length := tuning.ChainSteps(len(start.bars), s.ground.candidates)
	hot := start.mass / float64(len(start.bars)) * tuning.HottestChain * math.Pow(tuning.ChainSpread, m.rng.Float64())
	err := s.runChain(ctx, m, length, work, func(steps int, progress float64) { a.steps(steps, hot*cooling(progress)) })
	return a.lightest, err
}

// runChain advances a chain in batches of steps, until it has some length or its mover has done some work.
// The progress goes from 0 to 1.
func (s *searcher) runChain(
	ctx context.Context, m *mover, length, work float64, advance func(steps int, progress float64),
) error {
	for steps, progress := 0.0, 0.0; progress < 1; {
		err := s.run.Compute(ctx, func(context.Context) error {
			advance(tuning.DraftsPerSolve, progress)
			return nil
		})
		if err != nil {
			return err
		}
		s.run.ModelSolves++
		steps += tuning.DraftsPerSolve
		progress = max(steps/length, m.work/work)
	}
	return nil
}

// cooling returns the temperature at some share of a chain, over that at its start.
func cooling(progress float64) float64 {
	temperature := math.Pow(tuning.ChainCooling, progress)
	if progress > 1-tuning.QuenchShare {
		temperature *= tuning.Quench
	}
	return temperature
}

// sizeDrafts gives a full sizing to those that may be the best. The lightest also becomes a parent.
func (s *searcher) sizeDrafts(ctx context.Context, drafts []*draft) error {
	for i, d := range drafts {
		r := rated{s.ground.planOfDraft(d), d.mass}
		if s.sized[r.key()] {
			continue
		}
		if d.mass < s.bestMass()*(1-tuning.MassGain) {
			s.sized[r.key()] = true
			var err error
			if r.mass, err = s.size(ctx, r.plan, Sizing{Ceiling: s.bestMass()}); err != nil {
				return err
			}
		}
		if i == 0 && !s.braced[r.key()] {
			s.braced[r.key()] = true
			s.admit(r)
		}
	}
	return nil
}
