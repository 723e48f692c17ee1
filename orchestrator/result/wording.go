package result

import (
	"fmt"
	"math"
	"slices"
	"strings"

	"github.com/trussopt/trussopt/internal/joints"
	"github.com/trussopt/trussopt/internal/mechanics/limits"
	"github.com/trussopt/trussopt/internal/units"
	"github.com/trussopt/trussopt/truss"
)

// These phrases are for people, alike on a terminal and a page. Their words may change.

// Where names a limit and its place, as in "tension in bar 3, case pull".
func (l Limit) Where() string {
	switch {
	case l.Kind == string(limits.Frequency):
		return fmt.Sprintf("frequency of mode %d", l.Mode)
	case l.Kind == string(limits.Stability):
		return "overall stability, case " + l.Case
	case l.Kind == string(limits.Joint):
		return fmt.Sprintf("joint %s at brace %s, case %s", l.Node, l.Bar, l.Case)
	case l.Kind == string(limits.Distinct):
		return "the number of different sections"
	case l.OtherBar != "":
		return fmt.Sprintf("%s of bars %s and %s", l.Kind, l.Bar, l.OtherBar)
	case l.Case == "":
		return fmt.Sprintf("%s of bar %s", l.Kind, l.Bar)
	case l.Kind == string(limits.Displacement):
		return fmt.Sprintf("displacement of node %s along %s, case %s", l.Node, l.Direction, l.Case)
	}
	return fmt.Sprintf("%s in bar %s, case %s", l.Kind, l.Bar, l.Case)
}

// Demand gives a limit's figures, as in "381.2 of 420 MPa".
func (l Limit) Demand(u truss.Units) string {
	style := units.StyleOf(u)
	switch limits.Kind(l.Kind) {
	case limits.Displacement:
		return l.share(style, units.Length)
	case limits.Frequency:
		return l.bounded(style, units.Frequency, l.Least)
	case limits.Stability:
		return "buckling factor " + l.bounded(style, units.None, true)
	case limits.Length:
		return l.bounded(style, units.Length, true)
	case limits.Overlap, limits.Crossing:
		return "one of them must be left out"
	case limits.Joint:
		if joints.IsFailure(l.Detail) {
			return l.Detail + ", " + l.share(style, units.Force)
		}
		text := l.Detail + " is " + l.bounded(style, units.None, l.Least)
		if joints.IsAngle(l.Detail) {
			text += " degrees"
		}
		return text
	case limits.Slenderness, limits.Interaction, limits.Distinct:
		return l.share(style, units.None)
	case limits.LocalBuckling:
		return "width-to-thickness ratio " + l.share(style, units.None)
	default:
		return l.share(style, units.Stress)
	}
}

// share writes a value and its capacity, as in "381.2 of 420 MPa".
func (l Limit) share(style units.Style, kind units.Kind) string {
	scale := style.Scale(kind, l.Allowed)
	value, allowed := l.figures(scale, math.Abs(l.Value))
	return strings.TrimSpace(value + " of " + allowed + " " + scale.Symbol)
}

// bounded writes a value and its bound, as in "7.2 Hz; at least 7".
func (l Limit) bounded(style units.Style, kind units.Kind, least bool) string {
	scale := style.Scale(kind, l.Allowed)
	value, allowed := l.figures(scale, l.Value)
	side := "; at most "
	if least {
		side = "; at least "
	}
	return strings.TrimSpace(value+" "+scale.Symbol) + side + allowed
}

// figures never rounds a value that fails to the figure of its limit.
func (l Limit) figures(scale units.Scale, value float64) (shown, allowed string) {
	if limits.Holds(l.Ratio) {
		return scale.Figure(value), scale.Figure(l.Allowed)
	}
	return units.Apart(value/scale.Size, l.Allowed/scale.Size)
}

// Summary sums up how a result was found.
func (o *Optimum) Summary() string {
	solves := ""
	if o.ModelSolves > 0 {
		solves = fmt.Sprintf("%d model solves, ", o.ModelSolves)
	}
	return fmt.Sprintf("%s, seed %d: %d analyses (best at %d), %s%d generations, %d rebirths, %s, stop: %s",
		o.Method, o.Seed, o.Analyses, o.AnalysesToBest, solves, o.Generations, o.Rebirths,
		units.Seconds(o.Seconds), o.Stop)
}

