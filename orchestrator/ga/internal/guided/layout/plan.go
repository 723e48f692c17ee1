package layout

import (
	"cmp"
	"maps"
	"slices"

	"github.com/trussopt/trussopt/internal/clash"
	"github.com/trussopt/trussopt/internal/mechanics/plastic"
	"github.com/trussopt/trussopt/internal/vec"
	"github.com/trussopt/trussopt/orchestrator/ga/internal/search"
)

// plan is a choice of groups, with sections that are estimated from a plastic layout.
type plan struct {
	*ground
	members map[int]member // by group
}

// newPlan takes the groups that carry load in a layout, and those that must be built.
func (g *ground) newPlan(layout *plastic.Layout) *plan {
	// A force below this share of the largest is the noise of the interior-point method.
	const noise = 2e-5
	largest := 0.0
	for _, l := range layout.Loads {
		largest = max(largest, l.Tension, l.Compression)
	}
	used := map[int][]plastic.Load{}
	for _, group := range g.fixed {
		used[group] = nil
	}
	for _, l := range layout.Loads {
		if max(l.Tension, l.Compression) > noise*largest {
			used[g.Bars[l.Bar].Group] = nil
		}
	}
	for _, l := range layout.Loads {
		if group := g.Bars[l.Bar].Group; hasKey(used, group) {
			if l.Compression < noise*largest {
				l.Compression = 0
			}
			used[group] = append(used[group], l)
		}
	}
	p := &plan{g, map[int]member{}}
	for group, loads := range used {
		if len(loads) < len(g.bars[group]) {
			loads = completeLoads(g.bars[group], loads)
		}
		p.members[group] = g.newMember(group, loads)
	}
	return p
}

func hasKey[V member | []plastic.Load](m map[int]V, key int) bool {
	_, has := m[key]
	return has
}

// completeLoads gives no load to the bars of a group that the program did not consider.
func completeLoads(bars []int, loads []plastic.Load) []plastic.Load {
	complete := make([]plastic.Load, len(bars))
	for i, bar := range bars {
		complete[i].Bar = bar
	}
	for _, l := range loads {
		i, _ := slices.BinarySearch(bars, l.Bar)
		complete[i] = l
	}
	return complete
}

func (p *plan) clone() *plan { return &plan{p.ground, maps.Clone(p.members)} }

// groups returns those that are built, ascending.
func (p *plan) groups() []int { return slices.Sorted(maps.Keys(p.members)) }

// builtBars returns the bars of the groups, in their order.
func (p *plan) builtBars() (bars []int) {
	for _, group := range p.groups() {
		bars = append(bars, p.bars[group]...)
	}
	return bars
}

// builtAt returns the bars at each node that has any.
func (p *plan) builtAt() map[int][]int {
	at := map[int][]int{}
	for _, bar := range p.builtBars() {
		for _, node := range p.Bars[bar].Nodes {
			at[node] = append(at[node], bar)
		}
	}
	return at
}

// spares returns the groups that are not built, and whose bars lie among the plan's nodes and the supports.
func (p *plan) spares() (groups []int) {
	at := p.builtAt()
	loose := func(node int) bool { return len(at[node]) == 0 && len(p.Blocked[node]) < p.Dim }
	for node := range at {
		for _, bar := range p.barsAt[node] {
			if group := p.Bars[bar].Group; !loose(p.across(bar, node)) && !hasKey(p.members, group) {
				groups = append(groups, group)
			}
		}
	}
	slices.Sort(groups)
	return slices.DeleteFunc(slices.Compact(groups), func(group int) bool { return p.reaches(group, loose) })
}

func (p *plan) key() (key search.Key) {
	for _, group := range p.groups() {
		key = key.With(float64(group))
	}
	return key
}

// estimate returns the mass of the members.
func (p *plan) estimate() (mass float64) {
	for _, group := range p.groups() {
		mass += p.members[group].mass
	}
	return mass
}

// load returns that of a built bar which is a group of its own.
func (p *plan) load(bar int) plastic.Load {
	if loads := p.members[p.Bars[bar].Group].loads; len(loads) > 0 {
		return loads[0]
	}
	return plastic.Load{Bar: bar}
}

