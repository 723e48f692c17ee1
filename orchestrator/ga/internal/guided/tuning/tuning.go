// Package tuning has every constant that steers the guided search, each with its reason.
//
// They were chosen on the problems of docs/benchmarks.md. After changing one, measure those again.
// A "level" is the ratio that a design is allowed: 1, unless nothing is feasible.
package tuning

import "math"

// These steer the continuous optimiser.
const (
	// FirstMultiplier is the relative mass that a unit of excess ratio costs at first. It is well above
	// the multipliers of an optimum, which sum to about 1, and low enough to cross infeasible ground.
	FirstMultiplier = 50
	// That cost grows by MultiplierGrowth, up to LastMultiplier, while the limits stay out of reach.
	MultiplierGrowth = 20
	LastMultiplier   = 2e4
	// HeldMultiplier is that cost for a condition of a held variable, in units of the variable's own
	// mass. Beyond it, the next larger section is the cheaper cure.
	HeldMultiplier = 5
	// LocalMultiplier is that cost for a buckling mode, in units of the mass that takes part in it.
	LocalMultiplier = 5
	// LeastExponent keeps that cost finite where a larger section hardly helps, as under imposed strain.
	LeastExponent = 0.01

	// A variable's move limit grows while it keeps its direction, and shrinks when it turns,
	// as Svanberg's asymptotes do. It starts at 1.
	MoveGrowth    = 1.3
	MoveShrinkage = 0.55
	LeastMove     = 0.01
	MostMove      = 4
	// A step multiplies or divides a size by at most 1 plus its move limit, kept within these.
	LeastSizeStep = 0.05
	MostSizeStep  = 2
	// A position has no known curvature, so PositionCurvature is a guess, and its steps are kept short.
	PositionCurvature = 0.5
	MostPositionStep  = 0.08
	// In the last third of the steps, the largest move limit falls to FinalDamping of MostMove.
	// That ends a slow drift along a flat valley inside the limits.
	FinalDamping = 0.01

	// MostOvershoot is the largest power of its ratio by which fully-stressed resizing changes a bar.
	// A power above 1 hastens the slow drift of load to the better paths, and 2 would oscillate.
	MostOvershoot = 1.8
	// MostResizing is the largest factor by which that resizing forces a bar to grow in one step.
	MostResizing = 4

	// Sweeps is the most that the quadratic program of one step is given. The next step corrects its error.
	Sweeps = 30
	// That program is solved to ProgramShare of the distance from the limits, and at least to ProgramTolerance.
	ProgramShare     = 0.1
	ProgramTolerance = 0.003
	// An entry of a member's gradient is left out of that program if it is below NegligibleEntries
	// tolerances and below MostNegligible. Most are, in a large truss.
	NegligibleEntries = 20
	MostNegligible    = 1e-3
	// LeastPowerRatio is the share of the level below which a ratio says too little about its exponent.
	LeastPowerRatio = 0.1

	// The mass has settled once it stays within the tolerance for SettledSteps designs.
	SettledSteps = 3
	// The design must then be within RatioTolerances tolerances of its level, or LeastRatioTolerance.
	RatioTolerances     = 10
	LeastRatioTolerance = 1e-6
	// It is stuck if its ratio stays within the tolerance for StuckSteps designs, from FirstStuckStep on.
	StuckSteps     = 5
	FirstStuckStep = 8
	// HopelessSpreads is how many of its latest changes a mass may be above the best, before it is given up.
	HopelessSpreads = 8
)

