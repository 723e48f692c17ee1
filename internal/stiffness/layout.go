// Package stiffness orders, assembles and factorises the stiffness matrix of
// a pin-jointed frame. The native solver and the test for mechanisms share it.
package stiffness

import (
	"cmp"
	"fmt"
	"runtime"

	"github.com/trussopt/trussopt/internal/memory"
	"github.com/trussopt/trussopt/internal/vec"
)

// Frame is the geometry of a truss.
type Frame struct {
	Dim     int
	Points  []vec.V
	Ends    [][2]int
	Blocked map[int][]vec.V // by node
}

// Layout maps a frame's free directions to unknowns, numbered so that the
// matrix has a narrow profile. It is read-only and can be shared.
type Layout struct {
	nodes    int
	ends     [][2]int
	unknowns []unknown
	bars     []elongation
	// Row i of the lower triangle is stored from column first[i] to the
	// diagonal, and entry (i, j) is at index base[i]+j.
	first, base []int
	entries     int
}

// unknown is the motion of a node along one free direction. Giving a node on
// an inclined roller its own axes needs no multipliers or penalties.
type unknown struct {
	node int
	dir  vec.V
}

// elongation is a bar's change of length: the sum of coef times unknown.
type elongation struct {
	n     int
	index [6]int32
	coef  [6]float64
}

// NewLayout numbers the unknowns of f. It fails, having allocated no matrix,
// if the factorisation would not fit in memory.
func NewLayout(f Frame) (*Layout, error) {
	_, axes := vec.Split(nil, f.Dim)
	free := make([][]vec.V, len(f.Points))
	for node := range free {
		free[node] = axes
		if blocked, ok := f.Blocked[node]; ok {
			_, free[node] = vec.Split(blocked, f.Dim)
		}
	}
	var best *Layout
	for _, order := range orderings(f, free) {
		if l := number(f, free, order); best == nil || l.entries < best.entries {
			best = l
		}
	}
	return best, memory.Check(fmt.Sprintf("the stiffness matrix (%d unknowns)", best.Unknowns()), best.Bytes())
}

func number(f Frame, free [][]vec.V, order []int) *Layout {
	l := &Layout{nodes: len(f.Points), ends: f.Ends, bars: make([]elongation, len(f.Ends))}
	start := make([]int, len(f.Points))
	for _, node := range order {
		start[node] = len(l.unknowns)
		for _, dir := range free[node] {
			l.unknowns = append(l.unknowns, unknown{node, dir})
			l.first = append(l.first, start[node])
		}
	}
	for b, ends := range f.Ends {
		axis := vec.Unit(vec.Sub(f.Points[ends[1]], f.Points[ends[0]]))
		e, lowest := &l.bars[b], len(l.unknowns)
		for side, node := range ends {
			for k, dir := range free[node] {
				if c := float64(2*side-1) * vec.Dot(axis, dir); c != 0 {
					e.index[e.n], e.coef[e.n] = int32(start[node]+k), c
					e.n++
					lowest = min(lowest, start[node]+k)
				}
			}
		}
		for _, i := range e.index[:e.n] {
			l.first[i] = min(l.first[i], lowest)
		}
	}
	l.base = make([]int, len(l.first))
	for i, first := range l.first {
		l.base[i] = l.entries - first
		l.entries += i - first + 1
	}
	return l
}

// Unknowns returns the number of free degrees of freedom.
func (l *Layout) Unknowns() int { return len(l.unknowns) }

// Bytes returns the memory that one Matrix takes.
func (l *Layout) Bytes() int64 { return 8 * int64(l.entries) }

// Matrices returns how many matrices to factorise at once: one for each worker,
// or core if workers is zero, within half of the memory.
func (l *Layout) Matrices(workers int) int {
	return int(max(1, min(1024, int64(cmp.Or(workers, runtime.GOMAXPROCS(0))), memory.Limit()/2/max(1, l.Bytes()))))
}

// Gather sets x to the free components of the vectors at the nodes.
func (l *Layout) Gather(x []float64, atNodes []vec.V) {
	for i := range l.unknowns {
		dir, v := &l.unknowns[i].dir, &atNodes[l.unknowns[i].node] // pointers, since Go copies arrays slowly
		x[i] = v[0]*dir[0] + v[1]*dir[1] + v[2]*dir[2]
	}
}

// Scatter adds the motions x to the vectors at the nodes.
func (l *Layout) Scatter(atNodes []vec.V, x []float64) {
	for i := range l.unknowns {
		dir, v := &l.unknowns[i].dir, &atNodes[l.unknowns[i].node]
		v[0] += x[i] * dir[0]
		v[1] += x[i] * dir[1]
		v[2] += x[i] * dir[2]
	}
}

// Elongation returns how much a bar lengthens under the motions x.
func (l *Layout) Elongation(bar int, x []float64) float64 {
	e, sum := &l.bars[bar], 0.0
	for k, i := range e.index[:e.n] {
		sum += e.coef[k] * x[i]
	}
	return sum
}

// AddTension adds to the loads x those that hold a bar at a tension.
func (l *Layout) AddTension(x []float64, bar int, tension float64) {
	e := &l.bars[bar]
	for k, i := range e.index[:e.n] {
		x[i] += e.coef[k] * tension
	}
}
