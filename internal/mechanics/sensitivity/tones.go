package sensitivity

import (
	"context"
	"math"

	"github.com/trussopt/trussopt/internal/mechanics/modal"
	"github.com/trussopt/trussopt/internal/vec"
	"github.com/trussopt/trussopt/truss"
)

const (
	// nextModes are followed above the highest that is limited, since they may come down to it.
	nextModes = 4
	// modeResidual leaves an error in the slopes of about as much, and of its square in a frequency.
	modeResidual = 1e-6
	// A mode is mixed with so many above it, at so many angles over a half turn.
	mostApart, angles = 4, 8
)

// Tone is a bound on the frequency of one shape: a mode, or a mixture of two.
//
// Where frequencies coincide they have no slopes, and raising each mode can lower a
// mixture of them. But Rayleigh's quotient of any one shape is smooth, and a minimum on
// a mode holds just when it does for all mixtures of that mode and those above it.
type Tone struct {
	Bound float64
	Least bool // whether that is a minimum

	modes   [2]int
	weights [2]float64
}

// Mixed reports whether the shape is no mode.
func (t *Tone) Mixed() bool { return t.modes[0] != t.modes[1] }

// Ratio returns that of demand to capacity at a frequency.
func (t *Tone) Ratio(frequency float64) float64 {
	if t.Least {
		return t.Bound / frequency
	}
	return frequency / t.Bound
}

func newTones(l *truss.Limits) (tones []Tone) {
	n := l.Modes() + nextModes
	lo, hi := make([]float64, n), make([]float64, n)
	for _, f := range l.Frequency {
		for i := range n {
			if i >= f.Mode-1 {
				lo[i] = max(lo[i], f.Min)
			}
			if i < f.Mode && f.Max != 0 && (hi[i] == 0 || f.Max < hi[i]) {
				hi[i] = f.Max
			}
		}
	}
	add := func(i, j int, angle float64) {
		sin, cos := math.Sincos(angle)
		for side, bound := range [2]float64{lo[i], hi[j]} {
			if bound != 0 {
				tones = append(tones, Tone{bound, side == 0, [2]int{i, j}, [2]float64{cos, sin}})
			}
		}
	}
	for i := range n {
		add(i, i, 0)
		for j := i + 1; j < min(n, i+1+mostApart); j++ {
			for k := 1; k < angles; k++ {
				if 2*k != angles {
					add(i, j, math.Pi*float64(k)/angles)
				}
			}
		}
	}
	return tones
}

// vibrate finds the modes of the design in hand.
func (m *Model) vibrate(ctx context.Context) (err error) {
	if len(m.Tones) > 0 {
		m.modes, err = m.modal.Lowest(ctx, m.checker.Model, m.design)
	}
	return err
}

// ToneRatio returns that of one of the Tones, or 0 if the design has no such modes.
func (m *Model) ToneRatio(tone int) float64 {
	t, square := &m.Tones[tone], 0.0
	if t.modes[1] >= len(m.modes) {
		return 0
	}
	for k, i := range t.modes {
		term := t.weights[k] * m.modes[i].Frequency * m.tuning[min(i, len(m.tuning)-1)]
		square += term * term
	}
	return t.Ratio(math.Sqrt(square))
}

// ToneShape returns that of one of the Tones, with a modal mass of 1.
func (m *Model) ToneShape(tone int) []vec.V {
	t := &m.Tones[tone]
	if !t.Mixed() {
		return m.modes[t.modes[0]].Shape
	}
	shape, first, second := make([]vec.V, len(m.atNodes)), m.modes[t.modes[0]].Shape, m.modes[t.modes[1]].Shape
	for node := range shape {
		shape[node] = vec.AddScaled(vec.Scale(t.weights[0], first[node]), t.weights[1], second[node])
	}
	return shape
}

// Frequency returns that of a shape, in the design in hand or a Nearby one.
func (m *Model) Frequency(shape []vec.V) float64 {
	return modal.Frequency(m.checker.Model, m.design, shape)
}

// FrequencySlopes returns a ToneShape's frequency, and sets the derivatives of its logarithm
// by the area of each group. That of λ is xᵀ(∂K/∂A − λ ∂M/∂A)x, which takes no solve.
func (m *Model) FrequencySlopes(shape []vec.V, slopes []float64) float64 {
	frequency := m.Frequency(shape)
	omega := 2 * math.Pi * frequency
	clear(slopes)
	for bar, group := range m.groups {
		strain, kinetic := modal.Energies(m.checker.Model, bar, shape)
		slopes[group] += (strain/(omega*omega) - kinetic) / 2
	}
	return frequency
}

// tune scales the model's frequencies to another solver's, and reports whether they differed.
func (m *Model) tune(modes []truss.Mode) (differed bool) {
	for i, mode := range modes {
		differed = differed || math.Abs(m.tuning[i]*m.modes[i].Frequency/mode.Frequency-1) > noise
	}
	for i := 0; i < len(modes) && differed; i++ {
		m.tuning[i] = modes[i].Frequency / m.modes[i].Frequency
	}
	return differed
}
