package ga_test

import (
	"math"
	"slices"
	"testing"
	"time"

	"github.com/trussopt/trussopt/internal/mechanics/constraint"
	"github.com/trussopt/trussopt/internal/mechanics/limits"
	"github.com/trussopt/trussopt/internal/testonly/conformance"
	"github.com/trussopt/trussopt/internal/testonly/testenv"
	"github.com/trussopt/trussopt/internal/vec"
	"github.com/trussopt/trussopt/nativefem"
	"github.com/trussopt/trussopt/orchestrator/ga"
	"github.com/trussopt/trussopt/truss"
)

func TestGuidedReachesTheReferenceMasses(t *testing.T) {
	for _, c := range []struct {
		name      string
		reference float64 // rounded up in its last digit
		solves    int
	}{
		{"micro20", 1.37475e-7, 455}, {"bar52", 1902.615, 702}, {"bar10", 5490.745, 723},
		{"bar25", 484.855, 497}, {"bar72", 385.545, 824}, {"bar200", 26996.425, 2752},
	} {
		t.Run(c.name, func(t *testing.T) {
			t.Parallel()
			p, reached := testenv.Problem(t, c.name, methods[1]), 0
			for seed := range uint64(10) {
				r := search(t, p, ga.Options{Seed: seed + 1})
				if mass(p, r) <= c.reference {
					reached++
				}
				tooDear := r.Analyses+r.ModelSolves > c.solves || r.Analyses > 30
				if tooDear || r.ContinuousMass > mass(p, r) || r.ContinuousMass < 0.9*c.reference {
					t.Errorf("seed %d: %d analyses, %d model solves, continuous mass %g",
						seed+1, r.Analyses, r.ModelSolves, r.ContinuousMass)
				}
			}
			if reached < 9 { // rounding differs between processors, and may cost a seed
				t.Errorf("%d seeds of 10 reach %g", reached, c.reference)
			}
		})
	}
}

// The Evaluator solves one problem, and the search is given another that differs in its physics alone.
func TestGuidedFollowsTheEvaluatorsPhysics(t *testing.T) {
	for name, change := range map[string]func(*truss.Problem){
		"more load": func(p *truss.Problem) { scaleLoads(p, 1.6) },
		"less load": func(p *truss.Problem) { scaleLoads(p, 0.5) },
		"softer":    func(p *truss.Problem) { p.Materials[0].Young *= 0.7 },
		"one more force": func(p *truss.Problem) {
			f := p.Cases[0].Forces[0]
			f.Value = truss.Vec{0.3 * f.Value[1], 0.2 * f.Value[1]}
			p.Cases[0].Forces = append(p.Cases[0].Forces, f)
		},
	} {
		for _, example := range []string{"bar10", "bar25", "bar52", "bar72"} {
			t.Run(name+"/"+example, func(t *testing.T) {
				told, actual := testenv.Problem(t, example), testenv.Problem(t, example)
				change(actual)
				want := search(t, actual, ga.Options{Seed: 1})
				got := testenv.Must(ga.Run(t.Context(), told, native(t, actual), ga.Options{Seed: 1}))(t)
				if mass(actual, got) > 1.01*mass(actual, want) || got.Analyses > 200 {
					t.Errorf("mass %g for %g, after %d analyses", mass(actual, got), mass(actual, want), got.Analyses)
				}
			})
		}
	}
}

func scaleLoads(p *truss.Problem, factor float64) {
	for _, c := range p.Cases {
		for i, f := range c.Forces {
			c.Forces[i].Value = vec.Scale(factor, f.Value)
		}
	}
}

// The references are from an independent program: moving asymptotes, rounding and integer programs.
func TestGuidedMatchesAGradientMethod(t *testing.T) {
	for name, reference := range map[string]float64{
		"girder153": 1594.553, "girder65": 782.9882, "bar942": 137973.2, "bar200-ungrouped-disp": 27778.55,
		"girder117": 1146.17, "girder126": 95.72529, "grid104": 280.2641, "tower100": 2304.968,
	} {
		t.Run(name, func(t *testing.T) {
			t.Parallel()
			p := testenv.Benchmark(t, name)
			if r := search(t, p, ga.Options{Seed: 1}); mass(p, r) > 1.005*reference || r.Analyses+r.ModelSolves > 5000 {
				t.Errorf("mass %g for %g, after %d solves", mass(p, r), reference, r.Analyses+r.ModelSolves)
			}
		})
	}
}

