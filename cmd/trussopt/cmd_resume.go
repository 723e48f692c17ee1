package main

import (
	"context"
	"slices"
	"time"

	"github.com/spf13/cobra"

	"github.com/trussopt/trussopt/internal/input"
	"github.com/trussopt/trussopt/internal/rundir"
	"github.com/trussopt/trussopt/internal/sweep"
	"github.com/trussopt/trussopt/orchestrator"
)

type resumeOptions struct {
	solver      *solverFlags
	maxAnalyses int
	maxTime     time.Duration
}

func newResumeCommand(c *console) *cobra.Command {
	var opts resumeOptions
	cmd := &cobra.Command{
		Use:   "resume RUNDIR",
		Short: "Continue a run or sweep that was interrupted, or stopped by its budget",
		Long: `Continue an interrupted run or sweep, to the result of an unbroken one.
With --max-analyses or --max-time, go on past the budget that stopped it.
The problem, backend and templates are the stored ones. The other solver flags
default to those that the run began with.`,
		Example: "  trussopt resume run1\n  trussopt resume run1 --max-analyses 0",
		Args:    cobra.ExactArgs(1),
		RunE: func(cmd *cobra.Command, args []string) error {
			var budget rundir.Budget
			if cmd.Flags().Changed("max-analyses") {
				budget.Analyses = &opts.maxAnalyses
			}
			if cmd.Flags().Changed("max-time") {
				budget.Time = &opts.maxTime
			}
			if err := checkBudget(opts.maxAnalyses, opts.maxTime); err != nil {
				return err
			}
			return runResume(cmd.Context(), c, opts.solver, budget, args[0])
		},
	}
	opts.solver = addSolverFlags(cmd)
	cmd.Flags().IntVar(&opts.maxAnalyses, "max-analyses", 0, "go on until this many analyses in all; 0 for no limit")
	cmd.Flags().DurationVar(&opts.maxTime, "max-time", 0, "go on for this much longer; 0 for no limit")
	return cmd
}

func runResume(ctx context.Context, c *console, solver *solverFlags, budget rundir.Budget, path string) error {
	if sweep.Is(path) {
		dir, err := sweep.Open(path)
		if err != nil {
			return err
		}
		defer dir.Close()
		backend, err := resumeBackend(c, solver, path, dir.Settings, dir.Flags)
		if err == nil {
			err = dir.Extend(budget)
		}
		if err != nil {
			return err
		}
		return finishSweep(ctx, c, dir, backend)
	}
	dir, err := rundir.Open(path)
	if err != nil {
		return err
	}
	defer dir.Close()
	backend, err := resumeBackend(c, solver, path, dir.Settings, dir.Flags)
	if err == nil {
		err = dir.Extend(budget)
	}
	if err != nil {
		return err
	}
	if rundir.Finished(path) {
		_, run, err := rundir.Read(path)
		if err != nil {
			return err
		}
		c.inform("this run had already finished")
		offerMore(c, path, run.Optimum)
		return showOptimum(c, run.Optimum)
	}
	solvers, err := rundir.OpenSolvers(ctx, dir.Settings, backend)
	if err != nil {
		return err
	}
	defer solvers.Close()
	return finishRun(ctx, c, dir, solvers)
}

// resumeBackend refuses the flags that would change the result.
func resumeBackend(c *console, solver *solverFlags, path string, settings rundir.Settings, stored []rundir.Flag) (orchestrator.BackendOptions, error) {
	opts, err := solver.resolve(c, stored)
	if err != nil {
		return opts, err
	}
	if slices.Contains(solver.typed, "backend") && opts.Backend != settings.Backend {
		return opts, input.Errorf("%s began on the %s backend, and its analyses cannot be mixed with another's; drop --backend, or start a new run", path, settings.Backend)
	}
	own := rundir.StoredTemplates(path)
	if slices.Contains(solver.typed, "templates") && settings.NeedsAster() {
		same, err := rundir.SameTemplates(opts.Templates, own)
		if err != nil {
			return opts, err
		}
		if !same {
			return opts, input.Errorf("%s began with other templates, and its analyses cannot be mixed with these; drop --templates, or start a new run", path)
		}
	}
	opts.Templates = own
	return opts, nil
}
