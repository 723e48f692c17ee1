package guided

import (
	"math"
	"slices"

	"github.com/trussopt/trussopt/truss"
)

// candidate is a design being shaped on a linear model.
type candidate struct {
	model  *linear
	choice []int // each variable's option
	slack  []float64
	mass   float64
	excess float64 // the sum of the slacks that are negative
	moved  int     // variables that are not as at the centre
	// blocker has the row that last kept each variable from going down, or -1.
	blocker []int32
	floor   []int    // if set, each variable's lowest option
	undo    [][2]int // variable and option, for each move since the last mark
	work    int      // entries visited: a measure of time that is the same on every machine
}

func newCandidate(m *linear) *candidate {
	c := &candidate{model: m, choice: slices.Clone(m.start), slack: slices.Clone(m.slack), mass: m.centre.mass, blocker: slices.Repeat([]int32{-1}, len(m.start))}
	for _, slack := range c.slack {
		c.excess += shortage(slack)
	}
	for j, options := range m.options {
		open := func(o option) bool { return !o.barred }
		if up := slices.IndexFunc(options[c.choice[j]:], open); up >= 0 {
			c.set(j, c.choice[j]+up)
		} else if lighter := slices.IndexFunc(options, open); lighter >= 0 {
			c.set(j, lighter)
		}
	}
	return c
}

func shortage(slack float64) float64 {
	if slack < 0 {
		return -slack
	}
	return 0
}

func (c *candidate) allows(j, to int) bool {
	return to >= 0 && to < len(c.model.options[j]) && !c.model.options[j][to].barred && (c.floor == nil || to >= c.floor[j])
}

func (c *candidate) set(j, to int) {
	if to != c.choice[j] {
		c.undo = append(c.undo, [2]int{j, c.choice[j]})
		c.move(j, to)
	}
}

func (c *candidate) move(j, to int) {
	m := c.model
	old, next := &m.options[j][c.choice[j]], &m.options[j][to]
	step, excess := next.feature-old.feature, c.excess
	for _, e := range m.columns[j] {
		before := c.slack[e.at]
		c.slack[e.at] = before - step*e.slope
		excess += shortage(before-step*e.slope) - shortage(before)
	}
	for i, k := range m.own[j] {
		before := c.slack[k]
		c.slack[k] += next.room[i] - old.room[i]
		excess += shortage(c.slack[k]) - shortage(before)
	}
	if c.choice[j] == m.start[j] {
		c.moved++
	} else if to == m.start[j] {
		c.moved--
	}
	if c.choice[j], c.mass, c.excess = to, c.mass+next.mass-old.mass, excess; excess < 1e-12 {
		c.excess = 0
	}
	c.work += 10 + len(m.columns[j])
}

// revert takes back the moves since undo was last emptied.
func (c *candidate) revert() {
	for _, u := range slices.Backward(c.undo) {
		c.move(u[0], u[1])
	}
	c.undo = c.undo[:0]
}

// rise returns by how much a move would raise the excess.
func (c *candidate) rise(j, to int) float64 {
	m := c.model
	old, next := &m.options[j][c.choice[j]], &m.options[j][to]
	step, rise := next.feature-old.feature, 0.0
	for _, e := range m.columns[j] {
		rise += shortage(c.slack[e.at]-step*e.slope) - shortage(c.slack[e.at])
	}
	for i, k := range m.own[j] {
		rise += shortage(c.slack[k]+next.room[i]-old.room[i]) - shortage(c.slack[k])
	}
	c.work += 10 + len(m.columns[j])
	return rise
}

// cure is a move that relieves a row.
type cure struct {
	variable, to int
	rate         float64 // relief for its mass
}

// repair takes the steps that buy the most relief for their mass, until the
// limits hold or no step helps. It leaves the pinned variable alone, and gives up
// above a mass.
func (c *candidate) repair(pinned int, most float64) {
	var hopeless []int
	for c.excess > 0 && c.mass < most && len(hopeless) < 3 {
		worst := -1
		for k, slack := range c.slack {
			if slack < 0 && (worst < 0 || slack < c.slack[worst]) && !slices.Contains(hopeless, k) {
				worst = k
			}
		}
		if c.work += len(c.slack); worst < 0 {
			return
		}
		best := cure{variable: -1}
		for _, u := range c.cures(worst, pinned) {
			if u.rate > 0 {
				if u.rate = (-c.rise(u.variable, u.to) - 1e-12) / c.cost(u.variable, u.to); u.rate > best.rate {
					best = u
				}
			}
		}
		if best.variable < 0 {
			hopeless = append(hopeless, worst)
		} else {
			c.set(best.variable, best.to)
		}
	}
}

