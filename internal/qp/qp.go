// Package qp solves separable quadratic programs with bounds and linear
// inequalities, by coordinate ascent on the dual (Hildreth, 1957).
package qp

import "math"

// Variable adds Slope t + Curvature t²/2 to the objective, for t from Lo to Hi.
// Curvature is positive.
type Variable struct{ Slope, Curvature, Lo, Hi float64 }

// Row is the inequality Σ Values[i] t[Index[i]] ≤ Limit. It may be broken at the
// price MostPrice for each unit, so that there is always a solution.
type Row struct {
	Index            []int32
	Values           []float64
	Limit, MostPrice float64
	// Price is its multiplier: a guess on the way in, and the solution's on the way out.
	Price float64
}

type state struct {
	free, t, lo, hi, give float64 // t is free within its bounds; give is 1/Curvature
}

// Solve returns the minimum, once no row is off by more than the tolerance or
// after some sweeps through the rows.
func Solve(variables []Variable, rows []Row, tolerance float64, sweeps int) []float64 {
	states := make([]state, len(variables))
	for j, v := range variables {
		states[j] = state{-v.Slope / v.Curvature, clip(-v.Slope/v.Curvature, v.Lo, v.Hi), v.Lo, v.Hi, 1 / v.Curvature}
	}
	for k := range rows {
		r := &rows[k]
		if r.Price = min(r.Price, r.MostPrice); r.Price > 0 {
			r.shift(states, r.Price)
		}
	}
	slack := make([]bool, len(rows))
	for sweep, whole := 0, true; sweep < sweeps; sweep++ {
		worst := 0.0
		for k := range rows {
			if whole || !slack[k] {
				worst = max(worst, rows[k].settle(states, tolerance))
				slack[k] = rows[k].Price == 0
			}
		}
		if worst <= tolerance && whole {
			break
		}
		whole = worst <= tolerance || sweep%5 == 4 || sweep == sweeps-2 // rows that are slack mostly stay so
	}
	t := make([]float64, len(states))
	for j, s := range states {
		t[j] = s.t
	}
	return t
}

// clip is quicker than min and max, which must look for NaN.
func clip(v, lo, hi float64) float64 {
	if v < lo {
		return lo
	}
	if v > hi {
		return hi
	}
	return v
}

// shift changes the variables for a rise in the row's price, and returns the row's new excess.
func (r *Row) shift(states []state, rise float64) float64 {
	sum, values := -r.Limit, r.Values[:len(r.Index)]
	for i, j := range r.Index {
		s, a := &states[j], values[i]
		s.free -= rise * a * s.give
		s.t = clip(s.free, s.lo, s.hi)
		sum += a * s.t
	}
	return sum
}

// settle moves the row's price towards the one at which it just holds, and
// returns by how much it was off.
func (r *Row) settle(states []state, tolerance float64) (off float64) {
	excess, stiffness, values := -r.Limit, 0.0, r.Values[:len(r.Index)]
	for i, j := range r.Index {
		s, a := &states[j], values[i]
		if excess += a * s.t; s.free == s.t {
			stiffness += a * a * s.give
		}
	}
	if off = math.Abs(excess); excess <= 0 && r.Price == 0 || excess >= 0 && r.Price == r.MostPrice {
		return 0
	} else if off < tolerance/4 {
		return off
	}
	// The excess falls as the price rises, piecewise linearly. Newton's step is
	// right unless variables meet their bounds; then it is bracketed and halved.
	far := 0.0
	if excess > 0 {
		far = r.MostPrice
	}
	near, nearExcess, farExcess, bracketed := r.Price, excess, 0.0, false
	step := excess / max(stiffness, 1e-300)
	for range 12 {
		price := clip(near+step, min(near, far), max(near, far))
		if bracketed {
			price = near + (far-near)*clip(nearExcess/(nearExcess-farExcess), 0.1, 0.9)
		}
		now := r.shift(states, price-r.Price)
		switch r.Price = price; {
		case math.Abs(now) < 0.3*off:
			return off
		case now*excess < 0:
			far, farExcess, bracketed = price, now, true
		case price == far:
			return off
		default:
			near, nearExcess, step = price, now, 2*step
		}
	}
	return off
}
