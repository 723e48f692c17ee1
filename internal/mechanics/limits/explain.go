package limits

import (
	"github.com/trussopt/trussopt/internal/codes"
	"github.com/trussopt/trussopt/internal/profiles"
	"github.com/trussopt/trussopt/internal/units"
	"github.com/trussopt/trussopt/truss"
)

// Step is one line of a check that is worked out.
type Step struct {
	Formula      string
	Value        float64
	Unit, Clause string
}

// Explain works out the checks of a bar at a force: its stress, then its slenderness and its wall.
func (c *Checker) Explain(bar int, s truss.Section, force float64) []Step {
	u, k, stress := units.Names(c.Units), c.Capacity(bar, &s), force/s.Area
	stressUnit := units.StressName(u.Force, u.Length)
	steps := []Step{{"N", force, u.Force, ""}, {"A", s.Area, u.Length + "2", ""}, {"σ = N / A", stress, stressUnit, ""}}
	add := func(working codes.Working) {
		for _, line := range working {
			step := Step{line.Formula, line.Value, "", line.Clause}
			if line.Stress {
				step.Unit = stressUnit
			}
			steps = append(steps, step)
		}
	}
	checks := k.checks(stress)
	if checks[0].Kind == Buckling || checks[1].Kind != "" || stress < 0 && s.Radius != 0 {
		steps = append(steps, Step{"L", c.Lengths[bar], u.Length, ""}, Step{"Lcr = length factor × L", c.bucklingLength(bar), u.Length, "limits.length_factor"})
		if s.Radius != 0 {
			steps = append(steps, Step{"r", s.Radius, u.Length, ""}, Step{"s = Lcr / r", k.slenderness, "", ""})
		}
	}
	var working codes.Working
	if stress >= 0 {
		c.tension(bar, &working)
	} else {
		c.compression(bar, &s, &working)
	}
	add(working)
	steps = append(steps, Step{"Ratio: |σ| over that", checks[0].Ratio(), "", ""})
	if check := checks[1]; check.Kind != "" {
		steps = append(steps, Step{"most slenderness", check.Allowed, "", "limits"}, Step{"Ratio: s over that", check.Ratio(), "", ""})
	}
	if k.mostWall != 0 && k.compressed(stress) {
		working = nil
		wall(&s, &working)
		c.rule(bar).Wall(profiles.Round(s.Shape), c.mpa, &working)
		add(working)
		steps = append(steps, Step{"Wall: the first over the second", k.wall / k.mostWall, "", ""})
	}
	return steps
}
