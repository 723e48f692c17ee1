package truss

import (
	"slices"

	"github.com/trussopt/trussopt/internal/input"
	"github.com/trussopt/trussopt/internal/units"
	"github.com/trussopt/trussopt/internal/vec"
	"github.com/trussopt/trussopt/internal/yamltree"
)

var (
	nodeColumns = []input.Column{
		{Names: []string{"id", "node", "nodeid", "name"}},
		{Names: []string{"x"}, Numeric: true},
		{Names: []string{"y"}, Numeric: true},
		{Names: []string{"z"}, Numeric: true, Optional: true},
	}
	barColumns = []input.Column{
		{Names: []string{"id", "bar", "barid", "member", "name"}},
		{Names: []string{"node1", "from", "start", "nodea", "nodei", "n1"}},
		{Names: []string{"node2", "to", "end", "nodeb", "nodej", "n2"}},
		{Names: []string{"group"}, Optional: true},
		{Names: []string{"material"}, Optional: true},
	}
	areaColumn = input.Column{Names: []string{"area", "areas", "a"}, Numeric: true}
)

// table reads the CSV file that n names. It returns nil once it has reported why it cannot.
func (d *decoder) table(n *yamltree.Node, key string, columns []input.Column) *input.Table {
	if name, data, ok := d.companion(n); ok {
		table, err := input.ReadTable(name, data, columns)
		if err == nil {
			return table
		}
		d.adopt(n.Place, err)
	}
	d.spoiled[subject{kind: key}] = true
	return nil
}

func (d *decoder) decodeNodeTable(n *yamltree.Node) {
	t := d.table(n, "nodes", nodeColumns)
	if t == nil {
		return
	}
	if d.p.Dim = 2; slices.ContainsFunc(t.Rows, func(r input.Row) bool { return r.Cells[3] != "" }) {
		d.p.Dim = 3
	}
	for _, row := range t.Rows {
		node := Node{ID: row.Cells[0]}
		for i := range d.p.Dim {
			node.At[i] = d.quantity(row.Cells[1+i], t.Units[1+i], units.Length, row.Place, d.nextNode(), "node "+input.Quote(node.ID)+": "+vec.Axes[i])
		}
		d.addNode(row.Place, node)
	}
}

func (d *decoder) decodeBarTable(n *yamltree.Node) {
	t := d.table(n, "bars", barColumns)
	if t == nil {
		return
	}
	specs := make([]barSpec, len(t.Rows))
	for i, row := range t.Rows {
		c := row.Cells
		specs[i] = barSpec{at: row.Place, id: c[0], ends: [2]string{c[1], c[2]}, group: c[3], material: c[4]}
	}
	d.addBars(specs)
}
