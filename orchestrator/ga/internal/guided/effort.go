package guided

import (
	"math"
	"slices"
)

// effort is how hard a search tries. It follows from the size of the problem
// alone, in counts, so that a seed fixes the run on any machine.
type effort struct {
	steps     int     // the most in the first relaxation
	tolerance float64 // of its relative mass
	// snapshots is set if that takes long enough for a user to stop it.
	snapshots bool
	breeding  int // work for each child that is solved
	repairs   int // of a child that turns out over the limits
	stall     int // repairs in a row without progress that are borne
	idle      int // children without gain that end a refinement
	// gain is the relative saving that counts as one.
	gain float64
	// solves is the number after which no rebirth begins, unless the user has set their number.
	solves  int
	canvass int // solves for the best design's neighbours, at the end
	// hone is set if the best design is relaxed once more at the end, far more finely.
	hone     bool
	patience int // fruitless rebirths in a row that end the run
}

func newEffort(l *linearizer) effort {
	n := len(l.state.variables)
	size := float64(n) * float64(len(l.state.run.Checker.Bars))
	e := effort{
		steps: 90, tolerance: 1e-4, snapshots: size > 1e5, breeding: 3000 * min(n, 1000), repairs: 2, stall: 5, solves: 4500, idle: 4,
		gain:     min(max(size*2e-9, 1e-6), 1e-3),
		patience: min(8+n/2, max(2, int(5*math.Log10(1.5e6/size)))), // more groups make more basins, and dearer ones
	}
	if solve, _ := l.state.model.Work(); n <= 50 && slices.ContainsFunc(l.state.variables, func(v variable) bool { return v.envelope != nil || v.removable }) {
		e.canvass = int(min(2000, 2e9/solve))
	}
	switch {
	case l.local:
		e.repairs, e.stall, e.idle, e.patience, e.gain, e.tolerance = 20, 20, 1, 0, 2e-3, 4e-4
	case l.state.run.Checker.Varies(): // whose basins are many, and whose floors are long
		e.steps, e.tolerance, e.gain, e.patience, e.solves = 150, 2e-5, 1e-5, max(e.patience, min(60, int(2e5/size))), 6300
	case !l.state.discrete():
		e.gain, e.patience = 1e-4, min(e.patience, max(2, int(5e4/size)))
	}
	if l.state.run.Checker.Limits.Modes() > 0 && !l.local { // which make basins too, and each solve dear
		e.patience, e.solves, e.hone = max(e.patience, min(40, int(5e4/size))), 2500, !l.state.discrete()
	}
	return e
}
