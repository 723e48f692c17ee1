package layout

import (
	"math"
	"math/rand/v2"

	"github.com/trussopt/trussopt/internal/mechanics/plastic"
)

// costs is the genes of a layout: for each bar, the stresses at which the linear program takes it to work.
//
// A real bar's mass is not in proportion to its force. It steps with the catalogue, and a light strut buckles. So the
// program is solved again and again, with the secant through each bar's last sizing. That is dynamic slope
// scaling (Kim and Pardalos, 1999).
type costs struct {
	*ground
	stresses []plastic.Stresses
	markups  []float64
	// active has the bars of the program. The others need no cost.
	active []int
	// capShare is the share of its largest section's capacity that a bar may carry.
	capShare float64
}

func newCosts(g *ground) *costs {
	return &costs{g, make([]plastic.Stresses, len(g.Bars)), make([]float64, len(g.Bars)), nil, 1}
}

// tooSlender is the share of its tension at which a bar is taken to work in a compression that it cannot carry.
const tooSlender = 1e-3

// atRow returns the stresses at which a row is fully used.
func (c *class) atRow(row int) plastic.Stresses {
	area, forces := c.stock.Rows[row].Area, c.forces[row]
	tension := min(max(forces.tension/area, tooSlender*c.strongest.Tension), c.strongest.Tension)
	return plastic.Stresses{
		Tension:     tension,
		Compression: min(max(forces.compression/area, tooSlender*tension), c.strongest.Compression),
	}
}

// setStrongest takes no bar to buckle. It makes a long bar a little dearer than the short ones along it.
func (c *costs) setStrongest(preference float64) {
	shortest := math.Inf(1)
	for _, length := range c.Lengths {
		shortest = min(shortest, length)
	}
	for bar, class := range c.classOf {
		c.stresses[bar], c.markups[bar] = class.strongest, 1+preference*math.Log(c.Lengths[bar]/shortest)
	}
}

// setTypical takes every bar to be sized for one force.
func (c *costs) setTypical(force float64) {
	stresses, areas := make([]plastic.Stresses, len(c.classes)), make([]float64, len(c.classes))
	for i, class := range c.classes {
		pulled := class.firstRow(plastic.Load{Tension: force})
		pushed := class.firstRow(plastic.Load{Compression: force})
		stresses[i] = plastic.Stresses{
			Tension: class.atRow(pulled).Tension, Compression: class.atRow(pushed).Compression,
		}
		areas[i] = class.stock.Rows[pulled].Area
	}
	for _, bar := range c.active {
		class := c.classOf[bar]
		c.stresses[bar], c.markups[bar] = stresses[class.index], c.connection(bar, areas[class.index])
	}
}

// connection returns the mass of a bar with its connection, over that without.
func (c *costs) connection(bar int, area float64) float64 {
	return 1 + c.ConnectionMass/(c.unitMass(bar)*area)
}

// setSecants takes the loaded bars of a plan to work as they do there.
func (c *costs) setSecants(p *plan) {
	// An idle member would otherwise be too dear ever to be loaded again.
	const leastUsage = 0.02
	for _, m := range p.members {
		usage := leastUsage
		for _, l := range m.loads {
			full := c.classOf[l.Bar].atRow(m.row)
			area := c.classOf[l.Bar].stock.Rows[m.row].Area
			usage = min(max(usage, l.Tension/(area*full.Tension), l.Compression/(area*full.Compression)), 1)
		}
		for _, l := range m.loads {
			full := c.classOf[l.Bar].atRow(m.row)
			c.stresses[l.Bar] = plastic.Stresses{Tension: usage * full.Tension, Compression: usage * full.Compression}
			c.markups[l.Bar] = c.connection(l.Bar, m.section.Area)
		}
	}
}

// blur multiplies the costs at random: each bar's, and those of the bars at each node. The spreads
// are those of the logarithm. A positive lean makes long bars cheaper, as they need fewer nodes braced.
func (c *costs) blur(rng *rand.Rand, ofBar, ofNode, lean float64) {
	atNodes := make([]float64, len(c.Nodes))
	for node := range atNodes {
		atNodes[node] = ofNode * rng.NormFloat64()
	}
	for _, bar := range c.active {
		ends := c.Bars[bar].Nodes
		exponent := ofBar*rng.NormFloat64() + atNodes[ends[0]] + atNodes[ends[1]]
		c.markups[bar] *= math.Exp(exponent - lean*math.Log(c.Lengths[bar]/c.Lengths[0]))
	}
}

// raise multiplies the cost of a group.
func (c *costs) raise(group int, factor float64) {
	for _, bar := range c.bars[group] {
		c.markups[bar] *= factor
	}
}

// terms returns those of the program. With capped, no bar carries more than capShare allows.
func (c *costs) terms(tolerance float64, capped bool) plastic.Terms {
	t := plastic.Terms{
		Stresses:  func(bar int) plastic.Stresses { return c.stresses[bar] },
		Markup:    func(bar int) float64 { return c.markups[bar] },
		Tolerance: tolerance,
	}
	if capped {
		t.MostArea = func(bar int) float64 {
			upTo := c.classOf[bar].upTo
			most := upTo[len(upTo)-1]
			area := max(most.tension/c.stresses[bar].Tension, most.compression/c.stresses[bar].Compression)
			return c.capShare * area
		}
	}
	return t
}
