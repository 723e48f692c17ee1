package rundir

import (
	"context"
	"errors"
	"os"
	"path/filepath"
	"time"

	"github.com/trussopt/trussopt/asterio"
	"github.com/trussopt/trussopt/internal/durable"
	"github.com/trussopt/trussopt/orchestrator"
	"github.com/trussopt/trussopt/orchestrator/ga"
	"github.com/trussopt/trussopt/truss"
)

// Settings is what decides a result, beside the problem and the templates.
type Settings struct {
	Seed        uint64  `json:"seed"`
	MaxAnalyses int     `json:"max_analyses"`
	MaxSeconds  float64 `json:"max_seconds"`
	Backend     string  `json:"backend"`
	Verify      bool    `json:"verify"`
	Tolerance   float64 `json:"tolerance"`
}

// NeedsAster reports whether the search or its verification runs on Code_Aster.
func (s Settings) NeedsAster() bool { return s.Backend == orchestrator.BackendAster || s.Verify }

// Flag is a command-line flag that said how to reach the solver. It is stored
// as the default for resuming, and has no bearing on the result.
type Flag struct {
	Name  string `json:"name"`
	Value string `json:"value"`
}

// Solvers holds the backends that runs with the same settings share.
type Solvers struct{ search, verify *orchestrator.Backend }

// OpenSolvers opens the backend that the settings name and, if they ask for
// verification, the other one. The caller must Close them.
func OpenSolvers(ctx context.Context, s Settings, opts orchestrator.BackendOptions) (*Solvers, error) {
	opts.Backend = s.Backend
	search, err := orchestrator.Open(ctx, opts)
	if err != nil {
		return nil, err
	}
	solvers := &Solvers{search: search}
	if s.Verify {
		if opts.Backend = orchestrator.BackendAster; s.Backend == orchestrator.BackendAster {
			opts.Backend = orchestrator.BackendNative
		}
		if solvers.verify, err = orchestrator.Open(ctx, opts); err != nil {
			search.Close()
			return nil, err
		}
	}
	return solvers, nil
}

// Close stops all the workers.
func (s *Solvers) Close() {
	s.search.Close()
	if s.verify != nil {
		s.verify.Close()
	}
}

// Prepare returns what orchestrator.Optimize needs for a run.
func (s *Solvers) Prepare(p *truss.Problem, settings Settings) (truss.Evaluator, orchestrator.Options, error) {
	opts := orchestrator.Options{
		Options:   ga.Options{Seed: settings.Seed, MaxAnalyses: settings.MaxAnalyses, MaxTime: time.Duration(settings.MaxSeconds * float64(time.Second))},
		Tolerance: settings.Tolerance,
	}
	evaluator, err := s.search.Evaluator(p)
	if err == nil && settings.Verify {
		opts.Verify, err = s.verify.Evaluator(p)
	}
	return evaluator, opts, err
}

// TemplatesDir is the folder that holds the copy of a user's templates.
const TemplatesDir = "templates"

// Overrides reads the user's templates from a folder, if one is named.
func Overrides(from string) ([]asterio.File, error) {
	if from == "" {
		return nil, nil
	}
	t, err := asterio.LoadTemplates(from)
	if err != nil {
		return nil, err
	}
	return t.Overrides(), nil
}

// SameTemplates reports whether two folders, either of which may be unnamed,
// hold the same overrides.
func SameTemplates(a, b string) (bool, error) {
	first, firstErr := Overrides(a)
	second, secondErr := Overrides(b)
	return Fingerprint(nil, first) == Fingerprint(nil, second), errors.Join(firstErr, secondErr)
}

// SaveTemplates makes overrides the stored templates of dir.
func SaveTemplates(dir string, overrides []asterio.File) error {
	dir = filepath.Join(dir, TemplatesDir)
	if err := os.RemoveAll(dir); err != nil || len(overrides) == 0 {
		return err
	}
	if err := os.Mkdir(dir, 0o777); err != nil {
		return err
	}
	for _, f := range overrides {
		if err := durable.WriteFile(filepath.Join(dir, f.Name), f.Data); err != nil {
			return err
		}
	}
	return nil
}

// StoredTemplates returns the folder of dir's templates, or "" if it has none.
func StoredTemplates(dir string) string {
	if path := filepath.Join(dir, TemplatesDir); durable.Exists(path) {
		return path
	}
	return ""
}