// Continuous says what the choice of sections costs. It returns "" if the cost is unknown or negligible.
func (o *Optimum) Continuous() string {
	const noticeable = 1.0005 // a lower ratio of the masses would print as 0.0%
	if !o.Feasible || o.ContinuousMass == nil || o.Mass < *o.ContinuousMass*noticeable {
		return ""
	}
	continuous := *o.ContinuousMass
	return fmt.Sprintf("%s if any area were available; the listed sections add %.1f%%",
		o.massScale().Text(continuous), 100*(o.Mass/continuous-1))
}

// massScale is the unit of the design's mass, in which other masses are compared with it.
func (o *Optimum) massScale() units.Scale { return units.StyleOf(o.Units).Scale(units.Mass, o.Mass) }

// Summary sums up a cross-check in one sentence.
func (c *Crosscheck) Summary() string { return strings.Join(c.Lines(), "; ") }

// Lines gives the verdict of a cross-check, then its relative errors, with a line for each tolerance.
func (c *Crosscheck) Lines() []string {
	verb := "agrees"
	if !c.Agree {
		verb = "DISAGREES"
	}
	lines := []string{fmt.Sprintf("%s %s with the native solver", c.Solver, verb)}
	loaded := len(c.WorstBars) > 0
	if loaded || c.MaxFrequencyError == nil {
		errors := fmt.Sprintf("%.1e in force, %.1e in displacement", c.MaxForceError, c.MaxDisplacementError)
		if c.MaxMomentError != nil && c.MaxRotationError != nil {
			errors += fmt.Sprintf(", %.1e in moment, %.1e in rotation", *c.MaxMomentError, *c.MaxRotationError)
		}
		lines = append(lines, fmt.Sprintf("errors of %s (tolerance %g)", errors, c.Tolerance))
	}
	if c.MaxFrequencyError != nil {
		tolerance := fmt.Sprint(c.Tolerance)
		if c.BendingTolerance != 0 {
			tolerance += fmt.Sprintf(", or %g with beams", c.BendingTolerance)
		}
		lines = append(lines, fmt.Sprintf("error of %.1e in frequency (tolerance %s)", *c.MaxFrequencyError, tolerance))
	}
	if c.MaxBucklingError != nil {
		const format = "error of %.1e in buckling factor (tolerance %g)"
		lines = append(lines, fmt.Sprintf(format, *c.MaxBucklingError, c.BendingTolerance))
	} else if c.BendingTolerance != 0 && loaded {
		lines = append(lines, "the buckling factor was not compared")
	}
	if c.Unsolved > 0 {
		const format = "%d of %d designs were singular on one or both solvers, and could not be compared"
		lines = append(lines, fmt.Sprintf(format, c.Unsolved, c.Designs))
	}
	return lines
}

// warns reports whether the design has a kind of warning.
func (h Header) warns(kind string) bool {
	return slices.ContainsFunc(h.Warnings, func(w Warning) bool { return w.Kind == kind })
}

// Verdict says whether a design meets its limits, and gives the gravest reason to doubt that.
func (h Header) Verdict() string {
	switch {
	case !h.Feasible:
		return "NOT FEASIBLE"
	case h.warns(WarnLargeDisplacement):
		return "feasible IN LINEAR THEORY ONLY"
	case h.warns(WarnUnstable):
		return "feasible BUT UNSTABLE"
	case h.warns(WarnSelfWeight):
		return "feasible AT MID-LENGTH ONLY"
	case h.Assessment != nil && !h.Assessment.Passes && h.Assessment.Frame:
		return "feasible BUT FAILS ITS ASSESSMENT"
	case h.Assessment != nil && !h.Assessment.Passes:
		return "feasible WITH PIN JOINTS ONLY"
	}
	return "feasible"
}

// Bound says how far the mass is above the lower bound. It returns "" if there is none.
func (o *Optimum) Bound() string {
	if o.LowerBound == nil {
		return ""
	}
	text := o.massScale().Text(*o.LowerBound) + ", by plastic design with no buckling"
	if o.Feasible {
		text += fmt.Sprintf("; this design is %.1f%% above it", max(100*(o.Mass / *o.LowerBound - 1), 0))
	}
	return text
}
