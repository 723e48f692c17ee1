package layout

import (
	"context"
	"errors"
	"math"
	"slices"

	"github.com/trussopt/trussopt/internal/mechanics/limits"
	"github.com/trussopt/trussopt/orchestrator/ga/internal/search"
	"github.com/trussopt/trussopt/truss"
)

// Sizing says how a problem whose layout is fixed is to be sized.
type Sizing struct {
	Start truss.Design
	// Ceiling is the mass above which it may give up.
	Ceiling float64
	// Work, if not zero, asks for a whole search of about so many flops, and not for one descent.
	Work float64
	// MovesNodes frees the shape variables, which makes it far slower.
	MovesNodes bool
}

// Sized is what that came to. The design is the run's best.
type Sized struct {
	// Mass is that of the design. If the sizer gave up, it is about what the design would weigh.
	// It is infinite if nothing feasible is in sight.
	Mass float64
	// Work is about the flops that it took.
	Work float64
}

// design returns the plan as a design of the whole problem, in some shape.
func (p *plan) design(shape []float64) truss.Design {
	d := p.Uniform(0)
	copy(d[len(d)-len(shape):], shape)
	for group, m := range p.members {
		p.SetSection(d, group, m.section)
	}
	return d
}

// part is the problem that a design builds, with the shape variables that move its nodes.
type part struct {
	*truss.Problem
	whole *limits.Checker
	// origin is that design, and start is the same as one of the part.
	origin, start truss.Design
	// These have the index in the whole of each group, and of each shape variable.
	groups, shapes []int
}

func newPart(whole *limits.Checker, d truss.Design, movesNodes bool) *part {
	built, _ := whole.Built(d)
	p := &part{Problem: built, whole: whole, origin: d}
	for group := range whole.Groups {
		if d[group] != 0 {
			p.groups = append(p.groups, group)
		}
	}
	index := map[string]int{}
	for node, n := range built.Nodes {
		index[n.ID] = node
	}
	for i, variable := range whole.Shape {
		moves := variable.Moves
		variable.Moves = nil
		for _, move := range moves {
			if node, kept := index[whole.Nodes[move.Node].ID]; kept {
				move.Node = node
				variable.Moves = append(variable.Moves, move)
			}
		}
		if variable.Moves != nil && movesNodes {
			built.Shape, p.shapes = append(built.Shape, variable), append(p.shapes, i)
		}
	}
	p.start = built.Uniform(0)
	for own, group := range p.groups {
		built.SetSection(p.start, own, whole.Section(d, group))
	}
	return p
}

// expand returns a design of the part as one of the whole.
func (p *part) expand(d truss.Design) truss.Design {
	whole := slices.Clone(p.origin)
	for own, group := range p.groups {
		p.whole.SetSection(whole, group, p.Section(d, own))
	}
	for own, i := range p.shapes {
		whole[len(whole)-len(p.whole.Shape)+i] = d[len(d)-len(p.shapes)+own]
	}
	return whole
}

// throughRun is an Evaluator of a part, which asks that of the whole run.
type throughRun struct {
	*part
	run *search.Run
}

// Evaluate implements truss.Evaluator.
func (e throughRun) Evaluate(ctx context.Context, designs []truss.Design) (responses []truss.Response, err error) {
	for _, d := range designs {
		whole := e.expand(d)
		solved, err := e.run.Solve(ctx, []truss.Design{whole})
		if err != nil {
			return nil, err
		}
		r := solved[0]
		if r.Err == nil {
			_, _, r = e.whole.AsBuilt(whole, r)
			for _, mode := range solved[0].Modes {
				// The search needs no shape.
				r.Modes = append(r.Modes, truss.Mode{Frequency: mode.Frequency, Shape: make([]truss.Vec, len(e.Nodes))})
			}
		}
		responses = append(responses, r)
	}
	return responses, nil
}

// size returns the mass of a plan under every limit, as in Sized. A design that may be the best goes to the Evaluator.
func (s *searcher) size(ctx context.Context, p *plan, how Sizing) (mass float64, err error) {
	start := p.design(s.shape)
	s.work += workPerCandidate * float64(len(s.whole.Bars))
	if !s.stands(start) {
		return math.Inf(1), nil
	}
	part := newPart(s.whole, start, how.MovesNodes)
	how.Start = part.start
	trial, sized, err := s.sizePart(ctx, part, how)
	if err != nil || trial.Best.Design == nil {
		return math.Inf(1), err
	}
	if best := s.run.Best; best.Design != nil && !trial.Best.Score.Improves(best.Score) {
		return sized.Mass, nil
	}
	d := part.expand(trial.Best.Design)
	if err := s.run.AnalyseKnowingly(ctx, d); err != nil {
		return 0, err
	}
	s.run.EndGeneration()
	score, _ := s.run.Score(search.KeyOf(d))
	switch {
	case search.KeyOf(s.run.Best.Design) == search.KeyOf(d):
		s.best, s.run.Shortfall = s.planOf(p, d), trial.Shortfall
		if !score.Feasible && trial.Best.Score.Feasible && !s.disagrees {
			s.disagrees = true
			return s.size(ctx, p, how)
		}
	case score.Feasible || !trial.Best.Score.Feasible:
	case s.disagrees || math.IsInf(score.Ratio, 1) || s.whole.HasClash(d):
		return math.Inf(1), nil
	default:
		s.disagrees = true
		return s.size(ctx, p, how)
	}
	return sized.Mass, nil
}

func (s *searcher) stands(d truss.Design) bool {
	s.run.ModelSolves++
	return s.whole.Stands(d) == nil
}

// sizePart leaves stability out at first, since that is far quicker and may already be too heavy.
func (s *searcher) sizePart(ctx context.Context, p *part, how Sizing) (trial *search.Run, sized Sized, err error) {
	if len(s.whole.StabilityCases) > 0 && !how.MovesNodes {
		without := *p.Problem
		without.Limits.Stability = truss.StabilityLimit{None: true}
		trial, sized, err = s.runTrial(ctx, p, &without, how)
		if err != nil || trial.Best.Design == nil {
			return trial, sized, err
		}
		if s.run.Best.Score.Feasible && (!trial.Best.Score.Feasible || trial.Best.Score.Mass >= how.Ceiling) {
			trial.Best.Score.Feasible = false
			return trial, sized, nil
		}
		how.Start = trial.Best.Design
	}
	return s.runTrial(ctx, p, p.Problem, how)
}

func (s *searcher) runTrial(
	ctx context.Context, p *part, problem *truss.Problem, how Sizing,
) (*search.Run, Sized, error) {
	var evaluator truss.Evaluator
	if s.disagrees {
		evaluator = throughRun{p, s.run}
	}
	trial := s.run.Trial(problem, p.groups, evaluator)
	var sized Sized
	err := s.run.Compute(ctx, func(ctx context.Context) (err error) {
		sized, err = s.method.Size(ctx, trial, how)
		return err
	})
	s.run.ModelSolves += trial.ModelSolves
	if !how.MovesNodes {
		s.work += sized.Work // The few sizings that move nodes must not use up the later rounds.
	}
	if errors.Is(err, truss.ErrSingular) {
		return trial, Sized{Mass: math.Inf(1)}, nil
	}
	return trial, sized, err
}

// planOf returns a plan with the sections of a design of it.
func (s *searcher) planOf(p *plan, d truss.Design) *plan {
	sized := p.clone()
	for group, m := range sized.members {
		m.section = s.whole.Section(d, group)
		sized.members[group] = m
	}
	copy(s.shape, d[len(d)-len(s.shape):])
	return sized
}
