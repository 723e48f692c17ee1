package guided

import (
	"cmp"
	"context"
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"

	"github.com/trussopt/trussopt/internal/sparse"
	"github.com/trussopt/trussopt/truss"
)

const (
	// slopeWork is the flops that the slopes of one design may take. Past that,
	// bars are sized for the forces that they have, which needs no slopes.
	slopeWork = 4e8
	// rowsPerGroup is how many of a group's stresses are followed.
	rowsPerGroup = 4
	// fewDisplacements are followed both ways, however small they are.
	fewDisplacements = 12
	mostRows         = 1500
)

// limit is one side of one of the model's values: twice its index, plus 1 for the
// lower side. A negative one is a tone.
type limit int

func newLimit(index int, value float64) limit {
	if value < 0 {
		return limit(2*index + 1)
	}
	return limit(2 * index)
}

func (l limit) index() int    { return int(l) / 2 }
func (l limit) side() int     { return int(l) % 2 }
func (l limit) sign() float64 { return float64(1 - 2*l.side()) }

// row is a limit near one design.
type row struct {
	limit limit
	bar   int // or -1 for a displacement or a tone
	group int // likewise
	// ratio is negative if the value is on the other side.
	ratio float64
	// slopes has the change in ratio for a relative change in each area, were the
	// allowed value to stay as it is.
	slopes []float64
	// A tone has these too.
	shape     []truss.Vec
	frequency float64
}

// linearizer chooses the limits that matter, and finds their slopes.
type linearizer struct {
	state *state
	// most is the number of rows that can be afforded.
	most int
	// local is set if that is too few for the groups, whose stresses then have no rows.
	local bool
	// broken has the limits that have been exceeded, which stay followed.
	broken  map[limit]bool
	buffers [][]float64
}

func newLinearizer(s *state) *linearizer {
	_, slope := s.model.Work()
	l := &linearizer{state: s, most: int(min(mostRows, max(sparse.Lanes, slopeWork/slope))), broken: map[limit]bool{}}
	if l.local = len(s.variables) > l.most; l.local {
		l.most = max(sparse.Lanes, l.most/8)
	}
	return l
}

func (l *linearizer) newRow(id limit) row {
	s := l.state
	if tone := id.tone(); tone >= 0 {
		return row{limit: id, bar: -1, group: -1, ratio: s.tones[tone]}
	}
	place := id.index() % len(s.allowed)
	r := row{limit: id, bar: -1, group: -1, ratio: id.sign() * s.model.Values[id.index()] / s.allowed[place][id.side()]}
	if bars := s.run.Checker.Bars; place < len(bars) {
		r.bar, r.group = place, bars[place].Group
	}
	return r
}

// worstFirst orders rows. Ratios are rounded, so that mirror images keep their order.
func worstFirst(a, b row) int {
	return cmp.Or(cmp.Compare(float32(b.ratio), float32(a.ratio)), cmp.Compare(a.limit, b.limit))
}

// choose returns the rows that are above a floor, or have been above the level.
// With every, it adds the worst of each group that has none.
func (l *linearizer) choose(floor, level float64, every bool) []row {
	s := l.state
	rows := append(l.displacements(floor), l.tones(floor, level)...)
	var own []row
	for j := range s.variables {
		v := &s.variables[j]
		if s.point.design[j] == 0 || l.local && (s.point.design[j] < v.hi || v.lo == v.hi && len(v.bars) == 1) {
			continue // but a group that can grow no more must be relieved by the others
		}
		own = l.stresses(own[:0], v, floor, every && !l.local)
		for k, r := range own {
			if k == 0 || k < rowsPerGroup && r.ratio > floor {
				rows = append(rows, r)
			}
		}
	}
	chosen := make(map[limit]bool, len(rows))
	for _, r := range rows {
		if chosen[r.limit] = true; r.ratio > 1.01*level && s.point.ratio < 3*level && r.limit.tone() < 0 {
			l.broken[r.limit] = true
		}
	}
	for id := range l.broken {
		if r := l.newRow(id); !chosen[id] && (r.group < 0 || s.point.design[r.group] != 0) {
			rows = append(rows, r)
		}
	}
	slices.SortFunc(rows, worstFirst)
	return rows[:min(len(rows), l.most)]
}

// stresses appends a group's rows that are above a floor, the worst first. With every, it has the worst at least.
func (l *linearizer) stresses(rows []row, v *variable, floor float64, every bool) []row {
	s := l.state
	for _, bar := range v.bars {
		for i := bar; i < len(s.ratios); i += len(s.allowed) {
			if ratio := math.Abs(s.ratios[i]); ratio > floor || every && s.model.Limited(i) && (len(rows) == 0 || ratio > rows[len(rows)-1].ratio) {
				rows = append(rows, l.newRow(newLimit(i, s.ratios[i])))
			}
		}
	}
	slices.SortFunc(rows, worstFirst)
	// Equal ratios in one group are mirror images, with the same slopes.
	return slices.CompactFunc(rows, func(a, b row) bool { return math.Abs(a.ratio-b.ratio) < 1e-9 })
}

func (l *linearizer) displacements(floor float64) (rows []row) {
	s := l.state
	bars := len(s.run.Checker.Bars)
	few := len(s.ratios)/len(s.allowed)*(len(s.allowed)-bars) <= fewDisplacements && !l.local
	for start := 0; start < len(s.ratios); start += len(s.allowed) {
		for i := start + bars; i < start+len(s.allowed); i++ {
			id := newLimit(i, s.ratios[i])
			if few && s.model.Limited(i) {
				rows = append(rows, l.newRow(id), l.newRow(id^1))
			} else if math.Abs(s.ratios[i]) > floor {
				rows = append(rows, l.newRow(id))
			}
		}
	}
	slices.SortFunc(rows, worstFirst)
	return rows[:min(len(rows), max(sparse.Lanes, min(l.most/2, 24+len(s.variables)/2)))]
}

// differentiate gives the rows their slopes, which last until the next call.
func (l *linearizer) differentiate(ctx context.Context, rows []row) error {
	s := l.state
	var indexes []int
	var slopes [][]float64
	for k := range rows {
		if k == len(l.buffers) {
			l.buffers = append(l.buffers, make([]float64, len(s.variables)))
		}
		r := &rows[k]
		if r.slopes = l.buffers[k]; r.limit.tone() < 0 {
			indexes, slopes = append(indexes, r.limit.index()), append(slopes, r.slopes)
		} else {
			s.toneSlopes(r)
		}
	}
	err := s.run.Compute(ctx, func(ctx context.Context) error {
		s.model.Slopes(ctx, indexes, slopes)
		return ctx.Err()
	})
	for k := range rows {
		r := &rows[k]
		if floats.Mul(r.slopes, s.point.design); r.limit.tone() < 0 {
			floats.Scale(r.limit.sign()/s.allowed[r.limit.index()%len(s.allowed)][r.limit.side()], r.slopes)
		}
	}
	s.shapeSlopes(rows)
	return err
}

// capacity returns what a row's bar would be allowed with another section, over what it is now.
func (s *state) capacity(r *row, section truss.Section) float64 {
	k := s.model.Checker().Capacity(r.bar, &section)
	return [2]float64{k.Tension, k.Compression}[r.limit.side()] / s.allowed[r.bar][r.limit.side()]
}
