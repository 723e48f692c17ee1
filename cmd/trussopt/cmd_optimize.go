package main

import (
	"context"
	"fmt"
	"path/filepath"

	"github.com/spf13/cobra"

	"github.com/trussopt/trussopt/internal/mechanics/limits"
	"github.com/trussopt/trussopt/internal/rundir"
	"github.com/trussopt/trussopt/orchestrator/ga"
	"github.com/trussopt/trussopt/orchestrator/result"
)

type optimizeOptions struct {
	problem *problemFlags
	search  *searchFlags
	out     string
}

func newOptimizeCommand(c *console) *cobra.Command {
	var opts optimizeOptions
	cmd := &cobra.Command{
		Use:     "optimize PROBLEM",
		Aliases: []string{"optimise"},
		Short:   "Search for the lightest design",
		Example: "  trussopt optimize example:bar72 --out run1\n  trussopt optimize example:micro20 --backend aster --set search.mutation=0.02",
		RunE:    func(cmd *cobra.Command, args []string) error { return runOptimize(cmd.Context(), c, opts, args[0]) },
	}
	opts.problem, opts.search = addProblemFlags(cmd), addSearchFlags(cmd)
	opts.problem.addMethod(cmd)
	opts.search.addVerify(cmd)
	cmd.Flags().StringVar(&opts.out, "out", "", "keep the run, resumably and with a report, in this new `directory`; - keeps nothing")
	return cmd
}

func runOptimize(ctx context.Context, c *console, opts optimizeOptions, problem string) error {
	p, err := opts.problem.load(c, problem)
	if err != nil {
		return err
	}
	if opts.out == stdoutName {
		opts.out = ""
	}
	setup, err := opts.search.resolve(c)
	if err == nil && opts.out != "" {
		err = rundir.CheckVacant(opts.out)
	}
	if err != nil {
		return err
	}
	solvers, err := rundir.OpenSolvers(ctx, setup.Settings, setup.backend)
	if err != nil {
		return err
	}
	defer solvers.Close()
	if opts.out != "" {
		dir, err := rundir.Create(opts.out, rundir.Plan{Problem: p, Settings: setup.Settings, Flags: setup.flags, Templates: setup.templates})
		if err != nil {
			return err
		}
		defer dir.Close()
		return finishRun(ctx, c, dir, solvers)
	}
	run, err := solvers.Optimize(ctx, p, setup.Settings, c.generation)
	if err != nil {
		return err
	}
	return showOptimum(c, run.Optimum)
}

// finishRun takes a run directory to its end.
func finishRun(ctx context.Context, c *console, dir *rundir.Dir, solvers *rundir.Solvers) error {
	run, replayed, err := dir.Run(ctx, solvers, c.generation)
	if err != nil {
		c.inform("the finished analyses are kept; continue with: trussopt resume " + dir.Path)
		return err
	}
	if replayed > 0 {
		c.inform(fmt.Sprintf("%d analyses came from the journal", replayed))
	}
	c.inform("report: " + filepath.Join(dir.Path, rundir.ReportFile))
	offerMore(c, dir.Path, run.Optimum)
	return showOptimum(c, run.Optimum)
}

// offerMore says how to go on from a run that its budget stopped.
func offerMore(c *console, path string, o *result.Optimum) {
	switch ga.Stop(o.Stop) {
	case ga.StopMaxAnalyses:
		c.inform(fmt.Sprintf("its budget stopped this run; go on with: trussopt resume %s --max-analyses %d (the total; 0 for no limit)", path, 2*o.Analyses))
	case ga.StopMaxTime:
		c.inform("its budget stopped this run; go on with: trussopt resume " + path + " --max-time DURATION (0 for no limit)")
	case ga.StopConverged:
	}
}

func (c *console) generation(g ga.Generation) {
	c.progress(func() string {
		best := fmt.Sprintf("best mass %.6g", g.Mass)
		if !g.Feasible {
			best = "none feasible yet, best ratio " + limits.FormatRatio(g.MaxRatio)
		}
		return fmt.Sprintf("generation %d, %d rebirths, %d analyses, %s", g.Number, g.Rebirths, g.Analyses, best)
	})
}

func showOptimum(c *console, o *result.Optimum) error {
	c.endProgress()
	if err := show(c, o, printOptimum); err != nil {
		return err
	}
	if !o.Feasible || o.Crosscheck != nil && !o.Crosscheck.Agree {
		return errNo
	}
	return nil
}
