package orchestrator

import (
	"fmt"
	"math"
	"slices"

	"github.com/trussopt/trussopt/internal/mechanics/limits"
	"github.com/trussopt/trussopt/orchestrator/ga"
	"github.com/trussopt/trussopt/orchestrator/result"
	"github.com/trussopt/trussopt/truss"
)

// advise says what to change when no feasible design was found.
func advise(p *truss.Problem, o *result.Optimum) string {
	// Stress and displacement fall as 1/area; the buckling ratio as 1/area².
	growth := 1.0
	for _, l := range o.Limits {
		if l.Kind == string(limits.Buckling) {
			growth = max(growth, math.Sqrt(l.Ratio))
		} else {
			growth = max(growth, l.Ratio)
		}
	}
	largest := slices.Max(o.Sections)
	advice := fmt.Sprintf("Add sections up to about %.3g %s2 to sections.catalogue (the largest is %.4g)", 1.01*growth*largest, o.Units.Length, largest)
	if p.Sections.Derived != nil {
		advice = fmt.Sprintf("Widen sections.derived to reach about %.3g %s2 (the largest is %.4g) with more bits, a lower coefficient or a larger reference area",
			1.01*growth*largest, o.Units.Length, largest)
	}
	switch limits.Kind(o.Limits[0].Kind) {
	case limits.Displacement:
		advice += "; or relax limits.displacement, or use a stiffer material."
	case limits.Buckling:
		advice += "; or shorten or brace that bar, or use a section with a higher limits.buckling k."
	case limits.Tension, limits.Compression:
		advice += "; or use a stronger material, or lower the loads."
	}
	if slices.ContainsFunc(p.Cases, func(c truss.LoadCase) bool { return c.Gravity != truss.Vec{} }) {
		advice += " Larger sections do not help against the part that is due to self-weight."
	}
	if o.Stop != string(ga.StopConverged) {
		advice = "The search was cut short: first raise --" + o.Stop + ", which `trussopt resume` also takes. If that does not do: " + advice
	}
	return advice
}
