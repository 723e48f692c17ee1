package search

import (
	"context"
	"slices"

	"github.com/trussopt/trussopt/truss"
)

// Without starts a variant that lacks some removable groups. Its random numbers start again from the seed, so it
// takes the very steps of a run of that problem. It returns nil if that problem is not valid, or lacks a node.
func (r *Run) Without(groups []int) *Run {
	s := newSubset(r.Checker.Problem, groups)
	if len(s.part.Nodes) < len(s.whole.Nodes) || s.part.HasBeams() != s.whole.HasBeams() || s.part.Validate() != nil {
		return nil
	}
	v := r.variant(s.part)
	v.evaluator, v.Stocks = inSubset{r.evaluator, s}, pick(r.Stocks, s.groups)
	v.widen = func(best Incumbent) (truss.Design, truss.Response) {
		return s.widenDesign(best.Design), s.widenResponse(best.Response)
	}
	if r.Best.Score.Feasible {
		v.FullerRival = r.Best.Score.Mass
	}
	return v
}

// subset ties a problem to one that has only some of its groups.
type subset struct {
	whole, part *truss.Problem
	// These have the index in the whole of each group and each bar of the part.
	groups, bars []int
}

func newSubset(whole *truss.Problem, without []int) *subset {
	s := &subset{whole: whole}
	unshaped := *whole
	unshaped.Shape = nil
	kept := unshaped.Uniform(1)
	for _, group := range without {
		kept[group] = 0
	}
	for group := range whole.Groups {
		if kept[group] != 0 {
			s.groups = append(s.groups, group)
		}
	}
	for bar, b := range whole.Bars {
		if kept[b.Group] != 0 {
			s.bars = append(s.bars, bar)
		}
	}
	s.part, _ = unshaped.Built(kept)
	s.part.Shape, s.part.Removable = whole.Shape, pick(whole.Removable, s.groups)
	return s
}

func (s *subset) widenDesign(d truss.Design) truss.Design {
	whole, shapes := s.whole.Uniform(0), len(s.whole.Shape)
	for own, group := range s.groups {
		s.whole.SetSection(whole, group, s.part.Section(d, own))
	}
	copy(whole[len(whole)-shapes:], d[len(d)-shapes:])
	return whole
}

func (s *subset) widenResponse(r truss.Response) truss.Response {
	r.Cases = slices.Clone(r.Cases)
	for i, c := range r.Cases {
		r.Cases[i].Forces = spread(c.Forces, s.bars, len(s.whole.Bars))
		r.Cases[i].Moments = spread(c.Moments, s.bars, len(s.whole.Bars))
	}
	return r
}

// inSubset is an Evaluator of a subset's part, which asks one of the whole.
type inSubset struct {
	truss.Evaluator
	*subset
}

// Evaluate implements truss.Evaluator.
func (e inSubset) Evaluate(ctx context.Context, designs []truss.Design) ([]truss.Response, error) {
	whole := make([]truss.Design, len(designs))
	for i, d := range designs {
		whole[i] = e.widenDesign(d)
	}
	responses, err := e.Evaluator.Evaluate(ctx, whole)
	responses = slices.Clone(responses)
	for i := range responses {
		responses[i].Cases = slices.Clone(responses[i].Cases)
		for k, c := range responses[i].Cases {
			responses[i].Cases[k].Forces = pick(c.Forces, e.bars)
			responses[i].Cases[k].Moments = pick(c.Moments, e.bars)
		}
	}
	return responses, err
}

// pick returns the values at some indexes. It leaves out any that a faulty Evaluator has not given.
func pick[T float64 | bool | [2]truss.Vec | *Stock](all []T, indexes []int) (some []T) {
	for _, i := range indexes {
		if i < len(all) {
			some = append(some, all[i])
		}
	}
	return some
}

// spread is the inverse of pick, with zero at the other indexes. Nil stays nil.
func spread[T float64 | [2]truss.Vec](some []T, indexes []int, count int) []T {
	if some == nil {
		return nil
	}
	all := make([]T, count)
	for own, i := range indexes {
		all[i] = some[own]
	}
	return all
}
