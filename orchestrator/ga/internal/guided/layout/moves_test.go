package layout

import (
	"math/rand/v2"
	"slices"
	"testing"

	"pgregory.net/rapid"
)

func TestMovesKeepTheFixedBarsAndBuildNoneTwice(t *testing.T) {
	g := newGrid(t)
	g.fixed = []int{slices.Index(g.Groups, "ab")}
	made, tried := 0, 0
	rapid.Check(t, func(rt *rapid.T) {
		m := newMover(newDrafter(g), rand.New(rand.NewPCG(rapid.Uint64().Draw(rt, "seed"), 1)))
		d := draftWith(g, determinate...)
		for range 50 {
			tried++
			next := d.clone()
			if !m.move(next) || !m.number(next) {
				continue
			}
			made++
			d = next
			bars := map[int]bool{}
			for _, b := range d.bars {
				bars[b.Bar] = true
			}
			if len(bars) < len(d.bars) || d.kept != 1 || d.bars[0].Bar != g.fixed[0] {
				rt.Fatalf("%+v", d)
			}
		}
	})
	if made < tried/4 {
		t.Errorf("only %d of %d moves left enough bars", made, tried)
	}
}
