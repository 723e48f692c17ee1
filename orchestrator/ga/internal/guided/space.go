package guided

import (
	"math"
	"slices"
	"sort"

	"github.com/trussopt/trussopt/internal/input"
	"github.com/trussopt/trussopt/internal/mechanics/limits"
	"github.com/trussopt/trussopt/orchestrator/ga/internal/search"
	"github.com/trussopt/trussopt/truss"
)

// variable is one thing that the search chooses: the area of a group or, after
// those, a shape variable, whose range is mapped onto 1 to 2.
type variable struct {
	lo, hi float64
	// levels are the values that it may end with, ascending; nil if any will do.
	levels []float64
	// rows has the section of each level, if they have profiles.
	rows []truss.Section
	// envelope has the rows that are stiffer in bending than every lighter one. It
	// gives a radius to the areas in between.
	envelope []truss.Section
	// unitMass is the mass of its bars for a unit of area.
	unitMass  float64
	bars      []int
	removable bool
	shape     *truss.ShapeVariable
}

func newVariables(c *limits.Checker, stocks []*search.Stock) []variable {
	variables := make([]variable, len(stocks))
	for bar, b := range c.Bars {
		v := &variables[b.Group]
		v.unitMass, v.bars = v.unitMass+c.Materials[b.Material].Density*c.Lengths[bar], append(v.bars, bar)
	}
	first := map[*search.Stock]*variable{}
	for j, stock := range stocks {
		v := &variables[j]
		v.removable = len(c.Removable) > 0 && c.Removable[j]
		if v.lo, v.hi = stock.Rows[0].Area, stock.Rows[len(stock.Rows)-1].Area; stock.Range != nil {
			continue
		}
		if first[stock] == nil {
			first[stock] = v
			v.setLevels(c, stock.Rows)
		}
		v.levels, v.rows, v.envelope = first[stock].levels, first[stock].rows, first[stock].envelope
	}
	for i := range c.Shape {
		variables = append(variables, newShapeVariable(&c.Shape[i]))
	}
	return variables
}

// setLevels keeps, of rows that share an area, the stiffest in bending whose wall is thick enough.
func (v *variable) setLevels(c *limits.Checker, rows []truss.Section) {
	thin := func(s truss.Section) bool { k := c.Capacity(v.bars[0], &s); return k.ThinWalled() }
	for _, row := range rows {
		if last := len(v.rows) - 1; last < 0 || row.Area != v.levels[last] {
			v.levels, v.rows = append(v.levels, row.Area), append(v.rows, row)
		} else if !thin(row) || thin(v.rows[last]) {
			v.rows[last] = row
		}
	}
	if !slices.ContainsFunc(rows, func(s truss.Section) bool { return s.Profile != truss.Profile{} }) {
		v.rows = nil
	}
	for _, skipThin := range []bool{true, false} {
		for _, row := range v.rows {
			if n := len(v.envelope); row.Radius > 0 && (n == 0 || row.Radius > v.envelope[n-1].Radius) && (!skipThin || !thin(row)) {
				v.envelope = append(v.envelope, row)
			}
		}
		if len(v.envelope) > 0 {
			break
		}
	}
}

// section returns the one with an area: the row that has it if exact, or else one
// whose radius follows the envelope. Past all rows, it keeps the proportions of the last.
func (v *variable) section(x float64, exact bool) truss.Section {
	if exact && v.rows != nil {
		if i, found := slices.BinarySearch(v.levels, x); found {
			return v.rows[i]
		}
	}
	s := truss.Section{Area: x}
	switch i := sort.Search(len(v.envelope), func(i int) bool { return v.envelope[i].Area >= x }); {
	case v.envelope == nil:
	case i == 0:
		s.Radius = v.envelope[0].Radius * math.Sqrt(x/v.envelope[0].Area)
	case i == len(v.envelope):
		s.Radius = v.envelope[i-1].Radius * math.Sqrt(max(1, x/v.levels[len(v.levels)-1]))
	default:
		a, b := &v.envelope[i-1], &v.envelope[i]
		s.Radius = a.Radius + (b.Radius-a.Radius)*(x-a.Area)/(b.Area-a.Area)
	}
	return s
}

func (v *variable) clip(x float64) float64 { return min(max(x, v.lo), v.hi) }

// above returns the first level that covers x, or the last there is.
func (v *variable) above(x float64) int {
	return min(sort.SearchFloat64s(v.levels, x*(1-1e-7)), len(v.levels)-1)
}

// roundUp returns the least value that it may end with and that covers x.
func (v *variable) roundUp(x float64) float64 {
	if x == 0 {
		return 0
	}
	if v.levels == nil {
		return v.clip(input.Round(x, 7))
	}
	if i, found := slices.BinarySearch(v.levels, x); found {
		return v.levels[i]
	}
	return v.levels[v.above(x)]
}

// discrete reports whether some variable has a choice of levels.
func (s *state) discrete() bool {
	return slices.ContainsFunc(s.variables, func(v variable) bool { return len(v.levels) > 1 })
}

// mixed reports whether some other has none.
func (s *state) mixed() bool {
	return s.discrete() && slices.ContainsFunc(s.variables, func(v variable) bool { return v.levels == nil })
}
