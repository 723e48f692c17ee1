package guided

import (
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"

	"github.com/trussopt/trussopt/truss"
)

// These ask what a group would need if the forces of the design in hand stayed as they are.

// load returns a group's highest ratio with some section, and that of its proportions alone.
func (s *state) load(j int, section truss.Section) (ratio, proportions float64) {
	if section.Area == 0 {
		return 0, 0
	}
	for _, bar := range s.variables[j].bars {
		k, lo, hi := s.model.Checker().Capacity(bar, &section), s.forces[bar][0]/section.Area, s.forces[bar][1]/section.Area
		ratio, proportions = max(ratio, k.Ratio(lo, hi)), max(proportions, k.Proportions(lo))
	}
	return ratio, proportions
}

// need returns the area with which a group would reach a level of its limits.
func (s *state) need(j int, level float64) float64 {
	v := &s.variables[j]
	if v.envelope != nil {
		return v.least(func(x float64) bool { ratio, _ := s.load(j, v.section(x, false)); return ratio <= level })
	}
	need := 0.0
	for _, bar := range v.bars {
		need = max(need, s.model.Checker().Need(bar, s.forces[bar][0]/level), s.model.Checker().Need(bar, s.forces[bar][1]/level))
	}
	return need
}

// floor returns the least area with which a group's proportions are within a level.
func (s *state) floor(j int, level float64) float64 {
	v := &s.variables[j]
	if v.envelope == nil {
		return v.lo
	}
	return v.least(func(x float64) bool { _, ratio := s.load(j, v.section(x, false)); return ratio <= level })
}

// least bisects for the least area that is enough, or returns the largest.
func (v *variable) least(enough func(float64) bool) float64 {
	lo, hi := v.lo, v.hi
	if enough(lo) {
		return lo
	}
	for hi > lo*(1+1e-5) {
		if middle := math.Sqrt(lo * hi); enough(middle) {
			hi = middle
		} else {
			lo = middle
		}
	}
	return hi
}

// suffices reports whether one of a group's levels would keep it within a ratio.
func (s *state) suffices(j, level int, most float64) bool {
	v := &s.variables[j]
	ratio, _ := s.load(j, v.section(v.levels[level], true))
	return ratio <= most
}

// cover returns the least value that a group may end with, from x up, that keeps it
// within a ratio. If there is none, it just rounds x up.
func (s *state) cover(j int, x, most float64) float64 {
	v := &s.variables[j]
	if v.envelope != nil {
		for level := v.above(x); level < len(v.levels); level++ {
			if s.suffices(j, level, most) {
				return v.levels[level]
			}
		}
	}
	return v.roundUp(x)
}

// softness returns about the factor on all areas that displacements and frequencies ask for.
func (s *state) softness() float64 {
	worst, bars := s.worstTone()*s.worstTone(), len(s.run.Checker.Bars)
	for ratios := range slices.Chunk(s.ratios, len(s.allowed)) {
		worst = max(worst, floats.Norm(ratios[bars:], math.Inf(1)))
	}
	return worst
}

// mendedMass returns what the design in hand, which is nearly within the limits,
// would weigh if it were.
func (s *state) mendedMass() float64 {
	sum, scale := 0.0, max(1, s.softness())
	for j, x := range s.point.design[:s.groups()] {
		if x != 0 {
			sum += s.variables[j].unitMass * max(x*scale, s.need(j, 1))
		}
	}
	return sum
}
