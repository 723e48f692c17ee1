package guided

import (
	"context"
	"errors"
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"

	"github.com/trussopt/trussopt/internal/mechanics/limits"
	"github.com/trussopt/trussopt/internal/mechanics/sensitivity"
	"github.com/trussopt/trussopt/orchestrator/ga/internal/search"
	"github.com/trussopt/trussopt/truss"
)

// point is a design, as the model sees it.
type point struct {
	design      truss.Design
	mass, ratio float64
}

// state is the model with the design last solved, and its ratios.
type state struct {
	run       *search.Run
	model     *sensitivity.Model
	variables []variable

	point point
	// ratios has one for each of the model's values, signed as that is.
	ratios []float64
	// allowed has what each place may take, upwards and downwards.
	allowed [][2]float64
	// seen has the ratio of each design that could be the result and has been solved.
	seen map[search.Key]float64
}

func newState(run *search.Run) (*state, error) {
	model, err := sensitivity.New(run.Checker, run.Budget.Cores)
	if err != nil {
		return nil, err
	}
	s := &state{
		run: run, model: model, variables: newVariables(run.Checker, run.Sections), seen: map[search.Key]float64{},
		ratios: make([]float64, len(model.Values)), allowed: make([][2]float64, model.Places()),
	}
	for k, b := range run.Checker.Bounds {
		s.allowed[len(run.Checker.Bars)+k] = [2]float64{b.Max, b.Max}
	}
	return s, nil
}

func (s *state) mass(d truss.Design) float64 {
	sum := 0.0
	for j := range s.variables {
		sum += s.variables[j].unitMass * d[j]
	}
	return sum
}

// solve makes d the design in hand. It reports false for one that is singular.
func (s *state) solve(ctx context.Context, d truss.Design) (bool, error) {
	if slices.Equal(d, s.point.design) {
		return true, nil
	}
	s.point = point{ratio: math.Inf(1)}
	err := s.run.Compute(ctx, func(ctx context.Context) error { return s.model.Solve(ctx, d) })
	if s.run.ModelSolves = s.model.Solves; errors.Is(err, truss.ErrSingular) {
		return false, nil
	} else if err != nil {
		return false, err
	}
	s.point.design, s.point.mass = slices.Clone(d), s.mass(d)
	s.measure()
	return true, nil
}

func (s *state) measure() {
	c := s.run.Checker
	for bar := range c.Bars {
		area := s.point.design[c.Bars[bar].Group]
		s.allowed[bar][0], _ = c.Allowed(bar, area, true)
		s.allowed[bar][1], _ = c.Allowed(bar, area, false)
	}
	worst := 0.0
	for start := 0; start < len(s.ratios); start += len(s.allowed) {
		for place, allowed := range s.allowed {
			value := s.model.Values[start+place]
			ratio := value / allowed[0]
			if value < 0 {
				ratio = value / allowed[1]
			}
			if s.ratios[start+place] = ratio; math.Abs(ratio) > worst {
				worst = math.Abs(ratio)
			}
		}
	}
	s.point.ratio = worst
}

// visit solves a design that could be the result, and has the Evaluator analyse
// it if it would be the best so far.
func (s *state) visit(ctx context.Context, d truss.Design) (point, error) {
	ok, err := s.solve(ctx, d)
	if err != nil {
		return point{}, err
	}
	p := point{d, s.mass(d), s.point.ratio}
	if ok && s.promising(p) {
		if p.ratio, err = s.analyse(ctx); err != nil {
			return p, err
		}
	}
	s.seen[search.KeyOf(d)] = p.ratio
	return p, nil
}

// modelError is by how much a model that has needed correcting may be wrong.
const modelError = 0.01

func (s *state) promising(p point) bool {
	best := s.run.Best
	if s.model.Corrected() {
		p.ratio /= 1 + modelError
	}
	switch {
	case best.Design == nil:
		return true
	case !best.Score.Feasible:
		return p.ratio < best.Score.Ratio*(1-1e-4) || limits.Holds(p.ratio)
	}
	return limits.Holds(p.ratio) && p.mass < best.Score.Mass*(1-1e-8)
}

// analyse has the Evaluator analyse the design in hand, corrects the model to
// agree, and returns the Evaluator's ratio.
func (s *state) analyse(ctx context.Context) (float64, error) {
	d := s.point.design
	if _, seen := s.run.Score(search.KeyOf(d)); !seen {
		responses, err := s.run.Solve(ctx, []truss.Design{d})
		if err != nil {
			return 0, err
		}
		if s.run.Record(d, responses[0], s.run.Analyses); responses[0].Err == nil && s.model.Correct(responses[0]) {
			s.measure()
		}
		s.run.EndGeneration()
	}
	score, _ := s.run.Score(search.KeyOf(d))
	if score.Feasible != limits.Holds(s.point.ratio) || math.Abs(score.Ratio/s.point.ratio-1) > 1e-6 {
		if score.Feasible {
			return min(score.Ratio, 1), nil
		}
		return max(score.Ratio, 1+2*limits.Slack), nil
	}
	return s.point.ratio, nil // which has none of the Evaluator's noise
}

// need returns the area with which a group would reach a level of its limits, if
// its forces stayed as they are.
func (s *state) need(j int, level float64) float64 {
	need, area := 0.0, s.point.design[j]
	for _, bar := range s.variables[j].bars {
		for i := bar; i < len(s.ratios); i += len(s.allowed) {
			need = max(need, s.run.Checker.Need(bar, s.model.Values[i]*area/level))
		}
	}
	return need
}

// displacement returns the largest ratio of a displacement.
func (s *state) displacement() float64 {
	worst, bars := 0.0, len(s.run.Checker.Bars)
	for ratios := range slices.Chunk(s.ratios, len(s.allowed)) {
		worst = max(worst, floats.Norm(ratios[bars:], math.Inf(1)))
	}
	return worst
}

// mendedMass returns what the design in hand, which is nearly within the limits,
// would weigh if it were.
func (s *state) mendedMass() float64 {
	sum, scale := 0.0, max(1, s.displacement())
	for j := range s.variables {
		sum += s.variables[j].unitMass * max(s.point.design[j]*scale, s.need(j, 1))
	}
	return sum
}
