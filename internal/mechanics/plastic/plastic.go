// Package plastic finds load paths through candidate bars, by plastic layout optimisation (Dorn, Gomory and
// Greenberg, 1964). The forces need only be in equilibrium and within some stresses, which makes it a linear program.
package plastic

import (
	"cmp"
	"context"
	"slices"

	"github.com/trussopt/trussopt/internal/lp"
	"github.com/trussopt/trussopt/internal/mechanics/limits"
	"github.com/trussopt/trussopt/internal/vec"
	"github.com/trussopt/trussopt/truss"
)

// mostTogether is the most bars that share an area in the program, since it couples all their nodes.
// A larger group is split, which can only lower the mass.
const mostTogether = 12

// Stresses are what a bar may carry in tension and in compression. Both are positive.
type Stresses struct{ Tension, Compression float64 }

// Program is the layout problem of some cases. It serves one goroutine at a time.
type Program struct {
	checker *limits.Checker
	program lp.Program
	solver  *lp.Solver
	// free has the directions in which each node can move, and firstRow the row of the first.
	free     [][]vec.V
	firstRow []int32
	// bars has those of each facility.
	bars [][]int
}

// Load is what one bar carries.
type Load struct {
	Bar int
	// Tension and Compression are the largest of any case. Neither is negative.
	Tension, Compression float64
}

// Layout is a solution.
type Layout struct {
	// Bound is a mass that no solution is below.
	Bound float64
	// Loads has those of the bars that were considered. Most are next to nothing.
	Loads []Load
}

// New prepares the program of some of a checker's AllCases, for the bars that are offered. It returns nil if
// they have no load that a bar must carry.
func New(c *limits.Checker, cases []int, offered func(bar int) bool, cores int) *Program {
	p := &Program{checker: c}
	p.addRows(offered)
	loaded := false
	for _, loadCase := range cases {
		demands := p.demands(loadCase)
		p.program.Demands = append(p.program.Demands, demands)
		loaded = loaded || slices.ContainsFunc(demands, func(demand float64) bool { return demand != 0 })
	}
	p.addFacilities(cases, offered)
	if !loaded || len(p.bars) == 0 {
		return nil
	}
	p.solver = lp.NewSolver(&p.program, p.shortest())
	p.solver.Workers = cores
	return p
}

// addRows gives one to each free direction of the nodes that have a bar or a load.
func (p *Program) addRows(offered func(bar int) bool) {
	c, rows := p.checker, int32(0)
	inUse := make([]bool, len(c.Nodes))
	for bar, b := range c.Bars {
		if offered(bar) {
			inUse[b.Nodes[0]], inUse[b.Nodes[1]] = true, true
		}
	}
	for _, loads := range c.Cases {
		for _, force := range loads.Forces {
			inUse[force.Node] = true
		}
	}
	for node, n := range c.Nodes {
		var free []vec.V
		if inUse[node] {
			free = FreeDirections(c, node)
		}
		p.free, p.firstRow = append(p.free, free), append(p.firstRow, rows)
		p.program.Sizes, p.program.Points = append(p.program.Sizes, len(free)), append(p.program.Points, n.At)
		rows += int32(len(free))
	}
	p.firstRow = append(p.firstRow, rows)
}

// FreeDirections returns those in which a node can move. A spring can take any force, and so counts as a support.
func FreeDirections(c *limits.Checker, node int) []vec.V {
	held := slices.Clip(c.Blocked[node])
	for axis, k := range c.Sprung[node].Along {
		if k != 0 {
			held = append(held, vec.Axis(axis))
		}
	}
	_, free := vec.Split(held, c.Dim)
	return free
}

// appendForce appends the entries of a force on a node.
func (p *Program) appendForce(entries []lp.Entry, node int, force vec.V) []lp.Entry {
	for k, direction := range p.free[node] {
		if value := vec.Dot(force, direction); value != 0 {
			entries = append(entries, lp.Entry{Row: p.firstRow[node] + int32(k), Value: value})
		}
	}
	return entries
}

// NodalLoads returns the forces of one of AllCases, and the shares of its loads along bars.
// It leaves out the weight of the bars.
func NodalLoads(c *limits.Checker, loadCase int) []truss.Force {
	loads := slices.Clone(c.AllCases[loadCase].Forces)
	for bar := range c.Bars {
		if span, loaded := c.AppliedSpan(loadCase, bar); loaded {
			for end, share := range span.Shares(c.Lengths[bar]) {
				loads = append(loads, truss.Force{Node: c.Bars[bar].Nodes[end], Value: share})
			}
		}
	}
	return loads
}

// demands returns the NodalLoads of a case, by row.
func (p *Program) demands(loadCase int) []float64 {
	c := p.checker
	var entries []lp.Entry
	for _, force := range NodalLoads(c, loadCase) {
		entries = p.appendForce(entries, force.Node, force.Value)
	}
	demands := make([]float64, p.firstRow[len(c.Nodes)])
	for _, e := range entries {
		demands[e.Row] += e.Value
	}
	return demands
}

