package rundir

import (
	"github.com/trussopt/trussopt/orchestrator"
)

// Settings is what decides a result, beside the problem and the templates.
type Settings struct {
	Seed        uint64  `json:"seed"`
	MaxAnalyses int     `json:"max_analyses"`
	MaxSeconds  float64 `json:"max_seconds"`
	Backend     string  `json:"backend"`
	Verify      bool    `json:"verify"`
	Tolerance   float64 `json:"tolerance"`
}

// NeedsAster reports whether the search or its verification runs on Code_Aster.
func (s Settings) NeedsAster() bool { return s.Backend == orchestrator.BackendAster || s.Verify }

// Flag is a command-line flag that said how to reach the solver. It is stored
// as the default for resuming, and has no bearing on the result.
type Flag struct {
	Name  string `json:"name"`
	Value string `json:"value"`
}
