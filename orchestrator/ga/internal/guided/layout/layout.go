// Package layout finds the truss itself, among candidate bars.
//
// It is a genetic algorithm whose genes are the costs of a plastic layout program. Each solution is a set of load
// paths. Those are made buildable: overlaps are split, straight runs joined, and mechanisms braced. Good layouts
// are also annealed, bar by bar. Those that promise most are sized elastically, as problems of their own, under
// every limit. Near the capacity of the largest section, the load is spread over more bars.
package layout

import (
	"cmp"
	"context"
	"math"

	"github.com/trussopt/trussopt/internal/mechanics/limits"
	"github.com/trussopt/trussopt/internal/mechanics/plastic"
	"github.com/trussopt/trussopt/orchestrator/ga/internal/guided/tuning"
	"github.com/trussopt/trussopt/orchestrator/ga/internal/search"
)

// searcher is the state of a search.
type searcher struct {
	run    *search.Run
	whole  *limits.Checker
	method Method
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
	// bred counts the layouts, and turns how often the program has been given other nodes.
	bred, turns int
	// spreading is set while the program has no bars that overlap, and must keep within their capacities.
	spreading bool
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

// Method is the rest of the search, which that for a layout calls on.
type Method struct {
	// Size sizes the problem of a run whose layout is fixed, under every limit.
	Size func(context.Context, *search.Run, Sizing) (Sized, error)
	// Search gives a run its whole search.
	Search func(context.Context, *search.Run) error
}

// Search looks for the lightest layout of a run that has its stocks. It does nothing if no load or mass shows the way.
func Search(ctx context.Context, run *search.Run, method Method) error {
	s := &searcher{run: run, whole: run.WithEveryLimit(), method: method}
	own := s.whole.Uniform(0)
	s.shape = own[len(own)-len(s.whole.Shape):]
	if begun, err := s.begin(ctx); !begun {
		return err
	}
	share, err := s.open(ctx)
	if err != nil {
		return err
	}
	rounds := 1
	if len(s.shape) > 0 {
		rounds = tuning.ShapeRounds
	}
	for range rounds {
		if len(s.shape) > 0 {
			if begun, err := s.begin(ctx); !begun {
				return err
			}
		}
		if err := s.improve(ctx, s.patience(share), share*s.usualWork()/float64(rounds)); err != nil || s.best == nil {
			return err
		}
	}
	thorough := Sizing{Ceiling: math.Inf(1), MovesNodes: true, Work: tuning.ThoroughWork}
	_, err = s.size(ctx, s.best, thorough)
	return err
}

func (s *searcher) usualWork() float64 {
	return tuning.LayoutWork + tuning.WorkPerCandidate*float64(len(s.whole.Bars))
}

// begin finds a first layout in the best shape. It reports whether any load or mass shows the way.
func (s *searcher) begin(ctx context.Context) (bool, error) {
	if !s.prepare() {
		return false, nil
	}
	s.costs.setStrongest(tuning.ShortPreference)
	err := s.scaleSlopes(ctx, 1)
	return err == nil && s.largestForce > 0, err
}

// open finds some first layouts, and searches the smaller ground structures within this one.
// It returns the share of the usual effort that is left to spend.
func (s *searcher) open(ctx context.Context) (share float64, err error) {
	work := tuning.OpeningShare * s.usualWork()
	patience := min(s.patience(1), tuning.OpeningLayouts)
	if err := s.evolve(ctx, patience, s.work+work); err != nil {
		return 0, err
	}
	if patience > 0 {
		if err := s.findFeasible(ctx); err != nil {
			return 0, err
		}
	}
	if err := s.rearrange(ctx, patience, work); err != nil {
		return 0, err
	}
	if rival := s.run.FullerRival; rival > 0 && s.bestMass() > rival*(1+tuning.ReachLead) {
		return 0, errOutdone
	}
	if s.nearBound() {
		return 1, nil
	}
	if share, err = s.searchShorter(ctx); err != nil {
		return 0, err
	}
	return share, s.searchNested(ctx, share)
}

// improve spends some work on layouts in the present shape. Then it moves the nodes.
func (s *searcher) improve(ctx context.Context, patience int, work float64) error {
	budget := s.work + work
	if err := s.explore(ctx, patience, work); err != nil || s.best == nil {
		return err
	}
	if err := s.descend(ctx, budget); err != nil {
		return err
	}
	if err := s.relieve(ctx, patience, min(work, tuning.ReliefWork)); err != nil {
		return err
	}
	return s.reshape(ctx)
}

// explore breeds layouts, anneals them, and breeds again from what that has given. It leaves a share of some work.
func (s *searcher) explore(ctx context.Context, patience int, work float64) error {
	start := s.work
	if err := s.evolve(ctx, (patience+1)/2, start+tuning.FirstBreedingShare*work); err != nil {
		return err
	}
	if err := s.rearrange(ctx, patience, tuning.AnnealingShare*work); err != nil {
		return err
	}
	return s.evolve(ctx, patience/2, start+tuning.BreedingShare*work)
}

// patience returns how many layouts in a row may gain nothing, with a share of the usual effort.
func (s *searcher) patience(share float64) int {
	if s.run.Settings.Rebirths != nil {
		return *s.run.Settings.Rebirths
	}
	usual := min(tuning.IdleLayoutsPerGroup*(len(s.ground.Groups)-len(s.ground.fixed)), tuning.MostIdleLayouts)
	return int(share * float64(usual))
}

func (s *searcher) nearBound() bool { return s.bestMass() < s.run.Bound()*(1+tuning.NearBound) }

// prepare sets up the program in the best shape, and reports whether there is any.
func (s *searcher) prepare() bool {
	d := s.whole.Uniform(0)
	copy(d[len(d)-len(s.shape):], s.shape)
	g := newGround(withInertia(s.whole).At(d), s.run.Stocks)
	s.ground, s.costs, s.program = g, newCosts(g), nil
	if s.best != nil {
		s.best.ground = g
	}
	s.elite, s.rivals, s.biases = nil, nil, nil
	s.bred, s.turns = 0, 0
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
func (s *searcher) searchNested(ctx context.Context, share float64) error {
	grid := s.ground.nestedGrid()
	if grid == nil {
		return nil
	}
	// The parents so far have bars that the coarser grid does not offer, so they wait.
	waiting := s.elite
	s.ground.offerAmong(grid)
	s.program, s.elite, s.work, s.bred = nil, nil, 0, 0
	defer func() {
		for _, r := range waiting {
			s.admit(r)
		}
		s.ground.offerAmong(nil)
		s.program, s.work, s.bred = nil, 0, 0
	}()
	return s.explore(ctx, s.patience(share), share*s.usualWork())
}
