package tuning

// These steer the annealing of layouts.
const (
	// A draft is solved up to DraftPasses times. Its areas may shrink in the first ShrinkingPasses, and then only grow,
	// so that they settle. They have done so once none changes by more than SettledArea.
	DraftPasses     = 8
	ShrinkingPasses = 3
	SettledArea     = 0.01
	// The first pass over a redundant draft may be RedundantSlack too heavy, since its forces have yet to shift.
	RedundantSlack = 0.03
	// OverloadMarkup is a factor on the mass of a bar that no section serves, so that a chain does not stay there.
	OverloadMarkup = 1.2

	// FurtherMove is the chance that a move goes on with another change.
	FurtherMove = 0.25
	// A node goes to one of its NearNodes nearest, or of four times as many in 3D.
	// In FarMove of the moves it goes to any.
	NearNodes = 8
	FarMove   = 0.15

	// ChainShare is the most that one chain may take of the work.
	ChainShare = 0.5
	// DraftsPerSolve steps count as one model solve. They take about as long as a linear program.
	DraftsPerSolve = 1000
	// A chain's first temperature lies between HottestChain of the mean mass of a bar, and ChainSpread times that.
	// It falls evenly to ChainCooling times itself, and is Quench times lower again in the last QuenchShare.
	HottestChain = 0.3
	ChainSpread  = 0.1
	ChainCooling = 0.1
	Quench       = 0.2
	QuenchShare  = 0.1
	// EliteChains is the share that start from a parent, and not from the best layout.
	EliteChains = 0.5
	// KeptDrafts is how many of a chain's lightest may get a full sizing.
	KeptDrafts = 4
	// There is no annealing if the best layout's draft has less than LeastDraftShare of its real mass.
	LeastDraftShare = 0.85
	// A chain that gains nothing uses up as much patience as LayoutsPerChain bred layouts.
	LayoutsPerChain = 60
)

// ChainSteps returns the length of a chain that starts with some bars. Few candidates leave little to try.
func ChainSteps(bars, candidates int) float64 {
	const perBar, perPairOfCandidates = 3000, 8
	return min(perBar*float64(bars), perPairOfCandidates*float64(candidates)*float64(candidates))
}
