package sparse

import (
	"cmp"
	"context"
	"fmt"
	"math"
	"slices"

	"github.com/trussopt/trussopt/internal/memory"
	"github.com/trussopt/trussopt/internal/vec"
)

// envelope is the shape of a skyline factor. Row i is stored from column
// first[i] to the diagonal, and entry (i, j) is at index base[i]+j.
type envelope struct {
	pattern     *Pattern
	first, base []int
	size        Cost
	target      []int // of each value of the matrix; past the end for the upper triangle
}

// narrowestProfile tries reverse Cuthill-McKee, which suits any graph, and a
// sweep along the longest side, which beats it on grids.
func narrowestProfile(g Graph, active []int32) (*Pattern, *envelope) {
	byLevel, _ := newAdjacency(len(active), g.Edges, labels(len(g.Sizes), active)).breadthFirst()
	slices.Reverse(byLevel)
	for i, v := range byLevel {
		byLevel[i] = active[v]
	}
	best := newEnvelope(newPattern(g, byLevel))
	const mostGain = 100 // no other order would save more than this factor of the work
	if best.size.Flops < mostGain*skylineWork*float64(len(best.first)) {
		other := newEnvelope(newPattern(g, alongLongestSide(g, active)))
		if other.size.Stored < best.size.Stored {
			best = other
		}
	}
	return best.pattern, best
}

func alongLongestSide(g Graph, active []int32) []int32 {
	lo, hi := vec.Bounds(g.Points)
	extent := vec.Sub(hi, lo)
	axes := []int{0, 1, 2}
	slices.SortStableFunc(axes, func(a, b int) int { return cmp.Compare(extent[b], extent[a]) })
	return slices.SortedStableFunc(slices.Values(active), func(a, b int32) int {
		p, q := &g.Points[a], &g.Points[b]
		return cmp.Or(
			cmp.Compare(p[axes[0]], q[axes[0]]),
			cmp.Compare(p[axes[1]], q[axes[1]]),
			cmp.Compare(p[axes[2]], q[axes[2]]))
	})
}

func newEnvelope(p *Pattern) *envelope {
	e := &envelope{pattern: p}
	for j := range int32(p.links.len()) {
		earliest := j
		if neighbours := p.links.of(j); len(neighbours) > 0 {
			earliest = min(j, neighbours[0])
		}
		first := int(p.column[earliest])
		for row := int(p.column[j]); row < int(p.column[j+1]); row++ {
			e.first = append(e.first, first)
			e.base = append(e.base, int(e.size.Stored)-first)
			length := row - first + 1
			e.size.Stored += int64(length)
			e.size.Flops += float64(length) * float64(length)
		}
	}
	e.size.Entries = e.size.Stored
	e.size.Bytes = 8 * (e.size.Stored + p.values() + 2*int64(len(e.first)))
	p.shape = e
	return e
}

// skylineWork is the flops for each unknown up to which the skyline's plain
// loops beat the panels' kernels: BenchmarkMethods finds it.
const skylineWork = 450

func (e *envelope) wins(solves int) bool {
	n := float64(len(e.first))
	return n < 2*Lanes || solves < ManySolves && e.size.Flops <= skylineWork*n
}

func (e *envelope) cost() Cost { return e.size }

func (e *envelope) prepare() error {
	p := e.pattern
	if err := checkMemory(p); err != nil {
		return err
	}
	e.target = make([]int, p.values())
	for j := range int32(p.links.len()) {
		p.eachRow(j, func(row, at int32) {
			for column := p.column[j]; column < p.column[j+1]; column, at = column+1, at+1 {
				e.target[at] = e.base[row] + int(column)
				if column > row {
					e.target[at] = int(e.size.Stored)
				}
			}
		})
	}
	return nil
}

func checkMemory(p *Pattern) error {
	return memory.Check(fmt.Sprintf("the stiffness matrix (%d unknowns)", p.Unknowns()), p.Cost().Bytes)
}

// skyline is a Factor that allocates nothing.
type skyline struct {
	*envelope
	values  []float64
	inverse []float64 // of the diagonal
	lane    []float64
}

func (e *envelope) newFactor() Factor {
	return &skyline{e, make([]float64, e.size.Stored+1), make([]float64, len(e.first)), make([]float64, len(e.first))}
}

func (s *skyline) Factorise(_ context.Context, m *Matrix, opts Options) error {
	clear(s.values)
	for at, target := range s.target {
		s.values[target] = m.Values[at]
	}
	return s.eliminate(opts)
}

// eliminate replaces the values of a matrix by those of its factor.
func (s *skyline) eliminate(opts Options) error {
	v := s.values
	for i, first := range s.first {
		row := s.row(i)
		diagonal := v[s.base[i]+i]
		firsts := s.first[first:][:len(row)]
		bases := s.base[first:][:len(row)]
		inverses := s.inverse[first:][:len(row)]
		pivot := diagonal * (1 + opts.Shift)
		for k := range row {
			from := max(first, firsts[k])
			above := v[:bases[k]+first+k]
			entry := lessDot(row[k], row[from-first:k], above[bases[k]+from:]) * inverses[k]
			row[k] = entry
			pivot -= entry * entry
		}
		sound := pivot > opts.Lost*diagonal // false for NaN
		if !sound {
			return ErrPivot
		}
		s.inverse[i] = 1 / math.Sqrt(pivot)
	}
	return nil
}

func (s *skyline) Solve(x []float64) {
	for i, first := range s.first {
		x[i] = lessDot(x[i], s.row(i), x[first:i]) * s.inverse[i]
	}
	for i := len(s.first) - 1; i >= 0; i-- {
		first := s.first[i]
		x[i] *= s.inverse[i]
		target, scale := x[first:i], -x[i]
		for k, l := range s.row(i) {
			target[k] += scale * l
		}
	}
}

func (s *skyline) SolveBlock(b []float64) {
	for lane := range Lanes {
		for i := range s.lane {
			s.lane[i] = b[i*Lanes+lane]
		}
		s.Solve(s.lane)
		for i, x := range s.lane {
			b[i*Lanes+lane] = x
		}
	}
}

// lessDot returns x - a·b. Rows are short, and a vector kernel's wide loads
// would stall on the element that has just been stored.
func lessDot(x float64, a, b []float64) float64 {
	for k, v := range b[:len(a)] {
		x -= a[k] * v
	}
	return x
}

// row returns the stored part of row i, left of the diagonal.
func (s *skyline) row(i int) []float64 { return s.values[s.base[i]+s.first[i] : s.base[i]+i] }
