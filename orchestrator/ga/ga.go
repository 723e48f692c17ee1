// Package ga searches for the lightest design with a genetic algorithm. It
// knows no solver: all it learns comes through a truss.Evaluator.
package ga

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"math/rand/v2"
	"time"

	"github.com/trussopt/trussopt/internal/input"
	"github.com/trussopt/trussopt/internal/mechanics/limits"
	"github.com/trussopt/trussopt/truss"
)

// Options holds what belongs to one run; the rest is in truss.Problem.Search.
type Options struct {
	// Seed fixes the run, whatever the number of workers.
	Seed uint64
	// MaxAnalyses and MaxTime end the run early; zero sets no limit. The time
	// is checked between batches.
	MaxAnalyses int
	MaxTime     time.Duration
	// Replay is how many analyses an earlier run with this seed had made. MaxTime
	// counts from when they have been repeated, so that no ground is lost.
	Replay int
	// Progress, if set, is called after each generation.
	Progress func(Generation)
}

// Stop says why a run ended.
type Stop string

// The reasons for stopping.
const (
	StopConverged   Stop = "converged"
	StopMaxAnalyses Stop = "max-analyses"
	StopMaxTime     Stop = "max-time"
)

// Generation is the state of a run after one generation.
type Generation struct {
	Number   int
	Rebirths int
	Analyses int
	// Of the best design so far.
	Mass, MaxRatio float64
	Feasible       bool
}

// Result is the lightest feasible design seen or, if there was none, the one
// with the smallest largest ratio.
type Result struct {
	Design   truss.Design
	Response truss.Response

	Sections      []float64 // ascending
	ReferenceArea float64   // zero for a catalogue
	// Penalty is the paper's penalty for Design; its weight is mass plus this.
	Penalty, PenaltyPower float64

	Analyses       int // distinct designs solved
	AnalysesToBest int
	Generations    int
	Rebirths       int
	Stop           Stop
	// History has every generation that gained or began an evolution, and the last.
	History []Generation
}

// search is what the two methods share.
type search struct {
	*ledger
	settings truss.Search
	rng      *rand.Rand
	progress func(Generation)

	generations, rebirths int
	history               []Generation
	latest                Generation
}

func newSearch(p *truss.Problem, evaluator truss.Evaluator, opts Options) (*search, error) {
	if opts.MaxAnalyses < 0 || opts.MaxTime < 0 {
		return nil, input.Errorf("the limits on analyses and time cannot be negative")
	}
	if err := p.Validate(); err != nil {
		return nil, err
	}
	return &search{
		ledger:   newLedger(limits.New(p), evaluator, opts),
		settings: cmp.Or(p.Search, truss.DefaultSearch()),
		rng:      rand.New(rand.NewPCG(opts.Seed, 0x7472757373)),
		progress: opts.Progress,
	}, nil
}

// Sections returns the areas that a search of p chooses from, in ascending
// order. It analyses designs only if the reference area is to be found.
func Sections(ctx context.Context, p *truss.Problem, evaluator truss.Evaluator) ([]float64, error) {
	s, err := newSearch(p, evaluator, Options{})
	if err != nil {
		return nil, err
	}
	if err := s.chooseSections(ctx); err != nil {
		return nil, err
	}
	return s.sections, nil
}

// Run searches p with the method that p.Search names.
func Run(ctx context.Context, p *truss.Problem, evaluator truss.Evaluator, opts Options) (*Result, error) {
	s, err := newSearch(p, evaluator, opts)
	if err != nil {
		return nil, err
	}
	method := s.runPaper
	if s.settings.Method == truss.MethodGuided {
		method = newGuided(s).run
	}
	if err = s.chooseSections(ctx); err == nil {
		err = method(ctx)
	}
	stop := StopConverged
	if spent, ok := errors.AsType[budgetSpent](err); ok {
		stop = Stop(spent)
		s.endGeneration()
	} else if err != nil {
		return nil, err
	}
	return s.result(stop)
}

func (s *search) result(stop Stop) (*Result, error) {
	if s.best.design == nil {
		return nil, fmt.Errorf("none of the %d designs tried could be solved; narrow the range of the sections: %w", s.analyses, truss.ErrSingular)
	}
	if n := len(s.history); n == 0 || s.history[n-1] != s.latest {
		s.history = append(s.history, s.latest)
	}
	return &Result{
		Design: s.best.design, Response: s.best.response,
		Sections: s.sections, ReferenceArea: s.referenceArea,
		Penalty: s.best.penalty, PenaltyPower: s.weigher.power,
		Analyses: s.analyses, AnalysesToBest: s.best.foundAt,
		Generations: s.generations, Rebirths: s.rebirths, Stop: stop, History: s.history,
	}, nil
}

// endGeneration counts a generation and reports on it.
func (s *search) endGeneration() {
	s.generations++
	g := Generation{s.generations, s.rebirths, s.analyses, s.best.mass, s.best.ratio, s.best.feasible}
	if s.best.design != nil && (g.Mass != s.latest.Mass || g.MaxRatio != s.latest.MaxRatio || g.Rebirths != s.latest.Rebirths) {
		s.history = append(s.history, g)
	}
	s.latest = g
	if s.progress != nil {
		s.progress(g)
	}
}

// live runs one evolution, then is reborn until patience rebirths in a row
// have gained nothing. Search.Rebirths overrides patience.
func (s *search) live(ctx context.Context, patience int, evolve func(context.Context) (gained bool, err error)) error {
	if s.settings.Rebirths != nil {
		patience = *s.settings.Rebirths
	}
	for idle := 0; ; s.rebirths++ {
		gained, err := evolve(ctx)
		if err != nil {
			return err
		}
		if idle++; gained || s.rebirths == 0 {
			idle = 0
		}
		if idle >= patience {
			return nil
		}
	}
}
