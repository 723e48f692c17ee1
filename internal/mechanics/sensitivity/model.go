// Package sensitivity is a search's own linear model of a truss: its stresses,
// displacements and frequencies, and their exact derivatives.
package sensitivity

import (
	"cmp"
	"context"
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"

	"github.com/trussopt/trussopt/internal/mechanics/limits"
	"github.com/trussopt/trussopt/internal/mechanics/modal"
	"github.com/trussopt/trussopt/internal/sparse"
	"github.com/trussopt/trussopt/internal/stiffness"
	"github.com/trussopt/trussopt/internal/vec"
	"github.com/trussopt/trussopt/truss"
)

// lostPivot is the fraction of its diagonal below which a pivot is mostly rounding error.
const lostPivot = 1e-14

// Model holds the state of the design last solved. It serves one goroutine at a time.
type Model struct {
	// Values has, for each of the checker's Checked cases, the stress in each bar and
	// then the displacement at each of its Bounds. Those are its places. A value is
	// zero where no limit applies.
	Values []float64
	// Tones stand for the limits on frequencies.
	Tones []Tone
	// Solves counts the factorisations.
	Solves int

	checker   *limits.Checker
	matrix    *stiffness.Matrix
	cores     int
	design    truss.Design
	groups    []int32 // of each bar
	axial     []float64
	motions   [][]float64  // of the unknowns, by load case
	extras    []correction // by load case
	reached   []bool       // by node; nil if no bar can be left out
	corrected bool
	// basic is as Values, for every place of every load case. whole has the checked cases.
	basic, whole [][]float64

	modal  *modal.Solver
	modes  []truss.Mode
	tuning []float64 // the factor on each limited frequency

	atNodes     []vec.V
	block, lane []float64
	stretches   []float64 // of each bar, under each lane's adjoint load
}

// New prepares a model that may use some cores.
func New(c *limits.Checker, cores int) (*Model, error) {
	frame := c.Frame()
	frame.Movable = c.Varies()
	g, err := frame.Geometry(sparse.Lanes)
	if err != nil {
		return nil, err
	}
	if frame.Movable {
		g = g.Layout.NewGeometry(frame.Points)
	}
	n := g.Layout.Unknowns()
	m := &Model{
		checker: c, matrix: g.NewMatrix(), cores: cores, axial: make([]float64, len(c.Bars)),
		atNodes: make([]vec.V, len(c.Nodes)), block: make([]float64, sparse.Lanes*n), lane: make([]float64, n),
	}
	m.Values = make([]float64, len(c.Checked)*m.Places())
	if wanted := c.Limits.Modes(); wanted > 0 {
		m.Tones, m.tuning, m.modal = newTones(&c.Limits), slices.Repeat([]float64{1}, wanted), modal.NewSolver(m.matrix, wanted, nextModes, modeResidual)
		m.modal.Warm = true
	}
	for _, b := range c.Bars {
		m.groups = append(m.groups, int32(b.Group))
	}
	for i := range c.Cases {
		m.motions, m.basic, m.extras = append(m.motions, make([]float64, n)), append(m.basic, make([]float64, m.Places())), append(m.extras, m.imposed(i))
	}
	for _, i := range c.Checked {
		if i < len(c.Cases) {
			m.whole = append(m.whole, m.basic[i])
		} else {
			m.whole = append(m.whole, make([]float64, m.Places()))
		}
	}
	return m, nil
}

// Limited reports whether a limit applies to one of the Values.
func (m *Model) Limited(index int) bool {
	c, place := m.checker, index%m.Places()
	if place < len(c.Bars) {
		return c.Strength[c.Checked[index/m.Places()]]
	}
	return c.Bounds[place-len(c.Bars)].In[c.Checked[index/m.Places()]]
}

// Places returns the number of values in each load case.
func (m *Model) Places() int { return len(m.checker.Bars) + len(m.checker.Bounds) }

// Work returns the flops of a Solve, and of the Slopes of one value.
func (m *Model) Work() (solve, slope float64) {
	cost := m.matrix.Geometry.Layout.Cost()
	slope = 4*float64(cost.Stored) + 100*float64(len(m.axial))
	return cost.Flops + 4*slope*float64(len(m.motions)), slope
}

// Solve makes d the design in hand. Its error is truss.ErrSingular or the context's.
func (m *Model) Solve(ctx context.Context, d truss.Design) error {
	m.design = append(m.design[:0], d...)
	m.place(d)
	m.matrix.Assemble(m.axial)
	m.holdLoose(d)
	m.Solves++
	if err := m.matrix.Factorise(ctx, sparse.Options{Lost: lostPivot, Workers: m.cores}); err != nil {
		return cmp.Or(ctx.Err(), truss.ErrSingular)
	}
	m.respond()
	if sum := floats.Sum(m.Values); math.IsNaN(sum) || math.IsInf(sum, 0) {
		return truss.ErrSingular
	}
	return m.vibrate(ctx)
}

// load sets x to the loads of a load case on the unknowns.
func (m *Model) load(x []float64, loadCase int) {
	g, extra := m.matrix.Geometry, &m.extras[loadCase]
	m.checker.Loads(m.atNodes, m.design, loadCase)
	if g.Layout.Gather(x, m.atNodes); extra.loads != nil {
		floats.Add(x, extra.loads)
	}
	for bar, slack := range extra.slack {
		g.AddTension(x, bar, m.axial[bar]*slack)
	}
}

// respond solves every load case on the factor in hand.
func (m *Model) respond() {
	for i, x := range m.motions {
		m.load(x, i)
	}
	m.matrix.SolveAll(m.motions, m.block)
	m.evaluate(m.motions)
}

// evaluate sets the Values from the motions of each load case.
func (m *Model) evaluate(motions [][]float64) {
	c, g := m.checker, m.matrix.Geometry
	for i, x := range motions {
		values, extra := m.basic[i], &m.extras[i]
		for bar := range m.axial {
			stretch := g.Elongation(bar, x)
			if extra.slack != nil {
				stretch -= extra.slack[bar]
			}
			if values[bar] = 0; m.axial[bar] != 0 {
				values[bar] = stretch * m.modulus(bar)
			}
		}
		clear(m.atNodes)
		g.Layout.Scatter(m.atNodes, x)
		for k, b := range c.Bounds {
			if values[len(c.Bars)+k] = m.atNodes[b.Node][b.Axis]; extra.shifts != nil {
				values[len(c.Bars)+k] += extra.shifts[k]
			}
			if m.reached != nil && !m.reached[b.Node] {
				values[len(c.Bars)+k] = 0
			}
		}
	}
	m.combine()
}

func (m *Model) combine() {
	c := m.checker
	for at, i := range c.Checked {
		if i >= len(c.Cases) {
			clear(m.whole[at])
			for k, factor := range c.Combinations[i-len(c.Cases)].Factors {
				floats.AddScaled(m.whole[at], factor, m.basic[k])
			}
		}
		values := m.Values[at*m.Places():]
		if c.Strength[i] {
			copy(values, m.whole[at][:len(c.Bars)])
		}
		for k, b := range c.Bounds {
			if b.In[i] {
				values[len(c.Bars)+k] = m.whole[at][len(c.Bars)+k]
			}
		}
	}
}

// modulus returns a bar's stress for a unit of elongation.
func (m *Model) modulus(bar int) float64 {
	return m.checker.Materials[m.checker.Bars[bar].Material].Young / m.checker.Lengths[bar]
}
