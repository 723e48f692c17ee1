package tuning

// These steer simulated annealing.
const (
	// Annealings is the most tries. On a problem at the edge of its catalogue, about two in three succeed.
	Annealings = 3
	// FirstTemperature is the rise in the sum of the excess ratios that is accepted at first, on average.
	FirstTemperature = 6e-3
	// MassEnergy is the excess that the mass of the first design counts as.
	MassEnergy = 0.04
	// A share NearMoves of the steps go at most NearLevels up or down.
	NearMoves  = 0.6
	NearLevels = 3
	// The steps of a shape variable have spreads from LeastShapeStep of its range up to all of it.
	LeastShapeStep = 0.02

	// A feasible shape is annealed if its sections weigh CoarseGap more than areas between them,
	// or one of them has over CoarseStep times the area of the next smaller.
	CoarseGap  = 0.02
	CoarseStep = 2.1
	// A chain's mass energy then lies between ShapeMassEnergy and ShapeEnergySpread times that. The higher it is, the
	// farther the chain goes beyond the limits. Its first temperature is worth ShapeTemperature of the mass.
	ShapeMassEnergy   = 1.2
	ShapeEnergySpread = 0.15
	ShapeTemperature  = 0.1
	// ColdTemperature is that of the last chain, which has MassEnergy. It is worth 0.1% of the mass.
	ColdTemperature = 1e-3 * MassEnergy
	// Its steps have spreads from MostValleyStep of the range down to ValleySpread times that.
	MostValleyStep = 0.1
	ValleySpread   = 0.003
	// The chains are run up to MostRepeats times, until IdleRepeats in a row have each saved less than RepeatGain.
	// After the first time, half of them have a narrower range, of at least NarrowestRange of the whole.
	NarrowestRange = 0.1
	MostRepeats    = 6
	IdleRepeats    = 3
	RepeatGain     = 1e-3
)

// flopsToCheckABar is what a step costs for each bar, besides its solve.
const flopsToCheckABar = 1e3

// ShapeChains returns the number and the length of those for a feasible shape. They take up to about 2 s in all.
func ShapeChains(variables, bars int, solveFlops float64) (chains, steps int) {
	const mostChains, stepsPerVariable, mostFlops = 13, 200, 2e9
	steps = stepsPerVariable * variables
	return min(int(mostFlops/(solveFlops+flopsToCheckABar*float64(bars)))/steps, mostChains), steps
}

// AnnealingSteps returns those of one try, which takes up to about 10 s. It is zero if that is too few to be of use.
func AnnealingSteps(variables, bars int, solveFlops float64) int {
	const leastPerVariable, mostPerVariable, mostFlops = 300, 1000, 3e10
	affordable := int(mostFlops / (solveFlops + flopsToCheckABar*float64(bars)))
	if affordable < leastPerVariable*variables {
		return 0
	}
	return min(affordable, mostPerVariable*variables)
}
