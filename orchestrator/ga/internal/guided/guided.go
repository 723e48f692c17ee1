// Package guided is the default search.
package guided

import (
	"cmp"
	"context"
	"math"
	"slices"

	"github.com/trussopt/trussopt/orchestrator/ga/internal/search"
	"github.com/trussopt/trussopt/truss"
)

const (
	// batchSize is how many designs a generation analyses. It does not follow
	// the number of workers, so that a seed fixes the run.
	batchSize = 8
	// modelGroups is the most groups for which a model repays its analyses.
	modelGroups = 150

	// The rebirths in a row that may gain nothing grow with the number of
	// groups, as the local optima do, between these bounds.
	leastPatience, mostPatience = 8, 20
	// relaxedSteps is how many resizings of a newborn are relaxed.
	relaxedSteps = 3
	// redraw is the share of genes drawn afresh in a rebirth that inherits.
	redraw = 0.3
	// reach is the logarithm of the largest factor by which the model may
	// change an area. It shrinks while generations gain nothing.
	reach = 0.5
	// A refinement ends after nearIdle generations without gain, or after
	// farIdle if it is above the record by the factor far.
	nearIdle, farIdle, far = 3, 2, 1.02
	// meritCost is the relative mass charged for a unit of excess ratio.
	meritCost = 1.5
)

// method is a genetic algorithm with rebirth whose children are shaped by the
// forces and displacements of earlier analyses.
type method struct {
	run      *search.Run
	archive  *archive
	unitMass []float64 // of each group, for a unit area
	beta     []float64 // see model
}

// Search runs the method, once the run has its sections.
func Search(ctx context.Context, s *search.Run) error {
	c := s.Checker
	g := &method{run: s, archive: newArchive(c), unitMass: make([]float64, len(c.Groups))}
	g.beta = slices.Repeat([]float64{firstBeta}, len(c.Groups))
	for bar, b := range c.Bars {
		g.unitMass[b.Group] += c.Materials[b.Material].Density * c.Lengths[bar]
	}
	s.Observe = g.archive.add
	if len(g.unitMass) > modelGroups {
		return g.run.Evolve(ctx, largePatience, g.evolveLarge)
	}
	return g.run.Evolve(ctx, min(max(2*len(g.unitMass)/3, leastPatience), mostPatience), g.evolve)
}

func (g *method) top() float64 { return g.run.Sections[len(g.run.Sections)-1] }

// evolution is the state of one evolution.
type evolution struct {
	centre   *sample // the best by merit, feasible or nearly
	feasible *sample // the lightest feasible; may be nil
	evenness float64 // with which feasible was resized
	// strict puts any feasible design before any other, whatever their merit.
	strict bool
}

// merit prices an infeasible design a little above the mass it would have if
// scaled up to its limits. Until some design is feasible, only the ratio counts.
func (g *method) merit(s *sample) float64 {
	if !g.run.Best.Score.Feasible {
		return s.score.Ratio
	}
	return s.score.Mass * (1 + meritCost*max(0, s.score.Ratio-1))
}

// generation analyses a batch and returns its samples, with nil for a design
// that is singular or forgotten. It reports whether the evolution gained.
func (g *method) generation(ctx context.Context, l *evolution, designs []truss.Design) (samples []*sample, gained bool, err error) {
	if err := g.run.Analyse(ctx, designs); err != nil {
		return nil, false, err
	}
	g.run.EndGeneration()
	for _, d := range designs {
		s := g.archive.byKey[search.KeyOf(d)]
		if samples = append(samples, s); s == nil || !g.run.InSet(d) {
			continue
		}
		if s.score.Feasible && (l.feasible == nil || s.score.Mass < l.feasible.score.Mass) {
			l.feasible, gained = s, true
		}
		if l.centre == nil || l.strict && s.score.Before(l.centre.score) || !l.strict && g.merit(s) < g.merit(l.centre) {
			l.centre, gained = s, true
		}
	}
	return samples, gained, nil
}

// evolve resizes a newborn population, then refines the best of it on a model.
func (g *method) evolve(ctx context.Context) (gained bool, err error) {
	record := g.run.Best.Score
	l := &evolution{}
	relaxed := relaxedSteps
	if g.run.Rebirths%3 == 2 {
		relaxed = 0 // resizing favours some load paths; give the others a chance
	}
	if err := g.settle(ctx, l, g.newborns(relaxed), relaxed+1); err != nil || l.centre == nil {
		return false, err
	}
	if err := g.refine(ctx, l, record); err != nil {
		return false, err
	}
	// Merit assumes that a little more area would mend the centre. Where the
	// sections cannot supply it, come at the limits from the feasible side.
	if !l.centre.score.Feasible && (l.feasible == nil || l.feasible.score.Mass > far*g.merit(l.centre)) && g.run.Best.Score.Feasible {
		l.strict, l.centre = true, cmp.Or(l.feasible, l.centre)
		err = g.refine(ctx, l, record)
	}
	return g.run.Best.Score.Before(record), err
}

// newborns draws a population. Rebirths alternate between drawing every gene
// afresh and keeping most of the best design's.
func (g *method) newborns(relaxed int) []trajectory {
	trajectories := make([]trajectory, batchSize)
	inherit := g.run.Rebirths%2 == 1 && g.run.Best.Design != nil
	for i := range trajectories {
		d := make(truss.Design, len(g.unitMass))
		for group := range d {
			if d[group] = g.run.Sections[g.run.Rand.IntN(len(g.run.Sections))]; inherit && g.run.Rand.Float64() > redraw {
				d[group] = g.run.Best.Design[group]
			}
		}
		trajectories[i] = trajectory{design: d, relaxed: relaxed}
	}
	if g.run.Rebirths == 0 {
		// The largest section everywhere is the likeliest design to be feasible,
		// and plain resizing from it is the result an engineer would expect to beat.
		trajectories[0] = trajectory{design: g.run.Checker.Uniform(g.top()), plain: true}
		trajectories[1] = trajectory{design: trajectories[0].design, hasty: true}
	}
	return trajectories
}

// refine breeds on a model around the evolution's best until that stagnates,
// sooner if it is far from the record or merely equals it.
func (g *method) refine(ctx context.Context, l *evolution, record search.Score) error {
	for idle := 0; ; {
		ceiling := math.Inf(1)
		if l.feasible != nil {
			ceiling = l.feasible.score.Mass
		}
		designs := g.fit(l.centre).propose(reach/float64(1+idle), ceiling)
		if len(designs) == 0 {
			return nil
		}
		_, gained, err := g.generation(ctx, l, designs)
		if err != nil {
			return err
		}
		if idle++; gained {
			idle = 0
		}
		patience := nearIdle
		if record.Feasible && (g.merit(l.centre) > far*record.Mass || ceiling == record.Mass) {
			patience = farIdle
		}
		if idle >= patience {
			return nil
		}
	}
}
