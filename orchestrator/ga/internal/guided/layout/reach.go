package layout

import (
	"context"
	"errors"
	"math"
	"slices"

	"github.com/trussopt/trussopt/internal/mechanics/plastic"
	"github.com/trussopt/trussopt/orchestrator/ga/internal/guided/tuning"
)

// errOutdone ends the search with a shorter reach, if its first layouts are far heavier than those with the longer.
var errOutdone = errors.New("the first layouts are far heavier than the rival")

// gridReach returns the most steps that a bar spans along any axis. It also returns the groups beyond the longest
// shorter reach that has at most some candidates.
// It returns zero unless the nodes lie on evenly spaced lines, and those groups are removable bars.
func (g *ground) gridReach(mostShorter int) (reach int, longest []int) {
	lines := g.findLines(nil)
	if !g.evenlySpaced(lines) {
		return 0, nil
	}
	spans := make([]int, len(g.Bars))
	for bar, b := range g.Bars {
		for _, l := range lines {
			steps := l.of[b.Nodes[0]] - l.of[b.Nodes[1]]
			spans[bar] = max(spans[bar], steps, -steps)
		}
	}
	sorted := slices.Sorted(slices.Values(spans))
	tooLong := sorted[min(mostShorter, len(sorted)-1)]
	for bar, span := range spans {
		if span < tooLong {
			continue
		}
		if !g.single(bar) {
			return 0, nil
		}
		longest = append(longest, g.Bars[bar].Group)
	}
	return slices.Max(spans), longest
}

func (g *ground) evenlySpaced(all []gridLines) bool {
	// A grid may have been written with rounded coordinates.
	const tolerance = 0.01
	for axis, lines := range all {
		first, last := g.points[slices.Index(lines.of, 0)][axis], g.points[slices.Index(lines.of, lines.last)][axis]
		step := (last - first) / float64(max(lines.last, 1))
		for node, line := range lines.of {
			if math.Abs(g.points[node][axis]-first-step*float64(line)) > tolerance*step {
				return false
			}
		}
	}
	return true
}

// searchShorter gives a grid the search that it would get with a shorter reach, so that it cannot end heavier.
// It returns the share of the usual effort that this reach still gets.
func (s *searcher) searchShorter(ctx context.Context) (share float64, err error) {
	reach, longest := s.ground.gridReach(tuning.MostShorterBars)
	if reach == 0 {
		return 1, nil
	}
	kept := len(s.ground.Bars) - len(longest)
	share = tuning.ReachShare(reach, kept, len(longest))
	if kept == 0 {
		return share, nil
	}
	shorter := s.run.Without(longest)
	if shorter == nil {
		return 1, nil
	}
	before := s.run.Best.FoundAt
	err = s.method.Search(ctx, shorter)
	s.run.Rejoin(shorter)
	if s.run.Best.FoundAt != before {
		s.adoptBest()
	}
	if errors.Is(err, errOutdone) {
		return tuning.ReachShare(1, kept, len(longest)), nil
	}
	return share, err
}

// adoptBest takes a best design that another search has found as the best plan, and as a parent.
func (s *searcher) adoptBest() {
	best, g := s.run.Best, s.ground
	cases := s.whole.Combine(best.Response).Cases
	p := &plan{g, map[int]member{}}
	for group, bars := range g.bars {
		if best.Design[group] == 0 {
			continue
		}
		loads := make([]plastic.Load, len(bars))
		for i, bar := range bars {
			loads[i].Bar = bar
			for k, c := range cases {
				if g.Strength[k] {
					loads[i].Tension = max(loads[i].Tension, c.Forces[bar])
					loads[i].Compression = max(loads[i].Compression, -c.Forces[bar])
				}
			}
		}
		p.members[group] = g.newMember(group, loads)
	}
	s.best = s.planOf(p, best.Design)
	s.admit(rated{s.best, s.bestMass()})
}