func (p *Program) addFacilities(cases []int, offered func(bar int) bool) {
	c := p.checker
	weighs := slices.ContainsFunc(cases, func(k int) bool { return c.AllCases[k].Gravity != vec.V{} })
	// open has the facility that each group is filling, counted from 1.
	open := make([]int, len(c.Groups))
	for bar, b := range c.Bars {
		if !offered(bar) {
			continue
		}
		if open[b.Group] == 0 || len(p.bars[open[b.Group]-1]) == mostTogether {
			p.bars, p.program.Facilities = append(p.bars, nil), append(p.program.Facilities, lp.Facility{})
			open[b.Group] = len(p.bars)
		}
		i := open[b.Group] - 1
		f := &p.program.Facilities[i]
		entries := p.appendForce(make([]lp.Entry, 0, 2*c.Dim), b.Nodes[0], vec.Scale(-1, c.Axis(bar)))
		f.Flows = append(f.Flows, lp.Flow{Entries: p.appendForce(entries, b.Nodes[1], c.Axis(bar))})
		p.bars[i] = append(p.bars[i], bar)
		if weighs {
			p.addWeight(f, bar, cases)
		}
	}
}

func (p *Program) addWeight(f *lp.Facility, bar int, cases []int) {
	c := p.checker
	if f.Burdens == nil {
		f.Burdens = make([][]lp.Entry, len(cases))
	}
	for k, loadCase := range cases {
		for _, node := range c.Bars[bar].Nodes {
			f.Burdens[k] = p.appendForce(f.Burdens[k], node, vec.Scale(c.Lengths[bar]/2, c.UnitWeight(loadCase, bar)))
		}
	}
}

// shortest returns the facilities to start with: all of a few, or else those of the shortest bars at each node.
func (p *Program) shortest() (first []int) {
	// A node of a plane grid has 8 neighbours, and one in space has 18 along the edges and faces.
	const few, inPlane, inSpace = 600, 8, 18
	c, neighbours := p.checker, inPlane
	if c.Dim == 3 {
		neighbours = inSpace
	}
	order := make([]int, len(p.bars))
	for i := range order {
		order[i] = i
	}
	if len(order) <= few {
		return order
	}
	length := func(i int) float64 { return c.Lengths[p.bars[i][0]] }
	slices.SortStableFunc(order, func(i, j int) int { return cmp.Compare(length(i), length(j)) })
	taken := make([]int, len(c.Nodes))
	for _, i := range order {
		if ends := c.Bars[p.bars[i][0]].Nodes; min(taken[ends[0]], taken[ends[1]]) < neighbours {
			first = append(first, i)
			taken[ends[0]]++
			taken[ends[1]]++
		}
	}
	slices.Sort(first)
	return first
}

// Terms say what the bars may carry, and at what cost.
type Terms struct {
	Stresses func(bar int) Stresses
	// Markup, if set, multiplies the mass of a bar, and MostArea bounds its area unless it is zero.
	Markup, MostArea func(bar int) float64
	// Tolerance is that of the relative mass.
	Tolerance float64
}

// Solve returns the lightest layout. Its error is lp.ErrNoSolution if the bars cannot carry the loads.
func (p *Program) Solve(ctx context.Context, t Terms) (*Layout, error) {
	c := p.checker
	for i, bars := range p.bars {
		f := &p.program.Facilities[i]
		f.Cost, f.Most = 0, 0
		for k, bar := range bars {
			stresses, mass := t.Stresses(bar), c.Materials[c.Bars[bar].Material].Density*c.Lengths[bar]
			f.Flows[k].Forward, f.Flows[k].Backward = stresses.Tension, stresses.Compression
			if t.Markup != nil {
				mass *= t.Markup(bar)
			}
			if t.MostArea != nil {
				f.Most = max(f.Most, t.MostArea(bar))
			}
			f.Cost += mass
		}
	}
	solution, err := p.solver.Solve(ctx, t.Tolerance)
	if err != nil {
		return nil, err
	}
	layout := &Layout{Bound: solution.Bound}
	for _, use := range solution.Used {
		bars := p.bars[use.Facility]
		for k, bar := range bars {
			load := Load{Bar: bar}
			for at := k; at < len(use.Flows); at += len(bars) {
				load.Tension, load.Compression = max(load.Tension, use.Flows[at]), max(load.Compression, -use.Flows[at])
			}
			layout.Loads = append(layout.Loads, load)
		}
	}
	return layout, nil
}

// Work returns about the flops that all solves have taken.
func (p *Program) Work() float64 { return p.solver.Work }

// Strongest returns the stresses that a bar may carry if it is too stocky to buckle. No section allows more.
func Strongest(c *limits.Checker, bar int) Stresses {
	const stocky = 1e9
	length := c.Lengths[bar]
	section := truss.Section{Area: stocky * length * length, Profile: truss.Profile{Radius: stocky * length}}
	k := c.Capacity(bar, &section)
	s := Stresses{k.Tension, k.Compression}
	// A column curve need not start at its highest.
	for _, point := range c.Limits.ColumnCurve {
		s.Compression = max(s.Compression, min(point[1], c.Fibre(bar, &section)[1]))
	}
	return s
}
