package layout

import (
	"math"
	"slices"
	"sort"
	"sync"

	"github.com/trussopt/trussopt/internal/mechanics/limits"
	"github.com/trussopt/trussopt/internal/mechanics/plastic"
	"github.com/trussopt/trussopt/internal/vec"
	"github.com/trussopt/trussopt/orchestrator/ga/internal/search"
	"github.com/trussopt/trussopt/truss"
)

// ground is the candidate bars in one shape, with what each can carry.
type ground struct {
	*limits.Checker
	points []vec.V
	// bars has those of each group, and barsAt the offered ones at each node.
	bars, barsAt [][]int
	// fixed lists the groups that must be built, and offered tells those that may be.
	fixed   []int
	offered []bool
	// candidates counts the offered bars.
	candidates int
	// needed tells the nodes that a bar must reach.
	needed  []bool
	classOf []*class
	classes []*class
	// lines has the grid on which bars are offered.
	lines func() []gridLines
}

// class is the bars that are alike in length, material and stock.
type class struct {
	index     int
	stock     *search.Stock
	strongest plastic.Stresses
	// forces has what each row can carry, and upTo the most that it or a lighter one can.
	forces, upTo []capacity
}

// capacity is the largest tension and compression. One is negative if the section is too slender for it.
type capacity struct{ tension, compression float64 }

func newGround(c *limits.Checker, stocks []*search.Stock) *ground {
	g := &ground{
		Checker: c,
		bars:    make([][]int, len(c.Groups)), needed: make([]bool, len(c.Nodes)),
	}
	for _, n := range c.Nodes {
		g.points = append(g.points, n.At)
	}
	g.classify(stocks)
	mustBuild := g.noteLoads()
	for bar, b := range c.Bars {
		g.bars[b.Group] = append(g.bars[b.Group], bar)
	}
	for group := range g.bars {
		if mustBuild[group] || !c.MayLeaveOut(group) {
			g.fixed = append(g.fixed, group)
		}
	}
	g.offerAmong(nil)
	return g
}

// offerAmong offers the groups that can be of use. If the nodes of a coarser grid are given, a bar that is a
// group of its own must lie among those and the anchors.
func (g *ground) offerAmong(grid []bool) {
	var nodes []bool
	if grid != nil {
		nodes = union(grid, g.anchors())
	}
	g.offered, g.barsAt = make([]bool, len(g.bars)), make([][]int, len(g.Nodes))
	for group, bars := range g.bars {
		g.offered[group] = !slices.ContainsFunc(bars, g.useless) && g.liesAmong(bars[0], nodes)
	}
	for _, group := range g.fixed {
		g.offered[group] = true
	}
	g.candidates = 0
	for bar, b := range g.Bars {
		if g.offered[b.Group] {
			g.barsAt[b.Nodes[0]] = append(g.barsAt[b.Nodes[0]], bar)
			g.barsAt[b.Nodes[1]] = append(g.barsAt[b.Nodes[1]], bar)
			g.candidates++
		}
	}
	g.lines = sync.OnceValue(func() []gridLines { return g.findLines(grid) })
}

// liesAmong reports whether a bar joins two of some nodes, or cannot be left out on its own. Nil stands for all nodes.
func (g *ground) liesAmong(bar int, nodes []bool) bool {
	ends := g.Bars[bar].Nodes
	return nodes == nil || nodes[ends[0]] && nodes[ends[1]] || !g.single(bar)
}

// noteLoads sets the needed nodes, and returns the groups that have a load along a bar.
func (g *ground) noteLoads() map[int]bool {
	loaded := map[int]bool{}
	for _, c := range g.Cases {
		for _, f := range c.Forces {
			g.needed[f.Node] = g.needed[f.Node] || f.Value != vec.V{}
		}
		for _, m := range c.Moments {
			g.needed[m.Node] = true
		}
		for _, l := range c.BarLoads {
			loaded[g.Bars[l.Bar].Group] = true
		}
	}
	for _, m := range g.Masses {
		g.needed[m.Node] = true
	}
	return loaded
}

// useless reports whether a bar is too short, or too slender at every size.
func (g *ground) useless(bar int) bool {
	upTo := g.classOf[bar].upTo
	return upTo[len(upTo)-1].tension < 0 || !limits.Holds(g.Limits.MinLength/g.Lengths[bar])
}

func (g *ground) classify(stocks []*search.Stock) {
	// Lengths count as alike to within exact. Among manyBars they do to within coarse, so that the tables stay small.
	const exact, coarse, manyBars = 1e-7, 2e-3, 5000
	type key struct {
		stock           *search.Stock
		material        int
		length, reserve float64
		member          truss.Member
		// factors has the buckling lengths over the length.
		factors [2]float32
	}
	precision, known := exact, map[key]*class{}
	if len(g.Bars) > manyBars {
		precision = coarse
	}
	for bar, b := range g.Bars {
		length := g.Lengths[bar]
		in, out := g.BucklingLengths(bar)
		k := key{
			stocks[b.Group], b.Material, math.Round(math.Log(length) / precision), g.Reserve(bar), g.Member(b.Group),
			[2]float32{float32(in / length), float32(out / length)},
		}
		if known[k] == nil {
			known[k] = g.newClass(bar, k.stock)
			g.classes = append(g.classes, known[k])
		}
		g.classOf = append(g.classOf, known[k])
	}
}

