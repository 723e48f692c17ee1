package search

import (
	"reflect"
	"slices"
	"testing"

	"pgregory.net/rapid"

	"github.com/trussopt/trussopt/internal/testonly/testenv"
	"github.com/trussopt/trussopt/nativefem"
	"github.com/trussopt/trussopt/truss"
)

func TestARunWithoutAGroupScoresAsTheWholeDoes(t *testing.T) {
	compared := 0
	rapid.Check(t, func(rt *rapid.T) {
		p := testenv.Loosen(rapid.OneOf(testenv.Frames(7), testenv.SteelTrusses(9, 12)).Draw(rt, "problem"))
		solver := testenv.Must(nativefem.New(p, nativefem.Options{Workers: 1}))(t)
		run := New(p, solver, 1, Budget{})
		run.SetStocks([]float64{1})
		run.Penalty = func(_, _ []float64) float64 { return 0 }
		group := rapid.IntRange(0, len(p.Groups)-1).Draw(rt, "group")
		part := run.Without([]int{group})
		if part == nil {
			return
		}
		d := part.Checker.Uniform(0)
		for own, stock := range part.Stocks {
			part.Checker.SetSection(d, own, rapid.SampledFrom(stock.Rows).Draw(rt, "section"))
		}
		d[len(d)-1] = 0.05
		testenv.Check(t, part.Analyse(t.Context(), []truss.Design{d}))
		run.Rejoin(part)
		if part.Best.Design == nil {
			return
		}
		compared++
		whole := run.Best.Design
		if whole[group] != 0 || slices.Index(whole[:len(p.Groups)], 0) != group || whole[len(whole)-1] != 0.05 {
			rt.Fatalf("%v without group %d became %v", d, group, whole)
		}
		testenv.Near(t, "the mass", run.Best.Score.Mass, part.Best.Score.Mass, 1e-9)
		testenv.Near(t, "the ratio", run.Best.Score.Ratio, part.Best.Score.Ratio, 1e-9)
		want := testenv.Must(solver.Evaluate(t.Context(), []truss.Design{whole}))(t)[0]
		if run.Analyses != 1 || !reflect.DeepEqual(run.Best.Response, want) {
			rt.Fatalf("after %d analyses, the response is %v, want %v", run.Analyses, run.Best.Response, want)
		}
	})
	if compared < 10 {
		t.Errorf("only %d designs were compared", compared)
	}
}
