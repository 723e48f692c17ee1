// Package truss describes a pin-jointed truss to be sized, reads and writes
// problem and design files, and defines the Evaluator that solvers implement.
//
// Every quantity is in the problem's Units. Tension is positive. Nodes,
// materials and groups are referred to by their index in the Problem.
package truss

import (
	"github.com/trussopt/trussopt/internal/stiffness"
	"github.com/trussopt/trussopt/internal/vec"
)

// Vec is a point or a vector. Its third component is zero in a planar truss.
type Vec = [3]float64

// Problem is a truss, its loads and limits, and the sections to choose from.
// Do not change one while an Evaluator or a search is using it.
type Problem struct {
	Name      string
	Units     Units
	Dim       int // 2 or 3
	Materials []Material
	Nodes     []Node
	Bars      []Bar
	Groups    []string // names of the sets of bars that share one area
	Supports  []Support
	Cases     []LoadCase
	Limits    Limits
	Sections  Sections
	Search    Search

	// provedStable is the key of a geometry known to be no mechanism. It
	// saves Validate a factorisation.
	provedStable stiffness.Key
}

// Units names the units of a problem, such as "mm", "kN" and "kg". An empty
// name is the SI unit. Stress is force/length², density mass/length³.
type Units struct {
	Length string `json:"length"`
	Force  string `json:"force"`
	Mass   string `json:"mass"`
}

// Material is linear elastic.
type Material struct {
	Name    string
	Young   float64
	Poisson float64 // passed to Code_Aster; it has no effect on a bar
	Density float64
	// Allowable stresses, both positive.
	Tension, Compression float64
}

// Node is a pin joint.
type Node struct {
	ID string
	At Vec
}

// Bar carries axial force between two nodes.
type Bar struct {
	ID       string
	Nodes    [2]int
	Group    int
	Material int
}

// Support stops a node from moving along some directions, of any length.
type Support struct {
	Node    int
	Blocked []Vec
}

// LoadCase is a set of loads that act together.
type LoadCase struct {
	Name   string
	Forces []Force
	// Gravity is an acceleration, in length units per second squared. Half of
	// each bar's weight acts on each of its nodes.
	Gravity Vec
}

// Force acts on a node. Forces on one node add up.
type Force struct {
	Node  int
	Value Vec
}

// Limits holds the limits other than the materials' allowable stresses.
type Limits struct {
	Displacement []DisplacementLimit
	// Buckling is k in: compressive stress <= k E A / L². Zero sets no limit.
	Buckling float64
}

// DisplacementLimit bounds each chosen component of each chosen node.
type DisplacementLimit struct {
	Max   float64
	Nodes []int // empty for all
	Axes  []int // 0 for x, 1 for y, 2 for z; empty for all
}

// Sections gives the areas to choose from. Set exactly one field.
type Sections struct {
	Catalogue []float64
	Derived   *DerivedSections
	Range     *SectionRange
}

// SectionRange allows any area from Min to Max.
type SectionRange struct{ Min, Max float64 }

// DerivedSections is the geometric series of Prendes-Gero and Drouet (2011):
// 2^Bits areas around a reference area, each Coefficient times the next.
type DerivedSections struct {
	Bits        int
	Coefficient float64
	// ReferenceArea, if zero, is found by bisection: it is the uniform area
	// at which the fraction Overstressed of the bars exceeds its limit.
	ReferenceArea float64
	Overstressed  float64
}

// Length returns the length of a bar.
func (p *Problem) Length(bar int) float64 {
	ends := p.Bars[bar].Nodes
	return vec.Norm(vec.Sub(p.Nodes[ends[1]].At, p.Nodes[ends[0]].At))
}

// Mass returns the mass of a design.
func (p *Problem) Mass(d Design) float64 {
	mass := 0.0
	for i, b := range p.Bars {
		mass += p.Materials[b.Material].Density * p.Length(i) * d[b.Group]
	}
	return mass
}
