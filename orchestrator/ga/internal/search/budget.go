package search

import (
	"context"
	"errors"
	"math"
	"time"
)

// The errors that unwind a run whose budget is spent.
var (
	ErrMaxAnalyses = errors.New("the limit on analyses is reached")
	ErrMaxTime     = errors.New("the limit on time is reached")
)

// Spent reports whether err is one of those.
func Spent(err error) bool { return errors.Is(err, ErrMaxAnalyses) || errors.Is(err, ErrMaxTime) }

// Budget limits a run. Zero sets no limit.
type Budget struct {
	MaxAnalyses int
	MaxTime     time.Duration
	Replay      int // analyses after which MaxTime starts to count

	start time.Time
}

// room returns how many more designs may be analysed. There is always time for
// a first one, so that every run has a result.
func (b *Budget) room(ctx context.Context, analyses int) (int, error) {
	if analyses <= b.Replay && b.Replay > 0 {
		b.start = time.Now()
	}
	switch {
	case ctx.Err() != nil:
		return 0, ctx.Err()
	case b.MaxAnalyses > 0 && analyses >= b.MaxAnalyses:
		return 0, ErrMaxAnalyses
	case analyses > b.Replay && b.MaxTime > 0 && time.Since(b.start) > b.MaxTime:
		return 0, ErrMaxTime
	case analyses == 0 && b.MaxTime > 0:
		return 1, nil
	case b.MaxAnalyses > 0:
		return b.MaxAnalyses - analyses, nil
	}
	return math.MaxInt, nil
}

// within returns a context that ends with the time, unless that does not count yet.
func (b *Budget) within(ctx context.Context, analyses int) (context.Context, context.CancelFunc) {
	if b.MaxTime == 0 || analyses <= b.Replay {
		return ctx, func() {}
	}
	return context.WithDeadlineCause(ctx, b.start.Add(b.MaxTime), ErrMaxTime)
}
