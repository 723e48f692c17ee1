package tuning

// These steer the search for a layout whose loads are near the capacity of the largest section.
const (
	// MostDenseBars is how many of the shortest candidates the densest layout is chosen from.
	MostDenseBars = 25000
	// Loads are spread with the bars taken as sized for SpreadForce of the largest force, in SpreadSteps solves for
	// each share of the capacity. That ends after SpreadingShare times the usual work of a layout search.
	SpreadForce    = 0.2
	SpreadSteps    = 3
	SpreadingShare = 2

	// A chain that looks for a feasible layout takes FeasibilityWork, which is about 3 s. There are up to
	// MostSharingPairs of them, for as long as their least ratio is below 1 + HopefulExcess over that number.
	// They also end once a chain from the densest layout repeats the least ratio, to within SameRatio.
	FeasibilityWork  = 3e10
	MostSharingPairs = 4
	HopefulExcess    = 0.3
	SameRatio        = 0.003

	// A feasible layout gets ReliefChains, which take up to ReliefWork in all. Breeding gets what they leave.
	// After a gain, changes of single groups get ReliefDescent times that work.
	ReliefWork    = 8e10
	ReliefChains  = 3
	ReliefDescent = 0.15
	// That breeding has a patience of IdleSpreadLayouts, and holds bars to at least LeastBredShare of their capacity.
	IdleSpreadLayouts = 100
	LeastBredShare    = 0.65
)

// CapShares lists the shares of their capacity to which bars are held, until a layout is feasible.
func CapShares() []float64 { return []float64{0.9, 0.8, 0.7, 0.6, 0.5} }

// These steer the annealing of bars together with their sections.
const (
	// Such a chain is SharingLength times as long as one of bars alone.
	// It is not run unless its work would pay for LeastSharingSolves factorisations for each bar.
	SharingLength      = 2
	LeastSharingSolves = 200
	// Its first temperature is at most HottestFromDense or HottestFromBest, by the layout that it starts from,
	// and at least SharingSpread times that. It falls to ColdestSharing.
	HottestFromDense = 0.03
	HottestFromBest  = 0.012
	SharingSpread    = 0.3
	ColdestSharing   = 5e-4

	// The energy has the worst excess, and SumOfExcess of their sum. A bar that is too slender has TooSlenderRatio.
	SumOfExcess     = 0.2
	TooSlenderRatio = 2
	// The weight of the mass rises by MassWeightStep if over FeasibleSteps of a batch were within the limits.
	// Otherwise it falls by as much.
	FirstMassWeight = 0.5
	LeastMassWeight = 0.01
	MostMassWeight  = 30
	MassWeightStep  = 1.15
	FeasibleSteps   = 0.05

	// ResizeMoves is the share of moves that change a section, mostly by up to NearRows.
	// Of the others, RemovalMoves remove a group and AdditionMoves add one.
	ResizeMoves   = 0.3
	NearRows      = 4
	RemovalMoves  = 0.15
	AdditionMoves = 0.3
)