// The areas of this wing span 4,800 times, so a small step of a spar can overload a rib a hundredfold.
func TestGuidedSizesThinBarsAmongStoutOnes(t *testing.T) {
	t.Parallel()
	const reference = 21846.67
	p := testenv.Benchmark(t, "wing315", "search.rebirths=1")
	r := search(t, p, ga.Options{Seed: 1})
	if mass(p, r) > 1.01*reference || r.ContinuousMass < 0.97*reference {
		t.Errorf("mass %g, continuous mass %g, for %g", mass(p, r), r.ContinuousMass, reference)
	}
}

func TestRangeGivesTheKnownContinuousOptimum(t *testing.T) {
	p := testenv.Problem(t, "bar10")
	p.Sections = truss.Sections{Range: &truss.SectionRange{Min: 0.1, Max: 40}}
	r := search(t, p, ga.Options{Seed: 1})
	testenv.Near(t, "mass", mass(p, r), 5060.85, 0.1)
	testenv.Near(t, "continuous mass", r.ContinuousMass, 5060.85, 0.1)
}

func TestNothingFeasible(t *testing.T) {
	p := testenv.Problem(t, "bar10")
	p.Sections.Catalogue = p.Sections.Catalogue[:25]
	r := search(t, p, ga.Options{Seed: 1})
	if !math.IsInf(mass(p, r), 1) || !r.LargerAreaHelps {
		t.Fatalf("mass %g, larger area %g helps: %t", mass(p, r), r.LargerArea, r.LargerAreaHelps)
	}
	checker, largest := limits.New(p), p.Uniform(slices.Max(p.Sections.Catalogue))
	got := constraint.Worst(checker, r.Design, r.Response)[0].Ratio()
	uniform := constraint.Worst(checker, largest, conformance.Solve(t, native(t, p), largest)[0])[0].Ratio()
	if got > uniform {
		t.Errorf("the least ratio is %g, and %g with the largest section throughout", got, uniform)
	}
	p.Sections.Catalogue = append(p.Sections.Catalogue, r.LargerArea)
	if math.IsInf(mass(p, search(t, p, ga.Options{Seed: 1})), 1) {
		t.Errorf("a section of %g does not help after all", r.LargerArea)
	}
}

func newLattice(tb testing.TB, cell, cells string, sheared bool) *truss.Problem {
	p := testenv.Lattice(tb, cell, cells)
	for i := range p.Cases[0].Forces {
		if sheared {
			p.Cases[0].Forces[i].Value = truss.Vec{0.25}
		}
	}
	return p
}

// fullyStressed returns the lightest feasible mass met in repeated resizing,
// rounded up at every step or only after a hundred that are not.
func fullyStressed(tb testing.TB, p *truss.Problem) float64 {
	e, checker := native(tb, p), limits.New(p)
	sections := testenv.Must(ga.Sections(tb.Context(), p, e))(tb)
	lightest, top := math.Inf(1), slices.Max(sections)
	for _, unrounded := range []int{0, 100} {
		d := p.Uniform(top)
		for step := range unrounded + 60 {
			ratios := checker.BarRatios(make([]float64, len(d)), d, conformance.Solve(tb, e, d)[0])
			if step > unrounded && limits.Holds(slices.Max(ratios)) {
				lightest = min(lightest, p.Mass(d))
			}
			for i, ratio := range ratios {
				d[i] = min(max(d[i]*ratio*(1-1e-9), sections[0]), top)
				if step >= unrounded {
					level, _ := slices.BinarySearch(sections, d[i])
					d[i] = sections[level]
				}
			}
		}
	}
	return lightest
}

