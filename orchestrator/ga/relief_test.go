package ga_test

import (
	"math"
	"testing"

	"github.com/trussopt/trussopt/internal/testonly/testenv"
	"github.com/trussopt/trussopt/orchestrator/ga"
	"github.com/trussopt/trussopt/truss"
)

// cantilever returns a grid of tubes that is held along its left side, in millimetres, with a case for each load.
func cantilever(t *testing.T, across, up int, step truss.Vec, reach int, loads ...[]truss.Force) *truss.Problem {
	tubes := testenv.Benchmark(t, "stock136", "limits.slenderness={tension: 300, compression: 200}")
	p := testenv.Grid(*tubes, across, up, step, reach)
	p.Supports, p.Cases = nil, nil
	for row := range up {
		p.Supports = append(p.Supports, truss.Support{Node: row * across, Blocked: []truss.Vec{{1, 0}, {0, 1}}})
	}
	for i, forces := range loads {
		p.Cases = append(p.Cases, truss.LoadCase{Name: string(rune('a' + i)), Forces: forces})
	}
	return p
}

// The chords need nearly twice the largest tube. Only long bars that fan out from the supports can relieve them.
func TestLongBarsShareALoadThatNoChordCarries(t *testing.T) {
	t.Parallel()
	p := cantilever(t, 10, 3, truss.Vec{1500, 1000}, 3, []truss.Force{
		{Node: 28, Value: truss.Vec{-37259, -171421}},
		{Node: 8, Value: truss.Vec{44481, -184180}},
		{Node: 25, Value: truss.Vec{-11494, -192483}},
	})
	p.Search.Rebirths = new(1)
	if math.IsInf(mass(p, search(t, p, ga.Options{Seed: 1})), 1) {
		t.Error("nothing is feasible")
	}
}

// The grid is too large to anneal. With all bars built that do not overlap, and then thinned, it weighs over 10,000 kg.
func TestAFineGridSpreadsAHeavyLoad(t *testing.T) {
	t.Parallel()
	var tip []truss.Force
	for _, node := range []int{79, 81, 83} {
		tip = append(tip, truss.Force{Node: node, Value: truss.Vec{0, -4.8e5}})
	}
	p := cantilever(t, 21, 7, truss.Vec{1000, 700}, 3, tip)
	p.Search.Rebirths = new(1)
	if got := mass(p, search(t, p, ga.Options{Seed: 1})); got > 8500 {
		t.Errorf("%g kg", got)
	}
}
