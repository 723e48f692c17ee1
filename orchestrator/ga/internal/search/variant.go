package search

import (
	"context"
	"math"
	"slices"
	"time"

	"github.com/trussopt/trussopt/truss"
)

// variant starts a run of a problem that has the same groups and sections as this one.
// It goes on from this run's counts and budget. This run scores each design that becomes the best of that one.
func (r *Run) variant(p *truss.Problem) *Run {
	v := New(p, r.evaluator, r.seed, r.Budget)
	v.Budget.start = r.Budget.start
	v.Stocks, v.Sections, v.Penalty = r.Stocks, r.Sections, r.Penalty
	v.Analyses, v.ModelSolves, v.Rebirths = r.Analyses, r.ModelSolves, r.Rebirths
	v.Rival = r.Rival
	v.Progress = func(Generation) {
		r.Follow(v)
		r.EndGeneration()
	}
	return v
}

// Uncoupled starts a variant without the limits that couple sections. It may use a share of the budget.
func (r *Run) Uncoupled(share float64) *Run {
	p := *r.Checker.Problem
	p.Limits.JointChords = nil
	p.Sections.MaxDistinct = 0
	free := r.variant(&p)
	free.Budget.MaxTime = time.Duration(share * float64(r.Budget.MaxTime))
	free.Budget.MaxAnalyses = int(math.Ceil(share * float64(r.Budget.MaxAnalyses)))
	free.Rand = r.Rand
	return free
}

// Restricted starts a variant with one freedom less: every group is built or, if that is so already, the nodes
// stay in the problem's own shape. Its random numbers start again from the seed, so it takes the very steps of
// a run of that problem. It returns nil if there is no such freedom, or the problem is not valid without it.
func (r *Run) Restricted() *Run {
	p, evaluator := *r.Checker.Problem, r.evaluator
	var shape []float64
	switch {
	case slices.Contains(p.Removable, true) && !r.Checker.CandidatesClash():
		p.Removable = nil
	case !slices.Contains(p.Removable, true) && len(p.Shape) > 0:
		own := p.Uniform(1)
		shape = own[len(own)-len(p.Shape):]
		p, evaluator = *p.Shaped(own), inShape{evaluator, shape}
		p.Shape = nil
	default:
		return nil
	}
	if p.Validate() != nil {
		return nil
	}
	v := r.variant(&p)
	v.evaluator = evaluator
	v.widen = func(best Incumbent) (truss.Design, truss.Response) {
		return slices.Concat(best.Design, shape), best.Response
	}
	if best := r.Best.Score; best.Feasible && (v.Rival == 0 || best.Mass < v.Rival) {
		v.Rival = best.Mass
	}
	return v
}

// inShape is an Evaluator of designs that lack the values of the shape variables.
type inShape struct {
	truss.Evaluator
	shape []float64
}

// Evaluate implements truss.Evaluator.
func (e inShape) Evaluate(ctx context.Context, designs []truss.Design) ([]truss.Response, error) {
	whole := make([]truss.Design, len(designs))
	for i, d := range designs {
		whole[i] = slices.Concat(d, e.shape)
	}
	return e.Evaluator.Evaluate(ctx, whole)
}

// Follow takes the counts and the best design of a variant.
func (r *Run) Follow(v *Run) {
	r.Analyses, r.ModelSolves, r.Rebirths = v.Analyses, v.ModelSolves, v.Rebirths
	if r.Budget.Replay > 0 {
		r.Budget.start = v.Budget.start
	}
	if v.Best.Design == nil {
		return
	}
	d, response := v.Best.Design, v.Best.Response
	if v.widen != nil {
		d, response = v.widen(v.Best)
	}
	if _, scored := r.scores[KeyOf(d)]; !scored {
		r.Record(d, response, v.Best.FoundAt)
	}
}

// Rejoin is Follow for a variant with less freedom, once that has ended. It also takes its advice, if that is better.
// The variant has followed every limit, so no method need start again.
func (r *Run) Rejoin(v *Run) {
	r.Follow(v)
	r.woken = false
	if r.Best.Score.Feasible {
		r.Shortfall = Shortfall{}
	} else if v.Shortfall.Before(r.Shortfall) {
		r.Shortfall = v.Shortfall
	}
}

// TakeFindings takes all else that an Uncoupled variant has found.
func (r *Run) TakeFindings(v *Run) {
	r.ContinuousMass, r.Shortfall = v.ContinuousMass, v.Shortfall
	r.bound, r.bounded = v.bound, v.bounded
}
