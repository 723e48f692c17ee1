package layout

import (
	"math"

	"github.com/trussopt/trussopt/internal/mechanics/plastic"
	"github.com/trussopt/trussopt/orchestrator/ga/internal/guided/tuning"
)

// On a fine grid, the program spreads its load over hundreds of bars, each far below the smallest section,
// and takes long to do so. So a large ground structure is seen a few nodes at a time: a coarser grid, or
// the nodes of a good layout with some of their neighbours. Braces may still be any candidates.

// focusOn sets up the program for the bars among some nodes, or for all if that is nil.
// It reports whether there is any.
func (s *searcher) focusOn(nodes []bool) bool {
	g := s.ground
	return s.offer(func(bar int) bool { return g.offered[g.Bars[bar].Group] && g.liesAmong(bar, nodes) })
}

// offer sets up the program for some bars, and reports whether there is any.
func (s *searcher) offer(offered func(bar int) bool) bool {
	g := s.ground
	s.costs.active = s.costs.active[:0]
	for bar := range g.Bars {
		if offered(bar) {
			s.costs.active = append(s.costs.active, bar)
		}
	}
	s.work += workPerCandidate*float64(len(g.Bars)) + workPerBuiltBar*float64(len(s.costs.active))
	// Where one program cannot afford all cases, the sizing answers for the rest.
	for _, cases := range plastic.Batches(g.Checker) {
		if s.program = plastic.New(g.Checker, cases, offered, s.run.Budget.Cores); s.program != nil {
			return true
		}
	}
	return false
}

// refocus chooses other nodes. It begins with coarse grids, and reports as focusOn does.
func (s *searcher) refocus() bool {
	rng := s.run.Rand
	s.turns++
	switch draw := rng.Float64(); {
	case s.turns <= tuning.CoarseTurns || len(s.elite) == 0 || draw < tuning.CoarseShare:
		return s.focusOn(s.coarseGrid())
	case draw > 1-tuning.WholeShare && s.ground.candidates < tuning.FocusedBars:
		return s.focusOn(nil)
	}
	nodes := s.ground.anchors()
	for range 1 + rng.IntN(2) {
		s.addNeighbourhood(nodes, s.parent())
	}
	return s.focusOn(nodes)
}

// addNeighbourhood adds the nodes of a plan, and some that a short bar joins to those.
func (s *searcher) addNeighbourhood(nodes []bool, p *plan) {
	rng, g := s.run.Rand, s.ground
	share := rng.Float64()
	for _, bar := range p.builtBars() {
		for _, node := range g.Bars[bar].Nodes {
			nodes[node] = true
			if rng.Float64() > share*tuning.NeighbourShare {
				continue
			}
			near := g.barsAt[node]
			shortest := near[rng.IntN(len(near))]
			for range rng.IntN(len(near)/2 + 1) {
				if other := near[rng.IntN(len(near))]; g.Lengths[other] < g.Lengths[shortest] {
					shortest = other
				}
			}
			nodes[g.across(shortest, node)] = true
		}
	}
}

// coarseGrid returns the anchors, and the nodes on evenly spread lines of the grid.
// The lines are no farther apart than the candidates reach.
func (s *searcher) coarseGrid() []bool {
	rng, g := s.run.Rand, s.ground
	// A stride divides the bars by its power of twice the axes.
	least := max(1, math.Pow(float64(g.candidates)/tuning.FocusedBars, 0.5/float64(g.Dim)))
	coarseness := rng.Float64()
	var strides []float64
	for _, lines := range g.lines() {
		share := min(max(coarseness+tuning.StrideNoise*rng.NormFloat64(), 0), 1)
		strides = append(strides, min(least*math.Pow(float64(lines.reach)/least, share), float64(lines.reach)))
	}
	return union(g.onGrid(strides), g.anchors())
}
