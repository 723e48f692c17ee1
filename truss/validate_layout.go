package truss

import (
	"github.com/trussopt/trussopt/internal/clash"
	"github.com/trussopt/trussopt/internal/input"
	"github.com/trussopt/trussopt/internal/units"
)

// checkLayout refuses the limits that no design can meet, since the bars at fault can neither move nor be left out.
func (p *Problem) checkLayout(f *findings, soundGeometry bool) {
	if p.ConnectionMass != 0 && !positive(p.ConnectionMass) {
		f.fault(subject{key: "connection_mass"}, "connection_mass must be finite and not negative")
	}
	if !soundGeometry || len(p.Shape) > 0 || !p.Limits.NoCrossing && p.Limits.MinLength == 0 {
		return
	}
	const cure = "make it removable, or relax the limit"
	var fixed clash.Bars
	var names []string
	for bar, b := range p.Bars {
		if p.removable(b.Group) {
			continue
		}
		if p.Length(bar)*(1+roundoff) < p.Limits.MinLength {
			f.fault(subject{"length", 0, "min"}, "limits.length: bar %s is only %s long; %s",
				input.Quote(b.ID), units.StyleOf(p.Units).Text(units.Length, p.Length(bar)), cure)
			return
		}
		fixed.Ends, names = append(fixed.Ends, b.Nodes), append(names, b.ID)
	}
	if !p.Limits.NoCrossing {
		return
	}
	for _, n := range p.Nodes {
		fixed.Points = append(fixed.Points, n.At)
	}
	for i, j := range fixed.Crossings() {
		f.fault(subject{"limits", 0, "crossing"}, "limits.crossing: bar %s crosses bar %s; %s",
			input.Quote(names[i]), input.Quote(names[j]), cure)
		return
	}
}
