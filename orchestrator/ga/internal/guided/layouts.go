package guided

import (
	"context"
	"math"
	"slices"

	"github.com/trussopt/trussopt/internal/mechanics/limits"
	"github.com/trussopt/trussopt/orchestrator/ga/internal/guided/layout"
	"github.com/trussopt/trussopt/orchestrator/ga/internal/guided/relax"
	"github.com/trussopt/trussopt/orchestrator/ga/internal/guided/tuning"
	"github.com/trussopt/trussopt/orchestrator/ga/internal/search"
)

// searchFreely starts from load paths where groups may be left out. It also sizes all candidates and thins them,
// unless they are in one another's way.
func searchFreely(ctx context.Context, run *search.Run) error {
	if run.Checker.Coupled() {
		return searchCoupled(ctx, run)
	}
	if !slices.Contains(run.Checker.Removable, true) {
		return run.Search(ctx, searchAll)
	}
	clash := run.Checker.CandidatesClash()
	// Thinning is quick where bars are only resized. Going first, it spares a hopeless search for layouts.
	thinFirst := !clash && len(run.Checker.Groups) > tuning.MostRows
	if thinFirst {
		if err := run.Search(ctx, searchAll); err != nil {
			return err
		}
	}
	if err := run.FindBound(ctx); err != nil {
		return err
	}
	err := layout.Search(ctx, run, layout.Method{Size: sizeLayout, Search: Search})
	if err != nil || thinFirst || clash && run.Best.Design != nil {
		return err
	}
	return run.Search(ctx, searchAll)
}

// sizeLayout is the Size of a layout.Method.
func sizeLayout(ctx context.Context, run *search.Run, how layout.Sizing) (sized layout.Sized, err error) {
	m, err := newMethod(run)
	if err != nil {
		return sized, err
	}
	sized.Mass, err = m.descend(ctx, how)
	if how.Work > 0 && err == nil {
		m.effort.MostSolves = min(m.effort.MostSolves, int(how.Work/m.model.StepFlops()))
		m.effort.FinalRelaxation = false
		m.effort.IdleRebirths = min(m.effort.IdleRebirths, tuning.ThoroughRebirths)
		err = m.search(ctx)
	}
	if run.Best.Score.Feasible {
		sized.Mass = min(sized.Mass, run.Best.Score.Mass)
	}
	sized.Work = float64(run.ModelSolves+1) * m.model.StepFlops()
	return sized, err
}

// descend takes a design to the nearest optimum, and returns its mass as in layout.Sized.
func (m *method) descend(ctx context.Context, how layout.Sizing) (float64, error) {
	start := m.model.Import(how.Start)
	for j, x := range start.Values {
		start.Values[j] = m.model.Variables[j].RoundUp(x)
	}
	p, err := m.model.Visit(ctx, start)
	if err != nil || math.IsInf(p.Ratio, 1) {
		return math.Inf(1), err
	}
	if limits.Holds(p.Ratio) && m.model.Determined() {
		return p.Mass, nil
	}
	r := relax.New(m.model, start, tuning.RandomTolerance*m.effort.Tolerance)
	if ok, err := m.converge(ctx, r, m.effort.StepsTimes(tuning.RandomSteps), how.Ceiling); !ok {
		return math.Inf(1), err
	}
	if relaxed := m.model.Current(); relaxed.Ratio > tuning.RemovalRatio && relaxed.Mass < how.Ceiling {
		return math.Inf(1), nil
	} else if relaxed.Mass > how.Ceiling {
		return max(relaxed.Mass, m.model.FeasibleMass()), nil
	}
	if p, err = m.finish(ctx, r, 0, how.Ceiling); !p.Exists() {
		return math.Inf(1), err
	}
	m.admit(p)
	return p.Mass, err
}
