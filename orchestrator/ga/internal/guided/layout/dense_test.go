package layout

import (
	"slices"
	"testing"
)

func TestTheDensestPlanHasNoClashAndNoRoomLeft(t *testing.T) {
	for _, set := range [][]string{nil, {"limits.crossing=false"}, grouped} {
		g := newGrid(t, set...)
		p := g.densest(len(g.Bars))
		if g.HasClash(p.design(nil)) {
			t.Errorf("%v: %s has a clash", set, p.names())
		}
		for group, name := range g.Groups {
			m, built := p.members[group]
			if built && m.section.Area != 32e-4 || !built && !p.clashes(group, p.builtBars()) {
				t.Errorf("%v: %s has an area of %g", set, name, m.section.Area)
			}
		}
	}
}

func TestTheDensestPlanTakesTheFixedBarsAndThenTheShortest(t *testing.T) {
	g := newGrid(t)
	g.fixed = []int{slices.Index(g.Groups, "ac")}
	if got, want := g.densest(17).names(), "ac ae bf cd cg dh ef ei fg fj gh gk hl ij jk kl"; got != want {
		t.Errorf("built %s, want %s", got, want)
	}
}

// grouped joins some bars of the grid in pairs. The last two overlap each other.
var grouped = []string{
	"bars.ab={nodes: [a, b], group: chords}", "bars.ij={nodes: [i, j], group: chords}",
	"bars.bk={nodes: [b, k], group: cross}", "bars.cj={nodes: [c, j], group: cross}",
	"bars.bd={nodes: [b, d], group: long}", "bars.jl={nodes: [j, l], group: long}",
	"bars.ef={nodes: [e, f], group: twice}", "bars.eg={nodes: [e, g], group: twice}",
}
