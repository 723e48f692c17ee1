package truss

import (
	"github.com/trussopt/trussopt/internal/input"
	"github.com/trussopt/trussopt/internal/units"
	"github.com/trussopt/trussopt/internal/yamltree"
)

var catalogueColumns = []input.Column{
	areaColumn,
	{Names: []string{"name", "section", "designation", "profile"}, Optional: true},
	{Names: []string{"radius", "radiusofgyration"}, Numeric: true, Optional: true},
	{Names: []string{"inertia", "i"}, Numeric: true, Optional: true},
}

func (d *decoder) decodeCatalogueTable(n *yamltree.Node, of subject, what string) Stock {
	t := d.table(n, "sections", catalogueColumns)
	if t == nil {
		return Stock{}
	}
	var rows []Section
	for _, row := range t.Rows[:min(len(t.Rows), maxSections+1)] {
		var e entry
		before := len(d.faults)
		e.Area, e.Name = d.quantity(row.Cells[0], t.Units[0], units.Area, row.Place, of, what), row.Cells[1]
		if row.Cells[2] != "" {
			e.Radius = d.quantity(row.Cells[2], t.Units[2], units.Length, row.Place, of, what)
		}
		if row.Cells[3] != "" {
			e.inertia = d.quantity(row.Cells[3], t.Units[3], units.Inertia, row.Place, of, what)
		}
		if len(d.faults) == before {
			d.complete(&e, row.Place, what)
		}
		rows = append(rows, e.Section)
	}
	return newStock(rows)
}
