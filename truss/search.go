package truss

// Method names a search.
type Method string

// The search methods.
const (
	// MethodGuided breeds on a model fitted to the analyses so far.
	MethodGuided Method = "guided"
	// MethodPaper is the genetic algorithm of Prendes-Gero and Drouet (2011).
	MethodPaper Method = "paper"
)

// Penalty names the term that MethodPaper adds for a bar with ratio r below 1.
type Penalty string

// The forms of the penalty.
const (
	PenaltyTabulated Penalty = "tabulated" // e^(1-r) / 10^p
	PenaltyPrinted   Penalty = "printed"   // r e^(1-r) / 10^p
	PenaltyNone      Penalty = "none"
)

// Search holds the settings of the search. The zero Search stands for
// DefaultSearch; to change one setting, start from that.
type Search struct {
	Method Method
	// Rebirths is how many rebirths in a row may fail before the run ends.
	// Nil leaves it to the method; zero turns rebirth off.
	Rebirths *int

	// The rest apply to MethodPaper only.

	Population   int
	Elite        float64 // fraction of the population kept unchanged
	Crossover    float64 // fraction bred by crossover
	Mutation     float64 // probability for each bit
	Penalty      Penalty
	PenaltyPower *float64 // p; nil leaves it to the program
	Stagnation   int      // an evolution ends after this many generations without gain,
	Generations  int      // or after this many in all
}

// DefaultSearch returns the settings of a problem file with no search section.
func DefaultSearch() Search {
	return Search{
		Method: MethodGuided, Population: 40, Elite: 0.3, Crossover: 0.7, Mutation: 0.01,
		Penalty: PenaltyTabulated, Stagnation: 10, Generations: 150,
	}
}
