package ga_test

import (
	"math"
	"testing"

	"github.com/trussopt/trussopt/internal/testonly/testenv"
	"github.com/trussopt/trussopt/orchestrator/ga"
	"github.com/trussopt/trussopt/truss"
)

func builtBars(p *truss.Problem, d truss.Design) int {
	built, _ := p.Built(d)
	return len(built.Bars)
}

// The first reference is a proved optimum, and that of plastic4022 is its lower bound. The others
// are those of an independent program. The search is cut short, for the sake of time.
func TestLayoutBenchmarks(t *testing.T) {
	for name, reference := range map[string]float64{
		"michell89": 157.50, "michell151": 325.23, "stock136": 462.24, "box296": 409.26, "bridge2210": 1708.0,
		"plastic4022": 2365.563 / 1.009,
	} {
		t.Run(name, func(t *testing.T) {
			t.Parallel()
			p := testenv.Benchmark(t, name)
			r := search(t, p, ga.Options{Seed: 1, MaxAnalyses: 150})
			if got := mass(p, r); got > 1.01*reference || got < r.LowerBound || r.LowerBound == 0 {
				t.Errorf("%g for %g, with a bound of %g", got, reference, r.LowerBound)
			}
		})
	}
}

// The reference has one diagonal in each face, and no plan bracing.
func TestATowerLosesADiagonalOfEveryFace(t *testing.T) {
	t.Parallel()
	p := testenv.Benchmark(t, "tower216")
	p.Search.Rebirths = new(3)
	if got := mass(p, search(t, p, ga.Options{Seed: 1})); got > 1.01*3884.9 {
		t.Errorf("%g kg", got)
	}
}

func TestBothRemovableGroupsAreTried(t *testing.T) {
	for _, got := range overSeeds(t, testenv.Problem(t, "two-removable"), 5, 0) {
		testenv.Near(t, "the mass", got, 78.70, 0.01)
	}
}

func TestTheKeysOfALayoutShapeIt(t *testing.T) {
	t.Parallel()
	solve := func(set ...string) (*truss.Problem, *ga.Result) {
		p := testenv.Benchmark(t, "michell151", append(set, "search.rebirths=60")...)
		r := search(t, p, ga.Options{Seed: 1})
		if math.IsInf(mass(p, r), 1) {
			t.Fatalf("%v: nothing is feasible", set)
		}
		return p, r
	}
	free, freely := solve()
	dear, dearly := solve("connection_mass=50")
	count := builtBars(dear, dearly.Design)
	testenv.Near(t, "the connections", dear.Mass(dearly.Design)-free.Mass(dearly.Design), 50*float64(count), 1e-9)
	if count >= builtBars(free, freely.Design) {
		t.Errorf("%d bars with dear connections, and %d without", count, builtBars(free, freely.Design))
	}
	// The checks of these two are part of being feasible.
	solve("limits.crossing=false")
	solve("limits.length.min=1.2")
}

func TestAShapeKeepsItsBarsLongEnough(t *testing.T) {
	p := testenv.Benchmark(t, "shape15", "limits.length.min=20", "search.rebirths=3")
	r := search(t, p, ga.Options{Seed: 1})
	shaped, shortest := p.Shaped(r.Design), math.Inf(1)
	for bar := range p.Bars {
		shortest = min(shortest, shaped.Length(bar))
	}
	if shortest < 20 || shortest > 20.1 || mass(p, r) > 85 {
		t.Errorf("the shortest bar is %g long, and the mass is %g", shortest, mass(p, r))
	}
}

func TestALayoutFollowsTheEvaluatorsLoads(t *testing.T) {
	p, truth := testenv.Benchmark(t, "michell89"), testenv.Benchmark(t, "michell89")
	scaleLoads(truth, 1.3)
	want := mass(truth, search(t, truth, ga.Options{Seed: 1}))
	r := testenv.Must(ga.Run(t.Context(), p, native(t, truth), ga.Options{Seed: 1}))(t)
	if got := mass(truth, r); got > 1.1*want || r.LowerBound != 0 {
		t.Errorf("%g for %g, with a bound of %g", got, want, r.LowerBound)
	}
}

