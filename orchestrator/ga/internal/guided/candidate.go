package guided

import (
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"

	"github.com/trussopt/trussopt/orchestrator/ga/internal/paper"
)

// tolerance is the predicted excess that counts as none. Optima sit on their
// limits, and samples have single precision.
const tolerance = 1e-6

// option is what a section means for one group, in the terms of a model.
type option struct {
	feature, mass float64
	// capacity has the values that each of the group's rows may take.
	capacity []interval
}

// interval holds the reciprocals of a row's upper and lower limits.
type interval struct{ up, down float64 }

func (i interval) excess(value float64) float64 {
	if r := value * i.up; r > 1 {
		return r - 1
	}
	if r := value * i.down; r > 1 {
		return r - 1
	}
	return 0
}

// candidate is a design being shaped on a model, with its predicted rows.
type candidate struct {
	model   *model
	lowest  []int      // each group's first level within reach
	options [][]option // by group, then by level from lowest

	genes    paper.Genes
	values   []float64
	capacity []interval
	violated []int
	work     int // rows visited, as a measure of time that is the same on every machine
}

// newCandidate allows each area to move by the factor e^reach, and always to the
// next section.
func newCandidate(m *model, reach float64) *candidate {
	s := &candidate{model: m, values: slices.Clone(m.base), capacity: make([]interval, len(m.rows))}
	for k := range s.capacity {
		s.capacity[k] = interval{1 / (1 + tolerance), -1 / (1 + tolerance)}
	}
	for group, area := range m.centre.design {
		level := roundUp(m.run.Sections, area)
		lo := max(0, min(level-1, roundUp(m.run.Sections, area*math.Exp(-reach))))
		hi := min(len(m.run.Sections)-1, max(level+1, roundUp(m.run.Sections, area*math.Exp(reach))-1))
		options := make([]option, 0, hi-lo+1)
		for _, section := range m.run.Sections[lo : hi+1] {
			options = append(options, m.option(group, section))
		}
		s.lowest, s.options = append(s.lowest, lo), append(s.options, options)
		s.genes = append(s.genes, uint16(level-lo))
		o := options[level-lo]
		floats.AddScaled(s.values, o.feature, m.slopes[group])
		copy(s.capacity[m.own[group][0]:], o.capacity)
	}
	return s
}

func (m *model) option(group int, area float64) option {
	o := option{feature: m.feature(group, area), mass: area * m.unitMass[group]}
	scale := m.attraction(group, area) * m.archive.forceUnit / (area * (1 + tolerance))
	for _, r := range m.rows[m.own[group][0]:m.own[group][1]] {
		tension, _ := m.run.Checker.Allowed(r.index%m.archive.stride, area, true)
		compression, _ := m.run.Checker.Allowed(r.index%m.archive.stride, area, false)
		o.capacity = append(o.capacity, interval{scale / tension, -scale / compression})
	}
	return o
}

func (s *candidate) reachable(group, level int) bool {
	return level >= 0 && level < len(s.options[group])
}

func (s *candidate) set(group, level int) {
	from, to := &s.options[group][s.genes[group]], &s.options[group][level]
	if from == to {
		return
	}
	floats.AddScaled(s.values, to.feature-from.feature, s.model.slopes[group])
	copy(s.capacity[s.model.own[group][0]:], to.capacity)
	s.genes[group] = uint16(level)
	s.work += len(s.values) / 2
}

// mass is summed afresh: a running total would lose a thin group in a thick one.
func (s *candidate) mass() float64 {
	sum := 0.0
	for group, gene := range s.genes {
		sum += s.options[group][gene].mass
	}
	return sum
}

// excess returns the sum of the amounts by which ratios exceed 1.
func (s *candidate) excess() float64 {
	s.violated = s.violated[:0]
	sum := 0.0
	for k, value := range s.values {
		if e := s.capacity[k].excess(value); e > 0 {
			sum += e
			s.violated = append(s.violated, k)
		}
	}
	s.work += len(s.values)
	return sum
}

// excessAt returns what excess would after set. It gives up once past limit,
// and looks at the group's own rows first, where that is likeliest.
func (s *candidate) excessAt(group, level int, limit float64) float64 {
	to := &s.options[group][level]
	step, slopes, own := to.feature-s.options[group][s.genes[group]].feature, s.model.slopes[group], s.model.own[group]
	sum := 0.0
	for i, capacity := range to.capacity {
		sum += capacity.excess(s.values[own[0]+i] + step*slopes[own[0]+i])
	}
	s.work += 8
	for _, span := range [2][2]int{{0, own[0]}, {own[1], len(s.values)}} {
		for k := span[0]; k < span[1] && sum <= limit; k++ {
			sum += s.capacity[k].excess(s.values[k] + step*slopes[k])
			s.work++
		}
	}
	return sum
}

// relieves reports whether a move lowers any row that excess found violated.
func (s *candidate) relieves(group, level int) bool {
	step := s.options[group][level].feature - s.options[group][s.genes[group]].feature
	s.work += len(s.violated)
	for _, k := range s.violated {
		if s.model.rows[k].group == group || step*s.model.slopes[group][k]*s.values[k] < 0 {
			return true
		}
	}
	return false
}

// repair takes the steps that buy the most relief for their mass, until the
// limits hold or no step helps. It leaves the pinned group alone.
func (s *candidate) repair(pinned int) float64 {
	for {
		excess := s.excess()
		if excess == 0 || math.IsInf(excess, 1) || s.work > 2*modelWork {
			return excess
		}
		bestGroup, bestLevel, bestRate := -1, 0, 0.0
		for group, gene := range s.genes {
			for level := int(gene) - 1; level <= int(gene)+1 && group != pinned; level += 2 {
				if !s.reachable(group, level) || !s.relieves(group, level) {
					continue
				}
				cost := max(s.options[group][level].mass-s.options[group][gene].mass, 1e-4*s.model.centre.score.Mass)
				limit := excess - max(bestRate*cost, 1e-3*excess, 1e-9)
				if limit < 0 && bestGroup >= 0 {
					continue
				}
				if after := s.excessAt(group, level, max(limit, 0)); after <= max(limit, 0) {
					bestGroup, bestLevel, bestRate = group, level, (excess-after)/cost
				}
			}
		}
		if bestGroup < 0 {
			return excess
		}
		s.set(bestGroup, bestLevel)
	}
}

// trim lowers groups, in the given order, for as long as the excess allows.
func (s *candidate) trim(order []int, excess float64) {
	for lowered := true; lowered; {
		lowered = false
		for _, group := range order {
			if level := int(s.genes[group]) - 1; level >= 0 && s.excessAt(group, level, excess) <= excess {
				s.set(group, level)
				lowered = true
			}
		}
	}
}
