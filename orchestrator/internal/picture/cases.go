package picture

import (
	"slices"

	"github.com/trussopt/trussopt/orchestrator/result"
)

// An analysis of more than mostRows bars and nodes, over all its load cases, is
// shown by its keyCases most important ones.
const mostRows, keyCases = 100_000, 8

// KeyCases returns the load cases to show, in order: all of them or, in a large
// analysis, those named by its limits and those that govern the most bars.
func KeyCases(a *result.Analysis) []int {
	cases, governed := make([]int, len(a.Cases)), make([]int, len(a.Cases))
	for c := range cases {
		cases[c] = c
	}
	bars := len(a.Cases[0].Bars)
	if len(cases) <= 2*keyCases || len(cases)*(bars+len(a.Cases[0].Nodes)) <= mostRows {
		return cases
	}
	for bar := range bars {
		_, c := Worst(a, bar)
		governed[c]++
	}
	for c, state := range a.Cases {
		if slices.ContainsFunc(a.Limits, func(l result.Limit) bool { return l.Case == state.Name }) {
			governed[c] += bars
		}
	}
	slices.SortStableFunc(cases, func(c, d int) int { return governed[d] - governed[c] })
	return slices.Sorted(slices.Values(cases[:keyCases]))
}
