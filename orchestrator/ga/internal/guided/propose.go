package guided

import (
	"math"
	"slices"

	"github.com/trussopt/trussopt/orchestrator/ga/internal/paper"
	"github.com/trussopt/trussopt/orchestrator/ga/internal/search"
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
	candidate *candidate
	model     *model
	// ceiling is the mass to beat. A heavier design needs no analysis.
	ceiling   float64
	order     []int
	shortlist *paper.Population
}

// propose returns up to batchSize unseen designs lighter than ceiling, the most
// promising first.
func (m *model) propose(reach, ceiling float64) []truss.Design {
	p := &proposer{model: m, candidate: newCandidate(m, reach), ceiling: ceiling, order: m.run.Rand.Perm(len(m.own)), shortlist: paper.NewPopulation(nil)}
	population := paper.NewPopulation([]paper.Member{p.mature(-1)})
	for bred := 0; bred < modelChildren && p.candidate.work < modelWork; {
		paper.Rank(population.Members)
		elite := population.Members[:min(len(population.Members), modelPopulation/2)]
		parents := paper.NewWheel(population.Members)
		population = paper.NewPopulation(elite)
		for i := 0; i < modelPopulation && p.candidate.work < modelWork; i, bred = i+1, bred+1 {
			for group, gene := range paper.Crossover(m.run.Rand, parents.Pick(m.run.Rand), parents.Pick(m.run.Rand)) {
				p.candidate.set(group, int(gene))
			}
			population.Admit(p.mature(p.mutate()))
		}
	}
	paper.Rank(population.Members)
	for _, best := range population.Members[:min(len(population.Members), 4)] {
		p.shortlistAround(best.Genes)
	}
	paper.Rank(p.shortlist.Members)
	var designs []truss.Design
	for _, chosen := range p.shortlist.Members[:min(len(p.shortlist.Members), batchSize)] {
		d := make(truss.Design, len(chosen.Genes))
		for group, gene := range chosen.Genes {
			d[group] = p.model.run.Sections[p.candidate.lowest[group]+int(gene)]
		}
		designs = append(designs, d)
	}
	return designs
}

// mutate moves a few groups, and returns the last.
func (p *proposer) mutate() (group int) {
	for range 1 + p.model.run.Rand.IntN(3) {
		group = p.model.run.Rand.IntN(len(p.candidate.genes))
		level := int(p.candidate.genes[group]) + 2*p.model.run.Rand.IntN(2) - 1
		if !p.candidate.reachable(group, level) || p.model.run.Rand.IntN(4) == 0 {
			level = p.model.run.Rand.IntN(len(p.candidate.options[group]))
		}
		p.candidate.set(group, level)
	}
	return group
}

// mature resizes the candidate to its limits. Holding the mutated group until last
// makes this an exchange: one group moves, and the others answer.
func (p *proposer) mature(pinned int) paper.Member {
	excess := p.candidate.repair(pinned)
	if excess > 0 && pinned >= 0 {
		p.consider(excess)
		excess = p.candidate.repair(-1)
	}
	p.model.run.Rand.Shuffle(len(p.order), func(i, j int) { p.order[i], p.order[j] = p.order[j], p.order[i] })
	if i := slices.Index(p.order, pinned); i >= 0 {
		last := len(p.order) - 1
		p.order[i], p.order[last] = p.order[last], p.order[i]
		p.candidate.trim(p.order[:last], excess)
	}
	p.candidate.trim(p.order, excess)
	return paper.Member{Genes: slices.Clone(p.candidate.genes), Weight: p.consider(p.candidate.excess())}
}

// shortlistAround considers the designs one step from g. Once the model's
// optimum has been analysed, these near misses are where it may be wrong.
func (p *proposer) shortlistAround(g paper.Genes) {
	for group, gene := range g {
		p.candidate.set(group, int(gene))
	}
	for group, gene := range g {
		for _, level := range []int{int(gene) - 1, int(gene) + 1} {
			if p.candidate.reachable(group, level) {
				p.candidate.set(group, level)
				p.consider(p.candidate.excess())
			}
		}
		p.candidate.set(group, int(gene))
	}
}

// consider returns the weight of the candidate, infinite if the model has overflowed, and
// shortlists it if it is worth an analysis.
func (p *proposer) consider(excess float64) float64 {
	mass := p.candidate.mass()
	weight := mass * (1 + excessCost*excess)
	if math.IsInf(p.ceiling, 1) {
		weight = mass + 100*p.model.centre.score.Mass*excess
	}
	if weight = float64(float32(weight / p.model.centre.score.Mass)); math.IsNaN(weight) { // single precision makes equal designs tie
		weight = math.Inf(1)
	}
	if mass < p.ceiling*(1-1e-8) {
		var k search.Key
		for group, gene := range p.candidate.genes {
			k = k.With(p.model.run.Sections[p.candidate.lowest[group]+int(gene)])
		}
		if _, seen := p.model.run.Score(k); !seen {
			p.shortlist.Admit(paper.Member{Genes: slices.Clone(p.candidate.genes), Weight: weight})
		}
	}
	p.candidate.work += 8 * len(p.candidate.genes)
	return weight
}
