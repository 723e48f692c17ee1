package layout

import (
	"math"
	"math/rand/v2"
	"testing"

	"pgregory.net/rapid"

	"github.com/trussopt/trussopt/internal/mechanics/limits"
	"github.com/trussopt/trussopt/internal/testonly/testenv"
)

func TestACheckedDraftHasTheWorstRatioOfItsTruss(t *testing.T) {
	grounds := []*ground{
		newGrid(t),
		newGrid(t, "limits.displacement=[{max: 0.002}]"),
		newGrid(t, "load_cases.tip.gravity=[0, -98.1]", "load_cases.lift={forces: {k: [2e4, 3e4]}}"),
	}
	rapid.Check(t, func(rt *rapid.T) {
		rng := rand.New(rand.NewPCG(rapid.Uint64().Draw(rt, "seed"), 1))
		g := grounds[rng.IntN(len(grounds))]
		r, d := newDrafter(g), draftWith(g, redundant...)
		for _, own := range g.groupsOf(d) {
			g.setRow(own, 2+rng.IntN(5))
		}
		e, stands := r.check(d)
		if !stands {
			rt.Fatal("it is a mechanism")
		}
		p := g.planWithRows(d)
		_, worst := analysePlan(t, p)
		testenv.Near(t, "the ratio", math.Exp(e.worst), max(worst.Ratio(), 1), 1e-6)
		testenv.Near(t, "the mass", g.plainMass(d), g.Mass(p.design(nil)), 1e-9)
	})
}

func TestAnUnstableDraftHasAnExcess(t *testing.T) {
	for limit, unstable := range map[string]bool{"1": false, "2e5": true} {
		g := newGrid(t, "limits.stability.factor="+limit)
		g.Checker = limits.New(g.Problem)
		r, d := newDrafter(g), draftWith(g, determinate...)
		for _, own := range g.groupsOf(d) {
			g.setRow(own, 6)
		}
		if e, _ := r.check(d); e.worst > 0 || !r.checkStability(d, &e) || e.worst > 0 != unstable {
			t.Errorf("an excess of %+v with a limit of %s", e, limit)
		}
	}
}
