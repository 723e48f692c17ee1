package guided

import (
	"math"
	"slices"

	"github.com/trussopt/trussopt/truss"
)

// shapeStep is the change of a shape variable by which its slopes are found.
const shapeStep = 1e-6

// shapeOptions is how many steps each way a linear model is trusted for: it has no curvature in the shape.
const shapeOptions = 3

func newShapeVariable(s *truss.ShapeVariable) variable {
	v := variable{lo: 1, hi: 2, shape: s}
	for k := 0.0; s.Step != 0 && k*s.Step <= (s.Max-s.Min)*(1+1e-9); k++ {
		v.levels = append(v.levels, min(2, 1+k*s.Step/(s.Max-s.Min)))
		v.hi = v.levels[len(v.levels)-1]
	}
	return v
}

// groups counts the variables that are areas.
func (s *state) groups() int { return len(s.run.Checker.Groups) }

// spell returns the design, without rows, that the variables' values stand for.
func (s *state) spell(x truss.Design) truss.Design {
	if len(x) == s.groups() {
		return x
	}
	d := slices.Clone(x)
	for j := s.groups(); j < len(x); j++ {
		shape := s.variables[j].shape
		d[j] = shape.Min + (x[j]-1)*(shape.Max-shape.Min)
	}
	return d
}

// read is the inverse of spell, for a design that may have rows.
func (s *state) read(d truss.Design) truss.Design {
	x := slices.Clone(d[:s.groups()])
	for i, shape := range s.run.Checker.Shape {
		v := &s.variables[len(x)]
		x = append(x, v.roundUp(1+(d[len(d)-len(s.run.Checker.Shape)+i]-shape.Min)/(shape.Max-shape.Min)))
	}
	return x
}

// weigh brings the groups' masses up to date with the shape in hand.
func (s *state) weigh() {
	c := s.model.Checker()
	for j := range s.variables {
		v := &s.variables[j]
		v.unitMass = 0
		for _, bar := range v.bars {
			v.unitMass += c.Materials[c.Bars[bar].Material].Density * c.Lengths[bar]
		}
	}
}

// shapeSlopes completes the rows' slopes, and gives each shape variable that of the mass as its unitMass.
func (s *state) shapeSlopes(rows []row) {
	for j := s.groups(); j < len(s.variables); j++ {
		x := slices.Clone(s.point.design)
		x[j] += shapeStep
		d := s.spell(x)
		s.model.Nearby(d, func() {
			for k := range rows {
				r := &rows[k]
				r.slopes[j] = (s.nearby(r) - r.ratio) / shapeStep * s.point.design[j]
			}
		})
		s.variables[j].unitMass = (s.run.Checker.Mass(d) - s.point.mass) / shapeStep
	}
}

// nearby returns a row's ratio in the model's nearby shape.
func (s *state) nearby(r *row) float64 {
	if r.limit.tone() >= 0 {
		return s.nearbyTone(r)
	}
	ratio := r.limit.sign() * s.model.Values[r.limit.index()] / s.allowed[r.limit.index()%len(s.allowed)][r.limit.side()]
	if r.group >= 0 && s.point.design[r.group] != 0 {
		ratio /= s.capacity(r, s.section(r.group))
	}
	return ratio
}

// steps returns the levels near a shape variable's own, the lightest first.
// Their features ascend, and way is what that does to the sign of its slopes.
func (s *state) steps(j int) (options []option, start int, way float64) {
	v, x := &s.variables[j], s.point.design[j]
	values, way := []float64{x}, math.Copysign(1, v.unitMass)
	if v.levels != nil {
		at := v.above(x)
		lo, hi := max(0, at-shapeOptions, min(at-1, v.above(x-0.02))), min(len(v.levels)-1, at+shapeOptions, max(at+1, v.above(x+0.02)-1))
		if values = slices.Clone(v.levels[lo : hi+1]); way < 0 {
			slices.Reverse(values)
		}
	}
	for _, value := range values {
		options = append(options, option{value: value, feature: way * (value/x - 1), mass: 0.01*s.point.mass + v.unitMass*(value-x)})
	}
	return options, slices.Index(values, x), way
}
