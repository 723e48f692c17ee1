package main

import (
	"time"

	"github.com/spf13/cobra"

	"github.com/trussopt/trussopt/internal/input"
	"github.com/trussopt/trussopt/orchestrator"
)

// searchFlags are the flags of every command that starts searches.
type searchFlags struct {
	solver *solverFlags
	job    orchestrator.Job
}

func addSearchFlags(cmd *cobra.Command) *searchFlags {
	f := &searchFlags{solver: addSolverFlags(cmd)}
	cmd.Flags().Uint64Var(&f.job.Seed, "seed", 1, "seed that fixes the search")
	cmd.Flags().IntVar(&f.job.MaxAnalyses, "max-analyses", 0, "stop after this many analyses, or ten times as many model solves")
	cmd.Flags().DurationVar(&f.job.MaxTime, "max-time", 0, "stop after this long, as in 90s or 2h")
	return f
}

func (f *searchFlags) addVerify(cmd *cobra.Command) {
	cmd.Flags().BoolVar(&f.job.Verify, "verify", false, "have the other backend confirm the final design")
	addToleranceFlag(cmd, &f.job.Tolerance)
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

func (f *searchFlags) resolve(c *console) (job orchestrator.Job, err error) {
	job = f.job
	if err := checkBudget(job.MaxAnalyses, job.MaxTime); err != nil {
		return job, err
	}
	if job.Verify {
		if err := checkTolerance(job.Tolerance); err != nil {
			return job, err
		}
	}
	if job.Backend, err = f.solver.resolve(c, nil); err != nil {
		return job, err
	}
	if job.Flags = f.solver.toStore(); job.Backend.Backend != orchestrator.BackendAster && !job.Verify {
		f.solver.warnIfIdle(c)
	}
	return job, nil
}
