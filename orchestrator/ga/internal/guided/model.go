package guided

import (
	"cmp"
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/gonum/mat"

	"github.com/trussopt/trussopt/orchestrator/ga/internal/search"
)

const (
	// How many forces of each group, and how many displacements, are followed.
	rowsPerGroup, displacementRows = 3, 8
	// A fit uses up to three samples for each group, within these bounds.
	fewestNeighbours, mostNeighbours = 10, 150
	// Weights of the quadratic part of the kernel, and of the noise.
	curvature, roughness = 0.05, 0.01
	// firstBeta is β before any data: most bars keep most of their force.
	firstBeta = 0.7
)

// model predicts the forces and displacements that matter near one design, its
// centre. It is a regression on past analyses and solves no stiffness system.
//
// When one bar's area changes by the fraction δ, every response of a linear
// truss changes in proportion to δ/(1+βδ). β is 1 where the bar keeps its force
// whatever its size, and 0 where it keeps its strain. The model is linear in
// that feature for each group, and learns β along with the slopes.
type model struct {
	run      *search.Run
	archive  *archive
	unitMass []float64
	centre   *sample
	rows     []row
	own      [][2]int    // each group's range of rows
	base     []float64   // each row's value at the centre
	slopes   [][]float64 // by group, then by row
	beta     []float64
}

// row is one force or displacement that the model follows.
type row struct {
	index int // in sample.values
	group int // or -1 for a displacement
}

// feature returns δ/(1+βδ) for a group at an area.
func (m *model) feature(group int, area float64) float64 {
	delta := area/m.centre.design[group] - 1
	return delta / (1 + m.beta[group]*delta)
}

// attraction returns the factor by which a group's own force follows its area.
// Rows hold forces with this taken out, which leaves them nearly linear.
func (m *model) attraction(group int, area float64) float64 {
	return 1 + (1-m.beta[group])*m.feature(group, area)
}

// fit builds the model around a design, and updates the estimate of β.
func (g *method) fit(centre *sample) *model {
	m := &model{run: g.run, archive: g.archive, unitMass: g.unitMass, centre: centre, beta: slices.Clone(g.beta)}
	influence := m.influence()
	near := m.neighbours(influence)
	m.chooseRows(near)
	m.setPrior()
	if len(near) > 0 {
		m.regress(near, influence)
	}
	for group, own := range m.own {
		if base := m.base[own[0]]; base != 0 {
			estimate := m.beta[group] - m.slopes[group][own[0]]/base
			g.beta[group] += (min(max(estimate, 0.1), 1) - g.beta[group]) / 2
		}
	}
	return m
}

// influence weighs the groups: a change in a thin one disturbs the others less.
func (m *model) influence() []float64 {
	thickest := slices.Max(m.centre.design)
	weights := make([]float64, len(m.centre.design))
	for group, area := range m.centre.design {
		weights[group] = math.Pow(area/thickest, 0.25)
	}
	return weights
}

// neighbours returns the samples nearest the centre, nearest first.
func (m *model) neighbours(influence []float64) []*sample {
	type neighbour struct {
		sample   *sample
		distance float64
	}
	candidates := make([]neighbour, 0, len(m.archive.samples))
	for _, s := range m.archive.samples {
		distance := 0.0
		for group, w := range influence {
			d := w * float64(s.logs[group]-m.centre.logs[group])
			distance += d * d
		}
		if s != m.centre {
			candidates = append(candidates, neighbour{s, distance})
		}
	}
	slices.SortStableFunc(candidates, func(a, b neighbour) int { return cmp.Compare(a.distance, b.distance) })
	near := make([]*sample, min(len(candidates), fewestNeighbours+3*len(influence), mostNeighbours))
	for i := range near {
		near[i] = candidates[i].sample
	}
	return near
}

// chooseRows follows what is critical at the centre or at its neighbours.
func (m *model) chooseRows(near []*sample) {
	groups := len(m.centre.design)
	follow := func(group, most int, candidates []int) {
		start := len(m.rows)
		for _, index := range candidates {
			if len(m.rows)-start < most && !slices.Contains(m.rows[start:], row{index, group}) {
				m.rows = append(m.rows, row{index, group})
			}
		}
	}
	criticalIn := func(slot int) []int {
		indexes := []int{int(m.centre.critical[slot])}
		for _, s := range near {
			indexes = append(indexes, int(s.critical[slot]))
		}
		return indexes
	}
	if len(m.run.Checker.Bounds) > 0 {
		follow(-1, displacementRows, criticalIn(groups))
	}
	for group := range groups {
		start := len(m.rows)
		follow(group, rowsPerGroup, criticalIn(group))
		m.own = append(m.own, [2]int{start, len(m.rows)})
	}
}

// setPrior sets the slopes that hold until the data says otherwise: forces stay
// as they are, and each group yields in proportion to its strain energy.
func (m *model) setPrior() {
	m.slopes = make([][]float64, len(m.own))
	for group := range m.slopes {
		m.slopes[group] = make([]float64, len(m.rows))
	}
	for k, r := range m.rows {
		value := float64(m.centre.values[r.index])
		m.base = append(m.base, value)
		if r.group < 0 {
			for group, share := range m.archive.energyShares(m.centre, r.index/m.archive.stride) {
				m.slopes[group][k] = -value * share
			}
		}
	}
}

// regress corrects the slopes by Gaussian-process regression. The kernel has a
// linear part, whose posterior mean is the correction, and a quadratic part and
// a noise that grows with distance, which keep curvature out of the slopes.
func (m *model) regress(near []*sample, influence []float64) {
	n, groups := len(near), len(influence)
	inputs, residuals := mat.NewDense(n, groups, nil), mat.NewDense(n, len(m.rows), nil)
	for p, s := range near {
		residual := residuals.RawRowView(p)
		for k, r := range m.rows {
			if residual[k] = float64(s.values[r.index]); r.group >= 0 {
				residual[k] /= m.attraction(r.group, s.design[r.group])
			}
		}
		floats.Sub(residual, m.base)
		for group, area := range s.design {
			feature := m.feature(group, area)
			floats.AddScaled(residual, -feature, m.slopes[group])
			inputs.Set(p, group, influence[group]*feature)
		}
	}
	kernel := mat.NewSymDense(n, nil)
	for p := range n {
		for q := p; q < n; q++ {
			dot := floats.Dot(inputs.RawRowView(p), inputs.RawRowView(q))
			k := dot + curvature*dot*dot
			if p == q {
				k += roughness*dot*dot*(0.1+dot) + 1e-8
			}
			kernel.SetSym(p, q, k)
		}
	}
	var factor mat.Cholesky
	var gain, correction mat.Dense
	if !factor.Factorize(kernel) || factor.SolveTo(&gain, inputs) != nil {
		return // the prior stands
	}
	correction.Mul(gain.T(), residuals)
	for group, slopes := range m.slopes {
		floats.AddScaled(slopes, influence[group], correction.RawRowView(group))
	}
}
