package main

import (
	"context"

	"github.com/spf13/cobra"

	"github.com/trussopt/trussopt/internal/input"
	"github.com/trussopt/trussopt/internal/mechanics/statics"
	"github.com/trussopt/trussopt/internal/units"
	"github.com/trussopt/trussopt/nativefem"
	"github.com/trussopt/trussopt/orchestrator"
	"github.com/trussopt/trussopt/orchestrator/ga"
	"github.com/trussopt/trussopt/orchestrator/result"
	"github.com/trussopt/trussopt/truss"
)

// These bound the memory that random designs take.
const (
	maxSamples      = 1_000_000
	maxSampledAreas = 50_000_000
)

type crosscheckOptions struct {
	problem   *problemFlags
	design    *designFlags
	solver    *solverFlags
	samples   int
	seed      uint64
	tolerance float64
}

func newCrosscheckCommand(c *console) *cobra.Command {
	var opts crosscheckOptions
	cmd := &cobra.Command{
		Use:   "crosscheck PROBLEM",
		Short: "Compare the native solver with Code_Aster",
		Long: `Analyse the same designs with the native (built-in) solver and with Code_Aster,
and print the largest relative differences. The designs are random, unless you
give one with --design or --area. The exit code is 3 if the solvers disagree.`,
		Example: "  trussopt crosscheck example:bar72 --samples 20",
		RunE: func(cmd *cobra.Command, args []string) error {
			return runCrosscheck(cmd.Context(), c, opts, args[0])
		},
	}
	opts.problem = addProblemFlags(cmd)
	opts.design = addDesignFlags(cmd)
	opts.solver = addSolverFlags(cmd)
	cmd.Flags().IntVar(&opts.samples, "samples", 10, "number of random designs, if no design is given")
	cmd.Flags().Uint64Var(&opts.seed, "seed", 1, "seed of the random designs")
	addToleranceFlag(cmd, &opts.tolerance)
	cmd.MarkFlagsMutuallyExclusive("samples", "design", "area")
	return cmd
}

func runCrosscheck(ctx context.Context, c *console, opts crosscheckOptions, problem string) error {
	if err := checkTolerance(opts.tolerance); err != nil {
		return err
	}
	p, err := opts.problem.load(c, problem)
	if err != nil {
		return err
	}
	backend, err := opts.solver.resolve(c, nil)
	if err != nil {
		return err
	}
	native, err := nativefem.New(p, nativefem.Options{Workers: backend.Workers})
	if err != nil {
		return err
	}
	designs, err := opts.designs(ctx, p, native)
	if err != nil {
		return err
	}
	backend.Backend = orchestrator.BackendAster
	aster, closeBackend, err := openEvaluator(ctx, backend, p)
	if err != nil {
		return err
	}
	defer closeBackend()
	check, err := orchestrator.Crosscheck(ctx, p, designs, native, aster, opts.tolerance)
	if err != nil {
		return err
	}
	if err := show(c, check, printCrosscheck); err != nil || check.Agree {
		return err
	}
	return errNo
}

func (opts crosscheckOptions) designs(
	ctx context.Context, p *truss.Problem, native truss.Evaluator,
) ([]truss.Design, error) {
	if opts.design.given() {
		d, err := opts.design.load(p)
		return []truss.Design{d}, err
	}
	most := min(maxSamples, maxSampledAreas/len(p.Groups))
	if opts.samples < 1 || opts.samples > most {
		return nil, input.Errorf("--samples must be from 1 to %d", most)
	}
	sections, err := ga.Sections(ctx, p, native)
	if err != nil {
		return nil, err
	}
	return statics.New(p).Sample(sections, opts.samples, opts.seed), nil
}

func printCrosscheck(c *console, check *result.Crosscheck) {
	lines := check.Lines()
	c.printf("On %s, %s:\n", units.Count(check.Designs, "design"), lines[0])
	for _, line := range lines[1:] {
		c.printf("  %s\n", line)
	}
	printWorstBars(c, check)
}
