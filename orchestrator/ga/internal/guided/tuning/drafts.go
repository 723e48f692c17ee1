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
	// A node goes to one of its NearNodes nearest, or of four times as many in 3D. In FarMove of the moves it goes to any.
	NearNodes = 8
	FarMove   = 0.15
)