func againstResizing(tb testing.TB, p *truss.Problem) (ours, baseline float64) {
	ours, baseline = mass(p, search(tb, p, ga.Options{Seed: 1, MaxAnalyses: 500})), fullyStressed(tb, p)
	if len(p.Groups) < 2000 || ours > baseline || math.IsInf(baseline, 1) {
		tb.Errorf("%d groups: %g against %g by resizing", len(p.Groups), ours, baseline)
	}
	return ours, baseline
}

func TestLargeLatticeIsNoHeavierThanResizing(t *testing.T) {
	t.Parallel()
	againstResizing(t, newLattice(t, "octet", "3x3x9", false))
}

// Lattices of 900 to 1,240 bars, which all have gradients, end 12% to 13% above their continuous mass. This one has
// 1,312 bars and is resized.
func TestThereIsNoStepInMassWhereResizingBegins(t *testing.T) {
	t.Parallel()
	p := newLattice(t, "octet", "3x4x4", false)
	r := search(t, p, ga.Options{Seed: 1})
	if excess := mass(p, r)/r.ContinuousMass - 1; excess > 0.145 {
		t.Errorf("%.1f%% above the continuous mass", 100*excess)
	}
}

func TestLargeLatticeWithTooSmallALargestSection(t *testing.T) {
	testenv.Slow(t)
	t.Parallel()
	p := newLattice(t, "octet", "3x3x3", false)
	p.Sections.Derived.ReferenceArea /= 6 // plain resizing now needs more than there is
	r := search(t, p, ga.Options{Seed: 1, MaxAnalyses: 500})
	uniform := p.Mass(p.Uniform(slices.Max(r.Sections)))
	if mass(p, r) > uniform/2 || !math.IsInf(fullyStressed(t, p), 1) {
		t.Errorf("mass %g, uniform %g, resized %g", mass(p, r), uniform, fullyStressed(t, p))
	}
}

func BenchmarkLattice(b *testing.B) {
	for _, c := range []struct {
		name, cell, cells string
		sheared           bool
	}{
		{"octet-pulled", "octet", "4x4x5", false}, {"octet-sheared", "octet", "4x4x5", true},
		{"bcc-pulled", "bcc", "6x6x6", false}, {"bcc-sheared", "bcc", "6x6x6", true},
	} {
		b.Run(c.name, func(b *testing.B) {
			p := newLattice(b, c.cell, c.cells, c.sheared)
			for b.Loop() {
				ours, baseline := againstResizing(b, p)
				b.ReportMetric(float64(len(p.Bars)), "bars")
				b.ReportMetric(1e6*ours, "mg")
				b.ReportMetric(1e6*baseline, "mg-resized")
			}
		})
	}
}

// BenchmarkOwnTime sets the search's own work against as many analyses as it made solves.
func BenchmarkOwnTime(b *testing.B) {
	p := newLattice(b, "octet", "8x8x8", false)
	e := testenv.Must(nativefem.New(p, nativefem.Options{Workers: 1}))(b)
	for b.Loop() {
		start := time.Now()
		r := testenv.Must(ga.Run(b.Context(), p, e, ga.Options{Seed: 1, Workers: 1}))(b)
		whole, solves := time.Since(start), r.Analyses+r.ModelSolves
		start = time.Now()
		for range solves {
			conformance.Solve(b, e, r.Design)
		}
		own := whole.Seconds()/time.Since(start).Seconds() - 1
		b.ReportMetric(own, "own/solving")
		if own > 1 {
			b.Errorf("its own work takes %.2f times as long as its solves", own)
		}
		b.ReportMetric(float64(solves), "solves")
		b.ReportMetric(1e6*mass(p, r), "mg")
	}
}

// Resizing leaves a few bars drifting over their limits. A margin on all bars for their sake would cost 2%.
func TestALargeTrussEndsNearItsContinuousMass(t *testing.T) {
	t.Parallel()
	p := testenv.Benchmark(t, "plastic4022", "removable=null")
	if r := search(t, p, ga.Options{Seed: 1}); mass(p, r) > 1.005*r.ContinuousMass {
		t.Errorf("%g, with a continuous mass of %g", mass(p, r), r.ContinuousMass)
	}
}
