package ga_test

import (
	"fmt"
	"testing"

	"github.com/trussopt/trussopt/internal/testonly/testenv"
	"github.com/trussopt/trussopt/orchestrator/ga"
	"github.com/trussopt/trussopt/truss"
)

// In the last four of these, the search with more freedom ends by itself in a local optimum that is up to 8% heavier.
func TestMoreFreedomIsNotHeavier(t *testing.T) {
	for _, seed := range []int{0, 2, 4, 69, 92, 98, 145} {
		t.Run(fmt.Sprint(seed), func(t *testing.T) {
			t.Parallel()
			plain := testenv.SteelTrusses(9, 12).Example(seed)
			plain.Search = truss.DefaultSearch()
			free := testenv.Loosen(new(*plain))
			shaped := *free
			shaped.Removable = nil
			narrow := shaped
			narrow.Shape = nil
			for _, v := range shaped.Shape {
				v.Min, v.Max = 0.3*v.Min, 0.3*v.Max
				narrow.Shape = append(narrow.Shape, v)
			}
			lightest := func(p *truss.Problem) float64 { return mass(p, search(t, p, ga.Options{Seed: 1})) }
			sized, moved := lightest(plain), lightest(&shaped)
			if got := max(moved, lightest(&narrow)); got > sized*(1+1e-8) {
				t.Errorf("%g kg with shape variables, and %g kg without", got, sized)
			}
			if got := lightest(free); got > moved*(1+1e-8) {
				t.Errorf("%g kg with removable groups, and %g kg without", got, moved)
			}
		})
	}
}

// In its own shape, this dome cannot reach its frequencies. A whole search there would take more solves than the rest.
func TestAHopelessSearchWithLessFreedomEndsEarly(t *testing.T) {
	t.Parallel()
	if r := search(t, testenv.Benchmark(t, "frequency52"), ga.Options{Seed: 1}); r.ModelSolves > 2500 {
		t.Errorf("%d model solves", r.ModelSolves)
	}
}
