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
