package asterio

import (
	"github.com/trussopt/trussopt/internal/input"
	"github.com/trussopt/trussopt/truss"
)

// uses notes what a template has asked for. One that was written before a feature
// never asks, and would leave it out in silence.
type uses struct{ expansion, heat, settlement, modelled, modes, masses, points bool }

func (u uses) check(p *truss.Problem) error {
	for _, feature := range p.Features() {
		missing := ""
		switch {
		case feature == truss.FeatureTemperature && !u.heat:
			missing = ".Heat of a load case"
		case feature == truss.FeatureTemperature && !u.expansion:
			missing = ".Expansion of a material"
		case feature == truss.FeatureSettlement && !u.settlement:
			missing = ".Settled of a load case"
		case feature == truss.FeatureTopology && !u.modelled:
			missing = ".Modelled"
		case feature == truss.FeatureFrequency && !u.modes:
			missing = ".Modes"
		case feature == truss.FeatureFrequency && (len(p.Masses) > 0 || p.LumpedMass) && (!u.masses || !u.points):
			missing = ".Masses in the commands, or .Points in the mesh"
		default:
			continue
		}
		return input.Errorf("the problem has %s, which your templates would ignore: they never use %s; start again from `trussopt init templates`", feature, missing)
	}
	return nil
}

// Modelled returns the group of the cells that are bars, or "" if all are. A bar
// that is left out keeps its cell, so that the numbers stay as they are.
func (g *groupData) Modelled() string {
	g.uses.modelled = true
	return g.modelled
}

type heatData struct {
	Group string
	Rise  float64
}

// Expansion returns the material's strain for one degree.
func (m materialData) Expansion() float64 {
	m.uses.expansion = true
	return m.expansion
}

// Heat returns the cells that the load case heats, by their rise.
func (c caseData) Heat() []heatData {
	c.uses.heat = true
	return c.heat
}

// Settled returns all the supports if the load case moves some, or else nil.
func (c caseData) Settled() *supportData {
	c.uses.settlement = true
	return c.supports
}

func (d *meshData) addImposed(c *caseData, index int) {
	var rises partition[float64]
	for bar, rise := range d.model.Cases[index].Temperatures {
		if rise != 0 {
			rises.add(rise, bar)
		}
	}
	for _, rise := range rises.keys {
		if group := d.addBars("HOT", rises.members[rise]); group != "" {
			c.heat = append(c.heat, heatData{group, rise})
		}
	}
	if imposed := d.model.Imposed[index]; imposed != nil && imposed.Moved != nil {
		c.supports = new(d.addSupports(imposed.Moved))
	}
}