// The problem's own catalogue, which is enough, ends at 0.02.
func TestALayoutThatCannotHoldSaysWhatWould(t *testing.T) {
	t.Parallel()
	p := testenv.Benchmark(t, "michell89", "sections.catalogue=[1e-4, 2e-4]", "search.rebirths=5")
	r := search(t, p, ga.Options{Seed: 1})
	if !math.IsInf(mass(p, r), 1) || !r.LargerAreaHelps || r.LargerArea > 0.02 {
		t.Errorf("mass %g; an area of %g helps: %t", mass(p, r), r.LargerArea, r.LargerAreaHelps)
	}
}

func TestTheSmallestBudgetStillGivesALayout(t *testing.T) {
	p := testenv.Benchmark(t, "stock136")
	if r := search(t, p, ga.Options{Seed: 1, MaxAnalyses: 1}); r.Analyses != 1 || r.Stop != ga.StopMaxAnalyses {
		t.Errorf("%d analyses, %s", r.Analyses, r.Stop)
	}
}

func TestARigidLayout(t *testing.T) {
	p := testenv.Benchmark(t, "michell89", "rigid=all", "search.rebirths=20")
	if got := mass(p, search(t, p, ga.Options{Seed: 1})); got > 1.4*157.5 {
		t.Errorf("%g kg", got)
	}
}

// In the first of these, stability governs a layout that goes to the Evaluator.
func TestLayoutsOfFramesWithEveryKindOfLoad(t *testing.T) {
	testenv.Slow(t)
	t.Parallel()
	for seed := 6; seed < 12; seed++ {
		p := testenv.Loosen(testenv.Frames(7).Example(seed))
		p.Search = truss.DefaultSearch()
		p.Search.Rebirths, p.Limits.Stability.Factor = new(3), 5
		r := search(t, p, ga.Options{Seed: 1})
		if last := r.History[len(r.History)-1]; last.Feasible != feasible(p, r.Design, r.Response) {
			t.Errorf("seed %d: the search says that feasible is %t, and the checks do not", seed, last.Feasible)
		}
	}
}

// With every candidate built, the overlapping ones too, the lightest design weighs 240.2 kg.
func TestAMassFindsItsLayoutWithNoLoad(t *testing.T) {
	p := testenv.Problem(t, "shaken-ground")
	if got := mass(p, search(t, p, ga.Options{Seed: 1})); got > 240.2 {
		t.Errorf("%g kg", got)
	}
}

// Its chords need the largest tube, and a bar that is pushed may be far less slender than one that is pulled.
func TestAProblemAtTheEdgeOfItsCatalogueIsFeasible(t *testing.T) {
	t.Parallel()
	p := testenv.Problem(t, "crowded-cantilever")
	if math.IsInf(mass(p, search(t, p, ga.Options{Seed: 1})), 1) {
		t.Error("nothing is feasible")
	}
	if r := search(t, p, ga.Options{Seed: 1, MaxAnalyses: 200}); r.ModelSolves > 2001 || r.Stop != ga.StopMaxAnalyses {
		t.Errorf("%d model solves, %s", r.ModelSolves, r.Stop)
	}
}

// girder returns a grid of tubes on a pin and a roller, in millimetres, with some forces.
func girder(t *testing.T, across, up, reach int, forces ...truss.Force) *truss.Problem {
	tubes := testenv.Benchmark(t, "stock136", "limits.slenderness={tension: 300, compression: 200}")
	p := testenv.Grid(*tubes, across, up, truss.Vec{1500, 2000}, reach)
	p.Supports = []truss.Support{
		{Node: 0, Blocked: []truss.Vec{{1, 0}, {0, 1}}},
		{Node: across - 1, Blocked: []truss.Vec{{0, 1}}},
	}
	p.Cases[0].Forces = forces
	return p
}

// Most of its bars have the smallest tube that is stocky enough. Breeding alone ends above 150 kg.
func TestALightlyLoadedGridIsAnnealed(t *testing.T) {
	t.Parallel()
	forces := []truss.Force{{Node: 6, Value: truss.Vec{-5355, -47769}}, {Node: 34, Value: truss.Vec{2351, -46982}}}
	p := girder(t, 8, 5, 2, forces...)
	p.Search.Rebirths = new(100)
	if got := mass(p, search(t, p, ga.Options{Seed: 1})); got > 142 {
		t.Errorf("%g kg", got)
	}
}
