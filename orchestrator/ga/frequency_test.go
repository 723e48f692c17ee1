package ga_test

import (
	"math"
	"slices"
	"testing"

	"pgregory.net/rapid"

	"github.com/trussopt/trussopt/internal/testonly/conformance"
	"github.com/trussopt/trussopt/internal/testonly/testenv"
	"github.com/trussopt/trussopt/orchestrator/ga"
	"github.com/trussopt/trussopt/truss"
)

func TestFrequencyBenchmarks(t *testing.T) {
	for p, reference := range map[*truss.Problem]float64{
		testenv.Problem(t, "frequency10"):    524.45,
		testenv.Benchmark(t, "frequency52"):  193.20,
		testenv.Benchmark(t, "frequency200"): 2156.49,
	} {
		t.Run(p.Name, func(t *testing.T) {
			t.Parallel()
			var masses []float64
			for seed := range uint64(3) {
				r := search(t, p, ga.Options{Seed: seed + 1})
				masses = append(masses, mass(p, r))
				if r.Analyses+r.ModelSolves > 3000 {
					t.Errorf("%d solves", r.Analyses+r.ModelSolves)
				}
			}
			slices.Sort(masses)
			if median(masses) > 1.002*reference {
				t.Errorf("masses %v for %g", masses, reference)
			}
		})
	}
}

// A mass is held by bars all round it, and its two modes coincide at the optimum.
// Their λ sum to ΣEA/L over the mass, whatever the angles, and that gives the least area.
func TestCoincidentModesReachTheExactOptimum(t *testing.T) {
	const young, density, carried, hertz = 2e11, 7800.0, 500.0, 100.0
	p := &truss.Problem{
		Dim:       2,
		Materials: []truss.Material{{Name: "steel", Young: young, Density: density}},
		Nodes:     []truss.Node{{ID: "hub"}},
		Masses:    []truss.NodeMass{{Mass: carried}},
		Limits:    truss.Limits{Frequency: []truss.FrequencyLimit{{Mode: 1, Min: hertz}}},
		Sections:  truss.Sections{Range: &truss.SectionRange{Min: 1e-6, Max: 1e-2}},
	}
	for i, angle := range []float64{0.1, 0.3, 0.45, 0.6, 1.9, 3.5} {
		id := string(rune('a' + i))
		p.Nodes = append(p.Nodes, truss.Node{ID: id, At: truss.Vec{math.Cos(angle), math.Sin(angle)}})
		p.Groups = append(p.Groups, id)
		p.Bars = append(p.Bars, truss.Bar{ID: id, Nodes: [2]int{0, i + 1}, Group: i})
		p.Supports = append(p.Supports, truss.Support{Node: i + 1, Blocked: []truss.Vec{{1}, {0, 1}}})
	}
	const lambda = 4 * math.Pi * math.Pi * hertz * hertz
	want := density * 2 * lambda * carried / (young - 2*lambda*density/3)
	testenv.Near(t, "mass", mass(p, search(t, p, ga.Options{Seed: 1})), want, 2e-4*want)
}

func TestGuidedFollowsTheEvaluatorsFrequencies(t *testing.T) {
	told, actual := testenv.Problem(t, "frequency10"), testenv.Problem(t, "frequency10", "masses.1=600")
	want := search(t, actual, ga.Options{Seed: 1})
	got := testenv.Must(ga.Run(t.Context(), told, native(t, actual), ga.Options{Seed: 1}))(t)
	if mass(actual, got) > 1.03*mass(actual, want) {
		t.Errorf("mass %g for %g", mass(actual, got), mass(actual, want))
	}
}

func TestFrequencyProblemsReachTheEnumeratedOptimum(t *testing.T) {
	testenv.Slow(t)
	t.Parallel()
	againstEnumeration(t, func(rt *rapid.T) (*truss.Problem, []truss.Design) {
		p := testenv.SteelTrusses(7, 4).Draw(rt, "truss")
		designs := everyDesign(p)
		p.Masses = []truss.NodeMass{{Node: len(p.Nodes) - 1, Mass: 200}}
		p.Limits.Frequency = []truss.FrequencyLimit{{Mode: 2, Min: 1}}
		if p.Validate() != nil {
			rt.Skip("too few modes")
		}
		modes := conformance.Solve(t, native(t, p), rapid.SampledFrom(designs).Draw(rt, "design"))[0].Modes
		p.Limits.Frequency[0].Min = 0.99 * modes[1].Frequency
		if rapid.Bool().Draw(rt, "band") {
			band := truss.FrequencyLimit{Mode: 1, Min: 0.7 * modes[0].Frequency, Max: 1.1 * modes[0].Frequency}
			p.Limits.Frequency = append(p.Limits.Frequency, band)
		}
		return p, designs
	})
}

// It has too many groups for its stresses to have gradients, and the frequency limit conflicts with them.
func TestALargeLatticeMeetsStressAndFrequencyTogether(t *testing.T) {
	t.Parallel()
	p := testenv.Lattice(t, "octet", "4x4x5")
	p.Sections = truss.Sections{Range: &truss.SectionRange{Min: 9e-11, Max: 1.9e-8}}
	p.Limits.Frequency = []truss.FrequencyLimit{{Mode: 1, Min: 60e3}}
	r := search(t, p, ga.Options{Seed: 1})
	if mass(p, r) > 1.02*r.ContinuousMass || r.Response.Modes[0].Frequency > 60.1e3 {
		t.Errorf("mass %g, continuous %g, at %g Hz", mass(p, r), r.ContinuousMass, r.Response.Modes[0].Frequency)
	}
}

func TestThePapersMethodMeetsFrequencyLimits(t *testing.T) {
	p := testenv.Problem(t, "frequency10", "search.method=paper")
	if got := mass(p, search(t, p, ga.Options{Seed: 1, MaxAnalyses: 4000})); got > 1.3*524.45 {
		t.Errorf("mass %g", got)
	}
}
