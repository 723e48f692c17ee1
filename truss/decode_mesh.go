package truss

import (
	"slices"

	"github.com/trussopt/trussopt/internal/input"
	"github.com/trussopt/trussopt/internal/mailfile"
	"github.com/trussopt/trussopt/internal/yamltree"
)

// meshDecoder adds the contents of a .mail file to a problem.
type meshDecoder struct {
	*decoder
	name string
	mesh *mailfile.Mesh
}

func (m meshDecoder) at(w mailfile.Word) input.Place { return input.Place{File: m.name, Line: w.Line} }

func (d *decoder) decodeMesh(top fields) {
	n := top.values["mesh"]
	m := meshDecoder{decoder: d}
	if n.Text == "" {
		d.faultAt(n.Place, "mesh must be the name of a .mail file")
	} else if name, data, ok := d.companion(n); ok {
		var err error
		m.name = name
		if m.mesh, err = mailfile.Parse(name, data); err != nil {
			d.adopt(n.Place, err)
		}
	}
	if m.mesh == nil {
		d.spoiled[subject{kind: "nodes"}], d.spoiled[subject{kind: "bars"}] = true, true
		return
	}
	d.p.Dim = m.mesh.Dim
	for _, node := range m.mesh.Nodes {
		d.addNode(m.at(node.Name), Node{node.Name.Text, node.At})
	}
	if points := m.mesh.Points; len(points) > 0 {
		d.warnAt(m.at(points[0]), "%d POI1 cells are left out: only SEG2 cells become bars", len(points))
	}
	m.addNodeSets()
	d.addBars(m.bars(top.values["groups"]))
}

func (m meshDecoder) addNodeSets() {
	for _, g := range m.mesh.NodeGroups {
		what := "node group " + input.Quote(g.Name.Text)
		if _, repeated := m.nodeSets[g.Name.Text]; repeated {
			m.faultAt(m.at(g.Name), "%s is given twice; rename or remove one", what)
		}
		var set []int
		for _, member := range g.Members {
			if i := m.resolve(&m.nodes, "node", member.Text, m.at(member), what); i >= 0 {
				set = append(set, i)
			}
		}
		slices.Sort(set)
		m.nodeSets[g.Name.Text] = slices.Compact(set)
	}
}

// bars gives each cell the one chosen group that holds it, if any does.
func (m meshDecoder) bars(choice *yamltree.Node) []barSpec {
	var cells names
	specs := make([]barSpec, len(m.mesh.Cells))
	for i, c := range m.mesh.Cells {
		cells.add(c.Name.Text)
		specs[i] = barSpec{at: m.at(c.Name), id: c.Name.Text, ends: [2]string{c.Ends[0].Text, c.Ends[1].Text}}
	}
	for _, point := range m.mesh.Points {
		cells.add(point.Text)
	}
	for _, g := range m.chosenGroups(choice) {
		overlapped := false
		for _, member := range g.Members {
			i := m.resolve(&cells, "cell", member.Text, m.at(member), "cell group "+input.Quote(g.Name.Text))
			switch {
			case !within(i, len(specs)):
			case specs[i].group == "" || specs[i].group == g.Name.Text:
				specs[i].group, specs[i].material = g.Name.Text, g.material
			case !overlapped:
				overlapped = true
				m.faultAt(m.at(member), "cell groups %s and %s overlap, at %s; say which groups share an area with groups: [..] in the problem file",
					input.Quote(specs[i].group), input.Quote(g.Name.Text), input.Quote(member.Text))
			}
		}
	}
	return specs
}

type chosenGroup struct {
	mailfile.Group
	material string
}

// chosenGroups reads groups: [a, b] or groups: {a: material}. Without either,
// all the cell groups are chosen.
func (m meshDecoder) chosenGroups(choice *yamltree.Node) []chosenGroup {
	var known names
	var chosen []chosenGroup
	for _, g := range m.mesh.CellGroups {
		if _, repeated := known.index[g.Name.Text]; repeated {
			m.faultAt(m.at(g.Name), "cell group %s is given twice; rename or remove one", input.Quote(g.Name.Text))
		}
		known.add(g.Name.Text)
		if choice == nil {
			chosen = append(chosen, chosenGroup{Group: g})
		}
	}
	picked := map[string]bool{}
	pick := func(at input.Place, name, material string) {
		if picked[name] {
			m.faultAt(at, "groups: %s is given twice; keep one", input.Quote(name))
		} else if i := m.resolve(&known, "cell group", name, at, "groups"); i >= 0 {
			chosen = append(chosen, chosenGroup{m.mesh.CellGroups[i], material})
		}
		picked[name] = true
	}
	of := subject{kind: "groups"}
	if choice != nil && choice.Kind == yamltree.Map {
		for _, e := range choice.Entries {
			pick(e.Place, e.Key, m.text(e.Value, of, "groups: a material"))
		}
		return chosen
	}
	for _, item := range items(choice) {
		pick(item.Place, m.text(item, of, "groups: a name"), "")
	}
	return chosen
}
