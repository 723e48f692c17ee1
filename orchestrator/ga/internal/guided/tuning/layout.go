package tuning

// These steer the search for a layout.
const (
	// LayoutWork is the flops that it may take, which is about 20 s, and each candidate adds WorkPerCandidate.
	// Breeding ends at FirstBreedingShare of them, and annealing then gets AnnealingShare. Breeding goes on up to
	// BreedingShare, and the rest goes to changes of the best layout. It breeds LeastLayouts, however long they take.
	LayoutWork         = 2.5e11
	WorkPerCandidate   = 1.5e6
	FirstBreedingShare = 0.3
	AnnealingShare     = 0.4
	BreedingShare      = 0.85
	LeastLayouts       = 3
	// Before that, breeding and annealing each get OpeningShare, and a patience of OpeningLayouts.
	OpeningShare   = 0.02
	OpeningLayouts = 20
	// Breeding ends after IdleLayoutsPerGroup layouts for each removable group, up to MostIdleLayouts, have
	// saved less than LayoutGain. It also ends within NearBound of the lower bound.
	IdleLayoutsPerGroup = 8
	MostIdleLayouts     = 1500
	LayoutGain          = 1e-4
	NearBound           = 5e-4
	// If thinning has gone first, one of the first HopefulLayouts must beat it.
	HopefulLayouts = 8
	// With shape variables, all that is done ShapeRounds times, each in the best shape so far.
	ShapeRounds = 3
	// After each, the shape is optimised for the best layout and for ReshapedRivals others.
	ReshapedRivals = 2

	// Above FewGroups, the program has only some of the nodes, which change every FocusPeriod layouts. The first
	// CoarseTurns, and CoarseShare of the later ones, are coarser grids of at most about FocusedBars. A ground
	// structure within that size is taken whole in WholeShare of the turns. The rest are neighbourhoods of the elite.
	FewGroups   = 600
	FocusPeriod = 4
	CoarseTurns = 10
	CoarseShare = 0.15
	WholeShare  = 0.15
	FocusedBars = 1500
	// Above WellSearchedBars, a grid of at most that many candidates within the ground structure is searched first.
	WellSearchedBars = 4500
	// A grid is also searched with the longest shorter reach that leaves at most MostShorterBars.
	// That search goes on only if its first layouts come within ReachLead of those with the longer reach.
	MostShorterBars = 100000
	ReachLead       = 0.2
	// StrideNoise is the spread by which the coarseness of a grid differs between its axes.
	StrideNoise = 0.2
	// NeighbourShare is the largest chance that the end of a bar brings a neighbour into the program.
	NeighbourShare = 0.6

	// LayoutTolerance is that of the linear program. It must part the bars that carry load from those that do not.
	LayoutTolerance = 1e-7
	// ShortPreference decides between a long bar and the short ones along it, in the first layout.
	ShortPreference = 1e-4
	// SlopeSteps is how often the costs of one layout are replaced by their secants.
	SlopeSteps = 6
	// A group that is in another's way costs ClashMarkup times as much, in up to MostUntanglings more solves.
	ClashMarkup     = 3
	MostUntanglings = 12

	// LayoutElite is how many layouts are kept as parents. Of the children, RandomLayouts have
	// none, and CrossedLayouts of the others have two.
	LayoutElite    = 16
	RandomLayouts  = 0.3
	CrossedLayouts = 0.3
	// The bars of no parent are taken as sized for one force, from LeastTypical of the largest up to that.
	LeastTypical = 0.02
	// These are the largest spreads of the logarithm of a cost: by bar, by node, and for a brace.
	CostNoise  = 0.15
	NodeNoise  = 0.1
	BraceNoise = 0.3
	// MostLean is the largest power of its length by which a bar is made cheaper.
	MostLean = 0.5
	// A mutation multiplies some costs by MutationMarkup or MutationDiscount.
	MutationMarkup   = 2.0
	MutationDiscount = 0.7
	// KeptBiases is how many of the latest sizings tell how far an estimate is from the truth.
	KeptBiases = 8
	// A plan is stiffened in up to StiffeningRounds, each against its worst StiffenedModes, aiming StiffeningMargin
	// times above the limit. A thicker section has at least Thickening times the area.
	StiffeningRounds = 12
	StiffenedModes   = 16
	StiffeningMargin = 1.05
	Thickening       = 1.3
	// FamilyCosine is the least between the bars of two groups that are alike.
	FamilyCosine = 0.9

	// After the layouts, sizing all candidates goes on only if it comes within LayoutLead of them.
	LayoutLead = 0.1
	// A search with one freedom less goes on after its first evolution only if it comes within RivalLead of the best.
	RivalLead = 0.1
	// ThoroughRebirths is the most idle rebirths of the best layout's own search.
	ThoroughRebirths = 4
	// ThoroughWork is the flops after which none begins.
	ThoroughWork = 4e10
)

// ReachShare returns the share of the usual effort that one reach of a grid gets, for the candidates that it adds
// to the shorter ones. A few candidates still get a least share. It fades as longer bars are of less use.
// In a fine grid it does not, since a bar of many steps is still short there.
func ReachShare(reach, shorter, added int) float64 {
	const fullCandidates, leastShare, usefulReach, fineGrid = 2000, 0.25, 3, 25000
	if shorter > fineGrid || shorter+added > MostShorterBars {
		return 1
	}
	fading := min(1, usefulReach/float64(reach))
	return min(max(float64(added)/fullCandidates, leastShare), 1) * fading * fading
}
