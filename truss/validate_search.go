package truss

import (
	"math"
	"slices"

	"github.com/trussopt/trussopt/internal/input"
)

func (p *Problem) checkSections(f *findings) {
	catalogue, d := p.Sections.Catalogue, p.Sections.Derived
	r := p.Sections.Range
	if given := slices.DeleteFunc([]bool{len(catalogue) > 0, d != nil, r != nil}, func(b bool) bool { return !b }); len(given) != 1 {
		f.fault(subject{kind: "sections"}, "sections: give exactly one of catalogue (a list of areas), range and derived")
	}
	switch {
	case r == nil:
	case !positive(r.Min):
		f.fault(subject{kind: "range", key: "min"}, "sections.range: min %s", notPositive(r.Min))
	case !positive(r.Max) || r.Max <= r.Min:
		f.fault(subject{kind: "range", key: "max"}, "sections.range: max must be finite and above min, not %g", r.Max)
	}
	if len(catalogue) > maxSections {
		f.fault(subject{kind: "sections"}, "sections.catalogue: %d areas is more than the limit of %d", len(catalogue), maxSections)
	}
	for i, area := range catalogue {
		if !positive(area) {
			f.fault(subject{kind: "section", index: i}, "sections.catalogue: an area %s", notPositive(area))
		}
	}
	if d == nil {
		return
	}
	require := func(key string, ok bool, rule string, value float64) bool {
		if !ok {
			f.fault(subject{kind: "derived", key: key}, "sections.derived.%s must be %s, not %g", key, rule, value)
		}
		return ok
	}
	bitsOK := require("bits", d.Bits >= 1 && d.Bits <= maxBits, "from 1 to the limit of 12", float64(d.Bits))
	if require("coefficient", d.Coefficient > 0 && d.Coefficient < 1, "above 0 and below 1", d.Coefficient) && bitsOK {
		if decades := -math.Log10(d.Coefficient) * (math.Exp2(float64(d.Bits)) - 1); decades > 30 {
			f.fault(subject{kind: "derived"}, "sections.derived: the areas would span %.0f decades, past the limit of 30; use fewer bits or a coefficient nearer 1", decades)
		}
	}
	if d.ReferenceArea == 0 {
		require("overstressed", d.Overstressed >= 0 && d.Overstressed <= 1, "from 0 to 1", d.Overstressed)
	} else {
		require("reference_area", positive(d.ReferenceArea), "positive and finite", d.ReferenceArea)
	}
}

var (
	methods   = []string{string(MethodGuided), string(MethodPaper)}
	penalties = []string{string(PenaltyTabulated), string(PenaltyPrinted), string(PenaltyNone)}
)

func (p *Problem) checkSearch(f *findings) {
	s := p.Search
	if s == (Search{}) {
		return
	}
	if !slices.Contains(methods, string(s.Method)) {
		f.fault(subject{kind: "search", key: "method"}, "search.method: %s", input.Unknown("method", string(s.Method), methods))
	}
	if !slices.Contains(penalties, string(s.Penalty)) {
		f.fault(subject{kind: "search", key: "penalty"}, "search.penalty: %s", input.Unknown("penalty", string(s.Penalty), penalties))
	}
	between := func(key string, value, lo, hi float64) bool {
		ok := value >= lo && value <= hi
		if !ok {
			f.fault(subject{kind: "search", key: key}, "search.%s must be from %.9g to %.9g, not %.9g", key, lo, hi, value)
		}
		return ok
	}
	if between("population", float64(s.Population), 2, maxMembers) && s.Population*len(p.Groups) > maxGenes {
		f.fault(subject{kind: "search", key: "population"}, "search.population times groups is more than the limit of %d; use a smaller population", maxGenes)
	}
	eliteOK, crossoverOK := between("elite", s.Elite, 0, 1), between("crossover", s.Crossover, 0, 1)
	if eliteOK && crossoverOK && s.Elite+s.Crossover > 1+1e-9 {
		f.fault(subject{kind: "search", key: "elite"}, "search.elite (%g) and search.crossover (%g) are shares of one population; lower one so that they add up to 1 or less", s.Elite, s.Crossover)
	}
	between("mutation", s.Mutation, 0, 1)
	between("stagnation", float64(s.Stagnation), 1, 1e6)
	between("generations", float64(s.Generations), 1, 1e6)
	if s.PenaltyPower != nil {
		between("penalty_power", *s.PenaltyPower, -100, 100)
	}
	if s.Rebirths != nil {
		between("rebirths", float64(*s.Rebirths), 0, 1e6)
	}
}
