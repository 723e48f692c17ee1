package orchestrator

import "time"

// Job says how to make a run that opens its own backends, in a directory or a sweep.
type Job struct {
	Backend BackendOptions
	Seed    uint64
	// MaxAnalyses and MaxTime end a run early; zero sets no limit.
	MaxAnalyses int
	MaxTime     time.Duration
	// Verify has the other backend confirm the final design, to within Tolerance.
	Verify    bool
	Tolerance float64
	// Assess has Code_Aster assess it with rigid joints, as Backend.Assess does.
	Assess            bool
	MinBucklingFactor float64
	// Flags are stored for `trussopt resume` to default to, each as "name=value".
	Flags []string
}

// Resumption says how to continue a stored run or sweep.
type Resumption struct {
	// Backend says how to reach the solver. Its Backend and Templates are the
	// stored ones, and any others are refused.
	Backend BackendOptions
	// MaxAnalyses, the new total, or MaxTime, if set, lifts the budget that
	// stopped a run; zero sets no limit.
	MaxAnalyses *int
	MaxTime     *time.Duration
}
