package layout

import (
	"math"
	"slices"
	"sort"

	"github.com/trussopt/trussopt/orchestrator/ga/internal/guided/tuning"
)

// excess tells how far a draft is beyond its limits. Its terms are the logarithms of the ratios above 1.
type excess struct{ sum, worst float64 }

func (e *excess) add(ratio float64) {
	if ratio > 1 {
		term := math.Log(ratio)
		e.sum, e.worst = e.sum+term, max(e.worst, term)
	}
}

// total counts the worst ratio most, since that ranks designs which are not feasible.
func (e *excess) total() float64 { return e.worst + tuning.SumOfExcess*e.sum }

// check solves a draft with its areas as they are, and returns the excess of its members and displacements.
// It reports false for a mechanism.
func (r *drafter) check(d *draft) (e excess, stands bool) {
	if !r.number(d) || !r.solve(d) {
		return e, false
	}
	r.work += workPerDraftBar * float64(len(d.bars))
	r.setLoads(d)
	for i := range d.bars {
		b := &d.bars[i]
		if k := &r.classOf[b.Bar].forces[b.row]; !k.carries(b.Load) {
			ratio := k.usage(b.Load)
			if math.IsInf(ratio, 1) {
				ratio = tuning.TooSlenderRatio
			}
			e.add(ratio)
		}
	}
	_, _, ratio := r.worstBound()
	e.add(math.Abs(ratio))
	return e, true
}

// checkStability adds to the excess of the draft that was last checked. It reports false if that is far from stable.
func (r *drafter) checkStability(d *draft, e *excess) bool {
	c := r.unstableCase(d)
	if c == nil {
		return true
	}
	factor, found := r.lowestMode(d, c)
	if found {
		e.add(max(r.LeastFactor/factor, tuning.StiffeningMargin))
	}
	return found
}

// sectionedDraft returns the draft of a plan in which each bar has the row of its section, or the next larger one.
func (p *plan) sectionedDraft() *draft {
	d := p.draft()
	for group, own := range p.groupsOf(d) {
		rows, section := p.classOf[own[0].Bar].stock.Rows, p.members[group].section
		row := slices.Index(rows, section)
		if row < 0 {
			row = sort.Search(len(rows)-1, func(row int) bool { return rows[row].Area >= section.Area })
		}
		p.setRow(own, row)
	}
	return d
}

// planWithRows returns the plan of a checked draft, with the very sections that it has.
func (g *ground) planWithRows(d *draft) *plan {
	p := g.planOfDraft(d)
	for group, own := range g.groupsOf(d) {
		m := p.members[group]
		m.row, m.section = own[0].row, g.classOf[own[0].Bar].stock.Rows[own[0].row]
		m.mass = g.weigh(group, m.section.Area)
		p.members[group] = m
	}
	return p
}

// setRow gives the bars of a group a row of their stock.
func (g *ground) setRow(own []draftBar, row int) {
	for i := range own {
		own[i].row, own[i].area = row, g.classOf[own[i].Bar].stock.Rows[row].Area
	}
}

// plainMass returns that of a draft, with no penalty for an overload.
func (g *ground) plainMass(d *draft) (mass float64) {
	for i := range d.bars {
		mass += g.unitMass(d.bars[i].Bar)*d.bars[i].area + g.ConnectionMass
	}
	return mass
}
