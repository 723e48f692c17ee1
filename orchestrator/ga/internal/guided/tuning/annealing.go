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
)

// AnnealingSteps returns those of one try, which takes up to about 10 s. It is zero if that is too few to be of use.
func AnnealingSteps(variables, bars int, solveFlops float64) int {
	const leastPerVariable, mostPerVariable, mostFlops, flopsToCheckABar = 300, 1000, 3e10, 1e3
	affordable := int(mostFlops / (solveFlops + flopsToCheckABar*float64(bars)))
	if affordable < leastPerVariable*variables {
		return 0
	}
	return min(affordable, mostPerVariable*variables)
}
