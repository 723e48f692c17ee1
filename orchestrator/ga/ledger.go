package ga

import (
	"context"
	"errors"
	"math"
	"slices"
	"time"

	"github.com/trussopt/trussopt/internal/input"
	"github.com/trussopt/trussopt/internal/mechanics/limits"
	"github.com/trussopt/trussopt/internal/mechanics/statics"
	"github.com/trussopt/trussopt/truss"
)

// batchBytes bounds the memory that the responses of one call may take.
const batchBytes = 256 << 20

// budgetSpent unwinds a search that has reached a limit of Options.
type budgetSpent Stop

func (b budgetSpent) Error() string { return string(b) }

// key identifies a design by its areas. A collision could only make the search
// pass over a design: a result always comes with its own response.
type key uint64

func (k key) with(area float64) key {
	x := uint64(k) ^ math.Float64bits(area) + 0x9e3779b97f4a7c15
	x = (x ^ x>>30) * 0xbf58476d1ce4e5b9
	x = (x ^ x>>27) * 0x94d049bb133111eb
	return key(x ^ x>>31)
}

func keyOf(d truss.Design) key {
	var k key
	for _, area := range d {
		k = k.with(area)
	}
	return k
}

// score is what is remembered of every design. Its numbers are rounded, so that
// solver noise cannot tell mirror-image designs apart.
type score struct {
	mass, ratio, weight float64
	feasible            bool
}

func denoise(v float64) float64 { return input.Round(v, 9) }

// before orders designs as results: feasible ones by mass, then the others by
// their largest ratio.
func (a score) before(b score) bool {
	switch {
	case a.feasible != b.feasible:
		return a.feasible
	case !a.feasible && a.ratio != b.ratio:
		return a.ratio < b.ratio
	}
	return a.mass < b.mass
}

// champion is the best design so far.
type champion struct {
	score
	design   truss.Design
	response truss.Response
	penalty  float64
	foundAt  int
}

// ledger stands between a search and its Evaluator. It keeps the budget,
// remembers every design so that none is analysed twice, and tracks the best.
type ledger struct {
	checker     *limits.Checker
	evaluator   truss.Evaluator
	maxAnalyses int
	maxTime     time.Duration
	replay      int
	start       time.Time // of the clock for maxTime

	sections      []float64
	referenceArea float64
	weigher       weigher
	// observe, if set, sees each solved design once.
	observe func(truss.Design, truss.Response, score)

	scores   map[key]score
	analyses int
	best     champion
	ratios   []float64 // of each bar, for the design in hand
}

func newLedger(checker *limits.Checker, evaluator truss.Evaluator, opts Options) *ledger {
	return &ledger{
		checker: checker, evaluator: evaluator, maxAnalyses: opts.MaxAnalyses, maxTime: opts.MaxTime, replay: opts.Replay, start: time.Now(),
		scores: map[key]score{}, ratios: make([]float64, len(checker.Bars)),
	}
}

// room returns how many more designs may be analysed. There is always time for
// a first batch, so that every run has a result.
func (l *ledger) room(ctx context.Context) (int, error) {
	if l.analyses <= l.replay && l.replay > 0 {
		l.start = time.Now()
	}
	switch {
	case ctx.Err() != nil:
		return 0, ctx.Err()
	case l.maxAnalyses > 0 && l.analyses >= l.maxAnalyses:
		return 0, budgetSpent(StopMaxAnalyses)
	case l.analyses > l.replay && l.maxTime > 0 && time.Since(l.start) > l.maxTime:
		return 0, budgetSpent(StopMaxTime)
	case l.maxAnalyses > 0:
		return l.maxAnalyses - l.analyses, nil
	}
	return math.MaxInt, nil
}

// solve analyses as many of the designs, from the first, as budget and memory allow.
func (l *ledger) solve(ctx context.Context, designs []truss.Design) ([]truss.Response, error) {
	room, err := l.room(ctx)
	if err != nil {
		return nil, err
	}
	designs = designs[:min(len(designs), room, max(1, batchBytes/l.checker.ResponseBytes()))]
	responses, err := statics.Evaluate(ctx, l.evaluator, designs)
	if err != nil {
		return nil, err
	}
	for _, r := range responses {
		if err := l.checker.Admit(r); err != nil && !errors.Is(err, truss.ErrSingular) {
			return nil, err
		}
	}
	l.analyses += len(designs)
	return responses, nil
}

// analyse gives a score to each design that has none yet.
func (l *ledger) analyse(ctx context.Context, designs []truss.Design) error {
	if _, err := l.room(ctx); err != nil {
		return err
	}
	var fresh []truss.Design
	pending := make(map[key]bool, len(designs))
	for _, d := range designs {
		if k := keyOf(d); !l.seen(k) && !pending[k] {
			pending[k] = true
			fresh = append(fresh, d)
		}
	}
	for len(fresh) > 0 {
		before := l.analyses
		responses, err := l.solve(ctx, fresh)
		if err != nil {
			return err
		}
		for i, r := range responses {
			l.record(fresh[i], r, before+i+1)
		}
		fresh = fresh[len(responses):]
	}
	return nil
}

func (l *ledger) seen(k key) bool {
	_, ok := l.scores[k]
	return ok
}

// record scores the design that was analysis number ordinal.
func (l *ledger) record(d truss.Design, r truss.Response, ordinal int) {
	mass := l.checker.Mass(d)
	if r.Err != nil {
		l.scores[keyOf(d)] = score{mass: denoise(mass), ratio: math.Inf(1), weight: math.Inf(1)}
		return
	}
	ratio, penalty := 0.0, 0.0
	for _, barRatio := range l.checker.BarRatios(l.ratios, d, r) {
		ratio, penalty = max(ratio, barRatio), penalty+l.weigher.bar(barRatio)
	}
	for _, b := range l.checker.Bounds {
		boundRatio := l.checker.BoundRatio(r, b)
		ratio, penalty = max(ratio, boundRatio), penalty+l.weigher.excess(boundRatio)
	}
	s := score{denoise(mass), denoise(ratio), denoise(mass + penalty), limits.Holds(ratio)}
	l.scores[keyOf(d)] = s
	if (l.best.design == nil || s.before(l.best.score)) && l.inSet(d) {
		l.best = champion{s, d, r, penalty, ordinal}
	}
	if l.observe != nil {
		l.observe(d, r, s)
	}
}

// inSet reports whether every area is a section. Others may be analysed on the
// way, but cannot be the result.
func (l *ledger) inSet(d truss.Design) bool {
	return !slices.ContainsFunc(d, func(area float64) bool {
		_, found := slices.BinarySearch(l.sections, area)
		return !found
	})
}
