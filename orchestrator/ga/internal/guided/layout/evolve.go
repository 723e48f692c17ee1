package layout

import (
	"context"
	"errors"
	"math"
	"slices"

	"github.com/trussopt/trussopt/internal/lp"
	"github.com/trussopt/trussopt/internal/mechanics/plastic"
	"github.com/trussopt/trussopt/orchestrator/ga/internal/guided/tuning"
)

// evolve breeds layouts until some in a row gain nothing, or the work reaches a budget.
func (s *searcher) evolve(ctx context.Context, patience int, budget float64) error {
	large := len(s.ground.Groups) > tuning.FewGroups
	for idle := 0; idle < patience && (s.work < budget || s.bred < tuning.LeastLayouts); s.bred++ {
		before := s.bestMass()
		outdone := s.bred >= tuning.HopefulLayouts && s.best == nil && !math.IsInf(before, 1)
		if outdone || s.nearBound() {
			break
		}
		if large && s.bred%tuning.FocusPeriod == 0 || s.program == nil {
			if !s.refocus() {
				idle++
				continue
			}
		}
		if err := s.breedChild(ctx); err != nil {
			return err
		}
		idle++
		if s.bestMass() < before*(1-tuning.LayoutGain) {
			idle = 0
		}
	}
	return nil
}

// breedChild draws costs, and considers the layouts that they lead to.
func (s *searcher) breedChild(ctx context.Context) error {
	s.run.Rebirths++
	s.breed()
	if err := s.scaleSlopes(ctx, tuning.SlopeSteps); err != nil {
		return err
	}
	s.run.EndGeneration()
	return nil
}

// scaleSlopes solves the program up to some times, each with the secants of the last, until a layout comes again.
func (s *searcher) scaleSlopes(ctx context.Context, steps int) error {
	for untangled := 0; steps > 0; {
		p, err := s.solve(ctx)
		if p == nil {
			return err
		}
		if offenders := p.untangle(); len(offenders) > 0 {
			for _, group := range offenders {
				s.costs.raise(group, tuning.ClashMarkup)
			}
			if untangled++; untangled == tuning.MostUntanglings {
				break
			}
			continue
		}
		if s.seen[p.key()] {
			break
		}
		s.seen[p.key()] = true
		steps--
		s.costs.setSecants(p)
		p.joinRuns(2*s.run.Rand.Float64() + 0.3)
		s.costs.setSecants(p)
		if err := s.consider(ctx, p); err != nil {
			return err
		}
	}
	return nil
}

// solve returns the plan of the present costs, or nil if there is none.
func (s *searcher) solve(ctx context.Context) (*plan, error) {
	var layout *plastic.Layout
	before := s.program.Work()
	err := s.run.Compute(ctx, func(ctx context.Context) (err error) {
		layout, err = s.program.Solve(ctx, s.costs.terms(tuning.LayoutTolerance, true))
		if errors.Is(err, lp.ErrNoSolution) && !s.spreading {
			layout, err = s.program.Solve(ctx, s.costs.terms(tuning.LayoutTolerance, false))
		}
		return err
	})
	s.run.ModelSolves++
	s.work += s.program.Work() - before + workPerCandidate*float64(len(s.costs.active))
	if errors.Is(err, lp.ErrNoSolution) {
		return nil, nil
	} else if err != nil {
		return nil, err
	}
	for i := 0; i < len(layout.Loads) && len(s.seen) == 0; i++ {
		s.largestForce = max(s.largestForce, layout.Loads[i].Tension, layout.Loads[i].Compression)
	}
	return s.ground.newPlan(layout), nil
}

// bias returns the least that a plan is expected to weigh, over its estimate.
func (s *searcher) bias() float64 {
	if len(s.biases) == 0 {
		return 1
	}
	return slices.Min(s.biases)
}

// consider braces a plan that may join the elite, and sizes it if it may be the best.
func (s *searcher) consider(ctx context.Context, p *plan) error {
	ceiling := math.Inf(1)
	if len(s.elite) == tuning.LayoutElite {
		ceiling = s.elite[len(s.elite)-1].mass / s.bias()
	}
	if p.estimate() > ceiling || !s.brace(ctx, p, nil) || s.braced[p.key()] {
		return nil
	}
	s.braced[p.key()] = true
	if !s.stiffen(ctx, p, ceiling) || s.sized[p.key()] {
		return nil
	}
	r := rated{p, s.bias() * p.estimate()}
	if r.mass < s.bestMass()*(1-tuning.MassGain) {
		s.sized[p.key()] = true
		var err error
		if r.mass, err = s.size(ctx, p, Sizing{Ceiling: s.bestMass()}); err != nil {
			return err
		}
		if !math.IsInf(r.mass, 1) {
			s.biases = append(s.biases[max(len(s.biases)+1-tuning.KeptBiases, 0):], r.mass/p.estimate())
		}
	}
	s.admit(r)
	return nil
}

// admit lets a plan with a finite mass join the elite, if it is light enough.
func (s *searcher) admit(r rated) {
	if math.IsInf(r.mass, 1) {
		return
	}
	at, _ := slices.BinarySearchFunc(s.elite, r, lighter)
	s.elite = slices.Insert(s.elite, at, r)
	s.elite = s.elite[:min(len(s.elite), tuning.LayoutElite)]
}

// brace reports whether a plan could be braced without some groups. Beams may stand with no bracing.
func (s *searcher) brace(ctx context.Context, p *plan, without []int) bool {
	if s.whole.Beams && s.stands(p.design(s.shape)) {
		return true
	}
	b := bracer{plan: p, rng: s.run.Rand, noise: tuning.BraceNoise * s.run.Rand.Float64(), barred: map[int]bool{}}
	for _, group := range without {
		b.barred[group] = true
	}
	braced := b.brace(ctx)
	s.work += b.work
	return braced
}