// These choose the conditions that get gradients.
const (
	// RelaxedFloor is the share of the level above which the continuous optimiser follows a condition.
	RelaxedFloor = 0.5
	// DiscreteFloor is the same for the local search, whose moves are smaller.
	DiscreteFloor = 0.6
	// Violated is the share of the level above which a condition is followed for the rest of the run.
	// Otherwise it would be met, dropped and violated again.
	Violated = 1.01
	// RowsPerGroup is how many conditions of one group are followed. More would have nearly the same gradient.
	RowsPerGroup = 4
	// RowsPerBentGroup is the most where bars bend, since each then has several fibres at several places.
	RowsPerBentGroup = 12
	// MirrorTolerance is the difference below which two ratios of one group are mirror images.
	MirrorTolerance = 1e-9
	// StructureRows, plus one for every two variables, are followed of each limit on the whole structure, but
	// at most half of all rows. A cluster of modes needs that many for the combinations of its shapes.
	StructureRows = 60
	// GradientWork is the flops that the gradients of one design may take, and MostRows bounds the quadratic
	// program. A problem with more variables than rows is resized for its forces, which needs no gradients.
	GradientWork = 4e8
	MostRows     = 1500
	// FullyStressedRows is the share of those rows that such a problem keeps, since it has few other conditions.
	FullyStressedRows = 1.0 / 8
	// A beam that is resized, and is over its limit for StubbornSteps designs in a row, gets a row from then on.
	// It may then shrink to StubbornNeed of its area in a step, whatever its forces ask for.
	StubbornSteps = 3
	StubbornNeed  = 0.97
	// Pin-ended bars get rows in a second evolution, if at least LeastRowShare of them can. That is every bar above
	// ActiveRatio if all of those can, and else each that stays above Drifting.
	LeastRowShare = 0.05
	ActiveRatio   = 0.97
	// That evolution is rounded again ResizedRoundings times the share that can have rows. Roundings differ
	// by some 3% in mass, so the best of several matches the rebirths of a slightly smaller problem.
	ResizedRoundings = 10
	Drifting         = 1.002
	// StabilityRows is the fewest under a limit on stability. Half of them hold the modes of a large lattice.
	StabilityRows = 28
)

// These concern the model and the Evaluator.
const (
	// ShapeDifference is the step in a shape variable for its gradient. It balances truncation and rounding.
	ShapeDifference = 1e-6
	// SectionDifference is the relative step in an area for the gradient of a capacity.
	SectionDifference = 1e-4
	// AreaPrecision is the relative error of an area that is found by bisection.
	AreaPrecision = 1e-5
	// AreaDigits is the precision of an area from a range, and ShapeDigits clears a shape of rounding error.
	AreaDigits  = 7
	ShapeDigits = 13
	// ModeWork is about what the modes of a frame cost, in gradients.
	ModeWork = 200
	// ModelError is by how much a model that has needed a correction may still be wrong.
	ModelError = 0.01
	// CorrectionRounds is how often a relaxation is repeated for the model and the Evaluator to agree.
	CorrectionRounds = 8
	// CorrectionReach is how far above the best mass that is still worth the analyses.
	CorrectionReach = 5 * ModelError
	// A design is better only if its mass is lower by MassGain or, while none is feasible, its ratio by RatioGain.
	MassGain  = 1e-8
	RatioGain = 1e-4
	// WallPrecision is how near a shape variable may come to a near-mechanism, as a share of its range.
	WallPrecision = 1e-4
)

// These take a relaxed design to one that can be the result.
const (
	// NearlyFeasible is the most ratio of a relaxed design that gives the continuous mass, which is
	// scaled up to meet the limits. Scaling may not help a frequency, which gets NearlyFeasibleSaturating.
	NearlyFeasible           = 1.02
	NearlyFeasibleSaturating = 1.0005

	// Polishing aims below the level by a margin that starts at FirstMargin and grows until the design holds.
	FirstMargin  = 1e-6
	MarginGrowth = 3
	LastMargin   = 0.1
	// MarginOvershoot is the least growth of that margin, and the multiple of the remaining excess that it grows by.
	MarginOvershoot = 1.15
	// PolishMove is its largest move limit, so that the linearisation is nearly exact.
	PolishMove = 0.1
	// The margins of uniform scaling start larger and grow more slowly, since each costs mass in every bar.
	FirstScaling  = 1e-4
	ScalingGrowth = 1.6
	LastScaling   = 0.03

	// Overload is by how much a bar may exceed its limit when it is rounded down, for the others to relieve.
	Overload = 0.03
	// RoundingNoise is the most by which a rebirth blurs the threshold between rounding up and down.
	RoundingNoise = 0.25
	// With noise, Overload is multiplied by up to OverloadSpread, and the order is blurred OrderNoise times as much.
	OverloadSpread = 4
	OrderNoise     = 3
	// LeastRounded is the fewest variables in one round, so that the last few do not take a round each.
	LeastRounded = 3
	// RoundingMove is the least move limit when rounding starts, so that the free variables can answer.
	RoundingMove = 0.3
	// A design is rounded again if its rounding cannot be repaired: Roundings times in all while there is no
	// feasible design, and LaterRoundings times after that. It is relaxed for RetreatSteps in between.
	Roundings      = 5
	LaterRoundings = 2
	RetreatSteps   = 4
	// Each failure doubles the margin on a violated condition, and adds its excess and RetreatMargin.
	RetreatMargin = 0.005
	MostRetreat   = 0.3

	// A snapshot enlarges all areas by SnapshotScale, and each to SnapshotNeed times what its forces need.
	// It makes up to SnapshotTries designs, since forces move as areas change.
	SnapshotScale = 1.02
	SnapshotNeed  = 1.15
	SnapshotTries = 4
	// Snapshots are taken at these steps: once the load paths show, and once they have nearly settled.
	FirstSnapshot  = 8
	SecondSnapshot = 24
)