// insist repairs, and where no step helps, enlarges the overloaded group all the
// same. Bars in line draw load to one another, and can only be relieved together.
func (c *candidate) insist() {
	c.repair(-1, math.Inf(1))
	c.floor = make([]int, len(c.choice))
	defer func() { c.floor = nil }()
	c.undo = c.undo[:0]
	before := c.excess
	for round := 0; round < 8 && c.excess > 0; round++ {
		for k, j := range c.model.owner {
			if j >= 0 && c.slack[k] < 0 && c.stronger(k) >= 0 {
				c.set(j, c.stronger(k))
				c.floor[j] = c.choice[j]
			}
		}
		c.repair(-1, math.Inf(1))
	}
	if c.excess >= before {
		c.revert()
	}
}

// stronger returns the next option up that gives a row's own group more room in it, or -1.
func (c *candidate) stronger(k int) int {
	j := c.model.owner[k]
	options, own := c.model.options[j], slices.Index(c.model.own[j], int32(k))
	for to := c.choice[j] + 1; to < len(options); to++ {
		if c.allows(j, to) && options[to].room[own] > options[c.choice[j]].room[own] {
			return to
		}
	}
	return -1
}

func (c *candidate) cost(j, to int) float64 {
	options := c.model.options[j]
	return max(options[to].mass-options[c.choice[j]].mass, 1e-3*options[to].mass)
}

// cures returns the moves that look best for one row alone: its own group's, and a few others.
func (c *candidate) cures(k, pinned int) (best [6]cure) {
	m := c.model
	for _, e := range m.rows[k] {
		j := int(e.at)
		to := c.choice[j] + 1
		if e.slope > 0 {
			to -= 2
		}
		if j == pinned || !c.allows(j, to) {
			continue
		}
		relief := e.slope * (m.options[j][c.choice[j]].feature - m.options[j][to].feature)
		if relief > -c.slack[k] {
			relief = -c.slack[k]
		}
		// Half of the places are for moves up, since those down look free and seldom work.
		list := best[1:4]
		if e.slope > 0 {
			list = best[4:]
		}
		u := cure{j, to, relief / c.cost(j, to)}
		for i := range list {
			if u.rate > list[i].rate {
				u, list[i] = list[i], u
			}
		}
	}
	if j := m.owner[k]; j >= 0 && j != pinned && c.stronger(k) >= 0 {
		best[0] = cure{j, c.stronger(k), 1}
	}
	c.work += 4 * len(m.rows[k])
	return best
}

// fits reports whether a variable can go down a level without any row falling short.
func (c *candidate) fits(j int) bool {
	m, to := c.model, c.choice[j]-1
	if !c.allows(j, to) {
		return false
	}
	old, next := &m.options[j][c.choice[j]], &m.options[j][to]
	for i, k := range m.own[j] {
		if change := next.room[i] - old.room[i]; change < 0 && c.slack[k]+change < 0 {
			return false
		}
	}
	step, column := next.feature-old.feature, m.columns[j]
	blocks := func(e entry) bool { return e.slope < 0 && c.slack[e.at] < step*e.slope }
	if b := c.blocker[j]; b >= 0 && blocks(column[b]) {
		return false
	}
	for i, e := range column {
		if blocks(e) {
			c.blocker[j], c.work = int32(i), c.work+i
			return false
		}
	}
	return true
}

// trim lowers variables, in the given order, while they fit. The pinned one comes last.
func (c *candidate) trim(order []int, pinned int) {
	for lowered := true; lowered; {
		lowered = false
		for _, j := range order {
			if j != pinned && c.fits(j) {
				c.set(j, c.choice[j]-1)
				lowered = true
			}
		}
		if c.work += 4 * len(order); !lowered && pinned >= 0 && c.fits(pinned) {
			pinned, lowered = -1, true
		}
	}
}

func (c *candidate) design() truss.Design {
	d := slices.Clone(c.model.centre.design)
	for j, i := range c.choice {
		d[j] = c.model.options[j][i].value
	}
	c.work += 4 * len(d)
	return d
}
