package layout

import (
	"math"
	"testing"

	"github.com/trussopt/trussopt/internal/testonly/testenv"
	"github.com/trussopt/trussopt/truss"
)

func TestTheReachOfAGridIsFound(t *testing.T) {
	grid := func(reach int) *truss.Problem {
		return testenv.Grid(*newGrid(t).Problem, 6, 4, truss.Vec{0.7, 1.1}, reach)
	}
	for want := 1; want <= 5; want++ {
		reach, longest := groundOf(t, grid(want)).gridReach(math.MaxInt)
		if added := len(grid(want).Bars) - len(grid(want-1).Bars); reach != want || len(longest) != added {
			t.Errorf("a reach of %d with %d longest bars, want %d with %d", reach, len(longest), want, added)
		}
	}
	uneven, kept := grid(2), grid(2)
	uneven.Nodes[7].At[0] += 0.2
	kept.Removable[1] = false
	for name, p := range map[string]*truss.Problem{"a node is off the lines": uneven, "a long bar is kept": kept} {
		if reach, _ := groundOf(t, p).gridReach(math.MaxInt); reach != 0 {
			t.Errorf("a reach of %d, though %s", reach, name)
		}
	}
}

func TestAShorterReachIsSkippedIfItHasTooManyCandidates(t *testing.T) {
	grid := func(reach int) *truss.Problem {
		return testenv.Grid(*newGrid(t).Problem, 6, 4, truss.Vec{0.7, 1.1}, reach)
	}
	g := groundOf(t, grid(5))
	for shorter := 1; shorter <= 4; shorter++ {
		count := len(grid(shorter).Bars)
		for most, want := range map[int]int{count: count, count - 1: len(grid(shorter - 1).Bars)} {
			if _, longest := g.gridReach(most); len(g.Bars)-len(longest) != want {
				t.Errorf("%d candidates are kept of at most %d, want %d", len(g.Bars)-len(longest), most, want)
			}
		}
	}
}
