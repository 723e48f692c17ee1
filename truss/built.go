package truss

import "slices"

// Built returns the truss that a valid design describes, as a problem with no shape
// variables and nothing removable, and the design for it. What remains keeps its
// order. A node that no bar reaches is dropped, unless it has a load or a mass;
// the problem is then invalid, as it is if it is a mechanism.
func (p *Problem) Built(d Design) (*Problem, Design) {
	if len(p.Shape) == 0 && len(p.Removable) == 0 {
		return p, d
	}
	q := *p.Shaped(d)
	q.Shape, q.Removable = nil, nil
	group := func(g int) bool { return d[g] != 0 }
	bar := func(i int) bool { return group(p.Bars[i].Group) }
	reached := make([]bool, len(p.Nodes))
	for i, b := range p.Bars {
		reached[b.Nodes[0]], reached[b.Nodes[1]] = reached[b.Nodes[0]] || bar(i), reached[b.Nodes[1]] || bar(i)
	}
	for _, c := range p.Cases {
		for _, f := range c.Forces {
			reached[f.Node] = reached[f.Node] || f.Value != Vec{}
		}
	}
	for _, m := range p.Masses {
		reached[m.Node] = true
	}
	node := func(i int) bool { return reached[i] }
	nodes, groups := renumber(len(p.Nodes), node), renumber(len(p.Groups), group)
	q.Nodes, q.Bars, q.Groups = keep(q.Nodes, node), keep(p.Bars, bar), keep(p.Groups, group)
	for i, b := range q.Bars {
		q.Bars[i].Nodes, q.Bars[i].Group = [2]int{nodes[b.Nodes[0]], nodes[b.Nodes[1]]}, groups[b.Group]
	}
	q.Sections.Groups, q.Limits.LengthFactors = keep(p.Sections.Groups, group), keep(p.Limits.LengthFactors, group)
	q.Limits.BendingReserve = keep(p.Limits.BendingReserve, group)
	q.Supports = onNodes(p.Supports, nodes, func(s *Support) *int { return &s.Node })
	q.Masses = onNodes(p.Masses, nodes, func(m *NodeMass) *int { return &m.Node })
	q.Cases, q.Limits.Displacement = slices.Clone(p.Cases), nil
	for i, c := range p.Cases {
		q.Cases[i].Forces = onNodes(c.Forces, nodes, func(f *Force) *int { return &f.Node })
		q.Cases[i].Settlements = onNodes(c.Settlements, nodes, func(s *Settlement) *int { return &s.Node })
		q.Cases[i].Temperatures = keep(c.Temperatures, bar)
	}
	for _, l := range p.Limits.Displacement {
		everywhere := len(l.Nodes) == 0
		if l.Nodes = onNodes(l.Nodes, nodes, func(n *int) *int { return n }); everywhere || len(l.Nodes) > 0 {
			q.Limits.Displacement = append(q.Limits.Displacement, l)
		}
	}
	built := q.Uniform(0)
	for g, to := range groups {
		if to >= 0 {
			q.SetSection(built, to, p.Section(d, g))
		}
	}
	return &q, built
}

func keep[T any](all []T, kept func(int) bool) (some []T) {
	for i, v := range all {
		if kept(i) {
			some = append(some, v)
		}
	}
	return some
}

// renumber returns the new index of each of n things, or -1.
func renumber(n int, kept func(int) bool) []int {
	index, next := slices.Repeat([]int{-1}, n), 0
	for i := range index {
		if kept(i) {
			index[i], next = next, next+1
		}
	}
	return index
}

// onNodes returns the things whose nodes remain, with the new indexes.
func onNodes[T any](all []T, index []int, node func(*T) *int) (some []T) {
	for _, v := range all {
		if *node(&v) = index[*node(&v)]; *node(&v) >= 0 {
			some = append(some, v)
		}
	}
	return some
}
