package main

import (
	"cmp"
	"fmt"
	"maps"
	"slices"
	"strconv"
	"strings"

	"github.com/trussopt/trussopt/internal/mechanics/limits"
	"github.com/trussopt/trussopt/internal/units"
	"github.com/trussopt/trussopt/orchestrator/result"
)

// mostListed is how many groups a section's line names.
const mostListed = 12

// firstLabel returns the label for the first row of a list, and "" for the other rows.
func firstLabel(label string, row int) string {
	if row > 0 {
		return ""
	}
	return label
}

// printHeader prints the verdict on a design, then any further rows.
func printHeader(c *console, h result.Header, more ...[]string) {
	c.title(h.Name)
	style := units.StyleOf(h.Units)
	rows := [][]string{{"Verdict", h.Verdict()}, {"Mass", style.Text(units.Mass, h.Mass)}}
	if a := h.Assessment; a != nil {
		rows = slices.Insert(rows, 1, []string{"Rigid joints", a.Verdict() + ": " + a.Summary()})
	}
	for i, l := range h.Limits {
		label := "Governing limit"
		if i > 0 {
			label = firstLabel("Other limits", i-1)
		}
		text := fmt.Sprintf("ratio %s: %s (%s)", limits.FormatRatio(l.Ratio), l.Where(), l.Demand(h.Units))
		rows = append(rows, []string{label, text})
	}
	if h.BucklingFactor != nil {
		factor := limits.FormatFactor(h.BucklingFactor, 1)
		text := factor + ", of the whole structure, with pin-ended bars kept straight"
		rows = append(rows, []string{"Buckling factor", text})
	}
	if len(h.Frequencies) > 0 {
		rows = append(rows, []string{"Frequencies", style.List(units.Frequency, h.Frequencies)})
	}
	var coordinates []float64
	for _, v := range h.Shape {
		coordinates = append(coordinates, v.Value)
	}
	length := style.Scale(units.Length, coordinates...)
	for i, v := range h.Shape {
		text := v.Variable + " = " + length.Text(v.Value)
		rows = append(rows, []string{firstLabel("Shape", i), text})
	}
	for _, w := range h.Warnings {
		rows = append(rows, []string{"Warning", w.Message})
	}
	for i, u := range h.Unchecked {
		rows = append(rows, []string{firstLabel("Still to check", i), u.Message})
	}
	rows = append(rows, []string{"Solver", h.Solver.String()})
	c.table(append(rows, more...))
}

func printOptimum(c *console, o *result.Optimum) {
	more := [][]string{{"Search", o.Summary()}}
	if text := o.Bound(); text != "" {
		more = slices.Insert(more, 0, []string{"Lower bound", text})
	}
	if text := o.Continuous(); text != "" {
		more = slices.Insert(more, 0, []string{"Continuous", text})
	}
	if o.ReferenceArea != nil {
		text := fmt.Sprintf("%d, derived from a reference area of %s",
			len(o.Sections), units.StyleOf(o.Units).Text(units.Area, *o.ReferenceArea))
		more = append(more, []string{"Sections", text})
	}
	if o.Crosscheck != nil {
		for i, line := range o.Crosscheck.Lines() {
			more = append(more, []string{firstLabel("Cross-check", i), line})
		}
	}
	printHeader(c, o.Header, more...)

	c.printf("\n")
	c.table(sectionRows(o))
	if !o.Feasible {
		c.printf("\nNo feasible design was found. This one comes closest to the limits.\n%s\n", o.Advice)
	}
	if o.Crosscheck != nil && !o.Crosscheck.Agree {
		printWorstBars(c, o.Crosscheck)
	}
	if o.Assessment != nil {
		printAssessment(c, o.Header)
	}
}

// sectionRows lists the groups that have each section, the lightest first.
func sectionRows(o *result.Optimum) [][]string {
	type section struct {
		area float64
		name string
	}
	names := map[string]string{}
	groups := map[section][]string{}
	for _, p := range o.Profiles {
		names[p.Group] = p.Name
	}
	largestArea := 0.0
	for _, a := range o.Areas {
		largestArea = max(largestArea, a.Area)
		s := section{a.Area, names[a.Group]}
		groups[s] = append(groups[s], a.Group)
	}
	scale := units.StyleOf(o.Units).Scale(units.Area, largestArea)
	rows := [][]string{{"Section", scale.Heading("Area"), "Groups"}}
	lighter := func(a, b section) int { return cmp.Or(cmp.Compare(a.area, b.area), cmp.Compare(a.name, b.name)) }
	for _, s := range slices.SortedFunc(maps.Keys(groups), lighter) {
		listed := strings.Join(groups[s][:min(len(groups[s]), mostListed)], ", ")
		if more := len(groups[s]) - mostListed; more > 0 {
			listed += fmt.Sprintf(" and %d more", more)
		}
		area := scale.Figure(s.area)
		if s.area == 0 {
			area = "left out"
		}
		rows = append(rows, []string{s.name, area, listed})
	}
	if len(names) == 0 {
		for i := range rows {
			rows[i] = rows[i][1:]
		}
	}
	return rows
}

func printWorstBars(c *console, check *result.Crosscheck) {
	if len(check.WorstBars) == 0 {
		return
	}
	rows := [][]string{{"Design", "Case", "Bar", "Native force", "Code_Aster force", "Error"}}
	for _, d := range check.WorstBars {
		rows = append(rows, []string{
			strconv.Itoa(d.Design), d.Case, d.Bar,
			fmt.Sprintf("%.15g", d.Native), fmt.Sprintf("%.15g", d.Aster), fmt.Sprintf("%.1e", d.Error),
		})
	}
	c.printf("\n")
	c.table(rows)
}

// warnOfDesign gives a verdict that the output itself has no place for.
func warnOfDesign(c *console, h result.Header) {
	if !h.Feasible {
		c.warn("this design is not feasible")
	}
	if a := h.Assessment; a != nil && !a.Passes {
		c.warn("this design fails with rigid joints: " + a.Summary())
	}
	for _, w := range h.Warnings {
		c.warn(w.Message)
	}
}
