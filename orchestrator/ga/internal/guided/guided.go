// Package guided is the default search: a genetic algorithm with rebirth, whose children are
// taken to a local optimum by exact gradients.
//
// This package only puts the methods in order. An evolution starts from a child (genetic), relaxes
// its areas between the sections (relax, on continuous), leaves out idle groups (topology), gives
// the areas their sections (rounding), and improves those (refine, on localsearch). All of them work
// on the search's own model, which the Evaluator confirms (surrogate). Where groups are
// removable, layouts are first bred from load paths (layout). Joints and a cap on the
// different sections come last (coupling, on assign). All constants are in tuning.
package guided

import (
	"context"
	"math"
	"slices"

	"github.com/trussopt/trussopt/orchestrator/ga/internal/guided/genetic"
	"github.com/trussopt/trussopt/orchestrator/ga/internal/guided/refine"
	"github.com/trussopt/trussopt/orchestrator/ga/internal/guided/relax"
	"github.com/trussopt/trussopt/orchestrator/ga/internal/guided/space"
	"github.com/trussopt/trussopt/orchestrator/ga/internal/guided/surrogate"
	"github.com/trussopt/trussopt/orchestrator/ga/internal/guided/topology"
	"github.com/trussopt/trussopt/orchestrator/ga/internal/guided/tuning"
	"github.com/trussopt/trussopt/orchestrator/ga/internal/search"
)

// method is the state of a search.
type method struct {
	run    *search.Run
	model  *surrogate.Model
	effort tuning.Effort
	elite  genetic.Elite
	// relaxed is the design that the last evolution had before it was rounded.
	relaxed space.Design
	// earlierRebirths counts those of the run before the search began.
	earlierRebirths int
}

func (m *method) rebirths() int { return m.run.Rebirths - m.earlierRebirths }

// noRebirths reports whether the user has asked for one evolution alone.
func (m *method) noRebirths() bool {
	return m.run.Settings.Rebirths != nil && *m.run.Settings.Rebirths == 0
}

func newMethod(run *search.Run) (*method, error) {
	model, err := surrogate.New(run)
	if err != nil {
		return nil, err
	}
	return &method{run: run, model: model, effort: effortFor(model), earlierRebirths: run.Rebirths}, nil
}

// searchAll starts from every group built.
func searchAll(ctx context.Context, run *search.Run) error {
	m, err := newMethod(run)
	if err != nil {
		return err
	}
	return m.search(ctx)
}

func (m *method) search(ctx context.Context) error {
	run := m.run
	if err := run.Evolve(ctx, m.effort.IdleRebirths, m.evolve); err != nil || cannotBeatRival(run) {
		return err
	}
	if err := m.refineResized(ctx); err != nil {
		return err
	}
	if err := m.improveBest(ctx); err != nil {
		return err
	}
	if m.effort.FinalRelaxation && !m.elite.Empty() {
		if err := m.relaxFinely(ctx); err != nil {
			return err
		}
	}
	if run.Best.Score.Feasible {
		return nil
	}
	return m.explainInfeasible(ctx)
}

// improveBest tries other sections and shapes, starting from the best design.
func (m *method) improveBest(ctx context.Context) error {
	if err := m.annealShape(ctx); err != nil {
		return err
	}
	if err := m.searchExhaustively(ctx); err != nil {
		return err
	}
	return m.reshapeNeighbours(ctx)
}

func effortFor(m *surrogate.Model) tuning.Effort {
	irregular := func(v space.Variable) bool { return v.HasRadii() || v.Removable || v.Bends }
	return tuning.NewEffort(tuning.Problem{
		Variables:     len(m.Variables),
		Bars:          len(m.Run.Checker.Bars),
		SolveFlops:    m.SolveFlops(),
		Discrete:      m.Discrete(),
		Layout:        m.Run.Checker.Varies(),
		Irregular:     slices.ContainsFunc(m.Variables, irregular),
		Spectral:      m.Constraints.Spectral(),
		Beams:         m.Run.Checker.Beams,
		FullyStressed: m.FullyStressed(),
	})
}

