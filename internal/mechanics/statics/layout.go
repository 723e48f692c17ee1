package statics

import (
	"slices"

	"github.com/trussopt/trussopt/internal/input"
	"github.com/trussopt/trussopt/internal/vec"
	"github.com/trussopt/trussopt/truss"
)

// Varies reports whether designs differ in more than their sections.
func (m *Model) Varies() bool { return len(m.Shape) > 0 || slices.Contains(m.Removable, true) }

// At returns the model in the shape of a valid design.
func (m *Model) At(d truss.Design) *Model {
	if len(m.Shape) == 0 {
		return m
	}
	moved := *m
	moved.Problem = m.Shaped(d)
	moved.measure()
	return &moved
}

// Reached tells the nodes at which a design has a bar.
func (m *Model) Reached(d truss.Design) []bool {
	reached := make([]bool, len(m.Nodes))
	for _, b := range m.Bars {
		if d[b.Group] != 0 {
			reached[b.Nodes[0]], reached[b.Nodes[1]] = true, true
		}
	}
	return reached
}

// fallen is the error for a design that is no structure.
type fallen string

func (f fallen) Error() string      { return string(f) }
func (fallen) Is(target error) bool { return target == truss.ErrSingular }

// Stands returns an error that matches truss.ErrSingular if a valid design leaves a
// load without a bar, or has a bar of no length, or is a mechanism. One that leaves
// bars out must not be nearly a mechanism either.
func (m *Model) Stands(d truss.Design) error {
	if !m.Varies() {
		return nil
	}
	built, _ := m.Built(d)
	frame := (&Model{Problem: built}).Frame()
	if len(built.Bars) == 0 {
		return fallen("the design has no bars")
	}
	lo, hi := vec.Bounds(frame.Points)
	reached := make([]bool, len(built.Nodes))
	for i, b := range built.Bars {
		if reached[b.Nodes[0]], reached[b.Nodes[1]] = true, true; built.Length(i) <= 1e-9*vec.Norm(vec.Sub(hi, lo)) {
			return fallen("in this design, bar " + input.Quote(b.ID) + " has no length")
		}
	}
	if node := slices.Index(reached, false); node >= 0 {
		return fallen("in this design, no bar reaches node " + input.Quote(built.Nodes[node].ID) + ", which is loaded")
	}
	switch stability, err := frame.Stability(); {
	case err != nil:
		return fallen(err.Error())
	case stability.Mechanism != nil:
		return fallen("this design is a mechanism: node " + input.Quote(built.Nodes[stability.Mechanism.Node].ID) + " can move without stretching any bar")
	case len(stability.Weak) > 0 && len(built.Bars) < len(m.Bars):
		return fallen("this design is nearly a mechanism: node " + input.Quote(built.Nodes[stability.Weak[0].Node].ID) + " can move and hardly stretch any bar")
	}
	return nil
}

// Spread returns the response to a design from the response to what it builds.
func (m *Model) Spread(d truss.Design, built truss.Response) truss.Response {
	r, reached := m.NewResponse(), m.Reached(d)
	for c, from := range built.Cases {
		to, next := r.Cases[c], 0
		for bar, b := range m.Bars {
			if d[b.Group] != 0 {
				to.Forces[bar], next = from.Forces[next], next+1
			}
		}
		next = 0
		for node, kept := range reached {
			if kept {
				to.Displacements[node], to.Reactions[node], next = from.Displacements[next], from.Reactions[next], next+1
			}
		}
	}
	return r
}
