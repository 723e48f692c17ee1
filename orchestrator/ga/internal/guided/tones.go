package guided

import (
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"
)

const (
	// nearTone is the share of the level above which a mixture of modes gets a row.
	nearTone = 0.9
	// mostTones is how many mixtures are followed.
	mostTones = 48
)

// toneLimit returns the limit that stands for one of the model's tones.
func toneLimit(tone int) limit { return limit(-1 - tone) }

// tone is its inverse, and is negative for any other limit.
func (l limit) tone() int { return -1 - int(l) }

// tones returns the rows of the modes that are above a floor, and of the worst mixtures.
func (l *linearizer) tones(floor, level float64) []row {
	var modes, mixtures []row
	for k, ratio := range l.state.tones {
		if mixed := l.state.model.Tones[k].Mixed(); !mixed && ratio > floor {
			modes = append(modes, l.newRow(toneLimit(k)))
		} else if mixed && ratio > nearTone*level {
			mixtures = append(mixtures, l.newRow(toneLimit(k)))
		}
	}
	slices.SortFunc(mixtures, worstFirst)
	return append(modes, mixtures[:min(len(mixtures), mostTones, l.most/4)]...)
}

func (s *state) worstTone() float64 { return floats.Norm(s.tones, math.Inf(1)) }

// toneSlopes gives a tone's row the slopes of its ratio by each area.
func (s *state) toneSlopes(r *row) {
	r.shape = s.model.ToneShape(r.limit.tone())
	r.frequency = s.model.FrequencySlopes(r.shape, r.slopes)
	if s.model.Tones[r.limit.tone()].Least {
		floats.Scale(-r.ratio, r.slopes)
	} else {
		floats.Scale(r.ratio, r.slopes)
	}
}

// nearbyTone returns the ratio of a tone's row in the model's nearby shape.
func (s *state) nearbyTone(r *row) float64 {
	t := &s.model.Tones[r.limit.tone()]
	return r.ratio * t.Ratio(s.model.Frequency(r.shape)) / t.Ratio(r.frequency)
}

// tonePower returns the power of 1/area that a tone's ratio goes as, where the nodes have the mass.
func (s *state) tonePower(id limit) float64 {
	if s.model.Tones[id.tone()].Least {
		return 0.5
	}
	return -0.5
}
