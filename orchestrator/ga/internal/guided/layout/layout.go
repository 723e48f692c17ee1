// Package layout finds the truss itself, among candidate bars.
//
// It is a genetic algorithm whose genes are the costs of a plastic layout program. Each solution is a set of load
// paths. Those are made buildable: overlaps are split, straight runs joined, and mechanisms braced. The layouts
// that promise most are then sized elastically, as problems of their own, under every limit.
package layout

import (
	"cmp"
	"context"
	"errors"
	"math"
	"slices"

	"github.com/trussopt/trussopt/internal/lp"
	"github.com/trussopt/trussopt/internal/mechanics/limits"
	"github.com/trussopt/trussopt/internal/mechanics/plastic"
	"github.com/trussopt/trussopt/orchestrator/ga/internal/guided/tuning"
	"github.com/trussopt/trussopt/orchestrator/ga/internal/search"
)

// searcher is the state of a search.
type searcher struct {
	run   *search.Run
	whole *limits.Checker
	sizer Sizer
	// shape has the values of the shape variables in the best design.
	shape []float64
	// best is the plan of the run's best design, with its sections. It is nil until there is one.
	best *plan
	// disagrees is set once the Evaluator has failed a design that the model passed. It then sees every sizing.
	disagrees bool
	// work counts flops, roughly, so that a seed fixes the run on any machine.
	work float64

	// The rest is that of one shape.
	ground  *ground
	program *plastic.Program
	costs   *costs
	elite   []rated
	// rivals has the plans that differ from the best by a family, and are heavier in this shape.
	rivals []rated
	// These have the plans that have been solved for, braced and sized.
	seen, braced, sized map[search.Key]bool
	// largestForce is that of the first layout.
	largestForce float64
	// turns counts how often the program has been given other nodes.
	turns int
	// biases has the mass over the estimate, of the latest plans that were sized.
	biases []float64
}

// rated is a plan with its mass, as sized or as expected.
type rated struct {
	*plan
	mass float64
}

func lighter(a, b rated) int { return cmp.Compare(a.mass, b.mass) }

// These are about the flops of a pass over a candidate, and of setting up a model for a built bar.
const workPerCandidate, workPerBuiltBar = 200, 5e4

// Search looks for the lightest layout of a run that has its stocks. It does nothing if no load or mass shows the way.
func Search(ctx context.Context, run *search.Run, sizer Sizer) error {
	s := &searcher{run: run, whole: run.WithEveryLimit(), sizer: sizer}
	own := s.whole.Uniform(0)
	s.shape = own[len(own)-len(s.whole.Shape):]
	rounds := 1
	if len(s.shape) > 0 {
		rounds = tuning.ShapeRounds
	}
	for round := range rounds {
		if !s.prepare() {
			return nil
		}
		work := tuning.LayoutWork + tuning.WorkPerCandidate*float64(len(s.whole.Bars))
		budget := work * float64(round+1) / float64(rounds)
		s.costs.setStrongest(tuning.ShortPreference)
		if err := s.scaleSlopes(ctx, 1); err != nil || s.largestForce == 0 {
			return err
		}
		if round == 0 {
			if err := s.searchNested(ctx, budget); err != nil {
				return err
			}
		}
		if err := s.evolve(ctx, tuning.BreedingShare*budget); err != nil || s.best == nil {
			return err
		}
		if err := s.descend(ctx, budget); err != nil {
			return err
		}
		if err := s.reshape(ctx); err != nil {
			return err
		}
	}
	thorough := Sizing{Ceiling: math.Inf(1), MovesNodes: true, Work: tuning.ThoroughWork}
	_, err := s.size(ctx, s.best, thorough)
	return err
}

// prepare sets up the program in the best shape, and reports whether there is any.
func (s *searcher) prepare() bool {
	d := s.whole.Uniform(0)
	copy(d[len(d)-len(s.shape):], s.shape)
	g := newGround(withInertia(s.whole).At(d), s.run.Stocks)
	s.ground, s.costs, s.program = g, newCosts(g), nil
	if s.best != nil {
		s.best.ground = g
	}
	s.elite, s.rivals, s.biases, s.turns = nil, nil, nil, 0
	s.seen, s.braced, s.sized = map[search.Key]bool{}, map[search.Key]bool{}, map[search.Key]bool{}
	return s.focusOn(nil)
}

func (s *searcher) bestMass() float64 {
	if !s.run.Best.Score.Feasible {
		return math.Inf(1)
	}
	return s.run.Best.Score.Mass
}

// searchNested gives a coarser grid within a fine one a whole search, with a budget of its own. Layouts on it are
// quick to breed and differ by large steps. The fine grid then starts from its elite.
func (s *searcher) searchNested(ctx context.Context, budget float64) error {
	grid := s.ground.nestedGrid()
	if grid == nil {
		return nil
	}
	s.ground.offerAmong(grid)
	s.program, s.work = nil, 0
	defer func() {
		s.ground.offerAmong(nil)
		s.program, s.work = nil, 0
	}()
	return s.evolve(ctx, tuning.BreedingShare*budget)
}

// evolve breeds layouts until they stop gaining, or the work reaches a budget.
func (s *searcher) evolve(ctx context.Context, budget float64) error {
	patience := min(tuning.IdleLayoutsPerGroup*(len(s.ground.Groups)-len(s.ground.fixed)), tuning.MostIdleLayouts)
	if s.run.Settings.Rebirths != nil {
		patience = *s.run.Settings.Rebirths
	}
	large := len(s.ground.Groups) > tuning.FewGroups
	for idle, tried := 0, 0; idle < patience && (s.work < budget || tried < tuning.LeastLayouts); tried++ {
		before := s.bestMass()
		outdone := tried >= tuning.HopefulLayouts && s.best == nil && !math.IsInf(before, 1)
		if outdone || before < s.run.Bound()*(1+tuning.NearBound) {
			break
		}
		if large && tried%tuning.FocusPeriod == 0 || s.program == nil {
			if !s.refocus() {
				idle++
				continue
			}
		}
		s.run.Rebirths++
		s.breed()
		if err := s.scaleSlopes(ctx, tuning.SlopeSteps); err != nil {
			return err
		}
		s.run.EndGeneration()
		idle++
		if s.bestMass() < before*(1-tuning.LayoutGain) {
			idle = 0
		}
	}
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
		if errors.Is(err, lp.ErrNoSolution) {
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
	if !math.IsInf(r.mass, 1) {
		at, _ := slices.BinarySearchFunc(s.elite, r, lighter)
		s.elite = slices.Insert(s.elite, at, r)
		s.elite = s.elite[:min(len(s.elite), tuning.LayoutElite)]
	}
	return nil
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