// RoundedShares has the share of the free variables that each round of rounding holds. The first
// rounds are small, since they hold the heaviest steps, and the last takes all that remain.
func RoundedShares() []float64 { return []float64{0.1, 0.15, 0.2, 0.25, 0.3, 0.4, 0.5, 0.6, 1} }

// These build the linear model of the local search.
const (
	// An area may move by a factor of OptionReach, in at most MostOptions levels each way. The model
	// is poor beyond that. LeastOptions levels each way are always offered, for coarse catalogues.
	OptionReach  = 1.6
	LeastOptions = 2
	MostOptions  = 12
	// A shape variable may move by ShapeReach of its range, in 1 to ShapeOptions steps. The model has no
	// curvature in the shape.
	ShapeReach   = 0.02
	ShapeOptions = 3
	// UsualDeterminacy is the share of its force that a resized bar keeps, where no gradient tells it.
	UsualDeterminacy = 0.7
	// BendingDeterminacy is the same share for a beam's moments. It is 1 in a cantilever, and less in a braced frame.
	BendingDeterminacy = 0.8
	// LeastLoaded is the ratio below which a gradient is too noisy to tell that share.
	LeastLoaded = 1e-6
	// PlausibleOverload is the most ratio that a change elsewhere might relieve.
	PlausibleOverload = 1.25
	// FarSlack is the share of the level beyond which a member's row is left out, as no move would reach it.
	FarSlack = 0.4
	// An entry is left out if a step changes the row by less than NegligibleShare of its slack, or than LeastEffect.
	NegligibleShare = 0.01
	LeastEffect     = 1e-9
	// SlackAllowance keeps rounding error from violating a row that is exactly at its limit.
	SlackAllowance = 1e-10
	// ShapeMassOffset is a share of the mass that is added to every option of a shape variable. The cost
	// of a move is at least a share of its option's mass, which must therefore be positive.
	ShapeMassOffset = 0.01
	// CautionMargin is added to the rows on the whole structure at each repair, if members have no rows.
	CautionMargin = 5e-4
)

// These steer the local search on that model.
const (
	// An infeasible candidate counts as InfeasibleWeight plus ExcessWeight times its excess, of its mass.
	// So any excess outweighs a little mass.
	InfeasibleWeight = 1.002
	ExcessWeight     = 10
	// NearMiss is the most predicted excess that is worth a solve, since the model errs both ways.
	// NearMissCost is the relative mass that a unit of it is charged.
	NearMiss     = 0.02
	NearMissCost = 3
	// UnboundedCost is that charge while no feasible design is known, when feasibility is all that counts.
	UnboundedCost = 100
	// Temperature is the mean rise in mass that is accepted, as a share of the mass that the move shifted.
	Temperature = 0.05
	// RepairBudget is how many times that shifted mass a repair may add, before the move is given up.
	RepairBudget = 4
	// MovesPerVariable ends the search of a small model before its work is spent.
	MovesPerVariable = 40
	// ShufflePeriod is how many moves share one order of trimming.
	ShufflePeriod = 8
	// One move in JumpOdds goes to any option, to cross a gap that single steps cannot.
	JumpOdds = 5
	// Redraws is how often a variable is drawn again if it cannot go down, since many sit at their least.
	Redraws = 3
	// A repair weighs the best CuresUp moves up and CuresDown moves down exactly. They are ranked apart,
	// since moves down look free and seldom work.
	CuresUp   = 3
	CuresDown = 2
	// LeastCost is the share of its mass that a move is charged at least, so that a move down has a finite rate.
	LeastCost = 1e-3
	// MostHopeless is how many rows without a cure end a repair.
	MostHopeless = 3
	// ForcedRounds is how often overloaded groups are enlarged together, where no single step helps.
	ForcedRounds = 8

	// FirstRepairs is the most solves that a design fresh from rounding is given to meet its limits.
	FirstRepairs = 40
	// RepairProgress is the share of its excess to which a repair must come down, to count as progress.
	RepairProgress = 0.8
	// The first SavingRepairs repairs may also save mass, in RepairMoves variables. Later ones do not,
	// since saving while repairing can go round in circles. Each gets RepairWork of the usual work.
	SavingRepairs = 6
	RepairMoves   = 4
	RepairWork    = 0.25
	// A neighbour differs in at most MovedShare of the variables, or in FirstMoves if that is more. After a
	// failure the number is halved, down to LeastMoves.
	MovedShare = 0.25
	FirstMoves = 8
	LeastMoves = 4
	// FarAbove is the share above the best mass at which a design is given one neighbour only.
	FarAbove = 0.01
	// ListingWork is how many designs the exhaustive search may list, for each that it may solve.
	ListingWork = 50
	// With up to ReshapedGroups, the ReshapedNeighbours of the best design that are nearest to their limits get a
	// shape of their own. None begins after ReshapeSolves.
	ReshapedGroups     = 30
	ReshapedNeighbours = 12
	ReshapeSolves      = 600
)

