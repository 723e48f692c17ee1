package guided

import (
	"slices"
	"sort"

	"github.com/trussopt/trussopt/internal/input"
	"github.com/trussopt/trussopt/internal/mechanics/limits"
)

// variable is one thing that the search chooses: the area of a group.
type variable struct {
	lo, hi float64
	// levels are the values that it may end with, ascending; nil if any will do.
	levels []float64
	// unitMass is the mass of its bars for a unit of area.
	unitMass float64
	bars     []int
}

func newVariables(c *limits.Checker, sections []float64) []variable {
	variables := make([]variable, len(c.Groups))
	for j := range variables {
		if variables[j] = (variable{lo: sections[0], hi: sections[len(sections)-1]}); c.Sections.Range == nil {
			variables[j].levels = sections
		}
	}
	for bar, b := range c.Bars {
		v := &variables[b.Group]
		v.unitMass, v.bars = v.unitMass+c.Materials[b.Material].Density*c.Lengths[bar], append(v.bars, bar)
	}
	return variables
}

func (v *variable) clip(x float64) float64 { return min(max(x, v.lo), v.hi) }

// above returns the first level that covers x, or the last there is.
func (v *variable) above(x float64) int {
	return min(sort.SearchFloat64s(v.levels, x*(1-1e-7)), len(v.levels)-1)
}

// roundUp returns the least value that it may end with and that covers x.
func (v *variable) roundUp(x float64) float64 {
	if v.levels == nil {
		return v.clip(input.Round(x, 7))
	}
	return v.levels[v.above(x)]
}

// discrete reports whether some variable has levels.
func (s *state) discrete() bool {
	return slices.ContainsFunc(s.variables, func(v variable) bool { return v.levels != nil })
}
