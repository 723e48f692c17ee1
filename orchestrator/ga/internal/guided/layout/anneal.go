package layout

import (
	"slices"

	"github.com/trussopt/trussopt/orchestrator/ga/internal/guided/tuning"
)

// annealer takes a draft through random moves, by simulated annealing (Kirkpatrick, Gelatt and Vecchi, 1983).
type annealer struct {
	*mover
	current, next *draft
	// lightest has the best drafts that have been met, ascending. None is overloaded.
	lightest []*draft
}

// steps makes some moves at a temperature, which is the mean rise in mass that is accepted.
func (a *annealer) steps(count int, temperature float64) {
	for range count {
		a.next.copyFrom(a.current)
		ceiling := a.current.mass + temperature*a.rng.ExpFloat64()
		if !a.move(a.next) || !a.size(a.next, ceiling) || a.hasNewClash(a.current, a.next) {
			continue
		}
		a.current, a.next = a.next, a.current
		a.remember(a.current)
	}
}

// hasNewClash reports whether a bar that only the next draft has is in another's way.
func (m *mover) hasNewClash(current, next *draft) bool {
	for _, b := range next.bars[next.kept:] {
		if current.has(b.Bar) {
			continue
		}
		m.work += workPerDraftBar * float64(len(next.bars))
		inTheWay := func(other draftBar) bool { return other.Bar != b.Bar && m.clash(b.Bar, other.Bar) }
		if slices.ContainsFunc(next.bars, inTheWay) {
			return true
		}
	}
	return false
}

func (a *annealer) remember(d *draft) {
	full := len(a.lightest) == tuning.KeptDrafts
	if d.overloaded || full && d.mass >= a.lightest[len(a.lightest)-1].mass {
		return
	}
	key := d.key()
	if i := slices.IndexFunc(a.lightest, func(other *draft) bool { return other.key() == key }); i >= 0 {
		if a.lightest[i].mass <= d.mass {
			return
		}
		a.lightest = slices.Delete(a.lightest, i, i+1)
	}
	at := 0
	for at < len(a.lightest) && a.lightest[at].mass <= d.mass {
		at++
	}
	a.lightest = slices.Insert(a.lightest, at, d.clone())
	a.lightest = a.lightest[:min(len(a.lightest), tuning.KeptDrafts)]
}
