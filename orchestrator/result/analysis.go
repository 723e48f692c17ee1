// Package result defines the documents that trussopt prints with --json and
// stores in run directories. Quantities are in the problem's units.
package result

import (
	"cmp"
	"slices"

	"github.com/trussopt/trussopt/internal/mechanics/limits"
	"github.com/trussopt/trussopt/internal/mechanics/modal"
	"github.com/trussopt/trussopt/internal/units"
	"github.com/trussopt/trussopt/internal/vec"
	"github.com/trussopt/trussopt/truss"
)

// Format is the version of these documents. Keys may be added within a version.
const Format = 1

// Header opens every document about one design.
type Header struct {
	Format  int          `json:"format"`
	Name    string       `json:"name"`
	Units   truss.Units  `json:"units"`
	Backend string       `json:"backend"`
	Solver  truss.Solver `json:"solver"`

	Shape Shape `json:"shape,omitempty"`

	Mass     float64 `json:"mass"`
	Feasible bool    `json:"feasible"`
	MaxRatio float64 `json:"max_ratio"`
	// Limits has the worst place for each kind of limit. The first governs.
	Limits   []Limit   `json:"limits"`
	Warnings []Warning `json:"warnings"`
	// Frequencies go up to the highest mode that is limited, in Hz.
	Frequencies []float64 `json:"frequencies,omitempty"`
	// Assessment is nil unless one has been asked for.
	Assessment *Assessment `json:"assessment,omitempty"`
}

// Limit is one limit, at one place, under one load case.
type Limit struct {
	Kind      string  `json:"kind"` // tension, compression, buckling, slenderness, local-buckling, displacement or frequency
	Case      string  `json:"case"` // empty for a limit that needs no load
	Bar       string  `json:"bar,omitempty"`
	Node      string  `json:"node,omitempty"`
	Direction string  `json:"direction,omitempty"`
	Mode      int     `json:"mode,omitempty"` // from 1
	Value     float64 `json:"value"`          // a stress, a displacement, a frequency or a pure number
	Allowed   float64 `json:"allowed"`
	Ratio     float64 `json:"ratio"`
	// Least is set if Allowed is a minimum. Ratio is then Allowed over Value.
	Least bool `json:"least,omitempty"`
}

// Analysis is the state of one design.
type Analysis struct {
	Header
	Cases []Case `json:"cases"`
	// CasesOmitted counts the load cases that a large stored analysis leaves out.
	CasesOmitted int `json:"cases_omitted,omitempty"`
	// Bars has the sections if there is no load case to give them.
	Bars []Bar `json:"bars,omitempty"`
	// Modes has the shape at each of the Frequencies.
	Modes []Mode `json:"modes,omitempty"`
}

// Mode is the shape of a vibration.
type Mode struct {
	// Shape has the motion of each node, in the order of the problem file. Its largest component is 1.
	Shape [][]float64 `json:"shape"`
}

// Case is the state under one load case or combination, in the order of the problem file.
type Case struct {
	Name  string `json:"name"`
	Bars  []Bar  `json:"bars"`
	Nodes []Node `json:"nodes"`
}

// Bar is the state of a bar. Tension is positive.
type Bar struct {
	ID     string  `json:"id"`
	Area   float64 `json:"area"`
	Force  float64 `json:"force"`
	Stress float64 `json:"stress"`
	Ratio  float64 `json:"ratio"`
	Limit  string  `json:"limit"` // the kind that Ratio is for; none outside the strength cases
	// Profile names the section, and Size is its outer diameter or width, where they are known.
	Profile string  `json:"profile,omitempty"`
	Size    float64 `json:"size,omitempty"`
}

// Node is the state of a node, with one component for each dimension.
type Node struct {
	ID           string    `json:"id"`
	Displacement []float64 `json:"displacement"`
	Reaction     []float64 `json:"reaction"`
}

// NewAnalysis checks the response to a design of a valid problem against its
// limits. It fails if the design could not be solved.
func NewAnalysis(p *truss.Problem, d truss.Design, r truss.Response, solver truss.Solver) (*Analysis, error) {
	checker := limits.New(p)
	if err := p.ValidateDesign(d); err != nil {
		return nil, err
	}
	if err := cmp.Or(checker.Judges(d), checker.Admit(r)); err != nil {
		return nil, err
	}
	r = checker.Combine(r)
	a := &Analysis{Header: Header{
		Format: Format, Name: p.Name, Backend: solver.Backend, Solver: solver, Mass: checker.Mass(d),
		Units: units.Names(p.Units),
	}, Cases: []Case{}}
	for _, check := range checker.Worst(d, r) {
		a.Limits = append(a.Limits, newLimit(checker, check))
	}
	a.MaxRatio = a.Limits[0].Ratio
	a.Feasible = limits.Holds(a.MaxRatio)
	for i, s := range p.Shape {
		a.Shape = append(a.Shape, ShapeValue{s.Name, d[len(d)-len(p.Shape)+i]})
	}
	a.Warnings = warnings(checker.AsBuilt(d, r))
	capacities := checker.Capacities(d)
	bars := func(c int, forces []float64) (all []Bar) {
		for i, b := range p.Bars {
			check, s := checker.Bar(&capacities[i], r, c, i), p.Section(d, b.Group)
			all = append(all, Bar{b.ID, s.Area, forces[i], forces[i] / cmp.Or(s.Area, 1), check.Ratio(), string(check.Kind), s.Name, s.Size})
		}
		return all
	}
	for c, state := range r.Cases {
		out := Case{Name: checker.AllCases[c].Name, Bars: bars(c, state.Forces)}
		for i, n := range p.Nodes {
			out.Nodes = append(out.Nodes, Node{n.ID, state.Displacements[i][:p.Dim], state.Reactions[i][:p.Dim]})
		}
		a.Cases = append(a.Cases, out)
	}
	if len(r.Cases) == 0 {
		a.Bars = bars(-1, make([]float64, len(p.Bars)))
	}
	for _, mode := range r.Modes {
		shape, out := slices.Clone(mode.Shape), Mode{}
		modal.Normalise(shape)
		for i := range shape {
			out.Shape = append(out.Shape, shape[i][:p.Dim])
		}
		a.Frequencies, a.Modes = append(a.Frequencies, mode.Frequency), append(a.Modes, out)
	}
	return a, nil
}

func newLimit(c *limits.Checker, check limits.Check) Limit {
	l := Limit{Kind: string(check.Kind), Value: check.Value, Allowed: check.Allowed, Ratio: check.Ratio(), Least: check.Least}
	if check.Case >= 0 {
		l.Case = c.AllCases[check.Case].Name
	}
	switch check.Kind {
	case limits.Displacement:
		l.Node, l.Direction = c.Nodes[check.Index].ID, vec.Axes[check.Axis]
	case limits.Frequency:
		l.Mode = check.Index + 1
	default:
		l.Bar = c.Bars[check.Index].ID
	}
	return l
}

// Design returns the design of p that a is the analysis of.
func (a *Analysis) Design(p *truss.Problem) truss.Design {
	d, bars := p.Uniform(0), a.Bars
	if len(a.Cases) > 0 {
		bars = a.Cases[0].Bars
	}
	for i, b := range p.Bars {
		bar := &bars[i]
		p.SetSection(d, b.Group, truss.Section{Area: bar.Area, Profile: truss.Profile{Name: bar.Profile}})
	}
	for i, v := range a.Shape {
		d[len(d)-len(p.Shape)+i] = v.Value
	}
	return d
}
