// Package wording phrases results for people, alike on a terminal and a page.
package wording

import (
	"fmt"
	"math"
	"slices"
	"strconv"

	"github.com/trussopt/trussopt/internal/mechanics/limits"
	"github.com/trussopt/trussopt/orchestrator/result"
	"github.com/trussopt/trussopt/truss"
)

// Ratio prints a ratio with enough digits that one over its limit never reads as 1.
func Ratio(r float64) string {
	if !limits.Holds(r) && r < 1.0001 {
		return strconv.FormatFloat(r, 'f', 10, 64)
	}
	if r >= 1e4 {
		return strconv.FormatFloat(r, 'g', 5, 64)
	}
	return strconv.FormatFloat(r, 'f', 4, 64)
}

// StressUnit names the unit of stress.
func StressUnit(u truss.Units) string { return u.Force + "/" + u.Length + "2" }

// Where names a limit and its place, as in "tension in bar 3, case pull".
func Where(l result.Limit) string {
	if l.Kind == string(limits.Displacement) {
		return fmt.Sprintf("displacement of node %s along %s, case %s", l.Node, l.Direction, l.Case)
	}
	return fmt.Sprintf("%s in bar %s, case %s", l.Kind, l.Bar, l.Case)
}

// Demand gives a limit's figures, as in "381.2 of 420 N/mm2".
func Demand(l result.Limit, u truss.Units) string {
	unit := StressUnit(u)
	if l.Kind == string(limits.Displacement) {
		unit = u.Length
	}
	return fmt.Sprintf("%.5g of %.5g %s", math.Abs(l.Value), l.Allowed, unit)
}

// Search sums up how a result was found.
func Search(o *result.Optimum) string {
	return fmt.Sprintf("%s, seed %d: %d analyses (best at %d), %d generations, %d rebirths, %.3g s, stop: %s",
		o.Method, o.Seed, o.Analyses, o.AnalysesToBest, o.Generations, o.Rebirths, o.Seconds, o.Stop)
}

// Agreement sums up a cross-check.
func Agreement(c *result.Crosscheck) string {
	verb := "agrees"
	if !c.Agree {
		verb = "DISAGREES"
	}
	text := fmt.Sprintf("%s %s with the native solver: errors of %.1e in force and %.1e in displacement, tolerance %g",
		c.Solver, verb, c.MaxForceError, c.MaxDisplacementError, c.Tolerance)
	if c.Unsolved > 0 {
		text += fmt.Sprintf("; %d of %d designs were singular on one or both, and could not be compared", c.Unsolved, c.Designs)
	}
	return text
}

// Mass prints the mass of a sweep's cell, which is nil if no run was feasible.
func Mass(m *float64) string {
	if m == nil {
		return "infeasible"
	}
	return fmt.Sprintf("%.7g", *m)
}

// Kinds lists the kinds of some warnings.
func Kinds(warnings []result.Warning) []string {
	var kinds []string
	for _, w := range warnings {
		kinds = append(kinds, w.Kind)
	}
	return kinds
}

// Doubtful reports whether a design is feasible by figures that cannot be trusted.
func Doubtful(h result.Header) bool {
	return h.Feasible && slices.ContainsFunc(h.Warnings, func(w result.Warning) bool { return w.Kind != result.WarnUncheckedBuckling })
}

// Verdict says whether a design meets its limits.
func Verdict(h result.Header) string {
	switch {
	case !h.Feasible:
		return "NOT FEASIBLE"
	case !Doubtful(h):
		return "feasible"
	case h.Warnings[0].Kind == result.WarnLargeDisplacement:
		return "feasible IN LINEAR THEORY ONLY"
	}
	return "feasible AT MID-LENGTH ONLY"
}
