package guided

import (
	"math"

	"github.com/trussopt/trussopt/internal/mechanics/limits"
	"github.com/trussopt/trussopt/orchestrator/ga/internal/search"
	"github.com/trussopt/trussopt/truss"
)

// The archive keeps the latest samples within both of these bounds, but never
// fewer than a few batches.
const (
	archiveSamples = 1500
	archiveBytes   = 64 << 20
)

// sample is what the guided search keeps of an analysis.
type sample struct {
	score  search.Score
	design truss.Design
	logs   []float32 // of the areas
	// values has, for each load case, the force in each bar and then each
	// bounded displacement over its limit. Single precision drops solver noise.
	values []float32
	// critical has the index in values of each group's worst bar, and then of
	// the worst displacement.
	critical []int32
	// needs is the area that would fully stress each group, forces unchanged.
	needs []float64
}

// archive is a bounded memory of recent analyses.
type archive struct {
	checker   *limits.Checker
	forceUnit float64 // keeps forces within the range of a float32
	stride    int     // values for each load case
	samples   []*sample
	byKey     map[search.Key]*sample
	oldest    int
	capacity  int
}

func newArchive(c *limits.Checker) *archive {
	a := &archive{checker: c, stride: len(c.Bars) + len(c.Bounds), byKey: map[search.Key]*sample{}}
	size := 4*a.stride*len(c.Cases) + 24*len(c.Groups)
	a.capacity = max(2*batchSize, min(archiveSamples, archiveBytes/size))
	return a
}

// force returns the force that a value of a sample stands for.
func (a *archive) force(s *sample, index int) float64 { return float64(s.values[index]) * a.forceUnit }

func (a *archive) add(d truss.Design, r truss.Response, sc search.Score) {
	c := a.checker
	if a.forceUnit == 0 {
		a.forceUnit = d[0] * c.Materials[0].Tension
	}
	groups := len(c.Groups)
	s := &sample{
		score: sc, design: d, logs: make([]float32, groups), values: make([]float32, a.stride*len(c.Cases)),
		critical: make([]int32, groups+1), needs: make([]float64, groups),
	}
	for g, area := range d {
		s.logs[g] = float32(math.Log(area))
	}
	for loadCase, state := range r.Cases {
		values := s.values[loadCase*a.stride:]
		for bar, force := range state.Forces {
			values[bar] = float32(force / a.forceUnit)
		}
		for i, b := range c.Bounds {
			values[len(c.Bars)+i] = float32(state.Displacements[b.Node][b.Axis] / b.Max)
		}
		zeroNoise(values[:len(c.Bars)])
		zeroNoise(values[len(c.Bars):a.stride])
	}
	a.findCritical(s)

	if len(a.samples) < a.capacity {
		a.samples = append(a.samples, s)
	} else {
		delete(a.byKey, search.KeyOf(a.samples[a.oldest].design))
		a.samples[a.oldest] = s
		a.oldest = (a.oldest + 1) % a.capacity
	}
	a.byKey[search.KeyOf(d)] = s
}

// zeroNoise clears the values that are zero but for rounding.
func zeroNoise(values []float32) {
	var scale float32
	for _, v := range values {
		scale = max(scale, v, -v)
	}
	for i, v := range values {
		if max(v, -v) < 1e-9*scale {
			values[i] = 0
		}
	}
}

func (a *archive) findCritical(s *sample) {
	c := a.checker
	for g := range s.needs {
		s.needs[g] = -1
	}
	var worst float32 = -1
	for index, v := range s.values {
		if bar := index % a.stride; bar < len(c.Bars) {
			if need, g := c.Need(bar, a.force(s, index)), c.Bars[bar].Group; need > s.needs[g] {
				s.needs[g], s.critical[g] = need, int32(index)
			}
		} else if max(v, -v) > worst {
			worst, s.critical[len(s.needs)] = max(v, -v), int32(index)
		}
	}
}

// sway returns the largest displacement ratio in a load case.
func (a *archive) sway(s *sample, loadCase int) float64 {
	var worst float32
	for _, v := range s.values[loadCase*a.stride+len(a.checker.Bars) : (loadCase+1)*a.stride] {
		worst = max(worst, v, -v)
	}
	return float64(worst)
}

// energyShares returns each group's share of the strain energy in a load case.
// It is the group's share of the displacement under the loads, and the best
// first guess for any other.
func (a *archive) energyShares(s *sample, loadCase int) []float64 {
	c := a.checker
	shares, total := make([]float64, len(c.Groups)), 0.0
	for bar, b := range c.Bars {
		force := float64(s.values[loadCase*a.stride+bar])
		energy := force * force / c.Axial(bar, s.design)
		shares[b.Group] += energy
		total += energy
	}
	for g := range shares {
		if total > 0 {
			shares[g] /= total
		}
	}
	return shares
}
