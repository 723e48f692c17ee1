package truss

import (
	"slices"
	"strings"

	"github.com/trussopt/trussopt/internal/input"
	"github.com/trussopt/trussopt/internal/units"
	"github.com/trussopt/trussopt/internal/yamltree"
)

func (d *decoder) decodeShape(n *yamltree.Node) {
	for i, e := range d.entries(n, subject{kind: "shape"}, "shape") {
		of, what, before := subject{kind: "shape variable", index: i}, "shape variable "+input.Quote(e.Key), len(d.faults)
		d.places[of] = e.Place
		f, s := d.fields(e.Value, of, what, "min", "max", "step", "moves"), ShapeVariable{Name: e.Key}
		f.require("min", "max", "moves")
		f.number("min", units.Length, &s.Min)
		f.number("max", units.Length, &s.Max)
		f.positive("step", units.Length, &s.Step)
		for _, item := range items(f.values["moves"]) {
			move, m := d.fields(item, of, what+": a move", "node", "axis", "factor", "offset"), Move{Factor: 1}
			if move.require("node", "axis"); !move.has("node") || !move.has("axis") {
				continue
			}
			m.Axis = d.axis(move.values["axis"], of, what)
			move.number("factor", units.None, &m.Factor)
			move.number("offset", units.Length, &m.Offset)
			for _, m.Node = range d.nodeSet(move.text("node"), item.Place, of, what) {
				s.Moves = append(s.Moves, m)
			}
		}
		d.p.Shape, d.spoiled[of] = append(d.p.Shape, s), len(d.faults) > before
	}
}

func (d *decoder) decodeRemovable(n *yamltree.Node) {
	for _, item := range items(n) {
		if d.p.Removable == nil {
			d.p.Removable = make([]bool, len(d.p.Groups))
		}
		name := d.text(item, subject{kind: "removable"}, "removable: a group")
		if _, isGroup := d.groups.index[name]; strings.EqualFold(name, "all") && (!isGroup || item == n) {
			d.p.Removable = slices.Repeat([]bool{true}, len(d.p.Groups))
		} else if g := d.resolve(&d.groups, "group", name, item.Place, "removable"); g >= 0 {
			d.p.Removable[g] = true
		}
	}
}
