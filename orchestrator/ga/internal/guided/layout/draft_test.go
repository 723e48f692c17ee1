package layout

import (
	"math"
	"testing"

	"github.com/trussopt/trussopt/internal/mechanics/constraint"
	"github.com/trussopt/trussopt/internal/mechanics/limits"
	"github.com/trussopt/trussopt/internal/mechanics/plastic"
	"github.com/trussopt/trussopt/internal/testonly/testenv"
	"github.com/trussopt/trussopt/nativefem"
	"github.com/trussopt/trussopt/truss"
)

// These are cantilevers on the grid: a determinate one, and one with a redundant bar.
var (
	determinate = []string{"ab", "bd", "bi", "bk", "dk", "ik"}
	redundant   = []string{"ab", "ak", "bd", "bi", "bk", "dk", "ik"}
)

func draftWith(g *ground, names ...string) *draft {
	return planWith(g, plastic.Load{}, names...).draft()
}

// analyse solves the plan of a sized draft with the native solver, and returns its worst check too.
func analyse(t *testing.T, g *ground, d *draft) (truss.Response, limits.Check) {
	return analysePlan(t, g.planOfDraft(d))
}

func analysePlan(t *testing.T, p *plan) (truss.Response, limits.Check) {
	g, design := p.ground, p.design(nil)
	solver := testenv.Must(nativefem.New(g.Problem, nativefem.Options{Workers: 1}))(t)
	response := testenv.Must(solver.Evaluate(t.Context(), []truss.Design{design}))(t)[0]
	testenv.Check(t, response.Err)
	response = g.Combine(response)
	return response, constraint.Worst(limits.New(g.Problem), design, response)[0]
}

func TestADraftHasTheForcesAndTheMassOfItsTruss(t *testing.T) {
	for _, set := range [][]string{
		nil,
		{"load_cases.tip.gravity=[0, -98.1]"},
		{"load_cases.lift={forces: {k: [2e4, 3e4]}}"},
		{"connection_mass=2"},
	} {
		for _, bars := range [][]string{determinate, redundant} {
			g := newGrid(t, set...)
			r, d := newDrafter(g), draftWith(g, bars...)
			if !r.size(d, math.MaxFloat64) || !r.solve(d) {
				t.Fatalf("%v, %v: not sized", set, bars)
			}
			response, worst := analyse(t, g, d)
			for _, c := range r.cases {
				for i, b := range d.bars {
					if want := response.Cases[c.index].Forces[b.Bar]; math.Abs(c.forces[i]-want) > 1e-6 {
						t.Errorf("%v: %s carries %g, want %g", set, g.Groups[b.Bar], c.forces[i], want)
					}
				}
			}
			testenv.Near(t, "the mass", d.mass, g.Mass(g.planOfDraft(d).design(nil)), 1e-9)
			if !limits.Holds(worst.Ratio()) {
				t.Errorf("%v, %v: %+v", set, bars, worst)
			}
		}
	}
}

func TestADraftThatCannotServeIsRefused(t *testing.T) {
	g := newGrid(t)
	for why, bars := range map[string][]string{
		"too few bars":         {"ab", "bd", "bi", "dk", "ik"},
		"a node between two":   {"ab", "bd", "di", "ai"},
		"the load has no bars": {"ab", "bi"},
	} {
		if newDrafter(g).size(draftWith(g, bars...), math.MaxFloat64) {
			t.Errorf("sized with %s", why)
		}
	}
	if newDrafter(g).size(draftWith(g, determinate...), 1) {
		t.Error("sized above its ceiling")
	}
}

func TestAnOverloadedDraftIsMarked(t *testing.T) {
	g := newGrid(t, "load_cases.tip.forces.d=[0, -1e6]")
	if d := draftWith(g, determinate...); !newDrafter(g).size(d, math.MaxFloat64) || !d.overloaded {
		t.Errorf("%+v", d)
	}
}

// With no bar at its own limit, the least volume is (Σ|N n| L)² / (E δ), where n is the force under a unit load.
func TestADraftIsStiffenedAtTheLeastCost(t *testing.T) {
	const load, young, density, most = 1e4, 2e11, 8000, 1e-3
	g := newGrid(t, "limits={displacement: [{max: 1e-3}]}")
	d := draftWith(g, "ad", "di")
	if !newDrafter(g).size(d, math.MaxFloat64) {
		t.Fatal("not sized")
	}
	sum := 1.5*3 + math.Sqrt(13)/2*math.Sqrt(13)
	testenv.Near(t, "the mass", d.mass, density*load*sum*sum/(young*most), 0.05)

	g = newGrid(t, "limits={displacement: [{max: 1e-5}]}")
	if newDrafter(g).size(draftWith(g, "ad", "di"), math.MaxFloat64) {
		t.Error("sized, though the largest sections are too soft")
	}
}

// The strut is held at b by an idle brace alone, whose lightest section is not stiff enough for the higher factor.
func TestADraftIsStiffenedAgainstBucklingAsAWhole(t *testing.T) {
	var masses []float64
	for _, factor := range []string{"1", "100"} {
		g := newGrid(t, "limits.stability={factor: "+factor+"}")
		g.Checker = limits.New(g.Problem)
		d := draftWith(g, "ab", "bd", "bi", "di")
		if !newDrafter(g).size(d, math.MaxFloat64) {
			t.Fatalf("factor %s: not sized", factor)
		}
		if _, worst := analyse(t, g, d); !limits.Holds(worst.Ratio()) {
			t.Errorf("factor %s: %+v", factor, worst)
		}
		masses = append(masses, d.mass)
	}
	if masses[1] <= masses[0] || masses[1] > 1.2*masses[0] {
		t.Errorf("the masses are %v", masses)
	}
}
