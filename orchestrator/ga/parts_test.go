package ga

import (
	"math"
	"math/bits"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/trussopt/trussopt/internal/mechanics/limits"
	"github.com/trussopt/trussopt/internal/testonly/conformance"
	"github.com/trussopt/trussopt/internal/testonly/testenv"
	"github.com/trussopt/trussopt/nativefem"
	"github.com/trussopt/trussopt/truss"
)

func prepare(t *testing.T, p *truss.Problem) *search {
	s := testenv.Must(newSearch(p, testenv.Must(nativefem.New(p, nativefem.Options{}))(t), Options{}))(t)
	testenv.Check(t, s.chooseSections(t.Context()))
	return s
}

func TestWeightOfTable3(t *testing.T) {
	for form, penalty := range map[string]float64{"tabulated": 3.04e-7, "printed": 1.35e-7, "none": 0} {
		p := testenv.Problem(t, "micro20", "search.penalty="+form)
		s, d := prepare(t, p), testenv.Design(t, p, "micro20-table3")
		s.record(d, conformance.Solve(t, s.evaluator, d)[0], 1)
		testenv.Near(t, form+" penalty", s.scores[keyOf(d)].weight-p.Mass(d), penalty, 0.005e-7)
	}
}

func TestInfeasibleRanksBelowFeasibleInAnyUnits(t *testing.T) {
	p := testenv.Problem(t, "bar52", "materials.metal.density=7860") // as if in micrograms
	s, designs := prepare(t, p), testenv.RandomDesigns(p, 300, 1)
	testenv.Check(t, s.analyse(t.Context(), append(designs, p.Uniform(slices.Max(s.sections)))))
	worstFeasible, bestInfeasible := 0.0, math.Inf(1)
	for _, sc := range s.scores {
		if sc.feasible {
			worstFeasible = max(worstFeasible, sc.weight)
		} else {
			bestInfeasible = min(bestInfeasible, sc.weight)
		}
	}
	if worstFeasible == 0 || worstFeasible >= bestInfeasible {
		t.Errorf("feasible up to %g, infeasible from %g", worstFeasible, bestInfeasible)
	}
}

func TestSelectionByAptitude(t *testing.T) {
	// The mean weight is 5, so two die; the others have aptitudes 4, 3 and 1.
	var population []member
	for i, weight := range []float64{1, 2, 4, 8, 10, math.Inf(1)} {
		population = append(population, member{genes{uint16(i)}, weight})
	}
	if w := newWheel(population); !slices.Equal(w.cumulative, []float64{4, 7, 8}) {
		t.Errorf("cumulative aptitudes %v", w.cumulative)
	}
}

func TestMutationRate(t *testing.T) {
	rng := rand.New(rand.NewPCG(1, 1))
	for _, probability := range []float64{0, 0.01, 0.5, 1} {
		g, flipped := make(genes, 100_000), 0
		flipBits(rng, g, 3, probability)
		for _, code := range g {
			flipped += bits.OnesCount16(code)
		}
		testenv.Near(t, "share of bits flipped", float64(flipped)/300_000, probability, 0.05*probability)
	}
}

func TestNextPopulationKeepsTheEliteAndHasNoClones(t *testing.T) {
	p := &paper{search: prepare(t, testenv.Problem(t, "micro20", "search.crossover=0.5")), bits: 3}
	first := newBrood(nil)
	first.add(40, p.random)
	testenv.Check(t, p.weigh(t.Context(), first.members))
	next := p.breed()
	sameGenes := func(a, b member) bool { return slices.Equal(a.genes, b.genes) }
	if len(next.members) != 40 || len(next.present) != 40 || !slices.EqualFunc(next.members[:12], p.population[:12], sameGenes) {
		t.Errorf("%d members, %d distinct", len(next.members), len(next.present))
	}
}

func TestEveryCodeHasASectionAndEverySectionACode(t *testing.T) {
	p := &paper{search: prepare(t, testenv.Problem(t, "bar10")), bits: 6}
	var codes genes
	for code := range uint16(64) {
		codes = append(codes, code)
	}
	if got := slices.Compact(p.decode(codes)); !slices.Equal(got, p.sections) {
		t.Errorf("got %v", got)
	}
}

func TestArchiveIsBounded(t *testing.T) {
	p := testenv.Problem(t, "bar10")
	a, r := newArchive(limits.New(p)), conformance.Solve(t, prepare(t, p).evaluator, p.Uniform(1))[0]
	for _, d := range testenv.RandomDesigns(p, 3*archiveSamples, 1) {
		a.add(d, r, score{})
	}
	if len(a.samples) != archiveSamples || len(a.byKey) != archiveSamples {
		t.Errorf("%d samples, %d keys", len(a.samples), len(a.byKey))
	}
}
