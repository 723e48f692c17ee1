package sensitivity

import (
	"math"

	"gonum.org/v1/gonum/floats"

	"github.com/trussopt/trussopt/truss"
)

// noise is the relative difference below which two solvers agree.
const noise = 1e-6

// correction is what is added to a load case: its heat and settlement, or whatever
// makes the model give another solver's response. Being loads and lacks of fit, it
// follows the design as the commonest causes do. A nil part is zero.
type correction struct {
	loads  []float64 // on the unknowns
	slack  []float64 // by which each bar is too long
	shifts []float64 // of each bounded displacement
}

func (m *Model) imposed(loadCase int) (extra correction) {
	if imposed := m.checker.Imposed[loadCase]; imposed != nil {
		if extra.slack = imposed.Misfits; imposed.Moved != nil {
			for _, b := range m.checker.Bounds {
				extra.shifts = append(extra.shifts, imposed.Moved[b.Node][b.Axis])
			}
		}
	}
	return extra
}

// Correct makes the model give r for the design in hand, and reports whether it differed.
func (m *Model) Correct(r truss.Response) bool {
	if retuned := m.tune(r.Modes); !retuned && m.agrees(r) {
		return false
	}
	c, g := m.checker, m.matrix.Geometry
	m.corrected = true
	for i, state := range r.Cases {
		extra := correction{make([]float64, len(m.lane)), make([]float64, len(c.Bars)), make([]float64, len(c.Bounds))}
		c.Unbalanced(m.atNodes, m.design, i, state.Forces)
		g.Layout.Gather(extra.loads, m.atNodes)
		floats.Scale(-1, extra.loads)
		g.Layout.Gather(m.lane, state.Displacements)
		for bar, force := range state.Forces {
			if m.axial[bar] != 0 {
				extra.slack[bar] = g.Elongation(bar, m.lane) - force/m.axial[bar]
			}
		}
		clear(m.atNodes)
		g.Layout.Scatter(m.atNodes, m.lane)
		for k, b := range c.Bounds {
			extra.shifts[k] = state.Displacements[b.Node][b.Axis] - m.atNodes[b.Node][b.Axis]
		}
		m.extras[i] = extra
	}
	m.respond()
	return true
}

// Corrected reports whether some response has differed from the model's.
func (m *Model) Corrected() bool { return m.corrected }

// agrees measures differences against the limits, or the values if those are larger.
func (m *Model) agrees(r truss.Response) bool {
	c := m.checker
	near := func(ours, theirs, limit float64) bool {
		return math.Abs(ours-theirs) <= noise*max(limit, math.Abs(theirs))
	}
	for i, state := range r.Cases {
		values := m.basic[i]
		for bar, b := range c.Bars {
			area := m.design[b.Group]
			if area != 0 && !near(values[bar], state.Forces[bar]/area, c.Capacity(bar, &truss.Section{Area: area}).Tension/100) {
				return false
			}
		}
		for k, b := range c.Bounds {
			if !near(values[len(c.Bars)+k], state.Displacements[b.Node][b.Axis], b.Max) {
				return false
			}
		}
	}
	return true
}
