package layout

import (
	"math"
	"slices"
	"sort"

	"gonum.org/v1/gonum/floats"

	"github.com/trussopt/trussopt/internal/mechanics/limits"
	"github.com/trussopt/trussopt/internal/vec"
	"github.com/trussopt/trussopt/orchestrator/ga/internal/guided/tuning"
)

// By virtual work, a displacement is the sum over the bars of a share divided by the area. So is the
// flexibility of a truss in a buckling mode. The shares are constant if the truss is statically determinate.

// worstBound returns the displacement limit that has the highest ratio in the last solution, or nil.
// The ratio has the sign of the displacement.
func (r *drafter) worstBound() (bound *limits.Bound, worstCase *draftCase, worst float64) {
	for _, node := range r.nodes {
		for _, i := range r.boundsAt[node] {
			for k := range r.cases {
				b, c := &r.Bounds[i], &r.cases[k]
				ratio := r.along(c.displacements, node, b.Axis) / b.Max
				if b.In[c.index] && math.Abs(ratio) > math.Abs(worst) {
					bound, worstCase, worst = b, c, ratio
				}
			}
		}
	}
	return bound, worstCase, worst
}

// worstDisplacement sets the shares of the displacement that has the highest ratio in the last solution, and
// returns its limit. It returns zero if there is none.
func (r *drafter) worstDisplacement(d *draft) float64 {
	bound, worstCase, worst := r.worstBound()
	if bound == nil {
		return 0
	}
	r.motion = zeros(r.motion, len(r.profile))
	r.addForce(r.motion, bound.Node, vec.Scale(math.Copysign(1, worst), vec.Axis(bound.Axis)))
	r.substitute(r.motion)
	r.shares = r.shares[:0]
	for i, force := range worstCase.forces {
		r.shares = append(r.shares, force*r.elements[i].stretch(r.motion)*d.bars[i].area)
	}
	return bound.Max
}

// stiffenTo enlarges areas at the least cost in mass, until the shares over the areas sum to some flexibility.
// It is the optimality criterion for one constraint (Berke, 1970): each bar that grows gets one multiple of the
// root of its share over its unit mass. It reports false if the largest sections are not enough.
func (r *drafter) stiffenTo(d *draft, flexibility float64) bool {
	// These many halvings of a factor of 4 leave an error of 0.03%.
	const halvings = 12
	r.growths = r.growths[:0]
	least, most := math.Inf(1), 0.0
	for i, share := range r.shares {
		b := &d.bars[i]
		rows := r.classOf[b.Bar].stock.Rows
		g := growth{share, math.Sqrt(max(share, 0) / r.unitMass(b.Bar)), b.area, rows[len(rows)-1].Area}
		r.growths = append(r.growths, g)
		if g.ideal > 0 {
			least, most = min(least, g.least/g.ideal), max(most, g.most/g.ideal)
		}
	}
	if r.flexibilityAt(0) <= flexibility {
		return true
	}
	if r.flexibilityAt(most) > flexibility {
		return false
	}
	lo, hi := least, 4*least
	for r.flexibilityAt(hi) > flexibility {
		lo, hi = hi, 4*hi
	}
	for range halvings {
		if middle := math.Sqrt(lo * hi); r.flexibilityAt(middle) > flexibility {
			lo = middle
		} else {
			hi = middle
		}
	}
	for i := range r.growths {
		d.bars[i].area = r.growths[i].area(hi)
	}
	return true
}

// growth is how a bar's area follows the multiple in stiffenTo.
type growth struct{ share, ideal, least, most float64 }

func (g *growth) area(multiple float64) float64 {
	area := multiple * g.ideal
	if area <= g.least {
		return g.least
	}
	return min(area, g.most)
}

func (r *drafter) flexibilityAt(multiple float64) (sum float64) {
	const workPerBar = 40
	r.work += workPerBar * float64(len(r.growths))
	for i := range r.growths {
		sum += r.growths[i].share / r.growths[i].area(multiple)
	}
	return sum
}

// unstableCase returns one in which a solved draft buckles as a whole, or nil.
func (r *drafter) unstableCase(d *draft) *draftCase {
	for k := range r.cases {
		c := &r.cases[k]
		if slices.Contains(r.StabilityCases, c.index) && !r.factorise(d, r.LeastFactor, c.forces) {
			return c
		}
	}
	return nil
}

// resistBuckling thickens the bars that hold the lowest mode of an unstable case, and reports whether that can do.
// Few bars grow, so they get real sections: the step to the next one may be large.
func (r *drafter) resistBuckling(d *draft, c *draftCase) bool {
	factor, found := r.lowestMode(d, c)
	if !found {
		return false
	}
	r.shares = r.shares[:0]
	for i := range r.elements {
		e := &r.elements[i]
		force := e.stiffness * d.bars[i].area * e.stretch(r.motion)
		r.shares = append(r.shares, force*force/e.stiffness)
	}
	// The mode has a strain energy of 1, which is also its flexibility.
	if !r.stiffenTo(d, factor/(tuning.StiffeningMargin*r.LeastFactor)) {
		return false
	}
	for i := range d.bars {
		b := &d.bars[i]
		if b.area > r.growths[i].least {
			rows := r.classOf[b.Bar].stock.Rows
			b.area = rows[sort.Search(len(rows)-1, func(row int) bool { return rows[row].Area >= b.area })].Area
		}
	}
	return true
}

// lowestMode estimates the buckling factor of an unstable case, and leaves its mode in motion, with xᵀKx = 1.
// It is inverse iteration, shifted to within half of that factor. It gives up on a factor that is far too low.
func (r *drafter) lowestMode(d *draft, c *draftCase) (factor float64, found bool) {
	const halvings, iterations = 10, 6
	shift := r.LeastFactor
	for try := 0; !found; try++ {
		if try == halvings {
			return 0, false
		}
		shift /= 2
		found = r.factorise(d, shift, c.forces)
	}
	r.motion = r.motion[:0]
	for row := range r.profile {
		r.motion = append(r.motion, math.Sin(float64(row*row+1))) // Any irregular motion will do.
	}
	r.substitute(r.motion)
	gain := r.normalise(d)
	for range iterations {
		r.motion, r.resistance = r.resistance, r.motion
		r.substitute(r.motion)
		gain = r.normalise(d)
	}
	// A mode with factor λ grows by λ / (λ - shift) in each iteration, and λ is at most twice the shift.
	return shift / (1 - 1/max(gain, 2)), true
}

// normalise scales motion to xᵀKx = 1, sets resistance to K times it, and returns its former size.
func (r *drafter) normalise(d *draft) float64 {
	r.resistance = zeros(r.resistance, len(r.profile))
	for i := range r.elements {
		e := &r.elements[i]
		force := e.stiffness * d.bars[i].area * e.stretch(r.motion)
		for k, row := range e.rows[:e.count] {
			r.resistance[row] += force * e.weights[k]
		}
	}
	size := math.Sqrt(floats.Dot(r.motion, r.resistance))
	floats.Scale(1/size, r.motion)
	floats.Scale(1/size, r.resistance)
	return size
}
