package layout

import (
	"fmt"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"pgregory.net/rapid"

	"github.com/trussopt/trussopt/internal/mechanics/plastic"
	"github.com/trussopt/trussopt/internal/testonly/testenv"
	"github.com/trussopt/trussopt/truss"
)

// newGrid returns a grid of 4 by 3 nodes, with every pair as a candidate. Bar ab joins the nodes a and b.
//
//	i j k l
//	e f g h
//	a b c d
func newGrid(t *testing.T, set ...string) *ground {
	var nodes, bars []string
	for i, from := range "abcdefghijkl" {
		nodes = append(nodes, fmt.Sprintf("%c: [%d, %d]", from, i%4, i/4))
		for _, to := range "abcdefghijkl"[i+1:] {
			bars = append(bars, fmt.Sprintf("%c%c: [%[1]c, %[2]c]", from, to))
		}
	}
	text := fmt.Sprintf(`
materials: {steel: {young: 2e11, density: 8000, allowable: 2e8}}
nodes: {%s}
bars: {%s}
supports: {a: [x, y], i: [x, y]}
load_cases: {tip: {forces: {d: [0, -1e4]}}}
limits: {buckling: {shape: circle}}
sections: {catalogue: [1e-5, 1e-4, 2e-4, 4e-4, 8e-4, 16e-4, 32e-4]}
removable: all
`, strings.Join(nodes, ", "), strings.Join(bars, ", "))
	p, _, err := truss.Parse("grid", []byte(text), truss.ReadOptions{Set: set})
	testenv.Check(t, err)
	return groundOf(t, p)
}

// planWith builds some bars, each with one load.
func planWith(g *ground, load plastic.Load, names ...string) *plan {
	p := &plan{g, map[int]member{}}
	for _, name := range names {
		p.add(slices.Index(g.Groups, name), load)
	}
	return p
}

func (p *plan) names() string {
	var names []string
	for _, group := range p.groups() {
		names = append(names, p.Groups[group])
	}
	return strings.Join(names, " ")
}

func TestALongBarIsSplitWhereAnotherOverlapsIt(t *testing.T) {
	p := planWith(newGrid(t), plastic.Load{Tension: 1000}, "ad", "bc")
	if offenders := p.untangle(); len(offenders) > 0 || p.names() != "ab bc cd" {
		t.Fatalf("built %s, with %d offenders", p.names(), len(offenders))
	}
	testenv.Near(t, "the tension in the middle", p.load(slices.Index(p.Groups, "bc")).Tension, 2000, 0)
}

func TestTheLighterOfTwoBarsThatCrossIsTheOffender(t *testing.T) {
	p := planWith(newGrid(t, "limits.crossing=false"), plastic.Load{Tension: 1000}, "ag", "be")
	if offenders := p.untangle(); len(offenders) != 1 || p.Groups[offenders[0]] != "be" {
		t.Errorf("the offenders are %v", offenders)
	}
}

func TestARunIsJoinedUnlessBracesPay(t *testing.T) {
	for want, load := range map[string]plastic.Load{"ad di": {Tension: 5e4}, "ab bc cd di": {Compression: 5e4}} {
		p := planWith(newGrid(t), load, "ab", "bc", "cd", "di")
		if p.joinRuns(1); p.names() != want {
			t.Errorf("built %s, want %s", p.names(), want)
		}
	}
}

func TestBracingLeavesNoMechanismAndNoClash(t *testing.T) {
	grids := []*ground{newGrid(t), newGrid(t, "limits.crossing=false")}
	braced := 0
	rapid.Check(t, func(rt *rapid.T) {
		g := rapid.SampledFrom(grids).Draw(rt, "grid")
		p := &plan{g, map[int]member{}}
		for _, bar := range rapid.SliceOfN(rapid.IntRange(0, len(g.Bars)-1), 1, 8).Draw(rt, "bars") {
			if !p.clashes(bar, p.builtBars()) {
				p.add(bar, plastic.Load{Tension: 1})
			}
		}
		b := bracer{plan: p, rng: rand.New(rand.NewPCG(1, 1)), barred: map[int]bool{}}
		if !b.brace(t.Context()) {
			return
		}
		braced++
		d := p.design(nil)
		if err := g.Stands(d); err != nil && !strings.Contains(err.Error(), "nearly") || g.HasClash(d) {
			rt.Fatalf("built %s: %v", p.names(), err)
		}
	})
	if braced < 80 {
		t.Errorf("only %d plans were braced", braced)
	}
}
