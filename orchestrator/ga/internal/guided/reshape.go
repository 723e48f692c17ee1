package guided

import (
	"cmp"
	"context"
	"slices"

	"github.com/trussopt/trussopt/orchestrator/ga/internal/guided/space"
	"github.com/trussopt/trussopt/orchestrator/ga/internal/guided/surrogate"
	"github.com/trussopt/trussopt/orchestrator/ga/internal/guided/tuning"
)

// reshapeNeighbours gives lighter sections near the best design's a shape of their own. A relaxation ends in the
// shape that suits free areas, and with a coarse catalogue another shape can be far better.
func (m *method) reshapeNeighbours(ctx context.Context) error {
	if !m.model.HasShape() || !m.model.Mixed() || m.model.Groups > tuning.ReshapedGroups {
		return nil
	}
	defer m.run.EndGeneration()
	lastSolve := m.model.Solves() + tuning.ReshapeSolves
	for gained := m.run.Best.Score.Feasible; gained && m.model.Solves() < lastSolve; {
		before := m.run.Best.Score.Mass
		neighbours, err := m.nearestToFeasible(ctx, m.lighterNeighbours(m.model.Import(m.run.Best.Design)))
		if err != nil {
			return err
		}
		gained = false
		for i := 0; i < len(neighbours) && !gained && m.model.Solves() < lastSolve; i++ {
			if _, err := m.optimizeRanges(ctx, neighbours[i].Design); err != nil {
				return err
			}
			gained = m.run.Best.Score.Mass < before*(1-m.effort.Gain)
		}
	}
	return nil
}

// lighterNeighbours lists those in which one group takes the next smaller section, and at most one the next larger.
func (m *method) lighterNeighbours(d space.Design) (neighbours []space.Design) {
	mass := m.model.Mass(d)
	for smaller := range m.model.Groups {
		lighter, ok := m.stepSection(d, smaller, -1)
		if !ok {
			continue
		}
		neighbours = append(neighbours, lighter)
		for larger := range m.model.Groups {
			swapped, ok := m.stepSection(lighter, larger, 1)
			if ok && larger != smaller && m.model.Mass(swapped) < mass {
				neighbours = append(neighbours, swapped)
			}
		}
	}
	return neighbours
}

// stepSection returns a copy of a design with a built group some levels further on, if there is such a level.
func (m *method) stepSection(d space.Design, group, steps int) (space.Design, bool) {
	v, area := &m.model.Variables[group], d.Values[group]
	if v.Levels == nil || area == 0 {
		return d, false
	}
	level := v.LevelAbove(area) + steps
	if level < 0 || level >= len(v.Levels) {
		return d, false
	}
	d = d.Clone()
	d.Values[group] = v.Levels[level]
	return d, true
}

// nearestToFeasible solves some designs, and returns the few with the lowest ratios, in that order.
func (m *method) nearestToFeasible(ctx context.Context, designs []space.Design) (points []surrogate.Point, err error) {
	for _, d := range designs {
		p, err := m.model.Visit(ctx, d)
		if err != nil {
			return nil, err
		}
		points = append(points, p)
	}
	slices.SortStableFunc(points, func(a, b surrogate.Point) int { return cmp.Compare(a.Ratio, b.Ratio) })
	return points[:min(len(points), tuning.ReshapedNeighbours)], nil
}