func (g *ground) newClass(bar int, stock *search.Stock) *class {
	c := &class{index: len(g.classes), stock: stock, strongest: plastic.Strongest(g.Checker, bar)}
	most := capacity{-1, -1}
	for i := range stock.Rows {
		k := g.Capacity(bar, &stock.Rows[i])
		own := capacity{k.Area * k.Tension, k.Area * k.Compression}
		if !limits.Holds(k.Proportions(0)) {
			own.tension = -1
		}
		if !limits.Holds(k.Proportions(-k.Compression)) {
			own.compression = -1
		}
		most = capacity{max(most.tension, own.tension), max(most.compression, own.compression)}
		c.forces, c.upTo = append(c.forces, own), append(c.upTo, most)
	}
	return c
}

// usage returns the ratio of a load, which is infinite if the section is too slender for it.
func (k capacity) usage(l plastic.Load) float64 {
	if k.tension < 0 || l.Compression > 0 && k.compression < 0 {
		return math.Inf(1)
	}
	return max(l.Tension/k.tension, l.Compression/math.Abs(k.compression))
}

// firstRow returns the first that might carry a load, or the last row.
func (c *class) firstRow(l plastic.Load) int {
	return sort.Search(len(c.upTo)-1, func(i int) bool { return c.upTo[i].usage(l) <= withinNoise })
}

// withinNoise is the usage of a section that the program has loaded to its limit.
const withinNoise = 1 + 1e-5

// member is a group that is built.
type member struct {
	group int
	// loads has that of each of its bars, or is empty for a brace.
	loads []plastic.Load
	// row is the lightest that carries those, or else the strongest. usage is above 1 in that case.
	row   int
	usage float64
	// section is that row's, or one between the rows of a range.
	section truss.Section
	mass    float64
}

// newMember gives a group its section.
func (g *ground) newMember(group int, loads []plastic.Load) member {
	m := member{group: group, loads: loads, usage: math.Inf(1)}
	stock, first := g.classOf[g.bars[group][0]].stock, 0
	for i, bar := range g.bars[group] {
		first = max(first, g.classOf[bar].firstRow(m.load(i)))
	}
	m.row = len(stock.Rows) - 1
	for row := first; row < len(stock.Rows) && m.usage > withinNoise; row++ {
		if usage := g.usageOf(m, row); usage < m.usage {
			m.row, m.usage = row, usage
		}
	}
	m.section = stock.Rows[m.row]
	m.section.Area = areaFor(stock, m.row, m.usage)
	m.mass = g.weigh(group, m.section.Area)
	if m.usage > withinNoise {
		m.mass *= overloadPenalty(m.usage)
	}
	return m
}

// areaFor returns the area that is needed where a row has some usage. Only a range has areas between its rows.
func areaFor(stock *search.Stock, row int, usage float64) float64 {
	if stock.Range == nil || row == 0 || usage > 1 {
		return stock.Rows[row].Area
	}
	return max(stock.Rows[row].Area*usage, stock.Rows[row-1].Area)
}

// overloadPenalty is a factor on the mass of a bar that no section serves. Its load
// must be shared with other bars, which costs at least this much.
func overloadPenalty(usage float64) float64 {
	const mostUsage = 10
	usage = min(usage, mostUsage)
	return usage * usage
}

// enlarge returns a member with the first section that has at least some area and still carries its loads.
// If there is none, it returns the member as it is, and false.
func (g *ground) enlarge(m member, area float64) (member, bool) {
	rows := g.classOf[g.bars[m.group][0]].stock.Rows
	for row := m.row; row < len(rows); row++ {
		if rows[row].Area >= area && g.usageOf(m, row) <= withinNoise {
			m.mass += g.weigh(m.group, rows[row].Area) - g.weigh(m.group, m.section.Area)
			m.row, m.section = row, rows[row]
			return m, true
		}
	}
	return m, false
}

// load returns that of one of its bars.
func (m member) load(i int) plastic.Load {
	if len(m.loads) == 0 {
		return plastic.Load{}
	}
	return m.loads[i]
}

// usageOf returns the highest of a member's bars, with the section of some row.
func (g *ground) usageOf(m member, row int) (usage float64) {
	for i, bar := range g.bars[m.group] {
		usage = max(usage, g.classOf[bar].forces[row].usage(m.load(i)))
	}
	return usage
}

// weigh returns the mass of a group.
func (g *ground) weigh(group int, area float64) (mass float64) {
	for _, bar := range g.bars[group] {
		mass += g.unitMass(bar)*area + g.ConnectionMass
	}
	return mass
}

// unitMass returns that of a bar, for a unit of area.
func (g *ground) unitMass(bar int) float64 {
	return g.Materials[g.Bars[bar].Material].Density * g.Lengths[bar]
}

// between returns the offered bar that joins two nodes and is a removable group of its own, or -1.
func (g *ground) between(from, to int) int {
	for _, bar := range g.barsAt[from] {
		if g.across(bar, from) == to && g.single(bar) {
			return bar
		}
	}
	return -1
}

// single reports whether a bar can be built or left out on its own.
func (g *ground) single(bar int) bool {
	group := g.Bars[bar].Group
	return len(g.bars[group]) == 1 && !g.isFixed(group)
}

func (g *ground) isFixed(group int) bool {
	_, fixed := slices.BinarySearch(g.fixed, group)
	return fixed
}

// across returns the node at the other end of a bar.
func (g *ground) across(bar, node int) int { return g.Bars[bar].Nodes[0] + g.Bars[bar].Nodes[1] - node }

// reaches reports whether a group has a bar at some such node.
func (g *ground) reaches(group int, such func(node int) bool) bool {
	return slices.ContainsFunc(g.bars[group], func(bar int) bool {
		return such(g.Bars[bar].Nodes[0]) || such(g.Bars[bar].Nodes[1])
	})
}
