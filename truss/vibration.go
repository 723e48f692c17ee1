package truss

import (
	"slices"

	"github.com/trussopt/trussopt/internal/input"
	"github.com/trussopt/trussopt/internal/vec"
)

// NodeMass is carried by a node as it vibrates. It has no weight, and is no part
// of the mass that is minimised. Masses on one node add up.
type NodeMass struct {
	Node int
	Mass float64
}

// FrequencyLimit bounds a natural frequency, in Hz. Zero sets no bound.
type FrequencyLimit struct {
	// Mode counts from 1, in ascending order. A repeated frequency counts each time.
	Mode     int
	Min, Max float64
}

// Mode is a natural vibration.
type Mode struct {
	Frequency float64 // in Hz
	Shape     []Vec   // the motion of each node, to any scale
	// Bends may have, for each bar, the motions of evenly spaced points within it, to the same
	// scale. It serves only to draw the shape of a frame, and a journal does not keep it.
	Bends [][]Vec
}

// Modes returns how many modes a Response must have: the number of the highest mode that has a limit.
func (l *Limits) Modes() int {
	modes := 0
	for _, f := range l.Frequency {
		modes = max(modes, f.Mode)
	}
	return modes
}

const maxModes = 100

func (p *Problem) checkMasses(f *findings) {
	for i, m := range p.Masses {
		if of := (subject{kind: "mass", index: i}); !within(m.Node, len(p.Nodes)) {
			f.fault(of, "masses: a node does not exist")
		} else if !positive(m.Mass) {
			f.fault(of, "masses: that of node %s %s", input.Quote(p.Nodes[m.Node].ID), notPositive(m.Mass))
		}
	}
}

func (p *Problem) checkFrequencies(f *findings, soundGeometry bool) {
	const what = "limits.frequency"
	if len(p.Limits.Frequency) == 0 {
		return
	}
	if d := p.Sections.Derived; d != nil && d.ReferenceArea == 0 && len(p.Cases) == 0 {
		f.fault(subject{kind: "sections"},
			"sections.derived: with no load, no bar is overstressed; give reference_area")
	}
	unknowns := maxModes
	if soundGeometry {
		unknowns = p.countModes()
	}
	for i, l := range p.Limits.Frequency {
		of := subject{kind: "frequency", index: i}
		contradicts := func(above FrequencyLimit) bool {
			return above.Mode >= l.Mode && above.Max > 0 && above.Max <= l.Min
		}
		crossed := slices.IndexFunc(p.Limits.Frequency, contradicts)
		switch {
		case f.spoiled[subject{"frequency", i, "mode"}]:
		case l.Mode < 1 || l.Mode > maxModes:
			f.fault(of, "%s: mode must be from 1, the lowest, to %d, not %d", what, maxModes, l.Mode)
		case l.Mode > unknowns:
			f.fault(of, "%s: there is no mode %d, since the truss has %d free direction(s)", what, l.Mode, unknowns)
		case l.Min == 0 && l.Max == 0:
			f.fault(of, "%s: give mode %d a positive min or max, in Hz", what, l.Mode)
		case l.Min != 0 && !positive(l.Min):
			f.fault(of, "%s: min %s", what, notPositive(l.Min))
		case l.Max != 0 && !positive(l.Max):
			f.fault(of, "%s: max %s", what, notPositive(l.Max))
		case crossed >= 0:
			above := p.Limits.Frequency[crossed]
			f.fault(of, "%s: mode %d cannot be above %g Hz while mode %d is below %g Hz; modes count upwards",
				what, l.Mode, l.Min, above.Mode, above.Max)
		}
	}
}

// countModes returns how many natural modes a sound geometry has, or any number from maxModes up if it has that many.
func (p *Problem) countModes() int {
	if p.HasBeams() {
		return maxModes // A beam has modes without end.
	}
	shifts := p.Dim * len(p.Nodes)
	for _, directions := range p.blocked() {
		span, _ := vec.Split(directions, p.Dim)
		shifts -= len(span)
	}
	return shifts
}

// warnOfVibration points out the masses and limits that have nothing to act on.
func (p *Problem) warnOfVibration(f *findings) {
	l := &p.Limits
	if len(p.Masses) > 0 && len(l.Frequency) == 0 {
		f.warnAt(f.place(subject{kind: "masses"}), "masses have no weight, and there is no limits.frequency, "+
			"so they affect only the frequencies that assess reports; add their weight to a load case as forces")
	} else {
		p.warnOfWeightlessMasses(f)
	}
	if p.LumpedMass && p.HasBeams() {
		f.warnAt(f.place(subject{kind: "mass_matrix"}),
			"mass_matrix: lumped applies only to pin-ended bars; the mass of a beam stays spread along it")
	}
	limitsCompression := l.limitsBuckling() || l.CompressionSlenderness != l.TensionSlenderness
	needsLoad := limitsCompression || len(l.Displacement) > 0 || l.Stability.Factor != 0
	if len(p.Cases) == 0 && needsLoad {
		f.warnAt(f.place(subject{kind: "limits"}),
			"there is no load case, so the limits on stress, buckling, compressed bars and displacement "+
				"are not checked")
	}
}

// warnOfWeightlessMasses names the masses whose weight is missing from the cases that have gravity.
// A weight counts as given if those cases push the node down with nearly that much.
func (p *Problem) warnOfWeightlessMasses(f *findings) {
	// nearly allows for a weight that was worked out with a rounded gravity.
	const nearly = 0.95
	pushed := make([]float64, len(p.Nodes)) // the mass whose weight each node is given
	weighed := false
	toForce := p.system().Weight()
	for _, c := range p.Cases {
		if c.Gravity == (Vec{}) {
			continue
		}
		weighed = true
		for _, force := range c.Forces {
			pushed[force.Node] += vec.Dot(force.Value, c.Gravity) / vec.Dot(c.Gravity, c.Gravity) / toForce
		}
	}
	var nodes []string
	for _, m := range p.Masses {
		pushed[m.Node] -= nearly * m.Mass
		if weighed && pushed[m.Node] < 0 {
			nodes = append(nodes, p.Nodes[m.Node].ID)
		}
	}
	if len(nodes) > 0 {
		f.warnAt(f.place(subject{kind: "masses"}),
			"gravity does not act on masses; add the weight of the masses at node(s) %s to a load case with gravity, "+
				"as forces", input.List(nodes, mostNamed))
	}
}
