package guided

import (
	"context"
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"
)

const (
	// reach is the factor by which an area may move from the centre of a linear
	// model. The next two levels are always within it.
	reach, mostOptions = 1.6, 12
	// usualKeep is the share of its force that a bar keeps, where that is not known.
	usualKeep = 0.7
	// plausibleOverload is the most that a bar might shed by a change elsewhere.
	plausibleOverload = 1.25
	// negligibleShare is the share of a stress's slack below which a step's effect is left out.
	negligibleShare = 0.01
)

// option is what a level means for one variable, in the terms of a linear model.
type option struct {
	value, feature, mass float64
	// room has the change in the slack of each of the variable's own rows.
	room []float64
	// barred is set if a stress that has no row would be exceeded.
	barred bool
}

type entry struct {
	at    int32
	slope float64
}

// linear predicts the slack of the limits near one design, its centre.
//
// When one bar's area changes by the fraction δ, every response of a linear truss
// changes in proportion to δ/(1+βδ), where β is 1 if the bar keeps its force and
// 0 if it keeps its strain. The model is linear in that feature, and so exact for
// one bar at a time.
type linear struct {
	centre  point
	start   []int      // each variable's option at the centre
	options [][]option // by variable
	slack   []float64  // of each row, at the centre
	owner   []int      // of each row, or -1
	own     [][]int32  // by variable: its rows
	// The slopes, by variable and by row.
	columns, rows [][]entry
}

// linearize returns the model around the design in hand, which has a level for each variable.
func (l *linearizer) linearize(ctx context.Context, level float64) (*linear, error) {
	s := l.state
	rows := l.choose(0.6*level, level, true)
	if err := l.differentiate(ctx, rows); err != nil {
		return nil, err
	}
	n := len(s.variables)
	m := &linear{centre: s.point, start: make([]int, n), options: make([][]option, n), own: make([][]int32, n), columns: make([][]entry, n)}
	keep := slices.Repeat([]float64{-1}, n)
	for _, r := range rows {
		if r.group >= 0 && keep[r.group] < 0 && r.ratio > 1e-6 {
			keep[r.group] = min(max(-r.slopes[r.group]/r.ratio, 0), 1)
		}
	}
	step := make([]float64, n) // the feature of one level up or down
	for j := range s.variables {
		if keep[j] < 0 {
			keep[j] = usualKeep
		}
		if s.variables[j].shape == nil {
			m.options[j], m.start[j] = s.options(j, keep[j], level)
		} else {
			var way float64
			m.options[j], m.start[j], way = s.steps(j)
			for _, r := range rows {
				r.slopes[j] *= way
			}
		}
		step[j] = max(-m.options[j][max(m.start[j]-1, 0)].feature, m.options[j][min(m.start[j]+1, len(m.options[j])-1)].feature)
	}
	for k := range rows {
		m.add(s, &rows[k], level, keep, step)
	}
	for j := range m.options {
		if len(m.own[j]) == 0 && j < s.groups() {
			m.bar(s, j, level, keep[j], l.local)
		}
	}
	return m, nil
}

// options returns the levels near a group's own, and which of them that is.
func (s *state) options(j int, keep, level float64) (options []option, start int) {
	v, x := &s.variables[j], s.point.design[j]
	if x == 0 {
		return []option{{}}, 0
	}
	values := []float64{x}
	if v.envelope != nil {
		values = s.plausible(j, level)
	} else if v.levels != nil {
		at := v.above(x)
		lo := max(0, at-mostOptions, min(at-2, v.above(x/reach)))
		hi := min(len(v.levels)-1, at+mostOptions, max(at+2, v.above(x*reach)-1))
		values = v.levels[lo : hi+1]
	}
	options, start = make([]option, len(values)), slices.Index(values, x)
	for i, value := range values {
		delta := value/x - 1
		options[i] = option{value: value, feature: delta / (1 + keep*delta), mass: v.unitMass * value}
	}
	if _, proportions := s.load(j, v.section(x, true)); proportions > level && len(values) > 1 {
		options[start].barred = true
	}
	return options, start
}

