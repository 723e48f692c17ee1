package sparse

import (
	"math"
	"slices"
)

// side says where a vertex lies in a bisection.
type side int8

const (
	left side = iota
	right
	between
)

// weights holds the number of unknowns on each side.
type weights [3]int

// cost is low for a small separator between even halves, and infinite if one is
// all but empty, since peeling off slivers would take quadratic time.
func (w weights) cost() float64 {
	if 20*min(w[left], w[right]) <= w[left]+w[right]+w[between] {
		return math.Inf(1)
	}
	return (float64(w[between]) + 0.5) / (float64(w[left]) * float64(w[right]))
}

// directions are the normals of the planes that are tried: those of a cube's
// faces, edges and corners. In a grid, a slanting cut often has the fewest vertices.
var directions = [][3]float64{
	{1, 0, 0}, {0, 1, 0}, {0, 0, 1}, {1, 1, 0}, {1, -1, 0}, {1, 0, 1}, {1, 0, -1}, {0, 1, 1}, {0, 1, -1},
	{1, 1, 1}, {1, 1, -1}, {1, -1, 1}, {1, -1, -1},
}

// bisector looks for a separator of one region.
type bisector struct {
	*region
	size  []int
	total int
	sides []side
	best  weights

	// Scratch for sweep.
	lowest          []int32
	reached, passed []int32
}

// bisect returns the best of many plane cuts and of the cuts at a distance from
// a far vertex, improved vertex by vertex. It returns nil if none parts the region.
func bisect(r *region, g Graph) []side {
	b := &bisector{region: r, size: make([]int, r.len()), sides: make([]side, r.len())}
	b.lowest, b.reached, b.passed = make([]int32, r.len()), make([]int32, r.len()), make([]int32, r.len())
	for v, id := range r.ids {
		b.size[v] = g.Sizes[id]
		b.total += b.size[v]
	}
	height, level := make([]float64, r.len()), make([]int32, r.len())
	origin := g.Points[r.ids[0]]
	for _, d := range directions {
		for v, id := range r.ids {
			p := &g.Points[id]
			height[v] = d[0]*(p[0]-origin[0]) + d[1]*(p[1]-origin[1]) + d[2]*(p[2]-origin[2])
		}
		lo, hi := slices.Min(height), slices.Max(height)
		if hi == lo {
			continue
		}
		scale := float64(r.len()-1) / (hi - lo)
		for v, h := range height {
			level[v] = int32((h-lo)*scale + 0.37) // off the half, on which a grid's layers would fall
		}
		b.sweep(level)
	}
	_, level = r.breadthFirst()
	if b.sweep(level); math.IsInf(b.best.cost(), 1) {
		return nil
	}
	for b.improve() {
		continue
	}
	return b.sides
}

// sweep tries every cut between levels, which are below the number of vertices.
// The separator is the vertices above the cut that have a neighbour below it.
func (b *bisector) sweep(level []int32) {
	lowest, reached, passed := b.lowest, b.reached, b.passed
	clear(reached)
	clear(passed)
	for v, l := range level {
		low := l
		for _, u := range b.of(int32(v)) {
			low = min(low, level[u])
		}
		lowest[v] = low
		reached[low] += int32(b.size[v])
		passed[l] += int32(b.size[v])
	}
	w, cut, least := weights{right: b.total}, int32(-1), b.best.cost()
	for l := range reached {
		if passed[l] == 0 {
			continue
		}
		w = weights{w[left] + int(passed[l]), w[right] - int(reached[l]), w[between] + int(reached[l]-passed[l])}
		if cost := w.cost(); cost < least {
			b.best, cut, least = w, int32(l), cost
		}
	}
	for v := 0; v < len(level) && cut >= 0; v++ {
		switch {
		case level[v] <= cut:
			b.sides[v] = left
		case lowest[v] <= cut:
			b.sides[v] = between
		default:
			b.sides[v] = right
		}
	}
}
