package layout

import (
	"cmp"
	"slices"

	"github.com/trussopt/trussopt/internal/mechanics/plastic"
	"github.com/trussopt/trussopt/internal/sparse"
	"github.com/trussopt/trussopt/internal/vec"
	"github.com/trussopt/trussopt/truss"
)

// drafter solves and sizes drafts, in microseconds and without allocating. It knows forces, self-weight, and the limits
// on members, displacement and stability. It takes every joint as a pin and every spring as a support, and leaves
// out imposed strain and frequencies. So it can only propose a layout.
type drafter struct {
	*ground
	// free has the directions in which each node can move, and rank its place along the longest side.
	free [][]vec.V
	rank []int
	// boundsAt has the indexes in Bounds of each node's.
	boundsAt [][]int
	cases    []draftCase
	// neededNodes lists those that a bar must reach.
	neededNodes []int

	// nodes has those of the draft in the order of rank, and firstRow the first unknown of each node, or -1.
	nodes, firstRow []int
	// profile has the first column of each row of the matrix.
	profile  []int
	elements []element
	matrix   sparse.Small
	// These are room for the sizing: the first two by row, and the others by bar of the draft.
	motion, resistance []float64
	shares, before     []float64
	growths            []growth

	// work counts flops, roughly. factorWork is that of one factorisation of the draft.
	work, factorWork float64
}

// draftCase is one of AllCases, with the last solution.
type draftCase struct {
	index int
	loads []truss.Force
	// displacements are by row, and forces by bar of the draft.
	displacements, forces []float64
}

// element ties a bar to the unknowns.
type element struct {
	// stiffness is the bar's, for a unit of area.
	stiffness float64
	// rows has count unknowns, ascending. Each moves an end of the bar, and stretches it by a weight.
	count   int
	rows    [6]int
	weights [6]float64
}

func (e *element) stretch(motion []float64) (sum float64) {
	for k, row := range e.rows[:e.count] {
		sum += e.weights[k] * motion[row]
	}
	return sum
}

// These are about the flops that take as long as a pass over a bar of a draft, and as a multiplication in its factor.
const workPerDraftBar, workPerProduct = 400, 8

func newDrafter(g *ground) *drafter {
	r := &drafter{
		ground: g, rank: make([]int, len(g.Nodes)), boundsAt: make([][]int, len(g.Nodes)),
		firstRow: slices.Repeat([]int{-1}, len(g.Nodes)),
	}
	var order []int
	for node := range g.Nodes {
		r.free = append(r.free, plastic.FreeDirections(g.Checker, node))
		order = append(order, node)
		if g.needed[node] {
			r.neededNodes = append(r.neededNodes, node)
		}
	}
	lo, hi := vec.Bounds(g.points)
	size := vec.Sub(hi, lo)
	axis := slices.Index(size[:], vec.MaxAbs(size))
	slices.SortStableFunc(order, func(a, b int) int { return cmp.Compare(g.points[a][axis], g.points[b][axis]) })
	for rank, node := range order {
		r.rank[node] = rank
	}
	for i, bound := range g.Bounds {
		r.boundsAt[bound.Node] = append(r.boundsAt[bound.Node], i)
	}
	for index := range g.AllCases {
		if slices.Contains(g.Checked, index) || slices.Contains(g.StabilityCases, index) {
			r.cases = append(r.cases, draftCase{index: index, loads: plastic.NodalLoads(g.Checker, index)})
		}
	}
	return r
}

// findNodes lists those of a draft in no order, and returns the number of their unknowns.
func (r *drafter) findNodes(d *draft) (unknowns int) {
	for _, node := range r.nodes {
		r.firstRow[node] = -1
	}
	r.nodes = r.nodes[:0]
	for i := range d.bars {
		for _, node := range r.Bars[d.bars[i].Bar].Nodes {
			if !r.uses(node) {
				r.firstRow[node] = 0
				r.nodes = append(r.nodes, node)
				unknowns += len(r.free[node])
			}
		}
	}
	return unknowns
}

// uses reports whether a node is among those that were last found.
func (r *drafter) uses(node int) bool { return r.firstRow[node] >= 0 }

// number sets up the unknowns of a draft. It reports false if there are too few bars, or a needed node has none.
func (r *drafter) number(d *draft) bool {
	r.work += 2 * workPerDraftBar * float64(len(d.bars))
	unknowns := r.findNodes(d)
	if unknowns > len(d.bars) || slices.ContainsFunc(r.neededNodes, func(node int) bool { return !r.uses(node) }) {
		return false
	}
	slices.SortFunc(r.nodes, func(a, b int) int { return r.rank[a] - r.rank[b] })
	r.profile = r.profile[:0]
	for _, node := range r.nodes {
		r.firstRow[node] = len(r.profile)
		for range r.free[node] {
			r.profile = append(r.profile, r.firstRow[node])
		}
	}
	r.elements = slices.Grow(r.elements[:0], len(d.bars))[:len(d.bars)]
	for i := range d.bars {
		r.connect(&r.elements[i], d.bars[i].Bar)
	}
	r.factorWork = workPerDraftBar * float64(len(d.bars))
	for row, column := range r.profile {
		r.factorWork += workPerProduct * float64((row-column+4)*(row-column+4)) / 2
	}
	return true
}

