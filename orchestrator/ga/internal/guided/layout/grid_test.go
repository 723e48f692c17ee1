package layout

import (
	"testing"

	"github.com/trussopt/trussopt/internal/testonly/testenv"
	"github.com/trussopt/trussopt/orchestrator/ga/internal/guided/tuning"
	"github.com/trussopt/trussopt/orchestrator/ga/internal/search"
	"github.com/trussopt/trussopt/truss"
)

// fineGrid returns a ground structure of 24 by 12 steps, whose bars span up to 4.
func fineGrid(t *testing.T) *ground {
	return groundOf(t, testenv.Grid(*newGrid(t).Problem, 25, 13, truss.Vec{1, 1}, 4))
}

func groundOf(t *testing.T, p *truss.Problem) *ground {
	testenv.Check(t, p.Validate())
	run := search.New(p, nil, 1, search.Budget{})
	run.SetStocks(nil)
	return newGround(run.Checker, run.Stocks)
}

func TestAFineGridHasASmallOneNestedInIt(t *testing.T) {
	if grid := newGrid(t).nestedGrid(); grid != nil {
		t.Errorf("a small ground structure has the nested grid %v", grid)
	}
	g := fineGrid(t)
	all, grid := g.candidates, g.nestedGrid()
	for node, on := range grid {
		if want := int(g.points[node][0])%2 == 0; on != want {
			t.Fatalf("the node at %v is on the grid: %t", g.points[node], on)
		}
	}
	g.offerAmong(grid)
	const loaded = 3 // It lies between the lines.
	if g.candidates > tuning.WellSearchedBars || len(g.barsAt[loaded]) == 0 || len(g.barsAt[1]) != 0 {
		t.Errorf("%d candidates are offered, %d at the load", g.candidates, len(g.barsAt[loaded]))
	}
	if g.offerAmong(nil); g.candidates != all {
		t.Errorf("%d of %d candidates are offered again", g.candidates, all)
	}
}
