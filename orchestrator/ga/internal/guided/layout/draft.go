package layout

import (
	"iter"
	"slices"

	"github.com/trussopt/trussopt/internal/mechanics/plastic"
	"github.com/trussopt/trussopt/orchestrator/ga/internal/search"
)

// draft is a pin-jointed truss among the candidates, in a form that is quick to change and to size.
type draft struct {
	// bars starts with those that cannot be left out on their own, group by group. kept counts them.
	bars []draftBar
	kept int
	mass float64
	// overloaded is set if no section carries some bar's load. The mass then includes a penalty.
	overloaded bool
}

// draftBar is a bar that is built.
type draftBar struct {
	plastic.Load
	// row is the lightest that carries the load. The area is larger where the truss needs the stiffness.
	row  int
	area float64
}

// draft returns the bars of a plan, with their areas.
func (p *plan) draft() *draft {
	d := &draft{}
	var singles []draftBar
	for _, bar := range p.builtBars() {
		m := p.members[p.Bars[bar].Group]
		b := draftBar{plastic.Load{Bar: bar}, m.row, m.section.Area}
		if p.single(bar) {
			singles = append(singles, b)
		} else {
			d.bars = append(d.bars, b)
		}
	}
	d.kept = len(d.bars)
	d.bars = append(d.bars, singles...)
	return d
}

// planOfDraft gives each group the lightest section that covers its areas in a sized draft.
func (g *ground) planOfDraft(d *draft) *plan {
	p := &plan{g, map[int]member{}}
	for group, own := range g.groupsOf(d) {
		var loads []plastic.Load
		area := 0.0
		for _, b := range own {
			loads = append(loads, b.Load)
			area = max(area, b.area)
		}
		p.members[group], _ = g.enlarge(g.newMember(group, loads), area)
	}
	return p
}

// groupsOf yields each group of a draft with its bars, which may be changed in place.
func (g *ground) groupsOf(d *draft) iter.Seq2[int, []draftBar] {
	return func(yield func(int, []draftBar) bool) {
		for rest := d.bars; len(rest) > 0; {
			group := g.Bars[rest[0].Bar].Group
			count := len(g.bars[group])
			if !yield(group, rest[:count]) {
				return
			}
			rest = rest[count:]
		}
	}
}

func (g *ground) offersAll(d *draft) bool {
	return !slices.ContainsFunc(d.bars, func(b draftBar) bool { return !g.offered[g.Bars[b.Bar].Group] })
}

// copyFrom reuses the draft's memory.
func (d *draft) copyFrom(other *draft) {
	d.bars = append(d.bars[:0], other.bars...)
	d.kept, d.mass, d.overloaded = other.kept, other.mass, other.overloaded
}

func (d *draft) clone() *draft {
	c := &draft{}
	c.copyFrom(d)
	return c
}

func (d *draft) has(bar int) bool {
	return slices.ContainsFunc(d.bars, func(b draftBar) bool { return b.Bar == bar })
}

// key identifies the bars, in any order.
func (d *draft) key() (key search.Key) {
	for _, b := range d.bars {
		key += search.Key(0).With(float64(b.Bar))
	}
	return key
}