// ends returns the nodes of a bar in the order of their unknowns, and its axis from the first to the second.
func (r *drafter) ends(bar int) ([2]int, vec.V) {
	ends := r.Bars[bar].Nodes
	if r.rank[ends[0]] > r.rank[ends[1]] {
		return [2]int{ends[1], ends[0]}, vec.Scale(-1, r.Axis(bar))
	}
	return ends, r.Axis(bar)
}

// connect sets the element of a bar, and widens the profile for it.
func (r *drafter) connect(e *element, bar int) {
	e.stiffness, e.count = r.Materials[r.Bars[bar].Material].Young/r.Lengths[bar], 0
	ends, axis := r.ends(bar)
	for end, sign := range [2]float64{-1, 1} {
		for k, direction := range r.free[ends[end]] {
			row := r.firstRow[ends[end]] + k
			e.rows[e.count], e.weights[e.count] = row, sign*vec.Dot(axis, direction)
			e.count++
			r.profile[row] = min(r.profile[row], e.rows[0])
		}
	}
}

// factorise takes K, plus some factor times the geometric stiffness of some forces.
// It reports whether that is positive definite.
func (r *drafter) factorise(d *draft, factor float64, forces []float64) bool {
	// A pivot that keeps less than this share of its diagonal entry is rounding error.
	const lost = 1e-9
	r.work += r.factorWork
	r.matrix.Reset(r.profile)
	for i := range r.elements {
		e, bar := &r.elements[i], d.bars[i].Bar
		along := e.stiffness * d.bars[i].area
		if factor != 0 {
			across := factor * forces[i] / r.Lengths[bar]
			r.addSpring(e, bar, across)
			along -= across
		}
		for a, row := range e.rows[:e.count] {
			for b, column := range e.rows[:a+1] {
				r.matrix.Add(row, column, along*e.weights[a]*e.weights[b])
			}
		}
	}
	return r.matrix.Factorise(lost)
}

// addSpring joins the ends of a bar with one stiffness in every direction.
func (r *drafter) addSpring(e *element, bar int, stiffness float64) {
	for _, row := range e.rows[:e.count] {
		r.matrix.Add(row, row, stiffness)
	}
	ends, _ := r.ends(bar)
	for a, second := range r.free[ends[1]] {
		for b, first := range r.free[ends[0]] {
			r.matrix.Add(r.firstRow[ends[1]]+a, r.firstRow[ends[0]]+b, -stiffness*vec.Dot(first, second))
		}
	}
}

// solve finds the displacements and the forces of a numbered draft. It reports false for a mechanism.
func (r *drafter) solve(d *draft) bool {
	if !r.factorise(d, 0, nil) {
		return false
	}
	for k := range r.cases {
		c := &r.cases[k]
		c.displacements = zeros(c.displacements, len(r.profile))
		for _, load := range c.loads {
			r.addForce(c.displacements, load.Node, load.Value)
		}
		if r.AllCases[c.index].Gravity != (vec.V{}) {
			r.addWeight(c, d)
		}
		r.substitute(c.displacements)
		c.forces = c.forces[:0]
		for i := range r.elements {
			e := &r.elements[i]
			c.forces = append(c.forces, e.stiffness*d.bars[i].area*e.stretch(c.displacements))
		}
	}
	return true
}

// substitute replaces loads by their displacements, with the last factor.
func (r *drafter) substitute(loads []float64) {
	r.work += workPerDraftBar * float64(len(r.elements))
	r.matrix.Solve(loads)
}

func (r *drafter) addWeight(c *draftCase, d *draft) {
	for _, b := range d.bars {
		half := vec.Scale(b.area*r.Lengths[b.Bar]/2, r.UnitWeight(c.index, b.Bar))
		for _, node := range r.Bars[b.Bar].Nodes {
			r.addForce(c.displacements, node, half)
		}
	}
}

func (r *drafter) addForce(loads []float64, node int, force vec.V) {
	if !r.uses(node) {
		return // Only a force of zero can be there.
	}
	for k, direction := range r.free[node] {
		loads[r.firstRow[node]+k] += vec.Dot(force, direction)
	}
}

// along returns the motion of a node along an axis.
func (r *drafter) along(motion []float64, node, axis int) (sum float64) {
	for k, direction := range r.free[node] {
		sum += motion[r.firstRow[node]+k] * direction[axis]
	}
	return sum
}

// zeros reuses some memory for n of them.
func zeros(room []float64, n int) []float64 {
	room = slices.Grow(room[:0], n)[:n]
	clear(room)
	return room
}
