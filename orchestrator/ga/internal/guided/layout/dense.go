package layout

import (
	"cmp"
	"slices"
)

// densest returns a plan that builds all it can of the shortest groups, each with its largest section. It looks at
// some number of bars besides the fixed ones. A group is passed over if it clashes with a shorter one that is built.
func (g *ground) densest(most int) *plan {
	p := &plan{g, map[int]member{}}
	groups := g.shortestGroups(most)
	var bars, places []int
	for place, group := range groups {
		bars = append(bars, g.bars[group]...)
		places = append(places, slices.Repeat([]int{place}, len(g.bars[group]))...)
	}
	// inTheWay has, for each place in groups, those up to its own with which it clashes.
	inTheWay := make([][]int, len(groups))
	note := func(i, j int) bool {
		later := max(places[i], places[j])
		inTheWay[later] = append(inTheWay[later], min(places[i], places[j]))
		return true
	}
	segments := p.segments(bars)
	segments.Overlaps()(note)
	if g.Limits.NoCrossing {
		segments.Crossings()(note)
	}
	for place, group := range groups {
		blocks := func(other int) bool { return other == place || hasKey(p.members, groups[other]) }
		if place < len(g.fixed) || !slices.ContainsFunc(inTheWay[place], blocks) {
			rows := g.classOf[g.bars[group][0]].stock.Rows
			p.members[group] = member{group: group, row: len(rows) - 1, section: rows[len(rows)-1]}
		}
	}
	return p
}

// shortestGroups lists the fixed groups, and then offered ones by length until they have some number of bars.
func (g *ground) shortestGroups(bars int) []int {
	var others []int
	for group, offered := range g.offered {
		if offered && !g.isFixed(group) {
			others = append(others, group)
		}
	}
	shorter := func(a, b int) int { return cmp.Compare(g.Lengths[g.bars[a][0]], g.Lengths[g.bars[b][0]]) }
	slices.SortStableFunc(others, shorter)
	count := 0
	for ; count < len(others) && bars > 0; count++ {
		bars -= len(g.bars[others[count]])
	}
	return slices.Concat(g.fixed, others[:count])
}
