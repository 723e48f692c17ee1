package truss

import (
	"math"
	"slices"
	"strings"

	"github.com/trussopt/trussopt/internal/input"
	"github.com/trussopt/trussopt/internal/units"
	"github.com/trussopt/trussopt/internal/vec"
)

// Values outside these ranges suggest a mistake in the units.
const (
	minDensity, maxDensity = 20, 25_000 // kg/m³, from foam to beyond osmium
	minStrain, maxStrain   = 1e-5, 0.1  // at the allowable or the yield stress
	minGravity, maxGravity = 0.5, 500   // m/s²
)

// warn notes what is legal but probably not meant, in a valid problem.
func (p *Problem) warn(f *findings) {
	p.warnOfTwins(f)
	p.warnOfNearMisses(f)
	p.warnOfIdleLoads(f)
	p.warnOfUnits(f)
	p.warnOfSplitGroups(f)
	p.warnOfUncheckedCases(f)
	p.warnOfVibration(f)
	p.warnOfFrame(f)
}

func (p *Problem) system() units.System {
	return units.NewSystem(p.Units.Length, p.Units.Force, p.Units.Mass)
}

func (p *Problem) warnOfTwins(f *findings) {
	for _, pair := range p.twinNodes() {
		f.warnAt(f.place(subject{kind: "node", index: pair[1]}), "%s; use one node if they are one joint",
			p.describeTwins(pair))
	}
	barOn := map[[2]int]int{}
	for i, b := range p.Bars {
		slices.Sort(b.Nodes[:])
		if twin, ok := barOn[b.Nodes]; ok {
			f.warnAt(f.place(subject{kind: "bar", index: i}),
				"bars %s and %s join the same nodes; both carry load and both add mass",
				input.Quote(p.Bars[twin].ID), input.Quote(b.ID))
		}
		barOn[b.Nodes] = i
	}
}

func (p *Problem) warnOfIdleLoads(f *findings) {
	blocked := p.frame().Blocked
	for i, c := range p.Cases {
		at := f.place(subject{kind: "load case", index: i})
		onNodes := len(c.Forces) + len(c.Moments) + len(c.Settlements)
		onBars := len(c.BarLoads) + len(c.Temperatures) + len(c.Strains)
		if onNodes+onBars == 0 && c.Gravity == (Vec{}) {
			f.warnAt(at, "load case %s has no load", input.Quote(c.Name))
		}
		for _, force := range c.Forces {
			actsAlong := func(direction Vec) bool {
				return math.Abs(vec.Dot(vec.Unit(direction), force.Value)) > roundoff*vec.Norm(force.Value)
			}
			if slices.ContainsFunc(blocked[force.Node], actsAlong) {
				f.warnAt(at, "load case %s: the force on node %s acts along a blocked direction; "+
					"that part goes straight to the reaction",
					input.Quote(c.Name), input.Quote(p.Nodes[force.Node].ID))
			}
		}
	}
}

func (p *Problem) warnOfUnits(f *findings) {
	system := p.system()
	for i, m := range p.Materials {
		at := func(key string) input.Place { return f.place(subject{"material", i, key}) }
		name := input.Quote(m.Name)
		if density := m.Density * system.Size(units.Density); density < minDensity || density > maxDensity {
			f.warnAt(at("density"), "material %s: a density of %s kg/m³ is unusual; check the units",
				name, units.Figure(density))
		}
		checkStrain := func(key string, stress float64) {
			if strain := stress / m.Young; strain != 0 && (strain < minStrain || strain > maxStrain) {
				f.warnAt(at(key), "material %s: the %s stress gives a strain of %s%%, which is unusual; "+
					"check the units of young and %s", name, key, units.Figure(100*strain), key)
			}
		}
		checkStrain("allowable", max(m.Tension, m.Compression))
		checkStrain("yield", m.Yield)
		checkStrain("ultimate", m.Ultimate)
	}
	for i, c := range p.Cases {
		if g := vec.Norm(c.Gravity) * system.Length; g != 0 && (g < minGravity || g > maxGravity) {
			f.warnAt(f.place(subject{kind: "load case", index: i}),
				"load case %s: gravity is %s m/s²; check the units", input.Quote(c.Name), units.Figure(g))
		}
	}
}

// warnOfUncheckedCases names the cases that reach no limit, alone or in a combination.
func (p *Problem) warnOfUncheckedCases(f *findings) {
	names := p.caseNames()
	checked := make([]bool, len(names))
	lists := [][]int{p.Limits.StrengthCases}
	if cases := p.Limits.Stability.Cases; len(cases) > 0 {
		lists = append(lists, cases)
	}
	for _, l := range p.Limits.Displacement {
		lists = append(lists, l.Cases)
	}
	for _, list := range lists {
		for c := range checked {
			byDefault := c >= len(p.Cases) || len(p.Combinations) == 0
			checked[c] = checked[c] || slices.Contains(list, c) || len(list) == 0 && byDefault
		}
	}
	for i, c := range p.Combinations {
		if !checked[len(p.Cases)+i] {
			f.warnAt(f.place(subject{kind: "combination", index: i}), "no limit is checked under combination %s",
				input.Quote(c.Name))
			continue
		}
		for k, factor := range c.Factors {
			checked[k] = checked[k] || factor != 0
		}
	}
	for i, c := range p.Cases {
		if !checked[i] {
			f.warnAt(f.place(subject{kind: "load case", index: i}),
				"no limit is checked under load case %s, alone or in a combination", input.Quote(c.Name))
		}
	}
}

// warnOfSplitGroups names the groups that differ only in letter case or spaces.
// A group that is named after its bar is taken as meant.
func (p *Problem) warnOfSplitGroups(f *findings) {
	first := map[string]string{}
	met := make([]bool, len(p.Groups))
	for i, b := range p.Bars {
		name := p.Groups[b.Group]
		if met[b.Group] || name == b.ID {
			continue
		}
		key := strings.ToLower(strings.Join(strings.Fields(name), ""))
		if other, known := first[key]; known {
			f.warnAt(f.place(subject{kind: "bar", index: i}),
				"%s and %s are two groups; if you meant one group, spell the two names alike",
				input.Quote(other), input.Quote(name))
		}
		first[key] = name
		met[b.Group] = true
	}
}
