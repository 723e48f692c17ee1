package asterio

import "github.com/trussopt/trussopt/truss"

type vibrationData struct {
	// Unknowns counts the free directions, and so the modes that there are.
	Unknowns int
	// Lumped is set if the Masses include that of the bars.
	Lumped bool

	masses []massData
	points [][]string
}

type massData struct {
	Group string
	Mass  float64
}

// Modes returns how many of the lowest the study must find.
func (d *meshData) Modes() int {
	d.uses.modes = true
	return d.model.Limits.Modes()
}

// Masses returns the groups of point cells, by their mass in force·s²/length.
func (d *meshData) Masses() []massData {
	d.uses.masses = true
	return d.masses
}

// Points returns the name and the node of each point cell.
func (d *meshData) Points() [][]string {
	d.uses.points = true
	return d.points
}

// addVibration is for a study of one design: the modes of several would mix.
func (d *meshData) addVibration(design truss.Design) {
	m := d.model.At(design)
	if m.Limits.Modes() == 0 {
		return
	}
	d.Unknowns, d.Lumped = m.Unknowns(design), m.LumpedMass
	totals := make([]float64, len(m.Nodes))
	for _, at := range m.Masses {
		totals[at.Node] += at.Mass * m.WeightFactor
	}
	for bar, b := range m.Bars {
		for side := 0; side < 2 && m.LumpedMass; side++ {
			totals[b.Nodes[side]] += m.WeightFactor * m.Materials[b.Material].Density * design[b.Group] * m.Lengths[bar] / 2
		}
	}
	var masses partition[float64]
	for node, mass := range totals {
		if mass != 0 {
			masses.add(mass, node)
		}
	}
	for _, mass := range masses.keys {
		var cells []string
		for _, node := range masses.members[mass] {
			cells = append(cells, name(cellPrefix, len(d.Cells)+len(d.points)))
			d.points = append(d.points, []string{cells[len(cells)-1], name(nodePrefix, node)})
		}
		d.masses = append(d.masses, massData{d.addCells("MASS", cells), mass})
	}
	if len(d.points) > 0 && d.modelled == "" {
		var bars []string
		for _, cell := range d.Cells {
			bars = append(bars, cell[0])
		}
		d.modelled = d.addCells("BARS", bars)
	}
}
