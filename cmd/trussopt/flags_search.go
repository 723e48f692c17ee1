package main

import (
	"time"

	"github.com/spf13/cobra"

	"github.com/trussopt/trussopt/asterio"
	"github.com/trussopt/trussopt/internal/input"
	"github.com/trussopt/trussopt/internal/rundir"
	"github.com/trussopt/trussopt/orchestrator"
)

// searchFlags are the flags of every command that starts searches.
type searchFlags struct {
	solver   *solverFlags
	settings rundir.Settings
	maxTime  time.Duration
}

func addSearchFlags(cmd *cobra.Command) *searchFlags {
	f := &searchFlags{solver: addSolverFlags(cmd)}
	cmd.Flags().Uint64Var(&f.settings.Seed, "seed", 1, "seed that fixes the search")
	cmd.Flags().IntVar(&f.settings.MaxAnalyses, "max-analyses", 0, "stop after this many analyses")
	cmd.Flags().DurationVar(&f.maxTime, "max-time", 0, "stop after this long, as in 90s or 2h")
	return f
}

func (f *searchFlags) addVerify(cmd *cobra.Command) {
	cmd.Flags().BoolVar(&f.settings.Verify, "verify", false, "have the other backend confirm the final design")
	addToleranceFlag(cmd, &f.settings.Tolerance)
}

func addToleranceFlag(cmd *cobra.Command, tolerance *float64) {
	cmd.Flags().Float64Var(tolerance, "tolerance", orchestrator.DefaultTolerance, "relative error within which the backends agree")
}

func checkTolerance(tolerance float64) error {
	if sane := tolerance > 0 && tolerance <= 1; !sane {
		return input.Errorf("--tolerance must be above 0 and at most 1")
	}
	return nil
}

func checkBudget(analyses int, duration time.Duration) error {
	if analyses < 0 || duration < 0 {
		return input.Errorf("--max-analyses and --max-time cannot be negative")
	}
	return nil
}

// searchSetup is what the flags of a search come to.
type searchSetup struct {
	rundir.Settings
	backend   orchestrator.BackendOptions
	flags     []rundir.Flag
	templates []asterio.File
}

func (f *searchFlags) resolve(c *console) (s searchSetup, err error) {
	if err := checkBudget(f.settings.MaxAnalyses, f.maxTime); err != nil {
		return s, err
	}
	if f.settings.Verify {
		if err := checkTolerance(f.settings.Tolerance); err != nil {
			return s, err
		}
	}
	if s.backend, err = f.solver.resolve(c, nil); err != nil {
		return s, err
	}
	s.Settings, s.flags = f.settings, f.solver.toStore()
	s.Backend, s.MaxSeconds = s.backend.Backend, f.maxTime.Seconds()
	if !s.NeedsAster() {
		f.solver.warnIfIdle(c)
		return s, nil
	}
	s.templates, err = rundir.Overrides(s.backend.Templates)
	return s, err
}
