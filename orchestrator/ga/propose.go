package ga

import (
	"math"
	"slices"

	"github.com/trussopt/trussopt/truss"
)

const (
	// Breeding on a model ends after modelChildren children or modelWork row
	// visits, a few milliseconds.
	modelChildren, modelWork = 600, 1_000_000
	modelPopulation          = 24
	// excessCost is the relative mass charged for a unit of predicted excess.
	// It is low enough for a near miss to be worth an analysis.
	excessCost = 3
)

// proposer breeds designs on a model and shortlists the best that are new.
type proposer struct {
	*sketch
	// ceiling is the mass to beat. A heavier design needs no analysis.
	ceiling   float64
	order     []int
	shortlist *brood
}

// propose returns up to batchSize unseen designs lighter than ceiling, the most
// promising first.
func (m *model) propose(reach, ceiling float64) []truss.Design {
	p := &proposer{sketch: newSketch(m, reach), ceiling: ceiling, order: m.rng.Perm(len(m.own)), shortlist: newBrood(nil)}
	population := newBrood([]member{p.mature(-1)})
	for bred := 0; bred < modelChildren && p.work < modelWork; {
		rank(population.members)
		elite := population.members[:min(len(population.members), modelPopulation/2)]
		parents := newWheel(population.members)
		population = newBrood(elite)
		for i := 0; i < modelPopulation && p.work < modelWork; i, bred = i+1, bred+1 {
			for group, gene := range crossover(m.rng, parents.pick(m.rng), parents.pick(m.rng)) {
				p.set(group, int(gene))
			}
			population.admit(p.mature(p.mutate()))
		}
	}
	rank(population.members)
	for _, best := range population.members[:min(len(population.members), 4)] {
		p.shortlistAround(best.genes)
	}
	rank(p.shortlist.members)
	var designs []truss.Design
	for _, chosen := range p.shortlist.members[:min(len(p.shortlist.members), batchSize)] {
		d := make(truss.Design, len(chosen.genes))
		for group, gene := range chosen.genes {
			d[group] = p.sections[p.lowest[group]+int(gene)]
		}
		designs = append(designs, d)
	}
	return designs
}

// mutate moves a few groups, and returns the last.
func (p *proposer) mutate() (group int) {
	for range 1 + p.rng.IntN(3) {
		group = p.rng.IntN(len(p.genes))
		level := int(p.genes[group]) + 2*p.rng.IntN(2) - 1
		if !p.reachable(group, level) || p.rng.IntN(4) == 0 {
			level = p.rng.IntN(len(p.options[group]))
		}
		p.set(group, level)
	}
	return group
}

// mature resizes the sketch to its limits. Holding the mutated group until last
// makes this an exchange: one group moves, and the others answer.
func (p *proposer) mature(pinned int) member {
	excess := p.repair(pinned)
	if excess > 0 && pinned >= 0 {
		p.consider(excess)
		excess = p.repair(-1)
	}
	p.rng.Shuffle(len(p.order), func(i, j int) { p.order[i], p.order[j] = p.order[j], p.order[i] })
	if i := slices.Index(p.order, pinned); i >= 0 {
		last := len(p.order) - 1
		p.order[i], p.order[last] = p.order[last], p.order[i]
		p.trim(p.order[:last], excess)
	}
	p.trim(p.order, excess)
	return member{slices.Clone(p.genes), p.consider(p.excess())}
}

// shortlistAround considers the designs one step from g. Once the model's
// optimum has been analysed, these near misses are where it may be wrong.
func (p *proposer) shortlistAround(g genes) {
	for group, gene := range g {
		p.set(group, int(gene))
	}
	for group, gene := range g {
		for _, level := range []int{int(gene) - 1, int(gene) + 1} {
			if p.reachable(group, level) {
				p.set(group, level)
				p.consider(p.excess())
			}
		}
		p.set(group, int(gene))
	}
}

// consider returns the weight of the sketch, infinite if the model has overflowed, and
// shortlists it if it is worth an analysis.
func (p *proposer) consider(excess float64) float64 {
	mass := p.mass()
	weight := mass * (1 + excessCost*excess)
	if math.IsInf(p.ceiling, 1) {
		weight = mass + 100*p.centre.mass*excess
	}
	if weight = float64(float32(weight / p.centre.mass)); math.IsNaN(weight) { // single precision makes equal designs tie
		weight = math.Inf(1)
	}
	if mass < p.ceiling*(1-1e-8) {
		var k key
		for group, gene := range p.genes {
			k = k.with(p.sections[p.lowest[group]+int(gene)])
		}
		if !p.seen(k) {
			p.shortlist.admit(member{slices.Clone(p.genes), weight})
		}
	}
	p.work += 8 * len(p.genes)
	return weight
}
