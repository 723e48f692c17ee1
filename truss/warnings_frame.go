package truss

import (
	"math"
	"slices"

	"github.com/trussopt/trussopt/internal/input"
	"github.com/trussopt/trussopt/internal/vec"
)

// warnOfFrame points out the keys of a frame that have no effect, or not the one that may be expected.
func (p *Problem) warnOfFrame(f *findings) {
	held := p.heldRotations()
	p.warnOfIdleRestraints(f, held)
	for i := range p.Cases {
		p.warnOfIdleFrameLoads(f, i, held)
	}
	if factor := p.Limits.Stability.Factor; factor != 0 && factor < 1 {
		f.warnAt(f.place(subject{kind: "stability"}),
			"limits.stability: a factor of %g allows a structure that buckles below its full load", factor)
	}
	if p.HasBeams() {
		p.warnOfLoneBeams(f, held)
		p.warnOfBendingReserve(f)
		p.warnOfBucklingLengths(f)
	}
}

func (p *Problem) warnOfIdleRestraints(f *findings, held map[int][3]bool) {
	turning := p.turningNodes()
	var pins, overruled []string
	for node, n := range p.Nodes {
		if !turning[node] && held[node] != [3]bool{} {
			pins = append(pins, n.ID)
		}
	}
	if len(pins) > 0 {
		f.warnAt(f.place(subject{kind: "supports"}), "supports hold a rotation at node(s) %s, which no beam reaches, "+
			"so the restraint has no effect; list the group of a bar there under rigid", input.List(pins, mostNamed))
	}
	blocked := p.blocked()
	for _, s := range totalSprings(p.Springs) {
		for axis := range p.Nodes[s.Node].At {
			along := s.Along[axis] != 0 && freePart(vec.Axis(axis), blocked[s.Node]) <= heldTolerance
			about := s.About[axis] != 0 && held[s.Node][axis]
			if along || about {
				overruled = append(overruled, p.Nodes[s.Node].ID)
				break
			}
		}
	}
	if len(overruled) > 0 {
		f.warnAt(f.place(subject{kind: "springs"}), "at node(s) %s, a support holds the direction of a spring, "+
			"so the spring has no effect; take that direction out of supports", input.List(overruled, mostNamed))
	}
}

func (p *Problem) warnOfIdleFrameLoads(f *findings, loadCase int, held map[int][3]bool) {
	c := p.Cases[loadCase]
	at := f.place(subject{kind: "load case", index: loadCase})
	name := input.Quote(c.Name)
	for _, m := range c.Moments {
		for axis, holds := range held[m.Node] {
			if holds && m.Value[axis] != 0 {
				f.warnAt(at, "load case %s: the moment on node %s acts about a held axis, %s; "+
					"that part goes straight to the reaction",
					name, input.Quote(p.Nodes[m.Node].ID), rotationNames[axis])
			}
		}
	}
	for _, kind := range []BarLoadKind{LoadProjected, LoadNormal} {
		idle := func(load BarLoad) bool { return load.Kind == kind && p.liesAlongBar(load) }
		if bars := p.barsWith(c.BarLoads, idle); len(bars) > 0 {
			f.warnAt(at, "load case %s: the %s load points along bar(s) %s, and so puts no load there",
				name, kind, input.List(bars, mostNamed))
		}
	}
	if bar := slices.IndexFunc(c.Strains, func(s float64) bool { return math.Abs(s) > maxStrain }); bar >= 0 {
		f.warnAt(at, "load case %s: a strain of %g on bar %s is unusual; it is a share of the length, not a percentage",
			name, c.Strains[bar], input.Quote(p.Bars[bar].ID))
	}
}

// warnOfLoneBeams names the rigid groups whose ends all turn freely. A beam is joined rigidly only to other beams.
func (p *Problem) warnOfLoneBeams(f *findings, held map[int][3]bool) {
	// sharers counts, at each node, the beams and whatever else can put a moment on it.
	sharers := make([]int, len(p.Nodes))
	for bar, b := range p.Bars {
		if p.IsBeam(bar) {
			sharers[b.Nodes[0]]++
			sharers[b.Nodes[1]]++
		}
	}
	for node := range held {
		sharers[node]++
	}
	for _, s := range p.Springs {
		if s.About != (Vec{}) {
			sharers[s.Node]++
		}
	}
	bends := make([]bool, len(p.Groups))
	for _, c := range p.Cases {
		for _, m := range c.Moments {
			sharers[m.Node]++
		}
		for _, load := range c.BarLoads {
			bends[p.Bars[load.Bar].Group] = true
		}
	}
	for _, b := range p.Bars {
		bends[b.Group] = bends[b.Group] || sharers[b.Nodes[0]] > 1 || sharers[b.Nodes[1]] > 1
	}
	if lone := keep(p.Groups, func(g int) bool { return p.Rigid[g] && !bends[g] }); len(lone) > 0 {
		f.warnAt(f.place(subject{kind: "rigid"}), "rigid: the bars of %s meet no other beam and no held rotation, "+
			"so their ends still turn freely; list the groups that they are joined to as well",
			input.List(lone, mostNamed))
	}
}

func (p *Problem) warnOfBendingReserve(f *findings) {
	reserve := p.Limits.BendingReserve
	twice := keep(p.Groups, func(g int) bool { return p.Rigid[g] && len(reserve) > 0 && reserve[g] != 0 })
	if len(twice) > 0 {
		f.warnAt(f.place(subject{"strength", 0, "bending_reserve"}), "limits.strength.bending_reserve counts bending "+
			"twice in the rigid group(s) %s, because their bending is computed; "+
			"give the reserve only to pin-ended groups", input.List(twice, mostNamed))
	}
}

// warnOfBucklingLengths names the nodes that only the bending of one or two beams holds sideways: those
// within a curved or divided member, at the corner of a portal, or at the tip of a cantilever.
func (p *Problem) warnOfBucklingLengths(f *findings) {
	if !p.Limits.limitsBuckling() || !p.Limits.Stability.None || len(p.Cases) == 0 {
		return
	}
	barsAt := make([][]int, len(p.Nodes))
	for bar, b := range p.Bars {
		for _, node := range b.Nodes {
			barsAt[node] = append(barsAt[node], bar)
		}
	}
	restraints := p.blocked()
	for _, s := range p.Springs {
		for axis, k := range s.Along {
			if k != 0 {
				restraints[s.Node] = append(restraints[s.Node], vec.Axis(axis))
			}
		}
	}
	var unbraced []string
	for node, bars := range barsAt {
		if len(bars) > 2 || !p.IsBeam(bars[0]) || !p.IsBeam(bars[len(bars)-1]) {
			continue
		}
		if _, free := vec.Split(append(restraints[node], p.barAxis(bars[0])), p.Dim); len(free) > 0 {
			unbraced = append(unbraced, p.Nodes[node].ID)
		}
	}
	if len(unbraced) > 0 {
		f.warnAt(f.place(subject{kind: "limits"}), "each beam is checked for buckling over its own length, "+
			"but nothing braces node(s) %s, so a curved or divided member can buckle as a whole "+
			"at a far lower load; set limits.stability, as in {factor: 3}", input.List(unbraced, mostNamed))
	}
}
