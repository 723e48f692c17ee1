package ga

import (
	"context"
	"errors"
	"math"
	"slices"

	"github.com/trussopt/trussopt/internal/input"
	"github.com/trussopt/trussopt/internal/mechanics/limits"
	"github.com/trussopt/trussopt/internal/vec"
	"github.com/trussopt/trussopt/truss"
)

const (
	bracketFactor = 4
	bracketSteps  = 20
	bisectSteps   = 12
)

// chooseSections settles the section set, which may take analyses.
func (s *search) chooseSections(ctx context.Context) error {
	var trials []trial
	var err error
	if derived := s.checker.Sections.Derived; derived == nil {
		s.sections = slices.Compact(slices.Sorted(slices.Values(s.checker.Sections.Catalogue)))
	} else {
		if s.referenceArea = derived.ReferenceArea; s.referenceArea == 0 {
			trials, err = s.bisect(ctx, derived.Overstressed)
			if _, spent := errors.AsType[budgetSpent](err); err != nil && !spent {
				return err
			}
			s.referenceArea = closest(trials).area
		}
		s.sections = derivedSections(s.referenceArea, derived.Bits, derived.Coefficient)
		for _, area := range []float64{s.sections[0], s.sections[len(s.sections)-1]} {
			if err := s.checker.ValidateDesign(s.checker.Uniform(area)); err != nil {
				return input.Errorf("sections.derived: %w; use fewer bits or a coefficient nearer 1", err)
			}
		}
	}
	s.weigher = newWeigher(s.checker, s.settings, s.sections)
	for i, t := range trials {
		s.record(s.checker.Uniform(t.area), t.response, i+1)
	}
	return err
}

// derivedSections returns Aj = Ar c^(2^(n-1) - j). The paper's equation 4
// misprints the exponent as 2^n - 1.
func derivedSections(reference float64, bits int, coefficient float64) []float64 {
	sections := make([]float64, 1<<bits)
	for j := range sections {
		sections[j] = reference * math.Pow(coefficient, float64(len(sections)/2-j))
	}
	return slices.Compact(sections)
}

// trial is one uniform design of the bisection.
type trial struct {
	area        float64
	response    truss.Response
	miss        int // overstressed bars, less the number wanted
	unbracketed bool
}

// bisect looks for the uniform area at which a share of the bars is over its
// limit. It returns at least one trial unless the evaluator fails.
func (s *search) bisect(ctx context.Context, share float64) ([]trial, error) {
	wanted := int(math.Round(share * float64(len(s.checker.Bars))))
	var trials []trial
	var tooSmall, largeEnough float64
	area := s.firstGuess()
	for bracketing, bisecting := 0, 0; bracketing < bracketSteps && bisecting < bisectSteps; {
		design := s.checker.Uniform(area)
		responses, err := s.solve(ctx, []truss.Design{design})
		if err != nil {
			return trials, err
		}
		t := trial{area: area, response: responses[0], miss: -wanted}
		if t.response.Err != nil {
			return nil, t.response.Err
		}
		for _, ratio := range s.checker.BarRatios(s.ratios, design, t.response) {
			if !limits.Holds(ratio) {
				t.miss++
			}
		}
		trials = append(trials, t)
		// "None" holds for any huge area and "all" for any tiny one: there, go
		// on to the edge.
		switch all := wanted == len(s.checker.Bars); {
		case t.miss == 0 && wanted > 0 && !all:
			return trials, nil
		case t.miss > 0 || t.miss == 0 && all:
			tooSmall = area
		default:
			largeEnough = area
		}
		switch {
		case tooSmall == 0:
			area, bracketing = area/bracketFactor, bracketing+1
		case largeEnough == 0:
			area, bracketing = area*bracketFactor, bracketing+1
		default:
			area, bisecting = math.Sqrt(tooSmall*largeEnough), bisecting+1
		}
		if s.checker.ValidateDesign(s.checker.Uniform(area)) != nil {
			break
		}
	}
	if tooSmall == 0 || largeEnough == 0 {
		// No area gives the share, as when half the bars are idle. Running on
		// brought it no nearer, so prefer the first trial that came closest.
		for i := range trials {
			trials[i].unbracketed = true
		}
	}
	return trials, nil
}

// closest returns the trial that misses by least: the last of them, where the
// bisection was narrowest.
func closest(trials []trial) trial {
	best := trials[0]
	for _, t := range trials {
		if a, b := max(t.miss, -t.miss), max(best.miss, -best.miss); a < b || a == b && !t.unbracketed {
			best = t
		}
	}
	return best
}

// firstGuess is the area that would carry the largest force alone or, under
// self-weight only, that of a bar a hundredth as wide as it is long.
func (s *search) firstGuess() float64 {
	force := 0.0
	for _, c := range s.checker.Cases {
		for _, f := range c.Forces {
			force = max(force, vec.Norm(f.Value))
		}
	}
	if force == 0 {
		return math.Pow(slices.Max(s.checker.Lengths)/100, 2)
	}
	return force / s.checker.Materials[s.checker.Bars[0].Material].Tension
}
