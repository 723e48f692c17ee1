package stiffness

import (
	"math/rand/v2"
	"slices"

	"gonum.org/v1/gonum/floats"

	"github.com/trussopt/trussopt/internal/vec"
)

const (
	// loosePivot is the stiffness, in bars, below which a direction is free:
	// what two bars give when they are 1e-5 rad from collinear.
	loosePivot = 1e-10
	// looseStrain is the elongation for a unit motion below which a mode
	// strains nothing.
	looseStrain = 1e-9
)

// Motion is how the node that moves most in a mechanism moves.
type Motion struct {
	Node      int
	Direction vec.V
}

// Mechanism looks for a motion that stretches no bar. Every bar gets the same
// stiffness, so the answer depends on geometry alone.
func (l *Layout) Mechanism() (Motion, bool) {
	m := l.NewMatrix()
	m.Assemble(slices.Repeat([]float64{1}, len(l.bars)))
	mode := make([]float64, len(l.unknowns))
	if i, ok := m.Factorise(loosePivot, 0); !ok {
		// Moving unknown i by 1, with the later ones held, takes no force.
		floats.AddScaled(mode[l.first[i]:i], -1, m.row(i))
		m.backSubstitute(mode[:i])
		mode[i] = 1
		return l.largestMotion(mode), true
	}
	if len(mode) == 0 {
		return Motion{}, false
	}
	// In a long truss, rounding can lift a zero pivot over the threshold.
	// Inverse iteration finds the softest mode, whose strains then tell.
	rng := rand.New(rand.NewPCG(1, 1))
	for i := range mode {
		mode[i] = rng.NormFloat64()
	}
	for range 4 {
		m.Solve(mode)
		floats.Scale(1/floats.Norm(mode, 2), mode)
	}
	energy := 0.0
	for b := range l.bars {
		e := l.Elongation(b, mode)
		energy += e * e
	}
	return l.largestMotion(mode), energy < looseStrain*looseStrain
}

func (l *Layout) largestMotion(mode []float64) Motion {
	var largest, current Motion
	for i, u := range l.unknowns {
		if u.node != current.Node {
			current = Motion{Node: u.node}
		}
		current.Direction = vec.AddScaled(current.Direction, mode[i], u.dir)
		if vec.Norm(current.Direction) > vec.Norm(largest.Direction)*(1+1e-9) {
			largest = current
		}
	}
	largest.Direction = vec.Unit(largest.Direction)
	return largest
}
