package truss

import (
	"slices"

	"github.com/trussopt/trussopt/internal/input"
	"github.com/trussopt/trussopt/internal/profiles"
)

func (e *encoder) sections() {
	e.linef("\n# The areas to choose from: a catalogue, or derived: 2^bits areas, each coefficient times the")
	e.linef("# next, around reference_area or around the uniform area at which a share of bars is overstressed.\nsections:")
	if d := e.p.Sections.Derived; d != nil {
		anchor := "overstressed: " + input.Format(d.Overstressed)
		if d.ReferenceArea != 0 {
			anchor = "reference_area: " + input.Format(d.ReferenceArea)
		}
		e.linef("  derived: {bits: %d, coefficient: %s, %s}", d.Bits, input.Format(d.Coefficient), anchor)
	}
	e.stock("  ", e.p.stocks()[0])
	if slices.ContainsFunc(e.p.Sections.Groups, func(s Stock) bool { return !s.zero() }) {
		e.linef("  groups:")
	}
	for g, s := range e.p.Sections.Groups {
		if !s.zero() {
			e.linef("    %s:", scalar(e.p.Groups[g]))
			e.stock("      ", s)
		}
	}
}

func (e *encoder) stock(indent string, s Stock) {
	if r := s.Range; r != nil {
		e.linef("%srange: {min: %s, max: %s}", indent, input.Format(r.Min), input.Format(r.Max))
	}
	if len(s.Catalogue) == 0 {
		return
	}
	e.linef("%scatalogue: [", indent)
	if len(s.Profiles) == 0 {
		for row := range slices.Chunk(s.Catalogue, 10) {
			e.linef("%s  %s,", indent, joined(row, input.Format))
		}
	}
	for i := range s.Profiles {
		e.linef("%s  %s,", indent, s.row(i).encode())
	}
	e.linef("%s]", indent)
}

// encode leaves out what the shape gives.
func (s Section) encode() string {
	if s.Name == "" {
		return input.Format(s.Area)
	}
	keys := "name: " + scalar(s.Name)
	if s.Shape != "" {
		size := "width"
		if profiles.Round(s.Shape) {
			size = "diameter"
		}
		keys += ", shape: " + s.Shape + optional(size, s.Size) + optional("thickness", s.Thickness)
		if area, radius := profiles.Properties(s.Shape, s.Size, s.Thickness); area == s.Area && radius == s.Radius {
			return "{" + keys + "}"
		}
	}
	return "{" + keys + optional("area", s.Area) + optional("radius", s.Radius) + "}"
}
