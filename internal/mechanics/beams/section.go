package beams

import (
	"math"

	"github.com/trussopt/trussopt/internal/profiles"
	"github.com/trussopt/trussopt/truss"
)

// Section is a beam's. It is equally stiff about both axes.
type Section struct {
	Area, Inertia, Torsion float64
	// Fibre is half of its diameter or width.
	Fibre float64
	Round bool
}

// Guess is what has been assumed of a section.
type Guess int

// What is assumed, by what is known.
const (
	Known       Guess = iota // its shape
	SolidRound               // its area alone
	SolidSquare              // its area, and a buckling limit for squares
	TubeFromK                // its area, and some other k
	Tube                     // its area and its least radius
	Flat                     // its area, and a radius or a k that is less than any round's
)

// rounded is how far a table's figure may be from a solid round's, and still be one.
const rounded = 0.01

// newSection completes a section. With k, the radius is the one for which k gives Euler's load.
func newSection(s truss.Section, k float64) (Section, Guess) {
	near := func(to float64) bool { return math.Abs(k/to-1) < 1e-3 }
	guess := Known
	switch {
	case s.Shape != "" && s.Size != 0 && s.Radius != 0:
	case s.Radius != 0:
		guess = Tube
	case near(math.Pi * math.Pi / 12):
		guess, s.Shape, s.Size, s.Radius = SolidSquare, profiles.Square, math.Sqrt(s.Area), math.Sqrt(s.Area/12)
	case k == 0 || near(math.Pi/4):
		guess, s.Radius = SolidRound, math.Sqrt(s.Area/(4*math.Pi))
	default:
		guess, s.Radius = TubeFromK, math.Sqrt(k*s.Area)/math.Pi
	}
	if guess != Known && guess != SolidSquare {
		solid := math.Sqrt(4 * s.Area / math.Pi) // of all tubes, the solid round has the least diameter and radius
		s.Shape, s.Size = profiles.Tube, max(math.Sqrt(8*s.Radius*s.Radius+solid*solid/2), solid)
		if s.Radius < (1-rounded)*solid/4 {
			guess = Flat
		}
	}
	b := Section{Area: s.Area, Inertia: s.Area * s.Radius * s.Radius, Fibre: s.Size / 2, Round: profiles.Round(s.Shape)}
	const solidSquare = 0.1406 // Saint-Venant's constant, over the side to the fourth
	switch b.Torsion = 2 * b.Inertia; s.Shape {
	case profiles.Square:
		b.Torsion = solidSquare * math.Pow(s.Size, 4)
	case profiles.Box: // Bredt's formula, on the middle of the wall
		middle := s.Size - s.Thickness
		b.Torsion = s.Thickness * middle * middle * middle
	}
	return b, guess
}

// Bending returns the largest stress of two moments.
func (s *Section) Bending(my, mz float64) float64 {
	if s.Round {
		return math.Hypot(my, mz) * s.Fibre / s.Inertia
	}
	return (math.Abs(my) + math.Abs(mz)) * s.Fibre / s.Inertia
}
