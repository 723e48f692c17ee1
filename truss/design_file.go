package truss

import (
	"math"
	"slices"
	"strings"

	"github.com/trussopt/trussopt/internal/input"
	"github.com/trussopt/trussopt/internal/table"
	"github.com/trussopt/trussopt/internal/units"
	"github.com/trussopt/trussopt/internal/yamltree"
)

// LoadDesign reads a design of p from a CSV file of group, area and profile, or
// from the JSON result of a run. Any positive areas are accepted. A profile is
// needed where its area does not tell it, and then the area may be left out.
func (p *Problem) LoadDesign(path string) (Design, error) {
	path, sheet := table.SplitSheet(path)
	data, err := input.ReadFile(path)
	if err != nil {
		return nil, err
	}
	f := newFindings(path)
	rows, unit, err := designRows(path, sheet, data)
	if err != nil {
		f.adopt(input.Place{File: path}, err)
		return nil, f.err()
	}
	var groups names
	for _, g := range p.Groups {
		groups.add(g)
	}
	design, lines, system := p.Uniform(0), map[int]int{}, p.system()
	shape := slices.DeleteFunc(slices.Clone(rows), func(r table.Row) bool { return r.Cells[3] == "" })
	p.readShape(f, design, shape, unit)
	for _, row := range slices.DeleteFunc(rows, func(r table.Row) bool { return r.Cells[3] != "" }) {
		g := f.resolve(&groups, "group", row.Cells[0], row.Place, "design")
		if g < 0 {
			continue
		}
		what := "group " + input.Quote(p.Groups[g])
		if first, repeated := lines[g]; repeated {
			f.faultAt(row.Place, "%s is given twice, first on line %d; keep one", what, first)
		}
		lines[g] = row.Line
		area := 0.0
		if row.Cells[1] != "" || row.Cells[2] == "" {
			if area, err = system.Parse(row.Cells[1], units.Area, unit); err != nil {
				f.faultAt(row.Place, "%s: area: %v", what, err)
				continue
			} else if area == 0 && p.removable(g) {
				continue
			} else if !positive(area) {
				f.faultAt(row.Place, "%s: area %s", what, notPositive(area))
				continue
			}
		}
		section, err := p.Stock(g).find(area, row.Cells[2])
		if p.SetSection(design, g, section); err != nil {
			f.faultAt(row.Place, "%s: %v", what, err)
		}
	}
	for g, name := range p.Groups {
		if _, given := lines[g]; !given {
			f.faultAt(input.Place{File: path}, "group %s has no area; add a row for it", input.Quote(name))
		}
	}
	if err := f.err(); err != nil {
		return nil, err
	}
	return design, nil
}

func (p *Problem) readShape(f *findings, d Design, rows []table.Row, areaUnit string) {
	var variables names
	for _, s := range p.Shape {
		variables.add(s.Name)
	}
	values, given := d[len(d)-len(p.Shape):], map[int]bool{}
	for _, row := range rows {
		i := f.resolve(&variables, "shape variable", row.Cells[0], row.Place, "design")
		if i < 0 {
			continue
		}
		s := p.Shape[i]
		v, err := p.system().Parse(row.Cells[3], units.Length, strings.TrimSuffix(areaUnit, "2"))
		if err != nil || given[i] || v < s.Min || v > s.Max {
			f.faultAt(row.Place, "shape variable %s needs one value from %g to %g, not %s", input.Quote(s.Name), s.Min, s.Max, input.Quote(row.Cells[3]))
		}
		values[i], given[i] = v, true
	}
	for i, s := range p.Shape {
		if !given[i] {
			f.faultAt(input.Place{File: f.file}, "shape variable %s has no value; add it under shape or, in a table, in a column shape_value", input.Quote(s.Name))
		}
	}
}

// find returns the section with an area, a name or both. An area that was written
// in fewer digits finds its row.
func (s Stock) find(area float64, name string) (Section, error) {
	var found []Section
	var known []string
	for i, profile := range s.Profiles {
		known = append(known, profile.Name)
		if row := s.row(i); name != "" && name == row.Name || name == "" && math.Abs(area/row.Area-1) < 1e-6 {
			found = append(found, row)
		}
	}
	switch found = slices.CompactFunc(found, func(a, b Section) bool { a.Name = b.Name; return a == b }); {
	case len(found) == 0 && name != "" && (len(known) > 0 || area == 0):
		return Section{}, input.Errorf("%s", input.Unknown("profile", name, known))
	case len(found) == 0 || name == "" && slices.ContainsFunc(found, func(r Section) bool { return r.Name == "" }):
		return Section{Area: area}, nil
	case name == "" && len(found) > 1:
		return Section{}, input.Errorf("both %s and %s have an area of %g; give its profile", input.Quote(found[0].Name), input.Quote(found[1].Name), area)
	case area != 0 && math.Abs(area/found[0].Area-1) > 5e-3:
		return Section{}, input.Errorf("%s has an area of %.7g, not %g", input.Quote(name), found[0].Area, area)
	}
	return found[0], nil
}

// designRows returns the name, area, profile and shape value of each entry, and the unit of bare areas.
func designRows(path, sheet string, data []byte) (rows []table.Row, unit string, err error) {
	if text, _ := input.Decode(path, data); !strings.HasPrefix(strings.TrimSpace(text), "{") {
		t, err := table.Read(path, data, sheet, []table.Column{{Names: groupNames}, areaColumn, {Names: []string{"profile", "section", "profil"}, Optional: true}, {Names: []string{"shapevalue"}, Optional: true, Numeric: true}})
		if err != nil {
			return nil, "", err
		}
		if t.Columns[1].Scale != 0 {
			return nil, "", input.Errorf("%s: give the areas in a plain unit, not %s", path, input.Quote(t.Columns[1].Text))
		}
		return t.Rows, t.Columns[1].Unit, nil
	}
	root, err := yamltree.Parse(path, data)
	if err != nil {
		return nil, "", err
	}
	areas := root.Get("areas")
	if areas == nil || areas.Kind != yamltree.Map {
		return nil, "", root.Faultf(`no "areas": a design is a CSV of group,area or the result.json of a run`)
	}
	if length := root.Get("units", "length"); length != nil && length.Text != "" {
		unit = length.Text + "2"
	}
	profiles := map[string]string{}
	if n := root.Get("profiles"); n != nil {
		for _, e := range n.Entries {
			profiles[e.Key] = e.Value.Text
		}
	}
	for _, e := range areas.Entries {
		rows = append(rows, table.Row{Place: e.Place, Cells: []string{e.Key, e.Value.Text, profiles[e.Key], ""}})
	}
	for _, e := range entriesOf(root.Get("shape")) {
		rows = append(rows, table.Row{Place: e.Place, Cells: []string{e.Key, "", "", e.Value.Text}})
	}
	return rows, unit, nil
}
