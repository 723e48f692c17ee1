package runstore

import (
	"context"
	"time"

	"github.com/trussopt/trussopt/internal/mechanics/modal"
	"github.com/trussopt/trussopt/internal/mechanics/statics"
	"github.com/trussopt/trussopt/internal/memory"
	"github.com/trussopt/trussopt/orchestrator"
	"github.com/trussopt/trussopt/orchestrator/ga"
	"github.com/trussopt/trussopt/truss"
)

// Solvers holds the backends that runs with the same settings share.
type Solvers struct {
	search  *orchestrator.Backend
	verify  *opening // nil unless the settings ask for it
	workers int
}

// OpenSolvers opens the backend that the settings name and, if they ask for
// verification, the other one. The caller must Close them.
func OpenSolvers(ctx context.Context, s Settings, opts orchestrator.BackendOptions) (*Solvers, error) {
	opts.Backend = s.Backend
	search, err := orchestrator.Open(ctx, opts)
	if err != nil {
		return nil, err
	}
	solvers := &Solvers{search: search, workers: opts.Workers}
	if s.Verify {
		if opts.Backend = orchestrator.BackendAster; s.Backend == orchestrator.BackendAster {
			opts.Backend = orchestrator.BackendNative
		}
		// A native search need not wait for a scheduler's queue.
		if solvers.verify = open(ctx, opts); opts.Runner != orchestrator.RunnerSlurm {
			<-solvers.verify.done
			if err := solvers.verify.err; err != nil {
				solvers.Close()
				return nil, err
			}
		}
	}
	return solvers, nil
}

// Close stops all the workers.
func (s *Solvers) Close() {
	s.search.Close()
	if s.verify != nil {
		s.verify.close()
	}
}

// search is a run that is ready to start, and holds its share of the memory.
type search struct {
	evaluator truss.Evaluator
	opts      orchestrator.Options
	release   func()
}

func (s *Solvers) prepare(ctx context.Context, p *truss.Problem, settings Settings) (*search, error) {
	run := &search{opts: orchestrator.Options{
		Options:   ga.Options{Workers: s.workers, Seed: settings.Seed, MaxAnalyses: settings.MaxAnalyses, MaxTime: time.Duration(settings.MaxSeconds * float64(time.Second))},
		Tolerance: settings.Tolerance,
	}}
	var err error
	if run.evaluator, err = s.search.Evaluator(p); err != nil {
		return nil, err
	}
	if settings.Verify {
		run.evaluator, run.opts.Verify = guarded{run.evaluator, s.verify}, s.verify.evaluator(p)
	}
	need, err := s.need(p)
	if err == nil {
		run.release, err = memory.Reserve(ctx, need)
	}
	return run, err
}

// need estimates the memory of a run: its matrices, a batch of responses, what
// the search remembers, and the documents at its end. It refuses a run that
// could not fit even alone.
func (s *Solvers) need(p *truss.Problem) (int64, error) {
	model := statics.New(p)
	geometry, err := model.Frame().Geometry(len(p.Cases))
	if err != nil {
		return 0, err
	}
	layout := geometry.Layout
	const perMember, responses = 2 << 10, 24
	rest := int64(perMember*(len(p.Bars)+len(p.Nodes))) + responses*int64(model.ResponseBytes())
	rest += modal.Bytes(layout, p.Limits.Modes())
	matrices := layout.Matrices(s.workers)
	if p.Search.Method != truss.MethodPaper {
		matrices = 1
		rest += layout.Cost().Bytes // its model's
	}
	return rest + int64(matrices)*layout.Cost().Bytes, memory.Check("this search", rest+layout.Cost().Bytes)
}

// Optimize makes a run that is not kept.
func (s *Solvers) Optimize(ctx context.Context, p *truss.Problem, settings Settings, progress func(ga.Generation)) (*orchestrator.Run, error) {
	run, err := s.prepare(ctx, p, settings)
	if err != nil {
		return nil, err
	}
	defer run.release()
	run.opts.Progress = progress
	return orchestrator.Optimize(ctx, p, run.evaluator, run.opts)
}
