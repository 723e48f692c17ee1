package sparse

import "slices"

// Small is a skyline matrix that is factorised in place. It suits a matrix of up to a few hundred rows whose pattern
// is used only once, since it is not ordered and reuses its memory. The zero value is ready for Reset.
type Small struct {
	shape  envelope
	factor skyline
}

// Reset makes it a zero matrix in which row i has entries from column first[i] to the diagonal.
// It keeps first, which must not change until the next Reset.
func (s *Small) Reset(first []int) {
	s.shape.first, s.shape.base = first, s.shape.base[:0]
	stored := 0
	for row, column := range first {
		s.shape.base = append(s.shape.base, stored-column)
		stored += row - column + 1
	}
	s.factor.envelope = &s.shape
	s.factor.values = slices.Grow(s.factor.values[:0], stored)[:stored]
	s.factor.inverse = slices.Grow(s.factor.inverse[:0], len(first))[:len(first)]
	clear(s.factor.values)
}

// Add adds to an entry of the lower triangle.
func (s *Small) Add(row, column int, value float64) {
	s.factor.values[s.shape.base[row]+column] += value
}

// Factorise reports whether every pivot keeps more than some share of its diagonal entry.
func (s *Small) Factorise(lost float64) bool { return s.factor.eliminate(Options{Lost: lost}) == nil }

// Solve replaces a right-hand side by the solution.
func (s *Small) Solve(x []float64) { s.factor.Solve(x) }
