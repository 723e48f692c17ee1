package truss

import (
	"strings"

	"github.com/trussopt/trussopt/internal/input"
	"github.com/trussopt/trussopt/internal/units"
	"github.com/trussopt/trussopt/internal/yamltree"
)

// LoadDesign reads a design of p from a CSV file of group and area, or from
// the JSON result of a run. Any positive areas are accepted.
func (p *Problem) LoadDesign(path string) (Design, error) {
	data, err := input.ReadFile(path)
	if err != nil {
		return nil, err
	}
	f := newFindings(path)
	rows, unit, err := designRows(path, data)
	if err != nil {
		f.adopt(input.Place{File: path}, err)
		return nil, f.err()
	}
	var groups names
	for _, g := range p.Groups {
		groups.add(g)
	}
	design, lines, system := make(Design, len(p.Groups)), map[int]int{}, p.system()
	for _, row := range rows {
		g := f.resolve(&groups, "group", row.Cells[0], row.Place, "design")
		if g < 0 {
			continue
		}
		what := "group " + input.Quote(p.Groups[g])
		if first, repeated := lines[g]; repeated {
			f.faultAt(row.Place, "%s is given twice, first on line %d; keep one", what, first)
		}
		lines[g] = row.Line
		if design[g], err = system.Parse(row.Cells[1], units.Area, unit); err != nil {
			f.faultAt(row.Place, "%s: area: %v", what, err)
		} else if !positive(design[g]) {
			f.faultAt(row.Place, "%s: area %s", what, notPositive(design[g]))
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

// designRows returns the group and area of each entry, and the unit of bare areas.
func designRows(path string, data []byte) (rows []input.Row, unit string, err error) {
	text, err := input.Decode(path, data)
	if err != nil {
		return nil, "", err
	}
	if !strings.HasPrefix(strings.TrimSpace(text), "{") {
		table, err := input.ReadTable(path, data, []input.Column{{Names: []string{"group"}}, areaColumn})
		if err != nil {
			return nil, "", err
		}
		return table.Rows, table.Units[1], nil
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
	for _, e := range areas.Entries {
		rows = append(rows, input.Row{Place: e.Place, Cells: []string{e.Key, e.Value.Text}})
	}
	return rows, unit, nil
}
