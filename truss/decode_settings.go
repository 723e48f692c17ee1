package truss

import (
	"cmp"
	"strings"

	"github.com/trussopt/trussopt/internal/input"
	"github.com/trussopt/trussopt/internal/units"
	"github.com/trussopt/trussopt/internal/yamltree"
)

func (d *decoder) decodeUnits(n *yamltree.Node) {
	f := d.fields(n, subject{kind: "units"}, "units", "length", "force", "mass")
	d.p.Units = units.Names(Units{f.text("length"), f.text("force"), f.text("mass")})
	d.system = d.p.system()
}

func (d *decoder) decodeMaterials(n *yamltree.Node) {
	for i, e := range d.entries(n, subject{kind: "materials"}, "materials") {
		of, what := subject{kind: "material", index: i}, "material "+input.Quote(e.Key)
		d.places[of] = e.Place
		f := d.fields(e.Value, of, what, "young", "poisson", "density", "allowable")
		f.require("young", "density", "allowable")
		m := Material{Name: e.Key, Poisson: 0.3}
		f.number("young", units.Stress, &m.Young)
		f.number("poisson", units.None, &m.Poisson)
		f.number("density", units.Density, &m.Density)
		if allowable := f.values["allowable"]; allowable != nil && allowable.Kind == yamltree.Map {
			before := len(d.faults)
			pair := d.fields(allowable, of, what+": allowable", "tension", "compression")
			pair.require("tension", "compression")
			pair.number("tension", units.Stress, &m.Tension)
			pair.number("compression", units.Stress, &m.Compression)
			d.spoiled[f.subject("allowable")] = len(d.faults) > before
		} else {
			f.number("allowable", units.Stress, &m.Tension)
			m.Compression = m.Tension
		}
		d.materials.add(m.Name)
		d.p.Materials = append(d.p.Materials, m)
	}
}

func (d *decoder) decodeSections(n *yamltree.Node) {
	of := subject{kind: "sections"}
	f := d.fields(n, of, "sections", "catalogue", "derived", "range")
	if len(f.misspelt) > 0 {
		d.spoiled[of] = true
	}
	if catalogue := f.values["catalogue"]; namesFile(catalogue) {
		d.decodeCatalogueTable(catalogue)
	} else if catalogue != nil {
		if text, split := decimalComma(catalogue.Items); split {
			d.faultAt(catalogue.Place, "sections.catalogue: %s looks like one number with a decimal comma; write a decimal point, or put a space after every comma", text)
			d.spoiled[of] = true
			return
		}
		for _, item := range items(catalogue) {
			d.addSection(item.Place, d.text(item, of, "sections.catalogue: an area"), "")
		}
	}
	if f.has("derived") {
		d.decodeDerived(f.values["derived"])
	}
	if f.has("range") {
		bounds := d.fields(f.values["range"], subject{kind: "range"}, "sections.range", "min", "max")
		bounds.require("min", "max")
		d.p.Sections.Range = &SectionRange{}
		bounds.number("min", units.Area, &d.p.Sections.Range.Min)
		bounds.number("max", units.Area, &d.p.Sections.Range.Max)
	}
}

func (d *decoder) addSection(at input.Place, text, unit string) {
	of := subject{kind: "section", index: len(d.p.Sections.Catalogue)}
	if of.index <= maxSections { // one too many is enough for the refusal
		d.places[of] = at
		d.p.Sections.Catalogue = append(d.p.Sections.Catalogue, d.quantity(text, unit, units.Area, at, of, "sections.catalogue"))
	}
}

func (d *decoder) decodeDerived(n *yamltree.Node) {
	of := subject{kind: "derived"}
	d.places[of] = n.Place
	f := d.fields(n, of, "sections.derived", "bits", "coefficient", "overstressed", "reference_area")
	f.require("bits", "coefficient")
	derived := &DerivedSections{}
	if !f.has("reference_area") {
		derived.Overstressed = 0.5
	} else if f.has("overstressed") {
		d.faultAt(n.Place, "sections.derived: give overstressed or reference_area, not both (setting a key to null removes it)")
	}
	f.integer("bits", &derived.Bits)
	f.number("coefficient", units.None, &derived.Coefficient)
	f.number("overstressed", units.None, &derived.Overstressed)
	f.positive("reference_area", units.Area, &derived.ReferenceArea)
	d.p.Sections.Derived = derived
}

func (d *decoder) decodeSearch(n *yamltree.Node) {
	paperKeys := []string{"population", "elite", "crossover", "mutation", "penalty", "penalty_power", "stagnation", "generations"}
	f := d.fields(n, subject{kind: "search"}, "search", append([]string{"method", "rebirths"}, paperKeys...)...)
	s := DefaultSearch()
	s.Method = cmp.Or(Method(strings.ToLower(f.text("method"))), s.Method)
	s.Penalty = cmp.Or(Penalty(strings.ToLower(f.text("penalty"))), s.Penalty)
	f.integer("population", &s.Population)
	f.integer("stagnation", &s.Stagnation)
	f.integer("generations", &s.Generations)
	f.number("elite", units.None, &s.Elite)
	f.number("crossover", units.None, &s.Crossover)
	f.number("mutation", units.None, &s.Mutation)
	if f.has("penalty_power") {
		s.PenaltyPower = new(float64)
		f.number("penalty_power", units.None, s.PenaltyPower)
	}
	if f.has("rebirths") {
		s.Rebirths = new(int)
		f.integer("rebirths", s.Rebirths)
	}
	d.p.Search = s

	// Overriding the method of a file written for the paper's is no mistake.
	overridden := f.has("method") && f.values["method"].File != d.file
	for _, key := range paperKeys {
		if s.Method == MethodGuided && f.has(key) && (!overridden || f.values[key].File != d.file) {
			d.warnAt(f.values[key].Place, "search.%s has no effect on method guided; add method: paper to use it", key)
		}
	}
}
