package report

import (
	"fmt"
	"math"
	"slices"
	"strings"

	"gonum.org/v1/gonum/floats"

	"github.com/trussopt/trussopt/internal/units"
	"github.com/trussopt/trussopt/orchestrator/result"
	"github.com/trussopt/trussopt/truss"
)

// mostReactions is the most rows of single supports. A lattice has too many to read, and gets its totals alone.
const mostReactions = 400

// reactions is the table of what the supports and springs put on the structure.
type reactions struct {
	Headings []string
	Rows     []reactionRow
	// TotalsOnly is set if single supports are left out.
	TotalsOnly bool
	// Combinations has the sum that each one stands for.
	Combinations []string
}

type reactionRow struct {
	Case, Node string
	Figures    []string
	Total      bool
}

func newReactions(p *truss.Problem, a *result.Analysis) *reactions {
	supports := supportedNodes(a)
	if len(supports) == 0 {
		return nil
	}
	var force, moment float64
	for _, c := range a.Cases {
		for _, node := range supports {
			force = max(force, largestSize(c.Nodes[node].Reaction))
			moment = max(moment, largestSize(c.Nodes[node].ReactionMoment))
		}
	}
	style := units.StyleOf(a.Units)
	forces := reactionColumns{style.Computed(units.Force, force), []string{"Fx", "Fy", "Fz"}[:p.Dim]}
	moments := reactionColumns{style.Computed(units.Moment, moment), nil}
	if moment > 0 {
		moments.names = []string{"Mx", "My", "Mz"}[2*(3-p.Dim):]
	}
	table := &reactions{
		Headings:     slices.Concat(forces.headings(), moments.headings()),
		TotalsOnly:   len(supports)*len(a.Cases) > mostReactions,
		Combinations: describeCombinations(p),
	}
	for _, c := range a.Cases {
		total := make([]float64, p.Dim)
		for _, node := range supports {
			n := &c.Nodes[node]
			for axis, component := range n.Reaction {
				total[axis] += component
			}
			if !table.TotalsOnly {
				figures := slices.Concat(forces.figures(n.Reaction), moments.figures(n.ReactionMoment))
				table.Rows = append(table.Rows, reactionRow{Case: c.Name, Node: n.ID, Figures: figures})
			}
		}
		figures := slices.Concat(forces.figures(total), moments.figures(nil))
		table.Rows = append(table.Rows, reactionRow{Case: c.Name, Node: "Total", Figures: figures, Total: true})
	}
	return table
}

// supportedNodes returns those that have a reaction in any case.
func supportedNodes(a *result.Analysis) (nodes []int) {
	for _, c := range a.Cases {
		for i, n := range c.Nodes {
			if largestSize(n.Reaction) > 0 || largestSize(n.ReactionMoment) > 0 {
				nodes = append(nodes, i)
			}
		}
	}
	slices.Sort(nodes)
	return slices.Compact(nodes)
}

func largestSize(values []float64) float64 { return floats.Norm(values, math.Inf(1)) }

// reactionColumns are those of the forces, or of the moments.
type reactionColumns struct {
	scale units.Scale
	names []string
}

func (c reactionColumns) headings() (all []string) {
	for _, name := range c.names {
		all = append(all, c.scale.Heading(name))
	}
	return all
}

// figures leaves the columns blank if there are no values.
func (c reactionColumns) figures(values []float64) []string {
	all := make([]string, len(c.names))
	for i, v := range values[:min(len(values), len(all))] {
		all[i] = c.scale.Figure(v)
	}
	return all
}

func describeCombinations(p *truss.Problem) (all []string) {
	for _, c := range p.Combinations[:min(len(p.Combinations), mostReactions)] {
		var terms []string
		for loadCase, factor := range c.Factors {
			if factor != 0 {
				terms = append(terms, fmt.Sprintf("%g × %s", factor, p.Cases[loadCase].Name))
			}
		}
		all = append(all, c.Name+" = "+strings.Join(terms, " + "))
	}
	return all
}
