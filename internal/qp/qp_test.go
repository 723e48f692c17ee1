package qp

import (
	"math/rand/v2"
	"testing"

	"gonum.org/v1/gonum/floats"
	"pgregory.net/rapid"

	_ "github.com/trussopt/trussopt/internal/testonly/seeded"
)

func TestSolutionsMeetTheOptimalityConditions(t *testing.T) {
	rapid.Check(t, func(rt *rapid.T) {
		rng := rand.New(rand.NewPCG(rapid.Uint64().Draw(rt, "seed"), 0))
		variables, rows := make([]Variable, 1+rng.IntN(30)), make([]Row, rng.IntN(12))
		for j := range variables {
			variables[j] = Variable{rng.NormFloat64(), 0.1 + rng.Float64(), -rng.Float64(), rng.Float64()}
		}
		for k := range rows {
			rows[k] = Row{Limit: rng.Float64() - 0.3, MostPrice: 5, Price: float64(rng.IntN(2))}
			for j := range variables {
				rows[k].Index, rows[k].Values = append(rows[k].Index, int32(j)), append(rows[k].Values, rng.NormFloat64())
			}
		}
		x := Solve(variables, rows, 1e-9, 100_000)
		gradient := make([]float64, len(x))
		for _, r := range rows {
			floats.AddScaled(gradient, r.Price, r.Values)
			if excess := floats.Dot(r.Values, x) - r.Limit; excess > 1e-6 && r.Price < r.MostPrice || excess < -1e-6 && r.Price > 0 {
				rt.Fatalf("a row is off by %g at a price of %g", excess, r.Price)
			}
		}
		for j, v := range variables {
			if g := gradient[j] + v.Slope + v.Curvature*x[j]; g > 1e-6 && x[j] > v.Lo || g < -1e-6 && x[j] < v.Hi {
				rt.Fatalf("variable %d is at %g with a slope of %g", j, x[j], g)
			}
		}
	})
}
