package layout

import (
	"context"
	"math"

	"github.com/trussopt/trussopt/orchestrator/ga/internal/guided/tuning"
)

// Where the largest section is too weak for a chord, the program lays several candidates along one line, which cannot
// be built. Without those, it has to spread the load over chords side by side. An elastic truss does not share its load
// as evenly as a plastic one, so each bar is also held below its capacity.

// spreadLoads holds the bars ever farther below their capacities, until a layout is feasible or none is left.
func (s *searcher) spreadLoads(ctx context.Context) error {
	defer s.endSpreading()
	if !s.beginSpreading() {
		return nil
	}
	budget := s.work + tuning.SpreadingShare*s.usualWork()
	for _, share := range tuning.CapShares() {
		s.costs.capShare = share
		s.costs.setTypical(s.largestForce * tuning.SpreadForce)
		if err := s.scaleSlopes(ctx, tuning.SpreadSteps); err != nil {
			return err
		}
		s.run.EndGeneration()
		if s.run.Best.Score.Feasible || s.work > budget {
			break
		}
	}
	return nil
}

// breedSpread breeds layouts whose share of the capacity is one more gene, until some in a row gain nothing or the
// work reaches a budget.
func (s *searcher) breedSpread(ctx context.Context, patience int, budget float64) error {
	defer s.endSpreading()
	if !s.beginSpreading() {
		return nil
	}
	for idle := 0; idle < patience && s.work < budget; idle++ {
		before := s.bestMass()
		s.costs.capShare = math.Pow(tuning.LeastBredShare, s.run.Rand.Float64())
		if err := s.breedChild(ctx); err != nil {
			return err
		}
		if s.bestMass() < before*(1-tuning.LayoutGain) {
			idle = -1
		}
	}
	return nil
}

// beginSpreading gives the program the short bars that do not clash, and reports whether there are any.
func (s *searcher) beginSpreading() bool {
	dense := s.ground.densest(tuning.MostDenseBars)
	s.spreading = true
	return s.offer(func(bar int) bool { return hasKey(dense.members, dense.Bars[bar].Group) })
}

func (s *searcher) endSpreading() {
	s.spreading, s.costs.capShare, s.program = false, 1, nil
	if len(s.ground.Groups) <= tuning.FewGroups {
		s.focusOn(nil)
	}
}
