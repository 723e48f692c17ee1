package layout

import (
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/trussopt/trussopt/internal/mechanics/limits"
	"github.com/trussopt/trussopt/internal/testonly/testenv"
)

// lightestOfFewBars tries every truss of up to some bars that has no clash.
func lightestOfFewBars(g *ground, most int) float64 {
	r, lightest := newDrafter(g), math.MaxFloat64
	var extend func(bars []draftBar, from int)
	extend = func(bars []draftBar, from int) {
		if d := (&draft{bars: slices.Clone(bars)}); r.size(d, lightest) && !d.overloaded {
			lightest = d.mass
		}
		for bar := from; bar < len(g.Bars) && len(bars) < most; bar++ {
			if !slices.ContainsFunc(bars, func(b draftBar) bool { return g.clash(bar, b.Bar) }) {
				next := draftBar{area: 1}
				next.Bar = bar
				extend(append(bars, next), bar+1)
			}
		}
	}
	extend(nil, 0)
	return lightest
}

// Connections make a truss of more than four bars too heavy to matter.
func TestAnnealingFindsTheLightestTruss(t *testing.T) {
	g := newGrid(t, "connection_mass=4", "limits.crossing=false")
	want := lightestOfFewBars(g, 4)
	for seed := range uint64(3) {
		a := annealer{mover: newMover(newDrafter(g), rand.New(rand.NewPCG(seed, 1))), next: &draft{}}
		a.current = draftWith(g, determinate...)
		if !a.size(a.current, math.MaxFloat64) || a.current.mass < 1.1*want {
			t.Fatalf("the start weighs %g, and the lightest %g", a.current.mass, want)
		}
		a.steps(20000, 3)
		testenv.Near(t, "the mass", a.lightest[0].mass, want, 1e-9)
		for i, d := range a.lightest {
			if _, worst := analyse(t, g, d); !limits.Holds(worst.Ratio()) || d.mass < a.lightest[max(i-1, 0)].mass {
				t.Errorf("draft %d weighs %g, with %+v", i, d.mass, worst)
			}
		}
	}
}
