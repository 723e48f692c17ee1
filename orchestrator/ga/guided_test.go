package ga_test

import (
	"context"
	"math"
	"slices"
	"testing"
	"time"

	"github.com/trussopt/trussopt/internal/mechanics/limits"
	"github.com/trussopt/trussopt/internal/testonly/conformance"
	"github.com/trussopt/trussopt/internal/testonly/testenv"
	"github.com/trussopt/trussopt/orchestrator/ga"
	"github.com/trussopt/trussopt/templates"
	"github.com/trussopt/trussopt/truss"
)

func TestGuidedReachesTheReferenceMasses(t *testing.T) {
	for _, c := range []struct {
		name      string
		reference float64 // rounded up in its last digit
		seeds     int
		analyses  float64
	}{
		{"micro20", 1.37475e-7, 20, 100}, {"bar52", 1902.615, 18, 300}, {"bar10", 5490.745, 18, 1000},
		{"bar25", 484.855, 18, 1000}, {"bar72", 385.545, 18, 1000}, {"bar200", 27067.945, 11, 5000},
	} {
		t.Run(c.name, func(t *testing.T) {
			t.Parallel()
			masses, toBest := overSeeds(t, testenv.Problem(t, c.name, methods[1]), 20, 5000)
			if masses[c.seeds-1] > c.reference || median(toBest) > c.analyses {
				t.Errorf("masses %v after a median of %g analyses", masses, median(toBest))
			}
		})
	}
}

func TestGuidedFollowsTheEvaluatorsPhysics(t *testing.T) {
	// A solver in which every force is doubled must get the design for doubled loads.
	p := testenv.Problem(t, "bar52")
	doubled := tap{native(t, p), func(_ []truss.Design, responses []truss.Response) error {
		for _, r := range responses {
			for i := range r.Cases[0].Forces {
				r.Cases[0].Forces[i] *= 2
			}
		}
		return nil
	}}
	got := testenv.Must(ga.Run(t.Context(), p, doubled, ga.Options{Seed: 1}))(t)
	want := search(t, testenv.Problem(t, "bar52", "materials.metal.allowable=90"), ga.Options{Seed: 1})
	testenv.Near(t, "mass", p.Mass(got.Design), p.Mass(want.Design), 1e-6)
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
				if d[i] = min(max(d[i]*ratio*(1-1e-9), sections[0]), top); step >= unrounded {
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

func TestLargeLatticeUsesFewDistinctAreas(t *testing.T) {
	p, areas := newLattice(t, "octet", "3x3x3", false), map[float64]bool{}
	e := tap{native(t, p), func(designs []truss.Design, _ []truss.Response) error {
		for _, area := range slices.Concat(designs...) {
			areas[area] = true
		}
		return nil
	}}
	if testenv.Must(ga.Run(t.Context(), p, e, ga.Options{MaxAnalyses: 100}))(t); len(areas) > 256+16 {
		t.Errorf("%d distinct areas", len(areas))
	}
}

func TestLargeLatticeWithTooSmallALargestSection(t *testing.T) {
	t.Parallel()
	p := newLattice(t, "octet", "3x3x3", false)
	p.Sections.Derived.ReferenceArea /= 6 // plain resizing now needs more than there is
	r := search(t, p, ga.Options{Seed: 1, MaxAnalyses: 500})
	if uniform := p.Mass(p.Uniform(slices.Max(r.Sections))); mass(p, r) > uniform/2 || !math.IsInf(fullyStressed(t, p), 1) {
		t.Errorf("mass %g, uniform %g, resized %g", mass(p, r), uniform, fullyStressed(t, p))
	}
}

func BenchmarkLattice(b *testing.B) {
	for _, c := range []struct {
		name, cell, cells string
		sheared           bool
	}{{"octet-pulled", "octet", "4x4x5", false}, {"octet-sheared", "octet", "4x4x5", true}, {"bcc-pulled", "bcc", "6x6x6", false}, {"bcc-sheared", "bcc", "6x6x6", true}} {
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

// stopwatch adds up the time spent in an Evaluator.
type stopwatch struct {
	truss.Evaluator
	total time.Duration
}

func (s *stopwatch) Evaluate(ctx context.Context, designs []truss.Design) ([]truss.Response, error) {
	defer func(start time.Time) { s.total += time.Since(start) }(time.Now())
	return s.Evaluator.Evaluate(ctx, designs)
}

func BenchmarkGuidedOwnTime(b *testing.B) {
	for _, name := range templates.Examples() {
		b.Run(name, func(b *testing.B) {
			p := testenv.Problem(b, name, methods[1])
			e, analyses, generations, seed := &stopwatch{Evaluator: native(b, p)}, 0, 0, uint64(0)
			for b.Loop() {
				seed++
				r := testenv.Must(ga.Run(b.Context(), p, e, ga.Options{Seed: seed}))(b)
				analyses, generations = analyses+r.Analyses, generations+r.Generations
			}
			b.ReportMetric((b.Elapsed()-e.total).Seconds()*1e3/float64(analyses), "ms/design")
			b.ReportMetric(float64(analyses)/float64(generations), "designs/batch")
		})
	}
}
