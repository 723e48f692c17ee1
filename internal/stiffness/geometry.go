package stiffness

import "github.com/trussopt/trussopt/internal/vec"

// Geometry is the directions of a layout's bars.
type Geometry struct {
	Layout *Layout
	// weights has each bar's elongation for a unit of each unknown in Layout.index.
	weights [][6]float64
}

// NewGeometry puts the nodes at some points.
func (l *Layout) NewGeometry(points []vec.V) *Geometry {
	g := &Geometry{l, make([][6]float64, len(l.ends))}
	g.Move(points)
	return g
}

// Move puts the nodes elsewhere. The geometry must not be one that is shared.
func (g *Geometry) Move(points []vec.V) {
	for bar, ends := range g.Layout.ends {
		axis := vec.Unit(vec.Sub(points[ends[1]], points[ends[0]]))
		for side, node := range ends {
			for k, dir := range g.Layout.free[node] {
				g.weights[bar][3*side+k] = float64(2*side-1) * vec.Dot(axis, dir)
			}
		}
	}
}

// Elongation returns how much a bar lengthens under the motions x.
func (g *Geometry) Elongation(bar int, x []float64) float64 {
	if len(x) == 0 {
		return 0
	}
	i, w := &g.Layout.index[bar], &g.weights[bar]
	return w[0]*x[i[0]] + w[1]*x[i[1]] + w[2]*x[i[2]] + w[3]*x[i[3]] + w[4]*x[i[4]] + w[5]*x[i[5]]
}

// AddTension adds to the loads x those that hold a bar at a tension.
func (g *Geometry) AddTension(x []float64, bar int, tension float64) {
	for k := 0; k < 6 && len(x) > 0; k++ {
		x[g.Layout.index[bar][k]] += g.weights[bar][k] * tension
	}
}
