package ga

import (
	"context"
	"math"
	"math/bits"
	"slices"

	"github.com/trussopt/trussopt/truss"
)

// paperPatience is how many rebirths in a row may gain nothing.
const paperPatience = 5

// paper is the algorithm of Prendes-Gero and Drouet (2011).
type paper struct {
	*search
	bits       int
	population []member // ranked
	fittest    []member // none at first, then the best ever
}

func (s *search) runPaper(ctx context.Context) error {
	p := &paper{search: s, bits: bits.Len(uint(len(s.sections) - 1))}
	return s.live(ctx, paperPatience, p.evolve)
}

// evolve runs one evolution, from the best so far and random others.
func (p *paper) evolve(ctx context.Context) (gained bool, err error) {
	next := newBrood(p.fittest)
	next.add(p.settings.Population-len(p.fittest), p.random)
	for age, idle := 1, 0; ; age++ {
		if err := p.weigh(ctx, next.members); err != nil {
			return false, err
		}
		if idle++; p.fittest == nil || p.population[0].weight < p.fittest[0].weight {
			p.fittest, gained, idle = []member{p.population[0]}, true, 0
		}
		if age == 1 {
			idle = 0
		}
		if idle >= p.settings.Stagnation || age >= p.settings.Generations {
			return gained, nil
		}
		next = p.breed()
	}
}

func (p *paper) random() genes {
	g := make(genes, len(p.checker.Groups))
	for i := range g {
		g[i] = uint16(p.rng.IntN(1 << p.bits))
	}
	return g
}

// decode spreads the codes evenly over the sections, in order, so that every
// code has a section whatever the length of a catalogue.
func (p *paper) decode(g genes) truss.Design {
	d := make(truss.Design, len(g))
	for i, code := range g {
		d[i] = p.sections[int(code)*len(p.sections)>>p.bits]
	}
	return d
}

// weigh makes members the current population.
func (p *paper) weigh(ctx context.Context, members []member) error {
	designs := make([]truss.Design, len(members))
	for i, m := range members {
		designs[i] = p.decode(m.genes)
	}
	if err := p.analyse(ctx, designs); err != nil {
		return err
	}
	for i, d := range designs {
		members[i].weight = p.scores[keyOf(d)].weight
	}
	rank(members)
	p.population = members
	p.endGeneration()
	return nil
}

// breed forms the next population: the elite, children of crossover, and
// copies of the best. All but the elite mutate.
func (p *paper) breed() *brood {
	size := p.settings.Population
	share := func(fraction float64) int { return int(math.Round(fraction * float64(size))) }
	elite := min(share(p.settings.Elite), len(p.population))
	children := min(share(p.settings.Crossover), size-elite)
	mutated := func(g genes) genes {
		flipBits(p.rng, g, p.bits, p.settings.Mutation)
		return g
	}
	parents := newWheel(p.population)
	next := newBrood(p.population[:elite])
	next.add(children, func() genes { return mutated(crossover(p.rng, parents.pick(p.rng), parents.pick(p.rng))) })
	next.add(size-elite-children, func() genes { return mutated(slices.Clone(p.population[0].genes)) })
	return next
}
