package layout

import (
	"math"

	"gonum.org/v1/gonum/floats"

	"github.com/trussopt/trussopt/internal/mechanics/plastic"
	"github.com/trussopt/trussopt/orchestrator/ga/internal/guided/tuning"
)

// size gives a draft its areas and its mass, by fully stressed design. Its present areas are the start.
// It reports false for a mechanism, if the mass passes a ceiling, or if the areas do not settle.
func (r *drafter) size(d *draft, ceiling float64) bool {
	if !r.number(d) {
		return false
	}
	determinate := len(d.bars) == len(r.profile)
	for pass, shrinks := 0, true; pass < tuning.DraftPasses; pass++ {
		if !r.solve(d) {
			return false
		}
		shrinks = shrinks && pass < tuning.ShrinkingPasses
		changed := r.resize(d, shrinks)
		allowed := ceiling
		if !determinate && pass == 0 {
			allowed *= 1 + tuning.RedundantSlack
		}
		if d.mass > allowed {
			return false
		}
		if changed && (!determinate || len(r.Bounds) > 0) {
			continue
		}
		unstable := r.unstableCase(d)
		if unstable == nil {
			return true
		}
		if !r.resistBuckling(d, unstable) || r.weighDraft(d) > ceiling {
			return false
		}
		shrinks = false
	}
	return false
}

// resize suits the areas to the last solution, and sets the mass. It reports whether any has changed.
func (r *drafter) resize(d *draft, shrinks bool) (changed bool) {
	r.work += workPerDraftBar * float64(len(d.bars))
	r.setLoads(d)
	flexibility := r.worstDisplacement(d)
	r.before = r.before[:0]
	for _, own := range r.groupsOf(d) {
		row := r.lightestRow(own)
		area := r.leastArea(own, row)
		for i := range own {
			r.before = append(r.before, own[i].area)
			if shrinks || own[i].area < area {
				own[i].area = area
			}
			own[i].row = row
		}
	}
	if flexibility > 0 && !r.stiffenTo(d, flexibility) {
		d.mass = math.Inf(1)
		return true
	}
	r.weighDraft(d)
	for i, area := range r.before {
		changed = changed || math.Abs(d.bars[i].area-area) > tuning.SettledArea*area
	}
	return changed
}

// setLoads takes the largest forces of the strength cases.
func (r *drafter) setLoads(d *draft) {
	// A compression below this share of the largest force is rounding error.
	const noise = 1e-9
	for i := range d.bars {
		d.bars[i].Tension, d.bars[i].Compression = 0, 0
	}
	for k := range r.cases {
		c := &r.cases[k]
		if !r.Strength[c.index] {
			continue
		}
		idle := noise * floats.Norm(c.forces, math.Inf(1))
		for i, force := range c.forces {
			if b := &d.bars[i]; force > b.Tension {
				b.Tension = force
			} else if -force > b.Compression && -force > idle {
				b.Compression = -force
			}
		}
	}
}

// lightestRow returns the first that carries the loads of a group's bars, or else the last.
func (r *drafter) lightestRow(group []draftBar) (row int) {
	for i := range group {
		row = max(row, r.classOf[group[i].Bar].firstRowFrom(group[i].row, group[i].Load))
	}
	last := len(r.classOf[group[0].Bar].forces) - 1
	for i := 0; i < len(group) && row < last; i++ {
		if !r.classOf[group[i].Bar].forces[row].carries(group[i].Load) {
			row++
			i = -1
		}
	}
	return row
}

// leastArea returns that of a group's row, or a smaller one between the rows of a range.
func (r *drafter) leastArea(group []draftBar, row int) float64 {
	stock := r.classOf[group[0].Bar].stock
	if stock.Range == nil {
		return stock.Rows[row].Area
	}
	usage := 0.0
	for _, b := range group {
		usage = max(usage, r.classOf[b.Bar].forces[row].usage(b.Load))
	}
	return areaFor(stock, row, usage)
}

// carries reports whether the usage of a load is within the limit.
func (k *capacity) carries(l plastic.Load) bool {
	return l.Tension <= k.tension && (l.Compression == 0 || l.Compression <= k.compression)
}

// firstRowFrom is firstRow for a load whose row may well be a known one.
func (c *class) firstRowFrom(guess int, l plastic.Load) int {
	if guess < len(c.upTo) && c.upTo[guess].carries(l) && (guess == 0 || !c.upTo[guess-1].carries(l)) {
		return guess
	}
	return c.firstRow(l)
}

// weighDraft sets the mass of a draft, and returns it.
func (r *drafter) weighDraft(d *draft) float64 {
	d.mass, d.overloaded = 0, false
	for i := range d.bars {
		b := &d.bars[i]
		mass := r.unitMass(b.Bar)*b.area + r.ConnectionMass
		if k := &r.classOf[b.Bar].forces[b.row]; !k.carries(b.Load) {
			mass *= tuning.OverloadMarkup * overloadPenalty(k.usage(b.Load))
			d.overloaded = true
		}
		d.mass += mass
	}
	return d.mass
}