// These steer the genetic algorithm.
const (
	// EliteSize is how many of the best designs are kept as parents.
	EliteSize = 6
	// KeptShare is the share of the genes common to two parents that their child keeps.
	KeptShare = 0.5
	// MutatedShare is the share of the genes that a mutant draws afresh.
	MutatedShare = 0.3
	// One rebirth in RandomPeriod starts from random genes.
	RandomPeriod = 3
	// After LateRebirths, a problem with shape variables has found its basin, whose floor is rough. Only one
	// rebirth in LateRandomPeriod is then random, and any of the best LateParents may be the parent.
	LateRebirths     = 12
	LateRandomPeriod = 9
	LateParents      = 3
	// With a shape or removable groups, one child in PlainOdds comes from plain crossover or mutation.
	PlainOdds = 3
	// A rebirth only has to find its basin, so it gets a share of the steps and a multiple of the tolerance.
	RandomSteps     = 1.0 / 3
	ChildSteps      = 1.0 / 6
	RandomTolerance = 10
	ChildTolerance  = 20
	// A relaxation that starts near its end gets these shares of the steps.
	RestartSteps = 1.0 / 4
	RoundedSteps = 1.0 / 10
	// The last relaxation under spectral limits gets these multiples. Its valley is long and narrow.
	FinalSteps     = 2
	FinalTolerance = 1.0 / 20
)

// These leave groups out.
const (
	// AtSmallest is the multiple of its smallest area up to which a group may be left out.
	AtSmallest = 1.02
	// RemovalRatio is the most ratio of a relaxed design for its removals to be kept.
	RemovalRatio = 1.1
	// Rewiring puts back one in RestoreOdds of the groups that are left out.
	RestoreOdds = 3
)

// RemovalRatios has, for each round of removals, the ratio below which a group is idle. The safest
// removals come first.
func RemovalRatios() []float64 { return []float64{0.05, 0.5, 1.1} }

// These serve a run that finds nothing feasible.
const (
	// The search asks for a ratio lower by FirstStride, and divides that by StrideShrinkage after each
	// failure, down to LastStride. It asks at most MostStrides times.
	FirstStride     = 0.3
	StrideShrinkage = 4
	LastStride      = 0.004
	MostStrides     = 20
	// StrideGain is the fall in the relaxed ratio that is worth rounding.
	StrideGain = 1e-3
	// A relaxed design that is to prove feasibility aims at ProofLevel, or LargerLevel with larger sections.
	ProofLevel  = 0.998
	LargerLevel = 0.99
	// The largest area that is tried is LargerMargin above the estimate, so that LargerDigits cannot round it below.
	LargerMargin = 1.06
	LargerDigits = 2
)

// LargerFactors has the factors on the largest area that are tried, for the ratio of the best design.
// Buckling needs the root of the ratio and stress the ratio itself. Self-weight needs more.
func LargerFactors(ratio float64) []float64 {
	return []float64{math.Sqrt(ratio), ratio, 2 * ratio, 10 * ratio, 100 * ratio}
}
