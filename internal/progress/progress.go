// Package progress lets long steps, however deep, be shown by whoever has a terminal.
package progress

import (
	"fmt"
	"slices"
	"sync"
	"time"
)

// Step is work under way. A nil Step does nothing.
type Step struct {
	name        string
	start       time.Time
	done, total float64
}

var (
	mu    sync.Mutex
	steps []*Step
)

// Begin starts a step of some total size, or of none if that is not known.
func Begin(name string, total float64) *Step {
	s := &Step{name: name, start: time.Now(), total: total}
	mu.Lock()
	defer mu.Unlock()
	steps = append(steps, s)
	return s
}

// Advance counts work as done.
func (s *Step) Advance(work float64) {
	if s != nil {
		mu.Lock()
		defer mu.Unlock()
		s.done += work
	}
}

// End removes the step.
func (s *Step) End() {
	mu.Lock()
	defer mu.Unlock()
	steps = slices.DeleteFunc(steps, func(other *Step) bool { return other == s })
}

// Slow describes the steps that have lasted longer than some time, or returns "".
func Slow(longer time.Duration) string {
	mu.Lock()
	defer mu.Unlock()
	for _, s := range slices.Backward(steps) {
		switch lasted := time.Since(s.start); {
		case lasted < longer:
		case s.total > 0:
			return fmt.Sprintf("%s: %.0f%%", s.name, min(99, 100*s.done/s.total))
		default:
			return fmt.Sprintf("%s: %.0f s", s.name, lasted.Seconds())
		}
	}
	return ""
}
