package guided

import (
	"context"
	"math"

	"github.com/trussopt/trussopt/internal/mechanics/limits"
	"github.com/trussopt/trussopt/truss"
)

const (
	// firstRepairs is the most that a design fresh from rounding may have.
	firstRepairs = 40
	// far is the fraction above the record at which a design is given one child only.
	far = 0.01
)

// refine takes a design with levels to the lightest near it that is within the
// level. It returns no design if it finds none.
func (m *method) refine(ctx context.Context, d truss.Design, level, record float64) (point, error) {
	s := m.state
	best, err := m.settle(ctx, d, level, math.Inf(1), firstRepairs)
	if err != nil || best.design == nil {
		return best, err
	}
	var model *linear
	moves := max(8, len(s.variables)/4)
	for idle := 0; ; idle++ {
		patience := m.effort.idle
		if best.mass > record*(1+far) || best.mass == record {
			patience = 1
		}
		if idle >= patience {
			return best, nil
		}
		if model == nil {
			if ok, err := s.solve(ctx, best.design, nil); !ok {
				return best, err
			}
			if model, err = m.rows.linearize(ctx, level); err != nil {
				return best, err
			}
		}
		child := s.breed(model, best.mass, m.effort.breeding, moves)
		if child == nil {
			return best, nil
		}
		p, err := m.settle(ctx, child, level, best.mass, m.effort.repairs)
		if err != nil {
			return best, err
		}
		if p.design == nil || p.mass >= best.mass { // a change of shape may weigh more than was foreseen
			moves = max(4, moves/2)
			continue
		}
		if p.mass < best.mass*(1-m.effort.gain) {
			idle = -1
		}
		best, model = p, nil
	}
}

// settle solves a design, and repairs it some times if it is over the level. It
// returns no design unless it finds one within the level and under the ceiling.
func (m *method) settle(ctx context.Context, d truss.Design, level, ceiling float64, repairs int) (point, error) {
	s := m.state
	least, since := math.Inf(1), 0
	for repair := 0; d != nil; repair++ {
		p, err := s.visit(ctx, d)
		if err != nil || limits.Holds(p.ratio/level) {
			return p, err
		}
		if since++; p.ratio-level < 0.8*least {
			least, since = p.ratio-level, 0
		}
		if repair == repairs || since > m.effort.stall || math.IsInf(p.ratio, 1) {
			break
		}
		model, err := m.rows.linearize(ctx, level)
		if err != nil {
			return point{}, err
		}
		if m.rows.local {
			model.caution(float64(repair+1) * 5e-4)
		}
		// Saving mass while repairing can go round in circles, so the later repairs do not.
		moves := 0
		if repair < min(repairs-1, 6) && !m.rows.local {
			moves = 4
		}
		d = s.breed(model, ceiling, m.effort.breeding/4, moves)
	}
	return point{}, nil
}
