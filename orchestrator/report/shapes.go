package report

import (
	"fmt"
	"math"
	"slices"

	"github.com/trussopt/trussopt/internal/input"
	"github.com/trussopt/trussopt/internal/vec"
	"github.com/trussopt/trussopt/orchestrator/result"
	"github.com/trussopt/trussopt/truss"
)

// mostModes is how many shapes of modes a page draws.
const mostModes = 12

// modelShape is a motion of no particular size, whose largest component is 1.
type modelShape struct {
	// In is the id of the element that its figure goes in.
	In      string  `json:"in"`
	Caption string  `json:"caption"`
	Motions []vec.V `json:"motions"` // of the nodes
}

func roughVec(v vec.V) vec.V {
	return vec.V{math.Round(1e3*v[0])/1e3 + 0, math.Round(1e3*v[1])/1e3 + 0, math.Round(1e3*v[2])/1e3 + 0}
}

// frequency is a row of the table of modes.
type frequency struct {
	Mode     int
	Hertz    float64
	Min, Max float64
}

func newFrequencies(p *truss.Problem, a *result.Analysis) []frequency {
	rows := make([]frequency, len(a.Frequencies))
	for i, hertz := range a.Frequencies {
		rows[i] = frequency{Mode: i + 1, Hertz: hertz}
	}
	for _, l := range p.Limits.Frequency {
		row := &rows[l.Mode-1]
		if row.Min = max(row.Min, l.Min); l.Max != 0 && (row.Max == 0 || l.Max < row.Max) {
			row.Max = l.Max
		}
	}
	return rows
}

// addModes adds those that are limited, and then the lowest of the others.
func (m *model) addModes(rows []frequency, a *result.Analysis) {
	limited := func(f frequency) bool { return f.Min+f.Max > 0 }
	others := slices.DeleteFunc(slices.Clone(rows), limited)
	rows = append(slices.DeleteFunc(slices.Clone(rows), func(f frequency) bool { return !limited(f) }), others...)
	rows = rows[:min(len(rows), mostModes)]
	slices.SortFunc(rows, func(f, g frequency) int { return f.Mode - g.Mode })
	for _, row := range rows {
		shape := modelShape{In: "modes", Caption: fmt.Sprintf("Mode %d: %s Hz", row.Mode, input.Format(input.Round(row.Hertz, 5)))}
		for _, u := range a.Modes[row.Mode-1].Shape {
			var motion vec.V
			copy(motion[:], u)
			shape.Motions = append(shape.Motions, roughVec(motion))
		}
		m.Shapes = append(m.Shapes, shape)
	}
}
