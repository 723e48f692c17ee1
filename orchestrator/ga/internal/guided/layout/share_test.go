package layout

import (
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"pgregory.net/rapid"

	"github.com/trussopt/trussopt/internal/mechanics/limits"
	"github.com/trussopt/trussopt/internal/mechanics/plastic"
	"github.com/trussopt/trussopt/internal/testonly/testenv"
)

func newSharer(t *testing.T, start *plan, seed uint64) *sharer {
	a := &sharer{mover: newMover(newDrafter(start.ground), rand.New(rand.NewPCG(seed, 1)))}
	if !a.begin(start.sectionedDraft()) {
		t.Fatalf("%s does not stand", start.names())
	}
	return a
}

// lightestOfAllRows adds every choice of some bars and their sections to a plan, and checks each on the native solver.
// It returns the least mass below a ceiling, or else the ceiling.
func lightestOfAllRows(t *testing.T, p *plan, bars []int, ceiling float64) float64 {
	design := p.design(nil)
	if p.Mass(design) >= ceiling || p.HasClash(design) {
		return ceiling
	}
	if len(p.members) > 0 && p.Stands(design) == nil {
		if _, worst := analysePlan(t, p); limits.Holds(worst.Ratio()) {
			return p.Mass(design)
		}
	}
	for i, bar := range bars {
		for _, section := range p.classOf[bar].stock.Rows {
			p.members[bar] = member{section: section}
			ceiling = lightestOfAllRows(t, p, bars[i+1:], ceiling)
		}
		delete(p.members, bar)
	}
	return ceiling
}

// Only the node d is free, and no two bars can carry its loads.
func TestSharingFindsTheLightestRedundantTruss(t *testing.T) {
	set := []string{
		"sections.catalogue=[1e-4, 3e-4]", "limits={stability: none}",
		"load_cases={down: {forces: {d: [2e4, -1.1e5]}}, side: {forces: {d: [-1.2e5, 3e4]}}}",
	}
	for _, node := range "bcefghjkl" {
		set = append(set, "supports."+string(node)+"=[x, y]")
	}
	g := newGrid(t, set...)
	want := lightestOfAllRows(t, &plan{g, map[int]member{}}, g.barsAt[3], math.Inf(1))
	for seed := range uint64(3) {
		a := newSharer(t, planWith(g, plastic.Load{}, "cd", "dh"), seed)
		for range 30 {
			a.steps(1000, 0.03)
		}
		if len(a.best.bars) < 3 || a.bestExcess.worst > 0 {
			t.Errorf("%d bars, with an excess of %+v", len(a.best.bars), a.bestExcess)
		}
		testenv.Near(t, "the mass", a.best.mass, want, 1e-9)
	}
}

func TestSharingKeepsADraftBuildable(t *testing.T) {
	grounds := []*ground{
		newGrid(t), newGrid(t, "limits.crossing=false"), newGrid(t, grouped...), newGrid(t, grouped...),
	}
	grounds[3].fixed = []int{slices.Index(grounds[3].Groups, "chords")}
	rapid.Check(t, func(rt *rapid.T) {
		g := grounds[rapid.IntRange(0, len(grounds)-1).Draw(rt, "ground")]
		a := newSharer(t, g.densest(len(g.Bars)), rapid.Uint64().Draw(rt, "seed"))
		for range 5 {
			a.steps(60, 0.3)
			p, bars := g.planWithRows(a.current), []int{}
			for i, b := range a.current.bars {
				bars = append(bars, b.Bar)
				if g.single(b.Bar) != (i >= a.current.kept) {
					rt.Fatalf("bar %d is out of place, with %d kept", i, a.current.kept)
				}
			}
			whole := slices.Equal(slices.Sorted(slices.Values(bars)), slices.Sorted(slices.Values(p.builtBars())))
			missing := func(group int) bool { return !hasKey(p.members, group) }
			if !whole || g.HasClash(p.design(nil)) || slices.ContainsFunc(g.fixed, missing) {
				rt.Fatalf("%v of %s", bars, p.names())
			}
		}
	})
}
