package layout

import (
	"math"

	"github.com/trussopt/trussopt/orchestrator/ga/internal/guided/tuning"
)

// sharer anneals the bars of a draft together with their sections (Kirkpatrick, Gelatt and Vecchi, 1983). Unlike an
// annealer, it can keep a bar thick so that it draws load from another, and it can start beyond the limits.
//
// The energy is the excess, plus a weight times the logarithm of the mass. The weight adapts, so that the chain
// stays close to the limits and is sometimes within them.
type sharer struct {
	*mover
	current, next *draft
	excess        excess
	// best is the lightest draft within the limits, or else the one that is nearest to them.
	best       *draft
	bestExcess excess
	massWeight float64
}

// begin reports false if a draft is a mechanism, or far from stable.
func (a *sharer) begin(d *draft) bool {
	d.mass = a.plainMass(d)
	e, stands := a.check(d)
	if !stands || !a.checkStability(d, &e) {
		return false
	}
	a.current, a.next, a.excess = d, &draft{}, e
	a.best, a.bestExcess = d.clone(), e
	a.massWeight = tuning.FirstMassWeight
	return true
}

func (a *sharer) energy(d *draft, e excess) float64 { return a.massWeight*math.Log(d.mass) + e.total() }

// steps makes some moves at a temperature, which is the mean rise in energy that is accepted.
// It then adapts the weight.
func (a *sharer) steps(count int, temperature float64) {
	feasible := 0
	for range count {
		a.step(a.energy(a.current, a.excess) + temperature*a.rng.ExpFloat64())
		if a.excess.worst == 0 {
			feasible++
		}
	}
	if float64(feasible) > tuning.FeasibleSteps*float64(count) {
		a.massWeight = min(a.massWeight*tuning.MassWeightStep, tuning.MostMassWeight)
	} else {
		a.massWeight = max(a.massWeight/tuning.MassWeightStep, tuning.LeastMassWeight)
	}
}

// step makes a move, and keeps it if its energy is within some limit. The dearest checks come last.
func (a *sharer) step(limit float64) {
	d := a.next
	d.copyFrom(a.current)
	var e excess
	var ok bool
	if a.rng.Float64() < tuning.ResizeMoves {
		if a.resizeGroup(d) {
			e, ok = a.checkWithin(d, limit)
		}
	} else if a.changeBars(d) {
		e, ok = a.checkOrRefit(d, limit)
		ok = ok && !a.hasNewClash(a.current, d)
	}
	if !ok || !a.checkStability(d, &e) || a.energy(d, e) > limit {
		return
	}
	a.current, a.next, a.excess = d, a.current, e
	if e.worst < a.bestExcess.worst || e.worst == 0 && d.mass < a.best.mass {
		a.best.copyFrom(d)
		a.bestExcess = e
	}
}

// checkWithin reports whether the energy of a draft is within a limit. It solves none that is too heavy for that.
func (a *sharer) checkWithin(d *draft, limit float64) (e excess, ok bool) {
	d.mass = a.plainMass(d)
	if a.energy(d, excess{}) > limit {
		return e, false
	}
	e, ok = a.check(d)
	return e, ok && a.energy(d, e) <= limit
}

// checkOrRefit gives a draft with other bars a second chance, with sections that suit its new forces.
func (a *sharer) checkOrRefit(d *draft, limit float64) (e excess, ok bool) {
	d.mass = a.plainMass(d)
	if e, ok = a.check(d); !ok || a.energy(d, e) <= limit {
		return e, ok
	}
	if !a.refit(d) {
		return e, false
	}
	return a.checkWithin(d, limit)
}

// refit gives the overloaded groups and the new ones their lightest sections, and reports whether any has changed.
func (a *sharer) refit(d *draft) (changed bool) {
	a.work += workPerDraftBar * float64(len(d.bars))
	for _, own := range a.groupsOf(d) {
		if row := a.lightestRow(own); row > own[0].row || row < own[0].row && !a.current.has(own[0].Bar) {
			a.setRow(own, row)
			changed = true
		}
	}
	return changed
}
