// Package limits turns a response into ratios of demand to capacity.
package limits

import (
	"math"
	"slices"
	"strconv"

	"github.com/trussopt/trussopt/internal/mechanics/statics"
	"github.com/trussopt/trussopt/truss"
)

// Slack is how far above 1 a ratio may be while its limit holds. Known optima
// sit on 1 to within rounding.
const Slack = 1e-9

// Holds reports whether a ratio is within its limit.
func Holds(ratio float64) bool { return ratio <= 1+Slack }

// FormatRatio prints a ratio with enough digits that one over its limit never reads as 1.
func FormatRatio(r float64) string {
	if !Holds(r) && r < 1.0001 {
		return strconv.FormatFloat(r, 'f', 10, 64)
	}
	if r >= 1e4 {
		return strconv.FormatFloat(r, 'g', 5, 64)
	}
	return strconv.FormatFloat(r, 'f', 4, 64)
}

// Kind names a limit.
type Kind string

// The kinds of limit.
const (
	Tension      Kind = "tension"
	Compression  Kind = "compression"
	Buckling     Kind = "buckling"
	Displacement Kind = "displacement"
)

// Check is one limit, at one place, under one load case.
type Check struct {
	Kind           Kind
	Case           int
	Index          int // of the bar or, for Displacement, the node
	Axis           int // for Displacement
	Value, Allowed float64
}

// Ratio returns demand over capacity.
func (c Check) Ratio() float64 { return math.Abs(c.Value) / c.Allowed }

// Bound is the tightest limit on one component of one node's displacement.
type Bound struct {
	Node, Axis int
	Max        float64
}

// Checker checks the designs of one problem. It is read-only.
type Checker struct {
	*statics.Model
	Bounds []Bound
}

// New prepares a valid problem.
func New(p *truss.Problem) *Checker {
	tightest := make([]truss.Vec, len(p.Nodes))
	for _, l := range p.Limits.Displacement {
		axes := orAll(l.Axes, p.Dim)
		for _, node := range orAll(l.Nodes, len(p.Nodes)) {
			for _, axis := range axes {
				if t := &tightest[node][axis]; *t == 0 || l.Max < *t {
					*t = l.Max
				}
			}
		}
	}
	c := &Checker{Model: statics.New(p)}
	for node, limits := range tightest {
		for axis, limit := range limits {
			if limit != 0 {
				c.Bounds = append(c.Bounds, Bound{node, axis, limit})
			}
		}
	}
	return c
}

func orAll(chosen []int, n int) []int {
	if len(chosen) > 0 {
		return chosen
	}
	all := make([]int, n)
	for i := range all {
		all[i] = i
	}
	return all
}

// Allowed returns the stress a bar of this area may carry, in tension or in
// compression, and the limit that sets it.
func (c *Checker) Allowed(bar int, area float64, tension bool) (float64, Kind) {
	m := &c.Materials[c.Bars[bar].Material]
	if tension {
		return m.Tension, Tension
	}
	if k := c.Limits.Buckling; k != 0 {
		if euler := k * m.Young * area / (c.Lengths[bar] * c.Lengths[bar]); euler < m.Compression {
			return euler, Buckling
		}
	}
	return m.Compression, Compression
}

// Bar checks one bar under one load case.
func (c *Checker) Bar(d truss.Design, r truss.Response, loadCase, bar int) Check {
	area, force := d[c.Bars[bar].Group], r.Cases[loadCase].Forces[bar]
	allowed, kind := c.Allowed(bar, area, force >= 0)
	return Check{Kind: kind, Case: loadCase, Index: bar, Value: force / area, Allowed: allowed}
}

// Node checks one bound under one load case.
func (c *Checker) Node(r truss.Response, loadCase int, b Bound) Check {
	return Check{Displacement, loadCase, b.Node, b.Axis, r.Cases[loadCase].Displacements[b.Node][b.Axis], b.Max}
}

// BarRatios fills ratios with each bar's worst over the load cases, and returns it.
func (c *Checker) BarRatios(ratios []float64, d truss.Design, r truss.Response) []float64 {
	for bar := range ratios {
		ratios[bar] = 0
		for loadCase := range r.Cases {
			ratios[bar] = max(ratios[bar], c.Bar(d, r, loadCase, bar).Ratio())
		}
	}
	return ratios
}

// BoundRatio returns a bound's worst ratio over the load cases.
func (c *Checker) BoundRatio(r truss.Response, b Bound) float64 {
	ratio := 0.0
	for loadCase := range r.Cases {
		ratio = max(ratio, c.Node(r, loadCase, b).Ratio())
	}
	return ratio
}

// Need returns the smallest area with which a bar can carry a force.
func (c *Checker) Need(bar int, force float64) float64 {
	m := &c.Materials[c.Bars[bar].Material]
	if force >= 0 {
		return force / m.Tension
	}
	if k := c.Limits.Buckling; k != 0 {
		return max(-force/m.Compression, c.Lengths[bar]*math.Sqrt(-force/(k*m.Young)))
	}
	return -force / m.Compression
}

// Worst returns the largest ratio of each kind of limit that applies, the
// governing one first. Of places equal to within solver noise, it names the
// first in the file.
func (c *Checker) Worst(d truss.Design, r truss.Response) []Check {
	var worst []Check
	note := func(check Check) {
		for i, w := range worst {
			if w.Kind == check.Kind {
				if exceeds(check.Ratio(), w.Ratio()) {
					worst[i] = check
				}
				return
			}
		}
		worst = append(worst, check)
	}
	for loadCase := range r.Cases {
		for bar := range c.Bars {
			note(c.Bar(d, r, loadCase, bar))
		}
		for _, b := range c.Bounds {
			note(c.Node(r, loadCase, b))
		}
	}
	slices.SortStableFunc(worst, func(a, b Check) int {
		switch {
		case exceeds(a.Ratio(), b.Ratio()):
			return -1
		case exceeds(b.Ratio(), a.Ratio()):
			return 1
		}
		return 0
	})
	return worst
}

func exceeds(a, b float64) bool { return a > b*(1+1e-12) || Holds(b) && !Holds(a) }
