package ga_test

import (
	"fmt"
	"slices"
	"testing"

	"github.com/trussopt/trussopt/internal/testonly/testenv"
	"github.com/trussopt/trussopt/orchestrator/ga"
	"github.com/trussopt/trussopt/truss"
)

func lightest(tb testing.TB, p *truss.Problem) float64 {
	return mass(p, search(tb, p, ga.Options{Seed: 1}))
}

// narrowed returns the problem with 30% of the range of each shape variable.
func narrowed(p truss.Problem) *truss.Problem { return withRanges(p, 0.3) }

func withRanges(p truss.Problem, factor float64) *truss.Problem {
	p.Shape = slices.Clone(p.Shape)
	for i := range p.Shape {
		p.Shape[i].Min *= factor
		p.Shape[i].Max *= factor
	}
	return &p
}

// compareRanges gives a problem shape variables, and searches it with two multiples of their ranges.
func compareRanges(t *testing.T, p *truss.Problem, narrow, wide float64, seed uint64) {
	t.Helper()
	p = testenv.Loosen(p)
	p.Search, p.Removable = truss.DefaultSearch(), nil
	massWith := func(factor float64) float64 {
		ranged := withRanges(*p, factor)
		return mass(ranged, search(t, ranged, ga.Options{Seed: seed}))
	}
	if got, most := massWith(wide), massWith(narrow); got > most*1.001 {
		t.Errorf("%g kg in the wider range, and %g kg in the narrower", got, most)
	}
}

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
			sized, moved := lightest(t, plain), lightest(t, &shaped)
			if got := max(moved, lightest(t, narrowed(shaped))); got > sized*(1+1e-8) {
				t.Errorf("%g kg with shape variables, and %g kg without", got, sized)
			}
			if got := lightest(t, free); got > moved*(1+1e-8) {
				t.Errorf("%g kg with removable groups, and %g kg without", got, moved)
			}
		})
	}
}

// Every relaxation of these ends in a corner of the wider range, where the lighter sections do not hold.
func TestCoarseSectionsGetAShapeOfTheirOwn(t *testing.T) {
	for _, seed := range []int{224, 238} {
		wide := testenv.Loosen(testenv.Trusses(9).Example(seed))
		wide.Removable = nil
		if got, most := lightest(t, wide), lightest(t, narrowed(*wide)); got > most {
			t.Errorf("seed %d: %g kg in the wider range, and %g kg in the narrower", seed, got, most)
		}
	}
}

// Their catalogues have a few rows, and the lightest choice of those holds only in a small part of the wider range.
// In the last, the gradients stall before the shape is at its best.
func TestAWiderRangeIsAnnealed(t *testing.T) {
	t.Parallel()
	steel, plain := testenv.SteelTrusses(9, 12), testenv.Trusses(9)
	for _, p := range []*truss.Problem{steel.Example(326), plain.Example(372), steel.Example(905), steel.Example(806)} {
		compareRanges(t, p, 0.3, 1, 1)
	}
}

// In the wider range, only the search in the problem's own shape finds good sections, and no gradient leads on from it.
func TestADesignInTheOwnShapeIsAnnealed(t *testing.T) {
	t.Parallel()
	compareRanges(t, testenv.SteelTrusses(9, 12).Example(1260), 1, 2.5, 1)
}

// In the wider range, every relaxation ends in a corner that is 17% too heavy, with areas that are in the catalogue.
func TestCoarseSectionsAreAnnealedWhateverTheRelaxation(t *testing.T) {
	t.Parallel()
	compareRanges(t, testenv.SteelTrusses(9, 12).Example(1263), 1, 2.5, 2)
}

// In its own shape, this dome cannot reach its frequencies. A whole search there would take more solves than the rest.
func TestAHopelessSearchWithLessFreedomEndsEarly(t *testing.T) {
	t.Parallel()
	if r := search(t, testenv.Benchmark(t, "frequency52"), ga.Options{Seed: 1}); r.ModelSolves > 2500 {
		t.Errorf("%d model solves", r.ModelSolves)
	}
}
