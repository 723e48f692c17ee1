package statics

import (
	"math/rand/v2"
	"slices"

	"github.com/trussopt/trussopt/truss"
)

// Sample returns n random designs with some areas. Their shapes and bars are random
// too, as far as they stand.
func (m *Model) Sample(areas []float64, n int, seed uint64) []truss.Design {
	const tries = 8
	rng, designs, blank := rand.New(rand.NewPCG(seed, 0)), make([]truss.Design, n), m.Uniform(0)
	for i := range designs {
		d := slices.Clone(blank)
		for g := range m.Groups {
			d[g] = areas[rng.IntN(len(areas))]
		}
		for try := 0; try < tries && m.Varies(); try++ {
			next := slices.Clone(d)
			for k, s := range m.Shape {
				next[len(d)-len(m.Shape)+k] = s.Nearest(s.Min + (s.Max-s.Min)*rng.Float64())
			}
			for g, removable := range m.Removable {
				if removable && rng.IntN(max(len(m.Groups)/2, 5)) == 0 {
					next[g] = 0
				}
			}
			if m.Stands(next) == nil {
				d = next
			}
		}
		designs[i] = d
	}
	return designs
}
