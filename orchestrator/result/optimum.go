package result

import (
	"bytes"
	"encoding/json"
	"errors"

	"github.com/trussopt/trussopt/truss"
)

// Optimum is the result of a search: the lightest feasible design seen or, if
// there was none, the least violating.
type Optimum struct {
	Header
	Method truss.Method `json:"method"`
	Seed   uint64       `json:"seed"`

	Areas         Areas     `json:"areas"`
	Sections      []float64 `json:"sections"`
	ReferenceArea *float64  `json:"reference_area"` // nil for a catalogue
	// Weight is Mass plus the paper's Penalty, whichever method ran.
	Penalty      float64 `json:"penalty"`
	PenaltyPower float64 `json:"penalty_power"`
	Weight       float64 `json:"weight"`

	// ContinuousMass is the lightest found with areas free between the sections: a
	// guide, not a proved bound. It is nil if the method found none.
	ContinuousMass *float64 `json:"continuous_mass"`

	ModelSolves    int     `json:"model_solves"` // factorisations of the search's own model
	Analyses       int     `json:"analyses"`     // distinct designs solved
	AnalysesToBest int     `json:"analyses_to_best"`
	Generations    int     `json:"generations"`
	Rebirths       int     `json:"rebirths"`
	Stop           string  `json:"stop"` // converged, max-analyses or max-time
	Seconds        float64 `json:"seconds"`

	Advice     string      `json:"advice,omitempty"` // what to change, if not Feasible
	Crosscheck *Crosscheck `json:"crosscheck,omitempty"`
}

// Area is the area of one group.
type Area struct {
	Group string
	Area  float64
}

// Areas is a design in the order of the problem file. In JSON it is an object.
type Areas []Area

// MarshalJSON implements json.Marshaler.
func (as Areas) MarshalJSON() ([]byte, error) {
	out := []byte{'{'}
	for i, a := range as {
		group, groupErr := json.Marshal(a.Group)
		area, areaErr := json.Marshal(a.Area)
		if err := errors.Join(groupErr, areaErr); err != nil {
			return nil, err
		}
		if i > 0 {
			out = append(out, ',')
		}
		out = append(append(append(out, group...), ':'), area...)
	}
	return append(out, '}'), nil
}

// UnmarshalJSON implements json.Unmarshaler.
func (as *Areas) UnmarshalJSON(data []byte) error {
	decoder := json.NewDecoder(bytes.NewReader(data))
	if open, err := decoder.Token(); err != nil || open != json.Delim('{') {
		return errors.New("areas must be an object")
	}
	*as = nil
	for decoder.More() {
		key, err := decoder.Token()
		if err != nil {
			return err
		}
		var a Area
		a.Group, _ = key.(string) // a key always is one
		if err := decoder.Decode(&a.Area); err != nil {
			return err
		}
		*as = append(*as, a)
	}
	return nil
}

// Crosscheck compares the two backends. Errors are relative to the largest
// force or displacement of that design and load case.
type Crosscheck struct {
	Format               int          `json:"format"`
	Agree                bool         `json:"agree"`
	Designs              int          `json:"designs"`
	Tolerance            float64      `json:"tolerance"`
	MaxForceError        float64      `json:"max_force_error"`
	MaxDisplacementError float64      `json:"max_displacement_error"`
	AsterVersion         string       `json:"aster_version"`
	Solver               truss.Solver `json:"solver"`
	// Unsolved counts the designs that either backend found singular. They
	// cannot be compared, so the backends are not said to agree.
	Unsolved  int          `json:"unsolved"`
	WorstBars []Difference `json:"worst_bars"`
}

// Difference is the force in one bar on both backends.
type Difference struct {
	Design int     `json:"design"` // from 1
	Case   string  `json:"case"`
	Bar    string  `json:"bar"`
	Native float64 `json:"native"`
	Aster  float64 `json:"aster"`
	Error  float64 `json:"error"`
}