// add builds a bar that is a group of its own, or adds to its load if it is built.
func (p *plan) add(bar int, l plastic.Load) { p.members[p.Bars[bar].Group] = p.withLoad(bar, l) }

// withLoad returns the member that add would make.
func (p *plan) withLoad(bar int, l plastic.Load) member {
	own := p.load(bar)
	own.Tension += l.Tension
	own.Compression += l.Compression
	return p.newMember(p.Bars[bar].Group, []plastic.Load{own})
}

// segments returns some bars on their own nodes, so that the work on them does not grow with the ground structure.
func (p *plan) segments(bars []int) clash.Bars {
	var s clash.Bars
	index := map[int]int{}
	for _, bar := range bars {
		ends := p.Bars[bar].Nodes
		for end, node := range ends {
			if _, known := index[node]; !known {
				index[node], s.Points = len(s.Points), append(s.Points, p.points[node])
			}
			ends[end] = index[node]
		}
		s.Ends = append(s.Ends, ends)
	}
	return s
}

// untangle splits the long bars that overlap others. It returns the groups that still clash, the lighter of each pair.
func (p *plan) untangle() (offenders []int) {
	for split := true; split; {
		split, offenders = false, nil
		bars := p.builtBars()
		segments := p.segments(bars)
		for i, j := range segments.Overlaps() {
			first, second := bars[i], bars[j]
			switch {
			case !hasKey(p.members, p.Bars[first].Group) || !hasKey(p.members, p.Bars[second].Group):
			case p.split(first, second) || p.split(second, first):
				split = true
			default:
				offenders = p.appendLighter(offenders, first, second)
			}
		}
		if !split && p.Limits.NoCrossing {
			for i, j := range segments.Crossings() {
				offenders = p.appendLighter(offenders, bars[i], bars[j])
			}
		}
	}
	return offenders
}

// appendLighter appends the lighter group of two bars that can be left out, unless the other has been appended.
func (p *plan) appendLighter(offenders []int, first, second int) []int {
	groups := []int{p.Bars[first].Group, p.Bars[second].Group}
	if slices.Contains(offenders, groups[0]) || slices.Contains(offenders, groups[1]) {
		return offenders
	}
	groups = slices.DeleteFunc(groups, func(group int) bool { return slices.Contains(p.fixed, group) })
	if len(groups) == 0 {
		return offenders
	}
	byMass := func(a, b int) int { return cmp.Compare(p.members[a].mass, p.members[b].mass) }
	return append(offenders, slices.MinFunc(groups, byMass))
}

// split cuts a bar in two at a node of another, and reports whether there are candidates for that. It refuses to
// overload the largest section: the program lays bars over one another to get past that limit.
func (p *plan) split(bar, other int) bool {
	ends := p.Bars[bar].Nodes
	for _, node := range p.Bars[other].Nodes {
		within := vec.Dot(vec.Sub(p.points[node], p.points[ends[0]]), vec.Sub(p.points[ends[1]], p.points[node])) > 0
		if !within || !p.single(bar) {
			continue
		}
		first, second := p.between(ends[0], node), p.between(node, ends[1])
		load, overloaded := p.load(bar), p.members[p.Bars[bar].Group].usage > withinNoise
		carries := func(part int) bool {
			return part >= 0 && (overloaded || p.withLoad(part, load).usage <= withinNoise)
		}
		if carries(first) && carries(second) {
			delete(p.members, p.Bars[bar].Group)
			p.add(first, load)
			p.add(second, load)
			return true
		}
	}
	return false
}

// clashes reports whether a group would be in the way of some bars that are built, or in its own.
func (p *plan) clashes(group int, built []int) bool {
	for i, bar := range p.bars[group] {
		inTheWay := func(other int) bool { return p.clash(bar, other) }
		if slices.ContainsFunc(built, inTheWay) || slices.ContainsFunc(p.bars[group][:i], inTheWay) {
			return true
		}
	}
	return false
}

// clash reports whether two bars may not both be built.
func (g *ground) clash(bar, other int) bool {
	ends, others := g.Bars[bar].Nodes, g.Bars[other].Nodes
	return clash.Overlap(g.points, ends, others) || g.Limits.NoCrossing && clash.Cross(g.points, ends, others)
}
