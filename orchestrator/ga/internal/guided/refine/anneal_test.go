package refine_test

import (
	"slices"
	"testing"

	"github.com/trussopt/trussopt/internal/testonly/testenv"
	"github.com/trussopt/trussopt/orchestrator/ga/internal/guided/guidedtest"
	"github.com/trussopt/trussopt/orchestrator/ga/internal/guided/refine"
	"github.com/trussopt/trussopt/orchestrator/ga/internal/guided/tuning"
)

func TestAnnealing(t *testing.T) {
	for set, want := range map[string][]float64{
		"removable=[]":                  {450, 600, 600},
		"removable=all":                 {450, 600, 600},
		"sections.catalogue=[100, 200]": nil,
	} {
		p := guidedtest.Roof(t, set)
		m := guidedtest.Model(t, p, p)
		annealing := refine.Annealing{Steps: 2000, MassEnergy: tuning.MassEnergy, Temperature: tuning.FirstTemperature}
		got, _, err := annealing.Run(t.Context(), m, m.Design([]float64{100, 100, 100}))
		testenv.Check(t, err)
		if !slices.Equal(got.Values, want) {
			t.Errorf("%s: %v", set, got.Values)
		}
	}
}

// A lower roof is lighter, until the tie of 450 mm² is fully stressed at a rise of 8000/3 mm.
// A tenth of the range reaches down from the roof's own 3000 mm to 2800 mm.
func TestAnnealingOfTheShapeAlone(t *testing.T) {
	for narrowing, want := range map[float64]float64{0: 8000.0 / 3, 0.9: 2800} {
		p := guidedtest.Roof(t, "shape={rise: {min: 1000, max: 9000, moves: [{node: C, axis: y}]}}")
		m := guidedtest.Model(t, p, p)
		start := m.Largest()
		areas := []float64{450, 600, 800}
		copy(start.Values, areas)
		start.Shape()[0] = m.Variables[m.Groups].Hi
		annealing := refine.Annealing{Steps: 2000, MassEnergy: tuning.MassEnergy, Temperature: tuning.ColdTemperature}
		annealing.ShapeOnly, annealing.Narrowing = true, narrowing
		got, _, err := annealing.Run(t.Context(), m, start)
		testenv.Check(t, err)
		if !slices.Equal(got.Areas(), areas) {
			t.Errorf("the areas changed to %v", got.Areas())
		}
		testenv.Near(t, "the rise", m.Export(got.Design)[len(areas)], want, 2)
	}
}
