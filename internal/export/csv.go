// Package export writes an analysed design in other programs' formats.
package export

import (
	"github.com/trussopt/trussopt/internal/input"
	"github.com/trussopt/trussopt/internal/picture"
	"github.com/trussopt/trussopt/orchestrator/result"
	"github.com/trussopt/trussopt/truss"
)

// Design returns the design that a is the analysis of.
func Design(p *truss.Problem, a *result.Analysis) truss.Design {
	d := make(truss.Design, len(p.Groups))
	for i, b := range p.Bars {
		d[b.Group] = a.Cases[0].Bars[i].Area
	}
	return d
}

// BarTable returns a row for each bar: its worst load case, then its force in each.
func BarTable(p *truss.Problem, a *result.Analysis) []byte {
	text, number := input.EscapeCell, input.Format
	rows := [][]string{{"id", "node1", "node2", "group", "material", "length", "area", "mass", "case", "force", "stress", "ratio", "limit"}}
	for _, c := range a.Cases {
		rows[0] = append(rows[0], "force in "+c.Name)
	}
	for i, b := range p.Bars {
		worst, c := picture.Worst(a, i)
		material := p.Materials[b.Material]
		row := []string{
			text(b.ID), text(p.Nodes[b.Nodes[0]].ID), text(p.Nodes[b.Nodes[1]].ID), text(p.Groups[b.Group]), text(material.Name),
			number(p.Length(i)), number(worst.Area), number(material.Density * p.Length(i) * worst.Area),
			text(a.Cases[c].Name), number(worst.Force), number(worst.Stress), number(worst.Ratio), text(worst.Limit),
		}
		for _, c := range a.Cases {
			row = append(row, number(c.Bars[i].Force))
		}
		rows = append(rows, row)
	}
	return input.CSV(rows)
}
