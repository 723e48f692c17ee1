package rundir_test

import (
	"context"
	"fmt"
	"io"
	"log"
	"os"

	"github.com/trussopt/trussopt/orchestrator"
	"github.com/trussopt/trussopt/orchestrator/export"
	"github.com/trussopt/trussopt/orchestrator/rundir"
	"github.com/trussopt/trussopt/templates"
)

func Example() {
	ctx := context.Background()
	dir, err := os.MkdirTemp("", "run")
	if err != nil {
		log.Fatal(err)
	}
	defer os.RemoveAll(dir)
	problem, err := templates.Example("bar10")
	if err == nil {
		_, err = rundir.Optimize(ctx, dir, problem, orchestrator.Job{Seed: 1, MaxAnalyses: 2}, nil)
	}
	var run *orchestrator.Run
	if err == nil { // go on, with no limit
		run, err = rundir.Resume(ctx, dir, orchestrator.Resumption{MaxAnalyses: new(0)}, nil)
	}
	if err == nil {
		err = export.SVG(io.Discard, problem, run.Analysis)
	}
	if err != nil {
		fmt.Println(err)
		return
	}
	fmt.Printf("%.2f lb, %s\n", run.Optimum.Mass, run.Optimum.Stop)
	// Output: 5490.74 lb, converged
}
