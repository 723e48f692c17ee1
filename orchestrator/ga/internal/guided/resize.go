package guided

import (
	"math"
	"slices"
	"sort"

	"github.com/trussopt/trussopt/truss"
)

// resizing says how boldly a design is resized.
type resizing struct {
	// exponent is the power of the ratio by which an area changes. Above 1 it
	// hastens the slow drift of load towards the better paths.
	exponent float64
	// relaxed leaves areas between the sections. Rounding up at every step
	// stalls that drift, since a bar keeps its section until it can drop a whole one.
	relaxed bool
	// upOnly lets no area fall, which ends any cycle between designs.
	upOnly bool
	// evenness, from 0 to 1, pulls every area towards the largest section.
	// Full stressing draws load into ever fewer bars, until one would need more
	// than the largest section; only stiffer bars elsewhere draw it out again.
	evenness float64
}

// roundUp returns the level of the smallest section that covers an area, or
// the largest there is.
func roundUp(sections []float64, area float64) int {
	return min(sort.SearchFloat64s(sections, area*(1-1e-7)), len(sections)-1)
}

// roundFinely returns the nearest of fineSteps + 1 areas that span the sections.
// A batch with thousands of distinct areas is a hundred times slower in Code_Aster.
func (g *method) roundFinely(area float64) float64 {
	const fineSteps = 255
	least := g.run.Sections[0]
	if area <= least || area >= g.top() {
		return min(max(area, least), g.top())
	}
	step := math.Log(g.top()/least) / fineSteps
	if n := math.Round(math.Log(area/least) / step); n < fineSteps {
		return least * math.Exp(n*step)
	}
	return g.top()
}

// resize returns the design that would just meet the limits if the forces of s
// stayed as they are: fully stressed, and stiffened if it moves too far.
func (g *method) resize(s *sample, how resizing) truss.Design {
	fit := func(group int, area float64) float64 {
		if how.upOnly {
			area = max(area, s.design[group])
		}
		if how.relaxed {
			return g.roundFinely(area)
		}
		return g.run.Sections[roundUp(g.run.Sections, area)]
	}
	d := make(truss.Design, len(s.design))
	for group, area := range s.design {
		need := s.needs[group]
		if how.evenness > 0 && need > 0 {
			need *= math.Pow(g.top()/need, how.evenness)
		}
		d[group] = fit(group, area*math.Pow(need/area, how.exponent))
	}
	if len(g.run.Checker.Bounds) == 0 {
		return d
	}
	for loadCase := range g.run.Checker.Cases {
		g.stiffen(d, s, loadCase, fit)
	}
	return d
}

// stiffen raises areas until a load case's worst displacement, taken as a sum
// of terms in 1/area, is within its limit. The lightest way gives each group an
// area in proportion to the root of its term over its unit mass.
func (g *method) stiffen(d truss.Design, s *sample, loadCase int, fit func(int, float64) float64) {
	sway, shares := g.archive.sway(s, loadCase), g.archive.energyShares(s, loadCase)
	if sway > 1 {
		sway *= 1 + min(sway-1, 0.01) // the shares are a guess: aim past the limit
	}
	floor, ideal := slices.Clone(d), make([]float64, len(d))
	sum := 0.0
	for group, share := range shares {
		ideal[group] = math.Sqrt(share * s.design[group] / g.unitMass[group])
		sum += ideal[group] * g.unitMass[group]
	}
	holds := func(scale float64) bool {
		predicted := 0.0
		for group, share := range shares {
			d[group] = max(floor[group], fit(group, scale*sum*sway*ideal[group]))
			predicted += sway * share * s.design[group] / d[group]
		}
		return predicted <= 1
	}
	if holds(0) {
		return
	}
	// A scale of 1 is right when no area is at a bound.
	lo, hi := 1.0/16, 16.0
	for range 14 {
		if mid := math.Sqrt(lo * hi); holds(mid) {
			hi = mid
		} else {
			lo = mid
		}
	}
	holds(hi)
}
