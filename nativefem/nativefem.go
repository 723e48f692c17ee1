// Package nativefem is the Evaluator that needs no set-up: a linear-elastic
// truss solver in pure Go.
package nativefem

import (
	"context"
	"sync"
	"sync/atomic"

	"github.com/trussopt/trussopt/internal/input"
	"github.com/trussopt/trussopt/internal/mechanics/statics"
	"github.com/trussopt/trussopt/internal/stiffness"
	"github.com/trussopt/trussopt/internal/version"
	"github.com/trussopt/trussopt/truss"
)

// Options configures an Evaluator.
type Options struct {
	// Workers is how many designs are solved at once; by default, one for each
	// core. It never changes a result. Fewer are used if their matrices would
	// together take over half of the machine's memory, or of GOMEMLIMIT.
	Workers int
}

// Evaluator implements truss.Evaluator.
type Evaluator struct {
	model  *statics.Model
	layout *stiffness.Layout
	// solvers holds one token for each worker: a solver, or nil until needed.
	solvers chan *solver
}

// New validates p and orders its unknowns, once for all designs.
func New(p *truss.Problem, opts Options) (*Evaluator, error) {
	if opts.Workers < 0 {
		return nil, input.Errorf("the number of workers cannot be negative")
	}
	if err := p.Validate(); err != nil {
		return nil, err
	}
	e := &Evaluator{model: statics.New(p)}
	var err error
	if e.layout, err = stiffness.NewLayout(e.model.Frame()); err != nil {
		return nil, err
	}
	e.solvers = make(chan *solver, e.layout.Matrices(opts.Workers))
	for range cap(e.solvers) {
		e.solvers <- nil
	}
	return e, nil
}

// Solver implements truss.Identified.
func (*Evaluator) Solver() truss.Solver {
	return truss.Solver{Backend: "native", Version: version.String()}
}

// barsPerWorker is the least work that repays waking another goroutine.
const barsPerWorker = 1000

// Evaluate implements truss.Evaluator.
func (e *Evaluator) Evaluate(ctx context.Context, designs []truss.Design) ([]truss.Response, error) {
	responses := make([]truss.Response, len(designs))
	var next atomic.Int64
	work := func() {
		s := <-e.solvers
		defer func() { e.solvers <- s }()
		for i := next.Add(1) - 1; i < int64(len(designs)) && ctx.Err() == nil; i = next.Add(1) - 1 {
			if s == nil {
				s = newSolver(e.model, e.layout)
			}
			responses[i] = s.analyse(designs[i])
		}
	}
	var helpers sync.WaitGroup
	for range min(cap(e.solvers), len(designs), len(designs)*len(e.model.Bars)/barsPerWorker) - 1 {
		helpers.Go(work)
	}
	work()
	helpers.Wait()
	if err := ctx.Err(); err != nil {
		return nil, err
	}
	return responses, nil
}
