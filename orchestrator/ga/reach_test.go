package ga_test

import (
	"fmt"
	"math"
	"math/rand/v2"
	"testing"

	"github.com/trussopt/trussopt/orchestrator/ga"
	"github.com/trussopt/trussopt/truss"
)

// The searches are cut short, so that each reach would by itself end far from its optimum.
func TestALongerReachIsNotHeavier(t *testing.T) {
	for seed := range uint64(4) {
		t.Run(fmt.Sprint(seed), func(t *testing.T) {
			t.Parallel()
			rng := rand.New(rand.NewPCG(seed, 1))
			forces := []truss.Force{
				{Node: 1 + rng.IntN(4), Value: truss.Vec{0, -2e5 * rng.Float64()}},
				{Node: 6 + rng.IntN(12), Value: truss.Vec{2e4, -1e5 * rng.Float64()}},
			}
			shorter := math.Inf(1)
			for reach := 1; reach <= 4; reach++ {
				p := girder(t, 6, 3, reach, forces...)
				p.Search.Rebirths = new(0)
				got := mass(p, search(t, p, ga.Options{Seed: seed}))
				if got > shorter*(1+1e-9) || math.IsInf(got, 1) {
					t.Errorf("%g kg with a reach of %d, and %g kg with one less", got, reach, shorter)
				}
				shorter = got
			}
		})
	}
}
