package sparse

import (
	"math/rand/v2"
	"testing"

	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/gonum/mat"
)

func TestOneSmallMatrixServesManyProfiles(t *testing.T) {
	rng := rand.New(rand.NewPCG(1, 1))
	var small Small
	verdicts := map[bool]int{}
	for range 200 {
		n := 1 + rng.IntN(30)
		first, dense, x := make([]int, n), mat.NewSymDense(n, nil), make([]float64, n)
		for row := range first {
			first[row], x[row] = rng.IntN(row+1), rng.NormFloat64()
		}
		small.Reset(first)
		for row := range first {
			for column := first[row]; column <= row; column++ {
				value := rng.NormFloat64()
				if column == row {
					value += 6
				}
				small.Add(row, column, value)
				dense.SetSym(row, column, value)
			}
		}
		var peer mat.Cholesky
		definite := peer.Factorize(dense)
		verdicts[definite]++
		if small.Factorise(0) != definite {
			t.Fatalf("gonum says that positive definite is %t", definite)
		}
		var want mat.VecDense
		if !definite || peer.SolveVecTo(&want, mat.NewVecDense(n, x)) != nil {
			continue
		}
		small.Solve(x)
		if !floats.EqualApprox(x, want.RawVector().Data, 1e-9) {
			t.Fatalf("got %v, want %v", x, want.RawVector().Data)
		}
	}
	if min(verdicts[true], verdicts[false]) < 20 {
		t.Errorf("the verdicts were %v", verdicts)
	}
}
