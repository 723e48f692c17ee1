package sweep_test

import (
	"context"
	"fmt"
	"log"
	"os"

	"github.com/trussopt/trussopt/orchestrator"
	"github.com/trussopt/trussopt/orchestrator/sweep"
	"github.com/trussopt/trussopt/templates"
	"github.com/trussopt/trussopt/truss"
)

func Example() {
	dir, err := os.MkdirTemp("", "sweep")
	if err != nil {
		log.Fatal(err)
	}
	defer os.RemoveAll(dir)
	table, err := sweep.Run(context.Background(), dir, sweep.Grid{
		Load:  func(set []string) (*truss.Problem, error) { return templates.Example("bar10", set...) },
		Vary:  []string{"limits.displacement.0.max=0.1,2"},
		Seeds: 2,
	}, orchestrator.Job{}, nil)
	if err != nil {
		fmt.Println(err)
		return
	}
	for _, cell := range table.Cells {
		fmt.Println(cell.Values, cell.ShareFeasible)
	}
	// Output:
	// [0.1] 0
	// [2] 1
}
