package guided

import (
	"cmp"
	"context"
	"math"
	"slices"

	"github.com/trussopt/trussopt/orchestrator/ga/internal/search"
	"github.com/trussopt/trussopt/truss"
)

// stands reports whether the bars that some values keep are stable, by the test of the problem itself.
func (s *state) stands(x truss.Design) bool {
	if !slices.Contains(x, 0) {
		return true
	}
	var key search.Key
	for _, value := range x {
		key = key.With(math.Ceil(min(value, 1)))
	}
	if _, tested := s.standing[key]; !tested {
		s.standing[key] = s.run.Checker.Stands(s.spell(x)) == nil
		s.tests++
	}
	return s.standing[key]
}

// pruner leaves groups out of a design, as far as it stands.
type pruner struct {
	state  *state
	design truss.Design
	// at has the groups that meet at each node.
	at [][]int
}

func (s *state) newPruner(x truss.Design) *pruner {
	p := &pruner{state: s, design: slices.Clone(x), at: make([][]int, len(s.run.Checker.Nodes))}
	for _, b := range s.run.Checker.Bars {
		for _, node := range b.Nodes {
			p.at[node] = append(p.at[node], b.Group)
		}
	}
	return p
}

// try leaves some groups out, with those that are then too few to hold their node.
// It reports whether the rest stands, and changes nothing if not.
func (p *pruner) try(groups []int) bool {
	s, x := p.state, slices.Clone(p.design)
	c := s.run.Checker
	for queue := slices.Clone(groups); len(queue) > 0; queue = queue[1:] {
		j := queue[0]
		if x[j] == 0 {
			continue
		}
		if x[j] = 0; !s.variables[j].removable {
			return false
		}
		for _, bar := range s.variables[j].bars {
			for _, node := range c.Bars[bar].Nodes {
				left := slices.DeleteFunc(slices.Clone(p.at[node]), func(g int) bool { return x[g] == 0 })
				if len(left)+len(c.Blocked[node]) < c.Dim {
					queue = append(queue, left...)
				}
			}
		}
	}
	if !s.stands(x) {
		return false
	}
	p.design = x
	return true
}

// each tries some sets of groups in order: many at once, while that works.
func (p *pruner) each(ctx context.Context, sets [][]int, needed func(int) bool) error {
	for stride := 1; len(sets) > 0; {
		if err := p.state.run.Compute(ctx, context.Context.Err); err != nil {
			return err
		}
		before, n := p.design, min(stride, len(sets))
		ok := p.try(slices.Concat(sets[:n]...))
		for j := 0; ok && j < len(before); j++ {
			if p.design[j] != before[j] && needed(j) {
				p.design, ok = before, false
			}
		}
		switch {
		case ok:
			sets, stride = sets[n:], 2*n
		case n == 1:
			sets = sets[1:]
		default:
			stride = 1
		}
	}
	return nil
}

// prune returns the design in hand without the groups at their smallest section
// whose ratio is below some: whole nodes first, then the idlest groups.
func (s *state) prune(ctx context.Context, most float64) (truss.Design, error) {
	p, work := s.newPruner(s.point.design), make([]float64, s.groups())
	needed := func(j int) bool { return work[j] >= most }
	var idle, nodes [][]int
	for j, x := range p.design[:s.groups()] {
		if work[j] = math.Inf(1); x != 0 && s.variables[j].removable && x < 1.02*s.variables[j].lo {
			ratio, _ := s.load(j, s.section(j))
			if work[j] = ratio; !needed(j) {
				idle = append(idle, []int{j})
			}
		}
	}
	slices.SortStableFunc(idle, func(a, b []int) int { return cmp.Compare(float32(work[a[0]]), float32(work[b[0]])) })
	for _, groups := range p.at {
		left := slices.DeleteFunc(slices.Clone(groups), func(j int) bool { return p.design[j] == 0 })
		if len(left) > 0 && !slices.ContainsFunc(left, needed) {
			nodes = append(nodes, left)
		}
	}
	err := p.each(ctx, append(nodes, idle...), needed)
	return p.design, err
}

// rewire returns a design with a few groups put back, and one left out.
func (s *state) rewire(x truss.Design) truss.Design {
	rng, p := s.run.Rand, s.newPruner(x)
	for j, v := range s.variables {
		if x[j] == 0 {
			p.design[j] = v.lo
		}
	}
	p.try([]int{rng.IntN(s.groups())})
	for _, j := range rng.Perm(s.groups()) {
		if x[j] == 0 && rng.IntN(3) > 0 {
			p.try([]int{j})
		}
	}
	return p.design
}

// thin leaves idle groups out of a relaxed design and relaxes it again, for as long
// as that saves mass. It returns the last relaxation that did, with its design in hand.
func (m *method) thin(ctx context.Context, r *relaxation) (*relaxation, error) {
	s := m.state
	for _, most := range []float64{0.05, 0.5, 1.1, 0.5, 1.1} {
		mass := s.mendedMass()
		d, err := s.prune(ctx, most)
		if err != nil {
			return nil, err
		}
		if slices.Equal(d, s.point.design) {
			continue
		}
		next := newRelaxation(m.rows, d, r.level, r.tolerance)
		ok, err := next.converge(ctx, m.effort.steps/4, math.Inf(1))
		if ok && s.point.ratio < 1.1 && s.mendedMass() < mass {
			r = next
		} else if ok, again := r.solve(ctx); !ok {
			return nil, cmp.Or(err, again)
		}
	}
	return r, nil
}
