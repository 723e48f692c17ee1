package ga_test

import (
	"math"
	"slices"
	"testing"
	"time"

	"pgregory.net/rapid"

	"github.com/trussopt/trussopt/internal/testonly/testenv"
	"github.com/trussopt/trussopt/internal/vec"
	"github.com/trussopt/trussopt/orchestrator/ga"
	"github.com/trussopt/trussopt/truss"
)

// The references with ranges are those of SLSQP on an independent solver. The other two are enumerated.
func TestFrameBenchmarks(t *testing.T) {
	references := map[string]float64{
		"frame20": 1.16526e-7, "mast48": 199.164, "bcc64": 7.7184e-5, "vierendeel": 496.042, "hall-continuous": 924.902,
	}
	for name, reference := range references {
		t.Run(name, func(t *testing.T) {
			t.Parallel()
			p := testenv.Benchmark(t, name)
			r := search(t, p, ga.Options{Seed: 1})
			testenv.Near(t, "the mass", mass(p, r), reference, 0.005*reference)
			if r.ModelSolves > 5000 {
				t.Errorf("%d solves", r.ModelSolves)
			}
		})
	}
}

// The sections' stiffness in bending does not follow their area, and stability often governs.
func TestFramesReachTheEnumeratedOptimum(t *testing.T) {
	testenv.Slow(t)
	t.Parallel()
	againstEnumeration(t, func(rt *rapid.T) (*truss.Problem, []truss.Design) {
		p := testenv.SteelTrusses(6, 3).Draw(rt, "truss")
		p.Rigid = slices.Repeat([]bool{true}, len(p.Groups))
		p.Limits.Stability.Factor = rapid.SampledFrom([]float64{1, 10, 40}).Draw(rt, "factor")
		if p.Validate() != nil {
			rt.Skip("the problem is not valid")
		}
		return p, everyDesign(p)
	})
}

// A cantilever of solid round bar buckles at π² E I / (4 L²), where I = A² / (4π).
func TestAColumnIsSizedForEulersLoad(t *testing.T) {
	const column = `
materials: {steel: {young: 2e11, density: 7850, allowable: 2e8}}
nodes: {A: [0, 0, 0], B: [0, 0, 3]}
bars: {post: [A, B]}
rigid: all
supports: {A: [x, y, z, rx, ry, rz]}
load_cases: {c: {forces: {B: [0, 0, -1e4]}}}
limits: {stability: {factor: 3}}
sections: {range: {min: 1e-5, max: 1e-1}}
`
	p, _, err := truss.Parse("column", []byte(column), truss.ReadOptions{})
	testenv.Check(t, err)
	want := math.Sqrt(3 * 1e4 * 16 * 3 * 3 / (math.Pi * 2e11))
	testenv.Near(t, "the area", search(t, p, ga.Options{Seed: 1}).Design[0], want, 1e-4*want)
}

func TestALimitOnStabilityThatNeverGovernsChangesNothing(t *testing.T) {
	for _, method := range []truss.Method{truss.MethodGuided, truss.MethodPaper} {
		free := testenv.Problem(t, "bar10", "search.method="+string(method))
		limited := testenv.Problem(t, "bar10", "search.method="+string(method), "limits.stability={factor: 1}")
		want, got := search(t, free, ga.Options{Seed: 1}), search(t, limited, ga.Options{Seed: 1})
		sameEffort := got.Analyses == want.Analyses && got.ModelSolves == want.ModelSolves
		if !slices.Equal(got.Design, want.Design) || !sameEffort {
			t.Errorf("%s: %v in %d analyses, and without the limit %v in %d",
				method, got.Design, got.Analyses, want.Design, want.Analyses)
		}
	}
}

// With an area for each strut, there are far more modes at the limit than are followed. Mirror images
// can share an area, so the lattice must be about as light as one in which they do, which has few variables.
func TestALatticeWithACrowdOfModes(t *testing.T) {
	testenv.Slow(t)
	t.Parallel()
	p := testenv.Lattice(t, "octet", "2x2x2")
	p.Rigid = slices.Repeat([]bool{true}, len(p.Groups))
	p.Sections = truss.Sections{Range: &truss.SectionRange{Min: 1e-11, Max: 1e-7}}
	p.Limits.Stability.Factor = 3
	p.Search.Rebirths = new(int)
	scaleLoads(p, -1)
	each := mass(p, search(t, p, ga.Options{Seed: 1}))

	groups := map[[3]float64]int{}
	for i := range p.Bars {
		const width = 2e-3
		middle := vec.Scale(0.5, vec.Add(p.Nodes[p.Bars[i].Nodes[0]].At, p.Nodes[p.Bars[i].Nodes[1]].At))
		x, y := math.Abs(middle[0]-width/2), math.Abs(middle[1]-width/2)
		key := [3]float64{math.Round(1e6 * min(x, y)), math.Round(1e6 * max(x, y)), math.Round(1e6 * middle[2])}
		if _, known := groups[key]; !known {
			groups[key] = len(groups)
		}
		p.Bars[i].Group = groups[key]
	}
	p.Groups, p.Rigid = p.Groups[:len(groups)], p.Rigid[:len(groups)]
	if mirrored := mass(p, search(t, p, ga.Options{Seed: 1})); each > 1.02*mirrored || math.IsInf(mirrored, 1) {
		t.Errorf("%g with an area for each strut, and %g with mirror images alike", each, mirrored)
	}
}

// Resizing alone ends at 5.92e-6 kg, since it thickens the struts that their neighbours bend.
// The pin-jointed lattice, with reserves that let it pass as a frame, weighs 6.79e-6 kg.
func TestALargeFrameRelievesItsBentStruts(t *testing.T) {
	t.Parallel()
	p := testenv.Lattice(t, "octet", "3x3x3")
	p.Rigid = slices.Repeat([]bool{true}, len(p.Groups))
	p.Limits.Buckling = math.Pi / 4
	if got := mass(p, search(t, p, ga.Options{Seed: 1})); got > 0.8*6.79e-6 {
		t.Errorf("%g kg", got)
	}
}

// BenchmarkDormantStability gives the time of a run whose limit on stability never governs, over that without it.
func BenchmarkDormantStability(b *testing.B) {
	for name, p := range map[string]*truss.Problem{
		"hall": testenv.Problem(b, "hall"), "bar200": testenv.Problem(b, "bar200"),
		"vierendeel": testenv.Benchmark(b, "vierendeel"), "octet": testenv.Lattice(b, "octet", "7x7x8"),
	} {
		for _, method := range []truss.Method{truss.MethodGuided, truss.MethodPaper} {
			b.Run(name+"/"+string(method), func(b *testing.B) {
				p.Search.Method = method
				var spent [2]time.Duration
				for b.Loop() {
					for i, limit := range []truss.StabilityLimit{{None: true}, {Factor: 1e-3}} {
						p.Limits.Stability = limit
						start := time.Now()
						search(b, p, ga.Options{Seed: 1, MaxAnalyses: min(10000, 3e6/len(p.Bars))})
						spent[i] += time.Since(start)
					}
				}
				b.ReportMetric(spent[1].Seconds()/spent[0].Seconds(), "limited/free")
			})
		}
	}
}