// evolve runs one evolution, and reports whether it found a lighter design.
func (m *method) evolve(ctx context.Context) (gained bool, err error) {
	if m.rebirths() > 0 && (m.hasDoneEnough() || cannotBeatRival(m.run)) {
		return false, search.ErrEnough
	}
	bestMass := m.elite.BestMass()
	r, steps, err := m.start(ctx)
	if err != nil {
		return false, err
	}
	defer m.run.EndGeneration()
	if r, err = m.relaxAndThin(ctx, r, steps); r == nil {
		return false, err
	}
	m.relaxed = r.Design().Clone()
	m.noteContinuousMass()
	if m.model.Current().Mass > bestMass {
		return false, nil
	}
	noise := 0.0
	if m.rebirths() > 0 {
		noise = tuning.RoundingNoise * m.run.Rand.Float64()
	}
	p, err := m.finish(ctx, r, noise, bestMass)
	m.admit(p)
	if err == nil && p.Exists() && m.model.Mixed() && p.Mass < bestMass*(1+2*tuning.FarAbove) {
		p, err = m.optimizeRanges(ctx, p.Design)
		m.admit(p)
	}
	return m.elite.BestMass() < bestMass*(1-m.effort.Gain), err
}

// hasDoneEnough reports whether the solves are spent, or a layout is far lighter than all that thinning has given.
func (m *method) hasDoneEnough() bool {
	best := m.run.Best.Score
	outdone := m.model.HasRemovable() && best.Feasible && m.elite.BestMass() > best.Mass*(1+tuning.LayoutLead)
	return outdone || m.run.Settings.Rebirths == nil && m.model.Solves() > m.effort.MostSolves
}

// relaxAndThin returns a converged relaxation whose design is current, or nil if that is singular.
func (m *method) relaxAndThin(ctx context.Context, r *relax.Relaxation, steps int) (*relax.Relaxation, error) {
	ceiling := m.elite.BestMass()
	if m.model.HasRemovable() {
		ceiling = math.Inf(1) // The groups to be left out still count in the mass.
	}
	ok, err := m.converge(ctx, r, steps, ceiling)
	// Shapes are tested at every step only once one has failed, since each test takes a factorisation.
	mayBeBest := !ok || m.model.Current().Mass < m.elite.BestMass()
	if err == nil && mayBeBest && !m.model.ShapeCanFail() && m.model.NearMechanism(r.Design()) {
		ok, err = m.converge(ctx, r, steps, ceiling)
	}
	if !ok {
		return nil, err
	}
	if !m.model.HasRemovable() {
		return r, nil
	}
	return topology.Thin(ctx, r, m.effort.StepsTimes(tuning.RestartSteps))
}

// converge is that of the relaxation. If the Evaluator has ever differed from the model,
// it goes on until the two agree at the design that it ends with.
func (m *method) converge(ctx context.Context, r *relax.Relaxation, steps int, ceiling float64) (bool, error) {
	for round := 0; ; round++ {
		ok, err := r.Converge(ctx, steps, ceiling)
		before := m.model.Current()
		tooHeavy := before.Mass > ceiling*(1+tuning.CorrectionReach)
		if !ok || !m.model.Corrected() || tooHeavy || round == tuning.CorrectionRounds {
			return ok, err
		}
		if _, err := m.model.Analyse(ctx); err != nil {
			return false, err
		}
		if round > 0 && math.Abs(m.model.Current().Ratio/before.Ratio-1) < tuning.ModelError/2 {
			return true, nil
		}
		steps = min(steps, m.effort.StepsTimes(tuning.RestartSteps))
	}
}

// noteContinuousMass keeps that of the current, relaxed design, if it is the lightest that is nearly feasible.
func (m *method) noteContinuousMass() {
	saturating, _ := m.model.WorstViolations()
	if m.model.Current().Ratio >= tuning.NearlyFeasible || saturating >= tuning.NearlyFeasibleSaturating {
		return
	}
	if mass := m.model.FeasibleMass(); m.run.ContinuousMass == 0 || mass < m.run.ContinuousMass {
		m.run.ContinuousMass = mass
	}
}

func (m *method) admit(p surrogate.Point) {
	if p.Exists() {
		m.elite.Admit(p.Design, p.Mass)
	}
}

func (m *method) searchExhaustively(ctx context.Context) error {
	found, err := refine.Exhaustive(ctx, m.model, m.effort.ExhaustiveSolves)
	for _, p := range found {
		m.admit(p)
	}
	return err
}
