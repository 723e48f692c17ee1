package layout

import (
	"context"
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/gonum/mat"

	"github.com/trussopt/trussopt/internal/mechanics/limits"
	"github.com/trussopt/trussopt/internal/mechanics/sensitivity"
	"github.com/trussopt/trussopt/internal/mechanics/stability"
	"github.com/trussopt/trussopt/internal/vec"
	"github.com/trussopt/trussopt/orchestrator/ga/internal/guided/tuning"
)

// A light layout that hair-thin bars brace is no mechanism, but it buckles as a whole. Sizing can only thicken
// those bars, and a brace in the right place costs far less. So a plan is first stiffened against its worst modes.

// stiffen adds braces and thickens members, until a plan is about stable or its estimate passes a ceiling.
// It reports false if the plan cannot be solved.
func (s *searcher) stiffen(ctx context.Context, p *plan, ceiling float64) bool {
	if len(s.whole.StabilityCases) == 0 {
		return true
	}
	for round := 0; round < tuning.StiffeningRounds && p.estimate() < ceiling; round++ {
		modes, ok := s.worstModes(ctx, p)
		if !ok {
			return false
		}
		if len(modes.ratios) == 0 || limits.Holds(modes.ratios[0]) || !p.resist(modes) {
			break
		}
	}
	return true
}

// buckling has the worst modes of a plan in one case. Each has xᵀKx = 1.
type buckling struct {
	ratios []float64
	// motions has those of each node that is built, mode by mode.
	motions map[int][]vec.V
}

// worstModes returns those of the worst case.
func (s *searcher) worstModes(ctx context.Context, p *plan) (worst buckling, ok bool) {
	whole := p.design(s.shape)
	built, d := s.whole.Built(whole)
	c := limits.New(built)
	model, err := sensitivity.NewFrame(c, s.run.Budget.Cores)
	if err != nil || model.Solve(ctx, d) != nil {
		return worst, false
	}
	s.run.ModelSolves++
	solve, gradient := model.Work()
	s.work += 2*solve + workPerCandidate*float64(len(s.whole.Bars))
	var found []stability.Buckling
	for _, loadCase := range c.StabilityCases {
		factor, state := c.LeastFactor, model.States[loadCase]
		if len(found) > 0 {
			factor = found[0].Factor
		}
		s.work += solve + workPerBuiltBar*float64(len(c.Bars))
		if stability.NewSolver(c.Model, d).Exceeds(ctx, loadCase, state, factor) {
			continue
		}
		modes, err := stability.Below(ctx, c.Model, d, loadCase, state, c.LeastFactor, tuning.StiffenedModes)
		if err != nil {
			return worst, false
		}
		s.work += tuning.ModeWork * gradient * float64(1+len(modes)/4)
		if len(modes) > 0 {
			found = modes
		}
	}
	worst.motions = map[int][]vec.V{}
	reached := s.whole.Reached(whole)
	for _, mode := range found {
		worst.ratios = append(worst.ratios, c.LeastFactor/mode.Factor)
		for node, next := 0, 0; node < len(reached); node++ {
			if reached[node] {
				worst.motions[node] = append(worst.motions[node], mode.Mode[next])
				next++
			}
		}
	}
	return worst, true
}

// stiffener is a new brace, or a thicker section for a member.
type stiffener struct {
	member
	cost float64
	// strains has, for each bar, the root of the strain energy that it would add to each mode.
	strains [][]float64
}

// resist stiffens a plan greedily, in the space of some modes. It reports whether it has changed anything.
func (p *plan) resist(modes buckling) (changed bool) {
	n := len(modes.ratios)
	stiffness := mat.NewSymDense(n, nil)
	for i, ratio := range modes.ratios {
		stiffness.SetSym(i, i, 1-tuning.StiffeningMargin*ratio)
	}
	offers, built := p.stiffeners(modes), p.builtBars()
	for range n {
		var e mat.EigenSym
		var vectors mat.Dense
		if !e.Factorize(stiffness, true) || e.RawValues()[0] >= 0 {
			break
		}
		e.VectorsTo(&vectors)
		best, found := p.takeBest(&offers, mat.Col(nil, 0, &vectors), -e.RawValues()[0], built)
		if !found {
			break
		}
		if !hasKey(p.members, best.group) {
			built = append(built, p.bars[best.group]...)
		}
		p.members[best.group], changed = best.member, true
		for _, strains := range best.strains {
			stiffness.SymRankOne(stiffness, 1, mat.NewVecDense(n, strains))
		}
	}
	return changed
}

// takeBest removes and returns the offer that makes up most of a shape's lack of stiffness, for its cost.
func (p *plan) takeBest(offers *[]stiffener, shape []float64, lack float64, built []int) (stiffener, bool) {
	for {
		best, bestRate := -1, 0.0
		for i := range *offers {
			offer, energy := &(*offers)[i], 0.0
			for _, strains := range offer.strains {
				strain := floats.Dot(strains, shape)
				energy += strain * strain
			}
			// The rest of the truss gives way in series, so more than the lack is still worth something.
			if rate := energy / (energy + lack) / offer.cost; rate > bestRate {
				best, bestRate = i, rate
			}
		}
		if best < 0 {
			return stiffener{}, false
		}
		offer := (*offers)[best]
		*offers = slices.Delete(*offers, best, best+1)
		if hasKey(p.members, offer.group) || !p.clashes(offer.group, built) {
			return offer, true
		}
	}
}

// stiffeners offers a thicker section for each member, and each group that lies among the nodes and the supports.
func (p *plan) stiffeners(modes buckling) (offers []stiffener) {
	add := func(m member, area, mass float64) {
		offer := stiffener{member: m, cost: mass}
		for _, bar := range p.bars[m.group] {
			b, strains := &p.Bars[bar], make([]float64, len(modes.ratios))
			root := math.Sqrt(p.Materials[b.Material].Young * area / p.Lengths[bar])
			for end, sign := range [2]float64{-root, root} {
				for i, motion := range modes.motions[b.Nodes[end]] {
					strains[i] += sign * vec.Dot(motion, p.Axis(bar))
				}
			}
			offer.strains = append(offer.strains, strains)
		}
		offers = append(offers, offer)
	}
	for _, group := range p.groups() {
		m := p.members[group]
		if thicker, found := p.enlarge(m, tuning.Thickening*m.section.Area); found {
			add(thicker, thicker.section.Area-m.section.Area, thicker.mass-m.mass)
		}
	}
	for _, group := range p.spares() {
		m := p.newMember(group, nil)
		add(m, m.section.Area, m.mass)
	}
	return offers
}
