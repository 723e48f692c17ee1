package layout

import (
	"context"
	"math"
	"slices"

	"github.com/trussopt/trussopt/internal/vec"
	"github.com/trussopt/trussopt/orchestrator/ga/internal/guided/tuning"
)

// change leaves some groups out of a plan, and builds others.
type change struct{ out, in []int }

// descend tries changes to the best plan, each with a full sizing, until none gains or the work reaches a budget.
// It sees what plastic design cannot: stiffness, stability, and the forces of a redundant truss.
func (s *searcher) descend(ctx context.Context, budget float64) error {
	for gained := true; gained; {
		gained = false
		for _, c := range s.changes() {
			if s.work > budget || s.nearBound() {
				return nil
			}
			before := s.run.Best.Score
			if err := s.try(ctx, c); err != nil {
				return err
			}
			gained = gained || s.run.Best.Score.Improves(before)
		}
	}
	return nil
}

func (s *searcher) try(ctx context.Context, c change) error {
	p := s.best.clone()
	for _, group := range c.out {
		delete(p.members, group)
	}
	built := p.builtBars()
	for _, group := range c.in {
		if hasKey(p.members, group) || p.clashes(group, built) {
			return nil
		}
		p.members[group] = p.newMember(group, nil)
	}
	if len(p.members) == 0 {
		return nil
	}
	p.joinRuns(1)
	if !s.brace(ctx, p, c.out) || s.sized[p.key()] {
		return nil
	}
	s.sized[p.key()] = true
	mass, err := s.size(ctx, p, Sizing{Ceiling: s.bestMass()})
	s.run.EndGeneration()
	if len(c.out) > 1 && mass > s.bestMass() {
		s.rivals = append(s.rivals, rated{p, mass})
	}
	return err
}

// reshape moves the nodes of the best plan, and then those of its closest rivals. The
// shape has come to suit the best plan, so another family of bars can only win in its own.
func (s *searcher) reshape(ctx context.Context) error {
	if len(s.shape) == 0 {
		return nil
	}
	if _, err := s.size(ctx, s.best, Sizing{Ceiling: math.Inf(1), MovesNodes: true}); err != nil {
		return err
	}
	slices.SortStableFunc(s.rivals, lighter)
	for _, rival := range s.rivals[:min(len(s.rivals), tuning.ReshapedRivals)] {
		if _, err := s.size(ctx, rival.plan, Sizing{Ceiling: s.bestMass(), MovesNodes: true}); err != nil {
			return err
		}
	}
	return nil
}

// changes lists those of whole families first, then those of single groups in a random order.
func (s *searcher) changes() (changes []change) {
	p, g := s.best, s.best.ground
	isBuilt := func(group int) bool { return hasKey(p.members, group) }
	var built, spare [][]int
	for _, family := range g.families() {
		if in := slices.DeleteFunc(slices.Clone(family), isBuilt); len(in) > 0 {
			spare = append(spare, in)
		}
		if out := slices.DeleteFunc(family, func(group int) bool { return !isBuilt(group) }); len(out) > 0 {
			built = append(built, out)
		}
	}
	for _, out := range built {
		changes = append(changes, change{out: out})
		for _, in := range spare {
			changes = append(changes, change{out, in})
		}
	}
	for _, in := range spare {
		changes = append(changes, change{in: in})
	}
	single := s.singleChanges()
	s.run.Rand.Shuffle(len(single), func(i, j int) { single[i], single[j] = single[j], single[i] })
	return append(changes, single...)
}

// singleChanges leaves out each group. If the best design is heavier than its load paths ask, it also
// adds each that lies among its nodes.
func (s *searcher) singleChanges() (changes []change) {
	p := s.best
	for _, group := range p.groups() {
		if !slices.Contains(p.fixed, group) {
			changes = append(changes, change{out: []int{group}})
		}
	}
	if s.bestMass() < p.estimate()*(1+tuning.LayoutGain) {
		return changes
	}
	for _, group := range p.spares() {
		changes = append(changes, change{in: []int{group}})
	}
	return changes
}

// families returns the removable groups of several bars that are alike from bay to bay, as the diagonals of one
// hand are in a tower. Two are alike if their bars, in order, lie in about the same directions.
func (g *ground) families() (families [][]int) {
	const mostFamilies = 12
	alike := func(a, b int) bool {
		return slices.EqualFunc(g.bars[a], g.bars[b], func(i, j int) bool {
			return math.Abs(vec.Dot(g.Axis(i), g.Axis(j))) > tuning.FamilyCosine
		})
	}
	for group, bars := range g.bars {
		if len(bars) == 1 || !g.offered[group] || slices.Contains(g.fixed, group) {
			continue
		}
		// The last of a family is the nearest, where the proportions change from bay to bay.
		i := slices.IndexFunc(families, func(family []int) bool { return alike(family[len(family)-1], group) })
		if i >= 0 {
			families[i] = append(families[i], group)
		} else if len(families) < mostFamilies {
			families = append(families, []int{group})
		}
	}
	return slices.DeleteFunc(families, func(family []int) bool { return len(family) == 1 })
}
