// Package search is what every method shares: one run's analyses, its budget,
// its best design and its history.
package search

import (
	"cmp"
	"context"
	"errors"
	"math/rand/v2"
	"sync"
	"time"

	"github.com/trussopt/trussopt/internal/mechanics/limits"
	"github.com/trussopt/trussopt/truss"
)

// Generation is the state of a run after one generation.
type Generation struct {
	Number, Rebirths, Analyses, ModelSolves int
	// Of the best design so far.
	Mass, MaxRatio float64
	Feasible       bool
}

// Run stands between a method and its Evaluator.
type Run struct {
	Checker  *limits.Checker
	Settings truss.Search
	Rand     *rand.Rand
	Budget   Budget

	// Stocks has what each group may choose from, and Sections all their areas, ascending.
	Stocks   []*Stock
	Sections []float64
	// Penalty gives the paper's penalty for the ratios of bars, and for those of the whole structure.
	Penalty func(bars, structure []float64) float64
	// Progress, if set, is called after each generation.
	Progress func(Generation)

	Best                            Incumbent
	Analyses, Generations, Rebirths int
	// What a method with a model of its own adds.
	ModelSolves    int
	ContinuousMass float64
	Shortfall      Shortfall

	// Rival is the mass to beat, in a Restricted run. It is zero if there is none.
	Rival float64
	// FullerRival is the same in a run Without some groups. It is not handed on to that run's variants.
	FullerRival float64

	// dormant is the checker with every limit, while Checker lacks that on stability.
	dormant *limits.Checker
	// woken is set if the method has yet to start again.
	woken bool
	// bound is the plastic lower bound, once bounded is set.
	bound   float64
	bounded bool

	// widen, if set, gives a variant's design and its response as those of the run that started it.
	widen func(Incumbent) (truss.Design, truss.Response)

	seed      uint64
	evaluator truss.Evaluator
	scores    map[Key]Score
	history   []Generation
	latest    Generation
	// ownWeakMotions counts the near-mechanisms in the shape that the problem starts with.
	ownWeakMotions func() int
	ownClash       func() bool
}

// Shortfall is what larger sections would do for a problem with no feasible design.
type Shortfall struct {
	// Tried is the largest area that was last allowed.
	Tried float64
	// Enough is set if a design with no larger area is within the limits.
	Enough bool
}

// Before reports whether a shortfall is the better advice: it gives a feasible design, with smaller sections.
func (s Shortfall) Before(other Shortfall) bool {
	return s.Enough && (!other.Enough || s.Tried < other.Tried)
}

// stream is the second seed of the random numbers. It spells "truss", and changing it would change every run.
const stream = 0x7472757373

// New starts a run of a valid problem. Sections and Penalty are still to be set.
func New(p *truss.Problem, evaluator truss.Evaluator, seed uint64, budget Budget) *Run {
	budget.start = time.Now()
	r := &Run{
		Checker:   limits.New(p),
		Settings:  cmp.Or(p.Search, truss.DefaultSearch()),
		Rand:      rand.New(rand.NewPCG(seed, stream)),
		Budget:    budget,
		seed:      seed,
		evaluator: evaluator,
		scores:    map[Key]Score{},
	}
	if len(r.Checker.StabilityCases) > 0 {
		r.Checker, r.dormant = r.Checker.WithoutStability(), r.Checker
	}
	r.ownClash = sync.OnceValue(r.Checker.CandidatesClash)
	r.ownWeakMotions = sync.OnceValue(func() int { return len(r.Checker.WeakMotions(p.Uniform(1))) })
	return r
}

// EndGeneration counts a generation and reports on it.
func (r *Run) EndGeneration() {
	r.Generations++
	best := r.Best.Score
	g := Generation{r.Generations, r.Rebirths, r.Analyses, r.ModelSolves, best.Mass, best.Ratio, best.Feasible}
	changed := g.Mass != r.latest.Mass || g.MaxRatio != r.latest.MaxRatio || g.Rebirths != r.latest.Rebirths
	if r.Best.Design != nil && changed {
		r.history = append(r.history, g)
	}
	r.latest = g
	if r.Progress != nil {
		r.Progress(g)
	}
}

// History returns every generation that gained or began an evolution, and the last.
func (r *Run) History() []Generation {
	if n := len(r.history); n == 0 || r.history[n-1] != r.latest {
		return append(r.history, r.latest)
	}
	return r.history
}

// ErrEnough is how a rebirth declines to begin. The run has then converged.
var ErrEnough = errors.New("no more rebirths")

// Evolution runs one, and reports whether it gained anything.
type Evolution func(context.Context) (gained bool, err error)

// Evolve runs one evolution, then is reborn until patience rebirths in a row
// have gained nothing. Search.Rebirths overrides patience.
func (r *Run) Evolve(ctx context.Context, patience int, evolution Evolution) error {
	if r.Settings.Rebirths != nil {
		patience = *r.Settings.Rebirths
	}
	for idle, first := 0, r.Rebirths; ; r.Rebirths++ {
		gained, err := evolution(ctx)
		if errors.Is(err, ErrEnough) {
			r.Rebirths--
			return nil
		} else if err != nil {
			return err
		}
		idle++
		if gained || r.Rebirths == first {
			idle = 0
		}
		if idle >= patience {
			return nil
		}
	}
}
