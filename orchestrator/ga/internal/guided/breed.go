package guided

import (
	"math"
	"slices"

	"github.com/trussopt/trussopt/orchestrator/ga/internal/search"
	"github.com/trussopt/trussopt/truss"
)

const (
	// excessCost is the relative mass charged for a unit of predicted excess. It
	// is low enough for a near miss to be worth a solve.
	excessCost = 3
	// nearMiss is the most predicted excess that is worth one.
	nearMiss = 0.02
)

// breeder looks on a linear model for designs that are lighter than a ceiling and
// have not been solved.
type breeder struct {
	state     *state
	candidate *candidate
	ceiling   float64
	order     []int
	movable   []int

	best   truss.Design
	weight float64
}

// breed returns the most promising design that it finds within some work and with
// at most some variables moved, or nil. Each child has a few variables mutated,
// and the rest resized in answer.
func (s *state) breed(m *linear, ceiling float64, work, moves int) truss.Design {
	rng := s.run.Rand
	c := newCandidate(m)
	b := &breeder{state: s, candidate: c, ceiling: ceiling, weight: math.Inf(1)}
	for j, options := range m.options {
		if len(options) > 1 {
			b.movable = append(b.movable, j)
		}
	}
	if len(b.movable) == 0 {
		return nil
	}
	b.order = slices.Clone(b.movable)
	b.shuffle()
	c.insist()
	if b.consider(); moves > 0 {
		c.trim(b.order, -1)
		b.consider()
	}
	moves += c.moved
	for child := 0; c.work < work && child < 40*len(b.movable); child++ {
		if child%8 == 0 {
			b.shuffle()
		}
		c.undo = c.undo[:0]
		parent, mass := c.weight(), c.mass
		pinned, step := b.mutate()
		b.consider()
		c.repair(pinned, mass+4*step)
		if c.excess > 0 && rng.IntN(2) == 0 {
			c.repair(-1, mass+4*step)
		}
		c.trim(b.order, pinned)
		if c.moved <= moves {
			b.consider()
		}
		if c.moved > moves || c.weight() > parent+0.05*step*rng.ExpFloat64() {
			c.revert()
		}
	}
	return b.best
}

// weight ranks candidates: any excess outweighs a little mass.
func (c *candidate) weight() float64 {
	if c.excess > 0 {
		return c.mass * (1.002 + 10*c.excess)
	}
	return c.mass
}

func (b *breeder) shuffle() {
	b.state.run.Rand.Shuffle(len(b.order), func(i, j int) { b.order[i], b.order[j] = b.order[j], b.order[i] })
	b.candidate.work += 4 * len(b.order)
}

// mutate moves a few variables. It returns the last, and the mass that was moved.
func (b *breeder) mutate() (last int, mass float64) {
	c, rng := b.candidate, b.state.run.Rand
	for range 1 + rng.IntN(2) + rng.IntN(2)*rng.IntN(2) {
		last = b.movable[rng.IntN(len(b.movable))]
		for try := 0; try < 3 && !c.allows(last, c.choice[last]-1); try++ { // many sit at their least
			last = b.movable[rng.IntN(len(b.movable))]
		}
		to := c.choice[last] + 2*rng.IntN(2) - 1
		if !c.allows(last, to) || rng.IntN(5) == 0 {
			to = rng.IntN(len(c.model.options[last]))
		}
		if before := c.mass; c.allows(last, to) {
			c.set(last, to)
			mass += math.Abs(c.mass - before)
		}
	}
	c.work += 30
	return last, mass
}

// consider keeps the candidate if it is the most promising so far.
func (b *breeder) consider() {
	c := b.candidate
	weight := c.mass * (1 + excessCost*c.excess)
	if c.excess > 0 {
		weight = max(c.mass, min(b.ceiling, 2*c.mass)) * (1 + excessCost*c.excess)
		if math.IsInf(b.ceiling, 1) {
			weight = c.mass + 100*c.model.centre.mass*(1+c.excess)
		} else if c.excess > nearMiss {
			return
		}
	}
	if c.mass >= b.ceiling*(1-1e-8) || weight >= b.weight*(1-1e-9) {
		return
	}
	d := c.design()
	if _, seen := b.state.seen[search.KeyOf(d)]; !seen {
		b.best, b.weight = d, weight
	}
}
