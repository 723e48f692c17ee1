package main

import (
	"cmp"
	"context"
	"fmt"
	"os"
	"path/filepath"
	"runtime"
	"slices"
	"strings"

	"github.com/spf13/cobra"

	"github.com/trussopt/trussopt/internal/rundir"
	"github.com/trussopt/trussopt/internal/sweep"
	"github.com/trussopt/trussopt/orchestrator"
	"github.com/trussopt/trussopt/orchestrator/result"
	"github.com/trussopt/trussopt/truss"
)

type sweepOptions struct {
	problem *problemFlags
	search  *searchFlags
	vary    []string
	seeds   int
	out     string
}

func newSweepCommand(c *console) *cobra.Command {
	var opts sweepOptions
	cmd := &cobra.Command{
		Use:   "sweep PROBLEM",
		Short: "Run a grid of settings and seeds, and tabulate it",
		Long:  "Run a grid of settings and seeds, and tabulate it. The same command again,\nor resume, continues an interrupted sweep.",
		Example: `  trussopt sweep example:micro20 --vary sections.derived.bits=2,3,4 \
    --vary sections.derived.coefficient=0.1:0.9:0.1 --seeds 10`,
		RunE: func(cmd *cobra.Command, args []string) error { return runSweep(cmd.Context(), c, opts, args[0]) },
	}
	opts.problem, opts.search = addProblemFlags(cmd), addSearchFlags(cmd)
	opts.problem.addMethod(cmd)
	cmd.Flags().StringArrayVar(&opts.vary, "vary", nil, "a `key=values` of the problem: a,b,c or from:to:step (repeatable)")
	cmd.Flags().IntVar(&opts.seeds, "seeds", 1, "runs for each cell, with seeds counting up from --seed")
	cmd.Flags().StringVar(&opts.out, "out", "", "`directory` of the sweep; - keeps nothing (default sweep-ID, from a hash of what it runs)")
	return cmd
}

func runSweep(ctx context.Context, c *console, opts sweepOptions, problem string) error {
	setup, err := opts.search.resolve(c)
	if err != nil {
		return err
	}
	manifest := sweep.Manifest{Settings: setup.Settings, Seeds: opts.seeds, Flags: setup.flags}
	for _, text := range opts.vary {
		axis, err := sweep.ParseAxis(text)
		if err != nil {
			return err
		}
		manifest.Grid = append(manifest.Grid, axis)
	}
	plan, err := sweep.NewPlan(manifest, setup.templates, func(set []string) (*truss.Problem, error) {
		if err := ctx.Err(); err != nil {
			return nil, err
		}
		return opts.problem.load(c, problem, set...)
	})
	if err != nil {
		return err
	}
	if opts.out == stdoutName {
		if opts.out, err = os.MkdirTemp("", "trussopt-sweep-"); err != nil {
			return err
		}
		defer os.RemoveAll(opts.out)
		c.scratch = opts.out
	}
	if opts.out == "" {
		opts.out = plan.DefaultPath()
	}
	dir, err := plan.Start(opts.out)
	if err != nil {
		return err
	}
	defer dir.Close()
	setup.backend.Templates = rundir.StoredTemplates(dir.Path)
	return finishSweep(ctx, c, dir, setup.backend)
}

func finishSweep(ctx context.Context, c *console, dir *sweep.Dir, backend orchestrator.BackendOptions) error {
	if done, total := dir.Progress(); done < total {
		c.informOf(dir.Path, fmt.Sprintf("%s: %d of %d runs to do", dir.Path, total-done, total))
		if err := runRest(ctx, c, dir, backend); err != nil {
			c.informOf(dir.Path, "the finished analyses are kept; continue with: trussopt resume "+dir.Path)
			return err
		}
	}
	table, err := dir.Table()
	if err != nil {
		return err
	}
	if err := dir.Publish(table); err != nil {
		return err
	}
	c.informOf(dir.Path, "table: "+filepath.Join(dir.Path, sweep.TableFile)+"\nreport: "+filepath.Join(dir.Path, rundir.ReportFile))
	return show(c, table, printSweep)
}

func runRest(ctx context.Context, c *console, dir *sweep.Dir, backend orchestrator.BackendOptions) error {
	// One run more than there are workers keeps them busy while a run writes its files.
	jobs := cmp.Or(backend.Workers, runtime.GOMAXPROCS(0)) + 1
	if dir.Backend == orchestrator.BackendNative {
		jobs, backend.Workers = jobs-1, 1
	}
	solvers, err := rundir.OpenSolvers(ctx, dir.Settings, backend)
	if err != nil {
		return err
	}
	defer solvers.Close()
	defer c.endProgress()
	return dir.Run(ctx, solvers, jobs, func(done, total int) {
		c.progress(func() string { return fmt.Sprintf("%d of %d runs", done, total) })
	})
}

func printSweep(c *console, table *result.Sweep) {
	rows := [][]string{slices.Concat(table.Keys, []string{"Best (" + table.Units.Mass + ")", "Median", "Feasible", "Analyses", "To best", "Time (s)", "Warnings"})}
	for _, cell := range table.Cells {
		rows = append(rows, slices.Concat(cell.Values, []string{
			cellMass(cell.Best), cellMass(cell.Median), fmt.Sprintf("%.0f%%", 100*cell.ShareFeasible),
			number(cell.Analyses), number(cell.AnalysesToBest), fmt.Sprintf("%.3g", cell.Seconds), strings.Join(cell.Warnings, ", "),
		}))
	}
	c.table(rows)
}

func cellMass(m *float64) string {
	if m == nil {
		return "infeasible"
	}
	return fmt.Sprintf("%.7g", *m)
}
