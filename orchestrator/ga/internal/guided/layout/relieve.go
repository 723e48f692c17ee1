package layout

import (
	"context"
	"math"

	"github.com/trussopt/trussopt/orchestrator/ga/internal/guided/tuning"
)

// Near the capacity of the largest section, a truss must be redundant, and its stiffness must give each bar its share
// of the load. Neither the plain program nor fully stressed design finds such a truss.

// findFeasible takes over if no layout so far is feasible. It spreads the loads, and then anneals bars and sections.
// Last, it sizes the densest layout, since only that sees the limits which drafts do not know.
func (s *searcher) findFeasible(ctx context.Context) error {
	for _, step := range []func(context.Context) error{s.spreadLoads, s.annealToFeasible, s.sizeDensest} {
		if s.run.Best.Score.Feasible {
			break
		}
		if err := step(ctx); err != nil {
			return err
		}
	}
	return nil
}

// annealToFeasible starts chains from the densest layout and from the best, in turn.
// The nearer they come to the limits, the more of them it runs.
func (s *searcher) annealToFeasible(ctx context.Context) error {
	dense, least := s.ground.densest(tuning.FocusedBars), math.Inf(1)
	for pairs := 1; pairs <= tuning.MostSharingPairs; pairs++ {
		fresh, err := s.share(ctx, dense, tuning.HottestFromDense, tuning.FeasibilityWork)
		if err != nil || s.run.Best.Score.Feasible {
			return err
		}
		continued, err := s.share(ctx, s.best, tuning.HottestFromBest, tuning.FeasibilityWork)
		if err != nil || s.run.Best.Score.Feasible {
			return err
		}
		settled := math.Abs(fresh/least-1) < tuning.SameRatio
		least = min(least, fresh, continued)
		// At a ratio of 1, a limit fails that drafts do not know.
		if settled || least == 1 || least > 1+tuning.HopefulExcess/float64(pairs) {
			break
		}
	}
	return nil
}

// sizeDensest is for candidates that clash. Any others are all sized after the search for a layout.
func (s *searcher) sizeDensest(ctx context.Context) error {
	if !s.whole.CandidatesClash() {
		return nil
	}
	defer s.run.EndGeneration()
	_, err := s.size(ctx, s.ground.densest(tuning.MostDenseBars), Sizing{Ceiling: math.Inf(1)})
	return err
}

// relieve spends about some more work on a best layout that fully stressed design would overload.
func (s *searcher) relieve(ctx context.Context, patience int, work float64) error {
	if patience == 0 || !s.run.Best.Score.Feasible || s.best == nil || s.nearBound() || !s.best.needsSharing() {
		return nil
	}
	before, budget := s.bestMass(), s.work+work
	for range min(tuning.ReliefChains, 1+patience/tuning.LayoutsPerChain) {
		if _, err := s.share(ctx, s.best, tuning.HottestFromBest, work/tuning.ReliefChains); err != nil {
			return err
		}
	}
	// This gets all the work if the layout is too large to anneal.
	if err := s.breedSpread(ctx, min(patience, tuning.IdleSpreadLayouts), budget); err != nil {
		return err
	}
	if s.bestMass() == before {
		return nil
	}
	return s.descend(ctx, s.work+tuning.ReliefDescent*work)
}

// needsSharing reports whether fully stressed design would give some bar more than any section can carry.
func (p *plan) needsSharing() bool {
	d := p.draft()
	newDrafter(p.ground).size(d, math.MaxFloat64)
	return d.overloaded
}

// share runs a chain of a sharer, up to some temperature and some work, and sizes its best draft.
// It returns the largest ratio of that draft, but at least 1.
// The ratio is infinite if the plan is nil, a mechanism, or too large for the work.
func (s *searcher) share(ctx context.Context, start *plan, hottest, work float64) (ratio float64, err error) {
	if start == nil {
		return math.Inf(1), nil
	}
	a := sharer{mover: newMover(newDrafter(s.ground), s.run.Rand)}
	d := start.sectionedDraft()
	bars := float64(len(d.bars))
	if !a.offersAll(d) || !a.number(d) || a.factorWork*bars*tuning.LeastSharingSolves > work || !a.begin(d) {
		return math.Inf(1), nil
	}
	length := tuning.SharingLength * tuning.ChainSteps(len(d.bars), s.ground.candidates)
	hot := hottest * math.Pow(tuning.SharingSpread, a.rng.Float64())
	err = s.runChain(ctx, a.mover, length, work, func(steps int, progress float64) {
		a.steps(steps, hot*math.Pow(tuning.ColdestSharing/hot, progress))
	})
	if s.work += a.work; err != nil {
		return 0, err
	}
	defer s.run.EndGeneration()
	r := rated{plan: s.ground.planWithRows(a.best)}
	if r.mass, err = s.size(ctx, r.plan, Sizing{Ceiling: s.bestMass()}); err != nil {
		return 0, err
	}
	if !s.braced[r.key()] {
		s.braced[r.key()] = true
		s.admit(r)
	}
	return math.Exp(a.bestExcess.worst), nil
}
