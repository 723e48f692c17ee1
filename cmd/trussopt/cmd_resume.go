package main

import (
	"context"
	"slices"

	"github.com/spf13/cobra"

	"github.com/trussopt/trussopt/internal/input"
	"github.com/trussopt/trussopt/internal/rundir"
	"github.com/trussopt/trussopt/internal/sweep"
	"github.com/trussopt/trussopt/orchestrator"
)

func newResumeCommand(c *console) *cobra.Command {
	var solver *solverFlags
	cmd := &cobra.Command{
		Use:   "resume RUNDIR",
		Short: "Continue an interrupted run or sweep",
		Long: `Continue an interrupted run or sweep, to the result of an unbroken one.
The problem, backend and templates are the stored ones. The other solver flags
default to those that the run began with.`,
		Args: cobra.ExactArgs(1),
		RunE: func(cmd *cobra.Command, args []string) error { return runResume(cmd.Context(), c, solver, args[0]) },
	}
	solver = addSolverFlags(cmd)
	return cmd
}

func runResume(ctx context.Context, c *console, solver *solverFlags, path string) error {
	if sweep.Is(path) {
		dir, err := sweep.Open(path)
		if err != nil {
			return err
		}
		defer dir.Close()
		backend, err := resumeOptions(c, solver, path, dir.Settings, dir.Flags)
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
	backend, err := resumeOptions(c, solver, path, dir.Settings, dir.Flags)
	if err != nil {
		return err
	}
	if rundir.Finished(path) {
		_, run, err := rundir.Read(path)
		if err != nil {
			return err
		}
		c.inform("this run had already finished")
		return showOptimum(c, run.Optimum)
	}
	solvers, err := rundir.OpenSolvers(ctx, dir.Settings, backend)
	if err != nil {
		return err
	}
	defer solvers.Close()
	return finishRun(ctx, c, dir, solvers)
}

// resumeOptions refuses the flags that would change the result.
func resumeOptions(c *console, solver *solverFlags, path string, settings rundir.Settings, stored []rundir.Flag) (orchestrator.BackendOptions, error) {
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
