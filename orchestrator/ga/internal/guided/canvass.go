package guided

import (
	"cmp"
	"context"
	"math"
	"slices"

	"github.com/trussopt/trussopt/internal/mechanics/limits"
	"github.com/trussopt/trussopt/orchestrator/ga/internal/search"
	"github.com/trussopt/trussopt/truss"
)

// canvass solves the lighter designs that differ from the best in a few groups, as
// far as the effort allows. It is for stocks in which a heavier section may be the
// weaker, where slopes can mislead.
func (m *method) canvass(ctx context.Context) error {
	s, left := m.state, m.effort.canvass
	for improved := left > 0 && m.run.Best.Design != nil; improved; {
		improved = false
		var designs []truss.Design
		for changes := 1; changes <= len(s.variables); changes++ {
			more, whole := m.neighbours(changes, left)
			if !whole {
				break
			}
			designs = more
		}
		slices.SortStableFunc(designs, func(a, b truss.Design) int { return cmp.Compare(s.mass(a), s.mass(b)) })
		for _, d := range designs {
			if !s.stands(d) {
				s.seen[search.KeyOf(d)] = math.Inf(1)
				continue
			}
			p, err := s.visit(ctx, d)
			if err != nil {
				return err
			}
			if left--; limits.Holds(p.ratio) {
				m.admit(p)
				improved = true
				break
			}
		}
	}
	return nil
}

// neighbours lists the unsolved designs that would improve on the best, with at most
// some groups changed. It reports false if there are more than most.
func (m *method) neighbours(changes, most int) (designs []truss.Design, whole bool) {
	s := m.state
	d, ceiling, work := s.read(m.run.Best.Design), math.Inf(1), 50*most
	if m.run.Best.Score.Feasible {
		ceiling = s.mass(d) * (1 - 1e-8)
	}
	var vary func(from, changes int) bool
	vary = func(from, changes int) bool {
		for j := from; j < s.groups() && changes > 0; j++ {
			kept := d[j]
			levels := s.variables[j].levels
			if s.variables[j].removable {
				levels = append([]float64{0}, levels...)
			}
			for _, d[j] = range levels {
				if work--; d[j] == kept {
					continue
				}
				if _, seen := s.seen[search.KeyOf(d)]; !seen && s.mass(d) < ceiling {
					designs = append(designs, slices.Clone(d))
				}
				if len(designs) > most || work < 0 || !vary(j+1, changes-1) {
					return false
				}
			}
			d[j] = kept
		}
		return true
	}
	whole = vary(0, changes)
	return designs, whole
}