// plausible is for sections with radii, where a heavier one may be weaker. It
// returns the group's level, and the nearest that are not far over its limits.
func (s *state) plausible(j int, level float64) []float64 {
	v, x := &s.variables[j], s.point.design[j]
	now, _ := s.load(j, v.section(x, true))
	values := []float64{x}
	for _, way := range []int{-1, 1} {
		found := 0
		for i := v.above(x) + way; i >= 0 && i < len(v.levels) && found < mostOptions; i += way {
			if found >= 2 && max(v.levels[i]/x, x/v.levels[i]) > reach {
				break
			}
			if ratio, proportions := s.load(j, v.rows[i]); proportions <= level && ratio < max(now, plausibleOverload*level) {
				values, found = append(values, v.levels[i]), found+1
			}
		}
	}
	slices.Sort(values)
	return values
}

// add gives the model a row, unless it is too far from its limit to matter.
func (m *linear) add(s *state, r *row, level float64, keep, step []float64) {
	slack, k := level-r.ratio, int32(len(m.slack))
	var room []float64
	least := slack
	if g := r.group; g >= 0 {
		// What the others add to a bar's stress is itself shared out by its own change.
		for _, o := range m.options[g] {
			grown := 1 + keep[g]*(o.value/m.centre.design[g]-1)
			room = append(room, grown*(level*s.capacity(r, s.variables[g].section(o.value, true))-r.ratio-r.slopes[g]*o.feature)-slack)
		}
		r.slopes[g], least = 0, slack+room[max(m.start[g]-1, 0)]
	}
	if r.group >= 0 && least > 0.4*level {
		return
	}
	if r.group < 0 {
		// A small difference of large terms is cheap to put right, and must not
		// outweigh the stresses when the two conflict.
		scale := 1 / max(1, floats.Norm(r.slopes, 1))
		floats.Scale(scale, r.slopes)
		slack *= scale
	}
	var entries []entry
	for j, slope := range r.slopes {
		if math.Abs(slope)*step[j] > max(1e-9, negligibleShare*math.Abs(slack)) || r.group < 0 && math.Abs(slope)*step[j] > 1e-9 {
			entries, m.columns[j] = append(entries, entry{int32(j), slope}), append(m.columns[j], entry{k, slope})
		}
	}
	m.slack, m.owner, m.rows = append(m.slack, slack+1e-10), append(m.owner, r.group), append(m.rows, entries)
	if r.group >= 0 {
		m.own[r.group] = append(m.own[r.group], k)
		for i := range m.options[r.group] {
			m.options[r.group][i].room = append(m.options[r.group][i].room, room[i])
		}
	}
}

// bar bars the options of a group that has no rows, and that its forces would overload.
func (m *linear) bar(s *state, j int, level, keep float64, local bool) {
	need, x := s.need(j, level), m.centre.design[j]
	for i := range m.options[j][:len(m.options[j])-1] {
		o := &m.options[j][i]
		o.barred = o.value < need*(1-1e-9)
		if v := &s.variables[j]; v.envelope != nil {
			o.barred = !s.suffices(j, v.above(o.value), level*(1+1e-9))
		} else if local && o.value < x { // a thinner bar sheds some of its force
			o.barred = o.value < need*(1-1e-9)*(o.value/x)/(1+keep*(o.value/x-1))
		}
	}
}

// caution allows no smaller areas, and keeps a margin on the displacements. It
// is for a model that follows too few rows to see all that a move does.
func (m *linear) caution(margin float64) {
	for j, start := range m.start {
		for i := range start {
			m.options[j][i].barred = true
		}
	}
	for k, owner := range m.owner {
		if owner < 0 {
			m.slack[k] -= margin
		}
	}
}
