package guided

import (
	"context"
	"math"
	"slices"

	"github.com/trussopt/trussopt/truss"
)

const (
	// overRelaxation is the exponent of a relaxed resizing.
	overRelaxation = 1.3
	// freeSteps is how many rounded resizings may lower areas as well as raise them.
	freeSteps = 4
)

// trajectory is a member of a population that is being resized again and again.
type trajectory struct {
	design truss.Design
	// relaxed is how many of the resizings leave areas between the sections.
	relaxed int
	// plain is textbook fully-stressed resizing, rounded up, with no safeguards.
	plain bool
	// hasty overshoots, to be feasible within a few steps if the budget is small.
	hasty    bool
	evenness float64
}

// settle analyses the trajectories and resizes them, up to steps times, until each
// has stopped changing.
func (g *method) settle(ctx context.Context, l *evolution, trajectories []trajectory, steps int) error {
	for step := 0; len(trajectories) > 0; step++ {
		designs := make([]truss.Design, len(trajectories))
		for i, c := range trajectories {
			designs[i] = c.design
		}
		samples, _, err := g.generation(ctx, l, designs)
		if err != nil {
			return err
		}
		var moving []trajectory
		for i, s := range samples {
			if s == nil {
				continue
			}
			c := trajectories[i]
			if s == l.feasible {
				l.evenness = c.evenness
			}
			how := c.next(step, math.Log(slices.Max(s.needs)/g.top()))
			if c.design = g.resize(s, how); step < steps && (how.relaxed || !slices.Equal(c.design, s.design)) {
				moving = append(moving, c)
			}
		}
		trajectories = moving
	}
	return nil
}

// next returns the resizing for a step. Evenness is steered by overflow, the
// logarithm of the largest area needed over the largest section.
func (c *trajectory) next(step int, overflow float64) resizing {
	if c.plain {
		return resizing{exponent: 1}
	}
	if overflow > 1e-6 {
		c.evenness = min(1, c.evenness+min(0.01+0.3*overflow, 0.15))
	} else if step < c.relaxed {
		c.evenness = max(0, c.evenness+max(0.3*overflow, -0.1))
	}
	if c.hasty && step > 0 {
		return resizing{exponent: 3, upOnly: true, evenness: c.evenness}
	}
	if step < c.relaxed {
		return resizing{exponent: overRelaxation, relaxed: true, evenness: c.evenness}
	}
	return resizing{exponent: 1, upOnly: step >= c.relaxed+freeSteps, evenness: c.evenness}
}
