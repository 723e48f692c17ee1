package main

import (
	"context"
	"errors"
	"fmt"
	"strings"
	"time"

	"github.com/spf13/cobra"

	"github.com/trussopt/trussopt/cmd/trussopt/internal/doctor"
	"github.com/trussopt/trussopt/orchestrator"
	"github.com/trussopt/trussopt/orchestrator/result"
)

type doctorOptions struct {
	solver *solverFlags
	wait   time.Duration
}

type checkup struct {
	Format  int              `json:"format"`
	Runners []doctor.Finding `json:"runners"`
}

func newDoctorCommand(c *console) *cobra.Command {
	var opts doctorOptions
	cmd := &cobra.Command{
		Use:   "doctor",
		Short: "Find the runners that work here, by solving a known truss on each",
		Long:  "Solve a known truss natively and on each runner, or only on --runner.\nThe exit code is 1 if Code_Aster works on none of them.",
		Args:  cobra.NoArgs,
		RunE:  func(cmd *cobra.Command, _ []string) error { return runDoctor(cmd.Context(), c, opts) },
	}
	opts.solver = addSolverFlags(cmd)
	cmd.Flags().DurationVar(&opts.wait, "wait", 90*time.Second, "how long to wait for each runner")
	return cmd
}

func runDoctor(ctx context.Context, c *console, opts doctorOptions) error {
	backend, err := opts.solver.resolve(c, nil)
	if err != nil {
		return err
	}
	runners := []string{orchestrator.RunnerLocal, orchestrator.RunnerDocker, orchestrator.RunnerSlurm}
	if backend.Runner != "" {
		runners = []string{backend.Runner}
	}
	report := checkup{result.Format, []doctor.Finding{doctor.Try(ctx, orchestrator.BackendNative, orchestrator.BackendOptions{}, opts.wait)}}
	backend.Backend, backend.Log = orchestrator.BackendAster, nil
	works := false
	for _, backend.Runner = range runners {
		c.inform("trying the " + backend.Runner + " runner")
		finding := doctor.Try(ctx, backend.Runner, backend, opts.wait)
		if err := ctx.Err(); err != nil {
			return err
		}
		report.Runners, works = append(report.Runners, finding), works || finding.Works
	}
	if err := show(c, report, printCheckup); err != nil || works {
		return err
	}
	return errors.New("no runner tried can run Code_Aster; the native solver needs none")
}

func printCheckup(c *console, report checkup) {
	for _, f := range report.Runners {
		state, detail := "no", f.Problem
		if f.Works {
			state, detail = "works", fmt.Sprintf("%s, %.1f s", f.Solver, f.Seconds)
		}
		c.printf("%-8s%-7s%s\n", f.Runner, state, strings.ReplaceAll(detail, "\n", "\n"+strings.Repeat(" ", 15)))
	}
}
